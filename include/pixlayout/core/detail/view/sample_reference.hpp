// What a writable row yields where it cannot yield a reference.
#pragma once

#include <pixlayout/core/detail/view/channel_row.hpp>

#include <cstddef>
#include <cstdint>

namespace pixlayout::detail::held {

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
    /// `auto saved = std::move(*first)` keeps its number when the sample is overwritten, as swaps and rotations need.
    constexpr SampleReference(const SampleReference&& other) noexcept
        : row_(other.row_), column_(other.column_), saved_(other), is_saved_(true) {}
    /// std::accumulate and the scans move the variable that holds their total.
    SampleReference(SampleReference&&) = delete; // pixlayout: read through values(), not row()

    PIXLAYOUT_DETAIL_INLINE constexpr operator Value() const { return is_saved_ ? saved_ : row_.load(column_); }

    // NOLINTBEGIN(*-assign-operator*, *-self-assignment): as with any reference, assignment reaches the sample
    PIXLAYOUT_DETAIL_INLINE constexpr const SampleReference& operator=(std::uint32_t value) const& {
        row_.store(column_, value);
        return *this;
    }
    constexpr const SampleReference& operator=(const SampleReference& other) const&& {
        return *this = static_cast<Value>(other);
    }
    /// Gives nothing, because a scan has `*out = total = next`.
    PIXLAYOUT_DETAIL_INLINE constexpr void operator=(std::uint32_t value) & {
        row_.store(column_, value);
        is_saved_ = false;
    }
    /// ranges::max has `best = *next`.
    void operator=(const SampleReference&) & = delete; // pixlayout: read through values(), not row()
    // NOLINTEND(*-assign-operator*, *-self-assignment)

    constexpr const SampleReference& operator+=(std::uint32_t value) const& { return *this = *this + value; }
    constexpr const SampleReference& operator-=(std::uint32_t value) const& { return *this = *this - value; }
    constexpr const SampleReference& operator&=(std::uint32_t value) const& { return *this = *this & value; }
    constexpr const SampleReference& operator|=(std::uint32_t value) const& { return *this = *this | value; }
    constexpr const SampleReference& operator^=(std::uint32_t value) const& { return *this = *this ^ value; }
    // These reach the assignment that gives up a saved number.
    constexpr SampleReference& operator+=(std::uint32_t value) & { return *this = *this + value, *this; }
    constexpr SampleReference& operator-=(std::uint32_t value) & { return *this = *this - value, *this; }
    constexpr SampleReference& operator&=(std::uint32_t value) & { return *this = *this & value, *this; }
    constexpr SampleReference& operator|=(std::uint32_t value) & { return *this = *this | value, *this; }
    constexpr SampleReference& operator^=(std::uint32_t value) & { return *this = *this ^ value, *this; }

    friend constexpr void swap(const SampleReference& a, const SampleReference& b) {
        const Value held = a;
        a = static_cast<Value>(b);
        b = held;
    }

private:
    ChannelRow<Which, Byte> row_;
    std::size_t column_;
    Value saved_ = 0;
    bool is_saved_ = false;
};

} // namespace pixlayout::detail::held
