// Between partitioned tiles, whose low bits lie apart, and straight rows.
#pragma once

#include <pixlayout/algorithms/detail/kernels/tiles.hpp>

namespace pixlayout::detail {

/// The partitions that these kernels know: sixteen 10-bit samples to a row, their low bits leading.
constexpr bool has_known_partitions(const Tile& tile) {
    const Tile::Partition& partition = tile.partition;
    return has_vectors && tile.bytes == 20 && tile.order == TileOrder::Raster && partition.rows == 4 &&
           partition.lead_bytes == 4 && (partition.unit_bits == 2 || partition.unit_bits == 32);
}

/// The straight rows have the format's own packing.
template <bool ByColumn, bool Reads>
void move_partitions(const ByteRows<std::uint8_t>& plane, const PlanePart& part, StraightRows rows);

/// The straight rows have each sample in the high bits of a word, and may end within a tile. It takes half the time of
/// moving, then unpacking.
template <bool ByColumn>
void widen_partitions(const ByteRows<std::uint8_t>& plane, const PlanePart& part, StraightRows rows,
                      std::size_t row_bytes);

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

/// As a matrix of 4x4.
PIXLAYOUT_DETAIL_INLINE void transpose_bytes(Vector<std::uint8_t, 16>& bytes) {
    using Halves = Vector<std::uint64_t, 16>;
    for (int round = 0; round < 2; ++round) {
        auto high = Vector<std::uint8_t, 16>(Halves{Halves(bytes)[1], 0});
        zip(bytes, high);
    }
}

/// The low bits of four rows: a byte for each column becomes four bytes for each row, or the other way round.
template <bool ToRows>
PIXLAYOUT_DETAIL_INLINE void turn_low_bits(Vector<std::uint8_t, 16>& bytes) {
    using Squares = Vector<std::uint32_t, 16>; // of 4x4 pairs of bits
    if constexpr (!ToRows) {
        transpose_bytes(bytes);
    }
    auto squares = Squares(bytes);
    Squares swapped = (squares ^ squares >> 6) & 0x00cc00cc;
    squares ^= swapped ^ swapped << 6;
    swapped = (squares ^ squares >> 12) & 0x0000f0f0;
    squares ^= swapped ^ swapped << 12;
    bytes = Vector<std::uint8_t, 16>(squares);
    if constexpr (ToRows) {
        transpose_bytes(bytes);
    }
}

/// Calls `visit(partition, its first row to take, how many, the index of that row, the tile's index)` all over a part
/// of whole tiles.
template <class Visit>
PIXLAYOUT_DETAIL_INLINE void for_each_partition(ByteRows<std::uint8_t> plane, PlanePart part, Visit visit) {
    const std::size_t step = std::size_t{20} * plane.tile().rows;
    const std::size_t tiles = part.bytes.size() / 20;
    for (std::size_t index = 0; index < part.count;) {
        const std::size_t row = part.first + index * part.step;
        const bool whole = row % 4 == 0 && part.step == 1 && index + 4 <= part.count;
        std::uint8_t* const first = plane.memory.data + row_base(plane.format->arrangement, plane.memory.grid, row) +
                                    part.bytes.begin / 20 * step;
        for (std::size_t tile = 0; tile < tiles; ++tile) {
            if (whole) {
                visit(first + tile * step, 0, std::integral_constant<std::size_t, 4>{}, index, tile);
            } else {
                visit(first + tile * step, row % 4, std::integral_constant<std::size_t, 1>{}, index, tile);
            }
        }
        index += whole ? 4 : 1;
    }
}

template <bool ByColumn, bool Reads>
void move_partitions(const ByteRows<std::uint8_t>& plane, const PlanePart& part, StraightRows rows) {
    for_each_partition(
        plane, part,
        [rows](std::uint8_t* partition, std::size_t turn, auto count, std::size_t index, std::size_t tile) {
            Vector<std::uint8_t, 16> turned;
            if constexpr (ByColumn) {
                load(turned, partition);
                turn_low_bits<true>(turned);
            }
            std::uint8_t* const low = ByColumn ? reinterpret_cast<std::uint8_t*>(&turned) : partition;
            PIXLAYOUT_DETAIL_UNROLL
            for (std::size_t i = 0; i < count.value; ++i) {
                move_bytes<Reads>(low + 4 * (turn + i), rows.at(index + i, 20 * tile), 4);
                move_bytes<Reads>(partition + 16 + 16 * (turn + i), rows.at(index + i, 20 * tile + 4), 16);
            }
            if constexpr (ByColumn && !Reads) {
                turn_low_bits<false>(turned);
                store(partition, turned);
            }
        });
}

template <bool ByColumn>
void widen_partitions(const ByteRows<std::uint8_t>& plane, const PlanePart& part, StraightRows rows,
                      std::size_t row_bytes) {
    const std::size_t tiles = row_bytes / 32;
    const Interval whole{part.bytes.begin, part.bytes.begin + 20 * tiles};
    for_each_partition(
        plane, {part.first, part.step, part.count, whole},
        [rows](const std::uint8_t* partition, std::size_t turn, auto count, std::size_t index, std::size_t tile) {
            PIXLAYOUT_DETAIL_UNROLL
            for (std::size_t i = 0; i < count.value; ++i) {
                widen_row<ByColumn>(partition, turn + i, rows.at(index + i, 32 * tile));
            }
        });
    for_each_partition(
        plane, {part.first, part.step, part.count, {whole.end, part.bytes.end}},
        [=](const std::uint8_t* partition, std::size_t turn, auto count, std::size_t index, std::size_t /*tile*/) {
            for (std::size_t i = 0; i < count.value; ++i) {
                std::uint8_t words[32];
                widen_row<ByColumn>(partition, turn + i, words);
                std::memcpy(rows.at(index + i, 32 * tiles), words, row_bytes % 32);
            }
        });
}
#endif

} // namespace pixlayout::detail
