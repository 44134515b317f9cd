// Finds the frame for which a wrong byte count would be right.
#pragma once

#include <tool/check/audit.hpp>

namespace tool {

/// Extends the first few findings about a wrong size. Each gets the layout that takes exactly that many bytes, if a
/// likely one exists. It is for pasted text, where another program may have written the frame. A device is known to
/// use the format and size that it answered, so any other layout would fit by chance.
std::vector<CheckedAnswer> with_sizes_explained(std::vector<CheckedAnswer> checked_answers);

} // namespace tool
