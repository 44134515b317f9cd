// Formatters for fmt. They take the specifiers of a string, such as {:>10}.
#pragma once

#include <pixlayout/core/detail/view/sample_row.hpp>
#include <pixlayout/core/layout.hpp>
#include <pixlayout/core/report.hpp>

#include <string>

#include <fmt/format.h>
#include <fmt/ranges.h>

// Declared here so that this header includes no other adapter.
namespace pixlayout::v4l2 {
enum class FindingCode : std::uint8_t;
enum class Mistake : std::uint8_t;
struct Finding;
} // namespace pixlayout::v4l2

namespace pixlayout::testing {
enum class FaultCode : std::uint8_t;
struct Fault;
struct SweepResult;
} // namespace pixlayout::testing

namespace pixlayout::detail {

inline std::string text_of(const Message& message) {
    return std::string(message.view());
}

inline std::string text_of(const Format& format) {
    return std::string(format.name());
}

inline std::string text_of(Size size) {
    return fmt::format("{}x{}", size.width, size.height);
}

inline std::string text_of(const Rect& area) {
    return fmt::format("{}x{} at ({}, {})", area.width, area.height, area.x, area.y);
}

inline std::string text_of(const PlaneLayout& plane) {
    return fmt::format("memory plane {} offset {} stride {} rows {}", plane.memory_plane, plane.offset, plane.stride,
                       plane.rows);
}

inline std::string text_of(const Location& at) {
    std::string text =
        fmt::format("memory plane {} byte {} bits {}..{}", at.memory_plane, at.offset, at.bit + at.bits - 1, at.bit);
    if (at.low_bits != 0) {
        text += fmt::format(", then byte {} bits {}..{}", at.low_offset, at.low_bit + at.low_bits - 1, at.low_bit);
    }
    return text;
}

inline std::string text_of(const Layout& layout) {
    std::string text = fmt::format("{} {}, strides", layout.format().name(), text_of(layout.size()));
    for (std::size_t i = 0; i < layout.plane_count(); ++i) {
        text += fmt::format(" {}", layout.plane(i).stride);
    }
    return text + fmt::format(", {} bytes", layout.total_size());
}

template <class Finding>
std::string text_of(const BasicReport<Finding>& report) {
    std::string text;
    write_report(report, [&text](const Message& piece) { text += piece.view(); });
    return text;
}

template <class T, class... Listed>
concept OneOf = (std::is_same_v<T, Listed> || ...);

template <class T>
concept NamedEnum = OneOf<T, Channel, Severity, v4l2::FindingCode, v4l2::Mistake, testing::FaultCode>;

template <class T>
concept Explained = OneOf<T, Error, v4l2::Finding, testing::Fault, testing::SweepResult>;

template <NamedEnum T>
std::string text_of(T value) {
    return std::string(name(value));
}

template <Explained T>
std::string text_of(const T& value) {
    return std::string(std::string_view(value.message()));
}

template <class T>
concept Printable =
    NamedEnum<T> || Explained<T> || OneOf<T, Message, Format, Size, Rect, PlaneLayout, Location, Layout>;

template <class T>
struct TextFormatter : fmt::formatter<fmt::string_view> {
    template <class Context>
    auto format(const T& value, Context& context) const {
        return fmt::formatter<fmt::string_view>::format(text_of(value), context);
    }
};

} // namespace pixlayout::detail

template <pixlayout::detail::Printable T>
struct fmt::formatter<T, char> : pixlayout::detail::TextFormatter<T> {};

template <class Finding>
struct fmt::formatter<pixlayout::BasicReport<Finding>, char>
    : pixlayout::detail::TextFormatter<pixlayout::BasicReport<Finding>> {};

// A report is a range too, and would otherwise be claimed by <fmt/ranges.h> as well.
template <class Finding>
struct fmt::is_range<pixlayout::BasicReport<Finding>, char> : std::false_type {};

/// What a row yields where it cannot yield a reference prints as the number that it is.
template <class Which, class Byte>
struct fmt::formatter<pixlayout::detail::SampleReference<Which, Byte>, char> : fmt::formatter<std::uint32_t> {};
