// What the numbers of a format that nobody has described say about it.
#pragma once

#include <tool/check/answer.hpp>

namespace tool {

/// Such as "its numbers imply 1 byte a pixel, in one plane". Empty if the answer lacks them.
std::string implied_layout(const Answer& answer);

} // namespace tool
