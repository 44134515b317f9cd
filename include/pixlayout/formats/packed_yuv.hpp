// YUV in a single plane. Specification: pixfmt-packed-yuv.rst, pixfmt-uv8.rst.
#pragma once

#include <pixlayout/core.hpp>

namespace pixlayout::formats {

// clang-format off
/// Packed 4:2:2 YUV: two pixels in four bytes, Y Cb Y Cr.
inline constexpr Format YUYV{"YUYV", fourcc("YUYV"), {.planes = {"Y0 Cb0 Y1 Cr0"}, .chroma = {2, 1}}, &YUYV};
/// Packed 4:2:2 YUV: two pixels in four bytes, Y Cr Y Cb.
inline constexpr Format YVYU{"YVYU", fourcc("YVYU"), {.planes = {"Y0 Cr0 Y1 Cb0"}, .chroma = {2, 1}}, &YVYU};
/// Packed 4:2:2 YUV: two pixels in four bytes, Cb Y Cr Y.
inline constexpr Format UYVY{"UYVY", fourcc("UYVY"), {.planes = {"Cb0 Y0 Cr0 Y1"}, .chroma = {2, 1}}, &UYVY};
/// Packed 4:2:2 YUV: two pixels in four bytes, Cr Y Cb Y.
inline constexpr Format VYUY{"VYUY", fourcc("VYUY"), {.planes = {"Cr0 Y0 Cb0 Y1"}, .chroma = {2, 1}}, &VYUY};

/// Packed 4:2:2 YUV, Y Cb Y Cr, with 10-bit samples in the high bits of 16-bit words.
inline constexpr Format Y210{"Y210", fourcc("Y210"),
    {.planes = {"Y0:10|0:6 Cb0:10|0:6 Y1:10|0:6 Cr0:10|0:6"}, .chroma = {2, 1}}, &Y210};
/// Packed 4:2:2 YUV, Y Cb Y Cr, with 12-bit samples in the high bits of 16-bit words.
inline constexpr Format Y212{"Y212", fourcc("Y212"),
    {.planes = {"Y0:12|0:4 Cb0:12|0:4 Y1:12|0:4 Cr0:12|0:4"}, .chroma = {2, 1}}, &Y212};
/// Packed 4:2:2 YUV, Y Cb Y Cr, with 16-bit samples in 16-bit words.
inline constexpr Format Y216{"Y216", fourcc("Y216"),
    {.planes = {"Y0:16 Cb0:16 Y1:16 Cr0:16"}, .chroma = {2, 1}}, &Y216};

/// Packed 4:1:1 YUV: eight pixels in twelve bytes.
inline constexpr Format Y41P{"Y41P", fourcc("Y41P"),
    {.planes = {"Cb0 Y0 Cr0 Y1 Cb4 Y2 Cr4 Y3 Y4 Y5 Y6 Y7"}, .chroma = {4, 1}}, &Y41P};

/// Packed 4:4:4 YUV with 4-bit samples in a 16-bit word. Its alpha has a meaning only in overlays.
inline constexpr Format YUV444  {"YUV444",   fourcc("Y444"), "A:4|Y:4|Cb:4|Cr:4", &YUV444};
/// Packed 4:4:4 YUV with 5-bit samples in a 16-bit word. Its alpha bit has a meaning only in overlays.
inline constexpr Format YUV555  {"YUV555",   fourcc("YUVO"), "A:1|Y:5|Cb:5|Cr:5", &YUV555};
/// Packed 4:4:4 YUV in a 16-bit word, with 5 bits of Y, 6 of Cb and 5 of Cr.
inline constexpr Format YUV565  {"YUV565",   fourcc("YUVP"), "Y:5|Cb:6|Cr:5", &YUV565};
/// Packed 4:4:4 YUV whose bytes are Y, Cb, Cr.
inline constexpr Format YUV24   {"YUV24",    fourcc("YUV3"), "Y Cb Cr", &YUV24};
/// Packed 4:4:4 YUV whose bytes are alpha, Y, Cb, Cr.
inline constexpr Format YUV32   {"YUV32",    fourcc("YUV4"), "A Y Cb Cr", &YUV32};
/// Packed 4:4:4 YUV whose bytes are alpha, Y, Cb, Cr.
inline constexpr Format AYUV32  {"AYUV32",   fourcc("AYUV"), "A Y Cb Cr", &AYUV32};
/// Packed 4:4:4 YUV whose bytes are padding, Y, Cb, Cr.
inline constexpr Format XYUV32  {"XYUV32",   fourcc("XYUV"), "x Y Cb Cr", &XYUV32};
/// Packed 4:4:4 YUV whose bytes are Cr, Cb, Y, alpha.
inline constexpr Format VUYA32  {"VUYA32",   fourcc("VUYA"), "Cr Cb Y A", &VUYA32};
/// Packed 4:4:4 YUV whose bytes are Cr, Cb, Y, padding.
inline constexpr Format VUYX32  {"VUYX32",   fourcc("VUYX"), "Cr Cb Y x", &VUYX32};
/// Packed 4:4:4 YUV whose bytes are Y, Cb, Cr, alpha.
inline constexpr Format YUVA32  {"YUVA32",   fourcc("YUVA"), "Y Cb Cr A", &YUVA32};
/// Packed 4:4:4 YUV whose bytes are Y, Cb, Cr, padding.
inline constexpr Format YUVX32  {"YUVX32",   fourcc("YUVX"), "Y Cb Cr x", &YUVX32};
/// Packed 4:4:4 YUV, Y Cb Cr, with 12-bit samples in the high bits of 16-bit words.
inline constexpr Format YUV48_12{"YUV48_12", fourcc("Y312"), "Y:12|0:4 Cb:12|0:4 Cr:12|0:4", &YUV48_12};

// The specification does not give UV8's subsampling. Its table and videodev2.h both have 8 bits per pixel.
/// Chroma without luma: one Cb Cr pair for two pixels, like the chroma plane of NV16.
inline constexpr Format UV8{"UV8", fourcc("UV8 "), {.planes = {"Cb Cr"}, .chroma = {2, 1}}, &UV8};
// clang-format on

} // namespace pixlayout::formats

namespace pixlayout::detail {
inline constexpr const Format* packed_yuv_family[] = {
    &formats::YUYV,   &formats::YVYU,     &formats::UYVY,   &formats::VYUY,   &formats::Y210,   &formats::Y212,
    &formats::Y216,   &formats::Y41P,     &formats::YUV444, &formats::YUV555, &formats::YUV565, &formats::YUV24,
    &formats::YUV32,  &formats::AYUV32,   &formats::XYUV32, &formats::VUYA32, &formats::VUYX32, &formats::YUVA32,
    &formats::YUVX32, &formats::YUV48_12, &formats::UV8};
} // namespace pixlayout::detail
