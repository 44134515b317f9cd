// Every copy and conversion: each job by the quickest way that it has, and then the edges of its rows.
#pragma once

#include <pixlayout/algorithms/detail/engine/per_sample.hpp>
#include <pixlayout/algorithms/detail/engine/runner.hpp>
#include <pixlayout/algorithms/detail/engine/same_bytes.hpp>

namespace pixlayout::detail {

/// The target's whole groups, without any whose samples would take in a source sample from outside the view.
inline Cover cover_of(const Job& job, const SourceRegion& source, const TargetRegion& target) {
    const std::uint64_t from = source.window.x;
    const std::uint64_t to = target.window.x;
    std::uint64_t begin = 0;
    std::uint64_t end = UINT64_MAX;
    std::uint64_t row_lag = source.window.y;
    for (std::size_t i = 0; i < max_channels; ++i) {
        const Component& in = job.source_of(i);
        const Component& out = job.to.components[i];
        if (!job.makes(i)) {
            continue;
        }
        // How far the samples at each end of a view reach past it.
        const std::uint64_t before = modulo(to, out.across);
        const std::uint64_t after = round_up(to + target.size.width, out.across) - to - target.size.width;
        const bool has_first = in.depth == 0 || before <= modulo(from, in.across);
        const bool has_last =
            in.depth == 0 || from + target.size.width + after <= round_up(from + target.size.width, in.across);
        begin = larger(begin, to - before + (has_first ? 0 : out.across));
        end = smaller(end, to + target.size.width + after - (has_last ? 0 : out.across));
        if (out.down > 1) {
            row_lag = std::uint64_t{source.window.y} + out.down - target.window.y % out.down;
        }
    }
    begin = round_up(begin, job.group_pixels);
    end -= modulo(end, job.group_pixels);
    return begin < end ? Cover{{from + begin - to, row_lag}, begin, static_cast<std::size_t>(end - begin)} : Cover{};
}

template <Needs N>
PIXLAYOUT_DETAIL_NOINLINE bool run_programs(const Work& work) {
    Plan plan;
    return plan.make<N.kernels, N.averages, N.keeps_padding>(work.job, work.cover.phase,
                                                             N.vectors && work.kit.isa != Isa::Portable) &&
           Runner<N.averages>(work, plan).run();
}

/// For a job of one plane on each side, where the source's groups start with the target's: runs a kernel that needs no
/// program. False if there is none.
template <Needs N>
bool run_directly(const Work& work) {
    const Job& job = work.job;
    const bool same = N.same_bytes && job.same_packing();
    if (!same && !(N.widens && widens_partitions(job))) {
        return false;
    }
    const PlaneDescriptor& plane = job.from.planes[job.first_read()];
    if (work.cover.pixels == 0 || modulo(work.cover.phase.column, plane.packing.pixels) != 0 ||
        modulo(work.cover.phase.row_lag, plane.down) != 0) {
        return false;
    }
    const Port in(work, job.first_read());
    const Port out(work, target_streams + job.first_written());
    const PlanePart from = in.part({0, work.target.size.height}, {0, SIZE_MAX});
    const PlanePart to = out.part({0, work.target.size.height}, {0, SIZE_MAX});
    if (in.mover == nullptr || out.mover == nullptr) {
        return false;
    }
    if (same && !in.plane.tiled() && !out.plane.tiled()) {
        copy_rows(in, out, from, to, work.kit.isa);
    } else if constexpr ((N.movers_in | N.movers_out) != 0) {
        if (same) {
            copy_tiles(in, out, from, to);
        } else if constexpr (N.widens) {
            (in.plane.tile().partition.unit_bits == 2
                 ? widen_partitions<true>
                 : widen_partitions<false>)(in.plane, from, out.straight(to), to.bytes.size());
        }
    }
    return true;
}

/// The regions have passed every check.
template <Needs N>
void run_engine(const SourceRegion& source, const TargetRegion& target, Isa isa) {
    const Descriptor& to = descriptor(*target.format);
    for (unsigned plane = 0, done = 0; plane < to.plane_count; ++plane) {
        if (has_bit(done, plane)) {
            continue;
        }
        const Job job(descriptor(*source.format), to, plane);
        done |= job.writes;
        const Work work{job, source, target, kit_for<N>(isa), cover_of(job, source, target)};
        bool covered = false;
        if constexpr (N.same_bytes || N.widens) {
            covered = run_directly<N>(work);
        }
        if constexpr (N.kernels != 0) {
            covered = covered || (work.cover.pixels != 0 && run_programs<N>(work));
        }
        write_edges<N.any_edges, N.clears_zeros>(job, source, target, work.cover.target_pixel,
                                                 covered ? work.cover.pixels : 0);
    }
}

} // namespace pixlayout::detail
