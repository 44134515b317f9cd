// Whether an image has pixels, and whether it has a given sample.
#pragma once

#include <pixlayout/core/detail/format/format_error.hpp>
#include <pixlayout/core/result.hpp>

namespace pixlayout::detail {

constexpr Result<void> check_not_empty(Size size) {
    if (size.width == 0 || size.height == 0) {
        return Error{size.width == 0 ? ErrorCode::ZeroWidth : ErrorCode::ZeroHeight, 0, 1, 0};
    }
    return {};
}

constexpr Result<void> check_sample(const Format& format, Size size, Channel channel, std::uint32_t x,
                                    std::uint32_t y) {
    if (!format.has(channel)) {
        return format_error(ErrorCode::NoSuchChannel, static_cast<std::uint64_t>(channel), format);
    }
    if (x >= size.width) {
        return Error{ErrorCode::OutsideWidth, 0, std::uint64_t{x} + 1, size.width};
    }
    if (y >= size.height) {
        return Error{ErrorCode::OutsideHeight, 0, std::uint64_t{y} + 1, size.height};
    }
    return {};
}

} // namespace pixlayout::detail
