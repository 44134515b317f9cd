// Between a driver's numbers and layouts and views. Needs no Linux header.
#pragma once

#include <pixlayout/formats.hpp>
#include <pixlayout/formats/opaque.hpp>
#include <pixlayout/v4l2/numbers.hpp>

namespace pixlayout::detail {

/// The format that a driver names, if it has a layout and the number of planes agrees.
constexpr Result<const Format*> driver_format(const v4l2::FormatNumbers& numbers, const v4l2::Options& options) {
    const Format* format = options.vendor_format;
    if (format == nullptr || format->fourcc() != numbers.pixelformat) {
        // Not find_format: with -fsanitize=undefined, GCC cannot compare an address to null in a constant.
        const std::size_t entry = format_index<std::uint32_t>.entry(numbers.pixelformat);
        if (entry == 0) {
            return why_no_layout(numbers.pixelformat);
        }
        format = catalogue[entry - 1];
    }
    if (numbers.single_planar_api && format->memory_plane_count() != 1) {
        return Error{ErrorCode::NeedsMultiplanarApi, 0, format->memory_plane_count(), 1};
    }
    if (numbers.num_planes != format->memory_plane_count()) {
        return Error{ErrorCode::WrongPlaneCount, 0, format->memory_plane_count(), numbers.num_planes};
    }
    return format;
}

/// How a contiguous format's later strides came from its one bytesperline.
enum class StrideDivision : std::uint8_t {
    Exact,
    RoundedDown, ///< as libcamera and FFmpeg do
    Shortest,    ///< as the kernel's v4l2_fill_pixfmt does; only sizeimage can confirm it
};

struct DriverStrides {
    LayoutOptions options;
    StrideDivision division = StrideDivision::Exact;
};

/// A stride for every plane. One that cannot hold a row is left for make_layout to refuse.
constexpr DriverStrides driver_strides(const Format& format, const v4l2::FormatNumbers& numbers,
                                       const v4l2::Options& options) {
    const Descriptor& described = descriptor(format);
    DriverStrides result;
    result.options.height_align = options.height_align;
    result.options.stored_height = options.stored_height;
    result.options.stride_rule = StrideRule::PerPlane; // so a stride of 0 means unpadded
    for (std::size_t i = 0; i < format.memory_plane_count(); ++i) {
        result.options.strides[i] = numbers.planes[i].bytesperline;
    }
    const std::uint64_t first = numbers.planes[0].bytesperline;
    if (first == 0 || described.line_interleaved) {
        return result;
    }
    for (std::size_t i = format.memory_plane_count(); i < format.plane_count(); ++i) {
        const PlaneDescriptor& plane = described.planes[i];
        const std::uint64_t stride = proportional_stride(plane, first);
        const bool fits = stride >= row_bytes(plane, numbers.width);
        if (!fits || !is_multiple(first, plane.ratio_over)) {
            result.division = fits ? StrideDivision::RoundedDown : StrideDivision::Shortest;
        }
        // A stride past 32 bits belongs to a frame that is too large with the largest stride as well.
        result.options.strides[i] = fits ? static_cast<std::uint32_t>(smaller(stride, size_limit)) : 0;
    }
    return result;
}

template <class Byte>
constexpr Result<Region<Byte>> region_in_buffer(const Layout& layout, const v4l2::BufferNumbers& buffer,
                                                MemorySpans<Byte> memory) {
    const std::size_t count = layout.memory_plane_count();
    if (buffer.num_planes != count || memory.count != count) {
        return Error{ErrorCode::WrongPlaneCount, 0, count, memory.count != count ? memory.count : buffer.num_planes};
    }
    for (std::uint32_t i = 0; i < count; ++i) {
        const v4l2::BufferPlaneNumbers& plane = buffer.planes[i];
        const std::size_t mapped = memory.planes[i].size();
        const std::size_t used = plane.bytesused == 0 && buffer.output ? mapped : plane.bytesused;
        if (plane.data_offset > used) {
            return Error{ErrorCode::OffsetPastPayload, i, plane.data_offset, used};
        }
        if (used > mapped) {
            return Error{ErrorCode::PayloadPastMemory, i, used, mapped};
        }
        const std::size_t payload = used - plane.data_offset;
        if (payload < layout.memory_size(i)) {
            return Error{ErrorCode::PayloadTooShort, i, layout.memory_size(i), payload};
        }
        memory.planes[i] = memory.planes[i].subspan(plane.data_offset, payload);
    }
    return region_in(layout, memory);
}

} // namespace pixlayout::detail

namespace pixlayout::v4l2 {

/// The layout that a driver's answer describes. A sizeimage too small for it is refused; a larger one
/// moves nothing, and 0 counts as not given.
constexpr Result<Layout> layout_of(const FormatNumbers& numbers, const Options& options = {}) {
    const Result<const Format*> format = detail::driver_format(numbers, options);
    if (!format) {
        return format.error();
    }
    const detail::DriverStrides strides = detail::driver_strides(**format, numbers, options);
    const Result<Layout> layout = make_layout(**format, {numbers.width, numbers.height}, strides.options);
    for (std::uint32_t i = 0; layout && i < layout->memory_plane_count(); ++i) {
        const std::uint32_t sizeimage = numbers.planes[i].sizeimage;
        if (sizeimage < layout->memory_size(i) &&
            (sizeimage != 0 || strides.division == detail::StrideDivision::Shortest)) {
            return Error{ErrorCode::SizeimageTooSmall, i, layout->memory_size(i), sizeimage};
        }
    }
    return layout;
}

/// The numbers that ask a driver for a layout. Refuses strides and offsets that V4L2 has no way to say.
/// Among those is a plane that padding rows have moved: ask for the stored height instead, and crop.
constexpr Result<FormatNumbers> numbers_of(const Layout& layout) {
    const Format& format = layout.format();
    FormatNumbers numbers{format.fourcc(), layout.size().width, layout.size().height};
    numbers.num_planes = static_cast<std::uint32_t>(layout.memory_plane_count());
    for (std::size_t i = 0; i < layout.memory_plane_count(); ++i) {
        numbers.planes[i] = {layout.plane(i).stride, layout.memory_size(i)};
    }

    const LayoutOptions implied = detail::driver_strides(format, numbers, {}).options;
    const Result<Layout> read_back = make_layout(format, layout.size(), implied);
    if (!read_back) {
        return read_back.error();
    }
    for (std::uint32_t i = 0; i < layout.plane_count(); ++i) {
        const PlaneLayout plane = layout.plane(i);
        if (plane.stride != read_back->plane(i).stride) {
            return Error{ErrorCode::NotExpressible, i, read_back->plane(i).stride, plane.stride};
        }
        if (plane.offset != read_back->plane(i).offset) {
            return Error{ErrorCode::NotExpressible, i, read_back->plane(i).offset, plane.offset};
        }
    }
    return numbers;
}

/// A view of a buffer's payload, [data_offset, bytesused) of each mapping.
/// `mappings` is a range of spans, one per memory plane.
template <class Mappings>
constexpr auto view_of(const Layout& layout, const BufferNumbers& buffer, Mappings&& mappings) {
    return detail::any_view(
        detail::region_in_buffer(layout, buffer, detail::gather_memory(std::forward<Mappings>(mappings))));
}

template <const Format& F, class Mappings>
constexpr auto view_of(const Layout& layout, const BufferNumbers& buffer, Mappings&& mappings) {
    return detail::typed_view<F>(
        detail::region_in_buffer(layout, buffer, detail::gather_memory(std::forward<Mappings>(mappings))));
}

} // namespace pixlayout::v4l2
