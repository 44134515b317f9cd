// Runs a job whose two planes have the same packing, so that only the arrangement of their bytes may differ.
#pragma once

#include <pixlayout/algorithms/detail/engine/port.hpp>
#include <pixlayout/algorithms/detail/kernels/bytes.hpp>

namespace pixlayout::detail {

/// A template, so that only a file that copies compiles the kernel.
template <class Kernel = BytesKernel>
void copy_rows(const Port& in, const Port& out, const PlanePart& from, const PlanePart& to, Isa isa) {
    const BytesFunction copy = Compiled<BytesFunction>::at<Kernel>(isa, copy_plainly);
    RowCursor source = in.cursor(from);
    RowCursor target = out.cursor(to);
    const std::size_t count = from.bytes.size();
    if (in.gapless() && out.gapless()) {
        copy_long_run(source.get(), target.get(), count * from.count, isa);
        return;
    }
    for (std::size_t rows = from.count; rows != 0; --rows, target.advance()) {
        const std::uint8_t* const row = source.get();
        const auto to_next_row = static_cast<std::uintptr_t>(source.advance());
        copy(row, target.get(), count, count <= 2 * usual_lead ? to_next_row : usual_lead);
    }
}

/// Between whole tiles of one shape, a tile's rows lie together, and so do the tiles of a whole band.
/// Returns how many rows it took.
inline std::size_t copy_like_tiles(const Port& in, const Port& out, const PlanePart& from, const PlanePart& to) {
    const Tile& tile = in.plane.tile();
    const auto starts_a_tile = [&tile](const PlanePart& part) {
        return part.step == 1 && part.first % tile.rows == 0 && part.bytes.begin % tile.bytes == 0;
    };
    if (tile != out.plane.tile() || tile.order != TileOrder::Raster || !starts_a_tile(from) || !starts_a_tile(to) ||
        from.bytes.size() % tile.bytes != 0) {
        return 0;
    }
    const std::size_t count = from.count - from.count % larger<std::size_t>(tile.partition.rows, 1);
    const std::size_t band_bytes = from.bytes.size() * tile.rows;
    for (std::size_t row = 0; row < count; row += tile.rows) {
        const std::uint8_t* const source = in.plane.at(from.first + row, from.bytes.begin);
        std::uint8_t* const target = out.plane.at(to.first + row, to.bytes.begin);
        const bool whole = count - row >= tile.rows;
        for (std::size_t at = 0; at < band_bytes; at += whole ? band_bytes : std::size_t{tile.bytes} * tile.rows) {
            std::memcpy(target + at, source + at, whole ? band_bytes : (count - row) * tile.bytes);
        }
    }
    return count;
}

inline void copy_tiles(const Port& in, const Port& out, const PlanePart& from, const PlanePart& to) {
    alignas(cache_line) std::uint8_t stage[stage_bytes];
    constexpr std::size_t stride = stage_bytes / batch_rows;
    // Whole groups, for partitions, and as many as end where tiles do.
    const std::size_t group_bytes = in.plane.format->packing.bytes;
    const std::size_t chunk =
        in.linear() || out.linear() ? SIZE_MAX / 2 : std::bit_floor(stride / group_bytes) * group_bytes;
    for (std::size_t row = in.plane.tiled() ? copy_like_tiles(in, out, from, to) : 0; row < from.count;
         row += batch_rows) {
        for (std::size_t at = 0; at < from.bytes.size(); at += chunk) {
            const auto some = [&](const PlanePart& all) {
                return PlanePart{all.first + row * all.step,
                                 all.step,
                                 smaller(all.count - row, batch_rows),
                                 {all.bytes.begin + at, all.bytes.begin + smaller(at + chunk, all.bytes.size())}};
            };
            if (in.linear()) {
                out.mover(out.plane, some(to), in.straight(some(from)));
            } else if (out.linear()) {
                in.mover(in.plane, some(from), out.straight(some(to)));
            } else {
                in.mover(in.plane, some(from), {stage, stride});
                out.mover(out.plane, some(to), {stage, stride});
            }
        }
    }
}

} // namespace pixlayout::detail
