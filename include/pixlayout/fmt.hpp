// Formatters for fmt. They take the specifiers of a string, such as {:>10}.
#pragma once

#include <pixlayout/core/detail/text.hpp>
#include <pixlayout/core/detail/view/sample_row.hpp>
#include <pixlayout/core/layout.hpp>
#include <pixlayout/core/report.hpp>

#include <string>

#include <fmt/format.h>
#include <fmt/ranges.h>

/// Lets fmt print formats, layouts, sizes, errors, reports and the library's other values. It takes the specifiers of a
/// string, such as `{:>10}`.
template <pixlayout::detail::Printable T>
struct fmt::formatter<T, char> : fmt::formatter<fmt::string_view> {
    /// Writes the value as text, and returns the context's output iterator.
    template <class Context>
    auto format(const T& value, Context& context) const {
        std::string text;
        pixlayout::detail::write_text(value, [&text](std::string_view piece) { text += piece; });
        return fmt::formatter<fmt::string_view>::format(text, context);
    }
};

/// Makes fmt print a report as text, one finding per line, and not as a range.
template <class Finding>
struct fmt::is_range<pixlayout::BasicReport<Finding>, char> : std::false_type {};

/// Lets fmt print an element of a view's `row()` as a number.
template <class Which, class Byte>
struct fmt::formatter<pixlayout::detail::SampleReference<Which, Byte>, char> : fmt::formatter<std::uint32_t> {};
