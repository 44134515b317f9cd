// The shuffle kernels, which rearrange whole bytes, and their planner.
//
// They accept any moves of whole bytes, between any planes. A block takes up to four loads and up to four stores. Each
// store has a table, whose indices count through all the loaded bytes: 16 to 31 are those of the second load.
//
// Example: RGB24 to BGR24. The period is one pixel, and five pixels fit a vector. So with one load and one store, a
// block advances 15 bytes and touches 16, with the indices 2 1 0 5 4 3 8 7 6 11 10 9 14 13 12. The next block
// overwrites the sixteenth byte.
//
// The planner gives up if a move is not whole bytes, or if one period takes more than four loads or stores.
#pragma once

#include <pixlayout/algorithms/detail/plan/block.hpp>

namespace pixlayout::detail {

inline constexpr std::size_t max_shuffled = Step::max_stores; // loads, and stores

template <std::size_t Loads, std::size_t Stores>
struct ShuffleKernel {
    static constexpr KernelId id = kernel_id(Family::Shuffle, Loads, Stores);
    static constexpr unsigned widths = 16 | 32;

#if PIXLAYOUT_DETAIL_VECTORS
    template <std::size_t Width>
    PIXLAYOUT_DETAIL_INLINE static void run(const Plan& plan, const Step& step, const KernelRows& rows) {
        Vector<std::uint8_t, Width> indices[Stores][picks];
        PIXLAYOUT_DETAIL_UNROLL
        for (std::size_t i = 0; i < Stores; ++i) {
            split_by_load(indices[i], plan.tables[step.first_table + i]);
        }
        // AArch64 does all the loads of one plane in one instruction, and likewise the stores.
        constexpr bool may_join_loads = PIXLAYOUT_DETAIL_AARCH64 != 0 && Loads > 1;
        constexpr bool may_join_stores = PIXLAYOUT_DETAIL_AARCH64 != 0 && Stores > 1;
        const bool one_input = may_join_loads && step.loads[0].plane == step.loads[Loads - 1].plane;
        const bool one_output = may_join_stores && step.stores[0].plane == step.stores[Stores - 1].plane;
        if (one_input && one_output) {
            shuffle_rows<may_join_loads, may_join_stores>(step, rows, indices);
        } else if (one_input) {
            shuffle_rows<may_join_loads, false>(step, rows, indices);
        } else if (one_output) {
            shuffle_rows<false, may_join_stores>(step, rows, indices);
        } else {
            shuffle_rows<false, false>(step, rows, indices);
        }
    }

private:
    /// The instructions for one store. AArch64 picks from four vectors at once, and the other processors from one.
    static constexpr std::size_t picks = PIXLAYOUT_DETAIL_AARCH64 != 0 ? 1 : Loads;

    /// Makes indices for each load, which pick nothing where another load has the byte.
    template <class Bytes>
    PIXLAYOUT_DETAIL_INLINE static void split_by_load(Bytes (&indices)[picks], const Table& table) {
        Bytes all;
        load_table(all, table.indices);
        PIXLAYOUT_DETAIL_UNROLL
        for (Bytes& some : indices) {
            some = picks == 1 ? all : all | Bytes(Vector<std::int8_t, sizeof all>(all) > 15);
            all -= 16;
        }
    }

    template <bool OneInput, bool OneOutput, class Bytes>
    PIXLAYOUT_DETAIL_INLINE static void shuffle_rows(const Step& step, const KernelRows& rows,
                                                     const Bytes (&indices)[Stores][picks]) {
        constexpr std::size_t blocks_per_vector = sizeof(Bytes) / vector_bytes;
        constexpr std::size_t unrolled = picks * Stores > 4 ? 1 : blocks_per_loop / blocks_per_vector;
        for (std::size_t row = 0; row < rows.count; ++row) {
            Cursor from[Loads];
            Cursor to[Stores];
            PIXLAYOUT_DETAIL_UNROLL
            for (std::size_t i = 0; i < Loads; ++i) {
                from[i] = step.cursor(step.loads[i], rows, row);
            }
            PIXLAYOUT_DETAIL_UNROLL
            for (std::size_t i = 0; i < Stores; ++i) {
                to[i] = step.cursor(step.stores[i], rows, row);
            }
            const std::uintptr_t write_ahead = step.ahead(step.stores[0], rows, row);
            for (std::size_t blocks = rows.blocks; blocks != 0; blocks -= unrolled * blocks_per_vector) {
                if constexpr (Stores > 1) { // the processor's own prefetching falls behind with several planes
                    prefetch_on_x86(from[0].at + prefetch_distance);
                    PIXLAYOUT_DETAIL_UNROLL
                    for (const Cursor& cursor : to) {
                        prefetch_on_x86(cursor.at + write_ahead);
                    }
                }
                PIXLAYOUT_DETAIL_UNROLL
                for (std::size_t i = 0; i < unrolled; ++i) {
                    shuffle_once<OneInput, OneOutput>(from, indices, to);
                }
            }
        }
    }

    template <bool OneInput, bool OneOutput, class Bytes>
    PIXLAYOUT_DETAIL_INLINE static void shuffle_once(Cursor (&from)[Loads], const Bytes (&indices)[Stores][picks],
                                                     Cursor (&to)[Stores]) {
        Bytes in[max_shuffled];
        if constexpr (OneInput) {
            read_block(in, Loads, from[0]);
        } else {
            PIXLAYOUT_DETAIL_UNROLL
            for (std::size_t i = 0; i < Loads; ++i) {
                read(in[i], from[i]);
            }
        }
        Bytes out[Stores] = {};
        PIXLAYOUT_DETAIL_UNROLL
        for (std::size_t i = 0; i < Stores; ++i) {
            if constexpr (picks != Loads) {
                pick(out[i], in, Loads, indices[i][0]);
            } else {
                PIXLAYOUT_DETAIL_UNROLL
                for (std::size_t k = 0; k < Loads; ++k) {
                    Bytes picked = in[k];
                    pick(picked, indices[i][k]);
                    out[i] |= picked;
                }
            }
            if constexpr (!OneOutput) {
                write(out[i], to[i]);
            }
        }
        if constexpr (OneOutput) {
            write_block(out, Stores, to[Stores - 1]);
        }
    }
#endif
};

/// The block that costs the fewest instructions per pixel, among those that have a kernel. It has 0 periods if none
/// has.
constexpr BlockSize cheapest_shuffle(const Plan& plan, const MoveList& moves) {
    std::size_t period_bytes = 0;
    for (const std::size_t plane : moves.inputs | moves.outputs) {
        period_bytes += moves.period_bytes[plane];
    }
    BlockSize best;
    for (std::size_t best_cost = 1, least_periods = 1;;) {
        const auto [periods, loads, stores] = BlockSize::at_least(moves, least_periods);
        // With many temporary planes, the scratch memory has no room for long blocks.
        const bool too_long = best.periods != 0 && plan.temporary_count > 4 && periods * moves.period_pixels > 32;
        if (too_long || larger(loads, stores) > max_shuffled) {
            break;
        }
        least_periods = periods + 1;
        const std::size_t instructions =
            PIXLAYOUT_DETAIL_AARCH64 != 0 ? loads + 2 * stores + 1 : loads * stores + loads + 3 * stores;
        // A store that runs past its block sends the end of each row through scratch memory: about an eighth more work.
        const bool exact = periods * period_bytes == (loads + stores) * vector_bytes;
        const std::size_t cost = instructions * (exact ? 8 : 9);
        if (cost * best.periods >= best_cost * periods) {
            continue;
        }
        if (plan.can_add(kernel_id(Family::Shuffle, loads, stores), stores)) {
            best = {periods, loads, stores};
            best_cost = cost;
        } else if (best.periods != 0) { // only a few shuffles were compiled, so a longer search would rarely pay
            break;
        }
    }
    return best;
}

/// Adds one step. Returns false, and leaves the plan as it was, if no shuffle can do the moves.
constexpr bool plan_shuffle(Plan& plan, const MoveList& moves) {
    if (!moves.whole_bytes) {
        return false;
    }
    const auto [periods, loads, stores] = cheapest_shuffle(plan, moves);
    if (periods == 0) {
        return false;
    }
    Step& step = plan.add_step(kernel_id(Family::Shuffle, loads, stores), moves, periods);
    std::uint8_t first_index[plane_numbers] = {}; // of an input's first byte
    std::uint8_t first_table[plane_numbers] = {}; // for an output's first 16 bytes; later bytes have earlier tables
    for (const std::size_t plane : moves.inputs) {
        first_index[plane] = narrow(step.load_count * vector_bytes);
        // An output that keeps some bits is loaded whole, as `BlockSize` counts it.
        const std::size_t bytes =
            moves.outputs.has(plane) ? step.block_bytes[plane] : bytes_read(moves, plane, periods);
        for (std::size_t offset = 0; offset < bytes; offset += vector_bytes) {
            step.add_load(operand(plane, offset));
        }
    }
    for (const std::size_t plane : moves.outputs) {
        for (std::size_t left = vectors_for(step.block_bytes[plane]); left != 0; --left) {
            first_table[plane] = narrow(plan.table_count);
            plan.add_table();
            step.add_store(operand(plane, (left - 1) * vector_bytes));
        }
    }
    expect(step.load_count == loads && step.store_count == stores, "a shuffle has the wrong kernel");
    for (const Move& move : moves) {
        for (std::size_t byte = 0; byte < move.bits / 8U; ++byte) {
            std::size_t from = byte + first_index[move.from_plane] + move.from / 8;
            for (std::size_t to = move.to / 8 + byte; to < step.block_bytes[move.to_plane];
                 to += moves.period_bytes[move.to_plane], from += moves.period_bytes[move.from_plane]) {
                Table& table = plan.tables[first_table[move.to_plane] - to / vector_bytes];
                table.indices[to % vector_bytes] = narrow(from);
            }
        }
    }
    return true;
}

} // namespace pixlayout::detail
