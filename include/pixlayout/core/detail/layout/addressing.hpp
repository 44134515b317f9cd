// From a sample's column and row to its bits. Layouts and all views share this arithmetic.
//
// Structures on the way from a typed accessor to memory are never const locals: GCC 11 and 12 would
// keep those in memory, and the descriptor's constants would no longer fold.
#pragma once

#include <pixlayout/core/detail/arithmetic.hpp>
#include <pixlayout/core/detail/format/descriptor.hpp>

#include <cstddef>
#include <cstdint>

namespace pixlayout::detail {

/// A little-endian run of `bits` bits that starts at bit `bit` of byte `offset`.
struct BitRun {
    std::size_t offset = 0;
    unsigned bit = 0;
    unsigned bits = 0;
};

struct SampleRuns {
    BitRun high;
    BitRun low; ///< has no bits for most formats
};

/// How a plane's rows are spaced.
struct RowGrid {
    std::int64_t stride = 0; ///< bytes; negative for a plane stored bottom up
    std::uint32_t rows = 0;  ///< stored
};

/// The run `steps` places after the one at bit `first`. Written so that what is constant stays so.
PIXLAYOUT_DETAIL_INLINE constexpr BitRun spaced_run(unsigned first, unsigned step, std::size_t steps, unsigned bits) {
    const std::size_t odd_bits = first % 8 + steps * (step % 8);
    return {first / 8 + steps * (step / 8) + odd_bits / 8, static_cast<unsigned>(odd_bits % 8), bits};
}

/// Packing: sample `column` lies at `runs`, counted from byte `start` of its row, which is in its group.
struct PackedSample {
    std::size_t start = 0;
    SampleRuns runs;

    [[nodiscard]] PIXLAYOUT_DETAIL_INLINE constexpr SampleRuns absolute() const {
        return {{start + runs.high.offset, runs.high.bit, runs.high.bits},
                {start + runs.low.offset, runs.low.bit, runs.low.bits}};
    }
};

PIXLAYOUT_DETAIL_INLINE constexpr PackedSample packed_sample(const Descriptor& descriptor, const Component& component,
                                                             std::size_t column) {
    const Slot* slot = &descriptor.slots[component.first_slot];
    // As a shift, GCC sees that it undoes the division of x by the subsampling.
    const unsigned step = component.byte_step;
    std::size_t start = std::has_single_bit(step) ? column << std::countr_zero(step) : column * step;
    std::size_t steps = 0;
    if (component.byte_step == 0) {
        start = column / component.samples * descriptor.planes[component.plane].packing.bytes;
        steps = component.even ? column % component.samples : 0;
        slot += component.even ? 0 : column % component.samples;
    }
    return {start,
            {spaced_run(slot->high, component.high_step, steps, slot->high_bits),
             spaced_run(slot->low, component.low_step, steps, slot->low_bits)}};
}

/// The runs of sample `column`, with offsets from the start of a straight row.
PIXLAYOUT_DETAIL_INLINE constexpr SampleRuns runs_in_row(const Descriptor& descriptor, const Component& component,
                                                         std::size_t column) {
    return packed_sample(descriptor, component, column).absolute();
}

// Arrangement, in two steps: a row has a base, and its bytes lie at or after that. In a loop along a
// row, the first step leaves the loop.

/// Bytes from the start of a plane to a row's base.
PIXLAYOUT_DETAIL_INLINE constexpr std::int64_t row_base(const Arrangement& arrangement, const RowGrid& grid,
                                                        std::size_t row) {
    const Tile& tile = arrangement.tile;
    if (arrangement.band_strides == 1) {
        return static_cast<std::int64_t>(row) * grid.stride;
    }
    auto band = static_cast<std::size_t>(divide(row, arrangement.band_rows));
    auto in_band = static_cast<std::size_t>(modulo(row, arrangement.band_rows));
    if (tile.bytes == 0) {
        return static_cast<std::int64_t>(band * arrangement.band_strides + in_band) * grid.stride;
    }
    band -= tile.order == TileOrder::Z ? band % 2 : 0;
    in_band -= tile.partition.rows != 0 ? in_band % tile.partition.rows : 0;
    return static_cast<std::int64_t>(band * tile.rows) * grid.stride + static_cast<std::int64_t>(in_band * tile.bytes);
}

/// Bytes from a row's base to its part of the tile that holds byte `byte` of the row.
PIXLAYOUT_DETAIL_INLINE constexpr std::size_t tile_offset(const Tile& tile, const RowGrid& grid, std::size_t row,
                                                          std::size_t byte) {
    std::size_t index = byte / tile.bytes;
    if (tile.order == TileOrder::Z) {
        const std::size_t band = row / tile.rows;
        const bool unpaired = band + 1 == grid.rows / tile.rows;
        index += band % 2 != 0 ? index / 4 * 4 + 2 : unpaired ? 0 : (index + 2) / 4 * 4;
    }
    return index * tile.bytes * tile.rows;
}

/// Moves a run that counts from byte `start` of a straight row to its place, counted from the row's base.
PIXLAYOUT_DETAIL_INLINE constexpr void place_in_tiles(const Tile& tile, const RowGrid& grid, std::size_t row,
                                                      std::size_t start, BitRun& run) {
    run.offset += start;
    const Tile::Partition& partition = tile.partition;
    std::size_t byte = run.offset % tile.bytes;
    if (partition.rows != 0) {
        const std::size_t turn = row % partition.rows;
        if (byte >= partition.lead_bytes) {
            byte += turn * tile.bytes + (partition.rows - 1 - turn) * partition.lead_bytes;
        } else {
            const std::size_t bit = 8 * byte + run.bit;
            const std::size_t unit = partition.unit_bits;
            const std::size_t moved = (bit / unit * partition.rows + turn) * unit + bit % unit;
            byte = moved / 8;
            run.bit = static_cast<unsigned>(moved % 8);
        }
    }
    run.offset = tile_offset(tile, grid, row, run.offset) + byte;
}

/// Bytes from the start of a plane to byte `byte` of a row.
PIXLAYOUT_DETAIL_INLINE constexpr std::int64_t byte_offset(const Arrangement& arrangement, const RowGrid& grid,
                                                           std::size_t row, std::size_t byte) {
    BitRun run{byte};
    if (arrangement.tile.bytes != 0) {
        place_in_tiles(arrangement.tile, grid, row, 0, run);
    }
    return row_base(arrangement, grid, row) + static_cast<std::int64_t>(run.offset);
}

/// The sample in `column` of stored row `row`, with its start counted from the row's base.
PIXLAYOUT_DETAIL_INLINE constexpr PackedSample sample_from_base(const Descriptor& descriptor,
                                                                const Component& component, const RowGrid& grid,
                                                                std::size_t column, std::size_t row) {
    const PlaneDescriptor& plane = descriptor.planes[component.plane];
    const Tile& tile = plane.arrangement.tile;
    PackedSample sample = packed_sample(descriptor, component, column);
    if (tile.bytes != 0 && (tile.partition.rows != 0 || tile.bytes % plane.packing.bytes != 0)) {
        place_in_tiles(tile, grid, row, sample.start, sample.runs.high);
        place_in_tiles(tile, grid, row, sample.start, sample.runs.low);
        sample.start = 0;
    } else if (tile.bytes != 0) { // groups move as a whole
        sample.start = tile_offset(tile, grid, row, sample.start) + sample.start % tile.bytes;
    }
    return sample;
}

// Loads and stores go byte by byte: they work in constant expressions, at any alignment and on either
// byte order, touch no byte that the run does not, and compilers fuse them.

template <class Byte>
PIXLAYOUT_DETAIL_INLINE constexpr std::uint32_t load_byte(const Byte* at) {
    return static_cast<std::uint8_t>(*at);
}

template <class Byte>
PIXLAYOUT_DETAIL_INLINE constexpr void store_byte(Byte* at, std::uint32_t mask, std::uint32_t bits) {
    const std::uint32_t kept = (mask & 0xff) == 0xff ? 0 : load_byte(at) & ~mask;
    *at = static_cast<Byte>(static_cast<std::uint8_t>(kept | bits));
}

template <class Byte>
PIXLAYOUT_DETAIL_INLINE constexpr std::uint32_t load_run(const Byte* base, const BitRun& run) {
    const Byte* const at = base + run.offset;
    const unsigned end = run.bit + run.bits;
    std::uint32_t word = load_byte(at);
    word |= end > 8 ? load_byte(at + 1) << 8 : 0;
    word |= end > 16 ? load_byte(at + 2) << 16 : 0;
    word |= end > 24 ? load_byte(at + 3) << 24 : 0;
    return word >> run.bit & low_mask(run.bits);
}

template <class Byte>
PIXLAYOUT_DETAIL_INLINE constexpr void store_run(Byte* base, const BitRun& run, std::uint32_t value) {
    Byte* const at = base + run.offset;
    const unsigned end = run.bit + run.bits;
    const std::uint32_t mask = low_mask(run.bits) << run.bit;
    const std::uint32_t bits = (value & low_mask(run.bits)) << run.bit;
    store_byte(at, mask, bits);
    if (end > 8) {
        store_byte(at + 1, mask >> 8, bits >> 8);
    }
    if (end > 16) {
        store_byte(at + 2, mask >> 16, bits >> 16);
    }
    if (end > 24) {
        store_byte(at + 3, mask >> 24, bits >> 24);
    }
}

template <class Byte>
PIXLAYOUT_DETAIL_INLINE constexpr std::uint32_t load_sample(const Byte* base, const SampleRuns& runs) {
    const std::uint32_t high = load_run(base, runs.high);
    return runs.low.bits == 0 ? high : high << runs.low.bits | load_run(base, runs.low);
}

template <class Byte>
PIXLAYOUT_DETAIL_INLINE constexpr void store_sample(Byte* base, const SampleRuns& runs, std::uint32_t value) {
    store_run(base, runs.high, value >> runs.low.bits);
    if (runs.low.bits != 0) {
        store_run(base, runs.low, value);
    }
}

} // namespace pixlayout::detail
