// Which planes go together, and what the rules of convert ask of them. It follows from the two descriptors alone.
#pragma once

#include <pixlayout/algorithms/detail/byte_rows.hpp>

namespace pixlayout::detail {

constexpr bool has_bit(unsigned set, std::size_t index) {
    return (set >> index & 1U) != 0;
}

/// The samples, each `size` pixels long, that lie under some pixels.
PIXLAYOUT_DETAIL_NOINLINE constexpr Interval samples_under(std::uint64_t first_pixel, std::uint64_t pixels,
                                                           unsigned size) {
    return {static_cast<std::size_t>(divide(first_pixel, size)),
            static_cast<std::size_t>(divide(first_pixel + pixels - 1, size) + 1)};
}

/// Planes of the source and of the target that share channels, and no others do.
struct Job {
    /// The job that a plane of the target belongs to.
    PIXLAYOUT_DETAIL_NOINLINE constexpr Job(const Descriptor& source, const Descriptor& target, std::size_t plane)
        : from(source), to(target), writes(1U << plane) {
        for (std::size_t i = 0; i < max_channels; ++i) {
            sources_[i] = &from.component(to.channels[i]);
        }
        for (unsigned before = 0; before != reads + writes;) {
            before = reads + writes;
            for (std::size_t i = 0; i < to.channel_count; ++i) {
                const Component& in = source_of(i);
                if (in.depth != 0 && (has_bit(reads, in.plane) || has_bit(writes, to.components[i].plane))) {
                    reads |= 1U << in.plane;
                    writes |= 1U << to.components[i].plane;
                }
            }
        }
        for (std::size_t i = 0; i < max_planes; ++i) {
            group_pixels = has_bit(writes, i) ? lcm(group_pixels, to.planes[i].packing.pixels) : group_pixels;
        }
    }

    /// For the target's `i`th channel. It has no depth if the source lacks the channel.
    [[nodiscard]] constexpr const Component& source_of(std::size_t i) const { return *sources_[i]; }

    [[nodiscard]] constexpr bool makes(std::size_t i) const {
        return i < to.channel_count && has_bit(writes, to.components[i].plane);
    }

    [[nodiscard]] constexpr std::size_t first_read() const { return static_cast<std::size_t>(std::countr_zero(reads)); }
    [[nodiscard]] constexpr std::size_t first_written() const {
        return static_cast<std::size_t>(std::countr_zero(writes));
    }

    [[nodiscard]] constexpr bool one_plane_a_side() const {
        return std::has_single_bit(reads) && std::has_single_bit(writes);
    }

    /// One plane on each side, and each sample in the same bits of both.
    [[nodiscard]] constexpr bool same_packing() const {
        if (!one_plane_a_side()) {
            return false;
        }
        const Packing& packing = from.planes[first_read()].packing;
        bool same = packing == to.planes[first_written()].packing && packing.filler != Filler::Padding;
        for (std::size_t i = 0; i < from.channel_count; ++i) {
            const Component& in = from.components[i];
            const Component& out = to.component(from.channels[i]);
            if (has_bit(reads, in.plane)) {
                same = same && in.depth == out.depth && in.across == out.across && in.down == out.down;
                for (std::size_t slot = 0; same && slot < in.samples; ++slot) {
                    same = from.slots[in.first_slot + slot] == to.slots[out.first_slot + slot];
                }
            }
        }
        for (std::size_t i = 0; i < to.channel_count; ++i) {
            same = same && (!makes(i) || source_of(i).depth != 0);
        }
        return same;
    }

    const Descriptor& from;
    const Descriptor& to;
    unsigned reads = 0;             ///< a bit for each plane of the source
    unsigned writes;                ///< and of the target
    std::uint64_t group_pixels = 1; ///< the fewest that are whole groups in all of those

private:
    const Component* sources_[max_channels] = {};
};

/// Where a job's first whole group lies in the source.
struct Phase {
    std::uint64_t column = 0;  ///< a pixel of the source's frame
    std::uint64_t row_lag = 0; ///< the source's rows less the target's, plus a multiple of every subsampling
};

/// Where a target's sample is the mean of several, its plane goes through lanes: the plane's samples in the order of
/// memory, each as the `across` source samples of a row that lie under it, at their own depth.
struct Averaging {
    unsigned planes = 0; ///< a bit for each
    std::size_t across = 1;
    std::size_t lane_bytes = 1;
    bool possible = true;

    constexpr Averaging() = default;

    constexpr Averaging(const Job& job, Phase phase) {
        for (std::size_t i = 0; i < max_channels; ++i) {
            const Component& in = job.source_of(i);
            const Component& out = job.to.components[i];
            if (!job.makes(i) || in.depth == 0) {
                continue;
            }
            std::size_t most = 1;
            for (std::size_t column = 0; column < in.across; ++column) { // then the pattern repeats
                most = static_cast<std::size_t>(
                    lcm(most, samples_under(phase.column + column * out.across, out.across, in.across).size()));
            }
            if (most > 1 || in.down % out.down != 0 || phase.row_lag % out.down != 0) {
                planes |= 1U << out.plane;
                across = most;
                possible =
                    possible && most_rows % out.down == 0 && job.to.planes[out.plane].packing.filler != Filler::Padding;
            }
        }
        for (std::size_t i = 0; i < job.to.channel_count; ++i) {
            if (has_bit(planes, job.to.components[i].plane)) {
                lane_bytes = larger<std::size_t>(lane_bytes, (lane_depth(job, i) + 7) / 8);
            }
        }
        possible = possible && lane_bytes <= 2;
    }

    /// Missing chroma is neutral at 8 bits, and missing alpha opaque at the target's depth.
    static constexpr unsigned lane_depth(const Job& job, std::size_t i) {
        const unsigned depth = job.source_of(i).depth;
        return depth != 0 ? depth : job.to.channels[i] == Channel::A ? job.to.components[i].depth : 8;
    }

    /// Every batch of rows is a multiple of this, so that none ends within a sample of the target.
    static constexpr std::size_t most_rows = 4;
};

/// Whether a channel widens by repeating its bits, so that white stays white.
constexpr bool repeats_bits(Channel channel) {
    return channel == Channel::R || channel == Channel::G || channel == Channel::B || channel == Channel::A;
}

} // namespace pixlayout::detail
