// Finds the range that a picture's samples use, so that dim or flat data can be shown. Samples that are missing
// from a cut frame do not count.
#pragma once

#include <tool/frames/partial_picture.hpp>

namespace tool {

/// A range of sample values, as fractions of the channel's full scale.
struct Range {
    double low = 0;
    double high = 1;

    /// Maps `low` to 0 and `high` to 1.
    [[nodiscard]] double place_of(double level) const { return high > low ? (level - low) / (high - low) : 0.5; }
};

/// Returns the range from the 1st to the 99th percentile. Samples at either end of the scale are taken for dead pixels
/// or missing readings and left out, if they are fewer than half.
Range usual_range(const PartialPicture& picture, pl::Channel channel);

/// Returns the range from the smallest sample that is not 0 to the largest.
Range whole_range(const PartialPicture& picture, pl::Channel channel);

/// Returns whether a picture of raw, grey or depth data would be hard to make out as it is.
bool needs_levels(const PartialPicture& picture);

} // namespace tool
