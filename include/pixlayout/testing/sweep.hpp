// Runs v4l2::check over a driver's size function, at the sizes and strides where such functions go wrong.
#pragma once

#include <pixlayout/testing/detail/sweep/sweeper.hpp>
#include <pixlayout/testing/sweep_options.hpp>
#include <pixlayout/testing/sweep_result.hpp>

#include <initializer_list>
#include <span>

namespace pixlayout::testing {

/// `driver` is a function or a lambda that may adjust a request or refuse it. It either
/// - adjusts a v4l2_pix_format*, v4l2_pix_format_mplane* or v4l2_format* in place, as for VIDIOC_TRY_FMT, or
/// - has the parameters of the kernel's v4l2_fill_pixfmt or v4l2_fill_pixfmt_mp,
/// and returns nothing, or an int that is 0 unless it refuses. Or it
/// - takes (const Format&, Size) and returns one of those structures or v4l2::FormatNumbers, in a std::optional or a
///   Result if it can refuse.
template <class Driver>
[[nodiscard]] SweepResult sweep(Driver&& driver, std::span<const Format* const> formats,
                                const SweepOptions& options = {}) {
    if constexpr (detail::SizeFunction<Driver>) {
        return detail::Sweeper(options).run(driver, formats);
    } else {
        static_assert(sizeof(&driver) == 0,
                      "pixlayout: a sweep takes void or int f(v4l2_pix_format*), f(v4l2_pix_format_mplane*) or "
                      "f(v4l2_format*), the shape of v4l2_fill_pixfmt, or a callable of (const Format&, Size) that "
                      "returns such a structure; wrap any other in a lambda");
        return {};
    }
}

template <class Driver>
[[nodiscard]] SweepResult sweep(Driver&& driver, std::initializer_list<const Format*> formats,
                                const SweepOptions& options = {}) {
    return sweep(driver, std::span<const Format* const>(formats.begin(), formats.size()), options);
}

} // namespace pixlayout::testing
