// The fused kernels from YUV to 8-bit RGB. A kernel picks its samples from where they lie, applies the matrix, and
// writes whole pixels, all in one pass. yuv_to_rgb_planner.hpp says what they accept, and has an example.
//
// A block is 16 pixels. Its luma is held as two halves of eight words. If each two pixels share their chroma, the
// halves are the even and the odd pixels, so that the chroma is multiplied once for both.
//
// "First" and "last" are a pixel's colours in memory, and the chroma that belongs to each: Cr to red, and Cb to blue.
#pragma once

#include <pixlayout/algorithms/detail/kernels/bit_fields.hpp>
#include <pixlayout/algorithms/detail/kernels/rgb_pixels.hpp>

namespace pixlayout::detail {

/// How a kernel finds a block's samples. The faster ways come first.
enum class YuvSource : std::uint8_t {
    // For bytes, where each two pixels share their chroma:
    SemiPlanar, ///< 16 bytes of luma, and 16 of chroma in another plane: NV12
    Packed,     ///< 32 bytes in one plane: YUYV
    Planar,     ///< at most 16 bytes for each channel: YUV420, YUV411P, GREY
    // For any samples that lie within two bytes:
    Halves,   ///< at most 16 bytes for each channel of eight pixels: NV24, P010, NV15
    Quarters, ///< at most 16 bytes of one plane for four pixels, which may have alpha: AYUV32, Y210
};

#if PIXLAYOUT_DETAIL_VECTORS
/// The matrix from YUV to RGB, in registers.
template <std::size_t Width>
class RgbMatrix {
public:
    using Bytes = Vector<std::uint8_t, Width>;
    using Words = Vector<std::uint16_t, Width>;

    /// `first` is 0 if a pixel starts with red, and 2 if it starts with blue.
    PIXLAYOUT_DETAIL_INLINE RgbMatrix(const ColourTransform& transform, std::size_t first) {
        set_words(luma_weight_, transform.weights[1][0]);
        set_words(offsets_[1], transform.offsets[1]);
        PIXLAYOUT_DETAIL_UNROLL
        for (std::size_t i = 0; i < 2; ++i) {
            const std::size_t colour = i == 0 ? first : 2 - first;
            const std::size_t chroma = colour == 0 ? 2 : 1;
            set_words(own_weights_[i], transform.weights[colour][chroma]);
            set_words(green_weights_[i], -transform.weights[1][chroma]);
            set_words(offsets_[2 * i], transform.offsets[colour]);
        }
    }

    /// Takes the fractions of a block's two halves. `chroma` has the first and the last, for each half or once for
    /// both.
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
            pack<rgb_fraction_bits, true>(colours[i], sums[0][i] + luma[0], sums[Count - 1][i] + luma[1]);
        }
    }

private:
    Words luma_weight_;
    Words own_weights_[2];   ///< of the first and the last chroma, in their own colours
    Words green_weights_[2]; ///< without their signs
    Words offsets_[3];
};
#endif

/// A step's loads and tables are for luma, then for the first chroma, then for the last. Its last table is for the
/// pixels.
template <YuvSource Source>
struct YuvToRgbKernel {
    static constexpr KernelId id = kernel_id(Family::YuvToRgb, Source);
    static constexpr unsigned widths = 16 | 32 | 64;

#if PIXLAYOUT_DETAIL_VECTORS
    template <std::size_t Width>
    PIXLAYOUT_DETAIL_INLINE static void run(const Plan& plan, const Step& step, const KernelRows& rows) {
        Converter<Width> converter(plan, step); // not const, or GCC would keep it in memory
        with_spare_byte(step, [&](SpareByte place) PIXLAYOUT_DETAIL_INLINE_LAMBDA {
            RgbPixels<Width> pixels(step, plan.tables[step.first_table + tables], place);
            for (std::size_t row = 0; row < rows.count; ++row) {
                Cursor from[cursors];
                std::uintptr_t ahead[cursors];
                PIXLAYOUT_DETAIL_UNROLL
                for (std::size_t i = 0; i < cursors; ++i) {
                    from[i] = step.cursor(step.loads[i], rows, row);
                    from[i].advance /= Source == YuvSource::Quarters ? 4 : 1;
                    ahead[i] = rows.count == 1 ? prefetch_distance : rows.two_rows[step.loads[i].plane];
                }
                std::uintptr_t to = rows.address(step.stores[0].plane, row);
                for (std::size_t blocks = rows.blocks; blocks != 0; blocks -= Width / vector_bytes) {
                    prefetch_pixels<Width>(to + prefetch_distance);
                    PIXLAYOUT_DETAIL_UNROLL
                    for (std::size_t i = 0; i < cursors; i += Source == YuvSource::Halves ? 2 : 1) {
                        prefetch_on_x86(from[i].at + ahead[i]);
                    }
                    Vector<std::uint8_t, Width> colours[3];
                    Vector<std::uint8_t, Width> alpha = {};
                    converter.convert(colours, alpha, from);
                    pixels.write(colours, alpha, to);
                }
            }
        });
    }

private:
    // These are indexed by `YuvSource`.
    static constexpr std::size_t cursors_for[] = {2, 1, 3, 6, 1};
    static constexpr std::size_t tables_for[] = {4, 1, 4, 3, 2};
    static constexpr std::size_t cursors = cursors_for[static_cast<std::size_t>(Source)];
    static constexpr std::size_t tables = tables_for[static_cast<std::size_t>(Source)];

    /// Reads the samples for one vector of each colour, and converts them. The results are in stripes.
    template <std::size_t Width>
    class Converter {
    public:
        using Bytes = Vector<std::uint8_t, Width>;
        using Words = Vector<std::uint16_t, Width>;

        PIXLAYOUT_DETAIL_INLINE Converter(const Plan& plan, const Step& step)
            : matrix_(plan.colour, step.first_colour) {
            PIXLAYOUT_DETAIL_UNROLL
            for (std::size_t i = 0; i < tables; ++i) {
                terms_[i].set(plan.tables[step.first_table + i]);
            }
            constexpr std::uint8_t evens_and_odds[] = {0, 8, 1, 9, 2, 10, 3, 11, 4, 12, 5, 13, 6, 14, 7, 15};
            load_table(in_turn_, evens_and_odds);
        }

        /// Sets `alpha` only if the source may have any.
        PIXLAYOUT_DETAIL_INLINE void convert(Bytes (&colours)[3], Bytes& alpha, Cursor (&from)[cursors]) const {
            if constexpr (Source == YuvSource::Quarters) {
                convert_quarters(colours, alpha, from[0]);
            } else if constexpr (Source == YuvSource::Halves) {
                convert_halves(colours, from);
            } else {
                convert_pairs(colours, from);
            }
            if constexpr (Source == YuvSource::Halves || Source == YuvSource::Planar) {
                PIXLAYOUT_DETAIL_UNROLL
                for (Bytes& colour : colours) {
                    to_stripes(colour);
                }
            }
        }

    private:
        PIXLAYOUT_DETAIL_INLINE void convert_pairs(Bytes (&colours)[3], Cursor (&from)[cursors]) const {
            Words luma[2];
            Words chroma[1][2];
            if constexpr (Source == YuvSource::Packed) {
                Bytes in[2];
                PIXLAYOUT_DETAIL_UNROLL
                for (Bytes& bytes : in) {
                    read_in_stripes<std::uint64_t>(bytes, from[0]);
                    pick(bytes, terms_[0].indices);
                }
                zip_within_16<std::uint32_t>(in[0], in[1]);
                widen(luma, in[0]);
                widen(chroma[0], in[1]);
            } else {
                Bytes in[cursors];
                PIXLAYOUT_DETAIL_UNROLL
                for (std::size_t i = 0; i < cursors; ++i) {
                    Source == YuvSource::Planar ? read(in[i], from[i]) : read_in_stripes<std::uint32_t>(in[i], from[i]);
                }
                pick_fractions(luma[0], in[0], terms_[0].indices);
                pick_fractions(luma[1], in[0], terms_[1].indices);
                pick_fractions(chroma[0][0], in[1], terms_[2].indices);
                pick_fractions(chroma[0][1], in[cursors - 1], terms_[3].indices);
            }
            matrix_.apply(colours, luma, chroma);
            PIXLAYOUT_DETAIL_UNROLL
            for (Bytes& colour : colours) {
                pick(colour, in_turn_);
            }
        }

        PIXLAYOUT_DETAIL_INLINE void convert_halves(Bytes (&colours)[3], Cursor (&from)[cursors]) const {
            Words luma[2] = {};
            Words chroma[2][2] = {};
            PIXLAYOUT_DETAIL_UNROLL
            for (std::size_t i = 0; i < cursors; ++i) {
                Bytes bytes;
                read(bytes, from[i]);
                terms_[i / 2].add_to(i < 2 ? luma[i] : chroma[i % 2][i / 2 - 1], bytes, true);
            }
            matrix_.apply(colours, luma, chroma);
        }

        /// From each load, one term takes luma and alpha, and the other takes the two chroma channels.
        PIXLAYOUT_DETAIL_INLINE void convert_quarters(Bytes (&colours)[3], Bytes& alpha, Cursor& from) const {
            Words luma[2] = {};
            Words alphas[2] = {};
            Words chroma[2][2] = {};
            PIXLAYOUT_DETAIL_UNROLL
            for (std::size_t half = 0; half < 2; ++half) {
                PIXLAYOUT_DETAIL_UNROLL
                for (std::size_t i = 0; i < 2; ++i) {
                    Bytes bytes;
                    read(bytes, from);
                    terms_[0].add_to(i == 0 ? luma[half] : alphas[half], bytes, true);
                    terms_[1].add_to(chroma[half][i], bytes, true);
                }
                zip_within_16<std::uint64_t>(luma[half], alphas[half]);
                zip_within_16<std::uint64_t>(chroma[half][0], chroma[half][1]);
            }
            pack<fraction_width - 8, false>(alpha, alphas[0], alphas[1]);
            matrix_.apply(colours, luma, chroma);
        }

        template <class Run>
        PIXLAYOUT_DETAIL_INLINE static void read_in_stripes(Bytes& bytes, Cursor& from) {
            load(bytes, byte_at(std::exchange(from.at, from.at + Width)));
            to_stripes<Run>(bytes);
        }

        /// For samples that are bytes, which need no mask.
        PIXLAYOUT_DETAIL_INLINE static void pick_fractions(Words& fractions, const Bytes& bytes, const Bytes& indices) {
            Bytes picked = bytes;
            pick(picked, indices);
            fractions = Words(picked) >> (16 - fraction_width);
        }

        RgbMatrix<Width> matrix_;
        Term<Width> terms_[tables];
        Bytes in_turn_;
    };
#endif
};

} // namespace pixlayout::detail
