// Any frame as RGB, good enough to see whether its layout is right. Alpha is ignored, because many
// drivers leave it 0.
#pragma once

#include <tool/frames/partial_picture.hpp>

#include <pixlayout/core/colour_encoding.hpp>

#include <functional>

namespace tool {

/// A colour with components from 0 to 1. Values outside that range are clipped.
using Rgb = std::array<double, 3>;

/// How to interpret sample values, which a layout does not say.
struct PreviewOptions {
    pl::ColourMatrix matrix = pl::ColourMatrix::Bt601;
    std::optional<pl::ColourRange> range = {}; ///< if empty, limited for Y'CbCr, and full for everything else
    double hue_turn = 180;                     ///< the H value that stands for a full circle
    bool auto_levels = false;
};

/// Returns the pixels of row y.
using Painter = std::function<std::vector<Rgb>(std::uint32_t y)>;

struct Painting {
    pl::Size size; ///< wider than the picture where channels stand side by side
    Painter row;
};

/// Returns whether the format has samples to which a limited or a full range applies: Y'CbCr, RGB or grey ones.
bool has_range(const pl::Format& format);

/// Returns a picture's rows as RGB, with marks where samples are missing. The picture's memory must outlive the result.
Painting painting_of(const PartialPicture& picture, const PreviewOptions& options);

/// Converts a row of colours to three bytes per pixel.
Bytes quantised(const std::vector<Rgb>& row);

} // namespace tool
