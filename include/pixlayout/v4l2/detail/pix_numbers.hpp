// Reads a driver's structure by the names of its members.
#pragma once

#include <pixlayout/v4l2/numbers.hpp>

namespace pixlayout::detail {

// The values of v4l2_buf_type that carry video.
inline constexpr std::uint32_t capture_type = 1;
inline constexpr std::uint32_t output_type = 2;
inline constexpr std::uint32_t capture_mplane_type = 9;
inline constexpr std::uint32_t output_mplane_type = 10;

constexpr bool is_multiplanar(std::uint32_t type) {
    return type == capture_mplane_type || type == output_mplane_type;
}

constexpr bool is_output(std::uint32_t type) {
    return type == output_type || type == output_mplane_type;
}

/// From a v4l2_pix_format or a v4l2_pix_format_mplane. A template, so that it needs no Linux header.
template <class Pix>
constexpr v4l2::FormatNumbers pix_numbers(const Pix& pix) {
    v4l2::FormatNumbers numbers{pix.pixelformat, pix.width, pix.height};
    if constexpr (requires { pix.field; }) { // a test's stand-in for the kernel's structure may go without
        numbers.field = pix.field;
    }
    if constexpr (requires { pix.plane_fmt; }) {
        numbers.num_planes = pix.num_planes;
        for (std::size_t i = 0; i < max_planes && i < pix.num_planes; ++i) {
            numbers.planes[i] = {pix.plane_fmt[i].bytesperline, pix.plane_fmt[i].sizeimage};
        }
    } else {
        numbers.single_planar_api = true;
        numbers.planes[0] = {pix.bytesperline, pix.sizeimage};
    }
    return numbers;
}

/// From the member of a v4l2_format that its type names.
template <class Whole>
constexpr v4l2::FormatNumbers format_numbers(const Whole& format) {
    return is_multiplanar(format.type) ? pix_numbers(format.fmt.pix_mp) : pix_numbers(format.fmt.pix);
}

} // namespace pixlayout::detail
