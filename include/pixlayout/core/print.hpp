// Formats, sizes and layouts on streams and in std::format. Includes neither <ostream> nor <format>.
#pragma once

#include <pixlayout/core/detail/std_formatter.hpp>
#include <pixlayout/core/detail/text.hpp>
#include <pixlayout/core/detail/view/sample_row.hpp>

#include <iosfwd>

namespace pixlayout {

/// As general as can be, so that a program's own operator takes precedence.
template <std::same_as<char> Char, class Traits, detail::Described T>
std::basic_ostream<Char, Traits>& operator<<(std::basic_ostream<Char, Traits>& out, const T& value) {
    detail::write_text(value, [&out](std::string_view text) { out << Message{text}; });
    return out;
}

} // namespace pixlayout

#if __has_include(<format>)
// They take the specifiers of a string, such as {:>10}.

template <pixlayout::detail::Printable T, std::same_as<char> Char>
struct std::formatter<T, Char> : pixlayout::detail::TextFormatter<Char> {};

/// A report is a range too, and would otherwise be claimed by the formatter of ranges as well.
template <class Finding, std::same_as<char> Char>
struct std::formatter<pixlayout::BasicReport<Finding>, Char> : pixlayout::detail::TextFormatter<Char> {};

/// What a row yields where it cannot yield a reference prints as the number that it is.
template <class Which, class Byte, class Char>
struct std::formatter<pixlayout::detail::SampleReference<Which, Byte>, Char> : std::formatter<std::uint32_t, Char> {
    template <class Context>
    auto format(std::uint32_t value, Context& context) const {
        return std::formatter<std::uint32_t, Char>::format(value, context);
    }
};
#endif
