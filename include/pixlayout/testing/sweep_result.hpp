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

/// What `sweep` found. Test `ok()`, and print the result to see the failures.
struct SweepResult {
    /// One request that the driver answered wrongly.
    struct Failure {
        /// The format that was requested.
        const Format* format = nullptr;
        /// The size that was requested, in pixels.
        Size requested;
        /// What the driver answered.
        v4l2::FormatNumbers answer;
        /// Everything that `v4l2::check` found in the answer.
        v4l2::Report report;
        /// The finding in `report` that caused this failure.
        v4l2::Finding finding = {};
        /// The bytesperline that was requested for each memory plane. 0 lets the driver choose.
        std::array<std::uint32_t, max_planes> requested_strides = {};
        /// The `v4l2_buf_type` of the request, if the driver takes a `v4l2_format`.
        std::uint32_t type = 0;
    };

    /// How many answers were checked.
    std::size_t checked = 0;
    /// How many requests the driver refused.
    std::size_t refused = 0;
    /// The failure at the size with the fewest pixels, if there was any failure.
    std::optional<Failure> failure;
    /// With `keep_going`, the smallest failure of each kind for each format, smallest first. Otherwise it holds only
    /// the first failure.
    std::vector<Failure> failures = {};
    /// With `keep_going`, the kinds of failure that also happen at a common size such as 1920x1080. Each is given at
    /// the most common such size.
    std::vector<Failure> everyday_failures = {};
    /// The formats that the driver always refused or replaced, and that were therefore not checked. It is empty if the
    /// sweep stopped early.
    std::vector<const Format*> refused_formats = {};
    /// Each `v4l2_buf_type` that was swept, if the driver takes a `v4l2_format`.
    std::vector<std::uint32_t> types = {};

    /// Returns whether at least one answer was checked and none failed.
    [[nodiscard]] bool ok() const { return checked != 0 && !failure; }

    /// Returns the result as text: the counts after a pass, one failure in full, or a table of several failures.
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

/// Prints the result's `message()`.
template <class Traits>
std::basic_ostream<char, Traits>& operator<<(std::basic_ostream<char, Traits>& out, const SweepResult& result) {
    return out << result.message().c_str();
}

} // namespace pixlayout::testing
