// Replaces the hints of many answers with the one thing that they show about a device.
#pragma once

#include <tool/check/audit.hpp>

namespace tool {

/// Replaces each answer's hint that its format has no pixel layout with one hint that lists those formats.
void summarise_formats_without_layout(std::vector<CheckedAnswer>& checked_answers, Device& device);

/// Finds the formats whose sizeimage is the same number of bits a pixel at every size, and more than they need. At some
/// sizes, such a sizeimage also fits a longer stride or more rows by chance. One hint replaces the hints about those.
void summarise_proportional_sizes(std::vector<CheckedAnswer>& checked_answers, Device& device);

} // namespace tool
