// NV12 and its 10-bit variants, stored in tiles. A tile is given as {bytes, rows}. Specification:
// pixfmt-yuv-planar.rst.
#pragma once

#include <pixlayout/core.hpp>

namespace pixlayout::formats {

// clang-format off
/// NV12 in tiles of 4 bytes by 4 rows, in one memory plane.
inline constexpr Format NV12_4L4{"NV12_4L4", fourcc("VT12"),
    {.planes = {"Y", "Cb Cr"}, .chroma = {2, 2}, .tiles = {{4, 4}}}, &NV12_4L4};
/// NV12 in tiles of 16 bytes by 16 rows, in one memory plane.
inline constexpr Format NV12_16L16{"NV12_16L16", fourcc("HM12"),
    {.planes = {"Y", "Cb Cr"}, .chroma = {2, 2}, .tiles = {{16, 16}}}, &NV12_16L16};
/// NV12 in tiles of 32 bytes by 32 rows, in one memory plane.
inline constexpr Format NV12_32L32{"NV12_32L32", fourcc("ST12"),
    {.planes = {"Y", "Cb Cr"}, .chroma = {2, 2}, .tiles = {{32, 32}}}, &NV12_32L32};
/// NV12 in tiles of 8 bytes by 128 rows, in one memory plane.
inline constexpr Format NV12_8L128{"NV12_8L128", fourcc("AT12"),
    {.planes = {"Y", "Cb Cr"}, .chroma = {2, 2}, .tiles = {{8, 128}}}, &NV12_8L128};
/// NV12 in tiles of 8 bytes by 128 rows, in two memory planes.
inline constexpr Format NV12M_8L128{"NV12M_8L128", fourcc("NA12"),
    {.planes = {"Y", "Cb Cr"}, .chroma = {2, 2}, .placement = Placement::Separate, .tiles = {{8, 128}}}, &NV12M_8L128};
/// Samsung's NV12 in tiles of 64 bytes by 32 rows, stored in Z order, in two memory planes.
inline constexpr Format NV12MT{"NV12MT", fourcc("TM12"),
    {.planes = {"Y", "Cb Cr"}, .chroma = {2, 2}, .placement = Placement::Separate,
     .tiles = {{64, 32, TileOrder::Z}}}, &NV12MT};
/// MediaTek's NV12 in tiles of 16 bytes by 32 rows for luma and 16 by 16 for chroma, in two memory planes.
inline constexpr Format MM21{"MM21", fourcc("MM21"),
    {.planes = {"Y", "Cb Cr"}, .chroma = {2, 2}, .placement = Placement::Separate,
     .tiles = {{16, 32}, {16, 16}}}, &MM21};

// The specification's overview says 4:2:2. Its text, videodev2.h and the kernel's format table say 4:2:0.
// The specification gives both planes the same tiles. drm_fourcc.h and Samsung's detiler halve chroma's height.
/// Samsung's NV12 in tiles of 16 bytes by 16 rows for luma and 16 by 8 for chroma, in two memory planes.
inline constexpr Format NV12MT_16X16{"NV12MT_16X16", fourcc("VM12"),
    {.planes = {"Y", "Cb Cr"}, .chroma = {2, 2}, .placement = Placement::Separate,
     .tiles = {{16, 16}, {16, 8}}}, &NV12MT_16X16};

/// P010 in tiles of 4x4 samples, in one memory plane.
inline constexpr Format P010_4L4{"P010_4L4", fourcc("T010"),
    {.planes = {"Y:10|0:6", "Cb:10|0:6 Cr:10|0:6"}, .chroma = {2, 2}, .tiles = {{8, 4}}}, &P010_4L4};
/// NV15 in tiles of 4x4 samples, in one memory plane.
inline constexpr Format NV15_4L4{"NV15_4L4", fourcc("VT15"),
    {.planes = {"Y3..0:10", "Cr2:10|Cb2:10|Cr0:10|Cb0:10"}, .chroma = {2, 2}, .tiles = {{5, 4}}}, &NV15_4L4};

} // namespace pixlayout::formats

namespace pixlayout::detail {
inline constexpr const char* luma_10be = "Y0[9:2] Y0[1:0]|Y1[9:4] Y1[3:0]|Y2[9:6] Y2[5:0]|Y3[9:8] Y3[7:0]";
inline constexpr const char* chroma_10be = "Cb0[9:2] Cb0[1:0]|Cr0[9:4] Cr0[3:0]|Cb2[9:6] Cb2[5:0]|Cr2[9:8] Cr2[7:0]";
} // namespace pixlayout::detail

namespace pixlayout::formats {

/// 10-bit big-endian NV12 in tiles of 8 bytes by 128 rows, in one memory plane. A sample may lie in two tiles.
inline constexpr Format NV12_10BE_8L128{"NV12_10BE_8L128", fourcc_be("AX12"),
    {.planes = {detail::luma_10be, detail::chroma_10be}, .chroma = {2, 2}, .tiles = {{8, 128}}}, &NV12_10BE_8L128};
/// 10-bit big-endian NV12 in tiles of 8 bytes by 128 rows, in two memory planes. A sample may lie in two tiles.
inline constexpr Format NV12M_10BE_8L128{"NV12M_10BE_8L128", fourcc_be("NT12"),
    {.planes = {detail::luma_10be, detail::chroma_10be}, .chroma = {2, 2}, .placement = Placement::Separate,
     .tiles = {{8, 128}}}, &NV12M_10BE_8L128};

} // namespace pixlayout::formats

namespace pixlayout::detail {
inline constexpr const char* luma_mt2110 = "Y15..0[1:0] Y15..0[9:2]";
inline constexpr const char* chroma_mt2110 =
    "Cr2[1:0]|Cb2[1:0]|Cr0[1:0]|Cb0[1:0] Cr6[1:0]|Cb6[1:0]|Cr4[1:0]|Cb4[1:0] "
    "Cr10[1:0]|Cb10[1:0]|Cr8[1:0]|Cb8[1:0] Cr14[1:0]|Cb14[1:0]|Cr12[1:0]|Cb12[1:0] "
    "Cb0[9:2] Cr0[9:2] Cb2[9:2] Cr2[9:2] Cb4[9:2] Cr4[9:2] Cb6[9:2] Cr6[9:2] "
    "Cb8[9:2] Cr8[9:2] Cb10[9:2] Cr10[9:2] Cb12[9:2] Cr12[9:2] Cb14[9:2] Cr14[9:2]";
} // namespace pixlayout::detail

namespace pixlayout::formats {

/// MediaTek's tiled 10-bit NV12, in two memory planes. Every four rows start with their low bits, column by column.
inline constexpr Format MT2110T{"MT2110T", fourcc("MT2T"),
    {.planes = {detail::luma_mt2110, detail::chroma_mt2110}, .chroma = {2, 2}, .placement = Placement::Separate,
     .tiles = {{20, 32, TileOrder::Raster, {4, 4, 2}}, {20, 16, TileOrder::Raster, {4, 4, 2}}}}, &MT2110T};
/// MediaTek's tiled 10-bit NV12, in two memory planes. Every four rows start with their low bits, row by row.
inline constexpr Format MT2110R{"MT2110R", fourcc("MT2R"),
    {.planes = {detail::luma_mt2110, detail::chroma_mt2110}, .chroma = {2, 2}, .placement = Placement::Separate,
     .tiles = {{20, 32, TileOrder::Raster, {4, 4, 32}}, {20, 16, TileOrder::Raster, {4, 4, 32}}}}, &MT2110R};
// clang-format on

} // namespace pixlayout::formats

namespace pixlayout::detail {
inline constexpr const Format* tiled_yuv_family[] = {
    &formats::NV12_4L4,   &formats::NV12_16L16,      &formats::NV12_32L32,
    &formats::NV12_8L128, &formats::NV12M_8L128,     &formats::NV12MT,
    &formats::MM21,       &formats::NV12MT_16X16,    &formats::P010_4L4,
    &formats::NV15_4L4,   &formats::NV12_10BE_8L128, &formats::NV12M_10BE_8L128,
    &formats::MT2110T,    &formats::MT2110R};
} // namespace pixlayout::detail
