// The kernel that moves whole bytes from up to four windows to up to four pieces. It has a term for each piece, whose
// `bytes` count through all the windows.
#pragma once

#include <pixlayout/algorithms/detail/kernels/instructions.hpp>

namespace pixlayout::detail {

inline constexpr std::size_t most_shuffled = Pass::most_pieces; // windows, and pieces

/// Roughly the instructions for a block. AArch64 picks from four windows at once; the others from one.
constexpr std::size_t shuffle_cost(std::size_t windows, std::size_t pieces) {
    return PIXLAYOUT_DETAIL_AARCH64 != 0 ? windows + 2 * pieces + 1 : windows * pieces + windows + 3 * pieces;
}

template <std::size_t Windows, std::size_t Pieces>
struct ShuffleKernel {
#if PIXLAYOUT_DETAIL_VECTORS
    template <std::size_t Width>
    PIXLAYOUT_DETAIL_INLINE static void run(const Program& program, const Pass& pass, const Rows& rows) {
        Vector<std::uint8_t, Width> tables[Pieces][table_count];
        PIXLAYOUT_DETAIL_UNROLL
        for (std::size_t i = 0; i < Pieces; ++i) {
            split(tables[i], program.terms[pass.first_term + i]);
        }
        // AArch64 also takes all the spots of one stream at once.
        constexpr bool may_read = PIXLAYOUT_DETAIL_AARCH64 != 0 && Windows > 1;
        constexpr bool may_write = PIXLAYOUT_DETAIL_AARCH64 != 0 && Pieces > 1;
        const bool one_source = may_read && pass.windows[0].stream == pass.windows[Windows - 1].stream;
        const bool one_target = may_write && pass.pieces[0].stream == pass.pieces[Pieces - 1].stream;
        if (one_source && one_target) {
            sweep<may_read, may_write>(program, pass, rows, tables);
        } else if (one_source) {
            sweep<may_read, false>(program, pass, rows, tables);
        } else if (one_target) {
            sweep<false, may_write>(program, pass, rows, tables);
        } else {
            sweep<false, false>(program, pass, rows, tables);
        }
    }

private:
    static constexpr std::size_t table_count = PIXLAYOUT_DETAIL_AARCH64 != 0 ? 1 : Windows;

    /// A table for each window, which picks nothing where another window has the byte.
    template <class Bytes>
    PIXLAYOUT_DETAIL_INLINE static void split(Bytes (&tables)[table_count], const Term& term) {
        Bytes all;
        load_table(all, term.bytes);
        PIXLAYOUT_DETAIL_UNROLL
        for (Bytes& table : tables) {
            table = table_count == 1 ? all : all | Bytes(Vector<std::int8_t, sizeof all>(all) > 15);
            all -= 16;
        }
    }

    template <bool OneSource, bool OneTarget, class Bytes>
    PIXLAYOUT_DETAIL_INLINE static void sweep(const Program& program, const Pass& pass, const Rows& rows,
                                              const Bytes (&tables)[Pieces][table_count]) {
        constexpr std::size_t lanes = sizeof(Bytes) / window_bytes;
        constexpr std::size_t unrolled = table_count * Pieces > 4 ? 1 : round_blocks / lanes;
        for (std::size_t row = 0; row < rows.count; ++row) {
            Walk from[Windows];
            Walk to[Pieces];
            PIXLAYOUT_DETAIL_UNROLL
            for (std::size_t i = 0; i < Windows; ++i) {
                from[i] = {program, rows, row, pass.windows[i]};
            }
            PIXLAYOUT_DETAIL_UNROLL
            for (std::size_t i = 0; i < Pieces; ++i) {
                to[i] = {program, rows, row, pass.pieces[i]};
            }
            for (std::size_t blocks = rows.blocks; blocks != 0; blocks -= unrolled * lanes) {
                PIXLAYOUT_DETAIL_UNROLL
                for (std::size_t i = 0; i < unrolled; ++i) {
                    step<OneSource, OneTarget>(from, tables, to);
                }
            }
        }
    }

    template <bool OneSource, bool OneTarget, class Bytes>
    PIXLAYOUT_DETAIL_INLINE static void step(Walk (&from)[Windows], const Bytes (&tables)[Pieces][table_count],
                                             Walk (&to)[Pieces]) {
        Bytes windows[most_shuffled];
        if constexpr (OneSource) {
            read_block(windows, Windows, from[0]);
        } else {
            PIXLAYOUT_DETAIL_UNROLL
            for (std::size_t i = 0; i < Windows; ++i) {
                read(windows[i], from[i]);
            }
        }
        Bytes pieces[Pieces] = {};
        PIXLAYOUT_DETAIL_UNROLL
        for (std::size_t i = 0; i < Pieces; ++i) {
            if constexpr (table_count != Windows) {
                pick(pieces[i], windows, Windows, tables[i][0]);
            } else {
                PIXLAYOUT_DETAIL_UNROLL
                for (std::size_t k = 0; k < Windows; ++k) {
                    Bytes picked = windows[k];
                    pick(picked, tables[i][k]);
                    pieces[i] |= picked;
                }
            }
            if constexpr (!OneTarget) {
                write(pieces[i], to[i]);
            }
        }
        if constexpr (OneTarget) {
            write_block(pieces, Pieces, to[Pieces - 1]);
        }
    }
#endif
};

} // namespace pixlayout::detail
