// The kernel between one plane of alternating bytes and the planes that hold them apart.
#pragma once

#include <pixlayout/algorithms/detail/kernels/simd.hpp>

namespace pixlayout::detail {

/// The woven plane is stream 0 of its side, and the strands are streams 0 to 2 of the other.
enum class Weave : std::uint8_t {
    Pairs,        ///< a b      and  a; b
    LumaAndPairs, ///< Y a Y b  and  Y Y; a b
    LumaAndSwaps, ///< Y a Y b  and  Y Y; b a
    LumaAndEach,  ///< Y a Y b  and  Y Y; a; b
};

/// A unit is one group of the woven plane. `LumaAt` is 1 where it is a Y b Y.
template <Weave Shape, std::size_t LumaAt, bool ToWoven>
struct WeaveKernel {
    template <std::size_t Width>
    PIXLAYOUT_DETAIL_INLINE static void row(const BitMoves& /*moves*/, const Streams& streams, std::size_t units) {
        if constexpr (Width != 0) {
            if (units >= Width) {
                for (std::size_t unit = 0; unit < units - Width; unit += Width) {
                    block<Vector<std::uint8_t, Width>>(streams, unit);
                }
                block<Vector<std::uint8_t, Width>>(streams, units - Width); // may do some units again
                return;
            }
        }
        for (std::size_t unit = 0; unit < units; ++unit) {
            block<std::uint8_t>(streams, unit);
        }
    }

private:
    /// A single byte is a vector of one lane, which is woven and unwoven at once.
    template <class V>
    PIXLAYOUT_DETAIL_INLINE static void weave(V& first, V& second) {
        if constexpr (sizeof(V) > 1 && ToWoven) {
            zip(first, second);
        } else if constexpr (sizeof(V) > 1) {
            unzip(first, second);
        }
    }

    template <class V>
    PIXLAYOUT_DETAIL_INLINE static void swap_pairs(V& first, V& second) {
        if constexpr (sizeof(V) == 1) {
            std::swap(first, second);
        } else {
            using Words = Vector<std::uint16_t, sizeof(V)>;
            first = V(Words(first) << 8 | Words(first) >> 8);
            second = V(Words(second) << 8 | Words(second) >> 8);
        }
    }

    /// Loads or stores a strand's vector, whichever way the kernel runs.
    template <class V>
    PIXLAYOUT_DETAIL_INLINE static void strand(V& vector, const Streams& streams, std::size_t index, std::size_t at) {
        if constexpr (ToWoven) {
            streams.read(vector, index, at);
        } else {
            store(streams.out[index] + at, vector);
        }
    }

    /// Between the strands of chroma and two vectors of it in the woven plane's order.
    template <class V>
    PIXLAYOUT_DETAIL_INLINE static void chroma(V& first, V& second, const Streams& streams, std::size_t unit) {
        constexpr std::size_t index = Shape == Weave::Pairs ? 0 : 1;
        constexpr bool apart = Shape == Weave::Pairs || Shape == Weave::LumaAndEach;
        if constexpr (!ToWoven) {
            reorder(first, second);
        }
        strand(first, streams, index, apart ? unit : 2 * unit);
        strand(second, streams, apart ? index + 1 : index, apart ? unit : 2 * unit + sizeof(V));
        if constexpr (ToWoven) {
            reorder(first, second);
        }
    }

    template <class V>
    PIXLAYOUT_DETAIL_INLINE static void reorder(V& first, V& second) {
        if constexpr (Shape == Weave::LumaAndSwaps) {
            swap_pairs(first, second);
        } else if constexpr (Shape != Weave::LumaAndPairs) {
            weave(first, second);
        }
    }

    /// As many units as V has bytes.
    template <class V>
    PIXLAYOUT_DETAIL_INLINE static void block(const Streams& streams, std::size_t unit) {
        constexpr std::size_t count = Shape == Weave::Pairs ? 2 : 4;
        V woven[count];
        if constexpr (!ToWoven) {
            PIXLAYOUT_DETAIL_UNROLL
            for (std::size_t i = 0; i < count; ++i) {
                streams.read(woven[i], 0, count * unit + i * sizeof(V));
            }
        }
        if constexpr (Shape == Weave::Pairs) {
            chroma(woven[0], woven[1], streams, unit);
        } else {
            if constexpr (!ToWoven) {
                weave(woven[0], woven[1]);
                weave(woven[2], woven[3]);
            }
            strand(woven[LumaAt], streams, 0, 2 * unit);
            strand(woven[LumaAt + 2], streams, 0, 2 * unit + sizeof(V));
            chroma(woven[1 - LumaAt], woven[3 - LumaAt], streams, unit);
            if constexpr (ToWoven) {
                weave(woven[0], woven[1]);
                weave(woven[2], woven[3]);
            }
        }
        if constexpr (ToWoven) {
            PIXLAYOUT_DETAIL_UNROLL
            for (std::size_t i = 0; i < count; ++i) {
                store(streams.out[0] + count * unit + i * sizeof(V), woven[i]);
            }
        }
    }
};

} // namespace pixlayout::detail
