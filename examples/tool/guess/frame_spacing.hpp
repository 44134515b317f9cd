// The ways in which frames of one layout fill a file or a byte count.
#pragma once

#include <tool/guess/paddings.hpp>

namespace tool {

/// Looks for a usual way in which such frames take the whole length: back to back, in buffers that a platform's rule
/// gives, on pages, or with a few spare rows. Adds the simplest, if the budget allows. Returns whether there is one.
bool add_usual_spacing(const Candidate& frame, const Limits& limits, std::vector<Candidate>& candidates);

/// Adds the usual spacing if there is one. Otherwise adds the candidates that leave bytes unexplained: between the
/// frames, after the last one, or missing from a frame that is cut short.
void add_any_spacings(const Candidate& frame, const Limits& limits, std::vector<Candidate>& candidates);

/// Returns the candidate that takes `length` bytes as frames of least_layout(given), which must exist.
Candidate candidate_as_given(const Given& given, std::uint64_t length);

} // namespace tool
