// Gathers the ways in which callers hand over memory into one list of spans.
#pragma once

#include <pixlayout/core/format_spec.hpp>

#include <cstddef>
#include <span>
#include <type_traits>

namespace pixlayout::detail {

template <class T, class Plain = std::remove_const_t<T>>
concept ByteType = std::is_same_v<Plain, std::uint8_t> || std::is_same_v<Plain, char> ||
    std::is_same_v<Plain, signed char> || std::is_same_v<Plain, std::byte>;

template <class Range>
using ElementOf = std::remove_reference_t<std::ranges::range_reference_t<Range>>;

template <class Range>
concept ByteRange =
    std::ranges::contiguous_range<Range> && std::ranges::sized_range<Range> && ByteType<ElementOf<Range>>;

template <class Range>
concept RangeOfByteRanges = std::ranges::input_range<Range> && ByteRange<std::ranges::range_reference_t<Range>>;

template <class Byte>
struct MemorySpans {
    using ByteType = Byte;

    std::span<Byte> planes[max_planes];
    std::size_t count = 0; ///< may exceed max_planes, for the error's sake

    template <class Range>
    constexpr void add(Range& bytes) {
        if (count < max_planes) {
            planes[count] = {std::ranges::data(bytes), static_cast<std::size_t>(std::ranges::size(bytes))};
        }
        ++count;
    }
};

/// Takes one byte range per memory plane, or one range of those. Any const memory makes all of it const.
template <class First, class... Rest>
constexpr auto gather_memory(First&& first, Rest&&... rest) {
    if constexpr (sizeof...(Rest) == 0 && RangeOfByteRanges<First>) {
        using Inner = std::ranges::range_reference_t<First>;
        static_assert(std::ranges::borrowed_range<std::remove_cvref_t<Inner>> ||
                          (std::ranges::borrowed_range<First> && std::is_lvalue_reference_v<Inner>),
                      "pixlayout: a view borrows its memory, so it cannot be made from a temporary container");
        MemorySpans<ElementOf<Inner>> list;
        for (auto&& bytes : first) {
            list.add(bytes);
        }
        return list;
    } else if constexpr (ByteRange<First> && (ByteRange<Rest> && ...)) {
        static_assert(std::ranges::borrowed_range<First> && (std::ranges::borrowed_range<Rest> && ...),
                      "pixlayout: a view borrows its memory, so it cannot be made from a temporary container");
        using Plain = std::remove_const_t<ElementOf<First>>;
        static_assert((std::is_same_v<Plain, std::remove_const_t<ElementOf<Rest>>> && ...),
                      "pixlayout: all memory planes need the same type of byte");
        constexpr bool read_only = (std::is_const_v<ElementOf<Rest>> || ... || std::is_const_v<ElementOf<First>>);
        MemorySpans<std::conditional_t<read_only, const Plain, Plain>> list;
        list.add(first);
        (list.add(rest), ...);
        return list;
    } else {
        static_assert(sizeof(First) == 0,
                      "pixlayout: memory is a contiguous range of uint8_t, char or std::byte, such as a std::span");
        return MemorySpans<std::uint8_t>{};
    }
}

} // namespace pixlayout::detail
