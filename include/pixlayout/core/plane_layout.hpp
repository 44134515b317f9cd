// Where one plane of a frame lies.
#pragma once

#include <cstdint>

namespace pixlayout {

struct PlaneLayout {
    std::uint32_t memory_plane = 0;
    std::uint32_t offset = 0;    ///< bytes from the start of the memory plane to the first row
    std::uint32_t stride = 0;    ///< bytes; V4L2's bytesperline
    std::uint32_t rows = 0;      ///< stored, so with any padding rows
    std::uint32_t row_bytes = 0; ///< of a row's whole pixel groups; the rest of the stride is padding

    friend constexpr bool operator==(const PlaneLayout&, const PlaneLayout&) = default;
};

} // namespace pixlayout
