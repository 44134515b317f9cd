// Looks for a dump's first plane: where it starts, its stride, its height and its width.
#pragma once

#include <tool/guess/evidence.hpp>

namespace tool {

/// What is known about a dump before the search.
struct SearchInput {
    Given given;    ///< what every candidate must have
    Given expected; ///< what makes a candidate likelier, such as a size in the file's name. It includes `given`
    std::uint64_t length;
    bool may_skip; ///< the dump may have a header
};

/// Returns the likeliest first planes, in no particular order. Their costs include the objections to their strides and
/// edges, but not yet those to their samples.
std::vector<FirstPlane> find_first_planes(const SearchInput& input, Evidence& evidence);

} // namespace tool
