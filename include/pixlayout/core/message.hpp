// A line of text that needs no allocation.
#pragma once

#include <pixlayout/core/detail/config.hpp>
#include <pixlayout/core/detail/phrase.hpp>

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <iosfwd>
#include <string_view>

namespace pixlayout {

/// Print it with `c_str()`, a stream or fmt. Text past its capacity is cut off.
class Message {
public:
    constexpr Message() = default;

    // By reference, or GCC for 32-bit ARM prints a note about its ABI at every use.
    PIXLAYOUT_DETAIL_NOINLINE constexpr Message(const std::initializer_list<detail::Phrase>& phrases) {
        for (const detail::Phrase& phrase : phrases) {
            if (phrase.is_number) {
                append_number(phrase.number);
            }
            for (const char letter : phrase.text) {
                append(letter);
            }
        }
    }

    [[nodiscard]] constexpr const char* c_str() const { return text_; }
    [[nodiscard]] constexpr std::string_view view() const { return {text_, size_}; }
    constexpr operator std::string_view() const { return view(); }

    /// To std::string, without including it.
    template <class String, class = typename String::allocator_type, class = typename String::traits_type>
    constexpr operator String() const {
        return String(text_, size_);
    }

    friend constexpr bool operator==(const Message& message, std::string_view text) { return message.view() == text; }

private:
    static constexpr std::size_t capacity = 319;

    constexpr void append(char letter) {
        if (size_ < capacity) {
            text_[size_++] = letter;
        }
    }

    constexpr void append_number(std::uint64_t number) {
        std::uint64_t place = 1;
        while (number / place >= 10) {
            place *= 10;
        }
        for (; place != 0; place /= 10) {
            append(static_cast<char>('0' + number / place % 10));
        }
    }

    char text_[capacity + 1] = {};
    std::size_t size_ = 0;
};

template <class Traits>
std::basic_ostream<char, Traits>& operator<<(std::basic_ostream<char, Traits>& out, const Message& message) {
    return out << message.c_str();
}

} // namespace pixlayout
