// The adapter for <linux/videodev2.h>: one path for the single- and multi-planar APIs.
// It takes only structures and flags from that header, no fourccs, so an old one will do.
#pragma once

#include <pixlayout/pixlayout.hpp>
#include <pixlayout/v4l2/check.hpp>
#include <pixlayout/v4l2/detail/pix_numbers.hpp>
#include <pixlayout/v4l2/detail/videodev2.hpp>
#include <pixlayout/v4l2/layout_of.hpp>
#include <pixlayout/v4l2/opaque_formats.hpp>

#include <cstring>

#include <linux/videodev2.h>

namespace pixlayout::v4l2 {

/// A driver's answer as plain numbers, unchecked, and the same for either API.
constexpr Result<FormatNumbers> numbers_of(const v4l2_format& format) {
    if (const Result<void> video = detail::check_video_type(format.type); !video) {
        return video.error();
    }
    return detail::format_numbers(format);
}

/// The layout that a driver's answer describes.
constexpr Result<Layout> layout_of(const v4l2_format& format, const Options& options = {}) {
    const Result<FormatNumbers> numbers = numbers_of(format);
    return numbers ? layout_of(*numbers, options) : numbers.error();
}

/// A request for VIDIOC_S_FMT, VIDIOC_TRY_FMT or VIDIOC_CREATE_BUFS on a queue of `type`.
/// The field order and the colorimetry are 0, which leaves them to the driver.
inline Result<v4l2_format> format_of(const Layout& layout, std::uint32_t type) {
    if (const Result<void> video = detail::check_video_type(type); !video) {
        return video.error();
    }
    const Result<FormatNumbers> numbers = numbers_of(layout);
    if (!numbers) {
        return numbers.error();
    }
    v4l2_format format;
    std::memset(&format, 0, sizeof format); // braces would clear only the union's first member
    format.type = type;
    const auto describe = [&numbers](auto& pix) {
        pix.pixelformat = numbers->pixelformat;
        pix.width = numbers->width;
        pix.height = numbers->height;
    };
    if (detail::is_multiplanar(type)) {
        describe(format.fmt.pix_mp);
        format.fmt.pix_mp.num_planes = static_cast<std::uint8_t>(numbers->num_planes);
        for (std::size_t i = 0; i < numbers->num_planes; ++i) {
            format.fmt.pix_mp.plane_fmt[i].bytesperline = numbers->planes[i].bytesperline;
            format.fmt.pix_mp.plane_fmt[i].sizeimage = numbers->planes[i].sizeimage;
        }
    } else if (numbers->num_planes == 1) {
        describe(format.fmt.pix);
        format.fmt.pix.bytesperline = numbers->planes[0].bytesperline;
        format.fmt.pix.sizeimage = numbers->planes[0].sizeimage;
    } else {
        return Error{ErrorCode::NeedsMultiplanarApi, 0, numbers->num_planes, 1};
    }
    return format;
}

/// A view of a dequeued buffer's payload, [data_offset, bytesused) of each mapping.
/// `mappings` is a range of spans, one per memory plane. V4L2_BUF_FLAG_ERROR is the caller's to judge.
template <class Mappings>
auto view_of(const Layout& layout, const v4l2_buffer& buffer, Mappings&& mappings) {
    const Result<BufferNumbers> numbers = detail::buffer_numbers(buffer, layout.memory_plane_count());
    return numbers ? view_of(layout, *numbers, std::forward<Mappings>(mappings)) : numbers.error();
}

template <const Format& F, class Mappings>
auto view_of(const Layout& layout, const v4l2_buffer& buffer, Mappings&& mappings) {
    const Result<BufferNumbers> numbers = detail::buffer_numbers(buffer, layout.memory_plane_count());
    return numbers ? view_of<F>(layout, *numbers, std::forward<Mappings>(mappings)) : numbers.error();
}

/// Sets `bytesused` to a frame of this layout, after any `data_offset`, for VIDIOC_QBUF on an output queue.
/// Refuses a buffer whose `length` is too short for that, unless it is 0, and then changes nothing.
constexpr Result<void> set_payload(const Layout& layout, v4l2_buffer& buffer) {
    const std::size_t count = layout.memory_plane_count();
    const Result<BufferNumbers> numbers = detail::buffer_numbers(buffer, count);
    if (!numbers) {
        return numbers.error();
    }
    const bool multiplanar = detail::is_multiplanar(buffer.type);
    if (numbers->num_planes != count) {
        return Error{multiplanar ? ErrorCode::WrongPlaneCount : ErrorCode::NeedsMultiplanarApi, 0, count,
                     numbers->num_planes};
    }
    for (std::uint32_t i = 0; i < count; ++i) {
        const BufferPlaneNumbers& plane = numbers->planes[i];
        const std::uint64_t used = std::uint64_t{plane.data_offset} + layout.memory_size(i);
        if (used > detail::size_limit) {
            return Error{ErrorCode::PlaneTooLarge, i, used, detail::size_limit};
        }
        if (plane.length != 0 && used > plane.length) {
            return Error{ErrorCode::MemoryTooSmall, i, used, plane.length};
        }
    }
    for (std::size_t i = 0; i < count; ++i) {
        (multiplanar ? buffer.m.planes[i].bytesused : buffer.bytesused) =
            numbers->planes[i].data_offset + layout.memory_size(i);
    }
    return {};
}

/// Everything that is wrong with a driver's answer.
constexpr Report check(const v4l2_format& format, const Options& options = {}) {
    const Result<FormatNumbers> numbers = numbers_of(format);
    return numbers ? check(*numbers, options) : detail::refusal(numbers.error());
}

/// And with a buffer, from VIDIOC_QUERYBUF or VIDIOC_DQBUF.
constexpr Report check(const v4l2_format& format, const v4l2_buffer& buffer, const Options& options = {}) {
    const Result<FormatNumbers> numbers = numbers_of(format);
    if (!numbers) {
        return detail::refusal(numbers.error());
    }
    const Result<BufferNumbers> sizes = detail::buffer_numbers(buffer, numbers->num_planes);
    return sizes ? check(*numbers, *sizes, options) : detail::refusal(sizes.error(), check(*numbers, options));
}

} // namespace pixlayout::v4l2
