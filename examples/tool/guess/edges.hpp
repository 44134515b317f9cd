// Finds rows and planes in raw bytes, whatever their format.
//
// In a picture, a byte is similar to the byte one row above it, and to the byte one pixel group before it. Where a row
// or a plane starts or ends, that similarity stops along a straight line. We call such a line an edge.
#pragma once

#include <cstdint>
#include <map>
#include <span>
#include <vector>

namespace tool {

/// A rectangle of bytes in the file, such as one plane.
struct Grid {
    std::uint64_t start;
    std::uint32_t stride;
    std::uint32_t row_bytes;
    std::uint32_t rows;
    std::uint32_t step; ///< bytes after which a row's pattern of channels repeats
    std::uint32_t band; ///< rows between two rows with the same channels

    friend auto operator<=>(const Grid&, const Grid&) = default; // NOLINT(modernize-use-nullptr)
};

/// The edges that cross one axis of a grid. A "place" on that axis is a row, or a byte within a row.
class Edges {
public:
    /// `unlike` says for each place how much it differs from the place `period` before it. A negative value means
    /// unknown.
    Edges(std::vector<float> unlike, std::uint32_t period, std::size_t tolerated, bool test_pattern);

    /// Returns the cost of taking the first `length` places as a picture. The strongest edge inside them adds to it,
    /// and so does each end that has no edge.
    [[nodiscard]] double cost(std::uint32_t length) const { return within(length) + ends(length); }
    [[nodiscard]] double within(std::uint32_t length) const;
    [[nodiscard]] double ends(std::uint32_t length) const;

    /// Returns where a picture might end: at the first few edges, and at later edges that are strong. There are at most
    /// 12.
    [[nodiscard]] std::vector<std::uint32_t> likely_ends() const;

    /// Returns the places of the two strongest edges at which the difference rises.
    [[nodiscard]] std::vector<std::uint32_t> strongest() const;

private:
    [[nodiscard]] double strength(std::size_t place) const;

    std::vector<float> unlike_;
    std::uint32_t period_;
    double weight_; ///< scales all costs
    double noise_ = 0;
    double picture_edge_strength_ = 0; ///< edges up to this strength are so many that they must be in the picture
    std::vector<std::uint32_t> places_;
};

/// Measures the start of a dump, and caches the results.
class ByteEvidence {
public:
    explicit ByteEvidence(std::span<const std::uint8_t> sample);

    /// Returns the distances at which bytes are most alike. Each is a stride, or two or three strides.
    [[nodiscard]] const std::vector<std::uint32_t>& periods() const { return periods_; }

    /// Returns how much bytes differ at this distance: 0 as at the best period, 1 as if they were unrelated.
    double difference_at(std::uint64_t distance);

    /// Returns whether there are rows to find, which there are not in noise or in flat data.
    [[nodiscard]] bool has_rows() const { return unrelated_ - best_ > 0.1; }

    /// Returns whether nearly every byte repeats the one above it. A test pattern does that, and has edges of its own.
    [[nodiscard]] bool is_test_pattern() const { return test_pattern_; }

    const Edges& between_rows(const Grid& grid);
    const Edges& between_columns(const Grid& grid);

    /// Returns the mean difference, in bits, between the grid's bytes and the bytes `distance` after them.
    double unlikeness(const Grid& grid, std::uint64_t distance);

private:
    void find_periods();
    [[nodiscard]] double unlikeness(std::uint64_t start, std::uint64_t bytes, std::uint64_t distance,
                                    std::uint32_t runs) const;

    std::span<const std::uint8_t> sample_;
    std::vector<std::uint32_t> periods_;
    double best_ = 0;
    double unrelated_ = 0;
    bool test_pattern_ = false;
    std::map<std::uint64_t, double> differences_;
    std::map<Grid, Edges> rows_;
    std::map<Grid, Edges> columns_;
};

/// Returns the i-th of a sequence of places below `length`. The golden ratio spreads them, so they follow no pattern's
/// period.
inline std::uint64_t scattered(std::uint32_t i, std::uint64_t length) {
    return static_cast<std::uint64_t>(static_cast<double>(i * 0x9e3779b9U) / 0x1p32 * static_cast<double>(length));
}

} // namespace tool
