// The stride rules.
#pragma once

#include <pixlayout/core/detail/arithmetic.hpp>
#include <pixlayout/core/detail/format/descriptor.hpp>
#include <pixlayout/core/layout_options.hpp>
#include <pixlayout/core/result.hpp>

namespace pixlayout::detail {

/// A row holds whole groups.
constexpr std::uint64_t row_bytes(const PlaneDescriptor& plane, std::uint32_t width) {
    return divide_up(width, plane.packing.pixels) * plane.packing.bytes;
}

/// The smallest stride that holds a row and whole tiles, and is a multiple of `align`.
constexpr std::uint64_t shortest_stride(const PlaneDescriptor& plane, std::uint32_t width, std::uint32_t align = 1) {
    return round_up(row_bytes(plane, width), lcm(align, plane.stride_unit));
}

/// The stride that the format's ratio gives a plane, rounded down.
constexpr std::uint64_t proportional_stride(const PlaneDescriptor& plane, std::uint64_t first) {
    return divide(first * plane.ratio_times, plane.ratio_over);
}

/// The smallest first stride from which all derived strides come out whole, aligned and long enough.
PIXLAYOUT_DETAIL_COLD constexpr std::uint64_t smallest_first_stride(const Descriptor& descriptor, std::uint32_t width,
                                                                    const LayoutOptions& options) {
    std::uint64_t least = row_bytes(descriptor.planes[0], width);
    std::uint64_t step = lcm(options.stride_align, descriptor.planes[0].stride_unit);
    for (std::size_t i = 1; i < descriptor.plane_count; ++i) {
        const PlaneDescriptor& plane = descriptor.planes[i];
        if (options.strides[i] == 0) {
            const std::uint64_t unit = lcm(options.stride_align, plane.stride_unit);
            step = lcm(step, divide(lcm(unit, plane.ratio_times), plane.ratio_times) * plane.ratio_over);
            least = larger(least, divide_up(row_bytes(plane, width) * plane.ratio_over, plane.ratio_times));
        }
    }
    return round_up(least, step);
}

constexpr Result<void> check_stride(const PlaneDescriptor& plane, std::uint32_t index, std::uint64_t row,
                                    std::uint64_t stride) {
    if (stride > size_limit || row > size_limit) {
        return Error{ErrorCode::StrideTooLarge, index, larger(stride, row), size_limit};
    }
    if (stride < row) {
        return Error{ErrorCode::StrideTooShort, index, row, stride};
    }
    if (!is_multiple(stride, plane.stride_unit)) {
        return Error{ErrorCode::StrideSplitsTile, index, plane.stride_unit, stride};
    }
    return {};
}

/// Plane `index`'s stride, not yet checked. `first` is that of plane 0, for the planes after it.
constexpr Result<std::uint64_t> choose_stride(const Descriptor& descriptor, std::uint32_t index, std::uint32_t width,
                                              const LayoutOptions& options, std::uint64_t first) {
    const PlaneDescriptor& plane = descriptor.planes[index];
    std::uint64_t given = options.strides[index];
    if (descriptor.line_interleaved) {
        if (index != 0 && given != 0 && given != first) {
            return Error{ErrorCode::StridesDiffer, index, first, given};
        }
        given = given != 0 ? given : options.strides[1];
    }
    if (given != 0) {
        return given;
    }
    if (options.stride_rule == StrideRule::PerPlane && !descriptor.line_interleaved) {
        return shortest_stride(plane, width, options.stride_align);
    }
    if (index == 0) {
        return smallest_first_stride(descriptor, width, options);
    }
    if (!is_multiple(first, plane.ratio_over)) {
        return Error{ErrorCode::StrideNotDivisible, index, plane.ratio_over, first};
    }
    return proportional_stride(plane, first);
}

/// Subsampled planes round up, and every plane stores whole bands.
constexpr std::uint64_t stored_rows(const PlaneDescriptor& plane, std::uint64_t height) {
    return round_up(divide_up(height, plane.down), plane.arrangement.band_rows);
}

/// How many strides lie between a plane's first row and the row `rows` after it, which starts a band.
constexpr std::uint64_t strides_spanned(const PlaneDescriptor& plane, std::uint64_t rows) {
    return rows / plane.arrangement.band_rows * plane.arrangement.band_strides;
}

/// Whether a plane of these stored rows ends in a row of tiles that Z order leaves without a partner.
constexpr bool ends_unpaired(const Tile& tile, std::uint64_t rows) {
    return tile.order == TileOrder::Z && rows / tile.rows % 2 != 0;
}

} // namespace pixlayout::detail
