// What a caller can say about padding.
#pragma once

#include <pixlayout/core/format_spec.hpp>

#include <array>
#include <cstdint>

namespace pixlayout {

enum class StrideRule : std::uint8_t {
    /// V4L2's rule: later planes' strides follow from the first by the format's ratio.
    Proportional,
    /// FFmpeg's rule: each plane rounds up alone.
    PerPlane,
};

struct LayoutOptions {
    /// Derived strides are multiples of this, in bytes. Any positive number.
    std::uint32_t stride_align = 1;
    /// The stored height is rounded up to a multiple of this, which moves later planes.
    std::uint32_t height_align = 1;
    /// Bytes, per plane, taken as given. 0 derives a stride.
    std::array<std::uint32_t, max_planes> strides = {};
    StrideRule stride_rule = StrideRule::Proportional;
    /// Image rows that memory has room for, before `height_align`. 0 means the visible height.
    std::uint32_t stored_height = 0;
    /// Bytes from the start of each plane's memory plane. If all are 0, planes follow each other.
    std::array<std::uint32_t, max_planes> offsets = {};
};

} // namespace pixlayout
