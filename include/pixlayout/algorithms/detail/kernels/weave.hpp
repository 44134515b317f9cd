// The shuffle between one stream and two or three strands, as between packed and planar 4:2:2, by whole vectors
// and in fewer instructions than the general one. The first strand has half of the bytes, and the others share the rest
// equally.
//
// Its one term sorts each 16 bytes of the woven stream by strand, or takes them back to their places.
#pragma once

#include <pixlayout/algorithms/detail/kernels/instructions.hpp>

namespace pixlayout::detail {

enum class Weave : std::uint8_t {
    Join,
    Split,
    SplitPair, ///< of two rows, whose later strands are averaged into one: 4:2:2 to 4:2:0
};

template <std::size_t Strands, Weave Way>
struct WeaveKernel {
#if PIXLAYOUT_DETAIL_VECTORS
    template <std::size_t Width>
    PIXLAYOUT_DETAIL_INLINE static void run(const Program& program, const Pass& pass, const Rows& rows) {
        using Bytes = Vector<std::uint8_t, Width>;
        Bytes table;
        load_table(table, program.terms[pass.first_term].bytes);
        const Spot woven_spot = Way == Weave::Join ? pass.pieces[0] : pass.windows[0];
        const Spot* const strand_spots = Way == Weave::Join ? pass.windows : pass.pieces;
        // For a pair, the strides lead to its second row.
        const std::uintptr_t woven_below = rows.stride[woven_spot.stream];
        const std::uintptr_t first_below = rows.stride[strand_spots[0].stream];

        for (std::size_t row = 0; row < rows.count; ++row) {
            std::uintptr_t woven = Walk(program, rows, row, woven_spot).at;
            std::uintptr_t first = Walk(program, rows, row, strand_spots[0]).at;
            std::uint8_t* const others[] = {Walk(program, rows, row, strand_spots[1]).block(0),
                                            Walk(program, rows, row, strand_spots[Strands - 1]).block(0)};
            _Pragma("GCC unroll 2") for (std::size_t at = 0,
                                         end = rows.blocks / round_blocks * round_blocks * window_bytes;
                                         at != end; at += Width) {
                Bytes rest[Strands - 1];
                if constexpr (Way == Weave::Join) {
                    PIXLAYOUT_DETAIL_UNROLL
                    for (std::size_t i = 0; i < Strands - 1; ++i) {
                        load(rest[i], others[i] + at);
                    }
                    exchange<std::uint32_t, Strands == 3>(rest[0], rest[Strands - 2]);
                }
                PIXLAYOUT_DETAIL_UNROLL
                for (Bytes& half : rest) {
                    step(woven, first, half, table);
                    if constexpr (Way == Weave::SplitPair) {
                        Bytes below;
                        step(woven + woven_below, first + first_below, below, table);
                        average(half, below);
                    }
                    woven += 2 * Width;
                    first += Width;
                }
                if constexpr (Way != Weave::Join) {
                    exchange<std::uint32_t, Strands == 3>(rest[0], rest[Strands - 2]);
                    PIXLAYOUT_DETAIL_UNROLL
                    for (std::size_t i = 0; i < Strands - 1; ++i) {
                        store(others[i] + at, rest[i]);
                    }
                }
            }
        }
    }

private:
    /// Zips or unzips two vectors, a `Run` of bytes at a time.
    template <class Run, bool Needed = true, class Bytes>
    PIXLAYOUT_DETAIL_INLINE static void exchange(Bytes& a, Bytes& b) {
        if constexpr (Needed) {
            Vector<Run, sizeof(Bytes)> runs[] = {Vector<Run, sizeof(Bytes)>(a), Vector<Run, sizeof(Bytes)>(b)};
            Way == Weave::Join ? zip(runs[0], runs[1]) : unzip(runs[0], runs[1]);
            a = Bytes(runs[0]);
            b = Bytes(runs[1]);
        }
    }

    /// Between two vectors of the woven stream, and one of the first strand with the `rest`.
    template <class Bytes>
    PIXLAYOUT_DETAIL_INLINE static void step(std::uintptr_t woven, std::uintptr_t first, Bytes& rest,
                                             const Bytes& table) {
        Bytes half;
        if constexpr (Way == Weave::Join) {
            load(half, byte_at(first));
            exchange<std::uint64_t>(half, rest);
        } else {
            load(half, byte_at(woven));
            load(rest, byte_at(woven + sizeof half));
        }
        pick(half, table);
        pick(rest, table);
        if constexpr (Way == Weave::Join) {
            store(byte_at(woven), half);
            store(byte_at(woven + sizeof half), rest);
        } else {
            exchange<std::uint64_t>(half, rest);
            store(byte_at(first), half);
        }
    }
#endif
};

} // namespace pixlayout::detail
