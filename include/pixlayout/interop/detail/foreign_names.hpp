// What DRM, FFmpeg and GStreamer call the same bytes.
#pragma once

#include <pixlayout/formats.hpp>
#include <pixlayout/interop/drm_format.hpp>

#include <bit>
#include <cstdint>
#include <string_view>

namespace pixlayout::detail {

/// A member is empty where the ecosystem has no such format.
struct ForeignNames {
    const Format* format;
    interop::DrmFormat drm;
    std::string_view ffmpeg;
    std::string_view gstreamer;
};

// A modifier's top byte is its vendor.
inline constexpr std::uint64_t samsung_64x32 = 0x0400'0000'0000'0001;
inline constexpr std::uint64_t samsung_16x16 = 0x0400'0000'0000'0002;
inline constexpr std::uint64_t allwinner_tiled = 0x0900'0000'0000'0001;
inline constexpr std::uint64_t mediatek_16l32s = 0x0b00'0000'0000'0001;

// GStreamer's 15- and 16-bit RGB have the host's byte order.
constexpr std::string_view on_little_endian(std::string_view name) {
    return std::endian::native == std::endian::little ? name : "";
}

constexpr std::string_view on_big_endian(std::string_view name) {
    return std::endian::native == std::endian::big ? name : "";
}

// clang-format off
/// Tested against libdrm 2.4.114, FFmpeg 5.1 and GStreamer 1.22. Where formats share a name, the first is preferred.
inline constexpr ForeignNames foreign_names[] = {
    {&formats::YUV410,           {fourcc("YUV9")},                  "yuv410p",        "YUV9"},
    {&formats::YVU410,           {fourcc("YVU9")},                  "",               "YVU9"},
    {&formats::YUV411P,          {fourcc("YU11")},                  "yuv411p",        "Y41B"},
    {&formats::YUV420,           {fourcc("YU12")},                  "yuv420p",        "I420"},
    {&formats::YUV420M,          {fourcc("YU12")},                  "yuv420p",        "I420"},
    {&formats::YVU420,           {fourcc("YV12")},                  "",               "YV12"},
    {&formats::YVU420M,          {fourcc("YV12")},                  "",               "YV12"},
    {&formats::YUV422P,          {fourcc("YU16")},                  "yuv422p",        "Y42B"},
    {&formats::YUV422M,          {fourcc("YU16")},                  "yuv422p",        "Y42B"},
    {&formats::YVU422M,          {fourcc("YV16")},                  "",               ""},
    {&formats::YUV444M,          {fourcc("YU24")},                  "yuv444p",        "Y444"},
    {&formats::YVU444M,          {fourcc("YV24")},                  "",               ""},

    {&formats::NV12,             {fourcc("NV12")},                  "nv12",           "NV12"},
    {&formats::NV12M,            {fourcc("NV12")},                  "nv12",           "NV12"},
    {&formats::NV21,             {fourcc("NV21")},                  "nv21",           "NV21"},
    {&formats::NV21M,            {fourcc("NV21")},                  "nv21",           "NV21"},
    {&formats::NV16,             {fourcc("NV16")},                  "nv16",           "NV16"},
    {&formats::NV16M,            {fourcc("NV16")},                  "nv16",           "NV16"},
    {&formats::NV61,             {fourcc("NV61")},                  "",               "NV61"},
    {&formats::NV61M,            {fourcc("NV61")},                  "",               "NV61"},
    {&formats::NV24,             {fourcc("NV24")},                  "nv24",           "NV24"},
    {&formats::NV42,             {fourcc("NV42")},                  "nv42",           ""},
    {&formats::P010,             {fourcc("P010")},                  "p010le",         "P010_10LE"},
    {&formats::P012,             {fourcc("P012")},                  "",               "P012_LE"},
    {&formats::P012M,            {fourcc("P012")},                  "",               "P012_LE"},
    {&formats::NV15,             {fourcc("NV15")},                  "",               "NV12_10LE40"},

    {&formats::YUYV,             {fourcc("YUYV")},                  "yuyv422",        "YUY2"},
    {&formats::YVYU,             {fourcc("YVYU")},                  "yvyu422",        "YVYU"},
    {&formats::UYVY,             {fourcc("UYVY")},                  "uyvy422",        "UYVY"},
    {&formats::VYUY,             {fourcc("VYUY")},                  "",               "VYUY"},
    {&formats::Y210,             {fourcc("Y210")},                  "y210le",         "Y210"},
    {&formats::Y212,             {fourcc("Y212")},                  "",               "Y212_LE"},
    {&formats::Y216,             {fourcc("Y216")},                  "",               ""},
    {&formats::YUV24,            {fourcc("VU24")},                  "",               "v308"},
    {&formats::AYUV32,           {},                                "",               "AYUV"},
    {&formats::YUV32,            {},                                "",               "AYUV"},
    {&formats::VUYA32,           {fourcc("AYUV")},                  "",               "VUYA"},
    {&formats::VUYX32,           {fourcc("XYUV")},                  "",               ""},

    {&formats::NV12_4L4,         {},                                "",               "NV12_4L4"},
    {&formats::NV12_32L32,       {fourcc("NV12"), allwinner_tiled}, "",               "NV12_32L32"},
    {&formats::NV12_8L128,       {},                                "",               "NV12_8L128"},
    {&formats::NV12M_8L128,      {},                                "",               "NV12_8L128"},
    {&formats::NV12MT,           {fourcc("NV12"), samsung_64x32},   "",               "NV12_64Z32"},
    {&formats::NV12MT_16X16,     {fourcc("NV12"), samsung_16x16},   "",               ""},
    {&formats::MM21,             {},                                "",               "NV12_16L32S"},
    {&formats::NV12_10BE_8L128,  {},                                "",               "NV12_10BE_8L128"},
    {&formats::NV12M_10BE_8L128, {},                                "",               "NV12_10BE_8L128"},

    {&formats::RGB332,           {fourcc("RGB8")},                  "",               ""},
    {&formats::ARGB444,          {fourcc("AR12")},                  "",               ""},
    {&formats::XRGB444,          {fourcc("XR12")},                  "rgb444le",       ""},
    {&formats::RGBA444,          {fourcc("RA12")},                  "",               ""},
    {&formats::RGBX444,          {fourcc("RX12")},                  "",               ""},
    {&formats::ABGR444,          {fourcc("AB12")},                  "",               ""},
    {&formats::XBGR444,          {fourcc("XB12")},                  "bgr444le",       ""},
    {&formats::BGRA444,          {fourcc("BA12")},                  "",               ""},
    {&formats::BGRX444,          {fourcc("BX12")},                  "",               ""},
    {&formats::ARGB555,          {fourcc("AR15")},                  "",               ""},
    {&formats::XRGB555,          {fourcc("XR15")},                  "rgb555le",       on_little_endian("RGB15")},
    {&formats::RGBA555,          {fourcc("RA15")},                  "",               ""},
    {&formats::RGBX555,          {fourcc("RX15")},                  "",               ""},
    {&formats::ABGR555,          {fourcc("AB15")},                  "",               ""},
    {&formats::XBGR555,          {fourcc("XB15")},                  "bgr555le",       on_little_endian("BGR15")},
    {&formats::BGRA555,          {fourcc("BA15")},                  "",               ""},
    {&formats::BGRX555,          {fourcc("BX15")},                  "",               ""},
    {&formats::RGB565,           {fourcc("RG16")},                  "rgb565le",       on_little_endian("RGB16")},
    {&formats::RGBX1010102,      {fourcc("RX30")},                  "",               ""},
    {&formats::RGBA1010102,      {fourcc("RA30")},                  "",               ""},
    {&formats::ARGB2101010,      {fourcc("AR30")},                  "",               "BGR10A2_LE"},
    {&formats::ARGB555X,         {fourcc_be("AR15")},               "",               ""},
    {&formats::XRGB555X,         {fourcc_be("XR15")},               "rgb555be",       on_big_endian("RGB15")},
    {&formats::RGB565X,          {fourcc_be("RG16")},               "rgb565be",       on_big_endian("RGB16")},
    {&formats::BGR24,            {fourcc("RG24")},                  "bgr24",          "BGR"},
    {&formats::RGB24,            {fourcc("BG24")},                  "rgb24",          "RGB"},
    {&formats::ABGR32,           {fourcc("AR24")},                  "bgra",           "BGRA"},
    {&formats::XBGR32,           {fourcc("XR24")},                  "bgr0",           "BGRx"},
    {&formats::BGRA32,           {fourcc("RA24")},                  "abgr",           "ABGR"},
    {&formats::BGRX32,           {fourcc("RX24")},                  "0bgr",           "xBGR"},
    {&formats::RGBA32,           {fourcc("AB24")},                  "rgba",           "RGBA"},
    {&formats::RGBX32,           {fourcc("XB24")},                  "rgb0",           "RGBx"},
    {&formats::ARGB32,           {fourcc("BA24")},                  "argb",           "ARGB"},
    {&formats::XRGB32,           {fourcc("BX24")},                  "0rgb",           "xRGB"},
    {&formats::BGR48,            {},                                "bgr48le",        ""},
    {&formats::RGB48,            {},                                "rgb48le",        ""},
    {&formats::RGB444,           {fourcc("XR12")},                  "rgb444le",       ""},
    {&formats::RGB555,           {fourcc("XR15")},                  "rgb555le",       on_little_endian("RGB15")},
    {&formats::RGB555X,          {fourcc_be("XR15")},               "rgb555be",       on_big_endian("RGB15")},
    {&formats::BGR32,            {fourcc("XR24")},                  "bgr0",           "BGRx"},
    {&formats::RGB32,            {fourcc("BX24")},                  "0rgb",           "xRGB"},

    // DRM calls a lone channel red.
    {&formats::GREY,             {fourcc("R8  ")},                  "gray",           "GRAY8"},
    {&formats::Y10,              {fourcc("R10 ")},                  "gray10le",       ""},
    {&formats::Y12,              {fourcc("R12 ")},                  "gray12le",       ""},
    {&formats::Y14,              {},                                "gray14le",       ""},
    {&formats::Y16,              {fourcc("R16 ")},                  "gray16le",       "GRAY16_LE"},
    {&formats::Y16_BE,           {fourcc_be("R16 ")},               "gray16be",       "GRAY16_BE"},
    {&formats::Z16,              {fourcc("R16 ")},                  "gray16le",       "GRAY16_LE"},
    // FFmpeg and GStreamer store the palette in the frame.
    {&formats::PAL8,             {fourcc("C8  ")},                  "",               ""},

    {&formats::SBGGR8,           {},                                "bayer_bggr8",    ""},
    {&formats::SGBRG8,           {},                                "bayer_gbrg8",    ""},
    {&formats::SGRBG8,           {},                                "bayer_grbg8",    ""},
    {&formats::SRGGB8,           {},                                "bayer_rggb8",    ""},
    {&formats::SBGGR16,          {},                                "bayer_bggr16le", ""},
    {&formats::SGBRG16,          {},                                "bayer_gbrg16le", ""},
    {&formats::SGRBG16,          {},                                "bayer_grbg16le", ""},
    {&formats::SRGGB16,          {},                                "bayer_rggb16le", ""},

    // What JPEG decodes to: the same bytes at full range.
    {&formats::YUV411P,          {},                                "yuvj411p",       ""},
    {&formats::YUV420,           {},                                "yuvj420p",       ""},
    {&formats::YUV420M,          {},                                "yuvj420p",       ""},
    {&formats::YUV422P,          {},                                "yuvj422p",       ""},
    {&formats::YUV422M,          {},                                "yuvj422p",       ""},
    {&formats::YUV444M,          {},                                "yuvj444p",       ""},
};

/// Names that only later versions have, going by their headers.
inline constexpr ForeignNames newer_foreign_names[] = {
    {&formats::P012,             {},                                "p012le",         ""},
    {&formats::P012M,            {},                                "p012le",         ""},
    {&formats::NV20,             {fourcc("NV20")},                  "",               "NV16_10LE40"},
    {&formats::Y212,             {},                                "y212le",         ""},
    {&formats::Y216,             {},                                "y216le",         "Y216_LE"},
    {&formats::AYUV32,           {},                                "ayuv",           ""},
    {&formats::YUV32,            {},                                "ayuv",           ""},
    {&formats::VUYA32,           {},                                "vuya",           ""},
    {&formats::VUYX32,           {},                                "vuyx",           ""},
    {&formats::YUVA32,           {fourcc("AVUY")},                  "",               ""},
    {&formats::YUVX32,           {fourcc("XVUY")},                  "",               ""},
    {&formats::MM21,             {fourcc("NV12"), mediatek_16l32s}, "",               ""},
    {&formats::NV15_4L4,         {},                                "",               "NV12_10LE40_4L4"},
    {&formats::MT2110T,          {},                                "",               "MT2110T"},
    {&formats::MT2110R,          {},                                "",               "MT2110R"},
    {&formats::BGR48,            {fourcc("RG48")},                  "",               ""},
    {&formats::RGB48,            {fourcc("BG48")},                  "",               ""},
    {&formats::Y10,              {},                                "",               "GRAY10_LE16"},
};
// clang-format on

} // namespace pixlayout::detail
