// The adapter for <linux/videodev2.h>: one path for the single- and multi-planar APIs.
// It takes only structures and flags from that header, no fourccs, so an old one will do.
#pragma once

#include <pixlayout/pixlayout.hpp>
#include <pixlayout/v4l2/check.hpp>
#include <pixlayout/v4l2/layout_of.hpp>

#include <cstring>

#include <linux/videodev2.h>

namespace pixlayout::detail {

constexpr bool is_multiplanar(std::uint32_t type) {
    return type == V4L2_BUF_TYPE_VIDEO_CAPTURE_MPLANE || type == V4L2_BUF_TYPE_VIDEO_OUTPUT_MPLANE;
}

constexpr bool is_output(std::uint32_t type) {
    return type == V4L2_BUF_TYPE_VIDEO_OUTPUT || type == V4L2_BUF_TYPE_VIDEO_OUTPUT_MPLANE;
}

constexpr Result<void> check_video_type(std::uint32_t type) {
    if (type != V4L2_BUF_TYPE_VIDEO_CAPTURE && !is_multiplanar(type) && !is_output(type)) {
        return Error{ErrorCode::NotVideo, 0, 0, type};
    }
    return {};
}

constexpr Result<v4l2::FormatNumbers> format_numbers(const v4l2_format& format) {
    if (const Result<void> video = check_video_type(format.type); !video) {
        return video.error();
    }
    return is_multiplanar(format.type) ? pix_numbers(format.fmt.pix_mp) : pix_numbers(format.fmt.pix);
}

/// Reads the array of planes only if its length is the expected one: a wrong length says nothing
/// about how much may be read.
constexpr Result<v4l2::BufferNumbers> buffer_numbers(const v4l2_buffer& buffer, std::size_t expected_planes) {
    if (const Result<void> video = check_video_type(buffer.type); !video) {
        return video.error();
    }
    v4l2::BufferNumbers numbers;
    numbers.output = is_output(buffer.type);
    numbers.error_flagged = (buffer.flags & V4L2_BUF_FLAG_ERROR) != 0;
    if (!is_multiplanar(buffer.type)) {
        numbers.planes[0] = {buffer.bytesused, buffer.length, 0};
        return numbers;
    }
    if (buffer.m.planes == nullptr) {
        return Error{ErrorCode::NullPointer, 0, expected_planes, 0};
    }
    numbers.num_planes = buffer.length;
    const bool readable = buffer.length == expected_planes && buffer.length <= max_planes;
    for (std::size_t i = 0; readable && i < buffer.length; ++i) {
        const v4l2_plane& plane = buffer.m.planes[i];
        numbers.planes[i] = {plane.bytesused, plane.length, plane.data_offset};
    }
    return numbers;
}

} // namespace pixlayout::detail

namespace pixlayout::v4l2 {

/// The layout that a driver's answer describes.
constexpr Result<Layout> layout_of(const v4l2_format& format, const Options& options = {}) {
    const Result<FormatNumbers> numbers = detail::format_numbers(format);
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

/// Everything that is wrong with a driver's answer.
constexpr Report check(const v4l2_format& format, const Options& options = {}) {
    const Result<FormatNumbers> numbers = detail::format_numbers(format);
    return numbers ? check(*numbers, options) : detail::refusal(numbers.error());
}

/// And with a buffer, from VIDIOC_QUERYBUF or VIDIOC_DQBUF.
constexpr Report check(const v4l2_format& format, const v4l2_buffer& buffer, const Options& options = {}) {
    const Result<FormatNumbers> numbers = detail::format_numbers(format);
    if (!numbers) {
        return detail::refusal(numbers.error());
    }
    const Result<BufferNumbers> sizes = detail::buffer_numbers(buffer, numbers->num_planes);
    return sizes ? check(*numbers, *sizes, options) : detail::refusal(sizes.error(), check(*numbers, options));
}

} // namespace pixlayout::v4l2
