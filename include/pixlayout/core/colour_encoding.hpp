// ColourEncoding: how the samples of a YUV or grey frame relate to red, green and blue.
#pragma once

#include <pixlayout/core/detail/require_cpp20.hpp>

#include <cstdint>

namespace pixlayout {

/// The standard that says how much red, green and blue each add to luma.
enum class ColourMatrix : std::uint8_t {
    Bt601,     ///< ITU-R BT.601, for standard-definition video, JPEG and most webcams: 0.299 red and 0.114 blue.
    Bt709,     ///< ITU-R BT.709, for high-definition video: 0.2126 red and 0.0722 blue.
    Bt2020,    ///< ITU-R BT.2020 with non-constant luminance, for UHD video: 0.2627 red and 0.0593 blue.
    Smpte240m, ///< SMPTE 240M, for early high-definition video: 0.212 red and 0.087 blue.
};

/// The codes that a YUV or grey frame uses from black to white.
enum class ColourRange : std::uint8_t {
    Limited, ///< At 8 bits, luma runs from 16 to 235 and chroma from 16 to 240. Each further bit doubles those numbers.
    Full,    ///< Luma and chroma use every code: 0 to 255 at 8 bits, and 0 to 1023 at 10 bits.
};

/// What `convert` has to know to go between YUV or grey and RGB. It describes the YUV or grey side; RGB is always full
/// range. A format does not say which encoding a frame has. `v4l2::encoding_of` gives the one that a driver reported.
///
/// There is no default, because a wrong guess gives wrong colours. `convert` fails if it needs a member that was not
/// set.
struct ColourEncoding {
    ColourMatrix matrix = ColourMatrix{UINT8_MAX}; ///< How much red, green and blue each add to luma.
    ColourRange range = ColourRange{UINT8_MAX};    ///< The codes of black and white.

    /// Two encodings are equal if their matrices and ranges are.
    friend constexpr bool operator==(const ColourEncoding&, const ColourEncoding&) = default;
};

} // namespace pixlayout
