// The choice among instruction sets at run time.
//
// A kernel is a class with `template <size_t Width> static void run(...)`, written once for vectors of `Width` bytes.
// Inlined into a function with a `target` attribute, it becomes that target's instructions.
#pragma once

#include <pixlayout/algorithms/detail/kernels/simd.hpp>

#include <type_traits>

// GCC on Windows does not align the stack for spilled AVX registers.
#if PIXLAYOUT_DETAIL_VECTORS && defined(__x86_64__) && !defined(_WIN32)
#define PIXLAYOUT_DETAIL_WIDE_VECTORS 1
#else
#define PIXLAYOUT_DETAIL_WIDE_VECTORS 0
#endif

#if defined(__clang__)
#define PIXLAYOUT_DETAIL_WIDEST gnu::target("avx512bw"), clang::min_vector_width(512)
#else
#define PIXLAYOUT_DETAIL_WIDEST gnu::target("avx512bw")
#endif

#if defined(__SSE2__)
#define PIXLAYOUT_DETAIL_NARROW gnu::target("ssse3")
#else
#define PIXLAYOUT_DETAIL_NARROW gnu::noinline
#endif

namespace pixlayout::detail {

/// Each level includes those before it.
enum class Isa : std::uint8_t { Portable, Ssse3OrNeon, Avx2, Avx512 };

inline Isa best_isa() {
#if PIXLAYOUT_DETAIL_VECTORS && defined(__SSE2__)
    __builtin_cpu_init();
    // NOLINTBEGIN(*-bool-conversion)
    if (PIXLAYOUT_DETAIL_WIDE_VECTORS && __builtin_cpu_supports("avx2")) {
        // The processors with AVX-512 but without VBMI slow down for it.
        return __builtin_cpu_supports("avx512vbmi") ? Isa::Avx512 : Isa::Avx2;
    }
    return __builtin_cpu_supports("ssse3") ? Isa::Ssse3OrNeon : Isa::Portable;
    // NOLINTEND(*-bool-conversion)
#else
    return has_vectors ? Isa::Ssse3OrNeon : Isa::Portable;
#endif
}

/// The base of the kernels that gain from AVX-512. With AVX2 the others already wait for memory.
struct BoundByArithmetic {};

template <class Function, bool Vectors = has_vectors>
struct Compiled;

template <class... Arguments>
struct Compiled<void (*)(Arguments...)> {
#if PIXLAYOUT_DETAIL_VECTORS
    template <class Kernel>
    [[PIXLAYOUT_DETAIL_NARROW, gnu::flatten]] static void narrow(Arguments... arguments) {
        Kernel::template run<16>(arguments...);
    }
#endif

#if PIXLAYOUT_DETAIL_WIDE_VECTORS
    template <class Kernel>
    [[gnu::target("avx2"), gnu::flatten]] static void wide(Arguments... arguments) {
        Kernel::template run<32>(arguments...);
    }

    template <class Kernel>
    [[PIXLAYOUT_DETAIL_WIDEST, gnu::flatten]] static void widest(Arguments... arguments) {
        Kernel::template run<64>(arguments...);
    }
#endif

    /// The kernel at a level, or `plain` at the level that has no vectors.
    template <class Kernel>
    static auto at([[maybe_unused]] Isa isa, void (*plain)(Arguments...)) -> void (*)(Arguments...) {
#if PIXLAYOUT_DETAIL_WIDE_VECTORS
        if constexpr (std::is_base_of_v<BoundByArithmetic, Kernel>) {
            if (isa == Isa::Avx512) {
                return widest<Kernel>;
            }
        }
        if (isa >= Isa::Avx2) {
            return wide<Kernel>;
        }
#endif
#if PIXLAYOUT_DETAIL_VECTORS
        if (isa != Isa::Portable) {
            return narrow<Kernel>;
        }
#endif
        return plain;
    }
};

} // namespace pixlayout::detail
