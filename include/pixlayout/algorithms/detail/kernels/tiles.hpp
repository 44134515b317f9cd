// Between tiles and straight rows.
#pragma once

#include <pixlayout/algorithms/detail/byte_rows.hpp>
#include <pixlayout/algorithms/detail/kernels/simd.hpp>

namespace pixlayout::detail {

/// Rows are moved this many at a time: enough for long reads in a tile, and few enough streams to write.
inline constexpr std::size_t batch_rows = 16;

/// Straight rows: the other side of a move to or from tiles.
struct StraightRows {
    std::uint8_t* first = nullptr;
    std::ptrdiff_t stride = 0;

    [[nodiscard]] std::uint8_t* at(std::size_t row, std::size_t byte) const {
        return first + static_cast<std::ptrdiff_t>(row) * stride + byte;
    }
};

/// A mover `Reads` a plane into straight rows, or else writes it from them.
template <bool Reads>
PIXLAYOUT_DETAIL_INLINE void move_bytes(std::uint8_t* tiled, std::uint8_t* straight, std::size_t count) {
    if constexpr (Reads) {
        std::memcpy(straight, tiled, count);
    } else {
        std::memcpy(tiled, straight, count);
    }
}

/// Moves four rows of as many tiles as make up `span` bytes of a straight row. `step` is a tile's size.
template <std::size_t TileBytes>
struct TileQuad {
    static constexpr bool transposes = has_vectors && (TileBytes == 4 || TileBytes == 8);
    static constexpr std::size_t span = transposes ? 16 : TileBytes;
    /// One long move beats two exact ones. The next tile, or the next row of a tile, replaces what went too far.
    static constexpr std::size_t reach = std::bit_ceil(span);

    template <bool Reads>
    PIXLAYOUT_DETAIL_INLINE static void move(std::uint8_t* tile, std::size_t step, StraightRows rows) {
        if constexpr (transposes) {
            // A vector holds `n` rows of a tile, or a row of `n` tiles; a transposition goes either way.
            constexpr std::size_t n = 16 / TileBytes;
            Vector<std::conditional_t<n == 4, std::uint32_t, std::uint64_t>, 16> block[4];
            const auto in_tile = [tile, step](std::size_t i) { return tile + i % n * step + i / n * 16; };
            PIXLAYOUT_DETAIL_UNROLL
            for (std::size_t i = 0; i < 4; ++i) {
                load(block[i], Reads ? in_tile(i) : rows.at(i, 0));
            }
            if constexpr (n == 4) {
                zip(block[0], block[2]);
                zip(block[1], block[3]);
                std::swap(block[1], block[2]);
                zip(block[0], block[2]);
                zip(block[1], block[3]);
                std::swap(block[1], block[2]);
            } else {
                zip(block[0], block[1]);
                zip(block[2], block[3]);
            }
            PIXLAYOUT_DETAIL_UNROLL
            for (std::size_t i = 0; i < 4; ++i) {
                if constexpr (Reads) {
                    store(rows.at(i, 0), block[i]);
                } else {
                    store(in_tile(i), block[i]);
                }
            }
        } else {
            PIXLAYOUT_DETAIL_UNROLL
            for (std::size_t i = 0; i < 4; ++i) {
                move_bytes<Reads>(tile + i * TileBytes, rows.at(i, 0), Reads || i < 3 ? reach : span);
            }
        }
    }
};

/// Moves `count` rows, a multiple of four within one band, of the whole tiles in `bytes`.
/// Returns the bytes that it took.
template <std::size_t TileBytes, bool Reads>
Interval move_whole_tiles(ByteRows<std::uint8_t> plane, std::size_t row, std::size_t count, Interval bytes,
                          StraightRows rows) {
    using Quad = TileQuad<TileBytes>;
    const std::size_t begin = (bytes.begin + TileBytes - 1) / TileBytes * TileBytes;
    constexpr std::size_t reach = Quad::reach;
    if (begin + reach > bytes.end || (Quad::transposes && plane.tile().order != TileOrder::Raster)) {
        return {};
    }
    const std::size_t end = begin + (bytes.end - begin - reach) / Quad::span * Quad::span + Quad::span;
    const std::size_t step = TileBytes * plane.tile().rows;
    const bool raster = plane.tile().order == TileOrder::Raster;
    std::uint8_t* const first = plane.at(row, begin);
    if (raster && count == 4) { // one quad a tile: an inner loop would cost as much as the move
        StraightRows quad{rows.at(0, begin - bytes.begin), rows.stride};
        for (std::size_t offset = 0, last = (end - begin) / TileBytes * step; offset != last;
             offset += Quad::span / TileBytes * step, quad.first += Quad::span) {
            Quad::template move<Reads>(first + offset, step, quad);
        }
        return {begin, end};
    }
    for (std::size_t byte = begin, offset = 0; byte < end;
         byte += Quad::span, offset += Quad::span / TileBytes * step) {
        std::uint8_t* const tile = raster ? first + offset : plane.at(row, byte);
        for (std::size_t i = 0; i < count; i += 4) {
            Quad::template move<Reads>(tile + i * TileBytes, step,
                                       StraightRows{rows.at(i, byte - bytes.begin), rows.stride});
        }
    }
    return {begin, end};
}

/// Some bytes of `count` rows of a plane, `step` apart from `first` on.
struct PlanePart {
    std::size_t first = 0;
    std::size_t step = 1;
    std::size_t count = 0;
    Interval bytes;
};

using Mover = void (*)(const ByteRows<std::uint8_t>& plane, const PlanePart& part, StraightRows rows);

/// Piece by piece: for planes without tiles, and for tiles that no kernel knows.
template <bool Reads>
PIXLAYOUT_DETAIL_NOINLINE void move_pieces(const ByteRows<std::uint8_t>& plane, const PlanePart& part,
                                           StraightRows rows) {
    for (std::size_t index = 0; index < part.count && part.bytes.size() != 0; ++index) {
        plane.for_each_piece(part.first + index * part.step, part.bytes,
                             [&](std::uint8_t* piece, std::size_t offset, std::size_t many) {
                                 move_bytes<Reads>(piece, rows.at(index, offset), many);
                             });
    }
}

template <std::size_t TileBytes, bool Reads>
void move_tiles(const ByteRows<std::uint8_t>& plane, const PlanePart& part, StraightRows rows) {
    for (std::size_t index = 0; index < part.count;) {
        const std::size_t at = part.first + index * part.step;
        const std::size_t in_band = smaller(part.count - index, plane.tile().rows - at % plane.tile().rows);
        const std::size_t count = part.step == 1 && in_band >= 4 ? in_band / 4 * 4 : 1;
        const Interval done = count == 1
                                  ? Interval{}
                                  : move_whole_tiles<TileBytes, Reads>(plane, at, count, part.bytes,
                                                                       StraightRows{rows.at(index, 0), rows.stride});
        for (const Interval rest : margins(part.bytes, done).parts) {
            if (rest.size() != 0) {
                move_pieces<Reads>(plane, {at, 1, count, rest},
                                   StraightRows{rows.at(index, rest.begin - part.bytes.begin), rows.stride});
            }
        }
        index += count;
    }
}

} // namespace pixlayout::detail
