// The arithmetic on formats that the searches share.
#pragma once

#include <tool/frames/frame_bytes.hpp>

#include <bit>

namespace tool {

inline constexpr std::uint32_t page_bytes = 4096;

/// Rounds `value` up to a multiple of `step`.
inline std::uint64_t round_up(std::uint64_t value, std::uint64_t step) {
    return (value + step - 1) / step * step;
}

/// Returns the smallest power of two to which `length` rounds up as `padded`, or 0 if there is none.
inline std::uint64_t alignment_from(std::uint64_t length, std::uint64_t padded) {
    const std::uint64_t align = std::bit_ceil(padded - length + 1);
    return padded % align == 0 ? align : 0;
}

/// Returns whether a format stores its samples in tiles.
inline bool is_tiled(const pl::Format& format) {
    return format.tile(0).bytes != 0;
}

/// Returns the first plane's stride without padding. For a tiled format it covers whole tiles.
inline std::uint64_t least_stride(const pl::Format& format, std::uint64_t width) {
    const Group& group = groups_of(format)[0];
    const std::uint64_t row = (width + group.pixels - 1) / group.pixels * group.bytes();
    return is_tiled(format) ? round_up(row, format.tile(0).bytes) : row;
}

/// Returns whether a layout takes more bytes than its format and size need.
inline bool is_padded(const pl::Layout& layout) {
    const auto tight = try_layout(layout.format(), layout.size(), {.stride_rule = pl::StrideRule::PerPlane});
    return !tight || tight->total_size() != layout.total_size();
}

/// Returns the rows that are stored for a picture of `height` rows with this padding.
inline std::uint32_t stored_height_in(const pl::LayoutOptions& padding, std::uint32_t height) {
    return static_cast<std::uint32_t>(
        round_up(padding.stored_height != 0 ? padding.stored_height : height, padding.height_align));
}

/// Returns how many times longer a frame is than its first plane, such as 1.5 for NV12.
inline double frame_per_first_plane(const pl::Format& format) {
    const Group& group = groups_of(format)[0];
    return format.bits_per_pixel() * group.pixels / (8 * group.bytes());
}

} // namespace tool
