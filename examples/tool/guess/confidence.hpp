// How far the best candidate can be trusted. High confidence needs evidence for each part that the user did not give.
#pragma once

#include <tool/cli/operands.hpp>
#include <tool/guess/candidate.hpp>
#include <tool/guess/row_distance.hpp>

namespace tool {

enum class Confidence { Low, Medium, High };

/// A confidence, with the reason why it is not high.
struct Verdict {
    Confidence confidence = Confidence::Low;
    /// A note for the user. It is empty if the confidence is high.
    std::string doubt = "the content was not examined: too little of the frame is there, or its rows are very long";
    bool only_depth_in_doubt = false; ///< the confidence would be high if the bit depth did not matter
};

/// Judges the first of the candidates, which are sorted by cost. `frame` holds that candidate's first frame.
Verdict judge(const std::vector<Candidate>& candidates, std::span<const std::uint8_t> frame, const Given& given,
              const RowDistances& distances);

/// Returns whether the first candidate is much likelier than all the others together.
bool is_likely(const std::vector<Candidate>& candidates);

/// Returns whether the best candidate with the given format and size is poor enough to look for others.
bool is_suspect(const Candidate& candidate);

/// Returns whether to tell the user that the given format or size is wrong. `other` is the best candidate of all, with
/// its `verdict`, and `obeying` holds the best candidates that have the given format and size.
bool overrules(const Candidate& other, const Verdict& verdict, const Given& given,
               const std::vector<Candidate>& obeying);

} // namespace tool
