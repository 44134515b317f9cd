// Candidates, as fit and guess print them.
#pragma once

#include <tool/guess/candidate.hpp>

namespace tool {

/// Returns a text table of the candidates, numbered from 1.
std::string table_of(const std::vector<Candidate>& candidates);
Json json_of(const Candidate& candidate);
Json json_of(const std::vector<Candidate>& candidates);

/// Lists a format's twins, such as "NV21, NV12M or NV21M". Returns an empty string if it has none.
std::string twins_in_words(const pl::Format& format);

} // namespace tool
