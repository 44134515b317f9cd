// Finds where a picture starts and ends.
//
// Within a picture, a row resembles the row above it, and a column the column before it. Where a plane or its padding
// begins, that changes along a straight line, which we call an edge. Borders, black bars and junk rows make edges too,
// so an edge is never more than moderate evidence.
#pragma once

#include <tool/guess/grid.hpp>

#include <map>

namespace tool {

/// How much a line differs from an earlier one, in bits, in each quarter of its length.
using QuarterDifferences = std::array<float, 4>;

/// The edges that cross one axis of a grid. A "line" is a row, or a column of bytes.
class Edges {
public:
    /// `quarters` says for each line how much it differs from the line `period` before it. The numbers are negative if
    /// the file does not hold both lines.
    Edges(std::vector<QuarterDifferences> quarters, std::uint32_t period);

    /// Returns the objection to taking the first `lines` lines as a picture: inner_objection() and end_objection().
    [[nodiscard]] double objection(std::uint32_t lines) const { return inner_objection(lines) + end_objection(lines); }

    /// Returns the objection that comes from the strongest edge within the first `lines` lines.
    [[nodiscard]] double inner_objection(std::uint32_t lines) const;

    /// Returns the objection that comes from a picture that goes on smoothly before its start or after `lines` lines.
    [[nodiscard]] double end_objection(std::uint32_t lines) const;

    /// Returns where a picture might end: at the first few edges, and at later edges that are strong.
    [[nodiscard]] std::vector<std::uint32_t> likely_ends() const;

    /// Returns where a picture might start: at the two strongest edges at which the difference rises.
    [[nodiscard]] std::vector<std::uint32_t> likely_starts() const;

private:
    [[nodiscard]] double strength(std::size_t line) const;
    [[nodiscard]] double share_of_line(std::uint32_t line) const;
    [[nodiscard]] bool has_edge_near(std::uint32_t line) const;

    std::vector<QuarterDifferences> quarters_;
    std::vector<float> differences_; ///< the mean of each line's quarters
    std::uint32_t period_;
    double noise_ = 0; ///< how much the differences change from line to line without any edge
    std::vector<std::uint32_t> edges_;
};

/// Finds the edges of grids in the start of a dump, and remembers them.
class EdgeFinder {
public:
    explicit EdgeFinder(std::span<const std::uint8_t> head) : head_(head) {}

    const Edges& between_rows(const Grid& grid);
    const Edges& between_columns(const Grid& grid);

private:
    std::span<const std::uint8_t> head_;
    std::map<Grid, Edges> rows_;
    std::map<Grid, Edges> columns_;
};

} // namespace tool
