// Sizes and places, in pixels.
#pragma once

#include <cstdint>

namespace pixlayout {

struct Size {
    std::uint32_t width = 0;
    std::uint32_t height = 0;

    friend constexpr bool operator==(const Size&, const Size&) = default;
};

struct Rect {
    std::uint32_t x = 0;
    std::uint32_t y = 0;
    std::uint32_t width = 0;
    std::uint32_t height = 0;

    friend constexpr bool operator==(const Rect&, const Rect&) = default;
};

/// Pixel centres lie at whole numbers, so {0.5, 0.5} is the middle of the first 2x2 pixels.
struct Point {
    double x = 0;
    double y = 0;

    friend constexpr bool operator==(const Point&, const Point&) = default;
};

} // namespace pixlayout
