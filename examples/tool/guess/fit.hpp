// Finds the layouts that explain a byte count, without looking at any content.
#pragma once

#include <tool/cli/operands.hpp>
#include <tool/guess/explanation.hpp>

namespace tool {

/// Above this cost, a candidate that explains a byte count is more often a coincidence than not.
inline constexpr double plausible_cost = 20;
/// Above this cost, a candidate is not worth listing.
inline constexpr double highest_listed_cost = 30;

/// Returns the `count` likeliest candidates for `bytes` that cost at most `budget`. It prefers the `expected` format
/// and size, and keeps to the expected padding. Only a candidate with that format and that size may leave bytes
/// unexplained.
std::vector<Candidate> fit(std::uint64_t bytes, const Given& expected, std::size_t count,
                           double budget = highest_listed_cost);

} // namespace tool
