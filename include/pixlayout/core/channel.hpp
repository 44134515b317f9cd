// What a sample can measure.
#pragma once

#include <pixlayout/core/detail/require_cpp20.hpp>

#include <cstddef>
#include <cstdint>
#include <string_view>

namespace pixlayout {

/// A kind of sample. A pixel lists its channels in the order of this enumeration, whatever their order in memory.
enum class Channel : std::uint8_t {
    Y,          ///< Luma, or the only channel of a grey format.
    Cb,         ///< Blue-difference chroma, also called U.
    Cr,         ///< Red-difference chroma, also called V.
    R,          ///< Red.
    G,          ///< Green.
    B,          ///< Blue.
    A,          ///< Alpha.
    H,          ///< Hue, in HSV formats.
    S,          ///< Saturation, in HSV formats.
    V,          ///< Value, in HSV formats. The V of YUV is `Cr`.
    Raw,        ///< A Bayer sensor's sample. `colour_at` says which colour it measures.
    Depth,      ///< Distance from the camera.
    Confidence, ///< How reliable a depth sample is.
    Left,       ///< Luma of the left picture of a stereo pair.
    Right,      ///< Luma of the right picture of a stereo pair.
    Index,      ///< An index into a palette that is stored outside the frame.
};

namespace detail {

inline constexpr std::size_t channel_kinds = 16;
inline constexpr const char* channel_names[channel_kinds] = {
    "Y", "Cb", "Cr", "R", "G", "B", "A", "H", "S", "V", "Raw", "Depth", "Confidence", "Left", "Right", "Index"};

} // namespace detail

/// Returns a channel's name, such as "Cb".
constexpr std::string_view name(Channel channel) {
    const auto index = static_cast<std::size_t>(channel);
    return index < detail::channel_kinds ? detail::channel_names[index] : "?";
}

} // namespace pixlayout
