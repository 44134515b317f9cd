// The numbers of a v4l2_format and a v4l2_buffer, for either API and without Linux headers.
#pragma once

#include <pixlayout/core/format.hpp>

#include <array>
#include <cstdint>

namespace pixlayout::v4l2 {

/// What a driver says about one memory plane of a format.
struct PlaneNumbers {
    std::uint32_t bytesperline = 0; ///< The stride in bytes. 0 means unpadded.
    /// The size of the memory plane in bytes. `layout_of` takes 0 as not given, and `check` reports 0 as an error.
    std::uint32_t sizeimage = 0;

    /// Two planes are equal if their bytesperline and sizeimage are.
    friend constexpr bool operator==(const PlaneNumbers&, const PlaneNumbers&) = default;
};

/// The numbers in a `v4l2_format`, for either API and without Linux headers. For example,
/// `{fourcc("YUYV"), 640, 480, {{1280, 614400}}}`.
struct FormatNumbers {
    std::uint32_t pixelformat = 0;                      ///< The fourcc.
    std::uint32_t width = 0;                            ///< The width in pixels.
    std::uint32_t height = 0;                           ///< The height in pixels.
    PlaneNumbers planes[max_planes] = {{}, {}, {}, {}}; ///< The stride and size of each memory plane.
    std::uint32_t num_planes = 1;                       ///< The number of memory planes.
    bool single_planar_api = false;                     ///< Whether the numbers came through the single-planar API.
    std::uint32_t field = 0;                            ///< The field order, as a `v4l2_field`.

    /// Two sets of numbers are equal if all their members are.
    friend constexpr bool operator==(const FormatNumbers&, const FormatNumbers&) = default;
};

/// What a driver says about one memory plane of a buffer.
struct BufferPlaneNumbers {
    std::uint32_t bytesused = 0;   ///< Bytes that are filled, including `data_offset`.
    std::uint32_t length = 0;      ///< Bytes that the plane has room for. 0 means not known.
    std::uint32_t data_offset = 0; ///< Bytes before the frame starts.
};

/// The numbers in a `v4l2_buffer`, for either API and without Linux headers.
struct BufferNumbers {
    /// The numbers of each memory plane.
    BufferPlaneNumbers planes[max_planes] = {{}, {}, {}, {}};
    /// The number of memory planes.
    std::uint32_t num_planes = 1;
    /// Whether the buffer belongs to an output queue. There, a bytesused of 0 means the whole plane.
    bool output = false;
    /// Whether V4L2_BUF_FLAG_ERROR is set.
    bool error_flagged = false;
};

/// Facts about the hardware that a driver's numbers leave out or get wrong, for `layout_of` and `check`.
struct Options {
    /// The hardware pads the height to a multiple of this many rows before the next plane starts.
    std::uint32_t height_align = 1;
    /// The rows that the hardware stores before the next plane starts, such as 1088 for 1080. 0 means the height.
    std::uint32_t stored_height = 0;
    /// A format of your own, which is used instead of the built-in ones if its fourcc matches.
    const Format* vendor_format = nullptr;
    /// Each colour plane's stride in bytes, which replaces the driver's bytesperline. 0 keeps the driver's stride; in a
    /// contiguous format, it derives the stride from the first plane's.
    std::array<std::uint32_t, max_planes> strides = {};
    /// Each colour plane's offset in bytes from the start of its payload. 0 puts the plane directly after the one
    /// before it.
    std::array<std::uint32_t, max_planes> offsets = {};
};

} // namespace pixlayout::v4l2
