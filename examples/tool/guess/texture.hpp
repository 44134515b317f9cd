// Judges a format by the samples of its first plane. In the right format, each sample is most like its neighbour, so
// the differences between neighbours take the fewest bits to write down.
#pragma once

#include <tool/frames/stray_bits.hpp>
#include <tool/guess/grid.hpp>

namespace tool {

// A texture is measured on short strips from all over the plane. Each strip has two rows, so that it holds whole Bayer
// cells, and its length holds whole pixel groups of every common format.
inline constexpr std::uint32_t strip_bytes = 120;
inline constexpr std::uint32_t strip_row_pairs = 64;

/// How well a format explains the bytes of a grid.
struct Texture {
    double bits = 0;                    ///< the bits that it takes to write a byte, given the bytes before it
    double objection = 0;               ///< the objection to anything unusual in the samples' values
    std::optional<WordFix> fix = {};    ///< the fix that the samples need. Empty if every fix leaves stray bits
    const pl::Format* format = nullptr; ///< the format asked about, or its Bayer twin whose greens match
};

/// Measures strips of the grid's rows, read as the first plane of `format`.
Texture texture_of(const pl::Format& format, const Grid& grid, std::span<const std::uint8_t> head);

} // namespace tool
