// One stored row of one channel, and the range that views make of it.
#pragma once

#include <pixlayout/core/detail/view/region.hpp>

#include <compare>
#include <span> // and with it the iterator tags and range traits, at a fifth of the cost of <ranges>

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

/// Stands in for a reference to a sample that is not a whole uint8_t.
///
/// Rows yield it const. One that is not const is thus somebody's variable, `auto sample = *first`, which generic code
/// takes for a number of its own. A range-for may assign to that. What algorithms do with theirs must not compile.
template <class Which, class Byte>
class SampleReference {
public:
    using Value = typename Which::Value;

    constexpr SampleReference(const ChannelRow<Which, Byte>& row, std::size_t column) : row_(row), column_(column) {}
    constexpr SampleReference(const SampleReference&) = default;
    /// std::accumulate and the scans move the variable that holds their total.
    SampleReference(SampleReference&&) = delete; // pixlayout: read through values(), not row()

    PIXLAYOUT_DETAIL_INLINE constexpr operator Value() const { return row_.load(column_); }

    // NOLINTBEGIN(*-assign-operator*, *-self-assignment): as with any reference, assignment reaches the sample
    PIXLAYOUT_DETAIL_INLINE constexpr const SampleReference& operator=(std::uint32_t value) const& {
        row_.store(column_, value);
        return *this;
    }
    constexpr const SampleReference& operator=(const SampleReference& other) const&& {
        return *this = static_cast<Value>(other);
    }
    /// Gives nothing, because a scan has `*out = total = next`.
    PIXLAYOUT_DETAIL_INLINE constexpr void operator=(std::uint32_t value) & { row_.store(column_, value); }
    /// ranges::max has `best = *next`.
    void operator=(const SampleReference&) & = delete; // pixlayout: read through values(), not row()
    /// ranges::rotate has `*last = std::move(saved)`, by when the saved sample has been overwritten.
    void operator=(SampleReference&&) const&& = delete; // pixlayout: use std::rotate
    // NOLINTEND(*-assign-operator*, *-self-assignment)

    constexpr const SampleReference& operator+=(std::uint32_t value) const { return *this = *this + value; }
    constexpr const SampleReference& operator-=(std::uint32_t value) const { return *this = *this - value; }
    constexpr const SampleReference& operator&=(std::uint32_t value) const { return *this = *this & value; }
    constexpr const SampleReference& operator|=(std::uint32_t value) const { return *this = *this | value; }
    constexpr const SampleReference& operator^=(std::uint32_t value) const { return *this = *this ^ value; }

    friend constexpr void swap(const SampleReference& a, const SampleReference& b) {
        const Value held = a;
        a = static_cast<Value>(b);
        b = held;
    }

private:
    ChannelRow<Which, Byte> row_;
    std::size_t column_;
};

template <class Which, class Byte>
class SampleIterator {
    static constexpr bool real_reference =
        Which::whole_bytes && std::is_same_v<std::remove_const_t<Byte>, std::uint8_t>;

public:
    using iterator_category = std::random_access_iterator_tag;
    using difference_type = std::ptrdiff_t;
    using value_type = typename Which::Value;
    using pointer = void;
    using reference =
        std::conditional_t<real_reference, Byte&,
                           std::conditional_t<std::is_const_v<Byte>, value_type, const SampleReference<Which, Byte>>>;

    constexpr SampleIterator() = default;
    constexpr SampleIterator(const ChannelRow<Which, Byte>& row, std::size_t column) : row_(row), column_(column) {}

    PIXLAYOUT_DETAIL_INLINE constexpr reference operator*() const {
        if constexpr (real_reference) {
            PackedSample at = row_.sample(column_);
            return *row_.byte(at.start + at.runs.high.offset);
        } else if constexpr (std::is_const_v<Byte>) {
            return row_.load(column_);
        } else {
            return {row_, column_};
        }
    }
    PIXLAYOUT_DETAIL_INLINE constexpr reference operator[](difference_type n) const { return *(*this + n); }

    constexpr SampleIterator& operator+=(difference_type n) {
        column_ += static_cast<std::size_t>(n);
        return *this;
    }
    constexpr SampleIterator& operator-=(difference_type n) { return *this += -n; }
    constexpr SampleIterator& operator++() { return *this += 1; }
    constexpr SampleIterator& operator--() { return *this -= 1; }
    constexpr SampleIterator operator++(int) { return ++*this - 1; }
    constexpr SampleIterator operator--(int) { return --*this + 1; }

    friend constexpr SampleIterator operator+(SampleIterator at, difference_type n) { return at += n; }
    friend constexpr SampleIterator operator+(difference_type n, SampleIterator at) { return at += n; }
    friend constexpr SampleIterator operator-(SampleIterator at, difference_type n) { return at -= n; }
    friend constexpr difference_type operator-(const SampleIterator& a, const SampleIterator& b) {
        return static_cast<difference_type>(a.column_ - b.column_);
    }
    friend constexpr bool operator==(const SampleIterator& a, const SampleIterator& b) {
        return a.column_ == b.column_;
    }
    friend constexpr std::strong_ordering operator<=>(const SampleIterator& a, const SampleIterator& b) {
        return a.column_ <=> b.column_;
    }

private:
    ChannelRow<Which, Byte> row_;
    std::size_t column_ = 0;
};

/// A sized, random-access, borrowed view of samples.
template <class Which, class Byte>
class SampleRange {
public:
    using iterator = SampleIterator<Which, Byte>;
    using value_type = typename Which::Value;

    constexpr SampleRange() = default;
    constexpr SampleRange(const ChannelRow<Which, Byte>& row, std::size_t first, std::size_t count)
        : row_(row), first_(first), count_(count) {}

    /// The same samples through another kind of access.
    template <class OtherWhich, class OtherByte>
    PIXLAYOUT_DETAIL_INLINE constexpr explicit SampleRange(const SampleRange<OtherWhich, OtherByte>& other)
        : SampleRange({{other.row_.channel}, {other.row_.plane.data, other.row_.plane.grid}, other.row_.row},
                      other.first_, other.count_) {}

    [[nodiscard]] constexpr iterator begin() const { return {row_, first_}; }
    [[nodiscard]] constexpr iterator end() const { return {row_, first_ + count_}; }
    [[nodiscard]] constexpr std::size_t size() const { return count_; }
    [[nodiscard]] constexpr bool empty() const { return count_ == 0; }

    PIXLAYOUT_DETAIL_INLINE constexpr typename iterator::reference operator[](std::size_t index) const {
        expect(index < count_, "the sample is outside the row");
        return *iterator(row_, first_ + index);
    }
    [[nodiscard]] constexpr typename iterator::reference front() const { return (*this)[0]; }
    [[nodiscard]] constexpr typename iterator::reference back() const { return (*this)[count_ - 1]; }

private:
    template <class, class>
    friend class SampleRange;

    ChannelRow<Which, Byte> row_;
    std::size_t first_ = 0;
    std::size_t count_ = 0;
};

template <class Which, class Byte>
using ValueRange = SampleRange<ByValue<Which>, const Byte>;

} // namespace held

using namespace held;

template <class Byte>
constexpr ChannelRow<AnyChannel, Byte> channel_row(const Region<Byte>& region, Channel channel, std::size_t row) {
    const AnyChannel which(*region.format, channel);
    return {which, region.planes[which.component().plane], row};
}

} // namespace pixlayout::detail

template <class Which, class Byte>
inline constexpr bool std::ranges::enable_borrowed_range<pixlayout::detail::SampleRange<Which, Byte>> = true;

template <class Which, class Byte>
inline constexpr bool std::ranges::enable_view<pixlayout::detail::SampleRange<Which, Byte>> = true;
