// Text on its way in from anywhere, and on its way out without becoming markup or a terminal command.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace tool {

/// From UTF-8, UTF-16 or Latin-1 to UTF-8, undoing what editors, mail and terminals do to pasted text:
/// lines end in \n, spaces and quotes are ASCII, and byte-order marks and colours are gone.
std::string decode(std::string_view bytes);

/// For a terminal: controls, direction overrides and stray bytes are spelled out, as in "\x1b".
std::string printable(std::string_view text);
std::string json_string(std::string_view text);
std::string xml_text(std::string_view text);

/// In single quotes, and cut if long.
std::string quote(std::string_view text);

enum class Colour { Red = 31, Green = 32, Yellow = 33, Blue = 34, Magenta = 35, Cyan = 36, Grey = 90 };

/// Coloured if standard output is a terminal and NO_COLOR does not forbid it.
std::string paint(Colour colour, std::string_view text);

std::string lower_case(std::string_view text);
std::string_view trim(std::string_view text, std::string_view letters = " \t");
std::vector<std::string_view> split(std::string_view text, char separator);

/// "1 frame", "2 frames".
std::string count_of(std::uint64_t count, std::string_view noun);

/// All of `text` as a decimal number or, after 0x, a hexadecimal one.
std::optional<std::uint32_t> to_number(std::string_view text);

/// "; did you mean A or B?" for the nearest of `known`, or nothing if none is near.
std::string suggestion(std::string_view typed, const std::vector<std::string>& known);

} // namespace tool
