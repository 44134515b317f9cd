// The ways in which planes follow each other in a frame, and frames in a file.
#pragma once

#include <tool/guess/candidate.hpp>

namespace tool {

struct Outline {
    const pl::Format* format;
    pl::Size size;
    std::uint32_t stride; ///< of the first plane
    double cost;
    std::uint64_t skip = 0;
};

struct Room {
    std::uint64_t length; ///< of the file, with what is skipped
    double budget;        ///< the highest cost worth listing
    bool exact;           ///< no bytes may be left over, or be spare for no reason
};

/// Adds each way to fill the room with frames of that outline.
void add_paddings(const Outline& outline, const Room& room, std::vector<Candidate>& candidates);

} // namespace tool
