// Says in words what a candidate is, and which platforms' rules give it.
#pragma once

#include <tool/cli/text.hpp>
#include <tool/guess/candidate.hpp>
#include <tool/guess/platforms.hpp>

namespace tool {

/// Returns the rules that give a candidate's padding, at most one for each platform. If some of them also explain its
/// spare bytes, returns only those. An unpadded frame needs no rule, and has none.
std::vector<const PlatformRule*> rules_behind(const Candidate& candidate);

/// Describes a candidate, such as "NV12 1920x1080 with stride 2304,2304 and 1088 stored rows, as on Rockchip".
std::string in_words(const Candidate& candidate);

/// Returns a note for each rule behind a candidate, which states the rule.
Notes rule_notes(const Candidate& candidate);

/// Says what a byte count is, going by the first of its candidates. It says "exactly" only if no byte is unexplained.
std::string explain_count(std::uint64_t bytes, const std::vector<Candidate>& candidates);

} // namespace tool
