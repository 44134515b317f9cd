// The library's values in words.
#pragma once

#include <pixlayout/core/layout.hpp>
#include <pixlayout/core/report.hpp>

#include <type_traits>

// Declared here so that printing needs none of the layers above.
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

template <class T, class... Listed>
concept OneOf = (std::is_same_v<T, Listed> || ...);

template <class T>
inline constexpr bool is_report = false;
template <class Finding>
inline constexpr bool is_report<BasicReport<Finding>> = true;

/// The types that have a text, beside those that bring their own operator<<.
template <class T>
concept Described = OneOf<T, Channel, ColourModel, Size, Rect, Format, Layout, PlaneLayout, Location, Severity>;

/// And with those.
template <class T>
concept Printable =
    Described<T> || is_report<T> || OneOf<T, Message, Error, v4l2::FindingCode, v4l2::Mistake, v4l2::Finding,
                                          testing::FaultCode, testing::Fault, testing::SweepResult>;

constexpr Message text_of(const Message& message) {
    return message;
}

constexpr std::string_view text_of(const Format& format) {
    return format.name();
}

constexpr Message text_of(Size size) {
    return {size.width, "x", size.height};
}

constexpr Message text_of(const Rect& area) {
    return {area.width, "x", area.height, " at (", area.x, ", ", area.y, ")"};
}

constexpr Message text_of(const PlaneLayout& plane) {
    const Message place{"memory plane ", plane.memory_plane, " offset ", plane.offset};
    return {place.view(), " stride ", plane.stride, " rows ", plane.rows};
}

constexpr Message text_of(const Location& at) {
    const auto run = [](std::uint32_t offset, std::uint32_t bit, std::uint32_t bits) {
        return Message{"byte ", offset, " bits ", bit + bits - 1, "..", bit};
    };
    const Message high{"memory plane ", at.memory_plane, " ", run(at.offset, at.bit, at.bits).view()};
    return at.low_bits == 0 ? high
                            : Message{high.view(), ", then ", run(at.low_offset, at.low_bit, at.low_bits).view()};
}

constexpr Message text_of(const Layout& layout) {
    Message text{layout.format().name(), " ", text_of(layout.size()).view(), ", strides"};
    for (std::size_t i = 0; i < layout.plane_count(); ++i) {
        text = {text.view(), " ", layout.plane(i).stride};
    }
    return {text.view(), ", ", layout.total_size(), " bytes"};
}

/// Hands `write` the text of a value, in pieces that convert to a string_view. An enumerator has its name(),
/// and an error or a finding its message().
template <class T, class Write>
constexpr void write_text(const T& value, Write write) {
    if constexpr (std::is_enum_v<T>) {
        write(name(value));
    } else if constexpr (requires { value.message(); }) {
        write(value.message());
    } else if constexpr (is_report<T>) {
        write_report(value, write);
    } else {
        write(text_of(value));
    }
}

} // namespace pixlayout::detail
