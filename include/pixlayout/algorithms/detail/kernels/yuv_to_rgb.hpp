// The fused kernels from YUV to 8-bit RGB, and their planner. A kernel picks its samples from where they lie, applies
// the matrix, and writes whole pixels, all in one pass.
//
// It accepts samples that are bytes or whole 16-bit words, if those of eight pixels lie within 16 bytes. It writes the
// pixels that rgb_pixels.hpp describes.
//
// Example: NV12 to ABGR32. A block is 16 pixels. The table - 0 - 2 - 4 ... picks the even pixels' luma into the high
// bytes of eight words, and another table picks the odd pixels'. Two more pick Cb and Cr. The chroma is multiplied
// once, and the products are added to the even and to the odd luma. That gives 16 bytes each of blue, green and red,
// which are interleaved with opaque alpha.
//
// The planner gives up if no `ChromaLayout` suits the samples.
#pragma once

#include <pixlayout/algorithms/detail/kernels/rgb_pixels.hpp>

namespace pixlayout::detail {

/// Where a kernel finds its chroma. The faster ones come first.
enum class ChromaLayout : std::uint8_t {
    Separate, ///< Each two pixels share their chroma, and one load has a block's samples of a channel: NV12, YUV411P.
    Packed,   ///< Each two pixels share their chroma, and one load has all the samples of eight pixels: YUYV.
    PerPixel, ///< Each pixel's chroma is multiplied by itself. One load has eight pixels' samples of a channel: NV24.
};

/// A step's loads and tables are for luma, then for the chroma of the pixel's first byte, then for the other chroma.
template <ChromaLayout Layout>
struct YuvToRgbKernel {
    static constexpr KernelId id = kernel_id(Family::YuvToRgb, Layout);
    static constexpr unsigned widths = 16 | 32 | 64;

#if PIXLAYOUT_DETAIL_VECTORS
    template <std::size_t Width>
    PIXLAYOUT_DETAIL_INLINE static void run(const Plan& plan, const Step& step, const KernelRows& rows) {
        const Vectors<Width> vectors(plan, step);
        with_spare_byte(step, [&](SpareByte place) PIXLAYOUT_DETAIL_INLINE_LAMBDA {
            const RgbPixels<Width> pixels(step, plan.tables[step.first_table + tables], place);
            for (std::size_t row = 0; row < rows.count; ++row) {
                Cursor from[loads];
                PIXLAYOUT_DETAIL_UNROLL
                for (std::size_t i = 0; i < loads; ++i) {
                    from[i] = step.cursor(step.loads[i], rows, row);
                }
                std::uintptr_t to = rows.address(step.stores[0].plane, row);
                for (std::size_t blocks = rows.blocks; blocks != 0; blocks -= Width / vector_bytes) {
                    PIXLAYOUT_DETAIL_UNROLL
                    for (std::size_t line = 0; line < 4 * Width; line += cache_line) {
                        prefetch_on_x86(to + prefetch_distance + line);
                    }
                    Vector<std::uint8_t, Width> colours[3];
                    vectors.convert(colours, from);
                    pixels.write(colours, to);
                }
            }
        });
    }

private:
    static constexpr std::size_t loads = Layout == ChromaLayout::Separate ? 3 : Layout == ChromaLayout::Packed ? 2 : 6;
    static constexpr std::size_t tables = Layout == ChromaLayout::Separate ? 4 : Layout == ChromaLayout::Packed ? 2 : 3;

    /// The constants, and the arithmetic for one vector of each colour. "First" and "last" are bytes of a pixel.
    template <std::size_t Width>
    struct Vectors {
        using Bytes = Vector<std::uint8_t, Width>;
        using Words = Vector<std::uint16_t, Width>;

        PIXLAYOUT_DETAIL_INLINE Vectors(const Plan& plan, const Step& step) {
            const auto& weights = plan.colour.weights;
            const std::size_t first = step.first_colour;
            const std::size_t last = 2 - first;
            const std::size_t first_chroma = first == 0 ? 2 : 1; // Cr for red, and Cb for blue
            const std::size_t last_chroma = 3 - first_chroma;
            set_words(luma_weight, weights[1][0]);
            set_words(first_weight, weights[first][first_chroma]);
            set_words(last_weight, weights[last][last_chroma]);
            set_words(green_weights[0], -weights[1][first_chroma]);
            set_words(green_weights[1], -weights[1][last_chroma]);
            set_words(offsets[0], plan.colour.offsets[first]);
            set_words(offsets[1], plan.colour.offsets[1]);
            set_words(offsets[2], plan.colour.offsets[last]);
            PIXLAYOUT_DETAIL_UNROLL
            for (std::size_t i = 0; i < tables; ++i) {
                load_table(indices[i], plan.tables[step.first_table + i].indices);
            }
            constexpr std::uint8_t evens_and_odds[] = {0, 8, 1, 9, 2, 10, 3, 11, 4, 12, 5, 13, 6, 14, 7, 15};
            load_table(in_turn, evens_and_odds);
        }

        /// A block has two halves of eight pixels. They are the even and the odd ones if those share their chroma.
        PIXLAYOUT_DETAIL_INLINE void convert(Bytes (&colours)[3], Cursor (&from)[loads]) const {
            Bytes in[loads];
            PIXLAYOUT_DETAIL_UNROLL
            for (std::size_t i = 0; i < loads; ++i) {
                read(in[i], from[i]);
            }
            Words sums[2][3];
            if constexpr (Layout == ChromaLayout::Separate) {
                Bytes luma[2] = {in[0], in[0]};
                pick(luma[0], indices[0]);
                pick(luma[1], indices[1]);
                pick(in[1], indices[2]);
                pick(in[2], indices[3]);
                add_up(sums[0], luma[0], in[1], in[2]);
                add_up(sums[1], luma[1], in[1], in[2]);
            } else if constexpr (Layout == ChromaLayout::Packed) {
                Bytes chroma[2] = {in[0], in[1]};
                PIXLAYOUT_DETAIL_UNROLL
                for (std::size_t i = 0; i < 2; ++i) {
                    pick(in[i], indices[0]);
                    pick(chroma[i], indices[1]);
                }
                zip_within_16<std::uint64_t>(in[0], in[1]);
                zip_within_16<std::uint64_t>(chroma[0], chroma[1]);
                add_up(sums[0], in[0], chroma[0], chroma[1]);
                add_up(sums[1], in[1], chroma[0], chroma[1]);
            } else {
                PIXLAYOUT_DETAIL_UNROLL
                for (std::size_t i = 0; i < loads; ++i) {
                    pick(in[i], indices[i / 2]);
                    in[i] = is_x86 ? Bytes(Words(in[i]) & 0xfffe) : in[i]; // ARM loses that bit in `to_fractions`
                }
                add_up(sums[0], in[0], in[2], in[4]);
                add_up(sums[1], in[1], in[3], in[5]);
            }
            PIXLAYOUT_DETAIL_UNROLL
            for (std::size_t i = 0; i < 3; ++i) {
                pack<rgb_fraction_bits, true>(colours[i], sums[0][i], sums[1][i]);
                if constexpr (Layout != ChromaLayout::PerPixel) {
                    pick(colours[i], in_turn);
                }
            }
        }

        /// Applies the matrix to eight pixels in each 16 bytes. If two calls have the same chroma, the compiler
        /// multiplies it only once.
        PIXLAYOUT_DETAIL_INLINE void add_up(Words (&sums)[3], const Bytes& luma, const Bytes& first,
                                            const Bytes& last) const {
            Words in[3] = {Words(luma), Words(first), Words(last)};
            PIXLAYOUT_DETAIL_UNROLL
            for (std::size_t i = 0; i < 3; ++i) {
                to_fractions(in[i]);
                sums[i] = offsets[i];
            }
            add_products(sums[0], in[1], first_weight);
            add_products<true>(sums[1], in[1], green_weights[0]);
            add_products<true>(sums[1], in[2], green_weights[1]);
            add_products(sums[2], in[2], last_weight);
            multiply_high(in[0], luma_weight);
            PIXLAYOUT_DETAIL_UNROLL
            for (Words& sum : sums) {
                sum += in[0];
            }
        }

        Bytes indices[tables];
        Bytes in_turn;
        Words luma_weight;
        Words first_weight;
        Words last_weight;
        Words green_weights[2];
        Words offsets[3];
    };
#endif
};

/// The byte of a row at which a channel's sample for a pixel starts.
constexpr std::size_t byte_of(const Samples& samples, std::size_t pixel) {
    return samples.runs((samples.first_pixel + pixel) / samples.across).high.offset;
}

/// Whether one load has a channel's samples for so many pixels, and the next load finds the next ones in the same
/// bytes.
constexpr bool fits_one_load(const Samples& samples, std::size_t pixels) {
    bool fits = (samples.are_bytes() || samples.entry_bytes == 2) && pixels % samples.group_pixels == 0;
    for (std::size_t pixel = 0; fits && pixel < pixels; ++pixel) {
        fits = byte_of(samples, pixel) + samples.depth / 8 <= vector_bytes;
    }
    return fits;
}

/// Whether pixels 0 and 1 have the same sample, and so on.
constexpr bool shared_by_pairs(const Samples& samples) {
    return samples.plane == constant_plane || (samples.across % 2 == 0 && samples.first_pixel % 2 == 0);
}

constexpr bool suits(ChromaLayout layout, const ColourSamples& yuv) {
    bool all = true;
    for (const Samples& samples : yuv) {
        all = all && fits_one_load(samples, layout == ChromaLayout::Separate ? 16 : 8);
        if (layout != ChromaLayout::PerPixel) {
            all = all && samples.are_bytes() && (&samples == yuv || shared_by_pairs(samples)) &&
                  (layout == ChromaLayout::Separate || samples.plane == yuv[0].plane);
        }
    }
    return all;
}

/// Makes `count` words of a table, from `word` on, pick the samples of every `every`th pixel, from `pixel` on.
PIXLAYOUT_DETAIL_COLD constexpr void pick_words(Table& table, std::size_t word, std::size_t count,
                                                const Samples& samples, std::size_t pixel, std::size_t every) {
    for (std::size_t i = 0; i < count; ++i) {
        const std::size_t byte = byte_of(samples, pixel + i * every);
        table.indices[2 * (word + i)] = samples.depth == 8 ? no_byte : narrow(byte);
        table.indices[2 * (word + i) + 1] = narrow(byte + samples.depth / 8 - 1);
    }
}

/// Adds the loads that cover a block's samples of a channel, in `parts` equal parts.
PIXLAYOUT_DETAIL_COLD constexpr void add_loads(Step& step, const Samples& samples, std::size_t parts) {
    const std::size_t bytes = colour_block_pixels / samples.group_pixels * samples.group_bytes;
    step.block_bytes[samples.plane] = static_cast<std::uint16_t>(bytes);
    step.reach[samples.plane] = larger(step.reach[samples.plane], step.block_bytes[samples.plane]);
    if (samples.plane != constant_plane) {
        step.planes.add(samples.plane);
    }
    for (std::size_t part = 0; part < parts; ++part) {
        step.add_load(operand(samples.plane, part * bytes / parts));
    }
}

/// Adds one step, which writes `spare_value` to the spare bytes unless they are padding. `are_rgb_pixels` must hold for
/// `rgb`. Returns false, and leaves the plan as it was, if no kernel can read `yuv`.
PIXLAYOUT_DETAIL_COLD constexpr bool plan_yuv_to_rgb(Plan& plan, const ColourSamples& yuv, const ColourSamples& rgb,
                                                     std::uint8_t spare_value) {
    for (const ChromaLayout layout : {ChromaLayout::Separate, ChromaLayout::Packed, ChromaLayout::PerPixel}) {
        const KernelId kernel = kernel_id(Family::YuvToRgb, layout);
        if (!suits(layout, yuv) || !plan.can_add(kernel, 5)) {
            continue;
        }
        Step& step = plan.add_step(kernel, colour_block_pixels);
        const bool red_first = byte_of(rgb[0], 0) < byte_of(rgb[2], 0);
        const Samples& first = yuv[red_first ? 2 : 1];
        const Samples& last = yuv[red_first ? 1 : 2];
        if (layout == ChromaLayout::Packed) {
            add_loads(step, yuv[0], 2);
            Table& luma = plan.add_table();
            pick_words(luma, 0, 4, yuv[0], 0, 2);
            pick_words(luma, 4, 4, yuv[0], 1, 2);
            Table& chroma = plan.add_table();
            pick_words(chroma, 0, 4, first, 0, 2);
            pick_words(chroma, 4, 4, last, 0, 2);
        } else {
            const bool pairs = layout == ChromaLayout::Separate;
            for (const Samples* samples : {&yuv[0], &first, &last}) {
                add_loads(step, *samples, pairs ? 1 : 2);
                pick_words(plan.add_table(), 0, 8, *samples, 0, pairs ? 2 : 1);
                if (pairs && samples == yuv) {
                    pick_words(plan.add_table(), 0, 8, *samples, 1, 2);
                }
            }
        }
        add_rgb_pixels(plan, step, rgb, Access::Write);
        step.keeps_other_bits = rgb[0].keeps_other_bits;
        step.spare_value = spare_value;
        return true;
    }
    return false;
}

} // namespace pixlayout::detail
