// The rules of convert, stated simply with get and set. They are those of copy too, where it accepts a pair.
#pragma once

#include "per_sample.hpp"

namespace support {

/// A rectangle of a whole frame, or of a whole field.
template <class Byte>
struct Part {
    pl::AnyView<Byte> frame;
    pl::Rect area;

    [[nodiscard]] pl::AnyView<Byte> view() const { return frame.crop(area).value(); }
};

/// Rule 1: the mean of the samples whose footprints meet some pixels.
inline std::uint32_t mean_under(const pl::AnyView<const std::uint8_t>& frame, pl::Channel channel, pl::Rect pixels) {
    const pl::Rect first = frame.format().footprint(channel, pixels.x, pixels.y);
    std::uint64_t sum = 0;
    std::uint64_t count = 0;
    for (std::uint32_t y = first.y; y < pixels.y + pixels.height; y += first.height) {
        for (std::uint32_t x = first.x; x < pixels.x + pixels.width; x += first.width) {
            sum += frame.get(channel, x, y);
            ++count;
        }
    }
    return count == 0 ? 0 : static_cast<std::uint32_t>((2 * sum + count) / (2 * count));
}

/// Rule 2, a bit at a time from the top.
inline std::uint32_t at_depth(std::uint32_t value, pl::Channel channel, unsigned from, unsigned to) {
    using enum pl::Channel;
    const bool repeats = channel == R || channel == G || channel == B || channel == A;
    std::uint32_t result = 0;
    for (unsigned bit = 0; bit < to; ++bit) {
        result = 2 * result + (bit < from || repeats ? value >> (from - 1 - bit % from) & 1 : 0);
    }
    return result;
}

/// The pixels of the source's frame that lie under the target's sample at `x` and `y` of its area.
inline pl::Rect pixels_under(const pl::Format& to, pl::Channel channel, std::uint32_t x, std::uint32_t y, pl::Rect area,
                             pl::Rect source_area) {
    const pl::Rect shared = to.footprint(channel, area.x + x, area.y + y);
    const std::uint32_t left = std::max(shared.x, area.x) - area.x;
    const std::uint32_t top = std::max(shared.y, area.y) - area.y;
    const std::uint32_t right = std::min(shared.x + shared.width - area.x, area.width);
    const std::uint32_t bottom = std::min(shared.y + shared.height - area.y, area.height);
    return {source_area.x + left, source_area.y + top, right - left, bottom - top};
}

inline void convert_by_the_rules(const Part<const std::uint8_t>& source, const Part<std::uint8_t>& target) {
    const pl::Format& from = source.frame.format();
    const pl::Format& to = target.frame.format();
    const pl::Rect& area = target.area;
    for_each_sample(target.view(), [&](pl::Channel channel, std::uint32_t x, std::uint32_t y) {
        const unsigned depth = to.bit_depth(channel);
        std::uint32_t value = channel == pl::Channel::A ? (1U << depth) - 1 : 1U << (depth - 1); // rule 3
        if (from.has(channel)) {
            const pl::Rect pixels = pixels_under(to, channel, x, y, area, source.area);
            value = at_depth(mean_under(source.frame, channel, pixels), channel, from.bit_depth(channel), depth);
        }
        target.frame.set(channel, area.x + x, area.y + y, value);
    });
}

inline pl::Rect all_of(pl::Size size) {
    return {0, 0, size.width, size.height};
}

/// Lets `write(source, target)` work on `area` of `frame(view)` of a copy of `before`, and says whether it left all of
/// the memory as the rules do. It does so `times` times.
template <class Write, class Frame = decltype(&whole)>
bool follows_the_rules(const Part<const std::uint8_t>& source, const Image& before, pl::Rect area, Write write,
                       Frame frame = whole, unsigned times = 1) {
    Image expected = before;
    convert_by_the_rules(source, {frame(expected.view()), area});
    for (; times != 0; --times) {
        Image actual = before;
        if (!write(source.view(), frame(actual.view()).crop(area).value()) || actual.memory != expected.memory) {
            return false;
        }
    }
    return true;
}

/// Whether convert follows the rules at every instruction level that the machine has.
template <class Frame = decltype(&whole)>
bool converts_at_every_level(const Part<const std::uint8_t>& source, const Image& before, pl::Rect area,
                             Frame frame = whole) {
    using namespace pl::detail;
    unsigned level = 0;
    const auto write = [&level](const pl::AnyView<const std::uint8_t>& from, const pl::AnyView<>& to) {
        return transfer<Transfer::Convert>(from, to, StackEngine{}, static_cast<Isa>(level++));
    };
    return follows_the_rules(source, before, area, write, frame, static_cast<unsigned>(best_isa()) + 1);
}

} // namespace support
