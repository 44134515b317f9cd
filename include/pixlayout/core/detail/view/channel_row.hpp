// One stored row of one channel.
#pragma once

#include <pixlayout/core/detail/view/region.hpp>

#include <type_traits>

namespace pixlayout::detail {

template <unsigned Depth>
using ValueOfDepth =
    std::conditional_t<(Depth <= 8), std::uint8_t, std::conditional_t<(Depth <= 16), std::uint16_t, std::uint32_t>>;

constexpr unsigned deepest(const Format& format) {
    unsigned depth = 0;
    for (const Channel channel : format.channels()) {
        depth = larger(depth, format.bit_depth(channel));
    }
    return depth;
}

// Types that users hold live in a namespace without functions. Otherwise argument-dependent lookup
// would offer all of `detail` to a user's own call of, say, load(view, path).
namespace held {

/// A channel known at compile time.
template <const Format& F, Channel C>
struct FixedChannel {
    static constexpr Component fixed = detail::descriptor(F).component(C);
    static constexpr bool whole_bytes = detail::descriptor(F).whole_bytes(fixed);
    using Value = ValueOfDepth<fixed.depth>;

    PIXLAYOUT_DETAIL_INLINE static constexpr const Descriptor& descriptor() { return detail::descriptor(F); }
    PIXLAYOUT_DETAIL_INLINE static constexpr const Component& component() { return fixed; }
};

/// A channel known at run time.
class AnyChannel {
public:
    static constexpr bool whole_bytes = false;
    using Value = std::uint32_t;

    constexpr AnyChannel() = default;
    constexpr AnyChannel(const Format& format, Channel channel)
        : descriptor_(&detail::descriptor(format)), component_(&descriptor_->component(channel)) {}

    [[nodiscard]] constexpr const Descriptor& descriptor() const { return *descriptor_; }
    [[nodiscard]] constexpr const Component& component() const { return *component_; }

private:
    const Descriptor* descriptor_ = nullptr;
    const Component* component_ = nullptr;
};

/// A channel whose rows never yield references.
template <class Which>
struct ByValue : Which {
    static constexpr bool whole_bytes = false;
};

template <class Which, class Byte>
struct ChannelRow {
    using Value = typename Which::Value;

    [[no_unique_address]] Which channel;
    StridedPointer<Byte> plane;
    std::size_t row = 0;

    /// `offset` bytes after the row's base, summed in the order that suits each compiler: Clang
    /// vectorises strided loops only over a single index, and GCC would add the base anew for each sample.
    [[nodiscard]] PIXLAYOUT_DETAIL_INLINE constexpr Byte* byte(std::size_t offset) const {
        const Arrangement& arrangement = channel.descriptor().planes[channel.component().plane].arrangement;
        const std::int64_t base = row_base(arrangement, plane.grid, row);
#if defined(__GNUC__) && !defined(__clang__)
        if (!std::is_constant_evaluated()) {
            return static_cast<Byte*>(__builtin_assume_aligned(plane.data + base, 1)) + offset;
        }
#endif
        const bool strided = channel.component().byte_step > 1 && arrangement.tile.bytes == 0;
        return strided ? plane.data + (base + static_cast<std::int64_t>(offset)) : plane.data + base + offset;
    }
    [[nodiscard]] PIXLAYOUT_DETAIL_INLINE constexpr PackedSample sample(std::size_t column) const {
        return sample_from_base(channel.descriptor(), channel.component(), plane.grid, column, row);
    }
    [[nodiscard]] PIXLAYOUT_DETAIL_INLINE constexpr Value load(std::size_t column) const {
        PackedSample at = sample(column);
        return static_cast<Value>(load_sample(byte(at.start), at.runs));
    }
    PIXLAYOUT_DETAIL_INLINE constexpr void store(std::size_t column, std::uint32_t value) const {
        PackedSample at = sample(column);
        store_sample(byte(at.start), at.runs, value);
    }
};

} // namespace held

using namespace held;

template <class Byte>
constexpr ChannelRow<AnyChannel, Byte> channel_row(const Region<Byte>& region, Channel channel, std::size_t row) {
    const AnyChannel which(*region.format, channel);
    return {which, region.planes[which.component().plane], row};
}

} // namespace pixlayout::detail
