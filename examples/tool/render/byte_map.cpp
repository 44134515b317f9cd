#include <tool/render/byte_map.hpp>

#include <algorithm>

namespace tool {
namespace {

constexpr std::uint64_t max_mapped_bytes = 1 << 16;

/// `run` counts its bits from byte `offset`, and may reach into the bytes after it.
void add_run(MappedMemory& memory, std::uint32_t offset, Piece run) {
    while (run.bits != 0) {
        Piece piece = run;
        piece.bits = std::min(run.bits, 8 - run.bit);
        MappedByte& byte = memory[offset++];
        const auto is_lower = [&piece](const Piece& other) { return other.bit < piece.bit; };
        byte.insert(std::find_if(byte.begin(), byte.end(), is_lower), piece);
        run.bit = 0;
        run.sample_bit += piece.bits;
        run.bits -= piece.bits;
    }
}

/// Bytes from `offset` to the end of its row. A small tile counts as one row.
std::uint32_t rest_of_row(const pl::Layout& layout, std::uint32_t memory_plane, std::uint32_t offset) {
    std::uint32_t start = 0;
    std::uint32_t length = UINT32_MAX;
    std::uint32_t end = layout.memory_size(memory_plane);
    for (std::size_t i = 0; i < layout.plane_count(); ++i) {
        const pl::PlaneLayout plane = layout.plane(i);
        if (plane.memory_plane == memory_plane && plane.offset > offset) {
            end = std::min(end, plane.offset);
        } else if (plane.memory_plane == memory_plane && plane.offset >= start) {
            const pl::Tile tile = layout.format().tile(i);
            const std::uint32_t tile_size = std::uint32_t{tile.bytes} * tile.rows;
            start = plane.offset;
            length = tile_size == 0 ? plane.stride : tile_size <= 16 ? tile_size : tile.bytes;
        }
    }
    return std::min(length - (offset - start) % length, end - offset);
}

} // namespace

std::vector<MappedMemory> map_bytes(const pl::Layout& layout) {
    if (layout.total_size() > max_mapped_bytes) {
        throw bad_usage(std::string("map draws up to ")
                            .append(count_of(max_mapped_bytes, "byte"))
                            .append(", but this frame has ")
                            .append(std::to_string(layout.total_size()))
                            .append("; use a small size such as 8x4"));
    }
    std::vector<MappedMemory> map;
    for (std::size_t i = 0; i < layout.memory_plane_count(); ++i) {
        map.emplace_back(layout.memory_size(i));
    }
    for (const pl::Channel channel : layout.format().channels()) {
        const pl::Size shared = layout.format().subsampling(channel);
        for (std::uint32_t y = 0; y < layout.size().height; y += shared.height) {
            for (std::uint32_t x = 0; x < layout.size().width; x += shared.width) {
                const pl::Location at = layout.locate(channel, x, y).value();
                add_run(map[at.memory_plane], at.offset, {channel, x, y, at.bit, at.low_bits, at.bits});
                add_run(map[at.memory_plane], at.low_offset, {channel, x, y, at.low_bit, 0, at.low_bits});
            }
        }
    }
    return map;
}

std::vector<MapLine> lines_of(const pl::Layout& layout, std::uint32_t memory_plane, const MappedMemory& memory,
                              std::uint32_t longest) {
    std::vector<MapLine> lines;
    for (std::uint32_t offset = 0; offset < memory.size();) {
        const std::uint32_t length = std::min(rest_of_row(layout, memory_plane, offset), longest);
        const auto bytes = std::span(memory).subspan(offset, length);
        const bool padding =
            std::all_of(bytes.begin(), bytes.end(), [](const MappedByte& byte) { return byte.empty(); });
        if (padding && !lines.empty() && lines.back().bytes.empty()) {
            lines.back().length += length;
        } else {
            lines.push_back({offset, length, bytes.first(padding ? 0 : length)});
        }
        offset += length;
    }
    return lines;
}

} // namespace tool
