// The formats of touch devices. They use the video queues, but are not pictures. It needs no Linux header.
// Specification: pixfmt-tch-td08.rst, -td16.rst, -tu08.rst, -tu16.rst.
#pragma once

#include <pixlayout/core/format.hpp>

#include <span>

namespace pixlayout::v4l2 {

/// Returns the four formats of touch devices: DELTA_TD08, DELTA_TD16, TU08 and TU16. `layout_of` and `check` know them,
/// but `all_formats()` does not list them. Read a touch node's value from `Channel::Y`; in the DELTA formats, cast it
/// to `int8_t` or `int16_t`.
constexpr std::span<const Format* const> touch_formats();

} // namespace pixlayout::v4l2

namespace pixlayout::detail {

// clang-format off
inline constexpr Format touch_td08{"DELTA_TD08", fourcc("TD08"), "Y",    &touch_td08};
inline constexpr Format touch_td16{"DELTA_TD16", fourcc("TD16"), "Y:16", &touch_td16};
inline constexpr Format touch_tu08{"TU08",       fourcc("TU08"), "Y",    &touch_tu08};
inline constexpr Format touch_tu16{"TU16",       fourcc("TU16"), "Y:16", &touch_tu16};
// clang-format on

inline constexpr const Format* touch_family[] = {&touch_td08, &touch_td16, &touch_tu08, &touch_tu16};

} // namespace pixlayout::detail

namespace pixlayout::v4l2 {

constexpr std::span<const Format* const> touch_formats() {
    return detail::touch_family;
}

} // namespace pixlayout::v4l2
