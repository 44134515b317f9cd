// Puts an error's numbers into its wording.
#pragma once

#include <pixlayout/core/channel.hpp>
#include <pixlayout/core/fourcc.hpp>

namespace pixlayout::detail {

PIXLAYOUT_DETAIL_COLD constexpr Message placeholder_text(std::string_view key, std::uint64_t plane,
                                                         std::uint64_t needed, std::uint64_t given) {
    const std::uint64_t number = key == "plane"             ? plane
                                 : key == "shortfall"       ? needed - given
                                 : key == "needed - 1"      ? needed - 1
                                 : key.starts_with("given") ? given
                                                            : needed;
    if (key.ends_with("fourcc")) {
        return fourcc_text(static_cast<std::uint32_t>(number));
    }
    return {key.ends_with("channel") ? Phrase(name(static_cast<Channel>(number))) : Phrase(number)};
}

PIXLAYOUT_DETAIL_NOINLINE constexpr Message expand(const char* wording, std::uint64_t plane, std::uint64_t needed,
                                                   std::uint64_t given) {
    Message text;
    const char* start = wording;
    for (const char* at = start;; ++at) {
        if (*at != '{' && *at != '}' && *at != '\0') {
            continue;
        }
        const std::string_view piece(start, static_cast<std::size_t>(at - start));
        text = {text.view(), *at == '}' ? placeholder_text(piece, plane, needed, given).view() : piece};
        if (*at == '\0') {
            return text;
        }
        start = at + 1;
    }
}

} // namespace pixlayout::detail
