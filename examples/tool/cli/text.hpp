// Words and numbers in strings.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace tool {

/// Returns `text` in single quotes. Long text is cut short.
std::string quote(std::string_view text);

std::string lower_case(std::string_view text);
std::string upper_case(std::string_view text);
std::string_view trim(std::string_view text, std::string_view letters = " \t");
std::vector<std::string_view> split(std::string_view text, char separator);
std::string joined(const std::vector<std::string>& words, std::string_view separator = " ");

/// Returns the words as a list in a sentence, such as "a, b or c" for the conjunction "or".
std::string as_list(std::vector<std::string> words, std::string_view conjunction);

/// Whether `part` occurs in `text`.
bool contains(std::string_view text, std::string_view part);

/// Returns a count with its noun, such as "1 frame" or "2 frames".
std::string count_of(std::uint64_t count, std::string_view noun);

/// Parses all of `text` as a decimal number, or as a hexadecimal one after "0x".
std::optional<std::uint64_t> to_long_number(std::string_view text);
std::optional<std::uint32_t> to_number(std::string_view text);

/// The notes that a command prints with its result, one sentence each.
using Notes = std::vector<std::string>;

/// Appends `note` to `notes`, unless it is empty.
void add_note(Notes& notes, const std::string& note);

/// Returns a line "note: ..." for each note.
std::string note_lines(const Notes& notes, std::string_view indent = "");

/// Returns "; did you mean A or B?" with the words of `known` that are nearest to `typed`. Returns an empty string if
/// none is near.
std::string suggestion(std::string_view typed, const std::vector<std::string>& known);

} // namespace tool
