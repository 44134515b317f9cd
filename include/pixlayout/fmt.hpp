// Formatters for fmt. They take the specifiers of a string, such as {:>10}.
#pragma once

#include <pixlayout/core/detail/text.hpp>
#include <pixlayout/core/detail/view/sample_row.hpp>
#include <pixlayout/core/layout.hpp>
#include <pixlayout/core/report.hpp>

#include <string>

#include <fmt/format.h>
#include <fmt/ranges.h>

template <pixlayout::detail::Printable T>
struct fmt::formatter<T, char> : fmt::formatter<fmt::string_view> {
    template <class Context>
    auto format(const T& value, Context& context) const {
        std::string text;
        pixlayout::detail::write_text(value, [&text](std::string_view piece) { text += piece; });
        return fmt::formatter<fmt::string_view>::format(text, context);
    }
};

// A report is a range too, and would otherwise be claimed by <fmt/ranges.h> as well.
template <class Finding>
struct fmt::is_range<pixlayout::BasicReport<Finding>, char> : std::false_type {};

/// What a row yields where it cannot yield a reference prints as the number that it is.
template <class Which, class Byte>
struct fmt::formatter<pixlayout::detail::SampleReference<Which, Byte>, char> : fmt::formatter<std::uint32_t> {};
