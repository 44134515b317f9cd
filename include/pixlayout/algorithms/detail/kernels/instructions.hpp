// The instructions that vector types have no operator for. The intrinsics' headers would double the time that a file
// takes to compile, so these are builtins and assembly.
#pragma once

#include <pixlayout/algorithms/detail/kernels/isa.hpp>
#include <pixlayout/algorithms/detail/kernels/program.hpp>

// Sanitizers cannot see what assembly reads and writes.
#if PIXLAYOUT_DETAIL_VECTORS && defined(__aarch64__) && !defined(PIXLAYOUT_DETAIL_SANITIZED)
#define PIXLAYOUT_DETAIL_AARCH64 1
#else
#define PIXLAYOUT_DETAIL_AARCH64 0
#endif

#if PIXLAYOUT_DETAIL_VECTORS

namespace pixlayout::detail {

using Bytes16 = Vector<std::uint8_t, 16>;
using Words16 = Vector<std::uint16_t, 16>;

// pick:        byte i becomes byte table[i] of the same 16, or 0 if table[i] is `no_byte`.
// shift_left:  each word by its own `shift_code`; shift_right likewise.
// average:     of each pair of bytes, rounded up.
// read, write: a spot of each of the next blocks.

#if defined(__SSE2__)

using Chars16 = Vector<char, 16>;
using Shorts16 = Vector<short, 16>;

[[gnu::target("ssse3")]] inline void pick(Bytes16& bytes, const Bytes16& table) {
    bytes = Bytes16(__builtin_ia32_pshufb128(Chars16(bytes), Chars16(table)));
}

inline void shift_right(Words16& words, const Words16& codes) {
    words = Words16(__builtin_ia32_pmulhuw128(Shorts16(words), Shorts16(codes)));
}

template <class Words>
PIXLAYOUT_DETAIL_INLINE void shift_left(Words& words, const Words& codes) {
    words *= codes;
}

inline void average(Bytes16& bytes, const Bytes16& other) {
    bytes = Bytes16(__builtin_ia32_pavgb128(Chars16(bytes), Chars16(other)));
}

#elif defined(__aarch64__)

inline void pick(Bytes16& bytes, const Bytes16& table) {
    __asm__("tbl %0.16b, {%1.16b}, %2.16b" : "=w"(bytes) : "w"(bytes), "w"(table));
}

inline void shift_left(Words16& words, const Words16& codes) {
    __asm__("ushl %0.8h, %1.8h, %2.8h" : "=w"(words) : "w"(words), "w"(codes));
}

inline void average(Bytes16& bytes, const Bytes16& other) {
    __asm__("urhadd %0.16b, %1.16b, %2.16b" : "=w"(bytes) : "w"(bytes), "w"(other));
}

#else

inline void pick(Bytes16& bytes, const Bytes16& table) {
    __asm__("vtbl.8 %e0, {%e1, %f1}, %e2\n\tvtbl.8 %f0, {%e1, %f1}, %f2" : "=&w"(bytes) : "w"(bytes), "w"(table));
}

inline void shift_left(Words16& words, const Words16& codes) {
    __asm__("vshl.u16 %q0, %q1, %q2" : "=w"(words) : "w"(words), "w"(codes));
}

inline void average(Bytes16& bytes, const Bytes16& other) {
    __asm__("vrhadd.u8 %q0, %q1, %q2" : "=w"(bytes) : "w"(bytes), "w"(other));
}

#endif

#if defined(__ARM_NEON)
inline void shift_right(Words16& words, const Words16& codes) {
    shift_left(words, codes);
}
#endif

PIXLAYOUT_DETAIL_INLINE void read(Bytes16& bytes, Walk& walk) {
#if PIXLAYOUT_DETAIL_AARCH64 // compilers would spend a second instruction on the step
    __asm__ volatile("ld1 {%0.16b}, [%1], %2" : "=w"(bytes), "+r"(walk.at) : "r"(walk.step) : "memory");
#else
    load(bytes, walk.block(0));
    walk.at += walk.step;
#endif
}

PIXLAYOUT_DETAIL_INLINE void write(const Bytes16& bytes, Walk& walk) {
#if PIXLAYOUT_DETAIL_AARCH64
    __asm__ volatile("st1 {%1.16b}, [%0], %2" : "+r"(walk.at) : "w"(bytes), "r"(walk.step) : "memory");
#else
    store(walk.block(0), bytes);
    walk.at += walk.step;
#endif
}

#if PIXLAYOUT_DETAIL_AARCH64

// One instruction takes two to four vectors, if they lie in neighbouring registers. These are no templates, because in
// one GCC would ignore the registers' names.

PIXLAYOUT_DETAIL_INLINE void pick(Bytes16& out, const Bytes16* in, std::size_t count, const Bytes16& table) {
    register Bytes16 a __asm__("v28") = in[0];
    register Bytes16 b __asm__("v29") = in[1];
    register Bytes16 c __asm__("v30") = in[count > 2 ? 2 : 0];
    register Bytes16 d __asm__("v31") = in[count > 3 ? 3 : 0];
    if (count == 2) {
        __asm__("tbl %0.16b, {v28.16b-v29.16b}, %1.16b" : "=w"(out) : "w"(table), "w"(a), "w"(b));
    } else if (count == 3) {
        __asm__("tbl %0.16b, {v28.16b-v30.16b}, %1.16b" : "=w"(out) : "w"(table), "w"(a), "w"(b), "w"(c));
    } else {
        __asm__("tbl %0.16b, {v28.16b-v31.16b}, %1.16b" : "=w"(out) : "w"(table), "w"(a), "w"(b), "w"(c), "w"(d));
    }
}

/// All the windows of a block. It sets four vectors, of which `count` mean something.
PIXLAYOUT_DETAIL_INLINE void read_block(Bytes16* in, std::size_t count, Walk& walk) {
    register Bytes16 a __asm__("v28");
    register Bytes16 b __asm__("v29");
    register Bytes16 c __asm__("v30");
    register Bytes16 d __asm__("v31");
#define PIXLAYOUT_DETAIL_LOAD(last)                                                                                    \
    __asm__ volatile("ld1 {v28.16b-" last ".16b}, [%0], %5"                                                            \
                     : "+r"(walk.at), "=w"(a), "=w"(b), "=w"(c), "=w"(d)                                               \
                     : "r"(walk.step)                                                                                  \
                     : "memory")
    if (count == 2) {
        PIXLAYOUT_DETAIL_LOAD("v29");
    } else if (count == 3) {
        PIXLAYOUT_DETAIL_LOAD("v30");
    } else {
        PIXLAYOUT_DETAIL_LOAD("v31");
    }
#undef PIXLAYOUT_DETAIL_LOAD
    in[0] = a;
    in[1] = b;
    in[2] = c;
    in[3] = d;
}

/// All the pieces of a block, which come last first.
PIXLAYOUT_DETAIL_INLINE void write_block(const Bytes16* out, std::size_t count, Walk& walk) {
    register Bytes16 a __asm__("v24") = out[count - 1];
    register Bytes16 b __asm__("v25") = out[count - 2];
    register Bytes16 c __asm__("v26") = out[count > 2 ? count - 3 : 0];
    register Bytes16 d __asm__("v27") = out[0];
#define PIXLAYOUT_DETAIL_STORE(last, ...)                                                                              \
    __asm__ volatile("st1 {v24.16b-" last ".16b}, [%0], %1" : "+r"(walk.at) : "r"(walk.step), __VA_ARGS__ : "memory")
    if (count == 2) {
        PIXLAYOUT_DETAIL_STORE("v25", "w"(a), "w"(b));
    } else if (count == 3) {
        PIXLAYOUT_DETAIL_STORE("v26", "w"(a), "w"(b), "w"(c));
    } else {
        PIXLAYOUT_DETAIL_STORE("v27", "w"(a), "w"(b), "w"(c), "w"(d));
    }
#undef PIXLAYOUT_DETAIL_STORE
}

#endif

#if PIXLAYOUT_DETAIL_WIDE_VECTORS

using Bytes32 = Vector<std::uint8_t, 32>;
using Words32 = Vector<std::uint16_t, 32>;
using Chars32 = Vector<char, 32>;
using Shorts32 = Vector<short, 32>;

[[gnu::target("avx2")]] inline void pick(Bytes32& bytes, const Bytes32& table) {
    bytes = Bytes32(__builtin_ia32_pshufb256(Chars32(bytes), Chars32(table)));
}

[[gnu::target("avx2")]] inline void shift_right(Words32& words, const Words32& codes) {
    words = Words32(__builtin_ia32_pmulhuw256(Shorts32(words), Shorts32(codes)));
}

[[gnu::target("avx2")]] inline void average(Bytes32& bytes, const Bytes32& other) {
    bytes = Bytes32(__builtin_ia32_pavgb256(Chars32(bytes), Chars32(other)));
}

[[gnu::target("avx2")]] inline void read(Bytes32& bytes, Walk& walk) {
    Vector<int, 16> low;
    Vector<int, 16> high;
    load(low, walk.block(0));
    load(high, walk.block(1));
#if defined(__clang__)
    bytes = Bytes32(__builtin_shufflevector(low, high, 0, 1, 2, 3, 4, 5, 6, 7));
#else
    bytes = Bytes32(__builtin_ia32_vinsertf128_si256(__builtin_ia32_si256_si(low), high, 1));
#endif
    walk.at += 2 * walk.step;
}

[[gnu::target("avx2")]] inline void write(const Bytes32& bytes, Walk& walk) {
    store(walk.block(0), __builtin_ia32_vextractf128_si256(Vector<int, 32>(bytes), 0));
    store(walk.block(1), __builtin_ia32_vextractf128_si256(Vector<int, 32>(bytes), 1));
    walk.at += 2 * walk.step;
}

// The two compilers have different builtins for these.

using Bytes64 = Vector<std::uint8_t, 64>;
using Words64 = Vector<std::uint16_t, 64>;

[[PIXLAYOUT_DETAIL_WIDEST]] inline void pick(Bytes64& bytes, const Bytes64& table) {
    __asm__("vpshufb {%2, %1, %0|%0, %1, %2}" : "=v"(bytes) : "v"(bytes), "v"(table));
}

[[PIXLAYOUT_DETAIL_WIDEST]] inline void shift_right(Words64& words, const Words64& codes) {
    __asm__("vpmulhuw {%2, %1, %0|%0, %1, %2}" : "=v"(words) : "v"(words), "v"(codes));
}

[[PIXLAYOUT_DETAIL_WIDEST]] inline void read(Bytes64& bytes, Walk& walk) {
    if (walk.step == window_bytes) {
        load(bytes, walk.block(0));
        walk.at += sizeof bytes;
        return;
    }
    Bytes32 low;
    Bytes32 high;
    read(low, walk);
    read(high, walk);
    __asm__("vinserti64x4 {$1, %2, %g1, %0|%0, %g1, %2, 1}" : "=v"(bytes) : "v"(low), "v"(high));
}

[[PIXLAYOUT_DETAIL_WIDEST]] inline void write(const Bytes64& bytes, Walk& walk) {
    if (walk.step == window_bytes) {
        store(walk.block(0), bytes);
        walk.at += sizeof bytes;
        return;
    }
    Bytes32 low;
    Bytes32 high;
    __asm__("vextracti64x4 {$0, %1, %0|%0, %1, 0}" : "=v"(low) : "v"(bytes));
    __asm__("vextracti64x4 {$1, %1, %0|%0, %1, 1}" : "=v"(high) : "v"(bytes));
    write(low, walk);
    write(high, walk);
}

#endif

/// The same 16 bytes for every block.
template <class V>
PIXLAYOUT_DETAIL_INLINE void load_table(V& vector, const void* table) {
    Vector<std::uint8_t, sizeof(V)> bytes;
    if constexpr (sizeof(V) == 16) {
        load(bytes, table);
    } else {
        Walk still = {};
        still.at = reinterpret_cast<std::uintptr_t>(table);
        read(bytes, still);
    }
    vector = V(bytes);
}

} // namespace pixlayout::detail

#endif
