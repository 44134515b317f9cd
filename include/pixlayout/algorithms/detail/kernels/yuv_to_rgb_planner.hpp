// The planner for the fused kernels from YUV to 8-bit RGB.
//
// It accepts samples that each lie within two bytes, in any of the ways that `YuvSource` lists. It writes the pixels
// that rgb_pixels.hpp describes.
//
// Example: NV12 to ABGR32. The table - 0 - 2 - 4 ... picks the even pixels' luma into the high bytes of eight words,
// and another table picks the odd pixels'. Two more pick Cb and Cr. The matrix makes 16 bytes each of blue, green and
// red, and the kernel interleaves those with opaque alpha.
//
// It gives up on samples that are stored in two parts, as in MIPI CSI-2, and on groups whose pixels do not divide 8,
// such as IPU3's. It also gives up if a crop pushes a sample past the end of its load.
#pragma once

#include <pixlayout/algorithms/detail/kernels/yuv_to_rgb.hpp>

namespace pixlayout::detail {

/// The bits of a channel's sample for a pixel.
constexpr SampleRuns runs_for(const Samples& samples, std::size_t pixel) {
    return samples.runs((samples.first_pixel + pixel) / samples.across);
}

/// Whether one load has a channel's samples for so many pixels, each within two bytes, and whether the next load finds
/// the next samples in the same places.
PIXLAYOUT_DETAIL_COLD constexpr bool fits_one_load(const Samples& samples, std::size_t pixels) {
    bool fits = pixels % samples.group_pixels == 0;
    for (std::size_t pixel = 0; fits && pixel < pixels; ++pixel) {
        const auto [run, second_part] = runs_for(samples, pixel);
        fits = second_part.bits == 0 && run.bit + run.bits <= 16 &&
               8 * run.offset + run.bit + run.bits <= 8 * vector_bytes;
    }
    return fits;
}

/// Whether pixels 0 and 1 have the same sample, and so on.
constexpr bool shared_by_pairs(const Samples& samples) {
    return samples.plane == constant_plane || (samples.across % 2 == 0 && samples.first_pixel % 2 == 0);
}

PIXLAYOUT_DETAIL_COLD constexpr bool suits(YuvSource source, const ColourSamples& yuv) {
    const auto& [luma, cb, cr] = yuv;
    const auto all_fit = [&yuv](std::size_t pixels) {
        return fits_one_load(yuv[0], pixels) && fits_one_load(yuv[1], pixels) && fits_one_load(yuv[2], pixels);
    };
    const bool pairs =
        luma.are_bytes() && cb.are_bytes() && cr.are_bytes() && shared_by_pairs(cb) && shared_by_pairs(cr);
    // Stripes move four pixels at a time, so those must have bytes of their own.
    const bool stripes = pairs && all_fit(4) && luma.first_pixel == 0 && cb.first_pixel == 0 && cr.first_pixel == 0;
    const bool luma_plane = stripes && block_bytes_of(luma) == 16;
    switch (source) {
    case YuvSource::SemiPlanar: return luma_plane && cb.plane == cr.plane && block_bytes_of(cb) == 16;
    case YuvSource::Packed:
        return stripes && luma.plane == cb.plane && luma.plane == cr.plane && block_bytes_of(luma) == 32;
    case YuvSource::Planar: return luma_plane && block_bytes_of(cb) <= 8 && block_bytes_of(cr) <= 8;
    case YuvSource::EightPerLoad: return all_fit(8);
    case YuvSource::FourPerLoad: return luma.plane == cb.plane && luma.plane == cr.plane && all_fit(4);
    }
    return false;
}

/// Lets a word of a table take a pixel's sample, left-aligned.
PIXLAYOUT_DETAIL_COLD constexpr void take_sample(Table& table, std::size_t word, const Samples& samples,
                                                 std::size_t pixel) {
    const BitRun run = runs_for(samples, pixel).high;
    const bool one_byte = run.bit + run.bits <= 8;
    const auto top = static_cast<int>(run.bit + run.bits + (one_byte ? 8 : 0));
    table.indices[2 * word] = one_byte ? no_byte : narrow(run.offset);
    table.indices[2 * word + 1] = narrow(run.offset + (one_byte ? 0 : 1));
    table.shifts[word] = shift_code(aligned_bits - top);
    table.masks[word] = static_cast<std::uint16_t>(
        (low_mask(run.bits) << (16 - run.bits) & ColourTransform::high_15_bits) >> (16 - aligned_bits));
}

/// Adds a load that starts `offset` bytes into a block.
PIXLAYOUT_DETAIL_COLD constexpr void add_block_load(Step& step, const Samples& samples, std::size_t offset,
                                                    std::size_t bytes = vector_bytes) {
    add_block_plane(step, samples);
    step.add_load(operand(samples.plane, offset), bytes);
}

/// Adds a step's loads and tables, for channels in the order of luma, the first chroma and the last.
PIXLAYOUT_DETAIL_COLD constexpr void add_yuv_loads(Plan& plan, Step& step, YuvSource source,
                                                   const Samples* const (&channels)[3], const Samples* alpha) {
    const std::size_t bytes = block_bytes_of(*channels[0]);
    if (source == YuvSource::Packed) {
        add_block_load(step, *channels[0], 0, bytes);
        Table& table = plan.add_table();
        for (std::size_t i = 0; i < vector_bytes; ++i) {
            table.indices[i] = narrow(runs_for(*channels[i < 8 ? 0 : i / 4 - 1], i % 4 * 2 + i / 4 % 2).high.offset);
        }
    } else if (source == YuvSource::FourPerLoad) {
        add_block_load(step, *channels[0], 0, bytes / 4 * 3 + vector_bytes);
        Table& luma = plan.add_table();
        Table& chroma = plan.add_table();
        for (std::size_t pixel = 0; pixel < 4; ++pixel) {
            take_sample(luma, pixel, *channels[0], pixel);
            take_sample(chroma, pixel, *channels[1], pixel);
            take_sample(chroma, 4 + pixel, *channels[2], pixel);
            if (alpha != nullptr) {
                take_sample(luma, 4 + pixel, *alpha, pixel);
            }
        }
    } else {
        const bool eights = source == YuvSource::EightPerLoad;
        for (const Samples* samples : channels) {
            // AVX2 loads 16 bytes for two blocks of planar chroma.
            const bool short_load = source == YuvSource::Planar && samples != channels[0];
            add_block_load(step, *samples, 0, vector_bytes - (short_load ? block_bytes_of(*samples) : 0));
            if (eights) {
                add_block_load(step, *samples, block_bytes_of(*samples) / 2);
            }
            // With pairs, luma has one table for the even pixels and one for the odd.
            for (std::size_t start = 0; start < (!eights && samples == channels[0] ? 2 : 1); ++start) {
                Table& table = plan.add_table();
                for (std::size_t word = 0; word < 8; ++word) {
                    take_sample(table, word, *samples, eights ? word : 2 * word + start);
                }
            }
        }
    }
}

/// Whether the kernel can also move the source's alpha.
constexpr bool can_move_alpha(const ColourSamples& yuv, const Samples& alpha) {
    return suits(YuvSource::FourPerLoad, yuv) && alpha.plane == yuv[0].plane && alpha.depth == 8 &&
           fits_one_load(alpha, 4);
}

/// Adds one step. `are_rgb_pixels` must hold for `rgb`. If their spare byte is alpha, `alpha` says where that comes
/// from: the constant plane, or a place for which `can_move_alpha` holds. Otherwise it is null. Returns false, and
/// leaves the plan as it was, if no kernel can read `yuv`.
PIXLAYOUT_DETAIL_COLD constexpr bool plan_yuv_to_rgb(Plan& plan, const ColourSamples& yuv, const ColourSamples& rgb,
                                                     const Samples* alpha) {
    using enum YuvSource;
    const bool moves_alpha = alpha != nullptr && alpha->plane != constant_plane;
    for (const YuvSource source : {SemiPlanar, Packed, Planar, EightPerLoad, FourPerLoad}) {
        const KernelId kernel = kernel_id(Family::YuvToRgb, source);
        if ((source == FourPerLoad || !moves_alpha) && suits(source, yuv) &&
            plan.can_add(kernel, operands_for(source).tables + 1)) {
            Step& step = plan.add_step(kernel, colour_block_pixels);
            const ColourOrder order(starts_with_red(rgb));
            add_yuv_loads(plan, step, source, {&yuv[0], &yuv[order.yuv[1]], &yuv[order.yuv[2]]},
                          moves_alpha ? alpha : nullptr);
            add_rgb_pixels(plan, step, rgb, Access::Write);
            step.keeps_other_bits = rgb[0].keeps_other_bits;
            step.writes_opaque_alpha = alpha != nullptr && !moves_alpha;
            return true;
        }
    }
    return false;
}

} // namespace pixlayout::detail
