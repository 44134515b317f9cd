// Which of the engine a call compiles. Two typed views need only what their pair takes, and any others need all.
#pragma once

#include <pixlayout/algorithms/detail/engine/plan.hpp>
#include <pixlayout/algorithms/detail/kernels/partitions.hpp>

namespace pixlayout::detail {

// The movers' numbers: tiles of these widths, then partitions by row and by column.
inline constexpr std::size_t tile_widths[] = {4, 5, 8, 16, 32, 64};
inline constexpr std::size_t first_partition_mover = sizeof tile_widths / sizeof tile_widths[0];
inline constexpr std::size_t mover_count = first_partition_mover + 2;

/// `mover_count` if the plane has no tiles that a kernel knows.
constexpr std::size_t mover_of(const Tile& tile) {
    if (tile.partition.rows != 0) {
        return !has_known_partitions(tile) ? mover_count
                                           : first_partition_mover + (tile.partition.unit_bits == 2 ? 1 : 0);
    }
    for (std::size_t i = 0; i < first_partition_mover; ++i) {
        if (tile_widths[i] == tile.bytes) {
            return i;
        }
    }
    return mover_count;
}

/// Whether the target's words are what widen_partitions makes of the source, sample for sample.
constexpr bool widens_partitions(const Job& job) {
    if (!job.one_plane_a_side()) {
        return false;
    }
    const PlaneDescriptor& from = job.from.planes[job.first_read()];
    const PlaneDescriptor& to = job.to.planes[job.first_written()];
    bool matches = has_known_partitions(from.arrangement.tile) && to.arrangement == Arrangement{} &&
                   to.packing.filler == Filler::Zeros && from.down == to.down &&
                   from.packing.pixels % to.packing.pixels == 0 && bytes_of(to, from.packing.pixels) == 32 &&
                   samples_in(job.to, job.first_written(), from.packing.pixels) == 16;
    for (std::size_t i = 0; matches && i < max_channels; ++i) {
        const Component& in = job.source_of(i);
        matches = !job.makes(i) || (in.depth != 0 && in.across == job.to.components[i].across);
        for (std::size_t column = 0; matches && job.makes(i) && column < in.samples; ++column) {
            const Slot& slot = job.from.slots[in.first_slot + column];
            const BitRun word = runs_of(job.to, job.to.components[i], column).high;
            matches = slot.high_bits == 8 && slot.low_bits == 2 && slot.high == 32 + 4 * word.offset &&
                      slot.low == word.offset && word.bit == 6 && word.bits == 10;
        }
    }
    return matches;
}

/// The sets have a bit for each number.
struct Needs {
    KernelSet kernels = 0;
    unsigned movers_in = 0;
    unsigned movers_out = 0;
    bool widens = false;
    bool same_bytes = false;
    bool averages = false;
    bool keeps_padding = false;
    bool clears_zeros = false;
    bool any_edges = false; ///< of tiles, or of samples that are not one to one
    bool vectors = has_vectors;
};

constexpr Needs all_needs(bool averages) {
    constexpr unsigned movers = low_mask(has_vectors ? mover_count : first_partition_mover);
    return {all_kernels, movers, movers, has_vectors, true, averages, true, true, true};
}

/// What a job takes for whole frames. Crops may start anywhere within the source's groups and chroma samples, and then
/// take the kernel for any terms, and means.
constexpr void add_needs(Needs& needs, const Job& job, bool converts, bool crops) {
    for (std::size_t i = 0; i < max_channels; ++i) {
        if (!job.makes(i)) {
            continue;
        }
        const Component& in = job.source_of(i);
        const Component& out = job.to.components[i];
        const PlaneDescriptor& from = job.from.planes[in.plane];
        const PlaneDescriptor& to = job.to.planes[out.plane];
        needs.movers_in |= from.arrangement.tile.bytes != 0 ? 1U << mover_of(from.arrangement.tile) : 0;
        needs.movers_out |= to.arrangement.tile.bytes != 0 ? 1U << mover_of(to.arrangement.tile) : 0;
        needs.keeps_padding = needs.keeps_padding || to.packing.filler == Filler::Padding;
        needs.clears_zeros = needs.clears_zeros || to.packing.filler == Filler::Zeros;
        needs.any_edges = converts || (needs.movers_in | needs.movers_out) != 0;
        // A copy's crops start at the same place in a chroma sample.
        const unsigned grain = converts ? 1 : job.from.component(Channel::Cb).across;
        const bool may_average = crops && converts && out.across * out.down > 1;
        needs.averages = needs.averages || may_average;
        needs.kernels |= may_average || (crops && from.packing.pixels > grain) ? 1U << any_fields_kernel : 0;
    }
    needs.averages = needs.averages || Averaging(job, {}).planes != 0;
    Plan plan;
    if (job.same_packing()) {
        needs.same_bytes = true;
    } else if (widens_partitions(job)) {
        needs.widens = true;
    } else if (plan.make<all_kernels, true, true>(job, {}, true)) {
        needs.kernels |= plan.pair_kernel != 0 ? 1U << plan.pair_kernel : 0;
        for (std::size_t i = 0; i < plan.unpack.pass_count; ++i) {
            needs.kernels |= 1U << plan.unpack.passes[i].kernel;
        }
        for (std::size_t i = 0; i < plan.pack.pass_count; ++i) {
            needs.kernels |= 1U << plan.pack.passes[i].kernel;
        }
    }
}

constexpr Needs needs_of(const Descriptor& from, const Descriptor& to, bool converts, bool crops) {
    Needs needs;
    for (unsigned plane = 0, done = 0; plane < to.plane_count; ++plane) {
        if (!has_bit(done, plane)) {
            const Job job(from, to, plane);
            add_needs(needs, job, converts, crops);
            done |= job.writes;
        }
    }
    return needs;
}

} // namespace pixlayout::detail
