// The fused kernels from YUV to 8-bit RGB. A kernel reads its samples from where they lie, applies the matrix, and
// writes whole pixels, all in one pass. yuv_to_rgb_planner.hpp says what they accept, and has an example.
// yuv_reader.hpp says how a block's samples are held.
#pragma once

#include <pixlayout/algorithms/detail/kernels/yuv_reader.hpp>

namespace pixlayout::detail {

#if PIXLAYOUT_DETAIL_VECTORS
/// The matrix from YUV to RGB, in registers.
template <std::size_t Width>
class RgbMatrix {
public:
    using Bytes = Vector<std::uint8_t, Width>;
    using Words = Vector<std::uint16_t, Width>;

    PIXLAYOUT_DETAIL_INLINE RgbMatrix(const ColourTransform& transform, const ColourOrder& order) {
        set_words(luma_weight_, transform.weights[1][0]); // the same for all three colours
        set_words(offsets_[1], transform.offsets[1]);
        PIXLAYOUT_DETAIL_UNROLL
        for (std::size_t i = 0; i < 2; ++i) {
            const std::size_t colour = order.rgb[2 * i];
            const std::size_t chroma = order.yuv[1 + i];
            set_words(own_weights_[i], transform.weights[colour][chroma]);
            set_words(green_weights_[i], -transform.weights[1][chroma]);
            set_words(offsets_[2 * i], transform.offsets[colour]);
        }
    }

    /// Takes the left-aligned samples of a block's two halves. `chroma` has the first and the last, for each half or
    /// once for both.
    template <std::size_t Count>
    PIXLAYOUT_DETAIL_INLINE void apply(Bytes (&colours)[3], Words (&luma)[2], const Words (&chroma)[Count][2]) const {
        Words sums[Count][3];
        PIXLAYOUT_DETAIL_UNROLL
        for (std::size_t half = 0; half < Count; ++half) {
            sums[half][1] = offsets_[1];
            PIXLAYOUT_DETAIL_UNROLL
            for (std::size_t i = 0; i < 2; ++i) {
                sums[half][2 * i] = offsets_[2 * i];
                add_products(sums[half][2 * i], chroma[half][i], own_weights_[i]);
                add_products<true>(sums[half][1], chroma[half][i], green_weights_[i]);
            }
        }
        multiply_high(luma[0], luma_weight_);
        multiply_high(luma[1], luma_weight_);
        PIXLAYOUT_DETAIL_UNROLL
        for (std::size_t i = 0; i < 3; ++i) {
            shift_to_bytes<rgb_fraction_bits, true>(colours[i], sums[0][i] + luma[0], sums[Count - 1][i] + luma[1]);
        }
    }

private:
    Words luma_weight_;
    Words own_weights_[2];   ///< of the first and the last chroma, in their own colours
    Words green_weights_[2]; ///< without their signs
    Words offsets_[3];
};
#endif

/// A step has the tables of its `YuvReader`, and then that of its `RgbPixels`.
template <YuvSource Source>
struct YuvToRgbKernel {
    static constexpr KernelId id = kernel_id(Family::YuvToRgb, Source);
    static constexpr unsigned widths = colour_widths;

#if PIXLAYOUT_DETAIL_VECTORS
    template <std::size_t Width>
    PIXLAYOUT_DETAIL_INLINE static void run(const Plan& plan, const Step& step, const KernelRows& rows) {
        using Reader = YuvReader<Source, Width>;
        using Bytes = Vector<std::uint8_t, Width>;
        // These objects are not const, because GCC would then keep them in memory.
        Reader reader(plan, step);
        RgbMatrix<Width> matrix(plan.transform, ColourOrder(step.red_first));
        Bytes in_turn;
        load_table(in_turn, evens_and_odds);
        with_spare_byte(step, [&](SpareByte place) PIXLAYOUT_DETAIL_INLINE_LAMBDA {
            RgbPixels<Width> writer(step, plan.tables[step.first_table + Reader::tables], place);
            for (std::size_t row = 0; row < rows.count; ++row) {
                reader.start_row(step, rows, row);
                std::uintptr_t to = rows.address(step.stores[0].plane, row);
                for (std::size_t blocks = rows.blocks; blocks != 0; blocks -= Width / vector_bytes) {
                    // Twice the usual distance was measured to be faster for frames that are not in the cache.
                    prefetch_bytes(to + 2 * prefetch_distance, 4 * Width);
                    typename Reader::Pixels pixels;
                    reader.read_next(pixels);
                    Bytes colours[3];
                    matrix.apply(colours, pixels.luma, pixels.chroma);
                    PIXLAYOUT_DETAIL_UNROLL
                    for (Bytes& colour : colours) {
                        if constexpr (Reader::shares_chroma) {
                            pick(colour, in_turn);
                        } else if constexpr (Source == YuvSource::EightPerLoad) {
                            to_stripes(colour);
                        }
                    }
                    writer.write(colours, pixels.alpha, to);
                }
            }
        });
    }

private:
    /// Takes the bytes of eight even and eight odd pixels in turn.
    static constexpr std::uint8_t evens_and_odds[vector_bytes] = {0, 8, 1, 9, 2, 10, 3, 11, 4, 12, 5, 13, 6, 14, 7, 15};
#endif
};

} // namespace pixlayout::detail
