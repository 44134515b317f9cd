// Numbers, sizes and formats in running text. Each function reads from the start of `text`.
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

/// Returns whether `word` is in `list`, in which each word has a space on both sides.
bool is_listed(std::string_view word, std::string_view list);

/// Returns `text` in lower case, without spaces, hyphens or underscores.
std::string squeezed(std::string_view text);

/// Reads two numbers in Rockchip's notation, "[1920:1080]".
Value colon_pair_at(std::string_view text);

/// Reads one number, or one for each plane: "640", "0x280", "640/320" or "[640, 320]". It rejects "614,400" and
/// "600 KB".
Value numbers_at(std::string_view text);

/// Reads "640x480" or "640 x 480". If a key has `announced` a size, it also reads "640/480", "(640, 480)" and "1080p".
Value size_at(std::string_view text, bool announced);

/// Reads a fourcc from a name, from letters in quotes or from a number. A code in brackets after the name takes
/// precedence. With `any_letters`, four letters that name no format are taken as a vendor's fourcc.
Value format_at(std::string_view text, Dialect dialect, bool any_letters);

} // namespace tool
