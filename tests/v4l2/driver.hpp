// A driver's answers, written down briefly.
#pragma once

#include "support/catch.hpp"
#include "support/image.hpp"

#include <pixlayout/v4l2.hpp>

#include <ostream>

namespace formats = pl::formats;
namespace v4l2 = pl::v4l2;

namespace support {

inline constexpr auto error = pl::Severity::Error;
inline constexpr auto warning = pl::Severity::Warning;
inline constexpr auto hint = pl::Severity::Hint;

using Planes = std::initializer_list<v4l2::PlaneNumbers>;

/// `planes` are {bytesperline, sizeimage}.
constexpr v4l2::FormatNumbers answer(const pl::Format& format, pl::Size size, Planes planes) {
    v4l2::FormatNumbers numbers{format.fourcc(), size.width, size.height};
    numbers.num_planes = 0;
    for (const v4l2::PlaneNumbers& plane : planes) {
        numbers.planes[numbers.num_planes++] = plane;
    }
    return numbers;
}

inline v4l2_format single_planar(const pl::Format& format, pl::Size size, v4l2::PlaneNumbers plane) {
    v4l2_format result = {};
    result.type = V4L2_BUF_TYPE_VIDEO_CAPTURE;
    result.fmt.pix.pixelformat = format.fourcc();
    result.fmt.pix.width = size.width;
    result.fmt.pix.height = size.height;
    result.fmt.pix.bytesperline = plane.bytesperline;
    result.fmt.pix.sizeimage = plane.sizeimage;
    return result;
}

inline v4l2_format multi_planar(const pl::Format& format, pl::Size size, Planes planes) {
    v4l2_pix_format_mplane pix = {};
    pix.pixelformat = format.fourcc();
    pix.width = size.width;
    pix.height = size.height;
    for (const v4l2::PlaneNumbers& plane : planes) {
        pix.plane_fmt[pix.num_planes++] = {plane.sizeimage, plane.bytesperline, {}};
    }
    v4l2_format result = {};
    result.type = V4L2_BUF_TYPE_VIDEO_CAPTURE_MPLANE;
    result.fmt.pix_mp = pix;
    return result;
}

inline v4l2_buffer buffer_of(std::uint32_t bytesused, std::uint32_t length) {
    v4l2_buffer buffer = {};
    buffer.type = V4L2_BUF_TYPE_VIDEO_CAPTURE;
    buffer.bytesused = bytesused;
    buffer.length = length;
    return buffer;
}

inline v4l2_buffer buffer_of(std::span<v4l2_plane> planes) {
    v4l2_buffer buffer = buffer_of(0, static_cast<std::uint32_t>(planes.size()));
    buffer.type = V4L2_BUF_TYPE_VIDEO_CAPTURE_MPLANE;
    buffer.m.planes = planes.data();
    return buffer;
}

inline v4l2_plane plane_of(std::uint32_t bytesused, std::uint32_t length, std::uint32_t data_offset = 0) {
    return {bytesused, length, {}, data_offset, {}};
}

constexpr bool holds(const v4l2::Report& report, const v4l2::Finding& finding) {
    for (const v4l2::Finding& found : report) {
        if (found == finding) {
            return true;
        }
    }
    return false;
}

inline void expect_finding(const v4l2::Report& report, const v4l2::Finding& finding) {
    INFO("wanted " << finding.message() << "\nfound " << report);
    CHECK(holds(report, finding));
}

} // namespace support
