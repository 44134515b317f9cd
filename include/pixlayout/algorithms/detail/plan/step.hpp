// Step: one kernel, and the numbers that tell it what to do.
//
// A kernel goes along its rows one block at a time. A block is a fixed number of pixels, which the kernel's planner
// chooses. For a vector kernel they fill one or a few 16-byte vectors. A 32-byte vector holds two blocks side by side,
// and a 64-byte one holds four.
//
// A load or a store may run past the end of its block. The next block then overwrites the extra bytes.
#pragma once

#include <pixlayout/algorithms/detail/byte_rows.hpp>
#include <pixlayout/algorithms/detail/plan/planes.hpp>
#include <pixlayout/algorithms/detail/simd/instructions.hpp>

namespace pixlayout::detail {

/// A kernel is always given a multiple of this many blocks, so its loop needs no remainder at any width of vector.
inline constexpr std::size_t blocks_per_loop = 4;

/// The kinds of kernel. kernels/table.hpp says what each does, and lists its variants.
enum class Family : std::uint8_t {
    Absent,
    Interleave,
    Permute,
    Shuffle,
    Mipi,
    BitFields,
    AnyBitFields,
    Mean,
    ScalarInterleave,
    ScalarBytes,
    ScalarWords,
    CopyRows,
    Tiles,
    Partitions,
    WidenPartitions,
    YuvToRgb,
    RgbToYuv,
    Matrix,
};

/// Names a kernel by its family and its template arguments. `ShuffleKernel<2, 1>` is {Family::Shuffle, 2, 1}.
struct KernelId {
    Family family;
    std::uint8_t arguments[2];

    friend constexpr bool operator==(const KernelId&, const KernelId&) = default;
};

template <class First = int, class Second = int>
constexpr KernelId kernel_id(Family family, First first = 0, Second second = 0) {
    return {family, {static_cast<std::uint8_t>(first), static_cast<std::uint8_t>(second)}};
}

/// Whether a kernel reads a plane or writes it. A copy kernel reads into untiled rows, or writes from them.
enum class Access : std::uint8_t { Read, Write };

/// Where an RGB pixel has a byte that is not a colour.
enum class SpareByte : std::uint8_t { Absent, Last, First };

/// Where a kernel loads or stores: a plane, and the bytes from the start of a block.
struct Operand {
    std::uint8_t plane;
    std::uint8_t offset;

    friend constexpr bool operator==(const Operand&, const Operand&) = default;
};

constexpr Operand operand(std::size_t plane, std::size_t offset) {
    return {narrow(plane), narrow(offset)};
}

/// The rows that one call of a kernel works on. The arrays are indexed by plane number. Addresses are integers, because
/// one that has passed the last block may lie outside the memory.
///
/// The even rows are evenly spaced, and so are the odd ones. That is enough for M420, whose luma rows come in twos, and
/// for 4:2:0 to 4:2:2, where an even row and the odd one after it read the same row of chroma.
struct KernelRows {
    std::size_t count;                      ///< rows
    std::size_t blocks;                     ///< in each row
    std::uintptr_t first[2][plane_numbers]; ///< the addresses of rows 0 and 1
    std::uintptr_t two_rows[plane_numbers]; ///< the bytes from row 0 to row 2; wraps round for rows that go upwards

    // For a kernel that averages vertically, each of the `count` rows has several input rows.
    std::size_t input_rows;
    std::uintptr_t below[plane_numbers]; ///< the bytes from one of those to the next; 0 if there is only one

    std::uint8_t* buffer; ///< `Plan::buffer_bytes` of scratch memory for the kernel's own use

    [[nodiscard]] PIXLAYOUT_DETAIL_INLINE std::uintptr_t address(std::size_t plane, std::size_t row) const {
        return first[row % 2][plane] + row / 2 * two_rows[plane];
    }

    /// Makes every row of a plane start at the same address.
    void set_one_row(std::size_t plane, const void* row) {
        first[0][plane] = first[1][plane] = address_of(row);
        two_rows[plane] = 0;
    }
};

struct Plan;
struct Step;

/// A kernel that runs a step.
using StepFunction = void (*)(const Plan& plan, const Step& step, const KernelRows& rows);

/// A kernel that copies bytes between part of a plane, which may be tiled, and untiled rows.
using CopyFunction = void (*)(const PlanePart& part, const UntiledRows<std::uint8_t>& rows);

/// Each kernel's file says what its loads, stores and tables mean.
struct Step {
    static constexpr std::size_t max_loads = 8;
    static constexpr std::size_t max_stores = 4;

    StepFunction function;
    KernelId kernel;
    bool averages_rows; ///< whether an output row is made from several input rows
    std::uint32_t block_pixels;
    PlaneSet planes;                          ///< all that it reads or writes, except the constant plane
    std::uint16_t block_bytes[plane_numbers]; ///< from one block to the next
    std::uint16_t reach[plane_numbers];       ///< bytes that it touches from the start of a block; at least the block

    std::uint8_t first_table; ///< in the plan's tables
    std::uint8_t load_count;
    std::uint8_t store_count;
    Operand loads[max_loads];
    Operand stores[max_stores]; ///< in the order of writing: one that runs past the block comes first

    bool keeps_other_bits; ///< whether the output has bits, such as padding, that must stay as they are

    // For the bit-field kernels. If they keep bits, the mask of a last, extra table selects those.
    std::uint8_t term_counts[max_loads][2]; ///< for each load, the terms that shift left and those that shift right

    // For the fused colour kernels:
    SpareByte spare_byte;
    bool writes_opaque_alpha; ///< to the spare byte
    bool red_first;           ///< whether red comes before blue in a pixel

    // For the scalar kernels:
    std::uint16_t first_move; ///< in the plan's scalar moves
    std::uint16_t end_move;

    // engine/rectangles.hpp sets these:
    std::uint8_t leading_plane;  ///< The kernel makes one row for each row of this plane.
    bool repeats_every_two_rows; ///< whether `KernelRows` can give the addresses of many of those rows

    constexpr void touch(Operand at, std::size_t bytes) {
        reach[at.plane] = larger(reach[at.plane], static_cast<std::uint16_t>(at.offset + bytes));
    }

    constexpr void add_load(Operand at, std::size_t bytes = vector_bytes) { touch(loads[load_count++] = at, bytes); }
    constexpr void add_store(Operand at, std::size_t bytes = vector_bytes) { touch(stores[store_count++] = at, bytes); }

    /// How far ahead to prefetch in a plane: one row if the rows are short, because other bytes may lie between them.
    [[nodiscard]] PIXLAYOUT_DETAIL_INLINE std::uintptr_t ahead(Operand at, const KernelRows& rows,
                                                               std::size_t row) const {
        const bool short_rows = rows.blocks * block_bytes[at.plane] <= 2 * prefetch_distance;
        return short_rows ? rows.address(at.plane, row + 1) - rows.address(at.plane, row) : prefetch_distance;
    }

    /// An operand in the first block of a row.
    [[nodiscard]] PIXLAYOUT_DETAIL_INLINE Cursor cursor(Operand at, const KernelRows& rows, std::size_t row) const {
        return {rows.address(at.plane, row) + at.offset, block_bytes[at.plane]};
    }
};

} // namespace pixlayout::detail
