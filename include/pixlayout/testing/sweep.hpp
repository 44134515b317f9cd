// Runs v4l2::check over a driver's size function, at the sizes where such functions go wrong.
#pragma once

#include <pixlayout/testing/detail/ask_driver.hpp>
#include <pixlayout/testing/detail/edge_sizes.hpp>
#include <pixlayout/v4l2/check.hpp>

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

namespace pixlayout::testing {

struct SweepOptions {
    Size smallest = {1, 1};
    /// By default large enough to overflow 32 bits, at a byte a pixel.
    Size largest = {65536, 65536};
    /// The mildest finding that fails the sweep.
    Severity fail_on = Severity::Error;
    v4l2::Options check = {1, 0, nullptr};
};

struct SweepResult {
    struct Failure {
        const Format* format = nullptr;
        Size requested;
        v4l2::FormatNumbers answer;
        v4l2::Report report;
    };

    std::size_t checked = 0;
    std::size_t refused = 0;
    /// Of the sizes tried, the one with the fewest pixels.
    std::optional<Failure> failure;

    /// A sweep that checked nothing has shown nothing, and is not ok.
    [[nodiscard]] bool ok() const { return checked != 0 && !failure; }

    [[nodiscard]] std::string message() const {
        if (!failure) {
            const char* const verdict = checked == 0 ? "nothing was checked: " : "passed: ";
            return Message{verdict, checked, " answers, ", refused, " refusals"}.c_str();
        }
        const v4l2::FormatNumbers& answer = failure->answer;
        std::string text;
        const auto append = [&text](const Message& piece) { text += piece.view(); };
        append({failure->format->name(), " ", failure->requested.width, "x", failure->requested.height});
        append({" is answered with ", fourcc_text(answer.pixelformat).view(), " ", answer.width, "x", answer.height});
        for (std::size_t i = 0; i < answer.num_planes && i < max_planes; ++i) {
            const auto [bytesperline, sizeimage] = answer.planes[i];
            append({i == 0 ? ", " : "; ", "bytesperline ", bytesperline, ", sizeimage ", sizeimage});
        }
        text += '\n';
        detail::write_report(failure->report, append);
        return text;
    }
};

template <class Traits>
std::basic_ostream<char, Traits>& operator<<(std::basic_ostream<char, Traits>& out, const SweepResult& result) {
    return out << result.message().c_str();
}

/// `driver` may adjust a request or refuse it. It is either
/// - a function like the kernel's v4l2_fill_pixfmt or v4l2_fill_pixfmt_mp, which returns 0 or refuses, or
/// - a callable of (const Format&, Size) that returns v4l2::FormatNumbers, a v4l2_pix_format or a
///   v4l2_pix_format_mplane, in a std::optional or a Result if it can refuse.
template <class Driver>
[[nodiscard]] SweepResult sweep(Driver&& driver, std::span<const Format* const> formats,
                                const SweepOptions& options = {}) {
    SweepResult result;
    for (const Size size : detail::edge_sizes(options.smallest, options.largest)) {
        for (const Format* format : formats) {
            const std::optional<v4l2::FormatNumbers> answer = detail::ask_driver(driver, *format, size);
            v4l2::Options known = options.check;
            known.vendor_format = format;
            const v4l2::Report report = answer ? v4l2::check(*answer, known) : v4l2::Report{};
            // Falling back on a compressed format is a refusal too: there is nothing to check.
            if (!answer || report.has(v4l2::FindingCode::NoPixelLayout)) {
                ++result.refused;
                continue;
            }
            ++result.checked;
            const auto fails = [&options](const v4l2::Finding& found) { return found.severity >= options.fail_on; };
            if (std::any_of(report.begin(), report.end(), fails)) {
                result.failure = SweepResult::Failure{format, size, *answer, report};
                return result;
            }
        }
    }
    return result;
}

template <class Driver>
[[nodiscard]] SweepResult sweep(Driver&& driver, std::initializer_list<const Format*> formats,
                                const SweepOptions& options = {}) {
    return sweep(driver, std::span<const Format* const>(formats.begin(), formats.size()), options);
}

} // namespace pixlayout::testing
