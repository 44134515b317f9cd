// A line of text that needs no allocation.
#pragma once

#include <pixlayout/core/detail/text_buffer.hpp>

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
                text_.add_number(phrase.number);
            }
            for (const char letter : phrase.text) {
                text_.add(letter);
            }
        }
    }

    [[nodiscard]] constexpr const char* c_str() const { return text_.letters; }
    [[nodiscard]] constexpr std::string_view view() const { return {text_.letters, text_.size}; }
    constexpr operator std::string_view() const { return view(); }

    /// To std::string, without including it.
    template <class String, class = typename String::allocator_type, class = typename String::traits_type>
    constexpr operator String() const {
        return String(text_.letters, text_.size);
    }

    friend constexpr bool operator==(const Message& message, std::string_view text) { return message.view() == text; }

private:
    friend struct Error;
    friend constexpr Message fourcc_text(std::uint32_t code);

    detail::TextBuffer text_;
};

template <class Traits>
std::basic_ostream<char, Traits>& operator<<(std::basic_ostream<char, Traits>& out, const Message& message) {
    return out << message.c_str();
}

} // namespace pixlayout
