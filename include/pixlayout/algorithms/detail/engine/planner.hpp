// Plans one job: chooses its method, and for steps, their kernels.
#pragma once

#include <pixlayout/algorithms/detail/engine/colour_planner.hpp>
#include <pixlayout/algorithms/detail/engine/job.hpp>
#include <pixlayout/algorithms/detail/engine/staged_planner.hpp>

namespace pixlayout::detail {

/// Returns the function that copies a plane with `memcpy`, for when no kernel of the table applies.
template <RequiredKernels R, Access Way>
constexpr CopyFunction simple_copy([[maybe_unused]] bool tiled) {
    if constexpr (R.tiles) {
        return tiled ? copy_in_pieces<Way> : copy_untiled<Way>;
    } else {
        return copy_untiled<Way>;
    }
}

/// Makes `kernel` the one that copies a plane, if it is available. Returns whether it is.
constexpr bool try_copy_kernel(Plan& plan, std::size_t plane, KernelId kernel) {
    const CopyFunction function = std::is_constant_evaluated() ? nullptr : plan.find(kernel, plan.isa).copy;
    if (!std::is_constant_evaluated() && function == nullptr) {
        return false;
    }
    plan.planes[plane].copy_kernel = kernel;
    plan.planes[plane].copy = function;
    return true;
}

/// Describes the job's planes in the plan. Returns false if one has partitions that no kernel can copy.
template <RequiredKernels R>
constexpr bool add_frame_planes(Plan& plan, const Job& job, Phase phase) {
    plan.frame_planes = job.planes();
    for (const std::size_t number : plan.frame_planes) {
        const PlaneDescriptor& plane = job.plane(number);
        const Tile& tile = plane.arrangement.tile;
        const bool tiled = tile.bytes != 0;
        const Access way = is_target(number) ? Access::Write : Access::Read;
        PlannedPlane& planned = plan.planes[number] = {};
        planned.down = plane.down;
        planned.has_target_rows =
            is_target(number) || (!phase.rows_differ && plane.down == job.plane(job.writes.first()).down);
        planned.tiled = tiled;
        planned.group_bytes = plane.packing.bytes;
        planned.row_period = static_cast<std::uint16_t>(plane.down * (tiled ? 1 : plane.arrangement.band_rows));
        planned.copy = is_target(number) ? simple_copy<R, Access::Write>(tiled) : simple_copy<R, Access::Read>(tiled);
        if (R.keeps_other_bits && is_target(number) && plane.packing.filler == Filler::Padding) {
            planned.read_padding = simple_copy<R, Access::Read>(tiled);
        }
        if (R.tiles && tile.partition.rows != 0) {
            if (!has_known_partitions(tile) || plane.packing.filler == Filler::Padding ||
                !try_copy_kernel(plan, number, kernel_id(Family::Partitions, low_bits_by_column(tile), way))) {
                return false;
            }
        } else if (R.tiles && tiled && tile.bytes <= UINT8_MAX) {
            try_copy_kernel(plan, number, kernel_id(Family::Tiles, tile.bytes, way));
        }
    }
    return true;
}

/// Whether the job takes MT2110's partitions to an untiled plane that has P010's words.
constexpr bool widens_partitions(const Job& job) {
    if (!job.reads.has_one() || !job.writes.has_one()) {
        return false;
    }
    const PlaneDescriptor& from = job.plane(job.reads.first());
    const PlaneDescriptor& to = job.plane(job.writes.first());
    if (!has_known_partitions(from.arrangement.tile) || to.arrangement != Arrangement{} ||
        to.packing.filler != Filler::Zeros || from.down != to.down) {
        return false;
    }
    std::size_t samples = 0;
    for (const ChannelMove& channel : job.channels({})) {
        if (!widens_partitions(channel.from, channel.to)) {
            return false;
        }
        samples += channel.from.component->samples;
    }
    return samples == 16;
}

/// Returns whether one copy kernel can do the whole job. The source's groups must start where the target's do.
template <RequiredKernels R>
constexpr bool plan_plane_copy(Plan& plan, const Job& job) {
    const std::size_t source = job.reads.first();
    if (job.same_packing()) {
        if (!plan.planes[source].tiled && !plan.planes[job.writes.first()].tiled) {
            try_copy_kernel(plan, source, CopyRowsKernel::id);
        }
        return true;
    }
    if constexpr (R.kernels.has(Family::WidenPartitions)) {
        return widens_partitions(job) &&
               try_copy_kernel(
                   plan, source,
                   kernel_id(Family::WidenPartitions, low_bits_by_column(job.plane(source).arrangement.tile)));
    }
    return false;
}

/// Whether the first of the target's planes needs no mean, and the others need only that of two bytes, one above the
/// other. That is so from 8-bit packed 4:2:2 to 4:2:0.
constexpr bool averages_two_rows(const Plan& plan, const Job& job, const ChannelMoves& channels) {
    bool suits = true;
    for (const ChannelMove& channel : channels) {
        const bool two_bytes = channel.mean_width == 1 && channel.from.depth == 8 && channel.to.depth == 8 &&
                               plan.planes[channel.from.plane].down == 1 && plan.planes[channel.to.plane].down == 2;
        suits = suits && (channel.to.plane == job.writes.first() ? channel.mean_width == 0 : two_bytes);
    }
    return suits;
}

/// Adds the steps for a job. It tries three ways in turn, the fastest first. Returns false if none works.
template <RequiredKernels R>
constexpr bool plan_steps(Plan& plan, const Job& job, Phase phase, MoveList& moves) {
    const ChannelMoves channels = job.channels(phase);
    const bool needs_mean = channels.need_a_mean();
    // 1. Straight from the source to the target.
    if ((!needs_mean || averages_two_rows(plan, job, channels)) && plan_moves<R>(plan, channels, moves, needs_mean)) {
        return true;
    }
    if constexpr (R.temporaries) {
        // 2. With temporary planes for what is averaged. 3. With temporary planes for every channel.
        for (const bool unpacks_all : {false, true}) {
            plan.remove_steps();
            if ((needs_mean || unpacks_all) && StagedPlanner<R>(plan, channels, moves).plan(job.reads, unpacks_all)) {
                return true;
            }
        }
    }
    return false;
}

/// Fills in a plan that has been started, all but its rectangles. `moves` is only working space.
template <RequiredKernels R>
constexpr Method plan_job(Plan& plan, const Job& job, Phase phase, MoveList& moves) {
    if (!add_frame_planes<R>(plan, job, phase)) {
        return Method::PerSample;
    }
    if constexpr (R.colour) {
        if (job.encoding != nullptr) {
            return ColourPlanner<R>(plan, job, phase, moves).plan() ? Method::Steps : Method::PerSample;
        }
    }
    if constexpr (R.plane_copies) {
        if (phase == Phase{} && plan_plane_copy<R>(plan, job)) {
            return Method::CopyPlane;
        }
    }
    if constexpr (R.steps) {
        if (plan_steps<R>(plan, job, phase, moves)) {
            return Method::Steps;
        }
    }
    return Method::PerSample;
}

} // namespace pixlayout::detail
