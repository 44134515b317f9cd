// Looks for what a wrong count of bytes would be right for.
#pragma once

#include <tool/check/audit.hpp>

namespace tool {

/// Adds to the first few wrong sizes the frame that takes exactly so many bytes, where there is a likely one.
std::vector<Verdict> with_sizes_explained(std::vector<Verdict> verdicts);

} // namespace tool
