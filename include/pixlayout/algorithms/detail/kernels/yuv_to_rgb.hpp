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

/// Where a kernel finds its samples. The faster ones come first. In all but the last, the samples are bytes and each
/// two pixels share their chroma.
enum class ChromaLayout : std::uint8_t {
    SemiPlanar, ///< A block has 16 bytes of luma, and 16 of chroma in another plane: NV12.
    Packed,     ///< A block has 32 bytes in one plane: YUYV.
    Planar,     ///< A block has at most 16 bytes for each channel: YUV420, YUV411P, GREY.
    PerPixel,   ///< Each half of a block has at most 16 bytes for each channel: NV24, Y41P, arrays of words.
};

/// A step's loads and tables are for luma, then for the chroma of the pixel's first byte, then for the other chroma.
template <ChromaLayout Layout>
struct YuvToRgbKernel {
    static constexpr KernelId id = kernel_id(Family::YuvToRgb, Layout);
    static constexpr unsigned widths = 16 | 32 | 64;

#if PIXLAYOUT_DETAIL_VECTORS
    template <std::size_t Width>
    PIXLAYOUT_DETAIL_INLINE static void run(const Plan& plan, const Step& step, const KernelRows& rows) {
        Vectors<Width> vectors(plan, step); // GCC keeps a const object in memory, and not in registers
        with_spare_byte(step, [&](SpareByte place) PIXLAYOUT_DETAIL_INLINE_LAMBDA {
            RgbPixels<Width> pixels(step, plan.tables[step.first_table + tables], place);
            for (std::size_t row = 0; row < rows.count; ++row) {
                Cursor from[loads];
                std::uintptr_t ahead[loads];
                PIXLAYOUT_DETAIL_UNROLL
                for (std::size_t i = 0; i < loads; ++i) {
                    from[i] = step.cursor(step.loads[i], rows, row);
                    ahead[i] = rows.count == 1 ? prefetch_distance : rows.two_rows[step.loads[i].plane];
                }
                std::uintptr_t to = rows.address(step.stores[0].plane, row);
                for (std::size_t blocks = rows.blocks; blocks != 0; blocks -= Width / vector_bytes) {
                    PIXLAYOUT_DETAIL_UNROLL
                    for (std::size_t line = 0; line < 4 * Width; line += cache_line) {
                        prefetch_on_x86(to + prefetch_distance + line);
                    }
                    PIXLAYOUT_DETAIL_UNROLL
                    for (std::size_t i = 0; i < loads; i += loads == 6 ? 2 : 1) {
                        prefetch_on_x86(from[i].at + ahead[i]);
                    }
                    Vector<std::uint8_t, Width> colours[3];
                    vectors.convert(colours, from);
                    pixels.write(colours, to);
                }
            }
        });
    }

private:
    static constexpr std::size_t loads = Layout == ChromaLayout::PerPixel ? 6 : Layout == ChromaLayout::Planar ? 3 : 2;
    static constexpr std::size_t tables = Layout == ChromaLayout::PerPixel ? 3 : Layout == ChromaLayout::Packed ? 1 : 4;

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
            read_samples(in, from);
            Words luma[2];
            Words chroma[2];
            Words sums[2][3];
            if constexpr (Layout == ChromaLayout::PerPixel) {
                PIXLAYOUT_DETAIL_UNROLL
                for (std::size_t half = 0; half < 2; ++half) {
                    pick_fractions(luma[half], in[half], indices[0]);
                    pick_fractions(chroma[0], in[2 + half], indices[1]);
                    pick_fractions(chroma[1], in[4 + half], indices[2]);
                    weigh_chroma(sums[half], chroma);
                }
            } else if constexpr (Layout == ChromaLayout::Packed) {
                pick(in[0], indices[0]);
                pick(in[1], indices[0]);
                zip_within_16<std::uint32_t>(in[0], in[1]);
                widen(luma, in[0]);
                widen(chroma, in[1]);
                weigh_chroma(sums[0], chroma);
            } else {
                pick_fractions(luma[0], in[0], indices[0]);
                pick_fractions(luma[1], in[0], indices[1]);
                pick_fractions(chroma[0], in[1], indices[2]);
                pick_fractions(chroma[1], in[loads - 1], indices[3]);
                weigh_chroma(sums[0], chroma);
            }
            multiply_high(luma[0], luma_weight);
            multiply_high(luma[1], luma_weight);
            PIXLAYOUT_DETAIL_UNROLL
            for (std::size_t i = 0; i < 3; ++i) {
                pack<rgb_fraction_bits, true>(colours[i], sums[0][i] + luma[0],
                                              sums[Layout == ChromaLayout::PerPixel ? 1 : 0][i] + luma[1]);
                if constexpr (Layout != ChromaLayout::PerPixel) {
                    pick(colours[i], in_turn);
                }
                if constexpr (loads != 2) {
                    to_stripes(colours[i]);
                }
            }
        }

        PIXLAYOUT_DETAIL_INLINE static void pick_fractions(Words& fractions, const Bytes& bytes, const Bytes& table) {
            Bytes picked = bytes;
            pick(picked, table);
            fractions = Words(picked);
            if constexpr (Layout == ChromaLayout::PerPixel && is_x86) {
                fractions &= 0xfffe; // `ColourTransform::input_mask`; ARM loses this bit in the next line
            }
            to_fractions(fractions);
        }

        /// Two loads are put in stripes at once. With more, that takes fewer instructions for the three colours.
        PIXLAYOUT_DETAIL_INLINE static void read_samples(Bytes (&in)[loads], Cursor (&from)[loads]) {
            PIXLAYOUT_DETAIL_UNROLL
            for (std::size_t i = 0; i < loads; ++i) {
                if constexpr (loads == 2) {
                    std::uintptr_t& at = from[Layout == ChromaLayout::Packed ? 0 : i].at;
                    load(in[i], byte_at(std::exchange(at, at + Width)));
                    to_stripes<std::conditional_t<Layout == ChromaLayout::Packed, std::uint64_t, std::uint32_t>>(in[i]);
                } else {
                    read(in[i], from[i]);
                }
            }
        }

        /// Gives each colour its offset and its share of the chroma.
        PIXLAYOUT_DETAIL_INLINE void weigh_chroma(Words (&sums)[3], const Words (&chroma)[2]) const {
            sums[0] = offsets[0];
            sums[1] = offsets[1];
            sums[2] = offsets[2];
            add_products(sums[0], chroma[0], first_weight);
            add_products<true>(sums[1], chroma[0], green_weights[0]);
            add_products<true>(sums[1], chroma[1], green_weights[1]);
            add_products(sums[2], chroma[1], last_weight);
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

/// The bytes that a block has in a channel's plane.
constexpr std::size_t block_bytes_of(const Samples& samples) {
    return colour_block_pixels / samples.group_pixels * samples.group_bytes;
}

PIXLAYOUT_DETAIL_COLD constexpr bool suits(ChromaLayout layout, const ColourSamples& yuv) {
    const auto& [luma, cb, cr] = yuv;
    const auto all_fit = [&yuv](std::size_t pixels) {
        return fits_one_load(yuv[0], pixels) && fits_one_load(yuv[1], pixels) && fits_one_load(yuv[2], pixels);
    };
    const bool pairs = luma.depth == 8 && cb.depth == 8 && cr.depth == 8 && shared_by_pairs(cb) && shared_by_pairs(cr);
    const bool stripes = pairs && cb.plane == cr.plane && all_fit(4) && luma.first_pixel == 0 && cb.first_pixel == 0;
    switch (layout) {
    case ChromaLayout::SemiPlanar: return stripes && block_bytes_of(luma) == 16 && block_bytes_of(cb) == 16;
    case ChromaLayout::Packed: return stripes && luma.plane == cb.plane && block_bytes_of(luma) == 32;
    case ChromaLayout::Planar: return pairs && all_fit(16);
    case ChromaLayout::PerPixel: return all_fit(8);
    }
    return false;
}

/// Adds a table that picks eight samples to the tops of words: those of every `every`th pixel, from `pixel` on.
PIXLAYOUT_DETAIL_COLD constexpr void add_word_table(Plan& plan, const Samples& samples, std::size_t pixel,
                                                    std::size_t every) {
    Table& table = plan.add_table();
    for (std::size_t i = 0; i < 8; ++i) {
        const std::size_t byte = byte_of(samples, pixel + i * every);
        table.indices[2 * i] = samples.depth == 8 ? no_byte : narrow(byte);
        table.indices[2 * i + 1] = narrow(byte + samples.depth / 8 - 1);
    }
}

/// Adds the loads that cover a block's samples of a channel, in `parts` equal parts.
PIXLAYOUT_DETAIL_COLD constexpr void add_loads(Step& step, const Samples& samples, std::size_t parts) {
    const std::size_t bytes = block_bytes_of(samples);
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
    for (const ChromaLayout layout :
         {ChromaLayout::SemiPlanar, ChromaLayout::Packed, ChromaLayout::Planar, ChromaLayout::PerPixel}) {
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
            // The table sorts eight pixels into four bytes each of even luma, odd luma, and the two chroma channels.
            Table& table = plan.add_table();
            for (std::size_t i = 0; i < 16; ++i) {
                table.indices[i] = narrow(byte_of(i < 8 ? yuv[0] : i < 12 ? first : last, i % 4 * 2 + i / 4 % 2));
            }
        } else {
            const bool pairs = layout != ChromaLayout::PerPixel;
            for (const Samples* samples : {&yuv[0], &first, &last}) {
                add_loads(step, *samples, pairs ? 1 : 2);
                add_word_table(plan, *samples, 0, pairs ? 2 : 1);
                if (pairs && samples == yuv) {
                    add_word_table(plan, *samples, 1, 2);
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
