// RGB. Specification: pixfmt-rgb.rst.
#pragma once

#include <pixlayout/core.hpp>

namespace pixlayout::formats {

// clang-format off
// These are named after a little-endian word.

/// RGB in one byte. From the highest bit: 3 bits of red, 3 of green, 2 of blue.
inline constexpr Format RGB332 {"RGB332",  fourcc("RGB1"), "R:3|G:3|B:2", &RGB332};
/// RGB in a little-endian 16-bit word. From the highest bit: 4 bits of alpha, 4 of red, 4 of green, 4 of blue.
inline constexpr Format ARGB444{"ARGB444", fourcc("AR12"), "A:4|R:4|G:4|B:4", &ARGB444};
/// RGB in a little-endian 16-bit word. From the highest bit: 4 bits of padding, 4 of red, 4 of green, 4 of blue.
inline constexpr Format XRGB444{"XRGB444", fourcc("XR12"), "x:4|R:4|G:4|B:4", &XRGB444};
/// RGB in a little-endian 16-bit word. From the highest bit: 4 bits of red, 4 of green, 4 of blue, 4 of alpha.
inline constexpr Format RGBA444{"RGBA444", fourcc("RA12"), "R:4|G:4|B:4|A:4", &RGBA444};
/// RGB in a little-endian 16-bit word. From the highest bit: 4 bits of red, 4 of green, 4 of blue, 4 of padding.
inline constexpr Format RGBX444{"RGBX444", fourcc("RX12"), "R:4|G:4|B:4|x:4", &RGBX444};
/// RGB in a little-endian 16-bit word. From the highest bit: 4 bits of alpha, 4 of blue, 4 of green, 4 of red.
inline constexpr Format ABGR444{"ABGR444", fourcc("AB12"), "A:4|B:4|G:4|R:4", &ABGR444};
/// RGB in a little-endian 16-bit word. From the highest bit: 4 bits of padding, 4 of blue, 4 of green, 4 of red.
inline constexpr Format XBGR444{"XBGR444", fourcc("XB12"), "x:4|B:4|G:4|R:4", &XBGR444};
/// RGB in a little-endian 16-bit word. From the highest bit: 4 bits of blue, 4 of green, 4 of red, 4 of alpha.
inline constexpr Format BGRA444{"BGRA444", fourcc("GA12"), "B:4|G:4|R:4|A:4", &BGRA444};
/// RGB in a little-endian 16-bit word. From the highest bit: 4 bits of blue, 4 of green, 4 of red, 4 of padding.
inline constexpr Format BGRX444{"BGRX444", fourcc("BX12"), "B:4|G:4|R:4|x:4", &BGRX444};
/// RGB in a little-endian 16-bit word. From the highest bit: 1 bit of alpha, 5 of red, 5 of green, 5 of blue.
inline constexpr Format ARGB555{"ARGB555", fourcc("AR15"), "A:1|R:5|G:5|B:5", &ARGB555};
/// RGB in a little-endian 16-bit word. From the highest bit: 1 bit of padding, 5 of red, 5 of green, 5 of blue.
inline constexpr Format XRGB555{"XRGB555", fourcc("XR15"), "x:1|R:5|G:5|B:5", &XRGB555};
/// RGB in a little-endian 16-bit word. From the highest bit: 5 bits of red, 5 of green, 5 of blue, 1 of alpha.
inline constexpr Format RGBA555{"RGBA555", fourcc("RA15"), "R:5|G:5|B:5|A:1", &RGBA555};
/// RGB in a little-endian 16-bit word. From the highest bit: 5 bits of red, 5 of green, 5 of blue, 1 of padding.
inline constexpr Format RGBX555{"RGBX555", fourcc("RX15"), "R:5|G:5|B:5|x:1", &RGBX555};
/// RGB in a little-endian 16-bit word. From the highest bit: 1 bit of alpha, 5 of blue, 5 of green, 5 of red.
inline constexpr Format ABGR555{"ABGR555", fourcc("AB15"), "A:1|B:5|G:5|R:5", &ABGR555};
/// RGB in a little-endian 16-bit word. From the highest bit: 1 bit of padding, 5 of blue, 5 of green, 5 of red.
inline constexpr Format XBGR555{"XBGR555", fourcc("XB15"), "x:1|B:5|G:5|R:5", &XBGR555};
/// RGB in a little-endian 16-bit word. From the highest bit: 5 bits of blue, 5 of green, 5 of red, 1 of alpha.
inline constexpr Format BGRA555{"BGRA555", fourcc("BA15"), "B:5|G:5|R:5|A:1", &BGRA555};
/// RGB in a little-endian 16-bit word. From the highest bit: 5 bits of blue, 5 of green, 5 of red, 1 of padding.
inline constexpr Format BGRX555{"BGRX555", fourcc("BX15"), "B:5|G:5|R:5|x:1", &BGRX555};
/// RGB in a little-endian 16-bit word. From the highest bit: 5 bits of red, 6 of green, 5 of blue.
inline constexpr Format RGB565 {"RGB565",  fourcc("RGBP"), "R:5|G:6|B:5", &RGB565};

/// RGB in a little-endian 32-bit word. From the highest bit: 10 bits of red, 10 of green, 10 of blue, 2 of padding.
inline constexpr Format RGBX1010102{"RGBX1010102", fourcc("RX30"), "R:10|G:10|B:10|x:2", &RGBX1010102};
/// RGB in a little-endian 32-bit word. From the highest bit: 10 bits of red, 10 of green, 10 of blue, 2 of alpha.
inline constexpr Format RGBA1010102{"RGBA1010102", fourcc("RA30"), "R:10|G:10|B:10|A:2", &RGBA1010102};
/// RGB in a little-endian 32-bit word. From the highest bit: 2 bits of alpha, 10 of red, 10 of green, 10 of blue.
inline constexpr Format ARGB2101010{"ARGB2101010", fourcc("AR30"), "A:2|R:10|G:10|B:10", &ARGB2101010};

// These are named after a big-endian word, so they are declared byte by byte.

/// RGB in a big-endian 16-bit word. From the highest bit: 1 bit of alpha, 5 of red, 5 of green, 5 of blue.
inline constexpr Format ARGB555X{"ARGB555X", fourcc_be("AR15"), "A:1|R:5|G[4:3] G[2:0]|B:5", &ARGB555X};
/// RGB in a big-endian 16-bit word. From the highest bit: 1 bit of padding, 5 of red, 5 of green, 5 of blue.
inline constexpr Format XRGB555X{"XRGB555X", fourcc_be("XR15"), "x:1|R:5|G[4:3] G[2:0]|B:5", &XRGB555X};
/// RGB in a big-endian 16-bit word. From the highest bit: 5 bits of red, 6 of green, 5 of blue.
inline constexpr Format RGB565X {"RGB565X",  fourcc("RGBR"),    "R:5|G[5:3] G[2:0]|B:5", &RGB565X};
/// RGB in a big-endian 32-bit word. From the highest bit: 6 bits of blue, 6 of green, 6 of red, 14 of padding.
inline constexpr Format BGR666  {"BGR666",   fourcc("BGRH"),    "B:6|G[5:4] G[3:0]|R[5:2] R[1:0]|x:6 x", &BGR666};

// These are named in memory order, except that ABGR32, XBGR32, BGRA32 and BGRX32 have A or x at the other end.

/// 8-bit RGB whose bytes are blue, green, red.
inline constexpr Format BGR24 {"BGR24",  fourcc("BGR3"), "B G R", &BGR24};
/// 8-bit RGB whose bytes are red, green, blue.
inline constexpr Format RGB24 {"RGB24",  fourcc("RGB3"), "R G B", &RGB24};
/// 8-bit RGB whose bytes are blue, green, red, alpha.
inline constexpr Format ABGR32{"ABGR32", fourcc("AR24"), "B G R A", &ABGR32};
/// 8-bit RGB whose bytes are blue, green, red, padding.
inline constexpr Format XBGR32{"XBGR32", fourcc("XR24"), "B G R x", &XBGR32};
/// 8-bit RGB whose bytes are alpha, blue, green, red.
inline constexpr Format BGRA32{"BGRA32", fourcc("RA24"), "A B G R", &BGRA32};
/// 8-bit RGB whose bytes are padding, blue, green, red.
inline constexpr Format BGRX32{"BGRX32", fourcc("RX24"), "x B G R", &BGRX32};
/// 8-bit RGB whose bytes are red, green, blue, alpha.
inline constexpr Format RGBA32{"RGBA32", fourcc("AB24"), "R G B A", &RGBA32};
/// 8-bit RGB whose bytes are red, green, blue, padding.
inline constexpr Format RGBX32{"RGBX32", fourcc("XB24"), "R G B x", &RGBX32};
/// 8-bit RGB whose bytes are alpha, red, green, blue.
inline constexpr Format ARGB32{"ARGB32", fourcc("BA24"), "A R G B", &ARGB32};
/// 8-bit RGB whose bytes are padding, red, green, blue.
inline constexpr Format XRGB32{"XRGB32", fourcc("BX24"), "x R G B", &XRGB32};

/// 12-bit RGB in the high bits of 16-bit words: blue, green, red.
inline constexpr Format BGR48_12 {"BGR48_12",  fourcc("B312"), "B:12|0:4 G:12|0:4 R:12|0:4", &BGR48_12};
/// 12-bit RGB in the high bits of 16-bit words: blue, green, red, alpha.
inline constexpr Format ABGR64_12{"ABGR64_12", fourcc("B412"), "B:12|0:4 G:12|0:4 R:12|0:4 A:12|0:4", &ABGR64_12};
/// 16-bit RGB in little-endian words: blue, green, red.
inline constexpr Format BGR48    {"BGR48",     fourcc("BGR6"), "B:16 G:16 R:16", &BGR48};
/// 16-bit RGB in little-endian words: red, green, blue.
inline constexpr Format RGB48    {"RGB48",     fourcc("RGB6"), "R:16 G:16 B:16", &RGB48};

/// Deprecated in V4L2. It is read as XRGB444, although a driver may put alpha in the spare bits.
inline constexpr Format RGB444 {"RGB444",  fourcc("R444"), "x:4|R:4|G:4|B:4", &RGB444};
/// Deprecated in V4L2. It is read as XRGB555, although a driver may put alpha in the spare bits.
inline constexpr Format RGB555 {"RGB555",  fourcc("RGBO"), "x:1|R:5|G:5|B:5", &RGB555};
/// Deprecated in V4L2. It is read as XRGB555X, although a driver may put alpha in the spare bits.
inline constexpr Format RGB555X{"RGB555X", fourcc("RGBQ"), "x:1|R:5|G[4:3] G[2:0]|B:5", &RGB555X};
/// Deprecated in V4L2. It is read as XBGR32, although a driver may put alpha in the spare bits.
inline constexpr Format BGR32  {"BGR32",   fourcc("BGR4"), "B G R x", &BGR32};
/// Deprecated in V4L2. It is read as XRGB32, although a driver may put alpha in the spare bits.
inline constexpr Format RGB32  {"RGB32",   fourcc("RGB4"), "x R G B", &RGB32};
// clang-format on

} // namespace pixlayout::formats

namespace pixlayout::detail {
inline constexpr const Format* rgb_family[] = {
    &formats::RGB332,      &formats::ARGB444,   &formats::XRGB444,  &formats::RGBA444,     &formats::RGBX444,
    &formats::ABGR444,     &formats::XBGR444,   &formats::BGRA444,  &formats::BGRX444,     &formats::ARGB555,
    &formats::XRGB555,     &formats::RGBA555,   &formats::RGBX555,  &formats::ABGR555,     &formats::XBGR555,
    &formats::BGRA555,     &formats::BGRX555,   &formats::RGB565,   &formats::RGBX1010102, &formats::RGBA1010102,
    &formats::ARGB2101010, &formats::ARGB555X,  &formats::XRGB555X, &formats::RGB565X,     &formats::BGR666,
    &formats::BGR24,       &formats::RGB24,     &formats::ABGR32,   &formats::XBGR32,      &formats::BGRA32,
    &formats::BGRX32,      &formats::RGBA32,    &formats::RGBX32,   &formats::ARGB32,      &formats::XRGB32,
    &formats::BGR48_12,    &formats::ABGR64_12, &formats::BGR48,    &formats::RGB48,       &formats::RGB444,
    &formats::RGB555,      &formats::RGB555X,   &formats::BGR32,    &formats::RGB32};
} // namespace pixlayout::detail
