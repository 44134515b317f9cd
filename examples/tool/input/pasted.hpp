// Finds the formats in what v4l2-ctl printed, however it was pasted.
#pragma once

#include <tool/input/answer.hpp>

namespace tool {

inline constexpr std::size_t max_text_bytes = 16 << 20;

/// Each video format in the text that has at least a size and a fourcc.
/// Throws a Failure if there is none, or if a line has a known label and an unreadable value.
std::vector<Answer> parse_pasted(std::string_view bytes);

} // namespace tool
