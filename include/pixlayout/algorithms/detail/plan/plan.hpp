// Plan: how to do one job. It depends on the formats, the phase, the encoding and the instruction set. It does not
// depend on the frames' size or addresses, so it can be used again.
#pragma once

#include <pixlayout/algorithms/detail/plan/colour_transform.hpp>
#include <pixlayout/algorithms/detail/plan/moves.hpp>
#include <pixlayout/algorithms/detail/plan/step.hpp>

namespace pixlayout::detail {

/// The constants that a vector kernel applies to 16 bytes. Shuffles use only the indices.
struct Table {
    std::uint8_t indices[vector_bytes];     ///< for each byte, which byte of the input to take, or `no_byte`
    std::uint16_t shifts[vector_bytes / 2]; ///< for each 16-bit word, a `shift_code`
    std::uint16_t masks[vector_bytes / 2];
};

/// What the scalar kernels have in place of tables: one byte to move, or some bits of a little-endian 64-bit word.
struct ScalarMove {
    std::uint64_t mask; ///< of the output's bits
    Operand from;
    Operand to;
    std::uint8_t rotation; ///< to the left
    bool ends_word;
};

/// What a plan knows about one of its planes.
struct PlannedPlane {
    std::uint8_t down;    ///< rows of the view that share a row of the plane
    bool has_target_rows; ///< whether its rows start where the target's do, rather than where the source's do
    bool tiled;
    std::uint8_t group_bytes;
    std::uint16_t row_period; ///< Every so many rows of the view, its address has advanced by the same amount.

    // For a plane of a frame: the kernel that copies it to untiled rows, or from them if it is the target's.
    KernelId copy_kernel;
    CopyFunction copy;
    /// For a target with padding: reads the plane into scratch memory, so that the padding is written back unchanged.
    CopyFunction read_padding;

    // engine/rectangles.hpp sets these:
    std::uint32_t segment_bytes;
    std::uint32_t overrun; ///< the most bytes that a step touches past the end of a segment, in whole groups
};

/// A kernel's code. It has the member that suits its family, or neither if it is not available.
struct KernelCode {
    StepFunction step = nullptr;
    CopyFunction copy = nullptr;
};

/// Looks a kernel up among those that were compiled, for one instruction set.
using KernelFinder = KernelCode (*)(KernelId kernel, Isa isa);

enum class Method : std::uint8_t {
    PerSample, ///< No kernel can do the job.
    CopyPlane, ///< The source plane's copy kernel writes straight into the target, or the other way round.
    Steps,     ///< The steps run one after another.
};

/// The arrays are filled only as far as their counts say, and no member has a default value: clearing a plan would take
/// longer than a small copy. Call `start` first.
struct Plan {
    static constexpr std::size_t max_steps = 18;
    static constexpr std::size_t max_tables = 96;
    static constexpr std::size_t max_scalar_moves = 288; // as many bytes as the tables

    constexpr void start(KernelFinder finder, Isa level) {
        find = finder;
        isa = level;
        remove_steps();
    }

    constexpr void remove_steps() { temporary_count = buffer_bytes = step_count = table_count = scalar_move_count = 0; }

    /// Adds a temporary plane that has the same rows as another plane, and returns its number.
    constexpr std::size_t add_temporary(std::size_t like) {
        const std::size_t number = first_temporary_plane + temporary_count++;
        expect(number < constant_plane, "a plan has too many temporary planes");
        planes[number] = {};
        planes[number].row_period = planes[number].down = planes[like].down;
        planes[number].has_target_rows = planes[like].has_target_rows;
        planes[number].group_bytes = 1;
        return number;
    }

    [[nodiscard]] constexpr PlaneSet temporary_planes() const {
        return {low_mask(static_cast<unsigned>(temporary_count)) << first_temporary_plane};
    }

    /// Whether there is room for another step with so many tables, and its kernel is available. At compile time every
    /// kernel is, because the purpose of planning then is to find out which ones to compile.
    [[nodiscard]] constexpr bool can_add(KernelId kernel, std::size_t new_tables) const {
        return step_count < max_steps && table_count + new_tables <= max_tables &&
               (std::is_constant_evaluated() || find(kernel, isa).step != nullptr);
    }

    /// Adds a step that touches no plane yet. Its tables are the next ones that are added.
    PIXLAYOUT_DETAIL_NOINLINE constexpr Step& add_step(KernelId kernel, std::size_t block_pixels) {
        Step& step = steps[step_count++] = {};
        step.kernel = kernel;
        step.function = std::is_constant_evaluated() ? nullptr : find(kernel, isa).step;
        step.block_pixels = static_cast<std::uint32_t>(block_pixels);
        step.first_table = narrow(table_count);
        return step;
    }

    /// Adds a step whose block is so many periods of a move list.
    PIXLAYOUT_DETAIL_NOINLINE constexpr Step& add_step(KernelId kernel, const MoveList& moves, std::size_t periods) {
        Step& step = add_step(kernel, periods * moves.period_pixels);
        step.planes = moves.planes();
        for (const std::size_t plane : step.planes) {
            step.block_bytes[plane] = static_cast<std::uint16_t>(periods * moves.period_bytes[plane]);
            step.reach[plane] = step.block_bytes[plane];
        }
        return step;
    }

    /// Adds a table whose indices are all `no_byte`.
    PIXLAYOUT_DETAIL_NOINLINE constexpr Table& add_table() {
        tables[table_count] = empty_table();
        return tables[table_count++];
    }

    static constexpr Table empty_table() {
        Table table = {};
        for (std::uint8_t& index : table.indices) {
            index = no_byte;
        }
        return table;
    }

    KernelFinder find;
    Isa isa;
    Method method;
    PlaneSet frame_planes; ///< of the source and the target
    std::size_t temporary_count;
    PlannedPlane planes[plane_numbers];

    std::size_t buffer_bytes; ///< of scratch memory that a kernel needs for itself
    std::size_t step_count;
    std::size_t table_count;
    std::size_t scalar_move_count;
    Step steps[max_steps];
    union { // the vector kernels have tables, and the scalar ones moves; no plan has both kinds
        Table tables[max_tables];
        ScalarMove scalar_moves[max_scalar_moves];
    };

    ColourTransform transform; ///< for a job that changes the colour model

    // How the rows are cut into rectangles. engine/rectangles.hpp sets these.
    std::size_t group_pixels; ///< the fewest that are whole groups in every plane
    std::size_t segment_pixels;
    std::size_t rectangle_segments; ///< the most in one rectangle
    std::uint32_t rectangle_rows;
    PlaneSet scratch_planes; ///< those that are always in scratch memory: the temporary and the tiled ones
};

} // namespace pixlayout::detail
