// A plane of a view, as other libraries take it.
#pragma once

#include <pixlayout/core/detail/require_cpp20.hpp>

#include <cstdint>

namespace pixlayout {

/// A pointer and a stride for one plane of a view, to pass to another library. Row y starts at `data + y * stride`,
/// except in M420 and in tiled formats, which keep their own order of rows.
template <class Byte = std::uint8_t>
struct PlaneView {
    Byte* data = nullptr;        ///< The plane's first byte in the view.
    std::int64_t stride = 0;     ///< Bytes from one row to the next. Negative if the plane is stored bottom up.
    std::uint32_t rows = 0;      ///< Rows of this plane that the view covers. Whole tiles in a tiled plane.
    std::uint32_t row_bytes = 0; ///< Bytes of a row that the view covers, in whole pixel groups.

    /// Two plane views are equal if they describe the same bytes.
    friend constexpr bool operator==(const PlaneView&, const PlaneView&) = default;
};

} // namespace pixlayout
