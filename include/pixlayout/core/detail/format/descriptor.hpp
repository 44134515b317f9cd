// What a Format knows, as plain data.
#pragma once

#include <pixlayout/core/channel.hpp>
#include <pixlayout/core/detail/config.hpp>
#include <pixlayout/core/format_spec.hpp>

#include <bit>
#include <compare>
#include <cstdint>

namespace pixlayout {
class Format;
} // namespace pixlayout

namespace pixlayout::detail {

inline constexpr unsigned max_slots = 32;       // samples in one group of every plane, together
inline constexpr unsigned max_group_bytes = 64; // of one plane
inline constexpr unsigned max_depth = 24;       // so that a sample and its shift fit 32 bits

// NOLINTBEGIN(modernize-use-nullptr, *-implicit-bool-conversion): found within a defaulted <=>

/// One sample of a group, as up to two little-endian runs of bits. Positions count the group's bits.
struct Slot {
    std::uint16_t high = 0; ///< the most significant run, and mostly the only one
    std::uint16_t low = 0;
    std::uint8_t high_bits = 0;
    std::uint8_t low_bits = 0;

    friend constexpr std::strong_ordering operator<=>(const Slot&, const Slot&) = default;
};

/// One channel of a format. The default describes an absent channel: it has no bits.
struct Component {
    std::uint8_t plane = 0;
    std::uint8_t depth = 0;
    std::uint8_t across = 1; ///< pixels that share a sample
    std::uint8_t down = 1;
    std::uint8_t samples = 1; ///< in a group
    std::uint8_t first_slot = 0;
    /// Where the slots are evenly spaced, arithmetic replaces the look-up and loops can vectorise.
    bool even = true;
    std::uint8_t byte_step = 0;  ///< nonzero if the spacing is whole bytes and holds across groups
    std::uint16_t high_step = 0; ///< bits
    std::uint16_t low_step = 0;

    friend constexpr std::strong_ordering operator<=>(const Component&, const Component&) = default;
};

/// What the bits of a group that belong to no sample are.
enum class Filler : std::uint8_t { Absent, Zeros, Padding };

/// Which bits of a row hold sample x: a row repeats one group.
struct Packing {
    std::uint8_t bytes = 0;
    std::uint8_t pixels = 0;
    Filler filler = Filler::Absent;

    friend constexpr std::strong_ordering operator<=>(const Packing&, const Packing&) = default;
};

/// Where byte b of row r lies. Rows come in bands: one row, a turn of an interleave, or a row of tiles.
struct Arrangement {
    std::uint16_t band_rows = 1;
    std::uint16_t band_strides = 1; ///< from one band to the next
    Tile tile;

    friend constexpr bool operator==(const Arrangement&, const Arrangement&) = default;
    /// Any order will do, and Tile, which is public, has none.
    friend constexpr std::strong_ordering operator<=>(const Arrangement& a, const Arrangement& b) {
        return a.band_rows != b.band_rows ? a.band_rows <=> b.band_rows
               : a.band_strides != b.band_strides
                   ? a.band_strides <=> b.band_strides
                   : std::bit_cast<std::uint64_t>(a.tile) <=> std::bit_cast<std::uint64_t>(b.tile);
    }
};

/// One plane of a format, at any size.
struct PlaneDescriptor {
    Packing packing;
    Arrangement arrangement;
    std::uint8_t memory_plane = 0;
    std::uint8_t down = 1;         ///< image rows per row
    std::uint16_t ratio_times = 1; ///< stride = first plane's stride * ratio_times / ratio_over
    std::uint16_t ratio_over = 1;
    std::uint32_t stride_unit = 1; ///< a stride holds whole tiles, and whole Z shapes

    friend constexpr std::strong_ordering operator<=>(const PlaneDescriptor&, const PlaneDescriptor&) = default;
};

struct Descriptor {
    std::uint8_t plane_count = 0;
    std::uint8_t memory_plane_count = 0;
    std::uint8_t channel_count = 0;
    bool line_interleaved = false;
    bool companded = false;
    /// The most pixels in a plane's group, if nothing is tiled and all divisors are powers of two; else 0.
    std::uint8_t widest_group = 0;
    std::uint16_t largest_ratio_over = 1;
    Channel mosaic[4] = {Channel::Raw, Channel::Raw, Channel::Raw, Channel::Raw};
    Channel channels[max_channels] = {};
    Component components[max_channels + 1] = {}; ///< parallel to `channels`; the last is always absent
    PlaneDescriptor planes[max_planes] = {};
    Slot slots[max_slots] = {};

    /// `max_channels` if absent.
    [[nodiscard]] constexpr std::size_t index_of(Channel channel) const {
        for (std::size_t i = 0; i < channel_count; ++i) {
            if (channels[i] == channel) {
                return i;
            }
        }
        return max_channels;
    }

    [[nodiscard]] constexpr const Component& component(Channel channel) const { return components[index_of(channel)]; }

    /// Each sample is one byte, and they are evenly spaced.
    [[nodiscard]] constexpr bool whole_bytes(const Component& of) const {
        const Slot& first = slots[of.first_slot];
        return of.byte_step != 0 && first.high_bits == 8 && first.low_bits == 0 && first.high % 8 == 0;
    }

    friend constexpr std::strong_ordering operator<=>(const Descriptor&, const Descriptor&) = default;
};

// NOLINTEND(modernize-use-nullptr, *-implicit-bool-conversion)

/// Where a format was declared.
struct Original {
    constexpr Original() = default;
    constexpr Original(const Format* format, unsigned source_line = __builtin_LINE())
        : address(format), line(source_line) {}

    const Format* address = nullptr;
    unsigned line = 0; ///< 0 if there is no address
};

// The library's ways into a Format.
constexpr const Descriptor& descriptor(const Format& format);
/// The format of which this one is a copy, if that is known. Whatever keeps a format's address keeps this one's.
constexpr const Format& original(const Format& format);

} // namespace pixlayout::detail
