// Finds the stride. In a picture, a byte resembles the byte one row below it more than any other distant byte.
#pragma once

#include <tool/guess/grid.hpp>

#include <map>

namespace tool {

/// Measures how much the bytes of a dump differ from the bytes at each distance after them.
class RowDistances {
public:
    explicit RowDistances(std::span<const std::uint8_t> head);

    /// Returns the distances at which bytes are most alike, the best first. Each is about a stride, or two or three.
    [[nodiscard]] const std::vector<std::uint32_t>& best_distances() const { return best_distances_; }

    /// Returns whether there are rows to find. There are none in noise or in flat data.
    [[nodiscard]] bool has_rows() const;

    /// Returns whether nearly every byte repeats the one above it, as in a test pattern.
    [[nodiscard]] bool is_test_pattern() const { return test_pattern_; }

    /// Returns the objection to taking `stride` as the stride of this format's first plane.
    double stride_objection(const pl::Format& format, std::uint32_t stride);

    /// Returns the objection to a reading in which bytes differ by `difference` bits from those in the next row.
    [[nodiscard]] double objection_to(double difference) const;

    /// Returns the objection to a later plane's stride, which is compared with parts and multiples of itself.
    [[nodiscard]] double later_stride_objection(const Grid& grid) const;

    /// Returns the mean difference, in bits, between the grid's bytes and the bytes `distance` after them.
    [[nodiscard]] double difference_in(const Grid& grid, std::uint64_t distance) const;

private:
    double difference_at(std::uint64_t distance);
    [[nodiscard]] double mean_difference(std::uint64_t start, std::uint64_t bytes, std::uint64_t distance,
                                         std::uint32_t runs) const;

    std::span<const std::uint8_t> head_;
    std::vector<std::uint32_t> best_distances_;
    double least_difference_ = 0;     ///< at the best distance
    double unrelated_difference_ = 0; ///< at a typical distance
    bool test_pattern_ = false;
    std::map<std::uint64_t, double> differences_;
};

} // namespace tool
