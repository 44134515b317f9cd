// The test pattern's arithmetic.
#pragma once

#include <pixlayout/core/layout.hpp>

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
