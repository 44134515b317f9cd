// Converts between a driver's numbers and layouts or views. It needs no Linux header.
#pragma once

#include <pixlayout/formats.hpp>
#include <pixlayout/v4l2/detail/driver_format.hpp>
#include <pixlayout/v4l2/detail/driver_strides.hpp>
#include <pixlayout/v4l2/detail/payload.hpp>
#include <pixlayout/v4l2/fields.hpp>
#include <pixlayout/v4l2/numbers.hpp>

namespace pixlayout::v4l2 {

/// Returns the layout that a driver's numbers describe. A bytesperline of 0 means unpadded, and a sizeimage of 0 means
/// not given. A larger sizeimage than needed does not move any plane.
///
/// Fails if the format is compressed or unknown, or if the numbers cannot hold a frame: for example, a bytesperline or
/// a sizeimage that is too small.
constexpr Result<Layout> layout_of(const FormatNumbers& numbers, const Options& options = {}) {
    const Result<const Format*> format = detail::driver_format(numbers, options);
    if (!format) {
        return format.error();
    }
    const Result<Layout> layout = detail::driver_layout(**format, numbers, options);
    for (std::uint32_t i = 0; layout && i < layout->memory_plane_count(); ++i) {
        const std::uint32_t sizeimage = numbers.planes[i].sizeimage;
        if (sizeimage < layout->memory_size(i) &&
            (sizeimage != 0 ||
             detail::driver_strides(**format, numbers, options).division == detail::StrideDivision::Shortest)) {
            return Error{ErrorCode::SizeimageTooSmall, i, layout->memory_size(i), sizeimage};
        }
    }
    return layout;
}

/// Returns the numbers with which to ask a driver for a layout. Fails if V4L2 cannot express the layout's strides and
/// offsets. For example, it cannot say that padding rows move NV12's chroma; ask for the stored height instead, and
/// crop the view.
constexpr Result<FormatNumbers> numbers_of(const Layout& layout) {
    const Format& format = layout.format();
    FormatNumbers numbers{format.fourcc(), layout.size().width, layout.size().height};
    numbers.num_planes = static_cast<std::uint32_t>(layout.memory_plane_count());
    for (std::size_t i = 0; i < layout.memory_plane_count(); ++i) {
        numbers.planes[i] = {layout.plane(i).stride, layout.memory_size(i)};
    }

    const Result<Layout> read_back = detail::driver_layout(format, numbers, {});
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

/// Returns a `Result<AnyView<Byte>>` for the frame in a buffer, without copying it. `mappings` is a range with one span
/// of bytes for each memory plane, and the frame starts at each plane's `data_offset`. Fails if the number of planes is
/// wrong, if `bytesused` is too small for the layout, or if it exceeds the mapping.
template <class Mappings>
constexpr auto view_of(const Layout& layout, const BufferNumbers& buffer, Mappings&& mappings) {
    return detail::any_view(
        detail::region_in_buffer(layout, buffer, detail::gather_memory(std::forward<Mappings>(mappings))));
}

/// Returns a `Result<View<F, Byte>>` for the frame in a buffer. `mappings` is a range with one span of bytes for each
/// memory plane. Fails if the layout's format is not `F`, if the number of planes is wrong, if `bytesused` is too small
/// for the layout, or if it exceeds the mapping.
template <const Format& F, class Mappings>
constexpr auto view_of(const Layout& layout, const BufferNumbers& buffer, Mappings&& mappings) {
    return detail::typed_view<F>(
        detail::region_in_buffer(layout, buffer, detail::gather_memory(std::forward<Mappings>(mappings))));
}

} // namespace pixlayout::v4l2
