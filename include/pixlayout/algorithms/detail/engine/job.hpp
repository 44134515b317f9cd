// Job: some planes of the source and of the target that share channels with each other, and with no other plane.
//
// From NV12 to YUV420 there are two jobs: luma to luma, and the CbCr plane to the Cb and Cr planes. From YUYV to NV12
// there is one, because all the channels come from one plane. A change between YUV and RGB is always one job.
#pragma once

#include <pixlayout/algorithms/detail/plan/moves.hpp>
#include <pixlayout/core/colour_encoding.hpp>

namespace pixlayout::detail {

/// Where the source's samples start, relative to the target's. It is zero unless a view is cropped.
struct Phase {
    /// The position of the span's first pixel within a group of the source. It is 1 for YUYV that is cropped at x = 1,
    /// into a target that is not cropped.
    std::uint64_t column = 0;
    bool rows_differ = false; ///< whether the two views start at different rows within one of the target's samples

    friend constexpr bool operator==(const Phase&, const Phase&) = default;
};

class Job {
public:
    /// The job that writes one of the target's planes, counted from 0.
    PIXLAYOUT_DETAIL_NOINLINE constexpr Job(const Descriptor& source, const Descriptor& target,
                                            std::size_t target_plane)
        : from(source), to(target) {
        writes.add(first_target_plane + target_plane);
        for (std::size_t i = 0; i < to.channel_count; ++i) {
            sources_[i] = &from.components[from.channels[i] == to.channels[i] ? i : from.index_of(to.channels[i])];
        }
        // Take in the other plane of every channel that has only one of its planes in the job, until none is left.
        for (std::size_t i = 0; i < to.channel_count;) {
            const Component& in = source_of(i);
            if (in.depth != 0 && reads.has(in.plane) != makes(i)) {
                reads.add(in.plane);
                writes.add(first_target_plane + to.components[i].plane);
                i = 0;
            } else {
                ++i;
            }
        }
        measure_groups();
    }

    /// The job that changes the colour model. It reads and writes all the planes.
    constexpr Job(const Descriptor& source, const Descriptor& target, const ColourEncoding& colour_encoding)
        : from(source), to(target),
          encoding(&colour_encoding), reads{low_mask(source.plane_count)}, writes{low_mask(target.plane_count)
                                                                                  << first_target_plane} {
        for (std::size_t i = 0; i < to.channel_count; ++i) {
            sources_[i] = to.channels[i] == Channel::A ? &from.component(Channel::A) : &from.components[0];
        }
        measure_groups();
    }

    [[nodiscard]] constexpr PlaneSet planes() const { return reads | writes; }

    [[nodiscard]] constexpr const PlaneDescriptor& plane(std::size_t number) const {
        return is_target(number) ? to.planes[number - first_target_plane] : from.planes[number];
    }

    /// Whether the job writes the target's `i`th channel.
    [[nodiscard]] constexpr bool makes(std::size_t i) const {
        return i < to.channel_count && writes.has(first_target_plane + to.components[i].plane);
    }

    /// The source's component for the target's `i`th channel. Its depth is 0 if the source lacks the channel.
    /// When the colour model changes, the source's first channel stands for all three that a colour is computed from.
    [[nodiscard]] constexpr const Component& source_of(std::size_t i) const { return *sources_[i]; }

    /// Whether there is one plane on each side, and they have every sample in the same bits and no padding.
    [[nodiscard]] constexpr bool same_packing() const {
        if (!reads.has_one() || !writes.has_one()) {
            return false;
        }
        const Packing& packing = plane(reads.first()).packing;
        bool same = packing == plane(writes.first()).packing && packing.filler != Filler::Padding;
        for (std::size_t i = 0; i < from.channel_count; ++i) {
            const Component& in = from.components[i];
            const Component& out = to.component(from.channels[i]);
            if (reads.has(in.plane)) {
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

    /// Where each channel of the job lies in the source and in the target.
    [[nodiscard]] PIXLAYOUT_DETAIL_COLD constexpr ChannelMoves channels(Phase phase) const {
        ChannelMoves list;
        for (std::size_t i = 0; i < to.channel_count; ++i) {
            if (!makes(i)) {
                continue;
            }
            const Component& in = source_of(i);
            const Component& out = to.components[i];
            ChannelMove& channel = list.add();
            channel.to = Samples::packed(first_target_plane + out.plane, to, out);
            channel.repeats_bits = repeats_bits(to.channels[i]);
            if (in.depth == 0) {
                channel.from = Samples::missing(to.channels[i], out.depth);
            } else {
                channel.from = Samples::packed(in.plane, from, in);
                channel.from.first_pixel = narrow(modulo(phase.column, channel.from.group_pixels));
                channel.mean_width = mean_width(in, out, phase);
            }
        }
        return list;
    }

    const Descriptor& from;
    const Descriptor& to;
    const ColourEncoding* encoding = nullptr; ///< null unless the job changes the colour model
    PlaneSet reads = {};
    PlaneSet writes = {};
    std::uint64_t source_group_pixels = 1; ///< the fewest pixels that are whole groups in every plane that it reads
    std::uint64_t target_group_pixels = 1; ///< the fewest pixels that are whole groups in every plane that it writes

private:
    constexpr void measure_groups() {
        for (const std::size_t number : planes()) {
            std::uint64_t& pixels = is_target(number) ? target_group_pixels : source_group_pixels;
            pixels = lcm(pixels, plane(number).packing.pixels);
        }
    }

    /// Returns how many samples of each source row go into one mean: 0 if the channel needs no mean, and 1 if the mean
    /// is only vertical.
    ///
    /// At some phases the target's samples cover different numbers of the source's, such as one and two in turn. The
    /// width is then a multiple of each, and a mean takes every input equally often to fill it.
    static constexpr unsigned mean_width(const Component& in, const Component& out, Phase phase) {
        std::uint64_t width = 1;
        for (std::size_t column = 0; out.across > 1 && column < in.across; ++column) { // then the pattern repeats
            width = lcm(width, samples_under(phase.column + column * out.across, out.across, in.across).size());
        }
        const bool several_rows = out.down > 1 && (in.down % out.down != 0 || phase.rows_differ);
        return width > 1 || several_rows ? static_cast<unsigned>(width) : 0;
    }

    const Component* sources_[max_channels] = {};
};

/// Calls `visit(job)` for each job of a pair of formats. `encoding` is null unless the colour model changes. If it is
/// always null, `Colour` may be false.
template <bool Colour = false, class Visit>
constexpr void for_each_job(const Descriptor& from, const Descriptor& to, Visit visit,
                            [[maybe_unused]] const ColourEncoding* encoding = nullptr) {
    if constexpr (Colour) {
        if (encoding != nullptr) {
            visit(Job(from, to, *encoding));
            return;
        }
    }
    PlaneSet done = {};
    for (std::size_t plane = 0; plane < to.plane_count; ++plane) {
        if (!done.has(first_target_plane + plane)) {
            const Job job(from, to, plane);
            done = done | job.writes;
            visit(job);
        }
    }
}

} // namespace pixlayout::detail
