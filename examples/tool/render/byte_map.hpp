// The inverse of Layout::locate: finds the samples that each byte holds.
#pragma once

#include <tool/cli/outcome.hpp>

#include <pixlayout/core/layout.hpp>

namespace tool {

/// The bits of one sample that lie in one byte.
struct Piece {
    pl::Channel channel;
    std::uint32_t x; ///< the first pixel that uses the sample
    std::uint32_t y;
    std::uint32_t bit;        ///< the piece's lowest bit within the byte
    std::uint32_t sample_bit; ///< the piece's lowest bit within the sample
    std::uint32_t bits;
};

/// The pieces in one byte, most significant first. A byte of padding has none.
using MappedByte = std::vector<Piece>;
using MappedMemory = std::vector<MappedByte>;

/// A row of a plane or of a tile, or a part of a long one.
struct MapLine {
    std::uint32_t offset;
    std::uint32_t length;
    std::span<const MappedByte> bytes; ///< empty if all are padding; such lines are merged
};

/// Returns the bytes of each memory plane. Throws a Failure if the frame is too large to draw.
std::vector<MappedMemory> map_bytes(const pl::Layout& layout);

/// Cuts a memory plane into lines for drawing. A line that holds samples has at most `longest` bytes.
std::vector<MapLine> lines_of(const pl::Layout& layout, std::uint32_t memory_plane, const MappedMemory& memory,
                              std::uint32_t longest);

} // namespace tool
