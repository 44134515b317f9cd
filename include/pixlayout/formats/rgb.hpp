// RGB. Specification: pixfmt-rgb.rst.
#pragma once

#include <pixlayout/core.hpp>

namespace pixlayout::formats {

// clang-format off
// Named after a little-endian word
inline constexpr Format RGB332 {"RGB332",  fourcc("RGB1"), "R:3|G:3|B:2", &RGB332};
inline constexpr Format ARGB444{"ARGB444", fourcc("AR12"), "A:4|R:4|G:4|B:4", &ARGB444};
inline constexpr Format XRGB444{"XRGB444", fourcc("XR12"), "x:4|R:4|G:4|B:4", &XRGB444};
inline constexpr Format RGBA444{"RGBA444", fourcc("RA12"), "R:4|G:4|B:4|A:4", &RGBA444};
inline constexpr Format RGBX444{"RGBX444", fourcc("RX12"), "R:4|G:4|B:4|x:4", &RGBX444};
inline constexpr Format ABGR444{"ABGR444", fourcc("AB12"), "A:4|B:4|G:4|R:4", &ABGR444};
inline constexpr Format XBGR444{"XBGR444", fourcc("XB12"), "x:4|B:4|G:4|R:4", &XBGR444};
inline constexpr Format BGRA444{"BGRA444", fourcc("GA12"), "B:4|G:4|R:4|A:4", &BGRA444};
inline constexpr Format BGRX444{"BGRX444", fourcc("BX12"), "B:4|G:4|R:4|x:4", &BGRX444};
inline constexpr Format ARGB555{"ARGB555", fourcc("AR15"), "A:1|R:5|G:5|B:5", &ARGB555};
inline constexpr Format XRGB555{"XRGB555", fourcc("XR15"), "x:1|R:5|G:5|B:5", &XRGB555};
inline constexpr Format RGBA555{"RGBA555", fourcc("RA15"), "R:5|G:5|B:5|A:1", &RGBA555};
inline constexpr Format RGBX555{"RGBX555", fourcc("RX15"), "R:5|G:5|B:5|x:1", &RGBX555};
inline constexpr Format ABGR555{"ABGR555", fourcc("AB15"), "A:1|B:5|G:5|R:5", &ABGR555};
inline constexpr Format XBGR555{"XBGR555", fourcc("XB15"), "x:1|B:5|G:5|R:5", &XBGR555};
inline constexpr Format BGRA555{"BGRA555", fourcc("BA15"), "B:5|G:5|R:5|A:1", &BGRA555};
inline constexpr Format BGRX555{"BGRX555", fourcc("BX15"), "B:5|G:5|R:5|x:1", &BGRX555};
inline constexpr Format RGB565 {"RGB565",  fourcc("RGBP"), "R:5|G:6|B:5", &RGB565};

inline constexpr Format RGBX1010102{"RGBX1010102", fourcc("RX30"), "R:10|G:10|B:10|x:2", &RGBX1010102};
inline constexpr Format RGBA1010102{"RGBA1010102", fourcc("RA30"), "R:10|G:10|B:10|A:2", &RGBA1010102};
inline constexpr Format ARGB2101010{"ARGB2101010", fourcc("AR30"), "A:2|R:10|G:10|B:10", &ARGB2101010};

// Named after a big-endian word, so given byte by byte
inline constexpr Format ARGB555X{"ARGB555X", fourcc_be("AR15"), "A:1|R:5|G[4:3] G[2:0]|B:5", &ARGB555X};
inline constexpr Format XRGB555X{"XRGB555X", fourcc_be("XR15"), "x:1|R:5|G[4:3] G[2:0]|B:5", &XRGB555X};
inline constexpr Format RGB565X {"RGB565X",  fourcc("RGBR"),    "R:5|G[5:3] G[2:0]|B:5", &RGB565X};
inline constexpr Format BGR666  {"BGR666",   fourcc("BGRH"),    "B:6|G[5:4] G[3:0]|R[5:2] R[1:0]|x:6 x", &BGR666};

// Named in memory order, except that ABGR32, XBGR32, BGRA32 and BGRX32 have A or x at the other end
inline constexpr Format BGR24 {"BGR24",  fourcc("BGR3"), "B G R", &BGR24};
inline constexpr Format RGB24 {"RGB24",  fourcc("RGB3"), "R G B", &RGB24};
inline constexpr Format ABGR32{"ABGR32", fourcc("AR24"), "B G R A", &ABGR32};
inline constexpr Format XBGR32{"XBGR32", fourcc("XR24"), "B G R x", &XBGR32};
inline constexpr Format BGRA32{"BGRA32", fourcc("RA24"), "A B G R", &BGRA32};
inline constexpr Format BGRX32{"BGRX32", fourcc("RX24"), "x B G R", &BGRX32};
inline constexpr Format RGBA32{"RGBA32", fourcc("AB24"), "R G B A", &RGBA32};
inline constexpr Format RGBX32{"RGBX32", fourcc("XB24"), "R G B x", &RGBX32};
inline constexpr Format ARGB32{"ARGB32", fourcc("BA24"), "A R G B", &ARGB32};
inline constexpr Format XRGB32{"XRGB32", fourcc("BX24"), "x R G B", &XRGB32};

inline constexpr Format BGR48_12 {"BGR48_12",  fourcc("B312"), "B:12|0:4 G:12|0:4 R:12|0:4", &BGR48_12};
inline constexpr Format ABGR64_12{"ABGR64_12", fourcc("B412"), "B:12|0:4 G:12|0:4 R:12|0:4 A:12|0:4", &ABGR64_12};
inline constexpr Format BGR48    {"BGR48",     fourcc("BGR6"), "B:16 G:16 R:16", &BGR48};
inline constexpr Format RGB48    {"RGB48",     fourcc("RGB6"), "R:16 G:16 B:16", &RGB48};

// Deprecated. Whether their spare bits are alpha is up to the driver, so they count as padding here.
inline constexpr Format RGB444 {"RGB444",  fourcc("R444"), "x:4|R:4|G:4|B:4", &RGB444};
inline constexpr Format RGB555 {"RGB555",  fourcc("RGBO"), "x:1|R:5|G:5|B:5", &RGB555};
inline constexpr Format RGB555X{"RGB555X", fourcc("RGBQ"), "x:1|R:5|G[4:3] G[2:0]|B:5", &RGB555X};
inline constexpr Format BGR32  {"BGR32",   fourcc("BGR4"), "B G R x", &BGR32};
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
