// Finds the byte counts in a line of prose or of any program's output, by the words around them.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

namespace tool {

/// The smallest usual frame is a thermal camera's 80x60. Smaller numbers are more often widths, strides or years.
inline constexpr std::uint64_t least_frame_bytes = 80 * 60;

enum class CountRole {
    Unlabelled, ///< a large number that no word calls a size
    Actual,     ///< "got 960000", "buf_size 4512153" or "614400 bytes"
    Expected,   ///< "wanted 1440000" or "3784320 were expected"
    Unequal,    ///< the second number in "size 149760 != 153600", which does not say which was expected
};

struct Count {
    std::uint64_t value;
    CountRole role;
};

/// Returns the first few numbers of a line that are large enough to be a frame's bytes. It leaves out strides, and
/// numbers that are part of a time, an address or a formula. A smaller number is returned only beside an expected
/// one, as in "got 0, expected 614400".
std::vector<Count> counts_in(std::string_view line);

/// Returns whether a line seems to give a stride or a frame's byte count, under any key.
bool mentions_bytes(std::string_view line);

} // namespace tool
