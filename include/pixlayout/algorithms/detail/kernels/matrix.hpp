// The general colour kernel, and its planner. It applies the plan's `ColourTransform` to three arrays of 16-bit words,
// in either direction and at any depth up to 16 bits. It serves every pair of formats that no fused kernel does.
//
// It works in place: output 0 replaces input 0, and so on. A step may compute only some of the outputs, because chroma
// is computed from other arrays than luma if it is subsampled.
//
// Example: P010 to ARGB2101010. Y, Cb and Cr are unpacked to three arrays, with a word for each pixel and the sample at
// the top. The kernel replaces them by 10-bit red, green and blue, at the bottom of their words. Those are then packed.
#pragma once

#include <pixlayout/algorithms/detail/plan/plan.hpp>

namespace pixlayout::detail {

struct MatrixKernel {
    static constexpr KernelId id = kernel_id(Family::Matrix);
    static constexpr unsigned widths = colour_widths;
    static constexpr std::size_t block_pixels = vector_bytes / 2;

    static void run_portable(const Plan& plan, const Step& step, const KernelRows& rows) {
        constexpr std::size_t count = 8;
        for_each_part(step, rows, 2 * count, [&](const Arrays& arrays, std::size_t at) PIXLAYOUT_DETAIL_INLINE_LAMBDA {
            std::uint32_t inputs[3][count];
            for (std::size_t in = 0; in < 3; ++in) {
                PIXLAYOUT_DETAIL_UNROLL
                for (std::size_t i = 0; i < count; ++i) {
                    const std::uint8_t* const word = arrays.first[in] + at + 2 * i;
                    inputs[in][i] = (word[0] + 256U * word[1]) & plan.transform.input_mask();
                }
            }
            for (std::size_t out = 0; out < 3; ++out) {
                if (arrays.written[out]) {
                    std::int32_t values[count];
                    apply(values, inputs, plan.transform, out);
                    PIXLAYOUT_DETAIL_UNROLL
                    for (std::size_t i = 0; i < count; ++i) {
                        arrays.first[out][at + 2 * i] = static_cast<std::uint8_t>(values[i]);
                        arrays.first[out][at + 2 * i + 1] = static_cast<std::uint8_t>(values[i] >> 8);
                    }
                }
            }
        });
    }

#if PIXLAYOUT_DETAIL_VECTORS
    /// It holds the even and the odd words in separate vectors of 32-bit lanes.
    template <std::size_t Width>
    PIXLAYOUT_DETAIL_INLINE static void run(const Plan& plan, const Step& step, const KernelRows& rows) {
        using Lanes = Vector<std::uint32_t, Width>;
        const std::uint32_t mask = plan.transform.input_mask() & 0xffff;
        for_each_part(step, rows, Width, [&](const Arrays& arrays, std::size_t at) PIXLAYOUT_DETAIL_INLINE_LAMBDA {
            Lanes inputs[3][2];
            PIXLAYOUT_DETAIL_UNROLL
            for (std::size_t in = 0; in < 3; ++in) {
                Lanes words;
                load(words, arrays.first[in] + at);
                inputs[in][0] = words & mask;
                inputs[in][1] = words >> 16 & mask;
            }
            for (std::size_t out = 0; out < 3; ++out) {
                if (arrays.written[out]) {
                    Vector<std::int32_t, Width> values[2];
                    apply(values, inputs, plan.transform, out);
                    store(arrays.first[out] + at, Lanes(values[0]) | Lanes(values[1]) << 16);
                }
            }
        });
    }
#endif

private:
    /// One row of the three arrays, and which of them the step writes.
    struct Arrays {
        std::uint8_t* first[3];
        bool written[3] = {};

        PIXLAYOUT_DETAIL_INLINE Arrays(const Step& step, const KernelRows& rows, std::size_t row) {
            for (std::size_t i = 0; i < 3; ++i) {
                first[i] = byte_at(rows.address(step.loads[i].plane, row));
                for (std::size_t k = 0; k < step.store_count; ++k) {
                    written[i] = written[i] || step.stores[k] == step.loads[i];
                }
            }
        }
    };

    /// Calls `work(arrays, at)` for each so many bytes of each row.
    template <class Work>
    PIXLAYOUT_DETAIL_INLINE static void for_each_part(const Step& step, const KernelRows& rows, std::size_t bytes,
                                                      Work work) {
        for (std::size_t row = 0; row < rows.count; ++row) {
            const Arrays arrays(step, rows, row);
            for (std::size_t at = 0, end = rows.blocks * vector_bytes; at != end; at += bytes) {
                work(arrays, at);
            }
        }
    }

    /// Does `ColourTransform::apply` for some 32-bit integers, or for some vectors of them. It multiplies by the two
    /// halves of a weight, so that no product exceeds 32 bits.
    template <class Signed, class Unsigned, std::size_t Count>
    PIXLAYOUT_DETAIL_INLINE static void apply(Signed (&values)[Count], const Unsigned (&inputs)[3][Count],
                                              const ColourTransform& transform, std::size_t out) {
        Unsigned sums[Count] = {};
        PIXLAYOUT_DETAIL_UNROLL
        for (std::size_t in = 0; in < 3; ++in) {
            const std::int64_t weight = transform.weights[out][in];
            const auto size = static_cast<std::uint32_t>(magnitude(weight));
            if (size == 0) {
                continue;
            }
            PIXLAYOUT_DETAIL_UNROLL
            for (std::size_t i = 0; i < Count; ++i) {
                Unsigned product = inputs[in][i] * (size & 0xffff) >> 16;
                if (size > 0xffff) {
                    product += inputs[in][i] * (size >> 16);
                }
                sums[i] = weight < 0 ? sums[i] - product : sums[i] + product;
            }
        }
        const auto offset = static_cast<std::uint32_t>(transform.offsets[out]);
        const auto largest = static_cast<std::int32_t>(low_mask(transform.depths[out]));
        PIXLAYOUT_DETAIL_UNROLL
        for (std::size_t i = 0; i < Count; ++i) {
            values[i] = Signed(sums[i] + offset) >> transform.fraction_bits;
            values[i] = values[i] > 0 ? values[i] : 0;
            values[i] = values[i] < largest ? values[i] : largest;
        }
    }
};

/// Adds a step that computes the outputs from `first` to just before `end`. The arrays have one word for each `across`
/// pixels. Returns false if the plan cannot take it.
constexpr bool plan_matrix(Plan& plan, const Samples (&arrays)[3], std::size_t first, std::size_t end) {
    if (!plan.can_add(MatrixKernel::id, 0)) {
        return false;
    }
    Step& step = plan.add_step(MatrixKernel::id, MatrixKernel::block_pixels * arrays[0].across);
    for (std::size_t i = 0; i < 3; ++i) {
        step.planes.add(arrays[i].plane);
        step.block_bytes[arrays[i].plane] = vector_bytes;
        step.add_load(operand(arrays[i].plane, 0));
        if (i >= first && i < end) {
            step.add_store(operand(arrays[i].plane, 0));
        }
    }
    return true;
}

} // namespace pixlayout::detail
