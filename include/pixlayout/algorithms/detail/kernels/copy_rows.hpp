// The kernels that copy untiled rows as they are.
#pragma once

#include <pixlayout/algorithms/detail/plan/step.hpp>

namespace pixlayout::detail {

template <Access Way>
PIXLAYOUT_DETAIL_INLINE void copy_bytes(std::uint8_t* in_plane, std::uint8_t* in_rows, std::size_t count) {
    if constexpr (Way == Access::Read) {
        std::memcpy(in_rows, in_plane, count);
    } else {
        std::memcpy(in_plane, in_rows, count);
    }
}

/// From this many bytes on, a copy loses little to the time that `memcpy` and `rep movsb` take to start.
inline constexpr std::size_t long_copy = std::size_t{64} << 10;

/// Copies many rows that have no gaps between them.
inline void copy_long_run(const std::uint8_t* from, std::uint8_t* to, std::size_t count, [[maybe_unused]] Isa isa) {
#if PIXLAYOUT_DETAIL_STRING_INSTRUCTIONS
    // `rep movsb` is fast on every processor of this level. Beyond the caches, memcpy's non-temporal stores are faster.
    if (isa == Isa::Avx512 && count >= long_copy && count < std::size_t{16} << 20) {
        __asm__ volatile("rep movsb" : "+D"(to), "+S"(from), "+c"(count) : : "memory");
        return;
    }
#endif
    std::memcpy(to, from, count);
}

/// Copies an untiled part of a plane with one `memcpy` for each row.
template <Access Way>
void copy_untiled(const PlanePart& part, const UntiledRows<std::uint8_t>& rows) {
    const UntiledRows<std::uint8_t> in_plane = part.untiled();
    for (std::size_t row = 0; row < part.rows; ++row) {
        copy_bytes<Way>(in_plane[row], rows[row], in_plane.bytes);
    }
}

/// Reads an untiled part of a plane into other rows. Unlike `memcpy`, it prefetches past the end of a row into the
/// next.
struct CopyRowsKernel {
    static constexpr KernelId id = kernel_id(Family::CopyRows);
    static constexpr unsigned widths = 16 | 32;

    template <std::size_t Width>
    PIXLAYOUT_DETAIL_INLINE static void run(const PlanePart& part, const UntiledRows<std::uint8_t>& rows) {
        const UntiledRows<std::uint8_t> source = part.untiled();
        const std::size_t count = source.bytes;
        for (std::size_t row = 0; row < part.rows; ++row) {
            const std::uint8_t* const from = source[row];
            std::uint8_t* const to = rows[row];
            if (count < cache_line || count >= long_copy) {
                std::memcpy(to, from, count);
                continue;
            }
            const auto ahead_in = [&](const UntiledRows<std::uint8_t>& plane) {
                const auto to_next_row = static_cast<std::uintptr_t>(plane.offset(row + 1) - plane.offset(row));
                return count <= 2 * prefetch_distance ? to_next_row : prefetch_distance;
            };
            const Ahead ahead{ahead_in(source), ahead_in(rows)};
            // The first and the last cache line overlap the others, so that those are aligned in the target.
            copy_line<Width>(from, to, ahead);
            for (std::size_t at = cache_line - address_of(to) % cache_line; at < count - cache_line; at += cache_line) {
                copy_line<Width>(from + at, to + at, ahead);
            }
            copy_line<Width>(from + count - cache_line, to + count - cache_line, ahead);
        }
    }

private:
    /// The bytes from what is being copied to what is prefetched.
    struct Ahead {
        std::uintptr_t read;
        std::uintptr_t write;
    };

    template <std::size_t Width>
    PIXLAYOUT_DETAIL_INLINE static void copy_line(const std::uint8_t* from, std::uint8_t* to, Ahead ahead) {
        Vector<std::uint8_t, Width> bytes[cache_line / Width];
        PIXLAYOUT_DETAIL_UNROLL
        for (std::size_t i = 0; i < cache_line / Width; ++i) {
            load(bytes[i], from + i * Width);
        }
        PIXLAYOUT_DETAIL_UNROLL
        for (std::size_t i = 0; i < cache_line / Width; ++i) {
            store(to + i * Width, bytes[i]);
        }
        prefetch(address_of(from) + ahead.read);
        prefetch_on_x86(address_of(to) + ahead.write);
    }
};

} // namespace pixlayout::detail
