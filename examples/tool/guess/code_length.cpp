#include <tool/guess/code_length.hpp>

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <utility>

namespace tool {
namespace {

/// Returns the length of a code that is fitted to the values that occur, with its table. In this code, samples that
/// were widened cost no more than the original ones.
double bits_by_value(const std::vector<int>& differences) {
    static std::vector<std::uint16_t> counts(1 << 18);
    const auto count_of = [](int difference) -> std::uint16_t& {
        return counts[static_cast<std::size_t>(difference) % counts.size()];
    };
    // The table picks its values from a range of about three times the mean difference, on either side of 0.
    double spread = 1;
    for (const int difference : differences) {
        ++count_of(difference);
        spread += 6.0 * std::abs(difference) / static_cast<double>(differences.size());
    }
    double bits = 0;
    double distinct = 0;
    for (const int difference : differences) {
        if (const double count = std::exchange(count_of(difference), 0); count != 0) {
            bits += count * std::log2(static_cast<double>(differences.size()) / count);
            ++distinct;
        }
    }
    return distinct == 0 ? 0 : bits + distinct * std::log2(1 + spread / distinct);
}

/// Returns the length of a code that gives each difference's number of digits, and then the digits. The unit is one of
/// the smallest differences. In this code, the channels of an RGB565 word cost more if they are taken for one number.
double bits_by_magnitude(const std::vector<int>& differences) {
    std::vector<unsigned> sizes;
    for (const int difference : differences) {
        if (difference != 0) {
            sizes.push_back(static_cast<unsigned>(std::abs(difference)));
        }
    }
    if (sizes.empty()) {
        return 0;
    }
    const auto small = sizes.begin() + static_cast<std::ptrdiff_t>(sizes.size() / 16);
    std::nth_element(sizes.begin(), small, sizes.end());
    const unsigned unit = *small;
    double counts[32] = {static_cast<double>(differences.size() - sizes.size())};
    for (const unsigned size : sizes) {
        ++counts[std::bit_width((size + unit / 2) / unit)];
    }
    double bits = 0;
    for (unsigned digits = 0; digits < 32; ++digits) {
        bits += counts[digits] *
                (digits + std::log2(static_cast<double>(differences.size()) / std::max(counts[digits], 1.0)));
    }
    return bits;
}

} // namespace

double code_length(const std::vector<int>& differences) {
    return std::max(bits_by_value(differences), bits_by_magnitude(differences));
}

} // namespace tool
