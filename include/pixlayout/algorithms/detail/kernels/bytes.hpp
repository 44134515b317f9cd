// The kernel between rows that hold the same bytes.
#pragma once

#include <pixlayout/algorithms/detail/kernels/simd.hpp>

namespace pixlayout::detail {

/// A unit is a byte. Unlike memcpy it prefetches past the end of a row, into the next.
struct BytesKernel {
    template <std::size_t Width>
    PIXLAYOUT_DETAIL_INLINE static void row(const BitMoves& /*moves*/, const Streams& streams, std::size_t count) {
        constexpr std::size_t long_run = std::size_t{64} << 10;
#if PIXLAYOUT_DETAIL_STRING_INSTRUCTIONS
        // Every processor with such vectors moves strings fast. Beyond the caches, memcpy's streaming wins.
        if (Width == 64 && count >= long_run && count < std::size_t{16} << 20) {
            const std::uint8_t* from = streams.in[0];
            std::uint8_t* to = streams.out[0];
            __asm__ volatile("rep movsb" : "+D"(to), "+S"(from), "+c"(count) : : "memory");
            return;
        }
#endif
        if constexpr (Width != 0) {
            if (count >= cache_line && count < long_run) {
                line<Width>(streams, 0);
                const std::size_t aligned = cache_line - reinterpret_cast<std::uintptr_t>(streams.out[0]) % cache_line;
                for (std::size_t at = aligned; at < count - cache_line; at += cache_line) {
                    line<Width>(streams, at);
                }
                line<Width>(streams, count - cache_line);
                return;
            }
        }
        std::memcpy(streams.out[0], streams.in[0], count);
    }

private:
    template <std::size_t Width>
    PIXLAYOUT_DETAIL_INLINE static void line(const Streams& streams, std::size_t at) {
        PIXLAYOUT_DETAIL_UNROLL
        for (std::size_t i = 0; i < cache_line; i += Width) {
            Vector<std::uint8_t, Width> bytes;
            load(bytes, streams.in[0] + at + i);
            store(streams.out[0] + at + i, bytes);
        }
        streams.prefetch(0, at);
    }
};

} // namespace pixlayout::detail
