// Comparing what the library reads with what another implementation reads.
#pragma once

#include "support/catch.hpp"
#include "support/image.hpp"

#include <sstream>
#include <string>

namespace peers {

using View = pl::AnyView<const std::uint8_t>;

/// Even, odd on either axis, smaller than any group or tile, and several of the largest tiles.
inline constexpr pl::Size sizes[] = {{64, 32}, {65, 33}, {66, 7}, {7, 66}, {1, 1}, {322, 290}};

inline std::string describe(const pl::Layout& layout) {
    std::ostringstream text;
    text << layout.format().name() << ' ' << layout.size().width << 'x' << layout.size().height << ", stride "
         << layout.plane(0).stride;
    return text.str();
}

/// Compares a channel with `theirs(x, y)` at every pixel, in as many high bits as the peer keeps.
/// Describes the first that differs, or says "none".
template <class Theirs>
std::string first_difference(const View& view, pl::Channel channel, Theirs theirs, unsigned bits = 32) {
    const unsigned depth = view.format().bit_depth(channel);
    for (std::uint32_t y = 0; y < view.height(); ++y) {
        for (std::uint32_t x = 0; x < view.width(); ++x) {
            const std::uint32_t ours = view.get(channel, x, y) >> (depth > bits ? depth - bits : 0);
            if (const std::uint32_t other = theirs(x, y); ours != other) {
                std::ostringstream text;
                text << name(channel) << " at " << x << ", " << y << " is " << ours << ", but " << other << " to them";
                return text.str();
            }
        }
    }
    return "none";
}

/// Of R, G and B, the position of the colour that a Bayer pixel measures. Demosaicing leaves that one as it is.
inline std::size_t own_colour(const pl::Format& format, std::uint32_t x, std::uint32_t y) {
    const pl::Channel colour = format.colour_at(x, y);
    return colour == pl::Channel::R ? 0 : colour == pl::Channel::G ? 1 : 2;
}

} // namespace peers
