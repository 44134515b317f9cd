// Samples: where one channel lies in the rows of a plane.
#pragma once

#include <pixlayout/algorithms/detail/byte_rows.hpp>
#include <pixlayout/algorithms/detail/plan/planes.hpp>

namespace pixlayout::detail {

/// Where one channel's samples lie in the rows of a plane. The plane has a format's packing, or is an array of
/// little-endian integers, or is the constant plane.
struct Samples {
    // In a format's packing:
    const Descriptor* format = nullptr;
    const Component* component = nullptr;
    bool keeps_other_bits = false; ///< whether bits of no channel stay as they are, rather than become zero

    // In an array:
    std::uint8_t entry_bytes = 0;
    std::uint8_t entries =
        1; ///< for each sample. An array that is about to be averaged has one for each input of a mean.
    std::uint8_t offset = 0; ///< bytes before the first entry. Two channels may take turns in one array.

    // In both:
    std::uint8_t plane = 0;
    std::uint8_t depth = 0;
    std::uint8_t across = 1; ///< pixels that share a sample
    std::uint8_t group_pixels = 1;
    std::uint8_t group_bytes = 0;
    std::uint8_t first_pixel = 0; ///< the pixel of the first group at which the work starts

    static constexpr Samples packed(std::size_t number, const Descriptor& described, const Component& of) {
        const Packing& packing = described.planes[of.plane].packing;
        return {.format = &described,
                .component = &of,
                .keeps_other_bits = packing.filler == Filler::Padding,
                .plane = narrow(number),
                .depth = of.depth,
                .across = of.across,
                .group_pixels = packing.pixels,
                .group_bytes = packing.bytes};
    }

    static constexpr Samples array(std::size_t number, unsigned bits, unsigned pixels, unsigned bytes,
                                   unsigned count = 1) {
        return {.entry_bytes = narrow(bytes),
                .entries = narrow(count),
                .plane = narrow(number),
                .depth = narrow(bits),
                .across = narrow(pixels),
                .group_pixels = narrow(pixels),
                .group_bytes = narrow(count * bytes)};
    }

    /// The value of a channel that the source lacks: opaque alpha of the target's depth, or neutral chroma.
    static constexpr Samples missing(Channel channel, unsigned target_depth) {
        Samples constant = array(constant_plane, channel == Channel::A ? target_depth : 8, 1, 0);
        constant.offset = channel == Channel::A ? opaque_offset : neutral_offset;
        return constant;
    }

    /// Whether each sample is one whole byte.
    [[nodiscard]] constexpr bool are_bytes() const {
        bool whole = depth == 8;
        for (std::size_t column = 0; whole && column * across < group_pixels; ++column) {
            const BitRun run = runs(column).high;
            whole = run.bit == 0 && run.bits == 8;
        }
        return whole;
    }

    /// The bits of a row's `column`th sample. In an array, that may have several entries.
    [[nodiscard]] constexpr SampleRuns runs(std::size_t column, std::size_t entry = 0) const {
        return format != nullptr ? runs_of(*format, *component, column)
                                 : SampleRuns{{offset + column * group_bytes + entry * entry_bytes, 0, depth}, {}};
    }
};

/// Whether a channel gains depth by repeating its bits, so that white stays white. The others are shifted left.
constexpr bool repeats_bits(Channel channel) {
    return channel == Channel::R || channel == Channel::G || channel == Channel::B || channel == Channel::A;
}

} // namespace pixlayout::detail
