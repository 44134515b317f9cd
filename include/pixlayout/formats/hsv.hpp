// Hue, saturation and value. Specification: pixfmt-packed-hsv.rst.
#pragma once

#include <pixlayout/core.hpp>

namespace pixlayout::formats {

// clang-format off
/// 8-bit HSV whose bytes are hue, saturation, value.
inline constexpr Format HSV24{"HSV24", fourcc("HSV3"), "H S V", &HSV24};
/// 8-bit HSV whose bytes are padding, hue, saturation, value.
inline constexpr Format HSV32{"HSV32", fourcc("HSV4"), "x H S V", &HSV32};
// clang-format on

} // namespace pixlayout::formats

namespace pixlayout::detail {
inline constexpr const Format* hsv_family[] = {&formats::HSV24, &formats::HSV32};
} // namespace pixlayout::detail
