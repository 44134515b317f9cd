// Plans a job that goes between YUV and RGB, in three stages: unpack, apply the matrix, pack.
//
// With vector instructions, a fused kernel applies the matrix from any YUV to RGB of up to 8 bits, and from such RGB to
// 8-bit 4:2:0, 4:2:2 or grey. It reads and writes the common packings itself, so the other two stages are often left
// out. From NV12 to RGB24 there is one step. From Y10P to RGB565, the samples are first unpacked to an array, and the
// kernel writes 32-bit pixels to a temporary plane, from which they are packed.
//
// Otherwise every channel is unpacked, and the general kernel applies the matrix. For subsampled chroma, red, green and
// blue are averaged first. Unless a fused kernel writes alpha, the last stage moves it from the source to the target.
#pragma once

#include <pixlayout/algorithms/detail/engine/choose_kernel.hpp>
#include <pixlayout/algorithms/detail/engine/job.hpp>

namespace pixlayout::detail {

template <RequiredKernels R>
class ColourPlanner {
public:
    constexpr ColourPlanner(Plan& plan, const Job& job, Phase phase, MoveList& moves)
        : plan_(plan), job_(job), phase_(phase), moves_(moves) {}

    /// Adds the steps. Returns false if a stage gives up, or if a sample has more than 16 bits.
    constexpr bool plan() {
        make_colour_transform(plan_.transform, job_.from, job_.to, *job_.encoding);
        if (plan_.isa != Isa::Portable && plan_.transform.fits_words()) {
            start();
            if ((plan_.transform.to_rgb ? add_fused_to_rgb() : add_fused_to_yuv()) && pack()) {
                return true;
            }
        }
        start();
        return plan_.transform.input_bits == 16 && add_general_steps() && pack();
    }

private:
    /// Where a channel lies in the source. If the source lacks it, it is a constant.
    [[nodiscard]] constexpr Samples in_source(Channel channel) const {
        const Component& component = job_.from.component(channel);
        if (component.depth == 0) {
            return Samples::missing(channel, job_.to.component(channel).depth);
        }
        Samples samples = Samples::packed(component.plane, job_.from, component);
        samples.first_pixel = narrow(modulo(phase_.column, samples.group_pixels));
        return samples;
    }

    /// Where a channel lies in the target. If the target lacks it, its depth is 0.
    [[nodiscard]] constexpr Samples in_target(Channel channel) const {
        const Component& component = job_.to.component(channel);
        return Samples::packed(first_target_plane + component.plane, job_.to, component);
    }

    constexpr void start() {
        plan_.remove_steps();
        for (std::size_t i = 0; i < 3; ++i) {
            inputs_[i] = in_source(plan_.transform.input(i));
            outputs_[i] = in_target(plan_.transform.output(i));
        }
    }

    /// A temporary plane with a row for each row of pixels.
    constexpr std::size_t add_temporary() { return plan_.add_temporary(job_.from.components[0].plane); }

    /// Three channels of bytes that take turns in a new temporary plane, as in RGBX32.
    constexpr void add_pixels(ColourSamples& rgb) {
        const std::size_t plane = add_temporary();
        for (std::size_t i = 0; i < 3; ++i) {
            rgb[i] = Samples::array(plane, 8, 1, 1);
            rgb[i].group_bytes = 4;
            rgb[i].offset = narrow(i);
        }
    }

    /// Moves the inputs to `places`, unless they are already there. Each plane of YUV is read by itself, because the
    /// planes may have different rows. RGB is read all at once, so that its planes can share a place.
    constexpr bool unpack_to(const ColourSamples& places) {
        for (const std::size_t plane : job_.reads | PlaneSet{1U << constant_plane}) {
            ChannelMoves channels;
            for (std::size_t i = 0; i < 3; ++i) {
                if ((inputs_[i].plane == plane || !plan_.transform.to_rgb) && inputs_[i].plane != places[i].plane) {
                    channels.add() = {inputs_[i], places[i]};
                    inputs_[i] = places[i];
                }
            }
            if (channels.begin() != channels.end() && !plan_moves<R>(plan_, channels, moves_)) {
                return false;
            }
        }
        return true;
    }

    constexpr bool add_fused_to_rgb() {
        if constexpr (R.kernels.has(Family::YuvToRgb)) {
            const Samples alpha = in_source(Channel::A);
            const Samples place = in_target(Channel::A);
            wrote_alpha_ = are_rgb_pixels(outputs_) && place.are_bytes() && place.plane == outputs_[0].plane &&
                           (alpha.plane == constant_plane || can_move_alpha(inputs_, alpha));
            if (!are_rgb_pixels(outputs_) || (place.depth != 0 && !wrote_alpha_)) {
                add_pixels(outputs_);
            }
            const Samples* const written = wrote_alpha_ ? &alpha : nullptr;
            return plan_yuv_to_rgb(plan_, inputs_, outputs_, written) ||
                   (unpack_yuv() && plan_yuv_to_rgb(plan_, inputs_, outputs_, written));
        }
        return false;
    }

    /// Unpacks each channel to an array of bytes or of words.
    constexpr bool unpack_yuv() {
        ColourSamples arrays;
        for (std::size_t i = 0; i < 3; ++i) {
            const Samples& from = inputs_[i];
            const unsigned bytes = from.depth > 8 ? 2 : 1;
            arrays[i] = from.plane == constant_plane ? from
                                                     : Samples::array(plan_.add_temporary(from.plane), 8 * bytes,
                                                                      shared_by_pairs(from) ? 2 : 1, bytes);
        }
        return unpack_to(arrays);
    }

    constexpr bool add_fused_to_yuv() {
        if constexpr (R.kernels.has(Family::RgbToYuv)) {
            const Component& chroma = job_.to.component(Channel::Cb);
            const bool deep = inputs_[0].depth > 8 || inputs_[1].depth > 8 || inputs_[2].depth > 8;
            if (deep || (chroma.depth != 0 && (chroma.across != 2 || chroma.down > 2))) {
                return false;
            }
            if (!are_rgb_pixels(inputs_)) {
                ColourSamples pixels;
                add_pixels(pixels);
                if (!unpack_to(pixels)) {
                    return false;
                }
            }
            if (!fills_its_plane(outputs_[0])) {
                outputs_[0] = Samples::array(add_temporary(), 8, 1, 1);
            }
            if (chroma.depth != 0 && !is_planar_or_semi_planar(outputs_[1], outputs_[2])) {
                outputs_[1] = Samples::array(plan_.add_temporary(outputs_[1].plane), 8, 2, 1);
                outputs_[1].group_bytes = 2;
                outputs_[2] = outputs_[1];
                outputs_[2].offset = 1;
            }
            return plan_rgb_to_yuv(plan_, inputs_, outputs_, chroma.depth == 0 ? 0 : chroma.down);
        }
        return false;
    }

    /// The general way. Each output replaces an input, so that the temporary planes are enough.
    constexpr bool add_general_steps() {
        wrote_alpha_ = false;
        if constexpr (R.kernels.has(Family::Matrix)) {
            ColourSamples arrays;
            for (Samples& array : arrays) {
                array = Samples::array(add_temporary(), 16, 1, 2);
            }
            const Component& chroma = job_.to.component(Channel::Cb);
            if (chroma.across * chroma.down == 1) {
                return unpack_to(arrays) && add_matrix_step(arrays, 0, 3);
            }
            ColourSamples means;
            return unpack_to(arrays) && average(means, chroma) && add_matrix_step(means, 1, 3) &&
                   add_matrix_step(arrays, 0, 1);
        }
        return false;
    }

    /// Averages red, green and blue over the pixels of each chroma sample.
    constexpr bool average(ColourSamples& means, const Component& chroma) {
        bool planned = true;
        for (std::size_t i = 0; i < 3; ++i) {
            means[i] = Samples::array(plan_.add_temporary(first_target_plane + chroma.plane), 16, chroma.across, 2);
            planned = planned && plan_mean(plan_, inputs_[i], means[i]);
        }
        return planned;
    }

    constexpr bool add_matrix_step(const ColourSamples& arrays, std::size_t first, std::size_t end) {
        while (end != first && plan_.transform.depths[end - 1] == 0) { // grey has no chroma
            --end;
        }
        for (std::size_t i = first; i < end; ++i) {
            outputs_[i] = arrays[i];
            outputs_[i].depth = plan_.transform.depths[i];
        }
        return first == end || plan_matrix(plan_, arrays, first, end);
    }

    /// Moves the outputs that are not yet in the target, and alpha. Each plane of the target is written once.
    constexpr bool pack() {
        for (const std::size_t plane : job_.writes) {
            ChannelMoves channels;
            for (std::size_t i = 0; i < 4; ++i) {
                const Channel channel = i < 3 ? plan_.transform.output(i) : Channel::A;
                const Samples to = in_target(channel);
                if (to.depth != 0 && to.plane == plane && (i < 3 ? outputs_[i].plane != plane : !wrote_alpha_)) {
                    channels.add() = {i < 3 ? outputs_[i] : in_source(channel), to, repeats_bits(channel)};
                }
            }
            if (channels.begin() != channels.end() && !plan_moves<R>(plan_, channels, moves_)) {
                return false;
            }
        }
        return true;
    }

    Plan& plan_;
    const Job& job_;
    Phase phase_;
    MoveList& moves_;
    ColourSamples inputs_;  ///< where the matrix finds them, after the steps so far
    ColourSamples outputs_; ///< where the matrix puts them
    bool wrote_alpha_ = false;
};

} // namespace pixlayout::detail
