// The fused kernels from 8-bit RGB to 8-bit 4:2:0, 4:2:2 and grey, and their planner. A kernel reads each pixel once,
// and writes its luma and its share of the chroma.
//
// It accepts the pixels that rgb_pixels.hpp describes. It writes a plane of luma, and either two planes of chroma or
// one in which Cb and Cr take turns.
//
// Example: ABGR32 to NV12. A block is 16 pixels in each of two rows. Each row gives 16 bytes of blue, of green and of
// red, from which its luma is computed. Each colour is then averaged over squares of four pixels, and the eight means
// give eight samples of Cb and of Cr.
//
// For a single row at the edge of a crop, `KernelRows::below` is 0. The kernel then averages that row with itself.
#pragma once

#include <pixlayout/algorithms/detail/kernels/rgb_pixels.hpp>

namespace pixlayout::detail {

/// `ChromaRows` are the rows of pixels that share a row of chroma: 1 or 2, or 0 if there is no chroma. A step stores
/// luma, then Cb and Cr. Its tables are that of its `RgbPixels`, and one that puts the chroma in order.
template <std::size_t ChromaRows>
struct RgbToYuvKernel {
    static constexpr KernelId id = kernel_id(Family::RgbToYuv, ChromaRows);
    static constexpr unsigned widths = colour_widths;

#if PIXLAYOUT_DETAIL_VECTORS
    template <std::size_t Width>
    PIXLAYOUT_DETAIL_INLINE static void run(const Plan& plan, const Step& step, const KernelRows& rows) {
        Vectors<Width> vectors(plan, step); // not const, or GCC would keep it in memory
        const std::size_t input = step.loads[0].plane;
        const std::size_t luma = step.stores[0].plane;
        with_spare_byte(step, [&](SpareByte place) PIXLAYOUT_DETAIL_INLINE_LAMBDA {
            RgbPixels<Width> pixels(step, plan.tables[step.first_table], place);
            for (std::size_t row = 0; row < rows.count; ++row) {
                std::uintptr_t from[pixel_rows] = {rows.address(input, row)};
                std::uintptr_t to[pixel_rows] = {rows.address(luma, row)};
                if constexpr (ChromaRows == 2) {
                    from[1] = from[0] + rows.below[input];
                    to[1] = to[0] + rows.below[luma];
                }
                const std::uintptr_t cb = ChromaRows != 0 ? rows.address(step.stores[1].plane, row) : 0;
                const std::uintptr_t cr = ChromaRows != 0 ? rows.address(step.stores[2].plane, row) : 0;
                // It prefetches the same columns of its next row.
                const std::uintptr_t ahead = rows.address(input, row + 1) - from[0];
                for (std::size_t x = 0, end = rows.blocks * colour_block_pixels; x != end; x += Width) {
                    Vector<std::uint8_t, Width> colours[pixel_rows][3];
                    PIXLAYOUT_DETAIL_UNROLL
                    for (std::size_t i = 0; i < pixel_rows; ++i) {
                        prefetch_bytes(from[i] + ahead, 4 * Width);
                        pixels.read(colours[i], from[i]);
                        vectors.write_luma(to[i] + x, colours[i]);
                    }
                    if constexpr (ChromaRows != 0) {
                        vectors.write_chroma(cb, cr, x, colours[0], colours[pixel_rows - 1]);
                    }
                }
            }
        });
    }

private:
    static constexpr std::size_t pixel_rows = ChromaRows == 2 ? 2 : 1;

    /// The constants, and the arithmetic for one vector of each colour. The channels are in `ColourOrder`.
    template <std::size_t Width>
    struct Vectors {
        using Bytes = Vector<std::uint8_t, Width>;
        using Words = Vector<std::uint16_t, Width>;

        PIXLAYOUT_DETAIL_INLINE Vectors(const Plan& plan, const Step& step)
            : one_plane(step.stores[1].plane == step.stores[2].plane) {
            const ColourOrder order(step.red_first);
            PIXLAYOUT_DETAIL_UNROLL
            for (std::size_t out = 0; out < 3; ++out) {
                set_words(offsets[out], plan.transform.offsets[order.yuv[out]]);
                PIXLAYOUT_DETAIL_UNROLL
                for (std::size_t in = 0; in < 3; ++in) {
                    set_words(weights[out][in], static_cast<std::int64_t>(
                                                    magnitude(plan.transform.weights[order.yuv[out]][order.rgb[in]])));
                }
            }
            load_table(chroma_order, plan.tables[step.first_table + 1].indices);
        }

        PIXLAYOUT_DETAIL_INLINE void write_luma(std::uintptr_t to, const Bytes (&colours)[3]) const {
            Words sums[2] = {offsets[0], offsets[0]};
            PIXLAYOUT_DETAIL_UNROLL
            for (std::size_t i = 0; i < 3; ++i) {
                Words words[2];
                widen(words, colours[i]);
                add_products(sums[0], words[0], weights[0][i]);
                add_products(sums[1], words[1], weights[0][i]);
            }
            Bytes luma;
            shift_to_bytes<yuv_fraction_bits, false>(luma, sums[0], sums[1]);
            from_stripes(luma);
            store(byte_at(to), luma);
        }

        /// `cb` and `cr` are where their rows start, and `x` counts pixels.
        PIXLAYOUT_DETAIL_INLINE void write_chroma(std::uintptr_t cb, std::uintptr_t cr, std::size_t x,
                                                  const Bytes (&upper)[3], const Bytes (&lower)[3]) const {
            Words means[3];
            PIXLAYOUT_DETAIL_UNROLL
            for (std::size_t i = 0; i < 3; ++i) {
                mean_of_four(means[i], upper[i], lower[i]);
            }
            Words sums[2] = {offsets[1], offsets[2]};
            PIXLAYOUT_DETAIL_UNROLL
            for (std::size_t i = 0; i < 2; ++i) { // each chroma adds its own colour, and subtracts the other two
                add_products(sums[i], means[2 * i], weights[1 + i][2 * i]);
                add_products<true>(sums[i], means[1], weights[1 + i][1]);
                add_products<true>(sums[i], means[2 - 2 * i], weights[1 + i][2 - 2 * i]);
                from_stripes(sums[i]);
            }
            Bytes chroma;
            shift_to_bytes<yuv_fraction_bits, false>(chroma, sums[0], sums[1]);
            pick(chroma, chroma_order);
            if (one_plane) {
                store(byte_at(cb + x), chroma);
                return;
            }
            transpose<std::uint64_t, 2>(chroma);
            using Part = std::conditional_t<Width == 16, std::uint64_t, Vector<std::uint8_t, Width / 2>>;
            Part parts[2];
            std::memcpy(parts, &chroma, Width);
            store(byte_at(cb + x / 2), parts[0]);
            store(byte_at(cr + x / 2), parts[1]);
        }

        Words weights[3][3]; ///< without their signs
        Words offsets[3];
        Bytes chroma_order;
        bool one_plane;
    };
#endif
};

/// Whether a channel is the only one in a plane of bytes.
constexpr bool fills_its_plane(const Samples& samples) {
    return samples.are_bytes() && samples.group_bytes == 1;
}

/// Whether the kernels can write this chroma.
constexpr bool is_planar_or_semi_planar(const Samples& cb, const Samples& cr) {
    const bool take_turns = cb.plane == cr.plane && cb.are_bytes() && cr.are_bytes() && cb.group_bytes == 2;
    return take_turns || (fills_its_plane(cb) && fills_its_plane(cr));
}

/// Adds one step. `are_rgb_pixels` must hold for `rgb`, and `fills_its_plane` for the luma. Unless `chroma_rows` is 0,
/// `is_planar_or_semi_planar` must hold too, and each two pixels must share their chroma. Returns false if there is no
/// kernel.
PIXLAYOUT_DETAIL_COLD constexpr bool plan_rgb_to_yuv(Plan& plan, const ColourSamples& rgb, const ColourSamples& yuv,
                                                     std::size_t chroma_rows) {
    const KernelId kernel = kernel_id(Family::RgbToYuv, chroma_rows);
    if (!plan.can_add(kernel, 2)) {
        return false;
    }
    Step& step = plan.add_step(kernel, colour_block_pixels);
    step.averages_rows = chroma_rows == 2;
    add_rgb_pixels(plan, step, rgb, Access::Read);
    for (std::size_t i = 0; i < (chroma_rows == 0 ? 1 : 3); ++i) {
        add_block_plane(step, yuv[i]);
        step.add_store(operand(yuv[i].plane, 0), 0);
    }
    // The kernel has eight bytes of its first chroma, and then eight of the other. This table puts them in their
    // places.
    Table& table = plan.add_table();
    const bool one_plane = yuv[1].plane == yuv[2].plane;
    for (std::size_t i = 1; chroma_rows != 0 && i < 3; ++i) {
        const std::size_t first = i == ColourOrder(step.red_first).yuv[1] ? 0 : 8;
        for (std::size_t sample = 0; sample < 8; ++sample) {
            table.indices[one_plane ? yuv[i].runs(sample).high.offset : 8 * (i - 1) + sample] = narrow(first + sample);
        }
    }
    return true;
}

} // namespace pixlayout::detail
