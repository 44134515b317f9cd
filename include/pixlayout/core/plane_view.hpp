// A plane of a view, as other libraries take it.
#pragma once

#include <cstdint>

namespace pixlayout {

/// Row y starts at `data + y * stride`, except in M420 and in tiled formats, whose rows keep their own order.
template <class Byte = std::uint8_t>
struct PlaneView {
    Byte* data = nullptr;
    std::int64_t stride = 0;     ///< bytes; negative for a plane stored bottom up
    std::uint32_t rows = 0;      ///< that the view's pixels touch; whole tiles in a tiled plane
    std::uint32_t row_bytes = 0; ///< of the pixel groups that they touch in a row

    friend constexpr bool operator==(const PlaneView&, const PlaneView&) = default;
};

} // namespace pixlayout
