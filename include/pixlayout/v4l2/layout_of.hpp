// Between a driver's numbers and layouts and views. Needs no Linux header.
#pragma once

#include <pixlayout/formats.hpp>
#include <pixlayout/v4l2/detail/driver_format.hpp>
#include <pixlayout/v4l2/detail/driver_strides.hpp>
#include <pixlayout/v4l2/detail/payload.hpp>
#include <pixlayout/v4l2/fields.hpp>
#include <pixlayout/v4l2/numbers.hpp>

namespace pixlayout::v4l2 {

/// The layout that a driver's answer describes. A sizeimage too small for it is refused; a larger one
/// moves nothing, and 0 counts as not given.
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

/// The numbers that ask a driver for a layout. Refuses strides and offsets that V4L2 has no way to say.
/// Among those is a plane that padding rows have moved: ask for the stored height instead, and crop.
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
