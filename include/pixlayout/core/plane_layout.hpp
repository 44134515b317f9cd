// Where one plane of a frame lies.
#pragma once

#include <pixlayout/core/detail/require_cpp20.hpp>

#include <cstdint>

namespace pixlayout {

/// Where one colour plane lies in a frame, as `Layout::plane` returns it.
struct PlaneLayout {
    std::uint32_t memory_plane = 0; ///< The index of the memory plane that holds this plane.
    std::uint32_t offset = 0;       ///< Bytes from the start of the memory plane to the first row.
    std::uint32_t stride = 0;       ///< Bytes from one row to the next: V4L2's bytesperline.
    std::uint32_t rows = 0;         ///< Rows that are stored, including any padding rows.
    /// Bytes of pixels in a row, in whole pixel groups. The rest of the stride is padding.
    std::uint32_t row_bytes = 0;

    /// Two plane layouts are equal if all their members are.
    friend constexpr bool operator==(const PlaneLayout&, const PlaneLayout&) = default;
};

} // namespace pixlayout
