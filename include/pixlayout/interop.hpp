// The same bytes under DRM's, libcamera's, FFmpeg's and GStreamer's names. Includes none of their headers.
//
// A name says which bits hold which sample, and nothing of strides: each ecosystem pads in its own way.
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

constexpr std::optional<DrmFormat> drm_format(const Format& format) {
    const DrmFormat drm = detail::foreign_name(format, &detail::ForeignNames::drm);
    return drm.fourcc != 0 ? std::optional(drm) : std::nullopt;
}

/// For av_get_pix_fmt(). Empty if FFmpeg has no such format; otherwise `data()` is a C string.
constexpr std::string_view ffmpeg_name(const Format& format) {
    return detail::foreign_name(format, &detail::ForeignNames::ffmpeg);
}

/// The format of video/x-raw caps. Empty if GStreamer has none; otherwise `data()` is a C string.
constexpr std::string_view gstreamer_name(const Format& format) {
    return detail::foreign_name(format, &detail::ForeignNames::gstreamer);
}

// The way back gives null if V4L2 has no such format. Only V4L2 tells NV12 from NV12M, so where it has
// both, `preferred` chooses. Where it has one, that is the answer: "yuv444p" is always YUV444M.

constexpr const Format* from_drm(const DrmFormat& drm, Placement preferred = Placement::Contiguous) {
    return detail::format_called(drm, &detail::ForeignNames::drm, preferred);
}

/// By its macro, with or without DRM_FORMAT_. DRM names a word's bits, so its "RGB888" is BGR24.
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

/// By what PixelFormat::toString() and picamera2 give, such as "XRGB8888" or "SRGGB12_CSI2P".
constexpr const Format* from_libcamera(std::string_view name, Placement preferred = Placement::Contiguous) {
    // Not a comparison with null: with -fsanitize=undefined, GCC does not accept that as a constant.
    const std::optional<const Format*> own = detail::libcamera_own(name);
    return own ? *own : from_drm_name(name, preferred);
}

constexpr const Format* from_ffmpeg(std::string_view name, Placement preferred = Placement::Contiguous) {
    return detail::format_called(name, &detail::ForeignNames::ffmpeg, preferred);
}

constexpr const Format* from_gstreamer(std::string_view name, Placement preferred = Placement::Contiguous) {
    return detail::format_called(name, &detail::ForeignNames::gstreamer, preferred);
}

/// The arguments of drmModeAddFB2WithModifiers(), or of an EGL or Wayland dmabuf import.
/// The arrays have an entry per plane, then zeros.
struct DrmLayout {
    DrmFormat format;
    Size size;
    std::uint32_t plane_count = 0;
    std::array<std::uint32_t, max_planes> memory_planes = {}; ///< whose dmabuf, from VIDIOC_EXPBUF, to pass
    std::array<std::uint32_t, max_planes> pitches = {};       ///< bytes
    std::array<std::uint32_t, max_planes> offsets = {};       ///< bytes from the start of that dmabuf

    friend constexpr bool operator==(const DrmLayout&, const DrmLayout&) = default;
};

/// `data_offsets` are a V4L2 buffer's, per memory plane. Refuses what DRM cannot express.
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
