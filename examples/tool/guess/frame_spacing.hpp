// The ways in which frames of one layout fill a file or a byte count.
#pragma once

#include <tool/guess/paddings.hpp>

namespace tool {

/// Adds a candidate for each usual way in which such frames take the whole length: back to back, in buffers that a
/// platform's rule gives, on pages, or with a few spare rows. Returns whether there is such a way.
bool add_usual_spacings(const Candidate& frame, const Limits& limits, std::vector<Candidate>& candidates);

/// Adds the candidates in which such frames leave bytes unexplained: between the frames, after the last one, or missing
/// from a frame that is cut short.
void add_unexplained_spacings(const Candidate& frame, const Limits& limits, std::vector<Candidate>& candidates);

/// Returns the candidate that takes `length` bytes as frames of least_layout(given), with no search.
Candidate plainest_candidate(const Given& given, std::uint64_t length);

} // namespace tool
