// Sets a program's kernels to work.
#pragma once

#include <pixlayout/algorithms/detail/engine/kit.hpp>

namespace pixlayout::detail {

class Passes {
public:
    Passes(const Program& program, const Kit& kit) : program_(program) {
        for (std::size_t i = 0; i < program.pass_count; ++i) {
            kernels_[i] = kit.kernel(program.passes[i].kernel, kit.isa);
        }
    }

    void run(const Rows& rows) const {
        for (std::size_t i = 0; i < program_.pass_count; ++i) {
            kernels_[i](program_, program_.passes[i], rows);
        }
    }

private:
    const Program& program_;
    PassFunction kernels_[Program::most_passes]; ///< one for each pass
};

/// The most rounds for which a program touches no more than so many bytes of a stream.
constexpr std::size_t rounds_within(const Stride& stride, std::size_t bytes) {
    return bytes < stride.reach ? 0 : ((bytes - stride.reach) / stride.step + 1) / round_blocks;
}

} // namespace pixlayout::detail
