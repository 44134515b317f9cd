// A format as DRM names it.
#pragma once

#include <pixlayout/core/detail/require_cpp20.hpp>

#include <cstdint>

namespace pixlayout::interop {

/// A pixel format as `<drm_fourcc.h>` identifies it. The same fourcc can mean different bytes in V4L2.
struct DrmFormat {
    std::uint32_t fourcc = 0;   ///< A `DRM_FORMAT_` code.
    std::uint64_t modifier = 0; ///< A `DRM_FORMAT_MOD_` value, which names a tiling. 0 is linear.

    /// Two DRM formats are equal if their fourccs and modifiers are.
    friend constexpr bool operator==(const DrmFormat&, const DrmFormat&) = default;
};

} // namespace pixlayout::interop
