// Grey formats, and stereo pairs of grey pictures.
// Specification: pixfmt-yuv-luma.rst, pixfmt-y8i.rst, -y12i.rst, -y16i.rst; pixfmt-reserved.rst for Y4 and Y6.
#pragma once

#include <pixlayout/core.hpp>

namespace pixlayout::formats {

// clang-format off
/// 8-bit grey.
inline constexpr Format GREY  {"GREY",   fourcc("GREY"),    "Y", &GREY};
/// 4-bit grey, in the high bits of a byte.
inline constexpr Format Y4    {"Y4",     fourcc("Y04 "),    "Y:4|0:4", &Y4};
/// 6-bit grey, in the high bits of a byte.
inline constexpr Format Y6    {"Y6",     fourcc("Y06 "),    "Y:6|0:2", &Y6};
/// 10-bit grey, in the low bits of little-endian 16-bit words.
inline constexpr Format Y10   {"Y10",    fourcc("Y10 "),    "0:6|Y:10", &Y10};
/// 12-bit grey, in the low bits of little-endian 16-bit words.
inline constexpr Format Y12   {"Y12",    fourcc("Y12 "),    "0:4|Y:12", &Y12};
/// 12-bit grey, in the high bits of little-endian 16-bit words.
inline constexpr Format Y012  {"Y012",   fourcc("Y012"),    "Y:12|0:4", &Y012};
/// 14-bit grey, in the low bits of little-endian 16-bit words.
inline constexpr Format Y14   {"Y14",    fourcc("Y14 "),    "0:2|Y:14", &Y14};
/// 16-bit grey, little-endian.
inline constexpr Format Y16   {"Y16",    fourcc("Y16 "),    "Y:16", &Y16};
/// 16-bit grey, big-endian.
inline constexpr Format Y16_BE{"Y16_BE", fourcc_be("Y16 "), "Y[15:8] Y[7:0]", &Y16_BE};

/// 10-bit grey in the MIPI CSI-2 packing: four pixels in five bytes.
inline constexpr Format Y10P{"Y10P", fourcc("Y10P"), "Y0[9:2] Y1[9:2] Y2[9:2] Y3[9:2] Y3..0[1:0]", &Y10P};
/// 12-bit grey in the MIPI CSI-2 packing: two pixels in three bytes.
inline constexpr Format Y12P{"Y12P", fourcc("Y12P"), "Y0[11:4] Y1[11:4] Y1..0[3:0]", &Y12P};
/// 14-bit grey in the MIPI CSI-2 packing: four pixels in seven bytes.
inline constexpr Format Y14P{"Y14P", fourcc("Y14P"), "Y0[13:6] Y1[13:6] Y2[13:6] Y3[13:6] Y3..0[5:0]", &Y14P};

/// 10-bit grey as a big-endian bit stream: four pixels in five bytes.
inline constexpr Format Y10BPACK{"Y10BPACK", fourcc("Y10B"),
    "Y0[9:2] Y0[1:0]|Y1[9:4] Y1[3:0]|Y2[9:6] Y2[5:0]|Y3[9:8] Y3[7:0]", &Y10BPACK};
/// 10-bit grey as Intel's IPU3 packs it: 25 pixels in 32 bytes.
inline constexpr Format IPU3_Y10{"IPU3_Y10", fourcc("ip3y"),
    "0:6|Y24..0:10", &IPU3_Y10};

/// A stereo pair of 8-bit grey pictures, interleaved pixel by pixel.
inline constexpr Format Y8I {"Y8I",  fourcc("Y8I "), "Left Right", &Y8I};
/// A stereo pair of 12-bit grey pictures, interleaved in three bytes per pixel.
inline constexpr Format Y12I{"Y12I", fourcc("Y12I"), "Right:12|Left:12", &Y12I};
/// A stereo pair of 16-bit grey pictures, interleaved pixel by pixel.
inline constexpr Format Y16I{"Y16I", fourcc("Y16I"), "Left:16 Right:16", &Y16I};
// clang-format on

} // namespace pixlayout::formats

namespace pixlayout::detail {
inline constexpr const Format* grey_family[] = {
    &formats::GREY,     &formats::Y4,       &formats::Y6,     &formats::Y10,  &formats::Y12,  &formats::Y012,
    &formats::Y14,      &formats::Y16,      &formats::Y16_BE, &formats::Y10P, &formats::Y12P, &formats::Y14P,
    &formats::Y10BPACK, &formats::IPU3_Y10, &formats::Y8I,    &formats::Y12I, &formats::Y16I};
} // namespace pixlayout::detail
