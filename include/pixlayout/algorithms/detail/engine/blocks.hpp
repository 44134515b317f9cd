// What the planners share: the kernels' numbers, and how many of a recipe's units make a block.
#pragma once

#include <pixlayout/algorithms/detail/engine/recipe.hpp>
#include <pixlayout/algorithms/detail/kernels/shuffle.hpp>
#include <pixlayout/algorithms/detail/kernels/weave.hpp>

namespace pixlayout::detail {

// The kernels' numbers: a shuffle for each count of windows and of pieces, three weaves for two strands and for
// three, MIPI's packing, these counts of terms that shift left and right, any terms, and the two that take no vectors.
inline constexpr std::size_t first_weave = most_shuffled * most_shuffled;
inline constexpr std::size_t mipi_kernel = first_weave + 6;
inline constexpr std::size_t first_fields_kernel = mipi_kernel + 1;
inline constexpr std::uint8_t fixed_terms[][2] = {{1, 1}, {2, 1}, {2, 2}, {3, 2}, {3, 3}};
inline constexpr std::size_t any_fields_kernel = first_fields_kernel + sizeof fixed_terms / sizeof fixed_terms[0];
inline constexpr std::uint8_t plain_bytes_kernel = any_fields_kernel + 1;
inline constexpr std::uint8_t plain_words_kernel = any_fields_kernel + 2;

/// A bit for each kernel's number.
using KernelSet = std::uint32_t;
inline constexpr KernelSet all_kernels = low_mask(any_fields_kernel + 1);
inline constexpr KernelSet shuffle_kernels = low_mask(first_weave);
inline constexpr KernelSet weave_kernels = low_mask(mipi_kernel) & ~shuffle_kernels;

/// Where vectors are compiled, only an x86 from before SSSE3 lacks them. A typed pair spares itself the code for that.
template <KernelSet Kernels>
inline constexpr bool has_plain_kernels = !has_vectors || Kernels == all_kernels;

constexpr std::size_t shuffle_kernel(std::size_t windows, std::size_t pieces) {
    return (windows - 1) * most_shuffled + pieces - 1;
}

constexpr std::size_t weave_kernel(std::size_t strands, Weave way) {
    return first_weave + 3 * (strands - 2) + static_cast<std::size_t>(way);
}

constexpr bool is_target(std::size_t stream) {
    return stream >= target_streams && stream < constant_stream;
}

/// How many spots hold the first `reach` bytes of each of some units.
constexpr std::size_t spots_for(std::size_t step, std::size_t reach, std::size_t units) {
    return reach == 0 ? 0 : (Stride{step, reach}.span(units) + window_bytes - 1) / window_bytes;
}

/// The largest block that takes no more windows and pieces than one of `least` units.
struct Block {
    std::size_t units = SIZE_MAX;
    std::size_t windows = 0;
    std::size_t pieces = 0;

    PIXLAYOUT_DETAIL_NOINLINE constexpr Block(const Recipe& recipe, std::size_t least) {
        for (std::size_t i = 0; i < stream_count; ++i) {
            const std::size_t step = recipe.steps[i];
            const std::size_t reach = is_target(i) ? step : recipe.reads[i];
            if (reach == 0) {
                continue;
            }
            const std::size_t spots = spots_for(step, reach, least);
            windows += recipe.reads[i] != 0 ? spots : 0;
            pieces += is_target(i) ? spots : 0;
            units = step == 0 ? units : smaller(units, (spots * window_bytes - reach) / step + 1);
        }
    }
};

/// Gives a program its steps, and its pieces' reach.
PIXLAYOUT_DETAIL_NOINLINE constexpr void set_block(Program& program, const Recipe& recipe, std::size_t units) {
    program.block_pixels = units * recipe.unit_pixels;
    for (std::size_t i = 0; i < stream_count; ++i) {
        const std::size_t step = units * recipe.steps[i];
        program.strides[i] = {step, is_target(i) ? spots_for(step, step, 1) * window_bytes : 0};
    }
}

constexpr Spot spot_at(std::size_t stream, std::size_t offset) {
    return {static_cast<std::uint16_t>(stream), static_cast<std::uint16_t>(offset)};
}

/// Notes how far a window makes the program reach.
constexpr Spot add_window(Program& program, std::size_t stream, std::size_t offset) {
    program.strides[stream].reach = larger(program.strides[stream].reach, offset + window_bytes);
    return spot_at(stream, offset);
}

/// The part of a move that lands in a piece, from which `to` counts. It may have no bits.
PIXLAYOUT_DETAIL_NOINLINE constexpr Move part_in(Spot piece, const Recipe& recipe, Move move, std::size_t unit,
                                                 std::size_t piece_bytes = window_bytes) {
    const std::size_t first = std::size_t{8} * piece.offset;
    const std::size_t to = move.to + 8 * unit * recipe.steps[move.to_stream];
    const std::size_t begin = larger(to, first);
    const std::size_t end = smaller(to + move.bits, first + 8 * piece_bytes);
    return {static_cast<std::uint16_t>(move.from + 8 * unit * recipe.steps[move.from_stream] + begin - to),
            static_cast<std::uint16_t>(begin - first),
            static_cast<std::uint8_t>(move.to_stream == piece.stream && begin < end ? end - begin : 0),
            move.from_stream, move.to_stream};
}

PIXLAYOUT_DETAIL_NOINLINE constexpr void clear(Term& term) {
    term = {};
    for (std::uint8_t& byte : term.bytes) {
        byte = no_byte;
    }
}

} // namespace pixlayout::detail
