// Errors whose messages call formats by their names.
#pragma once

#include <pixlayout/core/error.hpp>
#include <pixlayout/core/format.hpp>

namespace pixlayout::detail {

constexpr Error format_error(ErrorCode code, std::uint64_t needed, const Format& given) {
    return {code, 0, needed, given.fourcc(), {.given_name = given.name().data()}};
}

/// `particulars` may give a wording and its figures.
constexpr Error format_error(ErrorCode code, const Format& needed, const Format& given, Particulars particulars = {}) {
    particulars.needed_name = needed.name().data();
    particulars.given_name = given.name().data();
    return {code, 0, needed.fourcc(), given.fourcc(), particulars};
}

} // namespace pixlayout::detail
