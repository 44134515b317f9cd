// Candidates, as fit and guess print them.
#pragma once

#include <tool/guess/candidate.hpp>

namespace tool {

/// Numbered from 1.
std::string table_of(const std::vector<Candidate>& candidates);
Json json_of(const Candidate& candidate);
Json json_of(const std::vector<Candidate>& candidates);

/// "NV21, NV12M and NV21M". Empty if the format has none.
std::string twins_in_words(const pl::Format& format);

} // namespace tool
