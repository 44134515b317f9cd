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
    return fourcc(code) | detail::big_endian_flag;
}

/// "NM12", "Z16" or "Y16-BE". A code with unprintable bytes comes out as "0x00000001".
constexpr Message fourcc_text(std::uint32_t code) {
    Message message;
    message.text_.add_fourcc(code);
    return message;
}

} // namespace pixlayout
