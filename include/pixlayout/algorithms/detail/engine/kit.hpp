// A kit: the kernels that a call has compiled. Two typed views get those of their pair, and any others get all.
#pragma once

#include <pixlayout/algorithms/detail/engine/plan.hpp>
#include <pixlayout/algorithms/detail/kernels/bytes.hpp>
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
    if (!std::has_single_bit(job.reads) || !std::has_single_bit(job.writes)) {
        return false;
    }
    const PlaneDescriptor& from = job.from.planes[job.first_read()];
    const PlaneDescriptor& to = job.to.planes[job.first_written()];
    bool matches = has_known_partitions(from.arrangement.tile) && to.arrangement == Arrangement{} &&
                   to.packing.filler == Filler::Zeros && from.down == to.down &&
                   from.packing.pixels % to.packing.pixels == 0 && bytes_of(to, from.packing.pixels) == 32;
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

constexpr Needs all_needs(bool averages) {
    constexpr unsigned movers = low_mask(PIXLAYOUT_DETAIL_VECTORS != 0 ? mover_count : first_partition_mover);
    return {all_kernels, movers, movers, PIXLAYOUT_DETAIL_VECTORS != 0, true, averages, true};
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
        // A copy's crops start at the same place in a chroma sample.
        const unsigned grain = converts ? 1 : job.from.component(Channel::Cb).across;
        const bool may_average = crops && converts && out.across * out.down > 1;
        needs.averages = needs.averages || may_average;
        needs.kernels |= may_average || (crops && from.packing.pixels > grain) ? 1U << any_fields_kernel : 0;
    }
    Plan plan;
    if (job.same_packing()) {
        needs.same_bytes = true;
    } else if (widens_partitions(job)) {
        needs.widens = true;
    } else if (plan.make<all_needs(true)>(job, {}, PIXLAYOUT_DETAIL_VECTORS != 0)) {
        needs.averages = needs.averages || plan.averaging.planes != 0 || plan.pair_kernel != 0;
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

template <std::size_t Number>
constexpr auto numbered_kernel() {
    if constexpr (Number < first_weave) {
        return ShuffleKernel<Number / most_shuffled + 1, Number % most_shuffled + 1>{};
    } else if constexpr (Number < mipi_kernel) {
        return WeaveKernel<(Number - first_weave) / 3 + 2, Weave{(Number - first_weave) % 3}>{};
    } else if constexpr (Number == mipi_kernel) {
        return MipiKernel{};
    } else if constexpr (Number < any_fields_kernel) {
        constexpr auto& counts = fixed_terms[Number - first_fields_kernel];
        return FieldsKernel<counts[0], counts[1]>{};
    } else {
        return AnyFieldsKernel{};
    }
}

/// The kernel of that number, which `solve` has chosen from the set.
template <KernelSet Kernels>
PassFunction kernel_in(std::size_t number, Isa isa) {
    constexpr auto first = static_cast<std::size_t>(std::countr_zero(Kernels));
    if constexpr (Kernels == 0) {
        return nullptr;
    } else {
        // Without vectors, any kernel of the same kind will do.
        if (isa == Isa::Portable ? (number < mipi_kernel) != (first < mipi_kernel) : number != first) {
            return kernel_in<(Kernels & (Kernels - 1))>(number, isa);
        }
        constexpr PassFunction plain = first < mipi_kernel ? shuffle_plainly : move_fields_plainly;
        return Compiled<PassFunction>::at<decltype(numbered_kernel<first>())>(isa, plain);
    }
}

template <unsigned Movers, bool Reads, std::size_t Number = 0>
Mover mover_in(const Tile& tile) {
    if constexpr (Number == mover_count || (Movers >> Number) == 0) {
        return tile.partition.rows == 0 ? move_pieces<Reads> : nullptr;
    } else if constexpr (!has_bit(Movers, Number)) {
        return mover_in<Movers, Reads, Number + 1>(tile);
    } else if (mover_of(tile) != Number) {
        return mover_in<Movers, Reads, Number + 1>(tile);
    } else if constexpr (Number < first_partition_mover) {
        return move_tiles<tile_widths[Number], Reads>;
    } else {
        return move_partitions<Number != first_partition_mover, Reads>;
    }
}

/// The kernels, for code that is compiled only once. A mover is null if no kernel knows a plane's partitions.
struct Kit {
    Isa isa;
    PassFunction (*kernel)(std::size_t number, Isa isa);
    Mover (*reader)(const Tile& tile);
    Mover (*writer)(const Tile& tile);
};

template <Needs N>
constexpr Kit kit_for(Isa isa) {
    return {isa, kernel_in<N.kernels>, mover_in<N.movers_in, true>, mover_in<N.movers_out, false>};
}

} // namespace pixlayout::detail
