// A recipe: where each bit of the target comes from. Changes of depth, repeated chroma, missing channels and kept
// padding all come down to that. Only a mean does not, and it lies between two recipes.
#pragma once

#include <pixlayout/algorithms/detail/engine/job.hpp>
#include <pixlayout/algorithms/detail/kernels/program.hpp>

namespace pixlayout::detail {

/// A run of bits. Positions count from the start of a unit in each row.
struct Move {
    std::uint16_t from;
    std::uint16_t to;
    std::uint8_t bits;
    std::uint8_t from_stream;
    std::uint8_t to_stream;
};

/// The moves of a unit: the fewest pixels after which they repeat. Bits that no move writes become zero.
struct Recipe {
    static constexpr std::size_t most_moves = 512;
    static constexpr std::size_t most_unit_bytes = 256;

    std::size_t unit_pixels = 1;
    std::size_t steps[stream_count] = {}; ///< bytes of a unit
    std::size_t reads[stream_count] = {}; ///< bytes from the start of a unit to the last that a move takes
    bool whole_bytes = true;
    bool complete = true; ///< false if it outgrew those limits
    std::size_t move_count = 0;
    Move moves[most_moves]; ///< filled as far as the count says

    PIXLAYOUT_DETAIL_NOINLINE constexpr void add_bits(std::size_t stream, std::size_t from, std::size_t plane,
                                                      std::size_t to, unsigned bits) {
        complete = complete && move_count < most_moves && larger(from, to) + bits <= 8 * most_unit_bytes;
        if (complete) {
            moves[move_count++] = {static_cast<std::uint16_t>(from), static_cast<std::uint16_t>(to),
                                   static_cast<std::uint8_t>(bits), static_cast<std::uint8_t>(stream),
                                   static_cast<std::uint8_t>(target_streams + plane)};
            reads[stream] = larger(reads[stream], (from + bits + 7) / 8);
            whole_bytes = whole_bytes && (from | to | bits) % 8 == 0;
        }
    }

    /// From the top bit down, until the target is full or, unless it repeats, the source is spent.
    PIXLAYOUT_DETAIL_NOINLINE constexpr void add_sample(std::size_t stream, const SampleRuns& from, std::size_t plane,
                                                        const SampleRuns& to, bool repeat) {
        // The run that holds the bit `done` below the top, from there down.
        const auto rest = [](const SampleRuns& runs, unsigned done) {
            return done < runs.high.bits ? BitRun{runs.high.offset, runs.high.bit, runs.high.bits - done}
                                         : BitRun{runs.low.offset, runs.low.bit, runs.high.bits + runs.low.bits - done};
        };
        const unsigned depth = from.high.bits + from.low.bits;
        for (unsigned done = 0, taken = 0; done < to.high.bits + to.low.bits && taken < depth;) {
            const BitRun source = rest(from, taken);
            const BitRun target = rest(to, done);
            const unsigned bits = smaller(source.bits, target.bits);
            add_bits(stream, 8 * source.offset + source.bit + source.bits - bits, plane,
                     8 * target.offset + target.bit + target.bits - bits, bits);
            done += bits;
            taken = repeat && taken + bits == depth ? 0 : taken + bits;
        }
    }
};

constexpr std::size_t bytes_of(const PlaneDescriptor& plane, std::uint64_t pixels) {
    return static_cast<std::size_t>(divide(pixels, plane.packing.pixels) * plane.packing.bytes);
}

/// How many of a plane's samples come before a column of one of its channels, in the order of memory.
constexpr std::size_t samples_before(const Descriptor& described, const Component& component, std::size_t column) {
    const unsigned position = described.slots[component.first_slot + column % component.samples].high;
    std::size_t before = 0;
    for (std::size_t i = 0; i < described.channel_count; ++i) {
        const Component& other = described.components[i];
        for (std::size_t slot = 0; other.plane == component.plane && slot < other.samples; ++slot) {
            before += column / component.samples + (described.slots[other.first_slot + slot].high < position ? 1 : 0);
        }
    }
    return before;
}

constexpr std::size_t samples_in(const Descriptor& described, std::size_t plane, std::size_t pixels) {
    std::size_t samples = 0;
    for (std::size_t i = 0; i < described.channel_count; ++i) {
        samples += described.components[i].plane == plane ? pixels / described.components[i].across : 0;
    }
    return samples;
}

/// Copies the padding of a plane onto itself.
constexpr void keep_padding(Recipe& recipe, const Descriptor& described, std::size_t plane) {
    const GroupBytes mask = sample_mask(described, plane);
    for (std::size_t byte = 0; byte < recipe.steps[target_streams + plane]; ++byte) {
        for (unsigned rest = 0xffU ^ mask.bytes[byte % described.planes[plane].packing.bytes]; rest != 0;) {
            const auto bit = static_cast<unsigned>(std::countr_zero(rest));
            const auto bits = static_cast<unsigned>(std::countr_one(rest >> bit));
            recipe.add_bits(target_streams + plane, 8 * byte + bit, plane, 8 * byte + bit, bits);
            rest &= ~low_mask(bit + bits);
        }
    }
}

/// Whole groups on both sides. A plane with padding fills its pieces, so that none reaches the next block's padding.
constexpr std::uint64_t unit_pixels(const Job& job) {
    std::uint64_t pixels = job.group_pixels;
    for (std::size_t i = 0; i < max_planes; ++i) {
        pixels = has_bit(job.reads, i) ? lcm(pixels, job.from.planes[i].packing.pixels) : pixels;
        if (const Packing& packing = job.to.planes[i].packing;
            has_bit(job.writes, i) && packing.filler == Filler::Padding) {
            pixels = lcm(pixels, window_bytes / gcd(window_bytes, packing.bytes) * packing.pixels);
        }
    }
    return pixels;
}

/// From the source to the target, or to the lanes of the planes that are averaged.
template <bool Averages, bool Pads>
constexpr void write_recipe(Recipe& recipe, const Job& job, Phase phase, const Averaging& averaging) {
    recipe.unit_pixels = static_cast<std::size_t>(smaller<std::uint64_t>(unit_pixels(job), UINT16_MAX));
    for (std::size_t i = 0; i < max_planes; ++i) {
        if (has_bit(job.reads, i)) {
            recipe.steps[i] = bytes_of(job.from.planes[i], recipe.unit_pixels);
        }
        if (Averages && has_bit(averaging.planes, i)) {
            recipe.steps[target_streams + i] =
                samples_in(job.to, i, recipe.unit_pixels) * averaging.across * averaging.lane_bytes;
        } else if (has_bit(job.writes, i)) {
            recipe.steps[target_streams + i] = bytes_of(job.to.planes[i], recipe.unit_pixels);
            if (Pads && job.to.planes[i].packing.filler == Filler::Padding) {
                keep_padding(recipe, job.to, i);
            }
        }
    }
    for (std::size_t i = 0; i < max_channels; ++i) {
        const Component& in = job.source_of(i);
        const Component& out = job.to.components[i];
        const unsigned depth = Averaging::lane_depth(job, i);
        const std::size_t stream = in.depth != 0 ? in.plane : constant_stream;
        const SampleRuns constant{{job.to.channels[i] == Channel::A ? opaque_at : neutral_at, 0, depth}, {}};
        const std::uint64_t first = modulo(phase.column, job.from.planes[in.plane].packing.pixels);
        for (std::size_t column = 0; job.makes(i) && recipe.complete && column * out.across < recipe.unit_pixels;
             ++column) {
            const Interval under = samples_under(first + column * out.across, out.across, in.across);
            const auto source = [&](std::size_t k) { return in.depth != 0 ? runs_of(job.from, in, k) : constant; };
            if (!Averages || !has_bit(averaging.planes, out.plane)) {
                recipe.add_sample(stream, source(under.begin), out.plane, runs_of(job.to, out, column),
                                  repeats_bits(job.to.channels[i]));
                continue;
            }
            const std::size_t lane = samples_before(job.to, out, column) * averaging.across;
            for (std::size_t k = 0; k < averaging.across; ++k) {
                recipe.add_sample(stream, source(under.begin + k % under.size()), out.plane,
                                  {{(lane + k) * averaging.lane_bytes, 0, depth}, {}}, false);
            }
        }
    }
}

/// From the means, a lane for each sample, to the target. Returns whether that changes anything.
constexpr bool write_packing_recipe(Recipe& recipe, const Job& job, const Averaging& averaging) {
    recipe.unit_pixels = static_cast<std::size_t>(job.group_pixels);
    bool changes = averaging.lane_bytes != 1;
    for (std::size_t i = 0; i < job.to.channel_count; ++i) {
        const Component& out = job.to.components[i];
        if (!has_bit(averaging.planes, out.plane)) {
            continue;
        }
        const unsigned depth = Averaging::lane_depth(job, i);
        recipe.steps[out.plane] = samples_in(job.to, out.plane, recipe.unit_pixels) * averaging.lane_bytes;
        recipe.steps[target_streams + out.plane] = bytes_of(job.to.planes[out.plane], recipe.unit_pixels);
        for (std::size_t column = 0; column * out.across < recipe.unit_pixels; ++column) {
            const SampleRuns runs = runs_of(job.to, out, column);
            recipe.add_sample(out.plane, {{samples_before(job.to, out, column) * averaging.lane_bytes, 0, depth}, {}},
                              out.plane, runs, repeats_bits(job.to.channels[i]));
            changes = changes || depth != 8 || out.depth != 8 || runs.low.bits != 0;
        }
        changes = changes || recipe.steps[out.plane] != recipe.steps[target_streams + out.plane];
    }
    return changes;
}

} // namespace pixlayout::detail
