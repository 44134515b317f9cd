// Words, numbers, sizes and formats in running text. A function named `..._at` reads from the start of `text`.
#pragma once

#include <tool/cli/spellings.hpp>

namespace tool {

/// What was read from the start of some text.
struct Value {
    std::vector<std::uint32_t> numbers; ///< empty if it cannot be read
    std::size_t length = 0;             ///< how many characters were read
};

bool is_digit(char letter);
bool is_word_letter(char letter);

/// Returns the letters, digits and underscores at the start of `text`.
std::string_view word_at(std::string_view text);

/// Returns the next word of `text`, and removes it and all before it. Returns an empty string if there is none.
std::string_view take_word(std::string_view& text);

/// Returns the first position from `at` on that holds none of `letters`, or else the end of `text`.
std::size_t skip(std::string_view text, std::size_t at, std::string_view letters = " ");

/// Returns whether any of `parts` occurs in `text`.
bool contains_any(std::string_view text, std::initializer_list<std::string_view> parts);

/// Returns whether `word` is in `list`, in which each word has a space on both sides.
bool is_listed(std::string_view word, std::string_view list);

/// Returns `text` in lower case, without spaces, hyphens or underscores.
std::string squeezed(std::string_view text);

/// Reads one number or a list: "640", "0x280", "640/320", "[640, 320]" or Rockchip's "[1920:1080]". It rejects
/// "614,400" and "600 KB".
Value numbers_at(std::string_view text);

/// Reads "640x480" or "640 x 480". If a key has `announced` a size, it also reads "640/480", "(640, 480)" and "1080p".
Value size_at(std::string_view text, bool announced);

/// Returns whether the text after a format's name gives a depth that the name lacks, as in "NV12 10-bit".
bool changes_depth(std::string_view name, std::string_view rest);

/// Reads a fourcc from a name, from letters in quotes or from a number. A code in brackets after the name takes
/// precedence. With `any_letters`, four letters that name no format are taken as a vendor's fourcc.
Value format_at(std::string_view text, Dialect dialect, bool any_letters);

/// Returns the bytes of a frame without padding, or 0 if there is no format or it cannot have this size.
std::uint64_t unpadded_bytes(const pl::Format* format, pl::Size size);

} // namespace tool
