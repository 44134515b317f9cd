// std::formatter without <format>, which takes several times as long to compile as this whole library.
#pragma once

#include <pixlayout/core/detail/text.hpp>

#include <string_view>

#if __has_include(<format>)

// The standard has no header that only declares it, so this does, for the libraries whose namespace is known.
#if defined(_LIBCPP_BEGIN_NAMESPACE_STD)
_LIBCPP_BEGIN_NAMESPACE_STD
template <class, class>
struct formatter;
_LIBCPP_END_NAMESPACE_STD
#elif defined(_GLIBCXX_BEGIN_NAMESPACE_VERSION)
namespace std {
_GLIBCXX_BEGIN_NAMESPACE_VERSION
template <class, class>
struct formatter;
_GLIBCXX_END_NAMESPACE_VERSION
} // namespace std
#else
#include <format>
#endif

namespace pixlayout::detail {

/// All of it depends on `Char`, and so waits until a program that has <format> uses it.
template <class Char>
struct TextFormatter : std::formatter<std::basic_string_view<Char>, Char> {
    template <class T, class Context>
    auto format(const T& value, Context& context) const {
        std::basic_string<Char> text;
        write_text(value, [&text](std::string_view piece) { text += piece; });
        return std::formatter<std::basic_string_view<Char>, Char>::format(text, context);
    }
};

} // namespace pixlayout::detail

#endif
