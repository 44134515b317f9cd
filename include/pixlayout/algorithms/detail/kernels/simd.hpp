// Compiler vector types, and the choice among instruction sets at run time.
//
// A kernel is a class with `template <size_t Width> static void row(const BitMoves&, const Streams&, size_t units)`,
// written once for vectors of `Width` bytes. Inlined into a function with a `target` attribute, it
// becomes that target's instructions. Width 0 asks for plain C++. Vectors travel by reference only: by
// value they would have another ABI in each target.
#pragma once

#include <pixlayout/core/detail/config.hpp>

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <utility>

#if defined(__GNUC__) && (defined(__SSE2__) || defined(__ARM_NEON)) && __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
#define PIXLAYOUT_DETAIL_VECTORS 1
#define PIXLAYOUT_DETAIL_UNROLL _Pragma("GCC unroll 4")
#else
#define PIXLAYOUT_DETAIL_VECTORS 0
#define PIXLAYOUT_DETAIL_UNROLL
#endif

// x86's string instructions write whole cache lines without reading them first. Sanitizers cannot see them.
#if PIXLAYOUT_DETAIL_VECTORS && defined(__x86_64__) && !defined(PIXLAYOUT_DETAIL_SANITIZED)
#define PIXLAYOUT_DETAIL_STRING_INSTRUCTIONS 1
#else
#define PIXLAYOUT_DETAIL_STRING_INSTRUCTIONS 0
#endif

// GCC on Windows does not align the stack for spilled AVX registers.
#if PIXLAYOUT_DETAIL_VECTORS && defined(__x86_64__) && !defined(_WIN32)
#define PIXLAYOUT_DETAIL_WIDE_VECTORS 1
#else
#define PIXLAYOUT_DETAIL_WIDE_VECTORS 0
#endif

namespace pixlayout::detail {

/// Each level includes those before it.
enum class Isa : std::uint8_t { Portable, Sse2OrNeon, Avx2, Avx512Vbmi };

inline Isa best_isa() {
#if PIXLAYOUT_DETAIL_WIDE_VECTORS
    __builtin_cpu_init();
    if (__builtin_cpu_supports("avx512vbmi") && __builtin_cpu_supports("avx512vl")) { // NOLINT(*-bool-conversion)
        return Isa::Avx512Vbmi;
    }
    if (__builtin_cpu_supports("avx2")) { // NOLINT(*-bool-conversion)
        return Isa::Avx2;
    }
#endif
    return PIXLAYOUT_DETAIL_VECTORS != 0 ? Isa::Sse2OrNeon : Isa::Portable;
}

template <class T, std::size_t Width>
struct VectorOf {
#if PIXLAYOUT_DETAIL_VECTORS
    typedef T Type __attribute__((vector_size(Width))); // NOLINT(*-use-using): GCC drops it from an alias
#endif
};

template <class T, std::size_t Width>
using Vector = typename VectorOf<T, Width>::Type;

template <class V>
PIXLAYOUT_DETAIL_INLINE void load(V& vector, const void* from) {
    std::memcpy(&vector, from, sizeof vector);
}

template <class V>
PIXLAYOUT_DETAIL_INLINE void store(void* to, const V& vector) {
    std::memcpy(to, &vector, sizeof vector);
}

inline constexpr std::size_t cache_line = 64;

#if PIXLAYOUT_DETAIL_VECTORS
template <class Order, class V, std::size_t... I>
PIXLAYOUT_DETAIL_INLINE void shuffle(V& out, const V& a, const V& b, std::index_sequence<I...> /*lanes*/) {
#if defined(__clang__)
    out = __builtin_shufflevector(a, b, Order::source(I, sizeof...(I))...);
#else
    out = __builtin_shuffle(a, b, V{Order::source(I, sizeof...(I))...});
#endif
}
#endif

/// Lane i of `out` becomes lane `Order::source(i, lanes)` of `a` followed by `b`.
template <class Order, class V>
PIXLAYOUT_DETAIL_INLINE void shuffle(V& out, const V& a, const V& b) {
    shuffle<Order>(out, a, b, std::make_index_sequence<sizeof(V) / sizeof(a[0])>{});
}

template <std::size_t Phase>
struct EveryOther {
    static constexpr std::size_t source(std::size_t lane, std::size_t /*lanes*/) { return 2 * lane + Phase; }
};

template <std::size_t Half>
struct InTurn {
    static constexpr std::size_t source(std::size_t lane, std::size_t lanes) {
        return lane % 2 * lanes + Half * lanes / 2 + lane / 2;
    }
};

/// a0 b0 a1 b1 ... in two vectors becomes a0 a1 ... and b0 b1 ...
template <class V>
PIXLAYOUT_DETAIL_INLINE void unzip(V& first, V& second) {
    const V low = first;
    const V high = second;
    shuffle<EveryOther<0>>(first, low, high);
    shuffle<EveryOther<1>>(second, low, high);
}

/// The inverse of unzip.
template <class V>
PIXLAYOUT_DETAIL_INLINE void zip(V& first, V& second) {
    const V even = first;
    const V odd = second;
    shuffle<InTurn<0>>(first, even, odd);
    shuffle<InTurn<1>>(second, even, odd);
}

/// Where a kernel's rows start.
struct Streams {
    static constexpr std::uintptr_t usual_lead = 2048;

    const std::uint8_t* in[3] = {};
    std::uint8_t* out[3] = {};
    /// Bytes from what is being read to what to prefetch: the next row, where rows are short.
    std::uintptr_t lead[3] = {usual_lead, usual_lead, usual_lead};

    /// A copy that no store through `out` can change. Member by member, because the members were just
    /// stored, and one wide load of them would wait for every store before.
    [[nodiscard]] PIXLAYOUT_DETAIL_INLINE Streams local() const {
        return {{in[0], in[1], in[2]}, {out[0], out[1], out[2]}, {lead[0], lead[1], lead[2]}};
    }

    /// A hint, not a read, so it may point past the memory.
    PIXLAYOUT_DETAIL_INLINE void prefetch([[maybe_unused]] std::size_t stream, [[maybe_unused]] std::size_t at) const {
#if PIXLAYOUT_DETAIL_VECTORS
        const std::uintptr_t address = reinterpret_cast<std::uintptr_t>(in[stream]) + at + lead[stream];
        __builtin_prefetch(reinterpret_cast<const void*>(address)); // NOLINT(performance-no-int-to-ptr)
#endif
    }

    /// Where a vector is a whole cache line, one prefetch a load is the right number.
    template <class V>
    PIXLAYOUT_DETAIL_INLINE void read(V& vector, std::size_t stream, std::size_t at) const {
        load(vector, in[stream] + at);
        if constexpr (sizeof(V) == cache_line) {
            prefetch(stream, at);
        }
    }
};

struct BitMoves;

using RowFunction = void (*)(const BitMoves&, const Streams&, std::size_t units);

template <class Kernel, std::size_t Width>
void run_plain(const BitMoves& moves, const Streams& streams, std::size_t units) {
    Kernel::template row<Width>(moves, streams.local(), units);
}

#if PIXLAYOUT_DETAIL_WIDE_VECTORS
template <class Kernel>
[[gnu::target("avx2")]] void run_avx2(const BitMoves& moves, const Streams& streams, std::size_t units) {
    Kernel::template row<32>(moves, streams.local(), units);
}

template <class Kernel>
[[gnu::target("avx512vbmi,avx512vl")]]
#if defined(__clang__)
[[clang::min_vector_width(512)]]
#endif
void run_avx512(const BitMoves& moves, const Streams& streams, std::size_t units) {
    Kernel::template row<64>(moves, streams.local(), units);
}
#endif

template <class Kernel>
RowFunction row_function([[maybe_unused]] Isa isa) {
#if PIXLAYOUT_DETAIL_WIDE_VECTORS
    if (isa >= Isa::Avx2) {
        return isa == Isa::Avx2 ? run_avx2<Kernel> : run_avx512<Kernel>;
    }
#endif
#if PIXLAYOUT_DETAIL_VECTORS
    if (isa != Isa::Portable) {
        return run_plain<Kernel, 16>;
    }
#endif
    return run_plain<Kernel, 0>;
}

} // namespace pixlayout::detail
