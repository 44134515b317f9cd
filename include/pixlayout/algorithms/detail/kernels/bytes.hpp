// The kernel between rows that hold the same bytes.
#pragma once

#include <pixlayout/algorithms/detail/kernels/isa.hpp>

namespace pixlayout::detail {

inline constexpr std::size_t long_run = std::size_t{64} << 10;

/// `lead` is the distance from what is being read to what to prefetch.
using BytesFunction = void (*)(const std::uint8_t* from, std::uint8_t* to, std::size_t count, std::uintptr_t lead);

inline void copy_plainly(const std::uint8_t* from, std::uint8_t* to, std::size_t count, std::uintptr_t /*lead*/) {
    std::memcpy(to, from, count);
}

inline void copy_long_run(const std::uint8_t* from, std::uint8_t* to, std::size_t count, [[maybe_unused]] Isa isa) {
#if PIXLAYOUT_DETAIL_STRING_INSTRUCTIONS
    // Every processor of this level moves strings fast. Beyond the caches, memcpy's streaming wins.
    if (isa == Isa::Avx512 && count >= long_run && count < std::size_t{16} << 20) {
        __asm__ volatile("rep movsb" : "+D"(to), "+S"(from), "+c"(count) : : "memory");
        return;
    }
#endif
    std::memcpy(to, from, count);
}

/// Unlike memcpy it prefetches past the end of a row, into the next.
struct BytesKernel {
    template <std::size_t Width>
    PIXLAYOUT_DETAIL_INLINE static void run(const std::uint8_t* from, std::uint8_t* to, std::size_t count,
                                            std::uintptr_t lead) {
        if (count < cache_line || count >= long_run) {
            std::memcpy(to, from, count);
            return;
        }
        line<Width>(from, to, lead);
        const std::size_t aligned = cache_line - reinterpret_cast<std::uintptr_t>(to) % cache_line;
        for (std::size_t at = aligned; at < count - cache_line; at += cache_line) {
            line<Width>(from + at, to + at, lead);
        }
        line<Width>(from + count - cache_line, to + count - cache_line, lead);
    }

private:
    template <std::size_t Width>
    PIXLAYOUT_DETAIL_INLINE static void line(const std::uint8_t* from, std::uint8_t* to, std::uintptr_t lead) {
        Vector<std::uint8_t, Width> bytes[cache_line / Width];
        PIXLAYOUT_DETAIL_UNROLL
        for (std::size_t i = 0; i < cache_line / Width; ++i) {
            load(bytes[i], from + i * Width);
        }
        PIXLAYOUT_DETAIL_UNROLL
        for (std::size_t i = 0; i < cache_line / Width; ++i) {
            store(to + i * Width, bytes[i]);
        }
        prefetch(from, lead);
    }
};

} // namespace pixlayout::detail
