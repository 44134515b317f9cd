// Turns pasted bytes into clean UTF-8 text.
#pragma once

#include <string>
#include <string_view>

namespace tool {

/// Converts UTF-8, UTF-16 or Latin-1 to UTF-8, and undoes what editors, mail programs and terminals do to pasted text.
/// In the result, lines end in \n, each run of white space is one space, quotes are ASCII, and there are no byte-order
/// marks or colours.
std::string decode(std::string_view bytes);

} // namespace tool
