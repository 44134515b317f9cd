#include "text.hpp"

#include <algorithm>
#include <charconv>
#include <cstdlib>
#include <numeric>

#include <unistd.h>

namespace tool {
namespace {

constexpr char32_t replacement = 0xfffd;

struct Letter {
    char32_t code;
    bool stray; ///< a byte that is not UTF-8; `code` is that byte
};

constexpr bool is_surrogate(char32_t code) {
    return code >= 0xd800 && code <= 0xdfff;
}

/// Removes the first letter of `text`, which is not empty.
Letter take_utf8(std::string_view& text) {
    const auto lead = static_cast<unsigned char>(text[0]);
    const std::size_t length = lead < 0xc0 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
    char32_t code = length == 1 ? lead : lead & (0xffU >> length);
    std::size_t taken = 1;
    for (; taken < length && taken < text.size() && (text[taken] & 0xc0) == 0x80; ++taken) {
        code = code << 6 | (static_cast<unsigned char>(text[taken]) & 0x3fU);
    }
    constexpr char32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    const bool in_range = lead < 0xf8 && code >= least[length] && code <= 0x10ffff && !is_surrogate(code);
    const bool valid = length == 1 ? lead < 0x80 : taken == length && in_range;
    text.remove_prefix(valid ? length : 1);
    return {valid ? code : lead, !valid};
}

void append_utf8(std::string& text, char32_t code) {
    const int more = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    text += static_cast<char>(more == 0 ? code : 0xff80U >> more | code >> (6 * more));
    for (int i = more - 1; i >= 0; --i) {
        text += static_cast<char>(0x80 | (code >> (6 * i) & 0x3f));
    }
}

/// `high` is the place of a unit's high byte. Letters past 16 bits mean nothing to the tool and are replaced.
std::string from_utf16(std::string_view bytes, std::size_t high) {
    std::string text;
    for (std::size_t i = 0; i + 1 < bytes.size(); i += 2) {
        const char32_t unit =
            static_cast<unsigned char>(bytes[i + high]) * 256U + static_cast<unsigned char>(bytes[i + 1 - high]);
        append_utf8(text, is_surrogate(unit) ? replacement : unit);
    }
    return text;
}

/// The place of the high byte, if this is UTF-16. Without a mark, ASCII's zero high bytes give it away.
std::optional<std::size_t> utf16_order(std::string_view bytes) {
    const std::string_view start = bytes.substr(0, 256);
    std::size_t zeros[2] = {};
    for (std::size_t i = 0; i < start.size(); ++i) {
        zeros[i % 2] += start[i] == 0 ? 1U : 0U;
    }
    for (const std::size_t high : {0U, 1U}) {
        if (bytes.starts_with(high == 0 ? "\xfe\xff" : "\xff\xfe") ||
            (zeros[high] > start.size() / 4 && zeros[1 - high] < start.size() / 16)) {
            return high;
        }
    }
    return {};
}

/// Zero-width letters, and those that reorder or break a line.
constexpr bool is_invisible(char32_t code) {
    return (code >= 0x200b && code <= 0x200f) || (code >= 0x2028 && code <= 0x202e) ||
           (code >= 0x2060 && code <= 0x2069) || code == 0xfeff || code == 0xfffe || code == 0xffff;
}

constexpr bool is_control(char32_t code) {
    return code < 0x20 || (code >= 0x7f && code < 0xa0) || is_invisible(code);
}

void append_escape(std::string& text, const char* prefix, char32_t code, int digits) {
    text += prefix;
    while (digits-- > 0) {
        text += "0123456789abcdef"[code >> (4 * digits) & 0xf];
    }
}

/// Insertions, deletions, changes and swaps of neighbours.
std::size_t edit_distance(std::string_view a, std::string_view b) {
    std::vector<std::size_t> before(b.size() + 1);
    std::vector<std::size_t> above = before;
    std::vector<std::size_t> row = before;
    std::iota(row.begin(), row.end(), 0);
    for (std::size_t i = 1; i <= a.size(); ++i) {
        before.swap(above);
        above.swap(row);
        row[0] = i;
        for (std::size_t j = 1; j <= b.size(); ++j) {
            row[j] = std::min({above[j] + 1, row[j - 1] + 1, above[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
                row[j] = std::min(row[j], before[j - 2] + 1);
            }
        }
    }
    return row.back();
}

} // namespace

std::string decode(std::string_view bytes) {
    std::string narrowed;
    if (const auto high = utf16_order(bytes)) {
        narrowed = from_utf16(bytes, *high);
        bytes = narrowed;
    }
    std::string text;
    while (!bytes.empty()) {
        const auto [code, stray] = take_utf8(bytes);
        if (code == '\r') {
            text += bytes.starts_with('\n') ? "" : "\n";
        } else if (code == '\x1b' && bytes.starts_with('[')) {
            bytes.remove_prefix(std::min(bytes.find_first_not_of("0123456789;?", 1), bytes.size() - 1) + 1);
        } else if (code == 0xa0 || (code >= 0x2000 && code <= 0x200a) || code == 0x202f || code == 0x3000) {
            text += ' ';
        } else if ((code >= 0x2018 && code <= 0x201f) || (stray && code >= 0x91 && code <= 0x94)) {
            text += '\''; // the stray ones are the curly quotes of Windows-1252
        } else if (code != 0 && !is_invisible(code)) {
            append_utf8(text, code);
        }
    }
    return text;
}

std::string printable(std::string_view text) {
    std::string shown;
    while (!text.empty()) {
        const auto [code, stray] = take_utf8(text);
        if (stray || is_control(code)) {
            append_escape(shown, code > 0xff ? "\\u" : "\\x", code, code > 0xff ? 4 : 2);
        } else {
            append_utf8(shown, code);
        }
    }
    return shown;
}

std::string json_string(std::string_view text) {
    std::string json = "\"";
    while (!text.empty()) {
        const auto [code, stray] = take_utf8(text);
        if (stray || is_control(code)) {
            append_escape(json, "\\u", stray ? replacement : code, 4);
        } else {
            json += code == '"' || code == '\\' ? "\\" : "";
            append_utf8(json, code);
        }
    }
    return json + '"';
}

std::string xml_text(std::string_view text) {
    std::string xml;
    for (const char letter : printable(text)) {
        if (std::string_view("<>&'\"").find(letter) == std::string_view::npos) {
            xml += letter;
        } else {
            append_escape(xml, "&#x", static_cast<char32_t>(letter), 2);
            xml += ';';
        }
    }
    return xml;
}

std::string quote(std::string_view text) {
    constexpr std::size_t longest = 200;
    return std::string("'").append(text.substr(0, longest)).append(text.size() > longest ? "...'" : "'");
}

std::string paint(Colour colour, std::string_view text) {
    static const bool allowed = [] {
        const char* const forbidden = std::getenv("NO_COLOR");
        const char* const terminal = std::getenv("TERM");
        return isatty(STDOUT_FILENO) != 0 && (forbidden == nullptr || *forbidden == 0) &&
               (terminal == nullptr || std::string_view(terminal) != "dumb");
    }();
    if (!allowed) {
        return std::string(text);
    }
    return std::string("\x1b[").append(std::to_string(static_cast<int>(colour))).append("m").append(text) + "\x1b[0m";
}

std::string lower_case(std::string_view text) {
    std::string lowered(text);
    for (char& letter : lowered) {
        letter = letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
    }
    return lowered;
}

std::string_view trim(std::string_view text, std::string_view letters) {
    text.remove_prefix(std::min(text.find_first_not_of(letters), text.size()));
    return text.substr(0, text.find_last_not_of(letters) + 1);
}

std::vector<std::string_view> split(std::string_view text, char separator) {
    std::vector<std::string_view> parts;
    for (std::size_t start = 0; start <= text.size(); start += parts.back().size() + 1) {
        parts.push_back(text.substr(start, text.find(separator, start) - start));
    }
    return parts;
}

std::string count_of(std::uint64_t count, std::string_view noun) {
    return std::to_string(count).append(" ").append(noun).append(count == 1 ? "" : "s");
}

std::optional<std::uint32_t> to_number(std::string_view text) {
    text = trim(text);
    const bool hexadecimal = text.starts_with("0x") || text.starts_with("0X");
    text.remove_prefix(hexadecimal ? 2 : 0);
    std::uint32_t number = 0;
    const char* const end = text.data() + text.size();
    const std::from_chars_result parsed = std::from_chars(text.data(), end, number, hexadecimal ? 16 : 10);
    if (parsed.ec != std::errc{} || parsed.ptr != end) {
        return {};
    }
    return number;
}

std::string suggestion(std::string_view typed, const std::vector<std::string>& known) {
    const std::string lowered = lower_case(typed.substr(0, 64));
    std::size_t nearest = std::clamp<std::size_t>(lowered.size() / 3, 1, 3);
    std::vector<std::string_view> near;
    for (const std::string& name : known) {
        const std::size_t distance = edit_distance(lowered, lower_case(name));
        if (distance < nearest) {
            nearest = distance;
            near.clear();
        }
        const auto is_same = [&name](std::string_view other) { return lower_case(other) == lower_case(name); };
        if (distance == nearest && near.size() < 4 && std::none_of(near.begin(), near.end(), is_same)) {
            near.emplace_back(name);
        }
    }
    std::string text;
    for (std::size_t i = 0; i < near.size(); ++i) {
        text.append(i == 0 ? "; did you mean " : i + 1 == near.size() ? " or " : ", ").append(near[i]);
    }
    return near.empty() ? text : text + '?';
}

} // namespace tool
