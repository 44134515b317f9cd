// The kernel that averages samples.
#pragma once

#include <pixlayout/algorithms/detail/kernels/instructions.hpp>

#include <bit>

namespace pixlayout::detail {

/// Rows of lanes, each lane a little-endian sample. A mean takes `across` neighbouring lanes of every row.
struct LaneRows {
    const std::uint8_t* first = nullptr;
    std::size_t stride = 0;
    std::size_t rows = 0;
    std::size_t across = 1;
    std::size_t lane_bytes = 1;
};

/// Writes `bytes` of means, rounded half up, as lanes of the same size.
using MeanFunction = void (*)(const LaneRows& lanes, std::uint8_t* to, std::size_t bytes);

inline void average_from(std::size_t done, const LaneRows& lanes, std::uint8_t* to, std::size_t bytes) {
    const std::size_t count = lanes.rows * lanes.across;
    for (; done < bytes; done += lanes.lane_bytes) {
        std::size_t sum = count / 2;
        for (std::size_t row = 0; row < lanes.rows; ++row) {
            const std::uint8_t* lane = lanes.first + row * lanes.stride + done * lanes.across;
            for (std::size_t i = 0; i < lanes.across; ++i, lane += lanes.lane_bytes) {
                sum += lane[0] + (lanes.lane_bytes == 2 ? 256U * lane[1] : 0);
            }
        }
        for (std::size_t i = 0; i < lanes.lane_bytes; ++i) {
            to[done + i] = static_cast<std::uint8_t>(divide(sum, count) >> 8 * i);
        }
    }
}

inline void average_plainly(const LaneRows& lanes, std::uint8_t* to, std::size_t bytes) {
    if (lanes.lane_bytes != 1 || lanes.rows * lanes.across != 2) {
        average_from(0, lanes, to, bytes);
        return;
    }
    const std::uint8_t* const first = lanes.first;
    const std::uint8_t* const second = first + (lanes.rows == 2 ? lanes.stride : 1);
    for (std::size_t i = 0, step = lanes.across; i < bytes; ++i) {
        to[i] = static_cast<std::uint8_t>((first[i * step] + second[i * step] + 1) / 2);
    }
}

struct MeanKernel {
#if PIXLAYOUT_DETAIL_VECTORS
    template <std::size_t Width>
    PIXLAYOUT_DETAIL_INLINE static void run(const LaneRows& shared, std::uint8_t* to, std::size_t bytes) {
        const LaneRows lanes = shared; // which no store can change
        const std::size_t count = lanes.rows * lanes.across;
        std::size_t done = 0;
        if (lanes.lane_bytes == 1 && count == 2) {
            done = lanes.rows == 2 ? of_two<Width, false>(lanes, to, bytes) : of_two<Width, true>(lanes, to, bytes);
        } else if (std::has_single_bit(count)) {
            done = lanes.lane_bytes == 1 ? of_many<Width, std::uint8_t, std::uint16_t>(lanes, to, bytes)
                                         : of_many<Width, std::uint16_t, std::uint32_t>(lanes, to, bytes);
        }
        if (done != bytes) {
            average_from(done, shared, to, bytes);
        }
    }

private:
    // Each returns the bytes that it wrote.

    template <std::size_t Width, bool Neighbours>
    PIXLAYOUT_DETAIL_INLINE static std::size_t of_two(const LaneRows& lanes, std::uint8_t* to, std::size_t bytes) {
        const std::size_t whole = bytes / Width * Width;
        _Pragma("GCC unroll 2") for (std::size_t done = 0; done != whole; done += Width) {
            const std::uint8_t* const from = lanes.first + (Neighbours ? 2 * done : done);
            Vector<std::uint8_t, Width> first;
            Vector<std::uint8_t, Width> second;
            load(first, from);
            load(second, from + (Neighbours ? Width : lanes.stride));
            if constexpr (Neighbours) {
                unzip(first, second);
            }
            average(first, second);
            store(to + done, first);
        }
        return whole;
    }

    /// Even and odd means are summed apart, so that each has the room of a `Pair`.
    template <std::size_t Width, class Lane, class Pair>
    PIXLAYOUT_DETAIL_INLINE static std::size_t of_many(const LaneRows& lanes, std::uint8_t* to, std::size_t bytes) {
        using Pairs = Vector<Pair, Width>;
        constexpr int bits = 8 * sizeof(Lane);
        constexpr Pair low = (1 << bits) - 1;
        const int shift = std::countr_zero(lanes.rows * lanes.across);
        const std::size_t whole = lanes.across > 4 ? 0 : bytes / Width * Width;
        for (std::size_t done = 0; done != whole; done += Width) {
            Pairs even = Pairs{} + static_cast<Pair>(1 << shift >> 1);
            Pairs odd = even;
            for (std::size_t row = 0; row < lanes.rows; ++row) {
                const std::uint8_t* const from = lanes.first + row * lanes.stride + done * lanes.across;
                // Each halving of the vectors adds neighbours: first within pairs, then across them.
                Pairs sums[4];
                const auto halve = [&](std::size_t i) {
                    load(sums[i], from + i * Width);
                    sums[i] = (sums[i] & low) + (sums[i] >> bits);
                };
                if (lanes.across == 1) {
                    load(sums[0], from);
                    sums[1] = sums[0] >> bits;
                    sums[0] &= low;
                } else {
                    halve(0);
                    halve(1);
                    unzip(sums[0], sums[1]);
                }
                if (lanes.across == 4) {
                    halve(2);
                    halve(3);
                    unzip(sums[2], sums[3]);
                    sums[0] += sums[1];
                    sums[1] = sums[2] + sums[3];
                    unzip(sums[0], sums[1]);
                }
                even += sums[0];
                odd += sums[1];
            }
            store(to + done, even >> shift | odd >> shift << bits);
        }
        return whole;
    }
#endif
};

} // namespace pixlayout::detail
