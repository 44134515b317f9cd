// sweep: checks a driver's size function at the sizes and strides where such functions go wrong.
#pragma once

#include <pixlayout/testing/detail/sweep/sweeper.hpp>
#include <pixlayout/testing/sweep_options.hpp>
#include <pixlayout/testing/sweep_result.hpp>

#include <initializer_list>
#include <span>

namespace pixlayout::testing {

/// Calls a driver's size function for each format at thousands of sizes, and runs `v4l2::check` on every answer. The
/// driver may adjust a request or refuse it.
///
/// `driver` is a function or a lambda of one of these kinds:
/// - It takes a `v4l2_pix_format*`, `v4l2_pix_format_mplane*` or `v4l2_format*` and adjusts it, as for VIDIOC_TRY_FMT.
///   It returns nothing, or an int that is 0 unless it refuses.
/// - It has the parameters of the kernel's `v4l2_fill_pixfmt` or `v4l2_fill_pixfmt_mp`. It returns nothing, or an int
///   that is 0 unless it refuses.
/// - It takes `(const Format&, Size)`, and returns one of those three structures or a `v4l2::FormatNumbers`. To be able
///   to refuse, it wraps that in a `std::optional` or a `Result`.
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

/// Calls a driver's size function at thousands of sizes and checks every answer, for formats given in braces:
/// `sweep(my_try_fmt, {&formats::NV12, &formats::YUYV})`. `driver` adjusts a V4L2 format structure as VIDIOC_TRY_FMT
/// does, fills one in as `v4l2_fill_pixfmt` does, or returns one for a `Format` and a `Size`.
template <class Driver>
[[nodiscard]] SweepResult sweep(Driver&& driver, std::initializer_list<const Format*> formats,
                                const SweepOptions& options = {}) {
    return sweep(driver, std::span<const Format* const>(formats.begin(), formats.size()), options);
}

} // namespace pixlayout::testing
