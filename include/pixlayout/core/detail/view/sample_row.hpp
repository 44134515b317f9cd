// The range that views make of a row.
#pragma once

#include <pixlayout/core/detail/view/sample_reference.hpp>

#include <compare>
#include <span> // and with it the iterator tags and range traits, at a fifth of the cost of <ranges>

namespace pixlayout::detail::held {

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

} // namespace pixlayout::detail::held

template <class Which, class Byte>
inline constexpr bool std::ranges::enable_borrowed_range<pixlayout::detail::SampleRange<Which, Byte>> = true;

template <class Which, class Byte>
inline constexpr bool std::ranges::enable_view<pixlayout::detail::SampleRange<Which, Byte>> = true;
