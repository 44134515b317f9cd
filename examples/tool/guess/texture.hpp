// Judges a format by its samples. In the right format, each sample is most like its neighbour.
#pragma once

#include <tool/frames/stray_bits.hpp>
#include <tool/guess/edges.hpp>

namespace tool {

struct Texture {
    double bits = 0; ///< bits needed to encode a byte of the first plane, given the bytes before it
    double cost = 0; ///< the cost of anything unusual in the sample values
    WordFix fix = {};
    const pl::Format* format = nullptr; ///< the format asked about, or the Bayer twin whose greens match
};

/// Measures strips of the grid's rows, read as the first plane of `format`.
Texture texture_of(const pl::Format& format, const Grid& grid, std::span<const std::uint8_t> sample);

/// Returns the cost of chroma that is far from neutral, or as rough as luma.
double chroma_cost(const Picture& picture);

/// The mean difference between a sample and the one of its colour above it, in 8-bit steps.
double row_mismatch(const Picture& picture);

} // namespace tool
