// LayoutOptions: how a frame is padded.
#pragma once

#include <pixlayout/core/format_spec.hpp>

#include <array>
#include <cstdint>

namespace pixlayout {

/// How `make_layout` derives the strides that the caller does not give.
enum class StrideRule : std::uint8_t {
    /// V4L2's rule: each later plane's stride is a fixed fraction of the first, such as one half in YUV420.
    Proportional,
    /// FFmpeg's rule: each plane's stride is its own row, rounded up to the alignment.
    PerPlane,
};

/// Padding for `make_layout`. The defaults give a frame without padding.
struct LayoutOptions {
    /// Every derived stride is a multiple of this many bytes. It may be any positive number. It does not apply to
    /// strides that are derived from a first stride given in `strides`.
    std::uint32_t stride_align = 1;
    /// The stored height is rounded up to a multiple of this many rows, which moves the later planes.
    std::uint32_t height_align = 1;
    /// Each plane's stride in bytes. It is used as given and is not aligned. 0 lets the library derive the stride.
    std::array<std::uint32_t, max_planes> strides = {};
    /// How the strides that are not given are derived.
    StrideRule stride_rule = StrideRule::Proportional;
    /// The image rows that memory has room for, before `height_align` is applied. 0 means the visible height.
    std::uint32_t stored_height = 0;
    /// Each plane's offset in bytes from the start of its memory plane. If all are 0, the planes follow each other.
    std::array<std::uint32_t, max_planes> offsets = {};
};

} // namespace pixlayout
