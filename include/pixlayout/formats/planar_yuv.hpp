// Y, Cb and Cr in a plane each. Specification: pixfmt-yuv-planar.rst.
#pragma once

#include <pixlayout/core.hpp>

namespace pixlayout::formats {

// clang-format off
// The specification's 4x4 tables for YUV410 and YUV420 show Cr first. Its overview and every driver have Cb first.

/// Planar 4:1:0 YUV: Y, Cb and Cr planes, one after another in one memory plane.
inline constexpr Format YUV410 {"YUV410",  fourcc("YUV9"), {.planes = {"Y", "Cb", "Cr"}, .chroma = {4, 4}}, &YUV410};
/// Planar 4:1:0 YUV: Y, Cr and Cb planes, one after another in one memory plane.
inline constexpr Format YVU410 {"YVU410",  fourcc("YVU9"), {.planes = {"Y", "Cr", "Cb"}, .chroma = {4, 4}}, &YVU410};
/// Planar 4:1:1 YUV: Y, Cb and Cr planes, one after another in one memory plane.
inline constexpr Format YUV411P{"YUV411P", fourcc("411P"), {.planes = {"Y", "Cb", "Cr"}, .chroma = {4, 1}}, &YUV411P};
/// Planar 4:2:0 YUV: Y, Cb and Cr planes, one after another in one memory plane.
inline constexpr Format YUV420 {"YUV420",  fourcc("YU12"), {.planes = {"Y", "Cb", "Cr"}, .chroma = {2, 2}}, &YUV420};
/// Planar 4:2:0 YUV: Y, Cr and Cb planes, one after another in one memory plane.
inline constexpr Format YVU420 {"YVU420",  fourcc("YV12"), {.planes = {"Y", "Cr", "Cb"}, .chroma = {2, 2}}, &YVU420};
/// Planar 4:2:2 YUV: Y, Cb and Cr planes, one after another in one memory plane.
inline constexpr Format YUV422P{"YUV422P", fourcc("422P"), {.planes = {"Y", "Cb", "Cr"}, .chroma = {2, 1}}, &YUV422P};

/// Planar 4:2:0 YUV: Y, Cb and Cr planes, each in its own memory plane.
inline constexpr Format YUV420M{"YUV420M", fourcc("YM12"),
    {.planes = {"Y", "Cb", "Cr"}, .chroma = {2, 2}, .placement = Placement::Separate}, &YUV420M};
/// Planar 4:2:0 YUV: Y, Cr and Cb planes, each in its own memory plane.
inline constexpr Format YVU420M{"YVU420M", fourcc("YM21"),
    {.planes = {"Y", "Cr", "Cb"}, .chroma = {2, 2}, .placement = Placement::Separate}, &YVU420M};
/// Planar 4:2:2 YUV: Y, Cb and Cr planes, each in its own memory plane.
inline constexpr Format YUV422M{"YUV422M", fourcc("YM16"),
    {.planes = {"Y", "Cb", "Cr"}, .chroma = {2, 1}, .placement = Placement::Separate}, &YUV422M};
/// Planar 4:2:2 YUV: Y, Cr and Cb planes, each in its own memory plane.
inline constexpr Format YVU422M{"YVU422M", fourcc("YM61"),
    {.planes = {"Y", "Cr", "Cb"}, .chroma = {2, 1}, .placement = Placement::Separate}, &YVU422M};
/// Planar 4:4:4 YUV: Y, Cb and Cr planes, each in its own memory plane.
inline constexpr Format YUV444M{"YUV444M", fourcc("YM24"),
    {.planes = {"Y", "Cb", "Cr"}, .placement = Placement::Separate}, &YUV444M};
/// Planar 4:4:4 YUV: Y, Cr and Cb planes, each in its own memory plane.
inline constexpr Format YVU444M{"YVU444M", fourcc("YM42"),
    {.planes = {"Y", "Cr", "Cb"}, .placement = Placement::Separate}, &YVU444M};
// clang-format on

} // namespace pixlayout::formats

namespace pixlayout::detail {
inline constexpr const Format* planar_yuv_family[] = {
    &formats::YUV410,  &formats::YVU410,  &formats::YUV411P, &formats::YUV420,  &formats::YVU420,  &formats::YUV422P,
    &formats::YUV420M, &formats::YVU420M, &formats::YUV422M, &formats::YVU422M, &formats::YUV444M, &formats::YVU444M};
} // namespace pixlayout::detail
