// Audits a driver's numbers. Needs no Linux header, and works in constant expressions.
#pragma once

#include <pixlayout/v4l2/detail/audit.hpp>
#include <pixlayout/v4l2/finding.hpp>
#include <pixlayout/v4l2/layout_of.hpp>

namespace pixlayout::v4l2 {

/// Everything that is wrong with a driver's numbers. Legal padding is never an error or a warning.
constexpr Report check(const FormatNumbers& numbers, const Options& options = {}) {
    const Result<const Format*> format = detail::driver_format(numbers, options);
    return format ? detail::Audit(**format, numbers, options).run({}, false) : detail::refusal(format.error());
}

/// And with a buffer's.
constexpr Report check(const FormatNumbers& numbers, const BufferNumbers& buffer, const Options& options = {}) {
    const Result<const Format*> format = detail::driver_format(numbers, options);
    return format ? detail::Audit(**format, numbers, options).run(buffer, true) : detail::refusal(format.error());
}

} // namespace pixlayout::v4l2
