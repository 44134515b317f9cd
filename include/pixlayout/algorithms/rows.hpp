// A row of samples to or from an array: the fast way through a format known only at run time.
#pragma once

#include <pixlayout/algorithms/detail/kernels/samples.hpp>
#include <pixlayout/core/view_base.hpp>

namespace pixlayout {

namespace detail {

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

} // namespace detail

/// Reads the samples that cover pixel row y, each once, and returns how many they are.
/// `values` is a contiguous range of uint8_t, uint16_t or uint32_t, long and wide enough.
template <class Byte, class Values>
Result<std::size_t> read_row(const detail::ViewBase<Byte>& view, Channel channel, std::uint32_t y, Values&& values) {
    const auto& region = detail::ViewAccess::region(view);
    const auto columns =
        detail::row_columns<std::ranges::range_value_t<Values>>(region, channel, y, std::ranges::size(values));
    if (!columns) {
        return columns.error();
    }
    detail::read_samples(detail::row_covering<const std::uint8_t>(region, channel, y), columns->begin,
                         std::ranges::data(values), columns->size());
    return columns->size();
}

/// The reverse of read_row. Like `set`, it stores the bits that fit and changes no others.
template <class Byte, class Values>
Result<std::size_t> write_row(const detail::ViewBase<Byte>& view, Channel channel, std::uint32_t y,
                              const Values& values) {
    const auto& region = detail::ViewAccess::region(view);
    const auto columns =
        detail::row_columns<std::ranges::range_value_t<Values>>(region, channel, y, std::ranges::size(values));
    if (!columns) {
        return columns.error();
    }
    if constexpr (detail::require_writable<Byte>()) {
        detail::write_samples(detail::row_covering<std::uint8_t>(region, channel, y), columns->begin,
                              std::ranges::data(values), columns->size());
    }
    return columns->size();
}

} // namespace pixlayout
