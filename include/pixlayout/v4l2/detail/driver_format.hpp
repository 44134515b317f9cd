// Which format a driver's numbers are of.
#pragma once

#include <pixlayout/formats.hpp>
#include <pixlayout/v4l2/numbers.hpp>
#include <pixlayout/v4l2/opaque_formats.hpp>

namespace pixlayout::detail {

/// The format that a driver names, if it has a layout and the number of planes agrees.
constexpr Result<const Format*> driver_format(const v4l2::FormatNumbers& numbers, const v4l2::Options& options) {
    const Format* format = options.vendor_format;
    if (format == nullptr || format->fourcc() != numbers.pixelformat) {
        // Not find_format: with -fsanitize=undefined, GCC cannot compare an address to null in a constant.
        const std::size_t entry = format_index<all_formats, std::uint32_t>.entry(numbers.pixelformat);
        if (entry == 0) {
            return why_no_layout(numbers.pixelformat);
        }
        format = all_formats()[entry - 1];
    }
    if (numbers.single_planar_api && format->memory_plane_count() != 1) {
        return Error{ErrorCode::NeedsMultiplanarApi, 0, format->memory_plane_count(), 1};
    }
    if (numbers.num_planes != format->memory_plane_count()) {
        return Error{ErrorCode::WrongPlaneCount, 0, format->memory_plane_count(), numbers.num_planes};
    }
    return format;
}

} // namespace pixlayout::detail
