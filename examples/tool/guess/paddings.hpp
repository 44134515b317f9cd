// The ways in which padding can lie within a frame: after the rows of the later planes, and between the planes.
#pragma once

#include <tool/cli/operands.hpp>
#include <tool/guess/candidate.hpp>

namespace tool {

/// A guess at a frame's format, size and first plane. It says nothing yet about later planes or frames.
struct FirstPlane {
    const pl::Format* format;
    pl::Size size;
    std::uint32_t stride;   ///< in bytes
    double cost;            ///< includes the objections
    std::uint64_t skip = 0; ///< bytes before the first frame
    Objections objections = {};
};

/// What a candidate has to satisfy.
struct Limits {
    std::uint64_t length; ///< the bytes to explain, including any header
    double budget;        ///< the highest cost worth listing
};

/// Returns the layout of the given format and size, with the given padding and no other.
pl::Result<pl::Layout> least_layout(const Given& given);

/// Returns the layouts of one frame that start with this first plane and have the given padding. The candidates do not
/// say yet how such frames fill the file; frame_spacing.hpp adds that.
std::vector<Candidate> padded_frames(const FirstPlane& first_plane, const Given& given, const Limits& limits);

} // namespace tool
