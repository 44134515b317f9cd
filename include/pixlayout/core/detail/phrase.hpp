// What a Message is put together from.
#pragma once

#include <cstdint>
#include <string_view>

namespace pixlayout::detail {

/// A piece of a message: text or a number.
struct Phrase {
    constexpr Phrase(const char* words) : text(words) {}
    constexpr Phrase(std::string_view words) : text(words) {}
    constexpr Phrase(std::uint64_t value) : number(value), is_number(true) {}

    std::string_view text;
    std::uint64_t number = 0;
    bool is_number = false;
};

} // namespace pixlayout::detail
