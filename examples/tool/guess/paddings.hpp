// The ways in which planes follow each other in a frame, and frames in a file.
#pragma once

#include <tool/guess/candidate.hpp>

namespace tool {

/// A guess at a frame's format, size and first plane. It says nothing yet about later planes or frames.
struct FirstPlane {
    const pl::Format* format;
    pl::Size size;
    std::uint32_t stride; ///< bytes
    double cost;
    std::uint64_t skip = 0;
};

/// What a complete candidate has to satisfy.
struct PaddingLimits {
    std::uint64_t length; ///< bytes in the file, including any header
    double budget;        ///< the highest cost worth listing
    bool exact;           ///< no bytes may be left over, or be spare without a reason
};

/// Adds a candidate for each way to fill the file with frames that start with this first plane.
void add_paddings(const FirstPlane& first_plane, const PaddingLimits& limits, std::vector<Candidate>& candidates);

} // namespace tool
