// The words in which a format is declared. docs/architecture.md has examples.
#pragma once

#include <pixlayout/core/geometry.hpp>

#include <cstddef>
#include <cstdint>

namespace pixlayout {

inline constexpr std::size_t max_planes = 4;
inline constexpr std::size_t max_channels = 4;

enum class Placement : std::uint8_t {
    Contiguous, ///< all planes share one memory plane
    Separate,   ///< each plane has a memory plane of its own
};

enum class TileOrder : std::uint8_t {
    Raster, ///< left to right, then top to bottom
    Z,      ///< 2x2 tiles at a time, as a Z and a flipped Z in turn; an odd last row of tiles is raster
};

/// A plane's tiles. Each holds `rows` rows of `bytes` bytes, one after another.
struct Tile {
    /// Within a tile, each run of `rows` rows may store the first `lead_bytes` of all of them
    /// together, taking `unit_bits` from each row in turn, and only then the rest of each row.
    struct Partition {
        std::uint8_t rows = 0; ///< 0: no partitions
        std::uint8_t lead_bytes = 0;
        std::uint8_t unit_bits = 0;

        friend constexpr bool operator==(const Partition&, const Partition&) = default;
    };

    std::uint16_t bytes = 0; ///< 0: not tiled
    std::uint16_t rows = 0;
    TileOrder order = TileOrder::Raster;
    Partition partition = {0, 0, 0};

    friend constexpr bool operator==(const Tile&, const Tile&) = default;
};

struct FormatSpec {
    /// Each plane's packing: the shortest group of pixels that repeats along a row.
    ///
    ///     "Y0 Cr0 Y1 Cb0"      spaces part words, in memory order; a number is a pixel's column in the group
    ///     "R:5|G:6|B:5"        bars part the fields of a little-endian word, most significant first
    ///     "Y[15:8] Y[7:0]"     a sample may be given as two ranges of its bits
    ///     "0:4|Raw5..0:10"     a run of like fields; 0 is bits that must be zero, x is padding
    ///
    /// A field without a width has 8 bits.
    const char* planes[max_planes] = {};
    /// How many pixels share one Cb and one Cr sample.
    Size chroma = {1, 1};
    Placement placement = Placement::Contiguous;
    /// The planes take turns: the luma rows that share chroma, then their chroma row.
    bool line_interleaved = false;
    /// Per plane. A plane left out has the tiles of the one before.
    Tile tiles[max_planes] = {{}, {}, {}, {}}; // with a plain {}, GCC 12 does not let the member be left out
    /// The colours of the top left 2x2 Raw samples, such as "BGGR".
    const char* mosaic = nullptr;
    /// The samples are codes, such as A-law's, and not proportional to the light. So they cannot change depth.
    bool companded = false;
};

} // namespace pixlayout
