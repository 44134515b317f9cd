// Works out a layout's planes.
#pragma once

#include <pixlayout/core/detail/layout/bounds.hpp>
#include <pixlayout/core/detail/layout/strides.hpp>
#include <pixlayout/core/plane_layout.hpp>

#include <array>

namespace pixlayout::detail {

/// What a Layout holds beside its format and size.
struct LayoutNumbers {
    std::array<PlaneLayout, max_planes> planes = {};
    std::array<std::uint32_t, max_planes> memory_sizes = {};
};

constexpr bool overlaps_earlier_plane(const LayoutNumbers& numbers, std::uint32_t index, std::uint64_t begin,
                                      std::uint64_t end) {
    for (std::uint32_t i = 0; i < index; ++i) {
        const PlaneLayout& other = numbers.planes[i];
        if (begin < other.offset + std::uint64_t{other.stride} * other.rows && other.offset < end) {
            return true;
        }
    }
    return false;
}

/// Sizes plane `index` and puts it after the planes before it, or at its explicit offset.
PIXLAYOUT_DETAIL_COLD constexpr Result<void> add_plane(LayoutNumbers& numbers, const Descriptor& descriptor,
                                                       std::uint32_t index, std::uint32_t width, std::uint64_t height,
                                                       const LayoutOptions& options, bool explicit_offsets) {
    const PlaneDescriptor& plane = descriptor.planes[index];
    const Result<std::uint64_t> stride = choose_stride(descriptor, index, width, options, numbers.planes[0].stride);
    if (!stride) {
        return stride.error();
    }
    const std::uint64_t row = row_bytes(plane, width);
    if (const Result<void> usable = check_stride(plane, index, row, *stride); !usable) {
        return usable;
    }

    const std::uint64_t rows = stored_rows(plane, height);
    std::uint32_t& memory_size = numbers.memory_sizes[plane.memory_plane];
    std::uint64_t offset = explicit_offsets ? options.offsets[index] : memory_size;
    std::uint64_t end = add(offset, multiply(*stride, rows));
    if (descriptor.line_interleaved && index != 0) {
        // Its rows lie among the first plane's, and make the memory plane that much longer.
        offset = numbers.planes[0].offset + *stride * descriptor.planes[0].arrangement.band_rows;
        end = add(memory_size, multiply(*stride, rows));
        if (options.offsets[index] != 0 && options.offsets[index] != offset) {
            return Error{ErrorCode::PlanesOverlap, index, offset, options.offsets[index]};
        }
    } else if (explicit_offsets && plane.memory_plane == 0 && overlaps_earlier_plane(numbers, index, offset, end)) {
        return Error{ErrorCode::PlanesOverlap, index, memory_size, offset};
    }
    if (end > size_limit) {
        return Error{ErrorCode::PlaneTooLarge, plane.memory_plane, end, size_limit};
    }
    numbers.planes[index] = {plane.memory_plane, static_cast<std::uint32_t>(offset),
                             static_cast<std::uint32_t>(*stride), static_cast<std::uint32_t>(rows),
                             static_cast<std::uint32_t>(row)};
    memory_size = larger(memory_size, static_cast<std::uint32_t>(end));
    return {};
}

PIXLAYOUT_DETAIL_NOINLINE constexpr Result<void> lay_out_by_rules(LayoutNumbers& numbers, const Descriptor& descriptor,
                                                                  Size size, const LayoutOptions& options) {
    if (const Result<void> sized = check_not_empty(size); !sized) {
        return sized.error();
    }
    if (options.stride_align == 0 || options.height_align == 0) {
        return Error{ErrorCode::ZeroAlignment, 0, 1, 0};
    }
    if (options.stored_height != 0 && options.stored_height < size.height) {
        return Error{ErrorCode::StoredHeightTooSmall, 0, size.height, options.stored_height};
    }
    for (std::size_t i = max_planes; i > descriptor.plane_count; --i) {
        if (options.strides[i - 1] != 0 || options.offsets[i - 1] != 0) {
            return Error{ErrorCode::WrongPlaneCount, 0, descriptor.plane_count, i};
        }
    }
    const std::uint64_t height = round_up(larger(size.height, options.stored_height), options.height_align);
    const auto& offsets = options.offsets;
    const bool explicit_offsets = (offsets[0] | offsets[1] | offsets[2] | offsets[3]) != 0;

    numbers = {};
    for (std::uint32_t i = 0; i < descriptor.plane_count; ++i) {
        if (const Result<void> added = add_plane(numbers, descriptor, i, size.width, height, options, explicit_offsets);
            !added) {
            return added;
        }
    }
    return {};
}

/// The usual request, several times faster: nothing explicit, no tiles, and only powers of two to divide
/// by, so that the rules come down to shifts. False for all else, errors included.
PIXLAYOUT_DETAIL_INLINE constexpr bool lay_out_by_shifts(LayoutNumbers& numbers, const Descriptor& descriptor,
                                                         Size size, const LayoutOptions& options) {
    const std::uint64_t align = options.stride_align;
    std::uint32_t explicit_numbers = options.stored_height;
    for (std::size_t i = 0; i < max_planes; ++i) {
        explicit_numbers |= options.strides[i] | options.offsets[i];
    }
    constexpr std::uint32_t modest = 1U << 24; // keeps all products within 64 bits
    if (descriptor.widest_group == 0 || explicit_numbers != 0 ||
        ((size.width - 1) | (size.height - 1) | (options.stride_align - 1) | (options.height_align - 1)) >= modest ||
        !is_power_of_two(align) || !is_power_of_two(options.height_align)) {
        return false;
    }
    const auto padded = [](std::uint64_t value, std::uint64_t step) { return (value + step - 1) & ~(step - 1); };
    const auto shrunk = [](std::uint64_t value, std::uint32_t by) { return (value + by - 1) >> std::countr_zero(by); };
    const Packing& luma = descriptor.planes[0].packing;
    const std::uint64_t first = padded(shrunk(padded(size.width, descriptor.widest_group), luma.pixels) * luma.bytes,
                                       align * descriptor.largest_ratio_over);
    const std::uint64_t height = padded(size.height, options.height_align);
    const bool alone = options.stride_rule == StrideRule::PerPlane && !descriptor.line_interleaved;
    std::uint64_t all_bits = 0;
    for (std::size_t i = 0; i < descriptor.plane_count; ++i) {
        const PlaneDescriptor& plane = descriptor.planes[i];
        const std::uint64_t row = shrunk(size.width, plane.packing.pixels) * plane.packing.bytes;
        const std::uint64_t stride = alone ? padded(row, align) : shrunk(first * plane.ratio_times, plane.ratio_over);
        const std::uint64_t rows = padded(shrunk(height, plane.down), plane.arrangement.band_rows);
        const std::uint64_t end = numbers.memory_sizes[plane.memory_plane] + stride * rows;
        const std::uint64_t offset =
            descriptor.line_interleaved ? i * stride * plane.down : numbers.memory_sizes[plane.memory_plane];
        numbers.planes[i] = {plane.memory_plane, static_cast<std::uint32_t>(offset), static_cast<std::uint32_t>(stride),
                             static_cast<std::uint32_t>(rows), static_cast<std::uint32_t>(row)};
        numbers.memory_sizes[plane.memory_plane] = static_cast<std::uint32_t>(end);
        all_bits |= end | stride;
    }
    return all_bits <= size_limit;
}

} // namespace pixlayout::detail
