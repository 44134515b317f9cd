// Works with the structures of `<linux/videodev2.h>`, in the same way for the single-planar and multi-planar APIs. It
// takes no fourccs from that header, so an old version of the header is enough.
#pragma once

#include <pixlayout/pixlayout.hpp>
#include <pixlayout/v4l2/check.hpp>
#include <pixlayout/v4l2/detail/colorimetry.hpp>
#include <pixlayout/v4l2/detail/pix_numbers.hpp>
#include <pixlayout/v4l2/detail/videodev2.hpp>
#include <pixlayout/v4l2/layout_of.hpp>
#include <pixlayout/v4l2/opaque_formats.hpp>

#include <cstring>

#include <linux/videodev2.h>

namespace pixlayout::v4l2 {

/// Copies the fourcc, size, strides, sizes and field order out of a `v4l2_format` of either API. It does not check
/// them, so it works for compressed formats too. Fails if the buffer type is not video capture or video output.
constexpr Result<FormatNumbers> numbers_of(const v4l2_format& format) {
    if (const Result<void> video = detail::check_video_type(format.type); !video) {
        return video.error();
    }
    return detail::format_numbers(format);
}

/// Returns the layout of the frames that a driver has promised. Pass the `v4l2_format` that VIDIOC_S_FMT, VIDIOC_G_FMT
/// or VIDIOC_TRY_FMT returned, from either API.
///
/// Fails if the format is compressed or unknown, or if the driver's numbers cannot hold a frame: for example, a
/// bytesperline or a sizeimage that is too small. `check` explains such numbers.
constexpr Result<Layout> layout_of(const v4l2_format& format, const Options& options = {}) {
    const Result<FormatNumbers> numbers = numbers_of(format);
    return numbers ? layout_of(*numbers, options) : numbers.error();
}

/// Returns the colour encoding that a driver has reported, for `convert`. Pass the `v4l2_format` that VIDIOC_S_FMT,
/// VIDIOC_G_FMT or VIDIOC_TRY_FMT returned, from either API. Of `options`, it uses only `vendor_format`.
///
/// If `ycbcr_enc` or `quantization` is 0, it takes V4L2's default for the `colorspace`. If all three are 0, YUV is
/// BT.601 at limited range. With the single-planar API, `ycbcr_enc` and `quantization` count only if `priv` is
/// V4L2_PIX_FMT_PRIV_MAGIC. An RGB format gives full range; to convert it to YUV, use the target's encoding instead.
/// xvYCC always gives limited range, and grey with V4L2_COLORSPACE_RAW defaults to full range.
///
/// Fails for BT.2020 with constant luminance, for limited-range RGB, and if the answer depends on an unknown number.
/// Also fails if the format is compressed, unknown, or not YUV, grey or RGB, or if the buffer type is not video.
constexpr Result<ColourEncoding> encoding_of(const v4l2_format& format, const Options& options = {}) {
    if (const Result<void> video = detail::check_video_type(format.type); !video) {
        return video.error();
    }
    return detail::driver_encoding(detail::is_multiplanar(format.type) ? detail::colorimetry_of(format.fmt.pix_mp)
                                                                       : detail::colorimetry_of(format.fmt.pix),
                                   options);
}

/// Returns a `v4l2_format` that asks a driver for this layout, for VIDIOC_S_FMT, VIDIOC_TRY_FMT or VIDIOC_CREATE_BUFS.
/// `type` is a `v4l2_buf_type`. The field order and the colorimetry are 0, which lets the driver choose them.
///
/// Fails if `type` is not a video queue, if the format needs the multi-planar API and `type` is single-planar, or if a
/// `v4l2_format` cannot express the layout's strides and offsets.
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

/// Returns a `Result<AnyView<Byte>>` for the frame in a dequeued buffer, without copying it. `mappings` is a range with
/// one span of bytes for each memory plane, and `Byte` is their element type.
///
/// The frame starts at each plane's `data_offset`. Fails if the number of planes is wrong, if `bytesused` is too small
/// for the layout, or if it exceeds the mapping. It does not look at V4L2_BUF_FLAG_ERROR.
template <class Mappings>
auto view_of(const Layout& layout, const v4l2_buffer& buffer, Mappings&& mappings) {
    const Result<BufferNumbers> numbers = detail::buffer_numbers(buffer, layout.memory_plane_count());
    return numbers ? view_of(layout, *numbers, std::forward<Mappings>(mappings)) : numbers.error();
}

/// Returns a `Result<View<F, Byte>>` for the frame in a dequeued buffer. The format `F` is fixed at compile time, so
/// the view's accessors are fast. `mappings` is a range with one span of bytes for each memory plane.
///
/// Fails if the layout's format is not `F`, if the number of planes is wrong, if `bytesused` is too small for the
/// layout, or if it exceeds the mapping. It does not look at V4L2_BUF_FLAG_ERROR.
template <const Format& F, class Mappings>
auto view_of(const Layout& layout, const v4l2_buffer& buffer, Mappings&& mappings) {
    const Result<BufferNumbers> numbers = detail::buffer_numbers(buffer, layout.memory_plane_count());
    return numbers ? view_of<F>(layout, *numbers, std::forward<Mappings>(mappings)) : numbers.error();
}

/// Prepares a buffer for VIDIOC_QBUF on an output queue: sets each plane's `bytesused` to its `data_offset` plus the
/// size of a frame. Fails, and changes nothing, if the buffer type is not video capture or output, if the number of
/// planes is wrong, or if a plane's `length` is not 0 and is too short.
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

/// Checks a driver's `v4l2_format` against the V4L2 specification, and returns a report of everything that is wrong
/// with its strides and sizes. Legal padding is at most a hint.
constexpr Report check(const v4l2_format& format, const Options& options = {}) {
    const Result<FormatNumbers> numbers = numbers_of(format);
    return numbers ? check(*numbers, options) : detail::refusal(numbers.error());
}

/// Checks a driver's `v4l2_format` together with a buffer from VIDIOC_QUERYBUF or VIDIOC_DQBUF. The report covers the
/// strides and sizes, and the buffer's `length`, `bytesused` and `data_offset`.
constexpr Report check(const v4l2_format& format, const v4l2_buffer& buffer, const Options& options = {}) {
    const Result<FormatNumbers> numbers = numbers_of(format);
    if (!numbers) {
        return detail::refusal(numbers.error());
    }
    const Result<BufferNumbers> sizes = detail::buffer_numbers(buffer, numbers->num_planes);
    return sizes ? check(*numbers, *sizes, options) : detail::refusal(sizes.error(), check(*numbers, options));
}

} // namespace pixlayout::v4l2
