// The catalogue: lists the built-in formats and looks them up.
#pragma once

#include <pixlayout/core/detail/format/catalogue.hpp>
#include <pixlayout/formats/bayer.hpp>
#include <pixlayout/formats/depth.hpp>
#include <pixlayout/formats/grey.hpp>
#include <pixlayout/formats/hsv.hpp>
#include <pixlayout/formats/packed_yuv.hpp>
#include <pixlayout/formats/palette.hpp>
#include <pixlayout/formats/planar_yuv.hpp>
#include <pixlayout/formats/rgb.hpp>
#include <pixlayout/formats/semi_planar_yuv.hpp>
#include <pixlayout/formats/tiled_yuv.hpp>

#include <span>
#include <string_view>

namespace pixlayout {

/// Returns a span of pointers to all built-in formats, family by family. They are the V4L2 picture formats that have a
/// documented pixel layout.
constexpr std::span<const Format* const> all_formats() {
    using namespace detail;
    return joined<planar_yuv_family, semi_planar_yuv_family, packed_yuv_family, tiled_yuv_family, rgb_family,
                  grey_family, bayer_family, hsv_family, depth_family, palette_family>;
}

/// Returns the built-in format with this fourcc. Returns null for a compressed, undocumented or unknown fourcc. Leave
/// the template argument out: it only saves compile time.
template <class Unused = void>
constexpr const Format* find_format(std::uint32_t code) {
    return detail::format_index<all_formats, std::uint32_t, Unused>.find(code);
}

/// Returns the built-in format with exactly this name, such as "NV12M", or null if there is none. Leave the template
/// argument out: it only saves compile time.
template <class Unused = void>
constexpr const Format* find_format(std::string_view name) {
    return detail::format_index<all_formats, std::string_view, Unused>.find(name);
}

/// Returns the format that has the same planes as `format`, in one memory plane or in separate ones. For example, NV12
/// with `Placement::Separate` gives NV12M. Returns `format` itself if it already has that placement, as a format with
/// one plane always does. Returns null if V4L2 has no such format.
constexpr const Format* with_placement(const Format& format, Placement placement) {
    detail::Descriptor wanted = detail::descriptor(format);
    detail::place_planes(wanted, placement);
    if (wanted == detail::descriptor(format)) {
        return &detail::original(format);
    }
    for (const Format* other : all_formats()) {
        if (wanted == detail::descriptor(*other)) {
            return other;
        }
    }
    return nullptr;
}

} // namespace pixlayout
