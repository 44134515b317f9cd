// A plane of Y and a plane of chroma pairs. Specification: pixfmt-yuv-planar.rst, pixfmt-m420.rst.
#pragma once

#include <pixlayout/core.hpp>

namespace pixlayout::formats {

// clang-format off
/// Semi-planar 4:2:0 YUV: a Y plane, then a plane of Cb Cr pairs, in one memory plane.
inline constexpr Format NV12{"NV12", fourcc("NV12"), {.planes = {"Y", "Cb Cr"}, .chroma = {2, 2}}, &NV12};
/// Semi-planar 4:2:0 YUV: a Y plane, then a plane of Cr Cb pairs, in one memory plane.
inline constexpr Format NV21{"NV21", fourcc("NV21"), {.planes = {"Y", "Cr Cb"}, .chroma = {2, 2}}, &NV21};
/// Semi-planar 4:2:2 YUV: a Y plane, then a plane of Cb Cr pairs, in one memory plane.
inline constexpr Format NV16{"NV16", fourcc("NV16"), {.planes = {"Y", "Cb Cr"}, .chroma = {2, 1}}, &NV16};
/// Semi-planar 4:2:2 YUV: a Y plane, then a plane of Cr Cb pairs, in one memory plane.
inline constexpr Format NV61{"NV61", fourcc("NV61"), {.planes = {"Y", "Cr Cb"}, .chroma = {2, 1}}, &NV61};
/// Semi-planar 4:4:4 YUV: a Y plane, then a plane of Cb Cr pairs, in one memory plane.
inline constexpr Format NV24{"NV24", fourcc("NV24"), {.planes = {"Y", "Cb Cr"}}, &NV24};
/// Semi-planar 4:4:4 YUV: a Y plane, then a plane of Cr Cb pairs, in one memory plane.
inline constexpr Format NV42{"NV42", fourcc("NV42"), {.planes = {"Y", "Cr Cb"}}, &NV42};

/// Semi-planar 4:2:0 YUV: a Y plane and a plane of Cb Cr pairs, each in its own memory plane.
inline constexpr Format NV12M{"NV12M", fourcc("NM12"),
    {.planes = {"Y", "Cb Cr"}, .chroma = {2, 2}, .placement = Placement::Separate}, &NV12M};
/// Semi-planar 4:2:0 YUV: a Y plane and a plane of Cr Cb pairs, each in its own memory plane.
inline constexpr Format NV21M{"NV21M", fourcc("NM21"),
    {.planes = {"Y", "Cr Cb"}, .chroma = {2, 2}, .placement = Placement::Separate}, &NV21M};
/// Semi-planar 4:2:2 YUV: a Y plane and a plane of Cb Cr pairs, each in its own memory plane.
inline constexpr Format NV16M{"NV16M", fourcc("NM16"),
    {.planes = {"Y", "Cb Cr"}, .chroma = {2, 1}, .placement = Placement::Separate}, &NV16M};
/// Semi-planar 4:2:2 YUV: a Y plane and a plane of Cr Cb pairs, each in its own memory plane.
inline constexpr Format NV61M{"NV61M", fourcc("NM61"),
    {.planes = {"Y", "Cr Cb"}, .chroma = {2, 1}, .placement = Placement::Separate}, &NV61M};

// The specification's 4x4 table for M420 skips offset 12. Its text and the drivers do not.
/// 4:2:0 YUV with interleaved rows: two rows of Y, then one row of Cb Cr pairs.
inline constexpr Format M420{"M420", fourcc("M420"),
    {.planes = {"Y", "Cb Cr"}, .chroma = {2, 2}, .line_interleaved = true}, &M420};

/// Semi-planar 4:2:0 YUV with 10-bit samples in the high bits of 16-bit words, in one memory plane.
inline constexpr Format P010{"P010", fourcc("P010"),
    {.planes = {"Y:10|0:6", "Cb:10|0:6 Cr:10|0:6"}, .chroma = {2, 2}}, &P010};
/// Semi-planar 4:2:0 YUV with 12-bit samples in the high bits of 16-bit words, in one memory plane.
inline constexpr Format P012{"P012", fourcc("P012"),
    {.planes = {"Y:12|0:4", "Cb:12|0:4 Cr:12|0:4"}, .chroma = {2, 2}}, &P012};
/// Semi-planar 4:2:0 YUV with 12-bit samples in the high bits of 16-bit words, in two memory planes.
inline constexpr Format P012M{"P012M", fourcc("PM12"),
    {.planes = {"Y:12|0:4", "Cb:12|0:4 Cr:12|0:4"}, .chroma = {2, 2}, .placement = Placement::Separate}, &P012M};

/// Semi-planar 4:2:0 YUV with four 10-bit samples in five bytes.
inline constexpr Format NV15{"NV15", fourcc("NV15"),
    {.planes = {"Y3..0:10", "Cr2:10|Cb2:10|Cr0:10|Cb0:10"}, .chroma = {2, 2}}, &NV15};
/// Semi-planar 4:2:2 YUV with four 10-bit samples in five bytes.
inline constexpr Format NV20{"NV20", fourcc("NV20"),
    {.planes = {"Y3..0:10", "Cr2:10|Cb2:10|Cr0:10|Cb0:10"}, .chroma = {2, 1}}, &NV20};
// clang-format on

} // namespace pixlayout::formats

namespace pixlayout::detail {
inline constexpr const Format* semi_planar_yuv_family[] = {
    &formats::NV12,  &formats::NV21,  &formats::NV16,  &formats::NV61,  &formats::NV24, &formats::NV42,
    &formats::NV12M, &formats::NV21M, &formats::NV16M, &formats::NV61M, &formats::M420, &formats::P010,
    &formats::P012,  &formats::P012M, &formats::NV15,  &formats::NV20};
} // namespace pixlayout::detail
