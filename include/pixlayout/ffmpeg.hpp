// The adapter for FFmpeg's frames. Needs libavutil.
#pragma once

#include <pixlayout/interop.hpp>
#include <pixlayout/interop/detail/foreign_frame.hpp>
#include <pixlayout/pixlayout.hpp>

#include <cstdint>

extern "C" {
#include <libavutil/frame.h>
#include <libavutil/pixdesc.h>
}

namespace pixlayout::ffmpeg {

/// Returns a view of an FFmpeg frame, without copying it. The view leaves out the borders given by the frame's `crop_`
/// members. Write through it only if the frame is writable. Fails for a hardware frame, an empty frame, and a pixel
/// format that V4L2 does not have.
inline Result<AnyView<>> view_of(const AVFrame& frame) {
    const Size size = detail::foreign_size(frame.width, frame.height);
    if (const Result<void> sized = detail::check_not_empty(size); !sized) {
        return sized.error(); // as of audio, whose `format` would pass for a pixel format
    }
    const AVPixFmtDescriptor* const described = av_pix_fmt_desc_get(static_cast<AVPixelFormat>(frame.format));
    const char* const name = described != nullptr ? described->name : "none";
    if (described != nullptr && (described->flags & AV_PIX_FMT_FLAG_HWACCEL) != 0) {
        return detail::foreign_error(ErrorCode::HardwareFrame, frame.format, name);
    }
    const Format* const format = interop::from_ffmpeg(name);
    if (format == nullptr) {
        return detail::foreign_error(ErrorCode::NoV4l2Format, frame.format, name);
    }
    const std::uint64_t columns = detail::add(frame.crop_left, frame.crop_right);
    const std::uint64_t rows = detail::add(frame.crop_top, frame.crop_bottom);
    if (columns >= size.width) {
        return Error{ErrorCode::OutsideWidth, 0, detail::add(columns, 1), size.width};
    }
    if (rows >= size.height) {
        return Error{ErrorCode::OutsideHeight, 0, detail::add(rows, 1), size.height};
    }
    const Result<AnyView<>> whole = make_view(*format, size, frame.data, frame.linesize);
    if (!whole) {
        return whole;
    }
    return whole->crop({static_cast<std::uint32_t>(frame.crop_left), static_cast<std::uint32_t>(frame.crop_top),
                        size.width - static_cast<std::uint32_t>(columns),
                        size.height - static_cast<std::uint32_t>(rows)});
}

} // namespace pixlayout::ffmpeg
