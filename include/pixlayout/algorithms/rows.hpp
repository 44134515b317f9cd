// read_row and write_row: move a row of samples to or from an array, in any format.
#pragma once

#include <pixlayout/algorithms/detail/row_request.hpp>
#include <pixlayout/algorithms/detail/row_samples.hpp>
#include <pixlayout/core/view_base.hpp>

namespace pixlayout {

/// Copies a channel's samples in pixel row y into `values`, and returns how many it copied. This is the fast way to
/// read a format that is known only at run time. `view` is a `View` or an `AnyView`, and `values` is a contiguous range
/// of `uint8_t`, `uint16_t` or `uint32_t`.
///
/// Fails, and writes nothing, if the format does not have the channel, if y is outside the view, or if `values` is too
/// short or its elements have too few bits.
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

/// Copies `values` into a channel's samples in pixel row y, and returns how many it copied. `view` is a writable `View`
/// or `AnyView`, and `values` is a contiguous range of `uint8_t`, `uint16_t` or `uint32_t`. Bits of a value above the
/// channel's depth are ignored. It changes no bit outside those samples.
///
/// Fails, and writes nothing, if the format does not have the channel, if y is outside the view, or if `values` is too
/// short or its elements have too few bits.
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
