// A row of samples to or from an array: the fast way through a format known only at run time.
#pragma once

#include <pixlayout/algorithms/detail/row_request.hpp>
#include <pixlayout/algorithms/detail/row_samples.hpp>
#include <pixlayout/core/view_base.hpp>

namespace pixlayout {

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
