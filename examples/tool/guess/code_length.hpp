// Estimates how well the differences between samples would compress.
#pragma once

#include <vector>

namespace tool {

/// Returns about how many bits it takes to write the differences down. Small and repeated differences take few.
double code_length(const std::vector<int>& differences);

} // namespace tool
