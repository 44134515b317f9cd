// Which samples read_row and write_row are asked for.
#pragma once

#include <pixlayout/algorithms/detail/byte_rows.hpp>
#include <pixlayout/core/detail/view/sample_row.hpp>

#include <type_traits>

namespace pixlayout::detail {

/// The sample columns of a row, if an array of `Value` with this many elements matches it.
template <class Value, class Byte>
Result<Interval> row_columns(const Region<Byte>& region, Channel channel, std::uint32_t y, std::size_t elements) {
    static_assert(std::is_unsigned_v<Value> && sizeof(Value) <= 4 && !std::is_same_v<Value, bool>,
                  "pixlayout: a row's array holds uint8_t, uint16_t or uint32_t");
    if (const Result<void> inside = check_sample(*region.format, region.size, channel, 0, y); !inside) {
        return inside.error();
    }
    const Component& component = descriptor(*region.format).component(channel);
    const Interval columns = touched(region, component.across);
    if (elements < columns.size()) {
        return Error{ErrorCode::ArrayTooShort, component.plane, columns.size(), elements};
    }
    if (component.depth > 8 * sizeof(Value)) {
        return Error{ErrorCode::ArrayTooNarrow, component.plane, component.depth, 8 * sizeof(Value)};
    }
    return columns;
}

template <class To, class Byte>
ChannelRow<AnyChannel, To> row_covering(const Region<Byte>& region, Channel channel, std::uint32_t y) {
    const AnyChannel which(*region.format, channel);
    const StridedPointer<Byte>& plane = region.planes[which.component().plane];
    return {which, {reinterpret_cast<To*>(plane.data), plane.grid}, region.window.row(y, which.component().down)};
}

} // namespace pixlayout::detail
