// Text on its way in from anywhere.
#pragma once

#include <string>
#include <string_view>

namespace tool {

/// From UTF-8, UTF-16 or Latin-1 to UTF-8, undoing what editors, mail and terminals do to pasted text:
/// lines end in \n, spaces and quotes are ASCII, and byte-order marks and colours are gone.
std::string decode(std::string_view bytes);

} // namespace tool
