// Finds the layouts that explain a byte count, without looking at any content.
#pragma once

#include <tool/cli/operands.hpp>
#include <tool/guess/candidate.hpp>

namespace tool {

/// Above this cost, an exact match is more often a coincidence than not.
inline constexpr double plausible_cost = 20;

/// Returns the `count` likeliest candidates that take exactly `bytes`. It prefers the `expected` format and size, and
/// leaves out candidates that cost more than `budget`.
std::vector<Candidate> fit(std::uint64_t bytes, const Given& expected, std::size_t count, double budget = 30);

} // namespace tool
