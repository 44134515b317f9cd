// Which parts of the engine two typed views need. It plans their jobs at compile time, and notes the kernels.
#pragma once

#include <pixlayout/algorithms/detail/engine/planner.hpp>

namespace pixlayout::detail {

/// Adds what a job needs for whole frames, with one instruction set.
template <RequiredKernels All>
constexpr void require_for_whole_frames(RequiredKernels& required, const Job& job, Isa isa) {
    Plan plan;
    MoveList moves;
    plan.start(nullptr, isa);
    // The tile kernels come first, because a plane copy may replace one that a crop still needs.
    if (!add_frame_planes<All>(plan, job, {})) {
        required.tiles = true;
        return;
    }
    for (const std::size_t plane : job.planes()) {
        required.kernels.add(plan.planes[plane].copy_kernel);
        required.tiles = required.tiles || plan.planes[plane].tiled;
    }
    const Method method = plan_job<All>(plan, job, {}, moves);
    if (method == Method::CopyPlane) {
        required.plane_copies = true;
        required.kernels.add(plan.planes[job.reads.first()].copy_kernel);
    } else if (method == Method::Steps) {
        required.steps = true;
        required.temporaries = required.temporaries || plan.temporary_count != 0;
        for (std::size_t i = 0; i < plan.step_count; ++i) {
            required.kernels.add(plan.steps[i].kernel);
        }
    }
}

/// Adds what a job may need when crops start inside groups or chroma samples: means, and the kernel for any moves.
constexpr void require_for_crops(RequiredKernels& required, const Job& job, bool converts) {
    // The crops of a copy start at the same place in a chroma sample.
    const unsigned always_aligned = converts ? 1 : job.from.component(Channel::Cb).across;
    const std::uint64_t group_pixels = lcm(job.source_group_pixels, job.target_group_pixels);
    for (std::size_t i = 0; i < max_channels; ++i) {
        if (!job.makes(i)) {
            continue;
        }
        const Component& in = job.source_of(i);
        const Component& out = job.to.components[i];
        const bool may_average = converts && in.depth != 0 && out.across * out.down > 1;
        if (may_average) {
            required.kernels.add(kernel_id(Family::Mean, (in.depth + 7) / 8));
        }
        if (may_average || always_aligned % group_pixels != 0) {
            required.kernels.add(Family::AnyBitFields);
            required.steps = true;
            // Long groups, such as IPU3's, may fit a plan at one phase and not at another.
            required.temporaries = required.temporaries || group_pixels > 16;
        }
    }
}

/// Adds what a change of colour model may need when a crop starts inside one of the source's groups.
constexpr void require_for_colour_crops(RequiredKernels& required, const Job& job) {
    if (job.source_group_pixels > 1) {
        required.kernels.add(Family::AnyBitFields);
        if (required.kernels.has(Family::YuvToRgb)) {
            required.kernels.add(YuvToRgbKernel<YuvSource::EightPerLoad>::id);
        }
    }
}

/// `All` is what a call with an `AnyView` compiles. If it has `colour`, the pair changes the colour model.
/// `crops` says whether either view may be cropped.
template <RequiredKernels All>
constexpr RequiredKernels required_for_pair(const Descriptor& from, const Descriptor& to, bool converts, bool crops) {
    RequiredKernels required;
    required.colour = All.colour;
    const auto require_for_job = [&](const Job& job) {
        require_for_whole_frames<All>(required, job, Isa::Ssse3OrNeon);
        // The plans are the same at every level of vectors, except that with AVX-512 a permutation may replace a
        // shuffle.
        if (PIXLAYOUT_DETAIL_WIDE_VECTORS != 0 && required.kernels.has(Family::Shuffle)) {
            require_for_whole_frames<All>(required, job, Isa::Avx512);
        }
        if (crops && All.colour) {
            require_for_colour_crops(required, job);
        } else if (crops) {
            require_for_crops(required, job, converts);
        }
        for (const std::size_t plane : job.writes) {
            required.keeps_other_bits = required.keeps_other_bits || job.plane(plane).packing.filler == Filler::Padding;
            required.clears_zeros = required.clears_zeros || job.plane(plane).packing.filler == Filler::Zeros;
        }
    };

    for_each_job<All.colour>(from, to, require_for_job, &any_encoding); // They all take the same kernels.
    // Where vectors are compiled, only an x86 from before SSSE3 lacks them. A typed pair has no kernels for that case.
    if (!has_vectors && required.steps) {
        for (const Family family : {Family::ScalarInterleave, Family::ScalarBytes, Family::ScalarWords, Family::Mean}) {
            required.kernels.add(family);
        }
    }
    if (!has_vectors && All.colour) {
        required.kernels.add(Family::Matrix);
    }
    required.temporaries = required.temporaries || required.kernels.has(Family::Mean);
    required.any_edges = converts || required.tiles;
    return required;
}

} // namespace pixlayout::detail
