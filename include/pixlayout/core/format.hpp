// Format: which bits hold which sample.
#pragma once

#include <pixlayout/core/channel.hpp>
#include <pixlayout/core/detail/format/describe.hpp>
#include <pixlayout/core/format_spec.hpp>
#include <pixlayout/core/fourcc.hpp>

#include <compare>
#include <concepts>
#include <span>
#include <string_view>
#include <type_traits>

namespace pixlayout {

enum class ColourModel : std::uint8_t {
    Yuv,
    Rgb,
    Grey,
    Bayer,
    Hsv,
    Other, ///< depth, stereo pairs and palette indices
};

constexpr std::string_view name(ColourModel model) {
    constexpr const char* names[] = {"YUV", "RGB", "grey", "Bayer", "HSV", "other"};
    return names[static_cast<std::size_t>(model)];
}

/// Declare a format `inline constexpr`. A declaration that contradicts itself does not compile.
///
/// Layouts and views refer to their format. If a declaration ends with the format's own address, as the
/// library's do, they refer to that even when they are made from a copy, and so cannot outlive it.
class Format {
public:
    consteval Format(const char* name, std::uint32_t code, const FormatSpec& spec, detail::Original original = {})
        : name_(name), fourcc_(code), original_(original), descriptor_(detail::describe(spec)) {}

    /// A format of one plane, with nothing subsampled.
    consteval Format(const char* name, std::uint32_t code, const char* packing, detail::Original original = {})
        : Format(name, code, FormatSpec{.planes = {packing}}, original) {}

    /// The kernel's macro without V4L2_PIX_FMT_.
    [[nodiscard]] constexpr std::string_view name() const { return name_; }
    [[nodiscard]] constexpr std::uint32_t fourcc() const { return fourcc_; }

    [[nodiscard]] constexpr std::size_t plane_count() const { return descriptor_.plane_count; }
    [[nodiscard]] constexpr std::size_t memory_plane_count() const { return descriptor_.memory_plane_count; }

    [[nodiscard]] constexpr ColourModel colour_model() const {
        using enum ColourModel;
        const bool luma_alone = has(Channel::Y) && descriptor_.channel_count == (has(Channel::A) ? 2 : 1);
        return has(Channel::Cb)    ? Yuv
               : has(Channel::R)   ? Rgb
               : has(Channel::Raw) ? Bayer
               : has(Channel::H)   ? Hsv
               : luma_alone        ? Grey
                                   : Other;
    }

    /// As stored, with the unused bits among the samples: 12 for NV12, 24 for P010, 32 for XRGB32.
    [[nodiscard]] constexpr double bits_per_pixel() const {
        double bits = 0;
        for (std::size_t i = 0; i < plane_count(); ++i) {
            const detail::PlaneDescriptor& plane = descriptor_.planes[i];
            bits += 8.0 * plane.packing.bytes / (plane.packing.pixels * plane.down);
        }
        return bits;
    }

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

    /// By name first. A template, so that only a file that orders formats compiles the comparison of descriptors.
    template <std::same_as<Format> Other>
    friend constexpr std::strong_ordering operator<=>(const Format& a, const Other& b) {
        return a.name_ != b.name_       ? a.name_ <=> b.name_
               : a.fourcc_ != b.fourcc_ ? a.fourcc_ <=> b.fourcc_
                                        : a.descriptor_ <=> b.descriptor_;
    }

private:
    friend constexpr const detail::Descriptor& detail::descriptor(const Format& format);
    friend constexpr const Format& detail::original(const Format& format);

    std::string_view name_;
    std::uint32_t fourcc_;
    detail::Original original_;
    detail::Descriptor descriptor_;
};

PIXLAYOUT_DETAIL_INLINE constexpr const detail::Descriptor& detail::descriptor(const Format& format) {
    return format.descriptor_;
}

constexpr const Format& detail::original(const Format& format) {
    // The address may be another format's, left over from the declaration that this one was modelled on. The line and
    // the code tell that, where comparing descriptors would add a tenth to the time that a layout takes to compile.
    const auto& [address, line] = format.original_;
    return line != 0 && address->original_.line == line && address->fourcc_ == format.fourcc_ ? *address : format;
}

} // namespace pixlayout

// Partial, so that a program's own specialisation still takes precedence.
template <std::same_as<pixlayout::Format> Format>
struct std::hash<Format> {
    constexpr std::size_t operator()(const Format& format) const noexcept { return format.fourcc(); }
};
