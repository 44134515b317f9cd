// Chooses a kernel for some planes of a copy, from the two descriptors alone.
#pragma once

#include <pixlayout/algorithms/detail/byte_rows.hpp>
#include <pixlayout/algorithms/detail/kernels/bytes.hpp>
#include <pixlayout/algorithms/detail/kernels/partitions.hpp>
#include <pixlayout/algorithms/detail/kernels/repack.hpp>
#include <pixlayout/algorithms/detail/kernels/weave.hpp>

namespace pixlayout::detail {

/// The planes on one side of a job, in the order of the kernel's streams.
struct JobSide {
    std::size_t planes[max_planes] = {};
    std::size_t count = 0;

    constexpr void add(std::size_t plane) {
        if (!has(plane)) {
            planes[count++] = plane;
        }
    }

    [[nodiscard]] constexpr bool has(std::size_t plane) const {
        bool found = false;
        for (std::size_t i = 0; i < count; ++i) {
            found = found || planes[i] == plane;
        }
        return found;
    }
};

enum class Method : std::uint8_t {
    Samples,    ///< one by one, which always works
    Bytes,      ///< both sides have the same
    Units,      ///< a kernel turns units of one side into the other's
    Partitions, ///< widen_partitions
};

/// Planes of the source and of the target that hold the same channels between them.
struct Job {
    JobSide in;
    JobSide out;
    Method method = Method::Samples;
    RowFunction row = nullptr; ///< for Bytes and Units
    std::size_t unit_pixels = 1;
    BitMoves moves;
};

/// The job that a plane of the target belongs to, without a kernel yet.
constexpr Job job_around(const Descriptor& source, const Descriptor& target, std::size_t plane) {
    Job job;
    job.out.add(plane);
    for (std::size_t pass = 0; pass < source.channel_count; ++pass) {
        for (std::size_t i = 0; i < source.channel_count; ++i) {
            if (job.in.has(source.components[i].plane) || job.out.has(target.components[i].plane)) {
                job.in.add(source.components[i].plane);
                job.out.add(target.components[i].plane);
            }
        }
    }
    return job;
}

constexpr bool same_packing(const Descriptor& source, const Descriptor& target, const Job& job) {
    bool same = source.planes[job.in.planes[0]].packing == target.planes[job.out.planes[0]].packing;
    for (std::size_t i = 0; i < source.channel_count; ++i) {
        const Component& from = source.components[i];
        for (std::size_t slot = 0; same && job.in.has(from.plane) && slot < from.samples; ++slot) {
            same = source.slots[from.first_slot + slot] == target.slots[target.components[i].first_slot + slot];
        }
    }
    return same;
}

template <class Deferred>
RowFunction repack_function(std::size_t in, std::size_t out, Isa isa) {
    switch (10 * in + out) {
    case 55: return row_function<RepackKernel<5, 5>>(isa);
    case 58: return row_function<RepackKernel<5, 8>>(isa);
    case 66: return row_function<RepackKernel<6, 6>>(isa);
    case 68: return row_function<RepackKernel<6, 8>>(isa);
    case 78: return row_function<RepackKernel<7, 8>>(isa);
    case 85: return row_function<RepackKernel<8, 5>>(isa);
    case 86: return row_function<RepackKernel<8, 6>>(isa);
    case 87: return row_function<RepackKernel<8, 7>>(isa);
    case 88: return row_function<RepackKernel<8, 8>>(isa);
    default: return nullptr;
    }
}

/// One plane on each side, with as many pixels to a unit as fit a word on both.
template <class Deferred>
void plan_repack(Job& job, const Descriptor& source, const Descriptor& target, Isa isa) {
    const Packing& from = source.planes[job.in.planes[0]].packing;
    const Packing& to = target.planes[job.out.planes[0]].packing;
    const auto least = static_cast<std::size_t>(lcm(from.pixels, to.pixels));
    const std::size_t pixels = 8 / larger(least / from.pixels * from.bytes, least / to.pixels * to.bytes) * least;
    const std::size_t out_bytes = pixels / to.pixels * to.bytes;
    if (pixels == 0 || (to.filler == Filler::Padding && out_bytes != 8)) {
        return;
    }
    for (std::size_t i = 0; i < source.channel_count; ++i) {
        const Component& component = source.components[i];
        for (std::size_t column = 0; job.in.has(component.plane) && column < pixels / component.across; ++column) {
            if (!add_sample_moves(job.moves, runs_in_row(source, component, column),
                                  runs_in_row(target, target.components[i], column))) {
                return;
            }
        }
    }
    if (to.filler == Filler::Padding) {
        const GroupBytes mask = sample_mask(target, job.out.planes[0]);
        for (std::size_t byte = 0; byte < 8; ++byte) {
            job.moves.keep |= std::uint64_t{0xffU ^ mask.bytes[byte % to.bytes]} << 8 * byte;
        }
    }
    job.unit_pixels = pixels;
    job.row = repack_function<Deferred>(pixels / from.pixels * from.bytes, out_bytes, isa);
}

template <Weave Shape, bool ToWoven>
RowFunction weave_function(std::size_t luma_at, Isa isa) {
    return luma_at == 0 ? row_function<WeaveKernel<Shape, 0, ToWoven>>(isa)
                        : row_function<WeaveKernel<Shape, 1, ToWoven>>(isa);
}

/// A plane of whole bytes on one side, and its channels in several planes on the other.
template <bool ToWoven>
void plan_weave(Job& job, const Descriptor& woven, const Descriptor& apart, Isa isa) {
    const std::size_t plane = (ToWoven ? job.out : job.in).planes[0];
    const Packing& packing = woven.planes[plane].packing;
    // For each byte of the woven group, the channel that starts there.
    const Component* at[4] = {};
    for (std::size_t i = 0; i < woven.channel_count; ++i) {
        const Component& component = woven.components[i];
        if (component.plane != plane) {
            continue;
        }
        const Packing& strand = apart.planes[apart.components[i].plane].packing;
        if (packing.bytes > 4 || !woven.whole_bytes(component) || !apart.whole_bytes(apart.components[i]) ||
            strand.filler != Filler::Absent || packing.pixels % strand.pixels != 0) {
            return;
        }
        at[woven.slots[component.first_slot].high / 8] = &apart.components[i];
    }

    JobSide strands;
    const auto alone = [](const Component* strand) { return strand != nullptr && strand->byte_step == 1; };
    if (packing.bytes == 2 && alone(at[0]) && alone(at[1])) {
        strands = {{at[0]->plane, at[1]->plane}, 2};
        job.row = row_function<WeaveKernel<Weave::Pairs, 0, ToWoven>>(isa);
    } else if (packing.bytes == 4 && packing.pixels == 2 && packing.filler == Filler::Absent) {
        const std::size_t luma_at = at[2] == nullptr ? 0 : 1;
        const Component* const first = at[1 - luma_at];
        const Component* const second = at[3 - luma_at];
        if (!alone(at[luma_at]) || at[luma_at + 2] != nullptr || first == nullptr || second == nullptr) {
            return;
        }
        strands = {{at[luma_at]->plane, first->plane, second->plane}, alone(first) ? 3U : 2U};
        const bool swapped = apart.slots[first->first_slot].high != 0;
        job.row = alone(first) ? weave_function<Weave::LumaAndEach, ToWoven>(luma_at, isa)
                  : swapped    ? weave_function<Weave::LumaAndSwaps, ToWoven>(luma_at, isa)
                               : weave_function<Weave::LumaAndPairs, ToWoven>(luma_at, isa);
    } else {
        return;
    }
    (ToWoven ? job.in : job.out) = strands;
    job.unit_pixels = packing.pixels;
}

/// Whether the target's words are what widen_partitions makes of the source, sample for sample.
constexpr bool widens_partitions(const Job& job, const Descriptor& source, const Descriptor& target) {
    const PlaneDescriptor& from = source.planes[job.in.planes[0]];
    const PlaneDescriptor& to = target.planes[job.out.planes[0]];
    bool matches = job.in.count == 1 && job.out.count == 1 && is_widenable(from.arrangement.tile) &&
                   to.arrangement == Arrangement{} && to.packing.filler == Filler::Zeros &&
                   from.packing.pixels % to.packing.pixels == 0 &&
                   from.packing.pixels / to.packing.pixels * to.packing.bytes == 32;
    for (std::size_t i = 0; i < source.channel_count; ++i) {
        const Component& component = source.components[i];
        for (std::size_t column = 0; matches && job.in.has(component.plane) && column < component.samples; ++column) {
            const Slot& slot = source.slots[component.first_slot + column];
            const SampleRuns word = runs_in_row(target, target.components[i], column);
            matches = slot.high_bits == 8 && slot.low_bits == 2 && slot.high == 32 + 4 * word.high.offset &&
                      slot.low == word.high.offset && word.high.bit == 6 && word.high.bits == 10;
        }
    }
    return matches;
}

/// Kernels get tiles as straight rows on the stack: one plane a side, of whole bytes, all of them written.
constexpr bool suits_kernels(const Descriptor& described, const JobSide& side) {
    bool suits = true;
    for (std::size_t i = 0; i < side.count; ++i) {
        const PlaneDescriptor& plane = described.planes[side.planes[i]];
        const Tile& tile = plane.arrangement.tile;
        suits = suits && (tile.bytes == 0 ||
                          (side.count == 1 && tile.partition.rows == 0 && plane.packing.filler != Filler::Padding));
    }
    return suits;
}

/// A template, like all that leads here, so that only a file that copies compiles the kernels.
template <class Deferred>
void choose_kernel(Job& job, const Descriptor& source, const Descriptor& target, Isa isa) {
    if (isa != Isa::Portable && widens_partitions(job, source, target)) {
        job.method = Method::Partitions;
        job.unit_pixels = source.planes[job.in.planes[0]].packing.pixels;
        return;
    }
    if (!suits_kernels(source, job.in) || !suits_kernels(target, job.out)) {
        return;
    }
    if (job.in.count == 1 && job.out.count == 1) {
        const Packing& packing = target.planes[job.out.planes[0]].packing;
        if (packing.filler != Filler::Padding && same_packing(source, target, job)) {
            job.method = Method::Bytes;
            job.row = row_function<BytesKernel>(isa);
            job.unit_pixels = packing.pixels;
        } else {
            plan_repack<Deferred>(job, source, target, isa);
        }
    } else if (job.in.count == 1) {
        plan_weave<false>(job, source, target, isa);
    } else if (job.out.count == 1) {
        plan_weave<true>(job, target, source, isa);
    }
    if (job.method == Method::Samples && job.row != nullptr) {
        job.method = Method::Units;
    }
}

} // namespace pixlayout::detail
