// YUV in a single plane. Specification: pixfmt-packed-yuv.rst, pixfmt-uv8.rst.
#pragma once

#include <pixlayout/core.hpp>

namespace pixlayout::formats {

// clang-format off
// 4:2:2
inline constexpr Format YUYV{"YUYV", fourcc("YUYV"), {.planes = {"Y0 Cb0 Y1 Cr0"}, .chroma = {2, 1}}, &YUYV};
inline constexpr Format YVYU{"YVYU", fourcc("YVYU"), {.planes = {"Y0 Cr0 Y1 Cb0"}, .chroma = {2, 1}}, &YVYU};
inline constexpr Format UYVY{"UYVY", fourcc("UYVY"), {.planes = {"Cb0 Y0 Cr0 Y1"}, .chroma = {2, 1}}, &UYVY};
inline constexpr Format VYUY{"VYUY", fourcc("VYUY"), {.planes = {"Cr0 Y0 Cb0 Y1"}, .chroma = {2, 1}}, &VYUY};

inline constexpr Format Y210{"Y210", fourcc("Y210"),
    {.planes = {"Y0:10|0:6 Cb0:10|0:6 Y1:10|0:6 Cr0:10|0:6"}, .chroma = {2, 1}}, &Y210};
inline constexpr Format Y212{"Y212", fourcc("Y212"),
    {.planes = {"Y0:12|0:4 Cb0:12|0:4 Y1:12|0:4 Cr0:12|0:4"}, .chroma = {2, 1}}, &Y212};
inline constexpr Format Y216{"Y216", fourcc("Y216"),
    {.planes = {"Y0:16 Cb0:16 Y1:16 Cr0:16"}, .chroma = {2, 1}}, &Y216};

// 4:1:1
inline constexpr Format Y41P{"Y41P", fourcc("Y41P"),
    {.planes = {"Cb0 Y0 Cr0 Y1 Cb4 Y2 Cr4 Y3 Y4 Y5 Y6 Y7"}, .chroma = {4, 1}}, &Y41P};

// 4:4:4. The alpha of YUV444 and YUV555 means something in overlays only.
inline constexpr Format YUV444  {"YUV444",   fourcc("Y444"), "A:4|Y:4|Cb:4|Cr:4", &YUV444};
inline constexpr Format YUV555  {"YUV555",   fourcc("YUVO"), "A:1|Y:5|Cb:5|Cr:5", &YUV555};
inline constexpr Format YUV565  {"YUV565",   fourcc("YUVP"), "Y:5|Cb:6|Cr:5", &YUV565};
inline constexpr Format YUV24   {"YUV24",    fourcc("YUV3"), "Y Cb Cr", &YUV24};
inline constexpr Format YUV32   {"YUV32",    fourcc("YUV4"), "A Y Cb Cr", &YUV32};
inline constexpr Format AYUV32  {"AYUV32",   fourcc("AYUV"), "A Y Cb Cr", &AYUV32};
inline constexpr Format XYUV32  {"XYUV32",   fourcc("XYUV"), "x Y Cb Cr", &XYUV32};
inline constexpr Format VUYA32  {"VUYA32",   fourcc("VUYA"), "Cr Cb Y A", &VUYA32};
inline constexpr Format VUYX32  {"VUYX32",   fourcc("VUYX"), "Cr Cb Y x", &VUYX32};
inline constexpr Format YUVA32  {"YUVA32",   fourcc("YUVA"), "Y Cb Cr A", &YUVA32};
inline constexpr Format YUVX32  {"YUVX32",   fourcc("YUVX"), "Y Cb Cr x", &YUVX32};
inline constexpr Format YUV48_12{"YUV48_12", fourcc("Y312"), "Y:12|0:4 Cb:12|0:4 Cr:12|0:4", &YUV48_12};

// Chroma alone. The page's table and videodev2.h give 8 bits a pixel: the chroma plane of NV16.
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
