// Checks a driver's numbers. It needs no Linux header, and works in constant expressions.
#pragma once

#include <pixlayout/v4l2/detail/audit.hpp>
#include <pixlayout/v4l2/finding.hpp>
#include <pixlayout/v4l2/layout_of.hpp>

namespace pixlayout::v4l2 {

/// Checks a driver's numbers against the V4L2 specification, and returns a report of everything that is wrong with its
/// strides and sizes. Legal padding is at most a hint.
constexpr Report check(const FormatNumbers& numbers, const Options& options = {}) {
    const Result<const Format*> format = detail::driver_format(numbers, options);
    return format ? detail::Audit(**format, numbers, options).run({}, false) : detail::refusal(format.error());
}

/// Checks a driver's numbers together with those of a buffer. The report covers the strides and sizes, and the buffer's
/// `length`, `bytesused` and `data_offset`.
constexpr Report check(const FormatNumbers& numbers, const BufferNumbers& buffer, const Options& options = {}) {
    const Result<const Format*> format = detail::driver_format(numbers, options);
    return format ? detail::Audit(**format, numbers, options).run(buffer, true) : detail::refusal(format.error());
}

} // namespace pixlayout::v4l2
