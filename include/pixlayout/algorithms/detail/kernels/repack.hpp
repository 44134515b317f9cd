// The kernel between two packings of the same samples: it moves bits within 64-bit words.
#pragma once

#include <pixlayout/algorithms/detail/kernels/simd.hpp>
#include <pixlayout/core/detail/layout/addressing.hpp>

namespace pixlayout::detail {

/// A target word is the union of the source word's shifted and masked copies.
struct BitMoves {
    struct Move {
        std::uint64_t mask = 0; ///< of the target's bits
        std::uint64_t shift = 0;
    };

    struct List {
        static constexpr std::size_t capacity = 16;

        Move moves[capacity] = {{}};
        std::size_t count = 0;
    };

    List left;
    List right;
    std::uint64_t keep = 0; ///< the target's padding

    /// False if there are too many different distances.
    constexpr bool add(std::uint64_t from, std::uint64_t to, unsigned bits) {
        List& list = to >= from ? left : right;
        const std::uint64_t shift = to >= from ? to - from : from - to;
        std::size_t index = 0;
        while (index < list.count && list.moves[index].shift != shift) {
            ++index;
        }
        if (index == List::capacity) {
            return false;
        }
        list.count += index == list.count ? 1 : 0;
        list.moves[index] = {list.moves[index].mask | ((std::uint64_t{1} << bits) - 1) << to, shift};
        return true;
    }
};

/// Adds the moves for one sample. Its two sides may split it at different bits.
constexpr bool add_sample_moves(BitMoves& moves, const SampleRuns& from, const SampleRuns& to) {
    const auto position = [](const SampleRuns& runs, unsigned bit) {
        const BitRun& run = bit < runs.low.bits ? runs.low : runs.high;
        return 8 * run.offset + run.bit + (bit < runs.low.bits ? bit : bit - runs.low.bits);
    };
    const unsigned cuts[] = {0, smaller(from.low.bits, to.low.bits), larger(from.low.bits, to.low.bits),
                             from.low.bits + from.high.bits};
    for (std::size_t i = 0; i < 3; ++i) {
        if (cuts[i] != cuts[i + 1] &&
            !moves.add(position(from, cuts[i]), position(to, cuts[i]), cuts[i + 1] - cuts[i])) {
            return false;
        }
    }
    return true;
}

/// A unit is `In` bytes of the source and `Out` of the target, each at most 8: one word.
template <std::size_t In, std::size_t Out>
struct RepackKernel {
    template <std::size_t Width>
    PIXLAYOUT_DETAIL_INLINE static void row(const BitMoves& moves, const Streams& streams, std::size_t units) {
        std::size_t unit = 0;
        if constexpr (Width != 0) {
            // Four vectors at a time share the cost of looping over the moves.
            using Words = Vector<std::uint64_t, Width>;
            unit = blocks<Words, 4>(moves, streams, unit, units);
            if constexpr (Out == 8 && Width > 16) {
                if (unit != 0) {
                    finish<Words>(moves, streams, unit, units);
                    return;
                }
            }
            unit = blocks<Words, 1>(moves, streams, unit, units);
        }
        blocks<std::uint64_t, 1>(moves, streams, unit, units);
    }

private:
    template <std::size_t Before>
    struct Spread {
        static constexpr std::size_t source(std::size_t byte, std::size_t bytes) {
            return (Before + byte / 8 * In + byte % 8) % bytes;
        }
    };

    struct Close {
        static constexpr std::size_t source(std::size_t byte, std::size_t bytes) {
            return (byte / Out * 8 + byte % Out) % bytes;
        }
    };

    template <std::size_t... I>
    PIXLAYOUT_DETAIL_INLINE static std::uint64_t word_at(const std::uint8_t* from,
                                                         std::index_sequence<I...> /*bytes*/) {
        return ((std::uint64_t{from[I]} << 8 * I) | ...);
    }

    template <std::size_t... I>
    PIXLAYOUT_DETAIL_INLINE static void put_word(std::uint8_t* to, std::uint64_t word,
                                                 std::index_sequence<I...> /*bytes*/) {
        ((to[I] = static_cast<std::uint8_t>(word >> 8 * I)), ...);
    }

    /// A unit in each word. Vectors read their full width; SSE2 cannot shuffle bytes, so it loads twice.
    template <std::size_t Bytes, std::size_t Before = 0, class Words>
    PIXLAYOUT_DETAIL_INLINE static void read(Words& words, const std::uint8_t* from) {
        if constexpr (sizeof(Words) == 8) {
            words = word_at(from, std::make_index_sequence<Bytes>{});
        } else if constexpr (Bytes == 8) {
            load(words, from);
        } else if constexpr (sizeof(Words) == 16) {
            std::uint64_t first = 0;
            std::uint64_t second = 0;
            load(first, from);
            load(second, from + In);
            words = Words{first, second};
        } else {
            Vector<std::uint8_t, sizeof(Words)> bytes;
            load(bytes, from - Before);
            shuffle<Spread<Before>>(bytes, bytes, bytes);
            words = Words(bytes);
        }
    }

    /// Vectors write up to their full width, and the next unit replaces the excess.
    template <class Words>
    PIXLAYOUT_DETAIL_INLINE static void write(std::uint8_t* to, const Words& words) {
        if constexpr (sizeof(Words) == 8) {
            put_word(to, words, std::make_index_sequence<Out>{});
        } else if constexpr (Out == 8) {
            store(to, words);
        } else if constexpr (sizeof(Words) == 16) {
            store(to, std::uint64_t{words[0]});
            store(to + Out, std::uint64_t{words[1]});
        } else {
            auto bytes = Vector<std::uint8_t, sizeof(Words)>(words);
            shuffle<Close>(bytes, bytes, bytes);
            store(to, bytes);
        }
    }

    /// Returns the first unit that it left.
    template <class Words, std::size_t Count>
    PIXLAYOUT_DETAIL_INLINE static std::size_t blocks(const BitMoves& moves, const Streams& streams, std::size_t unit,
                                                      std::size_t units) {
        constexpr std::size_t lanes = sizeof(Words) / 8;
        constexpr std::size_t narrower = smaller(In, Out);
        constexpr std::size_t reach = lanes == 1 ? 1 : (Count - 1) * lanes + (sizeof(Words) + narrower - 1) / narrower;
        for (; unit + reach <= units; unit += Count * lanes) {
            block<Words, Count>(moves, streams, unit);
        }
        return unit;
    }

    /// Ends a row with vectors whose excess lies before their units. It may do some units again.
    template <class Words>
    PIXLAYOUT_DETAIL_INLINE static void finish(const BitMoves& moves, const Streams& streams, std::size_t unit,
                                               std::size_t units) {
        constexpr std::size_t lanes = sizeof(Words) / 8;
        for (; unit < units; unit += 4 * lanes) {
            block<Words, 4, sizeof(Words) - lanes * In>(moves, streams, smaller(unit, units - 4 * lanes));
        }
    }

    template <class Words, std::size_t Count, std::size_t Before = 0>
    PIXLAYOUT_DETAIL_INLINE static void block(const BitMoves& moves, const Streams& streams, std::size_t unit) {
        constexpr std::size_t lanes = sizeof(Words) / 8;
        Words source[Count];
        Words target[Count];
        PIXLAYOUT_DETAIL_UNROLL
        for (std::size_t i = 0; i < Count; ++i) {
            read<In, Before>(source[i], streams.in[0] + (unit + i * lanes) * In);
            target[i] = Words{};
            if (Out == 8 && moves.keep != 0) {
                read<8>(target[i], streams.out[0] + (unit + i * lanes) * Out);
                target[i] &= moves.keep;
            }
        }
        apply<true>(moves.left, source, target);
        apply<false>(moves.right, source, target);
        PIXLAYOUT_DETAIL_UNROLL
        for (std::size_t i = 0; i < Count; ++i) {
            write(streams.out[0] + (unit + i * lanes) * Out, target[i]);
        }
    }

    template <bool Left, class Words, std::size_t Count>
    PIXLAYOUT_DETAIL_INLINE static void apply(const BitMoves::List& list, const Words (&source)[Count],
                                              Words (&target)[Count]) {
        for (std::size_t index = 0; index < list.count; ++index) {
            const BitMoves::Move move = list.moves[index];
            PIXLAYOUT_DETAIL_UNROLL
            for (std::size_t i = 0; i < Count; ++i) {
                target[i] |= (Left ? source[i] << move.shift : source[i] >> move.shift) & move.mask;
            }
        }
    }
};

} // namespace pixlayout::detail
