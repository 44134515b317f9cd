// Runs v4l2::check over a driver's size function, at the sizes where such functions go wrong.
#pragma once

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

} // namespace pixlayout::testing

namespace pixlayout::detail {

/// Both ends of the range, both sides of each alignment step, and video sizes that no large step divides.
inline std::vector<std::uint32_t> edge_lengths(std::uint64_t low, std::uint64_t high) {
    std::vector<std::uint64_t> edges = {low, low + 1, low + 2, low + 3, high - 2, high - 1, high, 720, 1080};
    for (std::uint64_t step = 2; step <= high; step *= 2) {
        edges.insert(edges.end(), {step - 1, step, step + 1, step + 2, step * 3});
    }
    std::vector<std::uint32_t> lengths;
    for (const std::uint64_t edge : edges) {
        if (low <= edge && edge <= high && std::find(lengths.begin(), lengths.end(), edge) == lengths.end()) {
            lengths.push_back(static_cast<std::uint32_t>(edge));
        }
    }
    return lengths;
}

/// Fewest pixels first.
inline std::vector<Size> edge_sizes(Size smallest, Size largest) {
    std::vector<Size> sizes;
    const std::vector<std::uint32_t> heights = edge_lengths(smallest.height, largest.height);
    for (const std::uint32_t width : edge_lengths(smallest.width, largest.width)) {
        for (const std::uint32_t height : heights) {
            sizes.push_back({width, height});
        }
    }
    std::sort(sizes.begin(), sizes.end(), [](Size a, Size b) {
        const std::uint64_t a_pixels = std::uint64_t{a.width} * a.height;
        const std::uint64_t b_pixels = std::uint64_t{b.width} * b.height;
        return a_pixels != b_pixels ? a_pixels < b_pixels : a.height < b.height;
    });
    return sizes;
}

/// From numbers, a v4l2_pix_format(_mplane), or an optional or a Result of either.
template <class Answer>
std::optional<v4l2::FormatNumbers> answer_numbers(const Answer& answer) {
    if constexpr (std::is_same_v<Answer, v4l2::FormatNumbers>) {
        return answer;
    } else if constexpr (requires { answer.has_value(); }) {
        return answer.has_value() ? answer_numbers(*answer) : std::nullopt;
    } else {
        return pix_numbers(answer);
    }
}

template <class Pix, class Code, class Length>
std::optional<v4l2::FormatNumbers> ask_driver(int (*fill)(Pix*, Code, Length, Length), const Format& format,
                                              Size size) {
    Pix pix = {};
    const int status = fill(&pix, static_cast<Code>(format.fourcc()), static_cast<Length>(size.width),
                            static_cast<Length>(size.height));
    return status == 0 ? answer_numbers(pix) : std::nullopt;
}

template <std::invocable<const Format&, Size> Driver>
std::optional<v4l2::FormatNumbers> ask_driver(Driver& driver, const Format& format, Size size) {
    return answer_numbers(driver(format, size));
}

} // namespace pixlayout::detail

namespace pixlayout::testing {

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
