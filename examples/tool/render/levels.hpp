// Where most of a picture's samples lie, for showing data that uses little of its range.
#pragma once

#include <tool/frames/frame_bytes.hpp>

namespace tool {

/// In fractions of a channel's full scale.
struct Range {
    double low = 0;
    double high = 1;

    /// From 0 at `low` to 1 at `high`.
    [[nodiscard]] double place_of(double level) const { return high > low ? (level - low) / (high - low) : 0.5; }
};

/// All but the darkest and the brightest hundredth. Samples at either end of the scale do not count, if they are under
/// half: they are dead pixels, or no reading.
Range usual_range(const Picture& picture, pl::Channel channel);

/// From the least sample that is not 0 to the greatest.
Range whole_range(const Picture& picture, pl::Channel channel);

/// Whether a picture of raw, grey or depth data would be hard to make out as it is.
bool needs_levels(const Picture& picture);

} // namespace tool
