// Solves a recipe that moves whole bytes into one pass. Each function returns false, and leaves the program as it was,
// if its kernels cannot do that.
#pragma once

#include <pixlayout/algorithms/detail/engine/blocks.hpp>

namespace pixlayout::detail {

/// Takes the size of block that costs the least for a pixel.
constexpr bool plan_shuffle(Program& program, const Recipe& recipe, KernelSet kernels) {
    std::size_t unit_bytes = 0;
    for (const std::size_t step : recipe.steps) {
        unit_bytes += step;
    }
    Pass pass = {};
    std::size_t units = 0;
    std::size_t least_cost = 1;
    for (Block block(recipe, 1); larger(block.windows, block.pieces) <= most_shuffled;
         block = Block(recipe, block.units + 1)) {
        const std::size_t kernel = shuffle_kernel(block.windows, block.pieces);
        // What reaches past its block makes the end of each row go through the stack.
        const bool exact = block.units * unit_bytes == (block.windows + block.pieces) * window_bytes;
        const std::size_t cost = shuffle_cost(block.windows, block.pieces) * (exact ? 8 : 9);
        if (has_bit(kernels, kernel) && cost * units < least_cost * block.units) {
            units = block.units;
            least_cost = cost;
            pass.kernel = static_cast<std::uint8_t>(kernel);
        }
        if (kernels >> kernel <= 1) { // larger blocks take kernels of higher numbers
            break;
        }
    }
    if (units == 0) {
        return false;
    }

    set_block(program, recipe, units);
    std::size_t first_window[stream_count] = {};
    std::size_t first_piece[stream_count] = {};
    for (std::size_t i = 0; i < stream_count; ++i) {
        for (std::size_t end = program.strides[i].reach; end != 0; end -= window_bytes) {
            first_piece[i] = pass.piece_count;
            clear(program.terms[program.term_count++]);
            pass.pieces[pass.piece_count++] = spot_at(i, end - window_bytes);
        }
        first_window[i] = pass.window_count;
        for (std::size_t k = 0; k < spots_for(recipe.steps[i], recipe.reads[i], units); ++k) {
            pass.windows[pass.window_count++] = add_window(program, i, k * window_bytes);
        }
    }
    for (const Move* move = recipe.moves; move != recipe.moves + recipe.move_count; ++move) {
        const std::size_t from_step = recipe.steps[move->from_stream];
        const std::size_t to_step = recipe.steps[move->to_stream];
        Term* const term = program.terms + first_piece[move->to_stream];
        for (std::size_t byte = 0; byte < move->bits / 8U; ++byte) {
            std::size_t from = first_window[move->from_stream] * window_bytes + move->from / 8 + byte;
            for (std::size_t to = move->to / 8 + byte; to < units * to_step; to += to_step, from += from_step) {
                (term - to / window_bytes)->bytes[to % window_bytes] = static_cast<std::uint8_t>(from);
            }
        }
    }
    program.passes[program.pass_count++] = pass;
    return true;
}

constexpr bool plan_weave(Program& program, const Recipe& recipe, KernelSet kernels) {
    Pass pass = {};
    for (std::size_t i = 0; i < constant_stream; ++i) {
        if (is_target(i) ? recipe.reads[i] != 0 : recipe.reads[i] > recipe.steps[i]) {
            return false;
        }
        if (recipe.steps[i] != 0) {
            (is_target(i) ? pass.pieces[pass.piece_count++] : pass.windows[pass.window_count++]) = spot_at(i, 0);
        }
    }
    const bool joins = pass.piece_count == 1;
    const std::size_t strand_count = joins ? pass.window_count : pass.piece_count;
    const Spot* const strands = joins ? pass.windows : pass.pieces;
    const std::size_t woven_step = recipe.steps[(joins ? pass.pieces : pass.windows)[0].stream];
    if (recipe.reads[constant_stream] != 0 || smaller(pass.window_count, pass.piece_count) != 1 || strand_count < 2 ||
        strand_count > 3 || window_bytes % woven_step != 0) {
        return false;
    }
    std::size_t starts[stream_count] = {}; // of each strand, in sixteen sorted bytes
    for (std::size_t i = 0, start = 0; i < strand_count; ++i) {
        const std::size_t share = i == 0 ? 2 : 2 * (strand_count - 1);
        if (recipe.steps[strands[i].stream] * share != woven_step) {
            return false;
        }
        starts[strands[i].stream] = start;
        start += window_bytes / share;
    }
    pass.kernel = static_cast<std::uint8_t>(weave_kernel(strand_count, joins ? Weave::Join : Weave::Split));
    if (!has_bit(kernels, pass.kernel)) {
        return false;
    }

    set_block(program, recipe, 2 * (strand_count - 1) * window_bytes / woven_step);
    for (Stride& stride : program.strides) {
        stride.reach = stride.step;
    }
    Term& term = program.terms[program.term_count++];
    clear(term);
    for (const Move* move = recipe.moves; move != recipe.moves + recipe.move_count; ++move) {
        for (std::size_t unit = 0; unit < window_bytes / woven_step; ++unit) {
            const std::size_t from =
                starts[move->from_stream] + unit * recipe.steps[move->from_stream] + move->from / 8;
            const std::size_t to = starts[move->to_stream] + unit * recipe.steps[move->to_stream] + move->to / 8;
            for (std::size_t byte = 0; byte < move->bits / 8U; ++byte) {
                term.bytes[to + byte] = static_cast<std::uint8_t>(from + byte);
            }
        }
    }
    program.passes[program.pass_count++] = pass;
    return true;
}

} // namespace pixlayout::detail
