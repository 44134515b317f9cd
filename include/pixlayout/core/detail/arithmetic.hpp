// Rounding and multiplication that cannot wrap. What no pixel loop needs stays out of line, and so is compiled once.
#pragma once

#include <pixlayout/core/detail/config.hpp>

#include <bit>
#include <cstdint>

namespace pixlayout::detail {

/// The largest stride or memory plane: V4L2's fields are 32 bits wide.
inline constexpr std::uint64_t size_limit = UINT32_MAX;

template <class T>
constexpr T smaller(T a, T b) {
    return b < a ? b : a;
}

template <class T>
constexpr T larger(T a, T b) {
    return a < b ? b : a;
}

/// Nearly every divisor and alignment is one, and a division takes as long as the rest of a layout.
PIXLAYOUT_DETAIL_INLINE constexpr bool is_power_of_two(std::uint64_t value) {
    return PIXLAYOUT_DETAIL_LIKELY((value & (value - 1)) == 0);
}

PIXLAYOUT_DETAIL_INLINE constexpr std::uint64_t divide(std::uint64_t value, std::uint64_t divisor) {
    return is_power_of_two(divisor) ? value >> (std::countr_zero(divisor) & 63) : value / divisor;
}

PIXLAYOUT_DETAIL_INLINE constexpr std::uint64_t modulo(std::uint64_t value, std::uint64_t divisor) {
    return is_power_of_two(divisor) ? value & (divisor - 1) : value % divisor;
}

constexpr bool is_multiple(std::uint64_t value, std::uint64_t step) {
    return modulo(value, step) == 0;
}

/// The sum of the two must fit 64 bits, as it does for any two of V4L2's numbers.
PIXLAYOUT_DETAIL_NOINLINE constexpr std::uint64_t divide_up(std::uint64_t value, std::uint64_t divisor) {
    return divide(value + divisor - 1, divisor);
}

/// As for divide_up.
PIXLAYOUT_DETAIL_NOINLINE constexpr std::uint64_t round_up(std::uint64_t value, std::uint64_t step) {
    return is_power_of_two(step) ? (value + step - 1) & ~(step - 1) : (value + step - 1) / step * step;
}

/// Sticks at UINT64_MAX.
constexpr std::uint64_t multiply(std::uint64_t a, std::uint64_t b) {
    const bool overflows = (a | b) > size_limit && a != 0 && b > UINT64_MAX / a;
    return overflows ? UINT64_MAX : a * b;
}

/// Sticks at UINT64_MAX.
constexpr std::uint64_t add(std::uint64_t a, std::uint64_t b) {
    return a + b < a ? UINT64_MAX : a + b;
}

constexpr std::uint64_t gcd(std::uint64_t a, std::uint64_t b) {
    while (b != 0) {
        const std::uint64_t rest = a % b;
        a = b;
        b = rest;
    }
    return a;
}

/// Sticks at 2^62, which leaves room to round up to it.
PIXLAYOUT_DETAIL_NOINLINE constexpr std::uint64_t lcm(std::uint64_t a, std::uint64_t b) {
    if (is_power_of_two(a) && is_power_of_two(b)) {
        return larger(a, b);
    }
    return smaller(multiply(a / gcd(a, b), b), std::uint64_t{1} << 62);
}

constexpr std::uint64_t magnitude(std::int64_t value) {
    return value < 0 ? 0 - static_cast<std::uint64_t>(value) : static_cast<std::uint64_t>(value);
}

/// A mask of the `bits` lowest bits, for up to 31.
constexpr std::uint32_t low_mask(unsigned bits) {
    return (std::uint32_t{1} << bits) - 1;
}

} // namespace pixlayout::detail
