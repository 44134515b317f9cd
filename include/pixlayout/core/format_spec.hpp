// FormatSpec and its parts: how to describe a format. docs/declaring-a-format.md has examples.
#pragma once

#include <pixlayout/core/geometry.hpp>

#include <cstddef>
#include <cstdint>

namespace pixlayout {

/// The largest number of planes, or of memory planes, that a format can have.
inline constexpr std::size_t max_planes = 4;
/// The largest number of channels that a format can have.
inline constexpr std::size_t max_channels = 4;

/// Whether a format's planes share one buffer.
enum class Placement : std::uint8_t {
    Contiguous, ///< All planes lie in one memory plane, as in NV12.
    Separate,   ///< Each plane has its own memory plane, as in NV12M.
};

/// The order in which a plane's tiles are stored.
enum class TileOrder : std::uint8_t {
    /// Left to right, then top to bottom.
    Raster,
    /// Blocks of 2x2 tiles, in a Z and a flipped Z alternately, as in NV12MT. An odd last row of tiles is in raster
    /// order.
    Z,
};

/// The shape of a plane's tiles. A tile stores `rows` rows of `bytes` bytes each, one row after another.
struct Tile {
    /// Describes tiles that store the start of several rows together, as MT2110 does with its low bits. Each run of
    /// `rows` rows first stores the leading `lead_bytes` of all those rows, taking `unit_bits` from each row in turn.
    /// The rest of each row follows.
    struct Partition {
        std::uint8_t rows = 0;       ///< Rows in one partition. 0 means that the tile has no partitions.
        std::uint8_t lead_bytes = 0; ///< Bytes at the start of each row that are stored together.
        std::uint8_t unit_bits = 0;  ///< Bits taken from one row before moving to the next.

        /// Two partitions are equal if all their members are.
        friend constexpr bool operator==(const Partition&, const Partition&) = default;
    };

    std::uint16_t bytes = 0;             ///< The width of a tile in bytes. 0 means that the plane is not tiled.
    std::uint16_t rows = 0;              ///< The height of a tile in rows of its plane.
    TileOrder order = TileOrder::Raster; ///< The order of the tiles in memory.
    Partition partition = {0, 0, 0};     ///< How rows are split within a tile. Most formats have no partitions.

    /// Two tile shapes are equal if all their members are.
    friend constexpr bool operator==(const Tile&, const Tile&) = default;
};

/// The description from which a `Format` is declared. For example, this is NV12:
///
///     {.planes = {"Y", "Cb Cr"}, .chroma = {2, 2}}
struct FormatSpec {
    /// Each plane's pixel group, which is the shortest run of bytes that repeats along a row.
    ///
    ///     "Y0 Cr0 Y1 Cb0"      spaces separate words, in memory order; a number is a pixel's column in the group
    ///     "R:5|G:6|B:5"        bars separate the fields of a little-endian word, most significant first
    ///     "Y[15:8] Y[7:0]"     a sample may be given as two ranges of its bits
    ///     "0:4|Raw5..0:10"     Raw5..0 is six fields, Raw5 to Raw0; 0 is bits that must be zero, x is padding
    ///
    /// A field without a width has 8 bits.
    const char* planes[max_planes] = {};
    /// How many pixels share one Cb and one Cr sample: {2, 2} for 4:2:0. Each number is from 1 to 4.
    Size chroma = {1, 1};
    /// Whether the planes share one memory plane or have one each.
    Placement placement = Placement::Contiguous;
    /// Whether luma and chroma rows alternate, as in M420: the luma rows that share chroma come first, then their
    /// chroma row.
    bool line_interleaved = false;
    /// The tiles of each plane. A plane that is left out has the tiles of the plane before it.
    Tile tiles[max_planes] = {{}, {}, {}, {}}; // with a plain {}, GCC 12 does not let the member be left out
    /// The colours of the top left 2x2 `Raw` samples, row by row, such as "BGGR". Null if there is no known mosaic.
    const char* mosaic = nullptr;
    /// Whether the samples are codes, such as A-law's, that are not proportional to the light. `convert` refuses to
    /// change the depth of such samples.
    bool companded = false;
};

} // namespace pixlayout
