// A test pattern in which every sample identifies its channel and its position.
#pragma once

#include <pixlayout/core/make_view.hpp>
#include <pixlayout/testing/detail/pattern/pattern_sample.hpp>

namespace pixlayout::testing {

/// Returns the test pattern's sample for a channel at pixel (x, y), or 0 if the format does not have the channel. In
/// samples of 4 bits or more, the top two bits identify the channel: 0 for Y and R, 1 for Cb and G, 2 for Cr and B, and
/// 3 for A. The other bits are a hash of the position.
constexpr std::uint32_t pattern_value(const Format& format, Channel channel, std::uint32_t x, std::uint32_t y) {
    const Size shared = format.subsampling(channel);
    return detail::PatternSample{channel, format.bit_depth(channel), x / shared.width, y / shared.height}.value();
}

/// Writes the test pattern into a frame. It clears unused bits within pixels, and does not write row padding. `memory`
/// is a range of bytes, or a range with one such range for each memory plane. Fails if the number of memory planes is
/// wrong or one is too short.
template <class Memory>
constexpr Result<void> draw_pattern(const Layout& layout, Memory&& memory) {
    const auto region = detail::region_in(layout, detail::gather_memory(std::forward<Memory>(memory)));
    if (!region) {
        return region.error();
    }
    const auto view = *detail::any_view(region);
    for (std::size_t i = 0; i < layout.plane_count(); ++i) {
        const detail::PlaneDescriptor& plane = detail::descriptor(layout.format()).planes[i];
        const auto& target = region->planes[i];
        const std::uint32_t to_clear = plane.packing.filler == detail::Filler::Absent ? 0 : layout.plane(i).row_bytes;
        const auto store = [&](const detail::PatternSample& sample, std::uint32_t x) {
            view.set(sample.channel, x, sample.row * plane.down, sample.value());
        };
        for (std::uint32_t row = 0; row < detail::visible_rows(layout, i); ++row) {
            for (std::uint32_t byte = 0; byte < to_clear; ++byte) {
                target.data[detail::byte_offset(plane.arrangement, target.grid, row, byte)] = {};
            }
            detail::visit_pattern_row(layout.format(), i, row, layout.size().width, store);
        }
    }
    return {};
}

} // namespace pixlayout::testing
