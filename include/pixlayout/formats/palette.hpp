// Indices into a palette. Specification: pixfmt-indexed.rst.
#pragma once

#include <pixlayout/core.hpp>

namespace pixlayout::formats {

// clang-format off
/// 8-bit indices into a palette that is stored outside the frame.
inline constexpr Format PAL8{"PAL8", fourcc("PAL8"), "Index", &PAL8};
// clang-format on

} // namespace pixlayout::formats

namespace pixlayout::detail {
inline constexpr const Format* palette_family[] = {&formats::PAL8};
} // namespace pixlayout::detail
