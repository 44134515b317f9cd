// Arithmetic on 16-bit words, for the colour kernels. It gives the same results with every instruction set.
//
// A sample in a word is *left-aligned*: it is shifted as far left as `multiply_high` allows. On x86 that is to the top
// of the word. On ARM it is one bit lower, because NEON multiplies signed words and then doubles the product.
//
// widen:           left-aligns the first eight and the last eight bytes of each 16, in two vectors.
// mean_of_four:    gives the left-aligned means of two neighbouring bytes and the two below them.
// multiply_high:   multiplies left-aligned samples by weights below 32768, and rounds down.
// shift_to_bytes:  shifts words right and clamps them to bytes. Each 16 bytes take eight words from each input.
#pragma once

#include <pixlayout/algorithms/detail/simd/instructions.hpp>
#include <pixlayout/algorithms/detail/simd/stripes.hpp>

namespace pixlayout::detail {

/// The bits of a word that a left-aligned sample may use.
inline constexpr int aligned_bits = is_x86 ? 16 : 15;

#if PIXLAYOUT_DETAIL_VECTORS

#if defined(__SSE2__)

// add_neighbours: each word becomes the sum of its two bytes, times their weights.
// clamp_to_bytes: `shift_to_bytes` without the shift.

[[gnu::target("ssse3")]] inline void add_neighbours(Bytes16& bytes, const Bytes16& weights) {
    bytes = Bytes16(__builtin_ia32_pmaddubsw128(Chars16(bytes), Chars16(weights)));
}

inline void clamp_to_bytes(Bytes16& first, const Bytes16& second) {
    first = Bytes16(__builtin_ia32_packuswb128(Shorts16(first), Shorts16(second)));
}

#if PIXLAYOUT_DETAIL_WIDE_VECTORS
[[gnu::target("avx2")]] inline void add_neighbours(Bytes32& bytes, const Bytes32& weights) {
    bytes = Bytes32(__builtin_ia32_pmaddubsw256(Chars32(bytes), Chars32(weights)));
}

[[gnu::target("avx2")]] inline void clamp_to_bytes(Bytes32& first, const Bytes32& second) {
    first = Bytes32(__builtin_ia32_packuswb256(Shorts32(first), Shorts32(second)));
}

[[PIXLAYOUT_DETAIL_WIDEST]] inline void add_neighbours(Bytes64& bytes, const Bytes64& weights) {
    __asm__("vpmaddubsw {%2, %1, %0|%0, %1, %2}" : "=v"(bytes) : "v"(bytes), "v"(weights));
}

[[PIXLAYOUT_DETAIL_WIDEST]] inline void clamp_to_bytes(Bytes64& first, const Bytes64& second) {
    __asm__("vpackuswb {%2, %1, %0|%0, %1, %2}" : "=v"(first) : "v"(first), "v"(second));
}
#endif

template <class Words, class Bytes>
PIXLAYOUT_DETAIL_INLINE void widen(Words (&words)[2], const Bytes& bytes) {
    Bytes first = {};
    Bytes last = bytes;
    zip_within_16<std::uint8_t>(first, last);
    words[0] = Words(first);
    words[1] = Words(last);
}

template <class Words, class Bytes>
PIXLAYOUT_DETAIL_INLINE void mean_of_four(Words& means, const Bytes& upper, const Bytes& lower) {
    const Bytes quarter = Bytes{} + 256 / 4;
    Bytes upper_sums = upper;
    Bytes lower_sums = lower;
    add_neighbours(upper_sums, quarter);
    add_neighbours(lower_sums, quarter);
    means = Words(upper_sums) + Words(lower_sums);
}

template <class Words>
PIXLAYOUT_DETAIL_INLINE void multiply_high(Words& samples, const Words& weights) {
    shift_right(samples, weights); // x86 shifts by multiplying
}

template <int Shift, bool Signed, class Bytes, class Words>
PIXLAYOUT_DETAIL_INLINE void shift_to_bytes(Bytes& bytes, const Words& first, const Words& second) {
    using Shifted = Vector<std::conditional_t<Signed, std::int16_t, std::uint16_t>, sizeof(Words)>;
    bytes = Bytes(Shifted(first) >> Shift);
    clamp_to_bytes(bytes, Bytes(Shifted(second) >> Shift));
}

#elif defined(__aarch64__)

inline void widen(Words16 (&words)[2], const Bytes16& bytes) {
    __asm__("ushll %0.8h, %1.8b, #7" : "=w"(words[0]) : "w"(bytes));
    __asm__("ushll2 %0.8h, %1.16b, #7" : "=w"(words[1]) : "w"(bytes));
}

inline void mean_of_four(Words16& means, const Bytes16& upper, const Bytes16& lower) {
    __asm__("uaddlp %0.8h, %1.16b" : "=w"(means) : "w"(upper));
    __asm__("uadalp %0.8h, %1.16b" : "+w"(means) : "w"(lower));
    means <<= 5;
}

inline void multiply_high(Words16& samples, const Words16& weights) {
    __asm__("sqdmulh %0.8h, %1.8h, %2.8h" : "=w"(samples) : "w"(samples), "w"(weights));
}

template <int Shift, bool Signed>
PIXLAYOUT_DETAIL_INLINE void shift_to_bytes(Bytes16& bytes, const Words16& first, const Words16& second) {
    if constexpr (Signed) {
        __asm__("sqshrun %0.8b, %1.8h, %2" : "=w"(bytes) : "w"(first), "i"(Shift));
        __asm__("sqshrun2 %0.16b, %1.8h, %2" : "+w"(bytes) : "w"(second), "i"(Shift));
    } else {
        __asm__("uqshrn %0.8b, %1.8h, %2" : "=w"(bytes) : "w"(first), "i"(Shift));
        __asm__("uqshrn2 %0.16b, %1.8h, %2" : "+w"(bytes) : "w"(second), "i"(Shift));
    }
}

#else

inline void widen(Words16 (&words)[2], const Bytes16& bytes) {
    __asm__("vshll.u8 %q0, %e1, #7" : "=w"(words[0]) : "w"(bytes));
    __asm__("vshll.u8 %q0, %f1, #7" : "=w"(words[1]) : "w"(bytes));
}

inline void mean_of_four(Words16& means, const Bytes16& upper, const Bytes16& lower) {
    __asm__("vpaddl.u8 %q0, %q1" : "=w"(means) : "w"(upper));
    __asm__("vpadal.u8 %q0, %q1" : "+w"(means) : "w"(lower));
    means <<= 5;
}

inline void multiply_high(Words16& samples, const Words16& weights) {
    __asm__("vqdmulh.s16 %q0, %q1, %q2" : "=w"(samples) : "w"(samples), "w"(weights));
}

template <int Shift, bool Signed>
PIXLAYOUT_DETAIL_INLINE void shift_to_bytes(Bytes16& bytes, const Words16& first, const Words16& second) {
    if constexpr (Signed) {
        __asm__("vqshrun.s16 %e0, %q1, %3\n\tvqshrun.s16 %f0, %q2, %3"
                : "=&w"(bytes)
                : "w"(first), "w"(second), "i"(Shift));
    } else {
        __asm__("vqshrn.u16 %e0, %q1, %3\n\tvqshrn.u16 %f0, %q2, %3"
                : "=&w"(bytes)
                : "w"(first), "w"(second), "i"(Shift));
    }
}

#endif

/// Sets every 16-bit word of a vector to the low 16 bits of `value`.
template <class Words>
PIXLAYOUT_DETAIL_INLINE void set_words(Words& words, std::int64_t value) {
    // GCC would fill a wider vector one word at a time.
    const Words16 eight = Words16{} + static_cast<std::uint16_t>(value);
    load_table(words, &eight);
}

/// Adds left-aligned samples times weights to sums, or subtracts them.
template <bool Subtracts = false, class Words>
PIXLAYOUT_DETAIL_INLINE void add_products(Words& sums, const Words& samples, const Words& weights) {
    Words products = samples;
    multiply_high(products, weights);
    sums = Subtracts ? sums - products : sums + products;
}

#endif

} // namespace pixlayout::detail
