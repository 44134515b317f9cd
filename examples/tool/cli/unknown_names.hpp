// What to tell a user who names a format that the tool does not have.
#pragma once

#include <tool/cli/outcome.hpp>

namespace tool {

/// Returns the error for the word `typed`, which is `name` without quotes or a macro's prefix. If the name is a real
/// one that has no single V4L2 format, the message says what it is. Otherwise it may suggest a word from `known`.
Failure not_a_format(std::string_view typed, std::string_view name, std::vector<std::string> known);

} // namespace tool
