// Letters in UTF-8.
#pragma once

#include <string>
#include <string_view>

namespace tool {

inline constexpr char32_t replacement = 0xfffd;

struct Letter {
    char32_t code;
    bool stray; ///< a byte that is not UTF-8; `code` is that byte
};

/// Removes the first character of `text` and returns it. `text` must not be empty.
Letter take_utf8(std::string_view& text);
void append_utf8(std::string& text, char32_t code);

constexpr bool is_surrogate(char32_t code) {
    return code >= 0xd800 && code <= 0xdfff;
}

/// Returns whether a character has no width, or reorders or breaks a line.
constexpr bool is_invisible(char32_t code) {
    return (code >= 0x200b && code <= 0x200f) || (code >= 0x2028 && code <= 0x202e) ||
           (code >= 0x2060 && code <= 0x2069) || code == 0xfeff || code == 0xfffe || code == 0xffff;
}

} // namespace tool
