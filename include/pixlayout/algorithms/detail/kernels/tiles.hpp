// Between tiles and straight rows.
#pragma once

#include <pixlayout/algorithms/detail/byte_rows.hpp>
#include <pixlayout/algorithms/detail/kernels/simd.hpp>

namespace pixlayout::detail {

/// Rows are moved this many at a time: enough for long reads in a tile, and few enough streams to write.
inline constexpr std::size_t batch_rows = 16;

/// Straight rows: the other side of a move to or from tiles.
template <class Byte>
struct StraightRows {
    Byte* first = nullptr;
    std::ptrdiff_t stride = 0;

    [[nodiscard]] Byte* at(std::size_t row, std::size_t byte) const {
        return first + static_cast<std::ptrdiff_t>(row) * stride + byte;
    }
};

/// Copies from whichever side is const to the other.
template <class Tiled, class Straight>
PIXLAYOUT_DETAIL_INLINE void move_bytes(Tiled* tiled, Straight* straight, std::size_t count) {
    if constexpr (std::is_const_v<Tiled>) {
        std::memcpy(straight, tiled, count);
    } else {
        std::memcpy(tiled, straight, count);
    }
}

/// Moves four rows of as many tiles as make up `span` bytes of a straight row. `step` is a tile's size.
template <std::size_t TileBytes>
struct TileQuad {
    static constexpr bool transposes = PIXLAYOUT_DETAIL_VECTORS != 0 && (TileBytes == 4 || TileBytes == 8);
    static constexpr std::size_t span = transposes ? 16 : TileBytes;
    /// Out of tiles, one long move beats two exact ones. The next tile replaces what went too far.
    template <class Tiled>
    static constexpr std::size_t reach = std::is_const_v<Tiled> ? std::bit_ceil(span) : span;

    template <class Tiled, class Straight>
    PIXLAYOUT_DETAIL_INLINE static void move(Tiled* tile, std::size_t step, StraightRows<Straight> rows) {
        if constexpr (transposes) {
            // A vector holds `n` rows of a tile, or a row of `n` tiles; a transposition goes either way.
            constexpr std::size_t n = 16 / TileBytes;
            Vector<std::conditional_t<n == 4, std::uint32_t, std::uint64_t>, 16> block[4];
            const auto in_tile = [tile, step](std::size_t i) { return tile + i % n * step + i / n * 16; };
            PIXLAYOUT_DETAIL_UNROLL
            for (std::size_t i = 0; i < 4; ++i) {
                load(block[i], std::is_const_v<Tiled> ? in_tile(i) : rows.at(i, 0));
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
                if constexpr (std::is_const_v<Tiled>) {
                    store(rows.at(i, 0), block[i]);
                } else {
                    store(in_tile(i), block[i]);
                }
            }
        } else {
            PIXLAYOUT_DETAIL_UNROLL
            for (std::size_t i = 0; i < 4; ++i) {
                move_bytes(tile + i * TileBytes, rows.at(i, 0), reach<Tiled>);
            }
        }
    }
};

/// Moves `count` rows, a multiple of four within one band, of the whole tiles in `bytes`.
/// Returns the bytes that it took.
template <std::size_t TileBytes, class Tiled, class Straight>
Interval move_whole_tiles(ByteRows<Tiled> plane, std::size_t row, std::size_t count, Interval bytes,
                          StraightRows<Straight> rows) {
    using Quad = TileQuad<TileBytes>;
    const std::size_t begin = (bytes.begin + TileBytes - 1) / TileBytes * TileBytes;
    constexpr std::size_t reach = Quad::template reach<Tiled>;
    if (begin + reach > bytes.end || (Quad::transposes && plane.tile().order != TileOrder::Raster)) {
        return {};
    }
    const std::size_t end = begin + (bytes.end - begin - reach) / Quad::span * Quad::span + Quad::span;
    const std::size_t step = TileBytes * plane.tile().rows;
    const bool raster = plane.tile().order == TileOrder::Raster;
    Tiled* const first = plane.at(row, begin);
    if (raster && count == 4) { // one quad a tile: an inner loop would cost as much as the move
        StraightRows<Straight> quad{rows.at(0, begin - bytes.begin), rows.stride};
        for (std::size_t offset = 0, last = (end - begin) / TileBytes * step; offset != last;
             offset += Quad::span / TileBytes * step, quad.first += Quad::span) {
            Quad::move(first + offset, step, quad);
        }
        return {begin, end};
    }
    for (std::size_t byte = begin, offset = 0; byte < end;
         byte += Quad::span, offset += Quad::span / TileBytes * step) {
        Tiled* const tile = raster ? first + offset : plane.at(row, byte);
        for (std::size_t i = 0; i < count; i += 4) {
            Quad::move(tile + i * TileBytes, step, StraightRows<Straight>{rows.at(i, byte - bytes.begin), rows.stride});
        }
    }
    return {begin, end};
}

/// Moves `bytes` of `count` rows, `row_step` apart from `row` on, from the const side to the other.
template <class Tiled, class Straight>
void move_tiles(const ByteRows<Tiled>& plane, std::size_t row, std::size_t row_step, std::size_t count, Interval bytes,
                StraightRows<Straight> rows) {
    for (std::size_t index = 0; index < count;) {
        const std::size_t at = row + index * row_step;
        const std::size_t quads =
            row_step == 1 ? smaller(count - index, plane.tile().rows - at % plane.tile().rows) / 4 : 0;
        const StraightRows<Straight> some{rows.at(index, 0), rows.stride};
        Interval done;
        switch (quads == 0 ? 0 : plane.tile().bytes) {
        case 4: done = move_whole_tiles<4>(plane, at, 4 * quads, bytes, some); break;
        case 5: done = move_whole_tiles<5>(plane, at, 4 * quads, bytes, some); break;
        case 8: done = move_whole_tiles<8>(plane, at, 4 * quads, bytes, some); break;
        case 16: done = move_whole_tiles<16>(plane, at, 4 * quads, bytes, some); break;
        case 32: done = move_whole_tiles<32>(plane, at, 4 * quads, bytes, some); break;
        case 64: done = move_whole_tiles<64>(plane, at, 4 * quads, bytes, some); break;
        default: break;
        }
        for (const std::size_t end = index + larger<std::size_t>(4 * quads, 1); index < end; ++index) {
            for (const Interval rest : margins(bytes, done).parts) {
                plane.for_each_piece(row + index * row_step, rest,
                                     [&](Tiled* piece, std::size_t offset, std::size_t many) {
                                         move_bytes(piece, rows.at(index, rest.begin - bytes.begin + offset), many);
                                     });
            }
        }
    }
}

} // namespace pixlayout::detail
