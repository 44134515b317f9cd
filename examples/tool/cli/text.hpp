// Words and numbers in strings.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace tool {

/// In single quotes, and cut if long.
std::string quote(std::string_view text);

std::string lower_case(std::string_view text);
std::string upper_case(std::string_view text);
std::string_view trim(std::string_view text, std::string_view letters = " \t");
std::vector<std::string_view> split(std::string_view text, char separator);
std::string joined(const std::vector<std::string>& words, std::string_view separator = " ");

/// Whether `part` occurs in `text`.
bool contains(std::string_view text, std::string_view part);

/// "1 frame", "2 frames".
std::string count_of(std::uint64_t count, std::string_view noun);

/// All of `text` as a decimal number or, after 0x, a hexadecimal one.
std::optional<std::uint64_t> to_long_number(std::string_view text);
std::optional<std::uint32_t> to_number(std::string_view text);

/// What a command adds to its result, a sentence each.
using Notes = std::vector<std::string>;

/// Unless it is empty.
void add_note(Notes& notes, const std::string& note);
/// "note: ...", on a line each.
std::string note_lines(const Notes& notes, std::string_view indent = "");

/// "; did you mean A or B?" for the nearest of `known`, or nothing if none is near.
std::string suggestion(std::string_view typed, const std::vector<std::string>& known);

} // namespace tool
