// From a driver's bytesperline, and what the caller knows better, to the stride and offset of every plane.
#pragma once

#include <pixlayout/core/layout.hpp>
#include <pixlayout/v4l2/numbers.hpp>

namespace pixlayout::detail {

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
    result.options.strides = options.strides;
    for (std::size_t i = 0; i < format.memory_plane_count(); ++i) {
        result.options.strides[i] = options.strides[i] != 0 ? options.strides[i] : numbers.planes[i].bytesperline;
    }
    const std::uint64_t first = result.options.strides[0];
    if (first == 0 || described.line_interleaved) {
        return result;
    }
    for (std::size_t i = format.memory_plane_count(); i < format.plane_count(); ++i) {
        if (options.strides[i] != 0) {
            continue;
        }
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

/// With no regard for sizeimage.
constexpr Result<Layout> driver_layout(const Format& format, const v4l2::FormatNumbers& numbers,
                                       const v4l2::Options& options) {
    LayoutOptions wanted = driver_strides(format, numbers, options).options;
    const Result<Layout> usual = make_layout(format, {numbers.width, numbers.height}, wanted);
    if (!usual || options.offsets == wanted.offsets) {
        return usual;
    }
    // make_layout takes all offsets or none, so a plane without one moves as far as the plane before it did.
    wanted.offsets = options.offsets;
    for (std::size_t i = format.memory_plane_count(); i < format.plane_count(); ++i) {
        const std::uint64_t following =
            std::uint64_t{wanted.offsets[i - 1]} + usual->plane(i).offset - usual->plane(i - 1).offset;
        if (wanted.offsets[i] == 0) {
            wanted.offsets[i] = static_cast<std::uint32_t>(smaller(following, size_limit));
        }
    }
    return make_layout(format, usual->size(), wanted);
}

} // namespace pixlayout::detail
