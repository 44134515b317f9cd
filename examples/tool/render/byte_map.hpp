// Layout::locate turned round: for each byte, the samples that it holds.
#pragma once

#include <tool/cli/outcome.hpp>

#include <pixlayout/core/layout.hpp>

namespace tool {

/// The bits of one sample that lie in one byte.
struct Piece {
    pl::Channel channel;
    std::uint32_t x; ///< of the first pixel that has the sample
    std::uint32_t y;
    std::uint32_t bit;        ///< the lowest, in the byte
    std::uint32_t sample_bit; ///< the lowest, in the sample
    std::uint32_t bits;
};

/// Most significant piece first. Empty for padding.
using MappedByte = std::vector<Piece>;
using MappedMemory = std::vector<MappedByte>;

/// A row of a plane or of a tile, or a part of a long one.
struct MapLine {
    std::uint32_t offset;
    std::uint32_t length;
    std::span<const MappedByte> bytes; ///< empty if all are padding; such lines are merged
};

/// One entry per memory plane. Refuses a frame too large to draw.
std::vector<MappedMemory> map_bytes(const pl::Layout& layout);

/// No line that holds samples has more than `longest` bytes.
std::vector<MapLine> lines_of(const pl::Layout& layout, std::uint32_t memory_plane, const MappedMemory& memory,
                              std::uint32_t longest);

} // namespace tool
