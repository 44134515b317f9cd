// Text on its way out, without becoming markup or a terminal command.
#pragma once

#include <string>
#include <string_view>

namespace tool {

/// For a terminal: controls, direction overrides and stray bytes are spelled out, as in "\x1b".
std::string printable(std::string_view text);
std::string json_string(std::string_view text);
std::string xml_text(std::string_view text);

} // namespace tool
