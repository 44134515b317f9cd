// The numbers of a v4l2_format and a v4l2_buffer, for either API and without Linux headers.
#pragma once

#include <pixlayout/core/format.hpp>

#include <array>
#include <cstdint>

namespace pixlayout::v4l2 {

struct PlaneNumbers {
    std::uint32_t bytesperline = 0;
    std::uint32_t sizeimage = 0;

    friend constexpr bool operator==(const PlaneNumbers&, const PlaneNumbers&) = default;
};

/// What a driver says of a format. The single-planar API is the case of one memory plane.
struct FormatNumbers {
    std::uint32_t pixelformat = 0;
    std::uint32_t width = 0;
    std::uint32_t height = 0;
    PlaneNumbers planes[max_planes] = {{}, {}, {}, {}}; ///< per memory plane
    std::uint32_t num_planes = 1;
    bool single_planar_api = false; ///< which cannot carry a format of several memory planes
    std::uint32_t field = 0;        ///< a v4l2_field

    friend constexpr bool operator==(const FormatNumbers&, const FormatNumbers&) = default;
};

struct BufferPlaneNumbers {
    std::uint32_t bytesused = 0;
    std::uint32_t length = 0; ///< 0 if not known
    std::uint32_t data_offset = 0;
};

/// What a driver says of a buffer.
struct BufferNumbers {
    BufferPlaneNumbers planes[max_planes] = {{}, {}, {}, {}}; ///< per memory plane
    std::uint32_t num_planes = 1;
    bool output = false;        ///< the application fills it, and bytesused 0 stands for all of it
    bool error_flagged = false; ///< V4L2_BUF_FLAG_ERROR
};

/// What the caller knows and the driver's numbers cannot say.
struct Options {
    /// The hardware pads the height to a multiple of this before the next plane starts.
    std::uint32_t height_align = 1;
    /// Or to exactly this, such as 1088 for 1080.
    std::uint32_t stored_height = 0;
    /// Used in place of the catalogue when its fourcc matches.
    const Format* vendor_format = nullptr;
    /// Bytes, per plane, in place of bytesperline. 0 takes the driver's, or in a contiguous format follows the first.
    std::array<std::uint32_t, max_planes> strides = {};
    /// Bytes from the start of each plane's payload. 0 leaves a plane where V4L2 has it: after the one before.
    std::array<std::uint32_t, max_planes> offsets = {};
};

} // namespace pixlayout::v4l2
