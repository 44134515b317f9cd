// What a sweep found.
#pragma once

#include <pixlayout/testing/detail/sweep/sweep_text.hpp>
#include <pixlayout/v4l2/finding.hpp>
#include <pixlayout/v4l2/numbers.hpp>

#include <array>
#include <optional>
#include <string>
#include <vector>

namespace pixlayout::testing {

struct SweepResult {
    struct Failure {
        const Format* format = nullptr;
        Size requested;
        v4l2::FormatNumbers answer;
        v4l2::Report report;
        /// The one in `report` that this failure stands for.
        v4l2::Finding finding = {};
        std::array<std::uint32_t, max_planes> requested_strides = {}; ///< per memory plane
        std::uint32_t type = 0; ///< the v4l2_buf_type, for a driver that takes a v4l2_format
    };

    std::size_t checked = 0;
    std::size_t refused = 0;
    /// Of the sizes tried, the one with the fewest pixels.
    std::optional<Failure> failure;
    /// With `keep_going`, the smallest of each kind for each format, smallest first. Otherwise only `failure`.
    std::vector<Failure> failures = {};
    /// With `keep_going`, those of them that also happen at an everyday size, at the commonest such size.
    std::vector<Failure> everyday_failures = {};
    /// Those that the driver always refused or replaced, so that nothing is known of them. Empty if it stopped early.
    std::vector<const Format*> refused_formats = {};
    /// Each v4l2_buf_type on which a driver that takes a v4l2_format was swept.
    std::vector<std::uint32_t> types = {};

    /// A sweep that checked nothing has shown nothing, and is not ok.
    [[nodiscard]] bool ok() const { return checked != 0 && !failure; }

    [[nodiscard]] std::string message() const {
        const char* const verdict = checked == 0 ? "nothing was checked: " : "passed: ";
        std::string text = failures.size() + everyday_failures.size() > 1
                               ? detail::failure_table(failures, everyday_failures)
                           : failure ? detail::failure_text(*failure)
                                     : Message{verdict, checked, " answers, ", refused, " refusals"}.c_str();
        for (std::size_t i = 0; i < types.size() && !failure; ++i) {
            text.append(i == 0 ? "; queues: " : ", ").append(detail::queue_name(types[i]));
        }
        for (std::size_t i = 0; i < refused_formats.size() && checked != 0; ++i) {
            text.append(i == 0 ? "\nalways refused, and so not checked: " : " ").append(refused_formats[i]->name());
        }
        return text;
    }
};

template <class Traits>
std::basic_ostream<char, Traits>& operator<<(std::basic_ostream<char, Traits>& out, const SweepResult& result) {
    return out << result.message().c_str();
}

} // namespace pixlayout::testing
