// Looks for a dump's first plane: where it starts, its stride, its width and its height.
#pragma once

#include <tool/cli/operands.hpp>
#include <tool/guess/edges.hpp>
#include <tool/guess/paddings.hpp>

namespace tool {

/// What is known about a dump before the search.
struct SearchInput {
    Given given;    ///< what every candidate must have
    Given expected; ///< what makes a candidate likelier, such as a size in the file's name
    std::uint64_t length;
    bool may_skip;
};

/// Returns the rows of bytes of one plane, in an untiled frame that starts at `start`. M420's first grid holds both of
/// its planes.
Grid grid_of(const pl::Layout& layout, std::size_t plane, std::uint64_t start);

/// Returns how many planes have a grid of their own.
std::size_t grid_count(const pl::Format& format);

/// A possible first plane, and how well the content supports it.
struct FirstPlaneMatch {
    FirstPlane first_plane;
    Grid grid;
    double content_cost; ///< the part of the cost that comes from the file's content
    double shear;        ///< the part of `content_cost` that comes from the stride
};

/// Returns the likeliest first planes, in no particular order.
std::vector<FirstPlaneMatch> find_first_planes(const SearchInput& input, ByteEvidence& evidence);

} // namespace tool
