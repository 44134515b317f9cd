// DRM's and libcamera's formats by name. libcamera takes DRM's names, and adds its own for raw formats.
#pragma once

#include <pixlayout/formats.hpp>

#include <optional>
#include <string_view>

namespace pixlayout::detail {

struct DrmName {
    std::string_view name; ///< the macro without DRM_FORMAT_
    char code[5];
};

// clang-format off
/// Those that V4L2 has a format for.
inline constexpr DrmName drm_names[] = {
    {"YUV410", "YUV9"}, {"YVU410", "YVU9"}, {"YUV411", "YU11"}, {"YUV420", "YU12"}, {"YVU420", "YV12"},
    {"YUV422", "YU16"}, {"YVU422", "YV16"}, {"YUV444", "YU24"}, {"YVU444", "YV24"},
    {"NV12", "NV12"}, {"NV21", "NV21"}, {"NV16", "NV16"}, {"NV61", "NV61"}, {"NV24", "NV24"}, {"NV42", "NV42"},
    {"NV15", "NV15"}, {"NV20", "NV20"}, {"P010", "P010"}, {"P012", "P012"},
    {"YUYV", "YUYV"}, {"YVYU", "YVYU"}, {"UYVY", "UYVY"}, {"VYUY", "VYUY"},
    {"Y210", "Y210"}, {"Y212", "Y212"}, {"Y216", "Y216"},
    {"VUY888", "VU24"}, {"AYUV", "AYUV"}, {"XYUV8888", "XYUV"}, {"AVUY8888", "AVUY"}, {"XVUY8888", "XVUY"},

    {"RGB332", "RGB8"}, {"RGB565", "RG16"}, {"RGB888", "RG24"}, {"BGR888", "BG24"},
    {"ARGB4444", "AR12"}, {"XRGB4444", "XR12"}, {"RGBA4444", "RA12"}, {"RGBX4444", "RX12"},
    {"ABGR4444", "AB12"}, {"XBGR4444", "XB12"}, {"BGRA4444", "BA12"}, {"BGRX4444", "BX12"},
    {"ARGB1555", "AR15"}, {"XRGB1555", "XR15"}, {"RGBA5551", "RA15"}, {"RGBX5551", "RX15"},
    {"ABGR1555", "AB15"}, {"XBGR1555", "XB15"}, {"BGRA5551", "BA15"}, {"BGRX5551", "BX15"},
    {"ARGB8888", "AR24"}, {"XRGB8888", "XR24"}, {"RGBA8888", "RA24"}, {"RGBX8888", "RX24"},
    {"ABGR8888", "AB24"}, {"XBGR8888", "XB24"}, {"BGRA8888", "BA24"}, {"BGRX8888", "BX24"},
    {"ARGB2101010", "AR30"}, {"RGBA1010102", "RA30"}, {"RGBX1010102", "RX30"},
    {"RGB161616", "RG48"}, {"BGR161616", "BG48"},

    {"R8", "R8  "}, {"R10", "R10 "}, {"R12", "R12 "}, {"R16", "R16 "}, {"C8", "C8  "},
};
// clang-format on

/// Empty for a name that libcamera takes from DRM, or does not have.
constexpr std::optional<const Format*> libcamera_own(std::string_view name) {
    for (const Format* format : all_formats()) {
        const std::string_view own = format->name();
        const bool ipu3 = own.starts_with("IPU3_");
        const bool packed = own.ends_with('P');
        const std::string_view stem = ipu3 ? own.substr(5) : own.substr(0, own.size() - (packed ? 1 : 0));
        const std::string_view suffix = ipu3 ? "_IPU3" : packed ? "_CSI2P" : "";
        if (format->colour_at(0, 0) != Channel::Raw && !descriptor(*format).companded && name.starts_with(stem) &&
            name.substr(stem.size()) == suffix) {
            return format;
        }
    }
    return name == "R10_CSI2P"   ? std::optional(&formats::Y10P)
           : name == "R12_CSI2P" ? std::optional(&formats::Y12P)
           : name == "RGB565_BE" ? std::optional(&formats::RGB565X)
                                 : std::nullopt;
}

} // namespace pixlayout::detail
