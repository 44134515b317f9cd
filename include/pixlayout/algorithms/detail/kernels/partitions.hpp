// From partitioned tiles, whose low bits lie apart, to straight rows of 16-bit words.
#pragma once

#include <pixlayout/algorithms/detail/kernels/tiles.hpp>

namespace pixlayout::detail {

/// The partitions that widen_partitions knows: sixteen 10-bit samples to a row, their low bits leading.
constexpr bool is_widenable(const Tile& tile) {
    const Tile::Partition& partition = tile.partition;
    return PIXLAYOUT_DETAIL_VECTORS != 0 && tile.bytes == 20 && tile.order == TileOrder::Raster &&
           partition.rows == 4 && partition.lead_bytes == 4 && (partition.unit_bits == 2 || partition.unit_bits == 32);
}

#if PIXLAYOUT_DETAIL_VECTORS
/// One row of a tile. Pairing a sample's byte of low bits with its high byte makes a word; a
/// multiplication then shifts each word's two bits to the top of the low byte.
template <bool ByColumn>
PIXLAYOUT_DETAIL_INLINE void widen_row(const std::uint8_t* partition, std::size_t turn, std::uint8_t* to) {
    using Bytes = Vector<std::uint8_t, 16>;
    using Words = Vector<std::uint16_t, 16>;
    Bytes low;
    Bytes high;
    Words factors = {64, 16, 4, 1, 64, 16, 4, 1};
    load(high, partition + 16 + 16 * turn);
    if constexpr (ByColumn) {
        load(low, partition);
        const auto factor = static_cast<std::uint16_t>(64 >> 2 * turn);
        factors = Words{} + factor;
    } else {
        load(low, partition + 4 * turn);
        for (int doubling = 0; doubling < 2; ++doubling) {
            Bytes twin = low;
            zip(low, twin);
        }
    }
    zip(low, high);
    store(to, (Words(low) & 0xff00) | (Words(low) * factors & 0xc0));
    store(to + 16, (Words(high) & 0xff00) | (Words(high) * factors & 0xc0));
}
#endif

/// Writes `count` rows from `row` on, `row_step` apart, with each sample in the high bits of a word.
template <bool ByColumn>
void widen_partitions([[maybe_unused]] ByteRows<const std::uint8_t> plane, [[maybe_unused]] std::size_t row,
                      [[maybe_unused]] std::size_t row_step, [[maybe_unused]] std::size_t count,
                      [[maybe_unused]] Interval tiles, [[maybe_unused]] StraightRows<std::uint8_t> rows) {
#if PIXLAYOUT_DETAIL_VECTORS
    const std::size_t step = std::size_t{20} * plane.tile().rows;
    for (std::size_t index = 0; index < count;) {
        const std::size_t turn = (row + index * row_step) % 4;
        const bool whole = turn == 0 && row_step == 1 && index + 4 <= count;
        const std::uint8_t* const base =
            plane.memory.data + row_base(plane.format->arrangement, plane.memory.grid, row + index * row_step);
        for (std::size_t tile = tiles.begin; tile < tiles.end; ++tile) {
            const std::size_t byte = 32 * (tile - tiles.begin);
            if (whole) {
                PIXLAYOUT_DETAIL_UNROLL
                for (std::size_t i = 0; i < 4; ++i) {
                    widen_row<ByColumn>(base + tile * step, i, rows.at(index + i, byte));
                }
            } else {
                widen_row<ByColumn>(base + tile * step, turn, rows.at(index, byte));
            }
        }
        index += whole ? 4 : 1;
    }
#endif
}

} // namespace pixlayout::detail
