// The sizes at which size functions go wrong.
#pragma once

#include <pixlayout/core/geometry.hpp>

#include <algorithm>
#include <vector>

namespace pixlayout::detail {

/// Both ends of the range, both sides of each alignment step, and video sizes that no large step divides.
inline std::vector<std::uint32_t> edge_lengths(std::uint64_t low, std::uint64_t high) {
    std::vector<std::uint64_t> edges = {low, low + 1, low + 2, low + 3, high - 2, high - 1, high, 720, 1080};
    for (std::uint64_t step = 2; step <= high; step *= 2) {
        edges.insert(edges.end(), {step - 1, step, step + 1, step + 2, step * 3});
    }
    std::vector<std::uint32_t> lengths;
    for (const std::uint64_t edge : edges) {
        if (low <= edge && edge <= high && std::find(lengths.begin(), lengths.end(), edge) == lengths.end()) {
            lengths.push_back(static_cast<std::uint32_t>(edge));
        }
    }
    return lengths;
}

/// Fewest pixels first.
inline std::vector<Size> edge_sizes(Size smallest, Size largest) {
    std::vector<Size> sizes;
    const std::vector<std::uint32_t> heights = edge_lengths(smallest.height, largest.height);
    for (const std::uint32_t width : edge_lengths(smallest.width, largest.width)) {
        for (const std::uint32_t height : heights) {
            sizes.push_back({width, height});
        }
    }
    std::sort(sizes.begin(), sizes.end(), [](Size a, Size b) {
        const std::uint64_t a_pixels = std::uint64_t{a.width} * a.height;
        const std::uint64_t b_pixels = std::uint64_t{b.width} * b.height;
        return a_pixels != b_pixels ? a_pixels < b_pixels : a.height < b.height;
    });
    return sizes;
}

} // namespace pixlayout::detail
