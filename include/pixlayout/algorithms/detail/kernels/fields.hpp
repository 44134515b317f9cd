// The kernels that move runs of bits. Each makes one piece.
#pragma once

#include <pixlayout/algorithms/detail/kernels/instructions.hpp>

namespace pixlayout::detail {

#if PIXLAYOUT_DETAIL_VECTORS
/// A term in registers.
template <std::size_t Width>
struct LoadedTerm {
    using Bytes = Vector<std::uint8_t, Width>;
    using Words = Vector<std::uint16_t, Width>;

    PIXLAYOUT_DETAIL_INLINE void take(const Term& term) {
        load_table(bytes, term.bytes);
        load_table(shifts, term.shifts);
        load_table(masks, term.masks);
    }

    PIXLAYOUT_DETAIL_INLINE void add(Words& piece, const Bytes& window, bool left) const {
        Bytes picked = window;
        pick(picked, bytes);
        auto words = Words(picked);
        left ? shift_left(words, shifts) : shift_right(words, shifts);
#if defined(__ARM_NEON)
        piece ^= (piece ^ words) & masks; // one instruction
#else
        piece |= words & masks;
#endif
    }

    Bytes bytes;
    Words shifts;
    Words masks;
};

/// Writes pieces, around the bits that they keep.
template <std::size_t Width>
struct PieceWriter {
    PIXLAYOUT_DETAIL_INLINE PieceWriter(const Pass& pass, bool keep) : keeps(keep) { load_table(kept, pass.kept); }

    PIXLAYOUT_DETAIL_INLINE void operator()(Vector<std::uint8_t, Width>& piece, Walk& to) const {
        if (keeps) {
            Vector<std::uint8_t, Width> old;
            Walk from = to;
            read(old, from);
            piece |= old & kept;
        }
        write(piece, to);
    }

    Vector<std::uint8_t, Width> kept;
    bool keeps;
};

/// Makes a piece of each window, by `change(bytes)`.
template <std::size_t Width, std::size_t Unrolled, class Change>
PIXLAYOUT_DETAIL_INLINE void sweep_window(const Program& program, const Pass& pass, const Rows& rows,
                                          const Change& change, bool keeps) {
    PieceWriter<Width> put(pass, keeps);
    for (std::size_t row = 0; row < rows.count; ++row) {
        Walk from(program, rows, row, pass.windows[0]);
        Walk to(program, rows, row, pass.pieces[0]);
        for (std::size_t blocks = rows.blocks; blocks != 0; blocks -= Unrolled * Width / window_bytes) {
            PIXLAYOUT_DETAIL_UNROLL
            for (std::size_t turn = 0; turn < Unrolled; ++turn) {
                Vector<std::uint8_t, Width> bytes;
                read(bytes, from);
                change(bytes);
                put(bytes, to);
            }
        }
    }
}
#endif

/// For so many terms of one window, which then stay in registers.
template <std::size_t Lefts, std::size_t Rights>
struct FieldsKernel : BoundByArithmetic {
#if PIXLAYOUT_DETAIL_VECTORS
    template <std::size_t Width>
    PIXLAYOUT_DETAIL_INLINE static void run(const Program& program, const Pass& pass, const Rows& rows) {
        Change<Width> change;
        PIXLAYOUT_DETAIL_UNROLL
        for (std::size_t i = 0; i < Lefts + Rights; ++i) {
            change.terms[i].take(program.terms[pass.first_term + i]);
        }
        if (pass.keeps) {
            sweep_window<Width, 1>(program, pass, rows, change, true);
        } else {
            sweep_window<Width, (Lefts + Rights > 2 ? 1 : round_blocks * window_bytes / Width)>(program, pass, rows,
                                                                                                change, false);
        }
    }

private:
    template <std::size_t Width>
    struct Change {
        LoadedTerm<Width> terms[Lefts + Rights];

        PIXLAYOUT_DETAIL_INLINE void operator()(Vector<std::uint8_t, Width>& bytes) const {
            Vector<std::uint16_t, Width> piece = {};
            PIXLAYOUT_DETAIL_UNROLL
            for (std::size_t i = 0; i < Lefts + Rights; ++i) {
                terms[i].add(piece, bytes, i < Lefts);
            }
            bytes = Vector<std::uint8_t, Width>(piece);
        }
    };
#endif
};

/// From words to MIPI's packings, in under half the instructions that terms would take. Its two terms shift first and
/// pick afterwards: one the words' high bits, and one their low bits, which it merges in fours.
struct MipiKernel : BoundByArithmetic {
#if PIXLAYOUT_DETAIL_VECTORS
    template <std::size_t Width>
    PIXLAYOUT_DETAIL_INLINE static void run(const Program& program, const Pass& pass, const Rows& rows) {
        Change<Width> change;
        change.high.take(program.terms[pass.first_term]);
        change.low.take(program.terms[pass.first_term + 1]);
        sweep_window<Width, round_blocks * window_bytes / Width>(program, pass, rows, change, false);
    }

private:
    template <std::size_t Width>
    struct Change {
        using Bytes = Vector<std::uint8_t, Width>;
        using Words = Vector<std::uint16_t, Width>;
        using Fours = Vector<std::uint64_t, Width>;

        LoadedTerm<Width> high;
        LoadedTerm<Width> low;

        PIXLAYOUT_DETAIL_INLINE void operator()(Bytes& bytes) const {
            auto highs = Words(bytes);
            auto lows = Words(bytes);
            shift_left(highs, high.shifts);
            shift_left(lows, low.shifts);
            auto fours = Fours(lows & low.masks);
            fours |= fours >> 32;
            auto merged = Bytes(fours | fours >> 16);
            bytes = Bytes(highs);
            pick(bytes, high.bytes);
            pick(merged, low.bytes);
            bytes |= merged;
        }
    };
#endif
};

/// For any terms of any windows. Several blocks at a time share the cost of looping over them.
struct AnyFieldsKernel : BoundByArithmetic {
    static constexpr std::size_t most_terms = 32;

#if PIXLAYOUT_DETAIL_VECTORS
    template <std::size_t Width>
    PIXLAYOUT_DETAIL_INLINE static void run(const Program& program, const Pass& pass, const Rows& rows) {
        constexpr std::size_t lanes = Width / window_bytes;
        const PieceWriter<Width> put(pass, pass.keeps);
        LoadedTerm<Width> terms[most_terms];
        Source<Width> sources[Pass::most_windows];
        Source<Width>* const end = sources + pass.window_count;
        for (std::size_t i = 0, count = 0; i < pass.window_count; ++i) {
            sources[i].rights = terms + count + pass.term_counts[i][0];
            sources[i].end = sources[i].rights + pass.term_counts[i][1];
            for (; terms + count != sources[i].end; ++count) {
                terms[count].take(program.terms[pass.first_term + count]);
            }
        }
        for (std::size_t row = 0; row < rows.count; ++row) {
            for (std::size_t i = 0; i < pass.window_count; ++i) {
                sources[i].walk = {program, rows, row, pass.windows[i]};
            }
            Walk to(program, rows, row, pass.pieces[0]);
            std::size_t blocks = rows.blocks;
            for (; blocks >= 4 * lanes; blocks -= 4 * lanes) {
                step<4>(terms, sources, end, put, to);
            }
            for (; lanes > 1 && blocks != 0; blocks -= round_blocks) {
                step<round_blocks / lanes>(terms, sources, end, put, to);
            }
        }
    }

private:
    /// A window, and where its terms turn right and end.
    template <std::size_t Width>
    struct Source {
        Walk walk;
        const LoadedTerm<Width>* rights;
        const LoadedTerm<Width>* end;
    };

    template <std::size_t Count, std::size_t Width>
    PIXLAYOUT_DETAIL_INLINE static void step(const LoadedTerm<Width>* term, Source<Width>* source,
                                             const Source<Width>* end, const PieceWriter<Width>& put, Walk& to) {
        Vector<std::uint16_t, Width> pieces[Count] = {};
        for (; source != end; ++source) {
            Vector<std::uint8_t, Width> windows[Count];
            Walk walk = source->walk;
            PIXLAYOUT_DETAIL_UNROLL
            for (auto& window : windows) {
                read(window, walk);
            }
            source->walk.at = walk.at;
            PIXLAYOUT_DETAIL_UNROLL
            for (int way = 0; way < 2; ++way) {
                for (; term != (way == 0 ? source->rights : source->end); ++term) {
                    PIXLAYOUT_DETAIL_UNROLL
                    for (std::size_t i = 0; i < Count; ++i) {
                        term->add(pieces[i], windows[i], way == 0);
                    }
                }
            }
        }
        PIXLAYOUT_DETAIL_UNROLL
        for (const auto& words : pieces) {
            auto piece = Vector<std::uint8_t, Width>(words);
            put(piece, to);
        }
    }
#endif
};

} // namespace pixlayout::detail
