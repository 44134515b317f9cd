// The choice among instruction sets at run time.
//
// A kernel is a class with `template <size_t Width> static void run(...)`, written once for vectors of `Width` bytes.
// It is inlined into one function for each instruction set, which has that set's `gnu::target` attribute. The class's
// constant `widths` is the OR of those that are worth compiling, such as `16 | 32`. It may also have a `run_portable`,
// which needs no more than the instructions that the program is built for.
#pragma once

#include <pixlayout/algorithms/detail/simd/vector.hpp>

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

/// The widths of vector for which the colour kernels are compiled. Without optimisation every vector lies on the stack,
/// and the wider kernels would take more of it than a `Converter` may.
#if defined(__OPTIMIZE__)
inline constexpr unsigned colour_widths = 16 | 32 | 64;
#else
inline constexpr unsigned colour_widths = 16;
#endif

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

template <class Function, bool Vectors = has_vectors>
struct Compiled;

/// Compiles kernels that have the given signature.
template <class... Arguments>
struct Compiled<void (*)(Arguments...)> {
    /// Returns the kernel's code for an instruction set, or null if it has none. `run_portable` is compiled only if
    /// `Portable` is true.
    template <class Kernel, bool Portable = true>
    static auto for_isa([[maybe_unused]] Isa isa) -> void (*)(Arguments...) {
#if PIXLAYOUT_DETAIL_WIDE_VECTORS
        if constexpr ((Kernel::widths & 64) != 0) {
            if (isa == Isa::Avx512) {
                return with_64_bytes<Kernel>;
            }
        }
        if constexpr ((Kernel::widths & 32) != 0) {
            if (isa >= Isa::Avx2) {
                return with_32_bytes<Kernel>;
            }
        }
#endif
#if PIXLAYOUT_DETAIL_VECTORS
        if constexpr ((Kernel::widths & 16) != 0) {
            if (isa != Isa::Portable) {
                return with_16_bytes<Kernel>;
            }
        }
#endif
        if constexpr (Portable && requires { Kernel::run_portable; }) {
            return Kernel::run_portable;
        } else {
            return nullptr;
        }
    }

private:
#if PIXLAYOUT_DETAIL_VECTORS
    template <class Kernel>
    [[PIXLAYOUT_DETAIL_NARROW, gnu::flatten]] static void with_16_bytes(Arguments... arguments) {
        Kernel::template run<16>(arguments...);
    }
#endif

#if PIXLAYOUT_DETAIL_WIDE_VECTORS
    template <class Kernel>
    [[gnu::target("avx2"), gnu::flatten]] static void with_32_bytes(Arguments... arguments) {
        Kernel::template run<32>(arguments...);
    }

    template <class Kernel>
    [[PIXLAYOUT_DETAIL_WIDEST, gnu::flatten]] static void with_64_bytes(Arguments... arguments) {
        Kernel::template run<64>(arguments...);
    }
#endif
};

} // namespace pixlayout::detail
