// A job's programs.
#pragma once

#include <pixlayout/algorithms/detail/engine/plan_bytes.hpp>
#include <pixlayout/algorithms/detail/engine/plan_fields.hpp>
#include <pixlayout/algorithms/detail/engine/plan_plain.hpp>

namespace pixlayout::detail {

/// Solves a recipe with the quickest of some kernels, and compiles only their planners. False if the recipe is too
/// long, or needs another kernel.
template <KernelSet Kernels>
constexpr bool solve(Program& program, const Recipe& recipe, bool vectors, bool weaves) {
    for (const std::size_t step : recipe.steps) {
        if (!recipe.complete || step > Recipe::most_unit_bytes) {
            return false;
        }
    }
    if (!vectors) {
        if constexpr (has_plain_kernels<Kernels>) {
            return plan_plainly(program, recipe);
        }
        return false;
    }
    if constexpr ((Kernels & weave_kernels) != 0) {
        if (recipe.whole_bytes && weaves && plan_weave(program, recipe, Kernels)) {
            return true;
        }
    }
    if constexpr ((Kernels & shuffle_kernels) != 0) {
        if (recipe.whole_bytes && plan_shuffle(program, recipe, Kernels & shuffle_kernels)) {
            return true;
        }
    }
    if constexpr (has_bit(Kernels, mipi_kernel)) {
        if (plan_mipi(program, recipe)) {
            return true;
        }
    }
    if constexpr ((Kernels >> first_fields_kernel) != 0) {
        return plan_fields(program, recipe, Kernels);
    }
    return false;
}

struct Plan {
    Program unpack; ///< from the source to the target, or to lanes
    Averaging averaging;
    bool packs = false; ///< whether the means have to go through `pack`
    Program pack;
    std::size_t pair_kernel = 0; ///< if not 0, it averages two rows itself, and there are no lanes

    template <KernelSet Kernels, bool Averages, bool KeepsPadding>
    constexpr bool make(const Job& job, Phase phase, bool vectors) {
        bool halves_rows = false;
        if constexpr (Averages) {
            averaging = Averaging(job, phase);
            if (averaging.planes != 0) {
                Recipe recipe;
                packs = averaging.possible && write_packing_recipe(recipe, job, averaging);
                if (!averaging.possible || (packs && !solve<Kernels>(pack, recipe, vectors, false))) {
                    return false;
                }
                const bool luma_first = job.writes == (averaging.planes | 1U) && job.to.planes[0].down == 1 &&
                                        !has_bit(averaging.planes, 0);
                halves_rows = !packs && averaging.across == 1 && luma_first && job.to.component(Channel::Cb).down == 2;
            }
        }
        Recipe recipe;
        write_recipe<Averages, KeepsPadding>(recipe, job, phase, averaging);
        // AArch64's general shuffle takes fewer instructions than a weave.
        if (!solve<Kernels>(unpack, recipe, vectors, PIXLAYOUT_DETAIL_AARCH64 == 0 || halves_rows)) {
            return false;
        }
        if (const Pass& pass = unpack.passes[0]; halves_rows && has_bit(weave_kernels, pass.kernel) &&
                                                 pass.window_count == 1 &&
                                                 has_bit(Kernels, weave_kernel(pass.piece_count, Weave::SplitPair))) {
            pair_kernel = weave_kernel(pass.piece_count, Weave::SplitPair);
            averaging = {};
        }
        return true;
    }
};

} // namespace pixlayout::detail
