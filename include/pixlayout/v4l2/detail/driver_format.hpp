// Which format a driver's numbers are of.
#pragma once

#include <pixlayout/formats.hpp>
#include <pixlayout/v4l2/numbers.hpp>
#include <pixlayout/v4l2/opaque_formats.hpp>
#include <pixlayout/v4l2/touch_formats.hpp>

namespace pixlayout::detail {

constexpr Result<const Format*> format_with_code(std::uint32_t code, const v4l2::Options& options) {
    if (options.vendor_format != nullptr && options.vendor_format->fourcc() == code) {
        return options.vendor_format;
    }
    // Not find_format: with -fsanitize=undefined, GCC cannot compare an address to null in a constant.
    if (const std::size_t entry = format_index<all_formats, std::uint32_t>.entry(code); entry != 0) {
        return all_formats()[entry - 1];
    }
    for (const Format* format : v4l2::touch_formats()) {
        if (format->fourcc() == code) {
            return format;
        }
    }
    return why_no_layout(code);
}

/// The format that a driver names, if it has a layout and the number of planes agrees.
constexpr Result<const Format*> driver_format(const v4l2::FormatNumbers& numbers, const v4l2::Options& options) {
    const Result<const Format*> found = format_with_code(numbers.pixelformat, options);
    if (!found) {
        return found;
    }
    const Format* const format = *found;
    if (numbers.single_planar_api && format->memory_plane_count() != 1) {
        return Error{ErrorCode::NeedsMultiplanarApi, 0, format->memory_plane_count(), 1};
    }
    if (numbers.num_planes != format->memory_plane_count()) {
        return Error{ErrorCode::WrongPlaneCount, 0, format->memory_plane_count(), numbers.num_planes};
    }
    return format;
}

} // namespace pixlayout::detail
