// Any frame as RGB, good enough to see whether its layout is right. Alpha is ignored, because many
// drivers leave it 0.
#pragma once

#include <tool/input/dump.hpp>

#include <functional>

namespace tool {

/// From 0 to 1; what lies outside is clipped.
struct Rgb {
    double red;
    double green;
    double blue;
};

/// What the layout does not say about the values.
struct Encoding {
    double red_weight;
    double blue_weight;
    bool full_range;
    double hue_turn; ///< the H of a full circle
};

/// Gives a row. It is wider than the picture where channels stand side by side.
using Painter = std::function<std::vector<Rgb>(std::uint32_t y)>;

Painter painter_for(const Picture& picture, const Encoding& encoding);

/// Three bytes a pixel.
Bytes quantised(const std::vector<Rgb>& row);

} // namespace tool
