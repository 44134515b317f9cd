// Maps V4L2 formats to and from the names that DRM, libcamera, FFmpeg and GStreamer use. It needs none of their
// headers.
//
// A name says which bits hold which sample. It says nothing about strides, because each ecosystem pads in its own way.
#pragma once

#include <pixlayout/formats.hpp>
#include <pixlayout/interop/detail/drm_names.hpp>
#include <pixlayout/interop/detail/look_up.hpp>
#include <pixlayout/interop/drm_format.hpp>

#include <array>
#include <optional>
#include <span>
#include <string_view>

namespace pixlayout::interop {

/// Returns the DRM fourcc and modifier that describe the same bytes as `format`, or nothing if DRM has none.
constexpr std::optional<DrmFormat> drm_format(const Format& format) {
    const DrmFormat drm = detail::foreign_name(format, &detail::ForeignNames::drm);
    return drm.fourcc != 0 ? std::optional(drm) : std::nullopt;
}

/// Returns FFmpeg's name for a format, such as "nv12", or an empty string if FFmpeg has none. If it is not empty,
/// `data()` is a C string that you can pass to `av_get_pix_fmt()`.
constexpr std::string_view ffmpeg_name(const Format& format) {
    return detail::foreign_name(format, &detail::ForeignNames::ffmpeg);
}

/// Returns GStreamer's name for a format in video/x-raw caps, such as "I420", or an empty string if GStreamer has none.
/// If it is not empty, `data()` is a C string.
constexpr std::string_view gstreamer_name(const Format& format) {
    return detail::foreign_name(format, &detail::ForeignNames::gstreamer);
}

/// Returns the V4L2 format for a DRM fourcc and modifier, or null if V4L2 has none. If V4L2 has two, such as NV12 and
/// NV12M, `preferred` chooses between them.
constexpr const Format* from_drm(const DrmFormat& drm, Placement preferred = Placement::Contiguous) {
    return detail::format_called(drm, &detail::ForeignNames::drm, preferred);
}

/// Returns the V4L2 format for a DRM macro's name, with or without `DRM_FORMAT_`, or null if V4L2 has none. DRM names
/// the bits of a little-endian word, so its "RGB888" is V4L2's BGR24. If V4L2 has two formats, such as NV12 and NV12M,
/// `preferred` chooses between them.
constexpr const Format* from_drm_name(std::string_view name, Placement preferred = Placement::Contiguous) {
    constexpr std::string_view prefix = "DRM_FORMAT_";
    name.remove_prefix(name.starts_with(prefix) ? prefix.size() : 0);
    for (const detail::DrmName& row : detail::drm_names) {
        if (row.name == name) {
            return from_drm({fourcc(row.code)}, preferred);
        }
    }
    return nullptr;
}

/// Returns the V4L2 format for a name from libcamera's `PixelFormat::toString()` or from picamera2, such as "XRGB8888"
/// or "SRGGB12_CSI2P". Returns null if V4L2 has none. If V4L2 has two formats, such as NV12 and NV12M, `preferred`
/// chooses between them.
constexpr const Format* from_libcamera(std::string_view name, Placement preferred = Placement::Contiguous) {
    // Not a comparison with null: with -fsanitize=undefined, GCC does not accept that as a constant.
    const std::optional<const Format*> own = detail::libcamera_own(name);
    return own ? *own : from_drm_name(name, preferred);
}

/// Returns the V4L2 format for an FFmpeg name such as "yuv420p", or null if V4L2 has none. If V4L2 has two, such as
/// YUV420 and YUV420M, `preferred` chooses between them. If it has only one, `preferred` is ignored.
constexpr const Format* from_ffmpeg(std::string_view name, Placement preferred = Placement::Contiguous) {
    return detail::format_called(name, &detail::ForeignNames::ffmpeg, preferred);
}

/// Returns the V4L2 format for a GStreamer name such as "I420", or null if V4L2 has none. If V4L2 has two, such as
/// YUV420 and YUV420M, `preferred` chooses between them. If it has only one, `preferred` is ignored.
constexpr const Format* from_gstreamer(std::string_view name, Placement preferred = Placement::Contiguous) {
    return detail::format_called(name, &detail::ForeignNames::gstreamer, preferred);
}

/// The arguments for `drmModeAddFB2WithModifiers()`, or for an EGL or Wayland dmabuf import. Each array has one entry
/// per colour plane, followed by zeros.
struct DrmLayout {
    /// The DRM fourcc and modifier.
    DrmFormat format;
    /// The visible width and height, in pixels.
    Size size;
    /// The number of colour planes.
    std::uint32_t plane_count = 0;
    /// For each plane, the V4L2 memory plane whose dmabuf to pass. `VIDIOC_EXPBUF` exports that dmabuf.
    std::array<std::uint32_t, max_planes> memory_planes = {};
    /// Each plane's stride, in bytes.
    std::array<std::uint32_t, max_planes> pitches = {};
    /// Each plane's offset, in bytes from the start of its dmabuf.
    std::array<std::uint32_t, max_planes> offsets = {};

    /// Two DRM layouts are equal if all their members are.
    friend constexpr bool operator==(const DrmLayout&, const DrmLayout&) = default;
};

/// Returns the pitches and offsets with which DRM, EGL or Wayland can import a frame. `data_offsets` holds the V4L2
/// buffer's `data_offset` for each memory plane. Fails if DRM has no such format, if a plane would end beyond 2^32 - 1
/// bytes, or if padding rows change the order of NV12MT's tiles.
constexpr Result<DrmLayout> drm_layout(const Layout& layout,
                                       const std::array<std::uint32_t, max_planes>& data_offsets = {}) {
    const Format& format = layout.format();
    const std::optional<DrmFormat> drm = drm_format(format);
    if (!drm) {
        return detail::format_error(ErrorCode::NoDrmFormat, 0, format);
    }
    DrmLayout result{*drm, layout.size(), static_cast<std::uint32_t>(layout.plane_count())};
    for (std::uint32_t i = 0; i < result.plane_count; ++i) {
        const PlaneLayout plane = layout.plane(i);
        const std::uint64_t start = data_offsets[plane.memory_plane];
        if (const std::uint64_t end = start + layout.memory_size(plane.memory_plane); end > detail::size_limit) {
            return Error{ErrorCode::PlaneTooLarge, plane.memory_plane, end, detail::size_limit};
        }
        // DRM knows only the visible height, so it would not see that padding pairs up an odd last row of tiles.
        const std::uint64_t rows = detail::stored_rows(detail::descriptor(format).planes[i], layout.size().height);
        if (detail::ends_unpaired(format.tile(i), rows) && rows != plane.rows) {
            return Error{ErrorCode::PaddingMovesTiles, i, rows, plane.rows};
        }
        result.memory_planes[i] = plane.memory_plane;
        result.pitches[i] = plane.stride;
        result.offsets[i] = static_cast<std::uint32_t>(start + plane.offset);
    }
    return result;
}

} // namespace pixlayout::interop
