// The catalogue: every format, listed and looked up.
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

/// Every built-in format, family by family.
constexpr std::span<const Format* const> all_formats() {
    using namespace detail;
    return joined<planar_yuv_family, semi_planar_yuv_family, packed_yuv_family, tiled_yuv_family, rgb_family,
                  grey_family, bayer_family, hsv_family, depth_family, palette_family>;
}

/// Null if no built-in format with a pixel layout has this code.
template <class Unused = void>
constexpr const Format* find_format(std::uint32_t code) {
    return detail::format_index<all_formats, std::uint32_t, Unused>.find(code);
}

/// By exact name, such as "NV12M". Null if unknown.
template <class Unused = void>
constexpr const Format* find_format(std::string_view name) {
    return detail::format_index<all_formats, std::string_view, Unused>.find(name);
}

/// The format with the same bytes in that placement: NV12 for NV12M, and back. It is `format` itself if that has
/// the placement, as a format of one plane has both. Null if V4L2 has none.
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
