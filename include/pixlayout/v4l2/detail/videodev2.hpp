// Reads the buffer types and the buffers of <linux/videodev2.h>.
#pragma once

#include <pixlayout/core/result.hpp>
#include <pixlayout/v4l2/numbers.hpp>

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
