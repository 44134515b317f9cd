// The kernels for a machine without vectors. They take each step along a stretch of a row before the next.
#pragma once

#include <pixlayout/algorithms/detail/kernels/program.hpp>
#include <pixlayout/algorithms/detail/kernels/simd.hpp>

#include <bit>

namespace pixlayout::detail {

/// Calls `take(row, first block, blocks)` for stretches that stay in the first-level cache.
template <class Take>
PIXLAYOUT_DETAIL_INLINE void for_each_stretch(const Rows& rows, Take take) {
    constexpr std::size_t stretch = 256;
    for (std::size_t row = 0; row < rows.count; ++row) {
        for (std::size_t block = 0; block < rows.blocks; block += stretch) {
            take(row, block, smaller(rows.blocks - block, stretch));
        }
    }
}

inline void move_bytes_plainly(const Program& program, const Pass& /*pass*/, const Rows& rows) {
    for_each_stretch(rows, [&](std::size_t row, std::size_t first, std::size_t blocks) {
        for (const PlainStep* step = program.steps; step != program.steps + program.step_count; ++step) {
            Walk from(program, rows, row, step->from);
            Walk to(program, rows, row, {step->to_stream, step->to_offset});
            from.at += first * from.step;
            to.at += first * to.step;
            for (std::size_t rounds = blocks / round_blocks; rounds != 0; --rounds) {
                PIXLAYOUT_DETAIL_UNROLL
                for (std::size_t i = 0; i < round_blocks; ++i) {
                    *to.block(i) = *from.block(i);
                }
                from.at += round_blocks * from.step;
                to.at += round_blocks * to.step;
            }
        }
    });
}

PIXLAYOUT_DETAIL_INLINE std::uint64_t little_endian(std::uint64_t word) {
    std::uint64_t swapped = 0;
    PIXLAYOUT_DETAIL_UNROLL
    for (unsigned i = 0; i < 8; ++i) {
        swapped |= (word >> 8 * i & 0xff) << (56 - 8 * i);
    }
    return std::endian::native == std::endian::little ? word : swapped;
}

inline void move_words_plainly(const Program& program, const Pass& /*pass*/, const Rows& rows) {
    for_each_stretch(rows, [&](std::size_t row, std::size_t first, std::size_t blocks) {
        for (const PlainStep *step = program.steps, *next = step; step != program.steps + program.step_count;
             step = next) {
            const Walk to(program, rows, row, {step->to_stream, step->to_offset});
            for (std::size_t block = first; block != first + blocks; block += round_blocks) {
                std::uint64_t sources[round_blocks] = {};
                std::uint64_t words[round_blocks] = {};
                next = step;
                do {
                    if (next == step || next->from != next[-1].from) {
                        const Walk from(program, rows, row, next->from);
                        PIXLAYOUT_DETAIL_UNROLL
                        for (std::size_t i = 0; i < round_blocks; ++i) {
                            load(sources[i], from.block(block + i));
                        }
                    }
                    PIXLAYOUT_DETAIL_UNROLL
                    for (std::size_t i = 0; i < round_blocks; ++i) {
                        words[i] |= std::rotl(little_endian(sources[i]), next->rotation) & next->mask;
                    }
                } while (!next++->ends_word);
                PIXLAYOUT_DETAIL_UNROLL
                for (std::size_t i = 0; i < round_blocks; ++i) {
                    store(to.block(block + i), little_endian(words[i]));
                }
            }
        }
    });
}

} // namespace pixlayout::detail
