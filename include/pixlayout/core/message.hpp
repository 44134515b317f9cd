// A line of text that needs no allocation.
#pragma once

#include <pixlayout/core/detail/text_buffer.hpp>

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <iosfwd>
#include <string_view>

namespace pixlayout {

/// One line of text, stored without allocation. Print it with `c_str()`, a stream or fmt, or convert it to a
/// `std::string`. Text beyond 319 characters is cut off.
class Message {
public:
    /// Makes an empty message.
    constexpr Message() = default;

    // The list is passed by reference, because otherwise GCC for 32-bit ARM prints a note about its ABI at every use.
    /// Joins C strings, string views and unsigned numbers, as in `Message{"plane ", 1, " is short"}`.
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

    /// Returns the text as a C string, which is valid as long as this object.
    [[nodiscard]] constexpr const char* c_str() const { return text_.letters; }

    /// Returns the text as a view, which is valid as long as this object.
    [[nodiscard]] constexpr std::string_view view() const { return {text_.letters, text_.size}; }

    /// Converts to a view of the text, which is valid as long as this object.
    constexpr operator std::string_view() const { return view(); }

    /// Converts to a `std::string`. It is a template so that this header need not include `<string>`.
    template <class String, class = typename String::allocator_type, class = typename String::traits_type>
    constexpr operator String() const {
        return String(text_.letters, text_.size);
    }

    /// Compares the message with a string.
    friend constexpr bool operator==(const Message& message, std::string_view text) { return message.view() == text; }

private:
    friend struct Error;
    friend constexpr Message fourcc_text(std::uint32_t code);

    detail::TextBuffer text_;
};

/// Prints the message.
template <class Traits>
std::basic_ostream<char, Traits>& operator<<(std::basic_ostream<char, Traits>& out, const Message& message) {
    return out << message.c_str();
}

} // namespace pixlayout
