// Numbers, sizes and formats in running text. Each function reads from the start of `text`.
#pragma once

#include <tool/cli/spellings.hpp>

namespace tool {

struct Value {
    std::vector<std::uint32_t> numbers; ///< empty if it cannot be read
    std::size_t length = 0;             ///< of its text
};

bool is_digit(char letter);
bool is_word_letter(char letter);

/// Letters, digits and underscores.
std::string_view word_at(std::string_view text);

/// One, or one for each plane: "640", "0x280", "640/320" or "[640, 320]". "614,400" and "600 KB" are none.
Value numbers_at(std::string_view text);

/// "640x480" or "640 x 480"; and if a key has announced it, "640/480", "(640, 480)" or "1080p".
Value size_at(std::string_view text, bool announced);

/// A fourcc, from a name, letters in quotes or a number. A code in brackets after it decides. If `any_letters`, four
/// letters that name no format are a vendor's.
Value format_at(std::string_view text, Dialect dialect, bool any_letters);

} // namespace tool
