// V4L2's four-character codes.
#pragma once

#include <pixlayout/core/message.hpp>

#include <cstdint>

namespace pixlayout {

/// Returns the code for four characters, as the kernel's `v4l2_fourcc` does: `fourcc("NM12")`. Pad a shorter code with
/// spaces.
constexpr std::uint32_t fourcc(const char (&code)[5]) {
    return (static_cast<std::uint32_t>(code[0]) & 0xff) | (static_cast<std::uint32_t>(code[1]) & 0xff) << 8 |
           (static_cast<std::uint32_t>(code[2]) & 0xff) << 16 | (static_cast<std::uint32_t>(code[3]) & 0xff) << 24;
}

/// Returns the code of a big-endian format, as the kernel's `v4l2_fourcc_be` does: `fourcc_be("Y16 ")`.
constexpr std::uint32_t fourcc_be(const char (&code)[5]) {
    return fourcc(code) | detail::big_endian_flag;
}

/// Returns a code as text, such as "NM12", "Z16" or "Y16-BE". A code with unprintable bytes is shown in hexadecimal.
constexpr Message fourcc_text(std::uint32_t code) {
    Message message;
    message.text_.add_fourcc(code);
    return message;
}

} // namespace pixlayout
