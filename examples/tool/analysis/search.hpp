// Looks for the layouts that explain a raw dump.
#pragma once

#include <tool/common/outcome.hpp>

#include <pixlayout/core/layout.hpp>

namespace tool {

struct Candidate {
    pl::Layout layout;
    std::uint32_t stored_height;
    std::uint64_t frame_bytes; ///< the layout's, or that rounded up to a page
    std::uint64_t left_over;   ///< bytes after the last whole frame
    double mismatch = 0;       ///< the mean difference between a sample and the one above it, in 8-bit steps
    double cost = 0;           ///< lower is likelier
};

/// How much of a dump the search wants to see: two frames of any likely candidate.
inline std::uint64_t bytes_to_search(const pl::Layout& tight) {
    return 8 * tight.total_size() + (4 << 20);
}

/// The best `count`, in order. `tight` has no padding, and `start` begins a dump of `length` bytes and
/// holds at least such a frame.
std::vector<Candidate> search(const pl::Layout& tight, std::span<const std::uint8_t> start, std::uint64_t length,
                              std::size_t count);

} // namespace tool
