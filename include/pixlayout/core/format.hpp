// Format: which bits hold which sample.
#pragma once

#include <pixlayout/core/channel.hpp>
#include <pixlayout/core/detail/format/describe.hpp>
#include <pixlayout/core/format_spec.hpp>
#include <pixlayout/core/fourcc.hpp>

#include <span>
#include <string_view>
#include <type_traits>

namespace pixlayout {

/// Layouts and views refer to their format, so declare one `inline constexpr`.
/// A declaration that contradicts itself does not compile.
class Format {
public:
    consteval Format(const char* name, std::uint32_t code, const FormatSpec& spec)
        : name_(name), fourcc_(code), descriptor_(detail::describe(spec)) {}

    /// A format of one plane, with nothing subsampled.
    consteval Format(const char* name, std::uint32_t code, const char* packing)
        : Format(name, code, FormatSpec{.planes = {packing}}) {}

    /// The kernel's macro without V4L2_PIX_FMT_.
    [[nodiscard]] constexpr std::string_view name() const { return name_; }
    [[nodiscard]] constexpr std::uint32_t fourcc() const { return fourcc_; }

    [[nodiscard]] constexpr std::size_t plane_count() const { return descriptor_.plane_count; }
    [[nodiscard]] constexpr std::size_t memory_plane_count() const { return descriptor_.memory_plane_count; }

    /// In the order of the Channel enumeration.
    [[nodiscard]] constexpr std::span<const Channel> channels() const {
        return {descriptor_.channels, descriptor_.channel_count};
    }

    [[nodiscard]] constexpr bool has(Channel channel) const { return bit_depth(channel) != 0; }

    /// 0 if the channel is absent.
    [[nodiscard]] constexpr unsigned bit_depth(Channel channel) const { return descriptor_.component(channel).depth; }

    [[nodiscard]] constexpr std::size_t plane_of(Channel channel) const {
        detail::expect(has(channel), "the format has no such channel");
        return descriptor_.component(channel).plane;
    }

    /// How many pixels share one sample: {2, 2} for the chroma of 4:2:0. {1, 1} if the channel is absent.
    [[nodiscard]] constexpr Size subsampling(Channel channel) const {
        const detail::Component& component = descriptor_.component(channel);
        return {component.across, component.down};
    }

    /// The pixels that share their sample with (x, y). At an odd edge this reaches past the image.
    [[nodiscard]] constexpr Rect footprint(Channel channel, std::uint32_t x, std::uint32_t y) const {
        const Size shared = subsampling(channel);
        return {x - x % shared.width, y - y % shared.height, shared.width, shared.height};
    }

    /// Where V4L2 sites that sample: in the middle of its footprint.
    [[nodiscard]] constexpr Point centre(Channel channel, std::uint32_t x, std::uint32_t y) const {
        const Rect shared = footprint(channel, x, y);
        return {shared.x + (shared.width - 1) / 2.0, shared.y + (shared.height - 1) / 2.0};
    }

    /// R, G or B: the filter over a Bayer pixel. Raw where the format names no mosaic.
    [[nodiscard]] constexpr Channel colour_at(std::uint32_t x, std::uint32_t y) const {
        return descriptor_.mosaic[y % 2 * 2 + x % 2];
    }

    /// `bytes` is 0 for a plane that is not tiled.
    [[nodiscard]] constexpr Tile tile(std::size_t plane) const {
        detail::expect(plane < plane_count(), "the format has no such plane");
        return descriptor_.planes[plane].arrangement.tile;
    }

    friend constexpr bool operator==(const Format& a, const Format& b) {
        // With -fsanitize=undefined, GCC does not accept a comparison of addresses as a constant.
        if (!std::is_constant_evaluated() && &a == &b) {
            return true;
        }
        return a.fourcc_ == b.fourcc_ && a.name() == b.name() && a.descriptor_ == b.descriptor_;
    }

private:
    friend constexpr const detail::Descriptor& detail::descriptor(const Format& format);

    std::string_view name_;
    std::uint32_t fourcc_;
    detail::Descriptor descriptor_;
};

PIXLAYOUT_DETAIL_INLINE constexpr const detail::Descriptor& detail::descriptor(const Format& format) {
    return format.descriptor_;
}

} // namespace pixlayout
