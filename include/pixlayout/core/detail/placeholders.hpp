// Puts an error's numbers into its wording.
#pragma once

#include <pixlayout/core/channel.hpp>
#include <pixlayout/core/detail/text_buffer.hpp>

namespace pixlayout::detail {

/// If the text at `at` starts with `words`, moves past them.
PIXLAYOUT_DETAIL_NOINLINE constexpr bool take(const char*& at, const char* words) {
    const char* next = at;
    for (; *words != '\0'; ++words, ++next) {
        if (*next != *words) {
            return false;
        }
    }
    at = next;
    return true;
}

PIXLAYOUT_DETAIL_NOINLINE constexpr void expand(TextBuffer& text, const char* wording, std::uint64_t plane,
                                                std::uint64_t needed, std::uint64_t given) {
    for (const char* at = wording; *at != '\0'; ++at) {
        std::uint64_t number = 0;
        if (take(at, "{plane")) {
            number = plane;
        } else if (take(at, "{needed")) {
            number = take(at, " - 1") ? needed - 1 : needed;
        } else if (take(at, "{given")) {
            number = given;
        } else if (take(at, "{shortfall")) {
            number = needed - given;
        } else {
            text.add(*at);
            continue;
        }
        if (take(at, " fourcc")) {
            text.add_fourcc(static_cast<std::uint32_t>(number));
        } else if (take(at, " channel")) {
            text.add(name(static_cast<Channel>(number)).data());
        } else {
            text.add_number(number);
        }
    }
}

} // namespace pixlayout::detail
