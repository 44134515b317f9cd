// Escapes text for output, so that it cannot turn into markup or a terminal command.
#pragma once

#include <string>
#include <string_view>

namespace tool {

/// Escapes text for a terminal. Control characters, direction overrides and invalid bytes become escapes like "\x1b".
std::string printable(std::string_view text);
std::string json_string(std::string_view text);
std::string xml_text(std::string_view text);

} // namespace tool
