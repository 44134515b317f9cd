// Depth cameras. Specification: pixfmt-z16.rst, pixfmt-inzi.rst, pixfmt-cnf4.rst.
#pragma once

#include <pixlayout/core.hpp>

namespace pixlayout::formats {

// clang-format off
/// 16-bit distance from a depth camera, little-endian.
inline constexpr Format Z16 {"Z16",  fourcc("Z16 "), "Depth:16", &Z16};
/// A depth camera's confidence: 4 bits per pixel, with the first pixel in the low bits.
inline constexpr Format CNF4{"CNF4", fourcc("CNF4"), "Confidence1..0:4", &CNF4};

/// A plane of 10-bit infrared, read as `Channel::Y`, and then a plane of 16-bit depth.
inline constexpr Format INZI{"INZI", fourcc("INZI"), {.planes = {"0:6|Y:10", "Depth:16"}}, &INZI};
// clang-format on

} // namespace pixlayout::formats

namespace pixlayout::detail {
inline constexpr const Format* depth_family[] = {&formats::Z16, &formats::CNF4, &formats::INZI};
} // namespace pixlayout::detail
