// What samples say of their format. The right one makes each sample most like its neighbour.
#pragma once

#include <tool/frames/stray_bits.hpp>
#include <tool/guess/edges.hpp>

namespace tool {

struct Texture {
    double bits = 0; ///< that it takes to write a byte of the first plane, given those before it
    double cost = 0; ///< of what is odd about the samples' values
    Mend mend = {};
    const pl::Format* format = nullptr; ///< the one asked about, or the twin that has its greens on the right diagonal
};

/// Of strips from the grid's rows, read as the format's first plane.
Texture texture_of(const pl::Format& format, const Grid& grid, std::span<const std::uint8_t> sample);

/// The cost of chroma that is far from neutral, or as rough as luma.
double chroma_cost(const Picture& picture);

/// The mean difference between a sample and the one of its colour above it, in 8-bit steps.
double row_mismatch(const Picture& picture);

} // namespace tool
