#include <tool/cli/escape.hpp>

#include <tool/cli/utf8.hpp>

namespace tool {
namespace {

constexpr bool is_control(char32_t code) {
    return code < 0x20 || (code >= 0x7f && code < 0xa0) || is_invisible(code);
}

void append_escape(std::string& text, const char* prefix, char32_t code, int digits) {
    text += prefix;
    while (digits-- > 0) {
        text += "0123456789abcdef"[code >> (4 * digits) & 0xf];
    }
}

} // namespace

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

} // namespace tool
