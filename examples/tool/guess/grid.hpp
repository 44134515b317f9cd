// A plane seen as a rectangle of bytes, whatever its samples are.
#pragma once

#include <tool/guess/geometry.hpp>

#include <bit>

namespace tool {

/// A rectangle of bytes in the file, such as one plane of one frame.
struct Grid {
    std::uint64_t start;
    std::uint32_t stride;
    std::uint32_t row_bytes;
    std::uint32_t rows;
    std::uint32_t byte_period; ///< the bytes after which a row's pattern of channels repeats
    std::uint32_t row_period;  ///< the rows after which the same channels come again: 2 for Bayer, 3 for M420

    friend auto operator<=>(const Grid&, const Grid&) = default; // NOLINT(modernize-use-nullptr)
};

/// Returns the grid of an untiled format's first plane. M420's holds both of its planes, whose rows alternate.
Grid first_grid(const pl::Format& format, std::uint64_t start, std::uint32_t stride, pl::Size size);

/// Returns the grids of an untiled frame that starts at `start`, the first plane's first.
std::vector<Grid> grids_of(const pl::Layout& layout, std::uint64_t start);

/// Returns roughly how many bits it takes to write the difference between two bytes: log2(1 + difference). The
/// difference wraps around, as the low byte of a word does.
inline float difference_bits(std::uint8_t a, std::uint8_t b) {
    const auto steps = std::min(static_cast<std::uint8_t>(a - b), static_cast<std::uint8_t>(b - a));
    // A float's exponent and leading digits approximate its logarithm, in a way that the compiler can vectorise.
    return static_cast<float>(std::bit_cast<std::int32_t>(static_cast<float>(steps + 1))) / 0x1p23F - 127;
}

/// Returns the i-th of a sequence of places below `length`. The golden ratio spreads them, so they do not fall in step
/// with any pattern in the picture.
inline std::uint64_t scattered(std::uint32_t i, std::uint64_t length) {
    return static_cast<std::uint64_t>(static_cast<double>(i * 0x9e3779b9U) / 0x1p32 * static_cast<double>(length));
}

/// Returns the value that a `share` of the values are below, or 0 if there are none.
float percentile(std::vector<float> values, double share);

} // namespace tool
