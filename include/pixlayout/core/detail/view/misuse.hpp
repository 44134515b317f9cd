// Misuse of a view, as one readable compile error. Each returns whether to compile the rest.
#pragma once

#include <pixlayout/core/format.hpp>

#include <type_traits>

namespace pixlayout::detail {

template <const Format& F, Channel C>
constexpr bool require_channel() {
    static_assert(F.has(C), "pixlayout: this format does not have that channel");
    return F.has(C);
}

template <class Byte>
constexpr bool require_writable() {
    static_assert(!std::is_const_v<Byte>, "pixlayout: this view is read-only, because its memory is const");
    return !std::is_const_v<Byte>;
}

} // namespace pixlayout::detail
