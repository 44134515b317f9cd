// What a sample can measure.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

namespace pixlayout {

/// A pixel lists its channels in this order, whatever their order in memory.
enum class Channel : std::uint8_t {
    Y,
    Cb,
    Cr,
    R,
    G,
    B,
    A,
    H,
    S,
    V,
    Raw, ///< a sensor sample under a colour filter
    Depth,
    Confidence, ///< of a depth sample
    Left,       ///< luma of a stereo pair
    Right,
    Index, ///< into a palette that lies outside the frame
};

namespace detail {

inline constexpr std::size_t channel_kinds = 16;
inline constexpr const char* channel_names[channel_kinds] = {
    "Y", "Cb", "Cr", "R", "G", "B", "A", "H", "S", "V", "Raw", "Depth", "Confidence", "Left", "Right", "Index"};

} // namespace detail

constexpr std::string_view name(Channel channel) {
    const auto index = static_cast<std::size_t>(channel);
    return index < detail::channel_kinds ? detail::channel_names[index] : "?";
}

} // namespace pixlayout
