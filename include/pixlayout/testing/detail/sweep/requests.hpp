// The sizes and strides at which size functions go wrong.
#pragma once

#include <pixlayout/core/layout.hpp>

#include <algorithm>
#include <array>
#include <vector>

namespace pixlayout::detail {

using Strides = std::array<std::uint32_t, max_planes>;

struct Request {
    const Format* format = nullptr;
    Size size;
    Strides strides = {};   ///< per memory plane
    std::uint32_t type = 0; ///< a v4l2_buf_type, for a driver that takes a v4l2_format
};

/// The commonest first.
inline constexpr Size everyday_sizes[] = {{1920, 1080}, {1280, 720}, {640, 480}, {3840, 2160},
                                          {720, 576},   {720, 480},  {800, 600}, {320, 240}};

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
    for (const Size size : everyday_sizes) {
        if (smallest.width <= size.width && size.width <= largest.width && smallest.height <= size.height &&
            size.height <= largest.height) {
            sizes.push_back(size);
        }
    }
    std::sort(sizes.begin(), sizes.end(), [](Size a, Size b) {
        const std::uint64_t a_pixels = std::uint64_t{a.width} * a.height;
        const std::uint64_t b_pixels = std::uint64_t{b.width} * b.height;
        return a_pixels != b_pixels ? a_pixels < b_pixels : a.height < b.height;
    });
    sizes.erase(std::unique(sizes.begin(), sizes.end()), sizes.end());
    return sizes;
}

/// What is asked for as bytesperline, the likeliest first. Applications do ask for the first two.
enum class StrideChoice : std::uint8_t { Zero, Padded, TooShort, Odd, Huge, Largest };

inline Strides strides_for(StrideChoice choice, const Format& format, std::uint32_t width) {
    Strides strides = {};
    for (std::size_t i = 0; i < format.memory_plane_count(); ++i) {
        const std::uint64_t row = shortest_stride(descriptor(format).planes[i], width);
        // The last two overflow a multiplication, and an alignment.
        const std::uint64_t choices[] = {0, round_up(row + 1, 256), (row + 1) / 2, (row + 1) | 1, 1U << 31, size_limit};
        strides[i] = static_cast<std::uint32_t>(smaller(choices[static_cast<std::size_t>(choice)], size_limit));
    }
    return strides;
}

} // namespace pixlayout::detail
