#include <tool/check/logs/decode.hpp>

#include <tool/cli/utf8.hpp>

#include <algorithm>
#include <optional>

namespace tool {
namespace {

/// Converts UTF-16 to UTF-8. `high` is the index of the high byte in each 16-bit unit: 0 or 1. Characters that need two
/// units mean nothing to the tool, and are replaced.
std::string from_utf16(std::string_view bytes, std::size_t high) {
    std::string text;
    for (std::size_t i = 0; i + 1 < bytes.size(); i += 2) {
        const char32_t unit =
            static_cast<unsigned char>(bytes[i + high]) * 256U + static_cast<unsigned char>(bytes[i + 1 - high]);
        append_utf8(text, is_surrogate(unit) ? replacement : unit);
    }
    return text;
}

/// If the text is UTF-16, returns the index of the high byte in each unit. Without a byte-order mark, UTF-16 is
/// recognised by the zero high bytes of its ASCII characters.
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
        } else if (code == ' ' || code == '\t' || code == 0xa0 || (code >= 0x2000 && code <= 0x200a) ||
                   code == 0x202f || code == 0x3000) {
            text += text.ends_with(' ') ? "" : " ";
        } else if ((code >= 0x2018 && code <= 0x201f) || (stray && code >= 0x91 && code <= 0x94)) {
            text += '\''; // bytes 0x91 to 0x94 are the curly quotes of Windows-1252
        } else if (code != 0 && !is_invisible(code)) {
            append_utf8(text, code);
        }
    }
    return text;
}

} // namespace tool
