// Solves a recipe that moves runs of bits into terms, with a pass for each piece.
#pragma once

#include <pixlayout/algorithms/detail/engine/blocks.hpp>
#include <pixlayout/algorithms/detail/kernels/fields.hpp>

namespace pixlayout::detail {

/// Collects the terms of one piece.
class PieceTerms {
public:
    constexpr explicit PieceTerms(Spot piece) { pass_.pieces[pass_.piece_count++] = piece; }

    /// Gives bits that lie within two bytes of a window to a word of the piece. False if no term is left for them.
    constexpr bool place(Spot spot, std::size_t from, std::size_t to, unsigned bits) {
        const std::size_t word = to / 16;
        const auto mask = static_cast<std::uint16_t>(low_mask(bits) << to % 16);
        if (is_target(spot.stream)) {
            pass_.keeps = true;
            pass_.kept[word] |= mask;
            return true;
        }
        const std::size_t window = index_of(spot);
        if (window == Pass::most_windows) {
            return false;
        }
        const auto byte = static_cast<std::uint8_t>(from / 8);
        const bool one_byte = from % 8 + bits <= 8;
        // One byte may be picked into either half of the word, and so may be able to go either way.
        const auto distance = [&](std::size_t half) {
            return static_cast<int>(to % 16) - static_cast<int>(8 * half + from % 8);
        };
        const auto way = [&](std::size_t half) { return distance(half) < 0 ? 1U : 0U; };
        std::size_t best = 0;
        std::size_t best_half = 0;
        std::size_t least_cost = SIZE_MAX;
        for (std::size_t half = 0; half < (one_byte ? 2U : 1U); ++half) {
            for (std::size_t i = 0; i <= count_; ++i) {
                // Best a word that shifts these bytes so already, then a free one, then a new term of the rarer way.
                std::size_t cost = std::size_t{2} + pass_.term_counts[window][way(half)];
                if (i < count_) {
                    const Term& term = terms_[i];
                    const bool shares = term.shifts[word] == shift_code(distance(half)) &&
                                        may_pick(term.bytes[2 * word + half], byte) &&
                                        (one_byte || may_pick(term.bytes[2 * word + 1], byte + 1U));
                    cost = kinds_[i] != 2 * window + way(half) ? SIZE_MAX
                           : term.masks[word] == 0             ? 1
                           : shares                            ? 0
                                                               : SIZE_MAX;
                }
                if (cost < least_cost) {
                    best = i;
                    best_half = half;
                    least_cost = cost;
                }
            }
        }
        if (best == AnyFieldsKernel::most_terms) {
            return false;
        }
        Term& term = terms_[best];
        if (best == count_) {
            clear(term);
            kinds_[count_++] = 2 * window + way(best_half);
            ++pass_.term_counts[window][way(best_half)];
        }
        term.bytes[2 * word + best_half] = byte;
        if (!one_byte) {
            term.bytes[2 * word + 1] = static_cast<std::uint8_t>(byte + 1);
        }
        term.shifts[word] = shift_code(distance(best_half));
        term.masks[word] |= mask;
        return true;
    }

    /// Terms of one window get the smallest kernel that holds them, and empty ones to fill it.
    constexpr bool add_pass(Program& program, KernelSet kernels) {
        pass_.kernel = first_fields_kernel;
        std::uint8_t(&counts)[2] = pass_.term_counts[0];
        for (const auto& fixed : fixed_terms) {
            if (pass_.window_count == 1 && has_bit(kernels, pass_.kernel) && counts[0] <= fixed[0] &&
                counts[1] <= fixed[1]) {
                counts[0] = fixed[0];
                counts[1] = fixed[1];
                break;
            }
            ++pass_.kernel;
        }
        if (!has_bit(kernels, pass_.kernel) || program.pass_count == Program::most_passes) {
            return false;
        }
        pass_.first_term = static_cast<std::uint8_t>(program.term_count);
        program.passes[program.pass_count++] = pass_;
        for (std::size_t kind = 0; kind < std::size_t{2} * pass_.window_count; ++kind) {
            const std::size_t end = program.term_count + pass_.term_counts[kind / 2][kind % 2];
            if (end > Program::most_terms) {
                return false;
            }
            for (std::size_t i = 0; program.term_count != end; ++i) {
                if (i >= count_) {
                    clear(program.terms[program.term_count++]);
                } else if (kinds_[i] == kind) {
                    program.terms[program.term_count++] = terms_[i];
                }
            }
        }
        return true;
    }

private:
    static constexpr bool may_pick(std::uint8_t held, unsigned wanted) { return held == no_byte || held == wanted; }

    /// Adds the window if it is new and there is room.
    constexpr std::size_t index_of(Spot window) {
        std::size_t index = 0;
        while (index < pass_.window_count && pass_.windows[index] != window) {
            ++index;
        }
        if (index == pass_.window_count && index < Pass::most_windows) {
            pass_.windows[pass_.window_count++] = window;
        }
        return index;
    }

    Pass pass_ = {};
    std::size_t count_ = 0;
    std::size_t kinds_[AnyFieldsKernel::most_terms]; ///< twice a term's window, and 1 more if it shifts right
    Term terms_[AnyFieldsKernel::most_terms];
};

constexpr bool plan_piece(Program& program, const Recipe& recipe, std::size_t units, Spot piece, KernelSet kernels) {
    // A stream's windows start with the first byte that is needed, or earlier if they then end with the block.
    std::size_t starts[stream_count] = {};
    for (std::size_t i = 0; i < stream_count; ++i) {
        starts[i] = larger(Stride{recipe.steps[i], recipe.reads[i]}.span(units), window_bytes) - window_bytes;
    }
    const Move* const end = recipe.moves + recipe.move_count;
    for (const Move* move = recipe.moves; move != end; ++move) {
        for (std::size_t unit = 0; unit < units && starts[move->from_stream] != 0; ++unit) {
            if (const Move part = part_in(piece, recipe, *move, unit); part.bits != 0) {
                starts[part.from_stream] = smaller<std::size_t>(starts[part.from_stream], part.from / 8);
            }
        }
    }

    starts[piece.stream] = piece.offset;

    PieceTerms terms(piece);
    for (const Move* move = recipe.moves; move != end; ++move) {
        for (std::size_t unit = 0; unit < units; ++unit) {
            const Move part = part_in(piece, recipe, *move, unit);
            const std::size_t start = starts[part.from_stream];
            for (std::size_t from = part.from - 8 * start, to = part.to; to < part.to + part.bits;) {
                const std::size_t in_window = from % (8 * window_bytes);
                const std::size_t bits = smaller(smaller(part.to + part.bits - to, 8 * window_bytes - in_window),
                                                 16 - larger(from % 8, to % 16));
                if (!terms.place(add_window(program, part.from_stream, start + (from - in_window) / 8), in_window, to,
                                 static_cast<unsigned>(bits))) {
                    return false;
                }
                from += bits;
                to += bits;
            }
        }
    }
    return terms.add_pass(program, kernels);
}

/// False if the recipe is too long for a program, or needs another kernel.
constexpr bool plan_fields(Program& program, const Recipe& recipe, KernelSet kernels) {
    const std::size_t units = Block(recipe, 1).units;
    set_block(program, recipe, units);
    bool fits = true;
    for (std::size_t i = target_streams; i < constant_stream; ++i) {
        for (std::size_t end = spots_for(recipe.steps[i], recipe.steps[i], units); fits && end != 0; --end) {
            fits = plan_piece(program, recipe, units, spot_at(i, (end - 1) * window_bytes), kernels);
        }
    }
    return fits;
}

/// Returns false, and leaves the program as it was, unless each of eight words gives a byte and some bits of another.
constexpr bool plan_mipi(Program& program, const Recipe& recipe) {
    const Block block(recipe, 1);
    const Move& any = recipe.moves[0];
    const std::size_t from_step = recipe.steps[any.from_stream];
    if (block.windows != 1 || block.pieces != 1 || block.units * from_step != window_bytes ||
        block.units * recipe.move_count != window_bytes || recipe.steps[any.to_stream] >= from_step) {
        return false;
    }
    Term& high = program.terms[0];
    Term& low = program.terms[1];
    clear(high);
    clear(low);
    std::size_t merged[4] = {no_byte, no_byte, no_byte, no_byte}; // where each four words' two bytes of low bits go
    for (std::size_t i = 0; i < window_bytes; ++i) {
        const Move part =
            part_in(spot_at(any.to_stream, 0), recipe, recipe.moves[i % recipe.move_count], i / recipe.move_count);
        const std::size_t word = part.from / 16;
        const std::size_t byte = part.to / 8;
        const bool whole = part.bits == 8;
        std::size_t* const pair = merged + word / 4 * 2;
        const std::size_t half = whole || (pair[0] != no_byte && pair[0] != byte) ? 1 : 0;
        const int distance = static_cast<int>(8 * half + part.to % 8) - part.from % 16;
        Term& term = whole ? high : low;
        const auto picked = static_cast<std::uint8_t>((whole ? 2 * word : word / 4 * 8) + half);
        if (distance < 0 || part.to % 8 + part.bits > 8 || term.masks[word] != 0 ||
            (term.bytes[byte] != no_byte && term.bytes[byte] != picked) ||
            (!whole && pair[half] != no_byte && pair[half] != byte)) {
            return false;
        }
        pair[half] = whole ? pair[half] : byte;
        term.bytes[byte] = picked;
        term.shifts[word] = shift_code(distance);
        term.masks[word] = static_cast<std::uint16_t>(low_mask(part.bits) << (8 * half + part.to % 8));
    }
    set_block(program, recipe, block.units);
    program.term_count = 2;
    program.passes[program.pass_count++] = {
        mipi_kernel, 0, 1, 1, {add_window(program, any.from_stream, 0)}, {spot_at(any.to_stream, 0)}, {}, false, {}};
    return true;
}

} // namespace pixlayout::detail
