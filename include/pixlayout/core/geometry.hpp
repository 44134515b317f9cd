// Sizes, rectangles and points, in pixels.
#pragma once

#include <pixlayout/core/detail/require_cpp20.hpp>

#include <cstdint>

namespace pixlayout {

/// A width and a height, in pixels.
struct Size {
    std::uint32_t width = 0;  ///< The number of columns.
    std::uint32_t height = 0; ///< The number of rows.

    /// Two sizes are equal if their widths and heights are.
    friend constexpr bool operator==(const Size&, const Size&) = default;
};

/// A rectangle of pixels. The origin is the top left pixel.
struct Rect {
    std::uint32_t x = 0;      ///< The leftmost column.
    std::uint32_t y = 0;      ///< The top row.
    std::uint32_t width = 0;  ///< The number of columns.
    std::uint32_t height = 0; ///< The number of rows.

    /// Two rectangles are equal if their positions and sizes are.
    friend constexpr bool operator==(const Rect&, const Rect&) = default;
};

/// A position in an image, in pixels. Pixel centres are at whole numbers, so {0.5, 0.5} is the middle of the first 2x2
/// pixels.
struct Point {
    double x = 0; ///< Pixels to the right of the first column's centre.
    double y = 0; ///< Pixels below the first row's centre.

    /// Two points are equal if their coordinates are.
    friend constexpr bool operator==(const Point&, const Point&) = default;
};

} // namespace pixlayout
