// A test pattern in which every sample tells its channel and its position.
#pragma once

#include <pixlayout/core/make_view.hpp>

namespace pixlayout::detail {

/// A stored sample. `column` and `row` count samples, not pixels.
struct PatternSample {
    Channel channel{};
    unsigned depth = 0;
    std::uint32_t column = 0;
    std::uint32_t row = 0;

    /// Below 4 bits a tag would leave no room for the position.
    [[nodiscard]] constexpr unsigned tag_bits() const { return depth < 4 ? 0 : 2; }

    /// A hash, where a ramp would repeat: it makes no shift invisible, be it by 8 rows or by 256.
    [[nodiscard]] constexpr std::uint64_t fingerprint() const {
        std::uint64_t mixed = (std::uint64_t{row} << 32 | column) * channel_kinds + static_cast<unsigned>(channel) + 1;
        for (int round = 0; round < 3; ++round) {
            mixed *= 0x9e3779b97f4a7c15; // 2^64 divided by the golden ratio
            mixed ^= mixed >> 32;
        }
        return mixed;
    }

    /// Differs among the channels of any one format.
    [[nodiscard]] constexpr std::uint64_t tag() const {
        using enum Channel;
        if (channel == Cb || channel == G || channel == S || channel == Depth || channel == Right) {
            return 1;
        }
        return channel == Cr || channel == B || channel == V ? 2 : channel == A ? 3 : 0;
    }

    /// The top bits of one word, so that the pattern survives being cut to a smaller depth.
    [[nodiscard]] constexpr std::uint32_t value() const {
        const std::uint64_t word = tag_bits() == 0 ? fingerprint() : tag() << 62 | fingerprint() >> 2;
        return depth == 0 ? 0 : static_cast<std::uint32_t>(word >> (64 - depth));
    }
};

/// How many rows of a plane hold samples.
constexpr std::uint32_t visible_rows(const Layout& layout, std::size_t plane) {
    return static_cast<std::uint32_t>(divide_up(layout.size().height, descriptor(layout.format()).planes[plane].down));
}

/// Calls `visit(sample, x)` for the samples that start in the first `width` pixels of a plane's row.
template <class Visit>
constexpr void visit_pattern_row(const Format& format, std::size_t plane, std::uint32_t row, std::uint32_t width,
                                 Visit visit) {
    const Descriptor& described = descriptor(format);
    for (std::uint32_t x = 0; x < width; ++x) {
        for (std::size_t i = 0; i < described.channel_count; ++i) {
            const Component& component = described.components[i];
            if (component.plane == plane && x % component.across == 0) {
                visit(PatternSample{described.channels[i], component.depth, x / component.across, row}, x);
            }
        }
    }
}

} // namespace pixlayout::detail

namespace pixlayout::testing {

/// The pattern's sample for pixel (x, y); 0 for an absent channel. From a depth of 4, its top two bits are
/// 0 for Y and R, 1 for Cb and G, 2 for Cr and B, and 3 for A. The rest is a fingerprint of its position.
constexpr std::uint32_t pattern_value(const Format& format, Channel channel, std::uint32_t x, std::uint32_t y) {
    const Size shared = format.subsampling(channel);
    return detail::PatternSample{channel, format.bit_depth(channel), x / shared.width, y / shared.height}.value();
}

/// Writes every sample, and clears the spare bits among them. Leaves padding alone.
/// `memory` is a byte range, or a range of those with one per memory plane.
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
