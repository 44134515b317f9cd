// Looks for a dump's first plane: where it starts, its stride, its width and its height.
#pragma once

#include <tool/cli/operands.hpp>
#include <tool/guess/edges.hpp>
#include <tool/guess/paddings.hpp>

namespace tool {

struct Question {
    Given given;    ///< what every answer has
    Given expected; ///< what an answer is likelier for having
    std::uint64_t length;
    bool may_skip;
};

/// The bytes of one plane of an untiled frame that starts at `start`. M420's planes are all in the first.
Grid grid_of(const pl::Layout& layout, std::size_t plane, std::uint64_t start);
/// Planes that have a grid of their own.
std::size_t grid_count(const pl::Format& format);

struct Sighting {
    Outline outline;
    Grid grid;
    double doubt; ///< the part of the cost that the bytes cause
    double shear; ///< and of that, the part that the stride causes
};

/// The likeliest, in no order.
std::vector<Sighting> find_outlines(const Question& question, ByteEvidence& evidence);

} // namespace tool
