// Describes an unknown fourcc from its stride and size alone.
#pragma once

#include <tool/check/answer.hpp>

namespace tool {

/// Returns a phrase such as "its numbers imply 1 byte a pixel, in one plane". Returns an empty string if the answer
/// lacks the numbers.
std::string implied_layout(const Answer& answer);

} // namespace tool
