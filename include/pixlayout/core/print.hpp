// Prints the library's types with streams and std::format. It includes neither `<ostream>` nor `<format>`.
#pragma once

#include <pixlayout/core/detail/std_formatter.hpp>
#include <pixlayout/core/detail/text.hpp>
#include <pixlayout/core/detail/view/sample_row.hpp>

#include <iosfwd>

namespace pixlayout {

/// Prints a `Format`, `Layout`, `PlaneLayout`, `Location`, `Channel`, `ColourModel`, `Size`, `Rect` or `Severity`. If
/// your program declares its own operator for one of them, yours is used.
template <std::same_as<char> Char, class Traits, detail::Described T>
std::basic_ostream<Char, Traits>& operator<<(std::basic_ostream<Char, Traits>& out, const T& value) {
    detail::write_text(value, [&out](std::string_view text) { out << Message{text}; });
    return out;
}

} // namespace pixlayout

#if __has_include(<format>)

/// Lets `std::format` print formats, layouts, sizes, errors, findings and the library's other values. It takes the
/// specifiers of a string, such as `{:>10}`.
template <pixlayout::detail::Printable T, std::same_as<char> Char>
struct std::formatter<T, Char> : pixlayout::detail::TextFormatter<Char> {};

/// Lets `std::format` print a report as text, one finding per line, and not as a range.
template <class Finding, std::same_as<char> Char>
struct std::formatter<pixlayout::BasicReport<Finding>, Char> : pixlayout::detail::TextFormatter<Char> {};

/// Lets `std::format` print an element of a view's `row()` as a number.
template <class Which, class Byte, class Char>
struct std::formatter<pixlayout::detail::SampleReference<Which, Byte>, Char> : std::formatter<std::uint32_t, Char> {
    /// Writes the sample's value, and returns the context's output iterator.
    template <class Context>
    auto format(std::uint32_t value, Context& context) const {
        return std::formatter<std::uint32_t, Char>::format(value, context);
    }
};
#endif
