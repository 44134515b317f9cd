// The engine behind `copy` and `convert`. Start reading here; docs/architecture.md follows one conversion through it.
//
// It splits a conversion into jobs. For each, it makes a plan or finds the one from the last call, runs that plan's
// kernels, and then converts what they left at the edges of the view one sample at a time.
#pragma once

#include <pixlayout/algorithms/detail/engine/copy_plane.hpp>
#include <pixlayout/algorithms/detail/engine/per_sample.hpp>
#include <pixlayout/algorithms/detail/engine/planner.hpp>
#include <pixlayout/algorithms/detail/engine/runner.hpp>
#include <pixlayout/algorithms/detail/stack.hpp>

#include <span>

namespace pixlayout::detail {

/// Planning and running never happen at the same time, so they share their working memory.
union Scratch {
    alignas(cache_line) std::uint8_t bytes[scratch_bytes];
    MoveList moves;
};

template <RequiredKernels R>
PIXLAYOUT_DETAIL_COLD void make_plan(Plan& plan, const Job& job, Phase phase, Isa isa, Scratch& scratch) {
    plan.start(find_kernel<R.kernels>, isa);
    plan.method = plan_job<R>(plan, job, phase, scratch.moves);
    if (R.steps && plan.method == Method::Steps &&
        !plan_rectangles(plan, lcm(job.source_group_pixels, job.target_group_pixels))) {
        plan.method = Method::PerSample;
    }
}

/// A plan, and all that it depends on apart from the two formats.
struct StoredPlan {
    struct Key {
        void (*planner)(Plan&, const Job&, Phase, Isa,
                        Scratch&) = nullptr; ///< stands for the kernels that were compiled
        PlaneSet writes = {};                ///< stands for the job
        Phase phase;
        Isa isa = Isa::Portable;
        ColourEncoding encoding = any_encoding; ///< of a job that changes the colour model

        friend bool operator==(const Key&, const Key&) = default;
    };

    Key key;
    Plan plan;
};

/// What an engine has done so far. The tests use it to see that the kernels ran, because their bytes are the same as
/// those of the slow path.
struct EngineCounters {
    std::uint64_t plans = 0;          ///< made
    std::uint64_t kernel_pixels = 0;  ///< converted by kernels, added up over the jobs
    std::uint64_t single_samples = 0; ///< converted one at a time
};

/// What one call asks of the engine. The regions have passed every check.
struct EngineCall {
    const SourceRegion& source;
    const TargetRegion& target;
    const ColourEncoding* encoding; ///< null unless the colour model changes
    Isa isa;
};

/// Plans and runs each job, and converts its edges. The `n`th job uses the `n`th of `plans`, or the last one if there
/// are fewer. The plans must be new, or come from a call with the same two formats.
template <RequiredKernels R>
PIXLAYOUT_DETAIL_NOINLINE void run_engine(const EngineCall& call, std::span<StoredPlan> plans, Scratch& scratch,
                                          EngineCounters& counters) {
    std::size_t index = 0;
    const auto run_job = [&](const Job& job) {
        auto& [key, plan] = plans[smaller(index++, plans.size() - 1)];
        KernelSpan span(job, call.source, call.target);
        if (const StoredPlan::Key wanted{make_plan<R>, job.writes, span.phase, call.isa,
                                         job.encoding != nullptr ? *job.encoding : any_encoding};
            span.pixels != 0 && key != wanted) {
            make_plan<R>(plan, job, span.phase, call.isa, scratch);
            key = wanted;
            ++counters.plans;
        }
        const Method method = span.pixels != 0 ? plan.method : Method::PerSample;
        if (R.plane_copies && method == Method::CopyPlane) {
            copy_plane<R.tiles>(plan, job, span, scratch.bytes);
        } else if (R.steps && method == Method::Steps) {
            Runner::run(plan, span, scratch.bytes);
        } else {
            span.pixels = 0;
        }
        counters.kernel_pixels += std::uint64_t{span.pixels} * call.target.size.height;
        counters.single_samples += convert_outside_span<R.any_edges, R.clears_zeros, R.colour>(job, span);
    };
    for_each_job<R.colour>(descriptor(*call.source.format), descriptor(*call.target.format), run_job, call.encoding);
}

/// The engine of the free functions. It keeps one plan and the scratch memory on the stack, for the length of a call.
struct StackEngine {
    template <RequiredKernels R>
    void run(const EngineCall& call) {
        touch_stack(sizeof(StoredPlan) + sizeof(Scratch));
        run_with_large_frame<R>(call);
    }

    EngineCounters counters;

private:
    template <RequiredKernels R>
    PIXLAYOUT_DETAIL_NOINLINE void run_with_large_frame(const EngineCall& call) {
        StoredPlan plan;
        Scratch scratch;
        run_engine<R>(call, {&plan, 1}, scratch, counters);
    }
};

/// The engine of a `Converter`. It keeps a plan for each job from one call to the next. It starts as all zeros, so that
/// a static one takes no room in the program's file.
struct CachingEngine {
    template <RequiredKernels R>
    void run(const EngineCall& call) {
        remember(formats_[0], descriptor(*call.source.format));
        remember(formats_[1], descriptor(*call.target.format));
        run_engine<R>(call, plans, scratch_, counters);
    }

    StoredPlan plans[max_planes] = {};
    EngineCounters counters;

private:
    using DescriptorBytes = std::uint8_t[sizeof(Descriptor)];

    /// Forgets the plans if a format has changed. It compares contents and not addresses, because a format that is a
    /// variable may change, or be replaced by another at the same address.
    void remember(DescriptorBytes& last, const Descriptor& described) {
        const void* const bytes = &described;
        if (std::memcmp(last, bytes, sizeof last) != 0) {
            std::memcpy(last, bytes, sizeof last);
            for (StoredPlan& stored : plans) {
                stored.key = {};
            }
        }
    }

    DescriptorBytes formats_[2] = {};
    Scratch scratch_ = {};
};

} // namespace pixlayout::detail
