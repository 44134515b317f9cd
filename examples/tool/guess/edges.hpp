// What bytes say of their layout, whatever their format.
//
// In a picture a byte is much like the one a row above it, and like the one a group before it. That likeness breaks
// off in a straight line, a seam, where a row or a plane starts or ends.
#pragma once

#include <cstdint>
#include <map>
#include <span>
#include <vector>

namespace tool {

/// Some rows of bytes.
struct Grid {
    std::uint64_t start;
    std::uint32_t stride;
    std::uint32_t row_bytes;
    std::uint32_t rows;
    std::uint32_t step; ///< bytes from one to the next of its kind in a row
    std::uint32_t band; ///< and rows

    friend auto operator<=>(const Grid&, const Grid&) = default; // NOLINT(modernize-use-nullptr)
};

/// The seams that cross one axis of a grid. A place is a row, or a byte in a row.
class Seams {
public:
    /// `unlike` has, for each place, how unlike it is to the one `period` before it; or less than 0 if not known.
    Seams(std::vector<float> unlike, std::uint32_t period, std::size_t tolerated, bool drawn);

    /// The cost of taking the first `length` places for a picture: for the worst seam within them, and for each end
    /// that has none.
    [[nodiscard]] double cost(std::uint32_t length) const { return within(length) + ends(length); }
    [[nodiscard]] double within(std::uint32_t length) const;
    [[nodiscard]] double ends(std::uint32_t length) const;

    /// Where a picture might end: each of the first few seams, and each later one that is plainer than all before it.
    [[nodiscard]] std::vector<std::uint32_t> likely_ends() const;
    /// The two plainest.
    [[nodiscard]] std::vector<std::uint32_t> plainest() const;

private:
    [[nodiscard]] double strength(std::size_t place) const;

    std::vector<float> unlike_;
    std::uint32_t period_;
    double weight_; ///< of all costs
    double noise_ = 0;
    double excused_ = 0; ///< the strength of seams so many that they must belong to the picture
    std::vector<std::uint32_t> places_;
};

/// Remembers what it has measured.
class ByteEvidence {
public:
    explicit ByteEvidence(std::span<const std::uint8_t> sample);

    /// The distances at which bytes are most alike: a stride, or two or three.
    [[nodiscard]] const std::vector<std::uint32_t>& periods() const { return periods_; }
    /// How unlike the bytes at that distance are: 0 as at the best period, 1 as if unrelated.
    double misfit_of(std::uint64_t distance);
    /// Whether there are rows to find: the bytes are neither noise nor flat.
    [[nodiscard]] bool has_rows() const { return unrelated_ - best_ > 0.1; }
    /// Whether nearly every byte repeats the one above it, as in a test pattern. That has seams of its own.
    [[nodiscard]] bool is_drawn() const { return drawn_; }

    const Seams& between_rows(const Grid& grid);
    const Seams& between_columns(const Grid& grid);
    /// In bits, of the grid's bytes and those at a distance after them.
    double unlikeness(const Grid& grid, std::uint64_t distance);

private:
    void find_periods();
    [[nodiscard]] double unlikeness(std::uint64_t start, std::uint64_t bytes, std::uint64_t distance,
                                    std::uint32_t runs) const;

    std::span<const std::uint8_t> sample_;
    std::vector<std::uint32_t> periods_;
    double best_ = 0;
    double unrelated_ = 0;
    bool drawn_ = false;
    std::map<std::uint64_t, double> misfits_;
    std::map<Grid, Seams> rows_;
    std::map<Grid, Seams> columns_;
};

/// The i-th of any number of places below `length`, spread by the golden ratio, which no pattern shares.
inline std::uint64_t scattered(std::uint32_t i, std::uint64_t length) {
    return static_cast<std::uint64_t>(static_cast<double>(i * 0x9e3779b9U) / 0x1p32 * static_cast<double>(length));
}

} // namespace tool
