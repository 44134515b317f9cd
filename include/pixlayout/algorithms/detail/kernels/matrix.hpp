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
#include <pixlayout/algorithms/detail/simd/fractions.hpp>

namespace pixlayout::detail {

struct MatrixKernel {
    static constexpr KernelId id = kernel_id(Family::Matrix);
    static constexpr unsigned widths = colour_widths;
    static constexpr std::size_t block_pixels = vector_bytes / 2;

    static void run_portable(const Plan& plan, const Step& step, const KernelRows& rows) {
        const ColourTransform transform = plan.colour;
        for (std::size_t row = 0; row < rows.count; ++row) {
            const Arrays arrays(step, rows, row);
            for (std::size_t at = 0; at < rows.blocks * vector_bytes; at += 2) {
                std::uint32_t inputs[3];
                for (std::size_t i = 0; i < 3; ++i) {
                    inputs[i] = arrays.first[i][at] + 256U * arrays.first[i][at + 1];
                }
                for (std::size_t i = 0; i < 3; ++i) {
                    if (arrays.written[i]) {
                        const std::uint32_t value = transform.apply(i, inputs);
                        arrays.first[i][at] = narrow(value);
                        arrays.first[i][at + 1] = narrow(value >> 8);
                    }
                }
            }
        }
    }

#if PIXLAYOUT_DETAIL_VECTORS
    /// It sums the even and the odd words in separate vectors of 32-bit lanes.
    template <std::size_t Width>
    PIXLAYOUT_DETAIL_INLINE static void run(const Plan& plan, const Step& step, const KernelRows& rows) {
        using Words = Vector<std::uint16_t, Width>;
        using Lanes = Vector<std::uint32_t, Width>;
        using Signed = Vector<std::int32_t, Width>;
        const ColourTransform& transform = plan.colour;
        const auto mask = static_cast<std::uint16_t>(transform.input_mask());
        const int fraction_bits = transform.fraction_bits;
        for (std::size_t row = 0; row < rows.count; ++row) {
            const Arrays arrays(step, rows, row);
            for (std::size_t at = 0; at != rows.blocks * vector_bytes; at += Width) {
                Lanes inputs[3][2];
                PIXLAYOUT_DETAIL_UNROLL
                for (std::size_t in = 0; in < 3; ++in) {
                    Words words;
                    load(words, arrays.first[in] + at);
                    words &= mask;
                    inputs[in][0] = Lanes(words) & 0xffff;
                    inputs[in][1] = Lanes(words) >> 16;
                }
                for (std::size_t out = 0; out < 3; ++out) {
                    if (!arrays.written[out]) {
                        continue;
                    }
                    const Signed largest = Signed{} + static_cast<std::int32_t>(low_mask(transform.depths[out]));
                    Signed halves[2];
                    PIXLAYOUT_DETAIL_UNROLL
                    for (std::size_t half = 0; half < 2; ++half) {
                        Lanes sum = Lanes{} + static_cast<std::uint32_t>(transform.offsets[out]);
                        PIXLAYOUT_DETAIL_UNROLL
                        for (std::size_t in = 0; in < 3; ++in) {
                            add_product(sum, inputs[in][half], transform.weights[out][in]);
                        }
                        halves[half] = Signed(sum) >> fraction_bits;
                        halves[half] = halves[half] > 0 ? halves[half] : Signed{};
                        halves[half] = halves[half] < largest ? halves[half] : largest;
                    }
                    store(arrays.first[out] + at, Lanes(halves[0]) | Lanes(halves[1]) << 16);
                }
            }
        }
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

    /// Adds `ColourTransform::product`. It multiplies by the two halves of the weight, so that nothing exceeds 32 bits.
    template <class Lanes>
    PIXLAYOUT_DETAIL_INLINE static void add_product(Lanes& sum, const Lanes& input, std::int64_t weight) {
        if (weight != 0) {
            const auto size = static_cast<std::uint32_t>(magnitude(weight));
            const Lanes product = input * (size >> 16) + (input * (size & 0xffff) >> 16);
            sum = weight < 0 ? sum - product : sum + product;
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
