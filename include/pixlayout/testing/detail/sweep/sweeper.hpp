// Sends every request to a driver's size function, and keeps the first failure of each kind.
#pragma once

#include <pixlayout/testing/detail/sweep/queue_types.hpp>
#include <pixlayout/testing/sweep_options.hpp>
#include <pixlayout/testing/sweep_result.hpp>
#include <pixlayout/v4l2/check.hpp>

#include <algorithm>
#include <span>
#include <vector>

namespace pixlayout::detail {

class Sweeper {
public:
    using Failure = testing::SweepResult::Failure;

    explicit Sweeper(const testing::SweepOptions& options) : options_(options) {}

    template <class Driver>
    testing::SweepResult run(Driver& driver, std::span<const Format* const> formats) {
        const std::vector<Size> sizes = edge_sizes(options_.smallest, options_.largest);
        std::vector<Request> queues;
        for (const Format* format : formats) {
            for (const std::uint32_t type : types_for(driver, *format, sizes)) {
                queues.push_back({format, {}, {}, type});
            }
        }
        unseen_.assign(formats.begin(), formats.end());
        for (const Size size : sizes) {
            for (Request request : queues) {
                request.size = size;
                const v4l2::Report plain = try_request(driver, request, StrideChoice::Zero, {});
                if constexpr (AdjustsInPlace<Driver>) {
                    using enum StrideChoice;
                    for (const StrideChoice choice : {Padded, TooShort, Odd, Huge, Largest}) {
                        (void)try_request(driver, request, choice, plain);
                    }
                }
                if (result_.failure && !options_.keep_going) {
                    return result_;
                }
            }
        }
        result_.refused_formats = unseen_;
        return result_;
    }

private:
    template <class Driver>
    std::vector<std::uint32_t> types_for(Driver& driver, const Format& format, const std::vector<Size>& sizes) {
        if constexpr (requires { requires WholeFormat<typename SignatureOf<Driver>::Structure>; }) {
            std::vector<std::uint32_t> types =
                options_.type != 0 ? std::vector{options_.type}
                                   : queue_types<typename SignatureOf<Driver>::Structure>(driver, format, sizes);
            for (const std::uint32_t type : types) {
                if (std::ranges::count(result_.types, type) == 0) {
                    result_.types.push_back(type);
                }
            }
            return types;
        } else {
            return {0};
        }
    }

    /// `plain` is the report for the same size when no stride is asked for.
    template <class Driver>
    v4l2::Report try_request(Driver& driver, Request request, StrideChoice choice, const v4l2::Report& plain) {
        request.strides = strides_for(choice, *request.format, request.size.width);
        const std::optional<v4l2::FormatNumbers> answer = ask_driver(driver, request);
        v4l2::Options known = options_.check;
        known.vendor_format = request.format;
        const v4l2::Report report = answer ? v4l2::check(*answer, known) : v4l2::Report{};
        // Falling back on a compressed format is a refusal too: there is nothing to check.
        if (!answer || report.has(v4l2::FindingCode::NoPixelLayout)) {
            ++result_.refused;
            return {};
        }
        ++result_.checked;
        if (answer->pixelformat == request.format->fourcc()) {
            std::erase(unseen_, request.format);
        }
        for (const v4l2::Finding& finding : report) {
            const auto is_known = [&finding](const v4l2::Finding& other) {
                return other.code == finding.code && other.severity >= finding.severity;
            };
            if (finding.severity >= options_.fail_on && !is_redundant(finding, report, choice) &&
                std::none_of(plain.begin(), plain.end(), is_known)) {
                keep({request.format, request.size, *answer, report, finding, request.strides, request.type}, choice);
            }
        }
        return report;
    }

    /// Whether another error of the report says it better.
    static bool is_redundant(const v4l2::Finding& finding, const v4l2::Report& report, StrideChoice choice) {
        using enum v4l2::FindingCode;
        // This comes with SizeimageTooSmall, and blames a stride that may have been the sweep's own choice.
        if (finding.code == StrideExceedsSizeimage) {
            return choice != StrideChoice::Zero;
        }
        const auto explains = [&](const v4l2::Finding& other) {
            return other.plane == finding.plane &&
                   (other.code == StrideTooShort || other.code == StrideSplitsTile ||
                    (other.code == StrideExceedsSizeimage && choice == StrideChoice::Zero));
        };
        return finding.code == SizeimageTooSmall && std::any_of(report.begin(), report.end(), explains);
    }

    void keep(const Failure& failure, StrideChoice choice) {
        if (!result_.failure) {
            result_.failure = failure;
        } else if (!options_.keep_going) {
            return;
        }
        if (find_kind(result_.failures, failure) == result_.failures.end()) {
            result_.failures.push_back(failure);
        }
        const auto rank = [](const Failure& some) { return std::ranges::find(everyday_sizes, some.requested); };
        if (!options_.keep_going || choice > StrideChoice::Padded || rank(failure) == std::end(everyday_sizes)) {
            return;
        }
        if (const auto known = find_kind(result_.everyday_failures, failure);
            known == result_.everyday_failures.end()) {
            result_.everyday_failures.push_back(failure);
        } else if (rank(failure) < rank(*known)) {
            *known = failure;
        }
    }

    testing::SweepOptions options_;
    testing::SweepResult result_;
    std::vector<const Format*> unseen_;
};

} // namespace pixlayout::detail
