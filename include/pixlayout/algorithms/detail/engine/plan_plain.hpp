// Solves a recipe into steps, for a machine without vectors. Each function returns false if they are too many.
#pragma once

#include <pixlayout/algorithms/detail/engine/blocks.hpp>

namespace pixlayout::detail {

/// A step for each byte of a unit.
constexpr bool plan_plain_bytes(Program& program, const Recipe& recipe) {
    constexpr Spot zero{constant_stream, zero_at};
    std::size_t first_step[stream_count] = {};
    for (std::uint8_t i = target_streams; i < constant_stream; ++i) {
        first_step[i] = program.step_count;
        if (program.step_count + recipe.steps[i] > Program::most_steps) {
            return false;
        }
        for (std::size_t byte = 0; byte < recipe.steps[i]; ++byte) {
            program.steps[program.step_count++] = {0, zero, i, static_cast<std::uint8_t>(byte), 0, true};
        }
    }
    for (const Move* move = recipe.moves; move != recipe.moves + recipe.move_count; ++move) {
        for (std::size_t byte = 0; byte < move->bits / 8U; ++byte) {
            program.steps[first_step[move->to_stream] + move->to / 8 + byte].from =
                spot_at(move->from_stream, move->from / 8 + byte);
        }
    }
    program.block_pixels = recipe.unit_pixels;
    for (std::size_t i = 0; i < stream_count; ++i) {
        program.strides[i] = {recipe.steps[i], larger(recipe.steps[i], recipe.reads[i])};
    }
    return true;
}

/// Gives some bits of a source's word to the target's word whose steps start at `first`.
constexpr bool add_plain_bits(Program& program, std::size_t first, const PlainStep& bits) {
    std::size_t index = first;
    while (index < program.step_count &&
           (program.steps[index].from != bits.from || program.steps[index].rotation != bits.rotation)) {
        ++index;
    }
    if (index < program.step_count) {
        program.steps[index].mask |= bits.mask;
    } else if (index < Program::most_steps) {
        program.steps[program.step_count++] = bits;
        Stride& stride = program.strides[bits.from.stream];
        stride.reach = larger<std::size_t>(stride.reach, bits.from.offset + 8U);
    }
    return index < Program::most_steps;
}

/// A block has as many units as fit a word in every stream, or one.
constexpr bool plan_plain_words(Program& program, const Recipe& recipe) {
    std::size_t widest = 1;
    for (const std::size_t step : recipe.steps) {
        widest = larger(widest, step);
    }
    const std::size_t units = larger<std::size_t>(8 / widest, 1);
    set_block(program, recipe, units);
    bool fits = true;
    for (std::uint8_t i = target_streams; i < constant_stream; ++i) {
        for (std::size_t words = (units * recipe.steps[i] + 7) / 8; fits && words != 0; --words) {
            const auto offset = static_cast<std::uint8_t>(8 * (words - 1));
            const std::size_t first = program.step_count;
            for (std::size_t k = 0; k < units * recipe.move_count; ++k) {
                const Move part = part_in(spot_at(i, offset), recipe, recipe.moves[k / units], k % units, 8);
                for (unsigned from = part.from, to = part.to, bits = 0; to < 1U * part.to + part.bits;
                     from += bits, to += bits) {
                    bits = smaller(part.to + part.bits - to, 64 - from % 64);
                    fits = fits && add_plain_bits(program, first,
                                                  {std::uint64_t{low_mask(bits)} << to,
                                                   spot_at(part.from_stream, from / 64 * 8), i, offset,
                                                   static_cast<std::uint8_t>((to - from) % 64), false});
                }
            }
            if (fits && program.step_count == first) { // a word of zeros
                fits = add_plain_bits(program, first, {0, {constant_stream, 0}, i, offset, 0, false});
            }
            program.steps[program.step_count - 1].ends_word = true;
        }
    }
    return fits;
}

/// Words take the fewer steps where a byte stays near its neighbours: from one stream to one.
constexpr bool plan_plainly(Program& program, const Recipe& recipe) {
    std::size_t streams = 0;
    for (const std::size_t step : recipe.steps) {
        streams += step != 0 ? 1 : 0;
    }
    const bool bytes = recipe.whole_bytes && streams > 2;
    program.passes[program.pass_count] = {};
    program.passes[program.pass_count++].kernel = bytes ? plain_bytes_kernel : plain_words_kernel;
    return bytes ? plan_plain_bytes(program, recipe) : plan_plain_words(program, recipe);
}

} // namespace pixlayout::detail
