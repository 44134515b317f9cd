// What a Message is made of.
//
// Every file that calls value() at run time compiles this, so it works on bare characters and calls little.
#pragma once

#include <pixlayout/core/detail/config.hpp>

#include <cstddef>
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

inline constexpr std::uint32_t big_endian_flag = std::uint32_t{1} << 31; // of a fourcc

/// Text past the capacity is cut off.
struct TextBuffer {
    static constexpr std::size_t capacity = 319;

    char letters[capacity + 1] = {};
    std::size_t size = 0;

    PIXLAYOUT_DETAIL_NOINLINE constexpr void add(char letter) {
        if (size < capacity) {
            letters[size++] = letter;
        }
    }

    PIXLAYOUT_DETAIL_NOINLINE constexpr void add(const char* words) {
        while (*words != '\0') {
            add(*words++);
        }
    }

    PIXLAYOUT_DETAIL_NOINLINE constexpr void add_number(std::uint64_t number) {
        std::uint64_t place = 1;
        while (number / place >= 10) {
            place *= 10;
        }
        for (; place != 0; place /= 10) {
            add(static_cast<char>('0' + number / place % 10));
        }
    }

    PIXLAYOUT_DETAIL_NOINLINE constexpr void add_fourcc(std::uint32_t code) {
        const std::uint32_t plain = code & ~big_endian_flag;
        unsigned end = 0; // bits, without trailing spaces
        for (unsigned shift = 0; shift < 32; shift += 8) {
            const std::uint32_t letter = plain >> shift & 0xff;
            if (letter < ' ' || letter > '~' || (shift == 0 && letter == ' ')) {
                add("0x");
                for (unsigned digit = 8; digit-- != 0;) {
                    add("0123456789abcdef"[code >> 4 * digit & 0xf]);
                }
                return;
            }
            end = letter != ' ' ? shift + 8 : end;
        }
        for (unsigned shift = 0; shift < end; shift += 8) {
            add(static_cast<char>(plain >> shift & 0xff));
        }
        add(code != plain ? "-BE" : "");
    }
};

} // namespace pixlayout::detail
