// A format as DRM names it.
#pragma once

#include <cstdint>

namespace pixlayout::interop {

/// As in <drm_fourcc.h>. An equal code in V4L2 can mean other bytes.
struct DrmFormat {
    std::uint32_t fourcc = 0;
    std::uint64_t modifier = 0; ///< 0 is DRM_FORMAT_MOD_LINEAR

    friend constexpr bool operator==(const DrmFormat&, const DrmFormat&) = default;
};

} // namespace pixlayout::interop
