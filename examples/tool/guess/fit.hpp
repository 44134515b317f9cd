// Explains a bare count of bytes.
#pragma once

#include <tool/cli/operands.hpp>
#include <tool/guess/candidate.hpp>

namespace tool {

/// Past this cost an exact match is a coincidence more often than not.
inline constexpr double plausible_cost = 20;

/// The likeliest `count` that take exactly so many bytes. They have what is `expected` if they can.
std::vector<Candidate> fit(std::uint64_t bytes, const Given& expected, std::size_t count, double budget = 30);

} // namespace tool
