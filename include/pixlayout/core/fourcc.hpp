// V4L2's four-character codes.
#pragma once

#include <pixlayout/core/message.hpp>

#include <cstdint>

namespace pixlayout {

constexpr std::uint32_t fourcc(const char (&code)[5]) {
    return (static_cast<std::uint32_t>(code[0]) & 0xff) | (static_cast<std::uint32_t>(code[1]) & 0xff) << 8 |
           (static_cast<std::uint32_t>(code[2]) & 0xff) << 16 | (static_cast<std::uint32_t>(code[3]) & 0xff) << 24;
}

/// The code of a format's big-endian twin.
constexpr std::uint32_t fourcc_be(const char (&code)[5]) {
    return fourcc(code) | std::uint32_t{1} << 31;
}

/// "NM12", "Z16" or "Y16-BE". A code with unprintable bytes comes out as "0x00000001".
PIXLAYOUT_DETAIL_NOINLINE constexpr Message fourcc_text(std::uint32_t code) {
    constexpr std::uint32_t big_endian_flag = fourcc_be("\0\0\0\0");
    char letters[4] = {};
    char digits[8] = {};
    bool printable = true;
    for (unsigned i = 0; i < 4; ++i) {
        const std::uint32_t letter = (code & ~big_endian_flag) >> (8 * i) & 0xff;
        printable = printable && letter >= ' ' && letter <= '~' && (i != 0 || letter != ' ');
        letters[i] = static_cast<char>(letter);
    }
    if (!printable) {
        for (unsigned i = 0; i < 8; ++i) {
            digits[i] = "0123456789abcdef"[code >> (28 - 4 * i) & 0xf];
        }
        return {"0x", std::string_view(digits, 8)};
    }
    std::size_t length = 4;
    while (letters[length - 1] == ' ') {
        --length;
    }
    return {std::string_view(letters, length), (code & big_endian_flag) != 0 ? "-BE" : ""};
}

} // namespace pixlayout
