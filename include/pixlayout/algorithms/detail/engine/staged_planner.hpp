// Plans a job in stages that pass samples on through temporary planes: unpack, average, pack.
//
// That is needed for a mean, which moves cannot express. It also serves where two packings have so long a common period
// that one list of moves would be too long, as with IPU3's groups of 25 pixels.
//
// Example: P010 to YUV411P, whose luma is a job of its own. Unpacking splits the CbCr plane into an array of Cb and one
// of Cr, as 16-bit integers. Two steps average each two neighbours, into two more arrays that have the target's rows.
// Packing drops the two low bits of each mean, and writes the bytes to the target.
//
// A stage is left out where it has nothing to do. From YUV444M to YUV420M, one step averages plane to plane.
#pragma once

#include <pixlayout/algorithms/detail/engine/choose_kernel.hpp>

namespace pixlayout::detail {

template <RequiredKernels R>
class StagedPlanner {
public:
    constexpr StagedPlanner(Plan& plan, const ChannelMoves& channels, MoveList& moves)
        : plan_(plan), channels_(channels), moves_(moves) {}

    /// Adds the steps, and returns false if a stage gives up. With `unpacks_all`, every channel goes through an array.
    /// Otherwise it unpacks only the planes that a mean kernel cannot read directly.
    constexpr bool plan(PlaneSet source_planes, bool unpacks_all) {
        for (const std::size_t plane : source_planes) {
            if ((unpacks_all || !can_stay_packed(plane)) && !unpack(plane, unpacks_all)) {
                return false;
            }
        }
        return average() && pack();
    }

private:
    /// The bytes in an array's entry.
    static constexpr unsigned entry_bytes(unsigned depth) { return std::bit_ceil((depth + 7) / 8); }

    /// Whether a source plane has nothing to average, or has only bytes that a mean kernel can take where they lie.
    [[nodiscard]] constexpr bool can_stay_packed(std::size_t plane) const {
        bool averages_any = false;
        bool averages_all_in_place = true;
        for (const ChannelMove& channel : channels_) {
            if (const Samples& from = channel.from; from.plane == plane) {
                const bool neighbours = from.group_bytes == 1 && from.across * channel.mean_width == channel.to.across;
                averages_any = averages_any || channel.mean_width != 0;
                averages_all_in_place = averages_all_in_place && (channel.mean_width == 1 || neighbours) &&
                                        from.format->whole_bytes(*from.component) && from.first_pixel == 0;
            }
        }
        return !averages_any || averages_all_in_place;
    }

    [[nodiscard]] constexpr bool is_alone_in_its_target_plane(const ChannelMove& channel) const {
        bool alone = true;
        for (const ChannelMove& other : channels_) {
            alone = alone && (&other == &channel || other.to.plane != channel.to.plane);
        }
        return alone;
    }

    /// The other chroma channel, if both come from one plane, are averaged, and go to different bytes of one plane.
    /// They then share an array, so that one step averages both, and the means may need no packing.
    [[nodiscard]] constexpr const ChannelMove* partner(const ChannelMove& channel) const {
        for (const ChannelMove& other : channels_) {
            if (channel.mean_width != 0 && other.mean_width != 0 && other.from.plane == channel.from.plane &&
                entry_bytes(other.from.depth) == entry_bytes(channel.from.depth) &&
                other.to.plane == channel.to.plane && other.to.runs(0).high.offset != channel.to.runs(0).high.offset) {
                return &other;
            }
        }
        return nullptr;
    }

    /// An array in a temporary plane for a channel. It has the target's columns, and the source's rows and depth.
    constexpr Samples add_array(const ChannelMove& channel) {
        const unsigned depth = channel.from.depth;
        const ChannelMove* const other = partner(channel);
        const bool shares_the_last = other != nullptr && other < &channel;
        const std::size_t plane = shares_the_last ? first_temporary_plane + plan_.temporary_count - 1
                                                  : plan_.add_temporary(channel.from.plane);
        Samples array =
            Samples::array(plane, depth, channel.to.across, entry_bytes(depth), larger(channel.mean_width, 1U));
        if (other != nullptr) { // they take turns, in the target's order
            array.offset = other->to.runs(0).high.offset < channel.to.runs(0).high.offset ? array.group_bytes : 0;
            array.group_bytes = narrow(2U * array.group_bytes);
        }
        return array;
    }

    /// Moves each channel of a source plane to an array. A channel that needs nothing more goes straight to the target,
    /// so that the source is read only once.
    constexpr bool unpack(std::size_t plane, bool unpacks_all) {
        ChannelMoves unpacked;
        for (const ChannelMove& channel : channels_) {
            if (channel.from.plane == plane) {
                const bool finished = !unpacks_all && channel.mean_width == 0 && is_alone_in_its_target_plane(channel);
                unpacked.add() = {channel.from, finished ? channel.to : add_array(channel), channel.repeats_bits};
            }
        }
        const ChannelMove* next = unpacked.begin();
        for (ChannelMove& channel : channels_) {
            if (channel.from.plane == plane) {
                channel.from = next++->to;
            }
        }
        return plan_moves<R>(plan_, unpacked, moves_);
    }

    /// Where a channel's means would lie. A vertical mean leaves the columns as they are.
    static constexpr Samples means_of(const ChannelMove& channel) {
        const Samples& from = channel.from;
        if (channel.mean_width <= 1) {
            return from;
        }
        Samples means = Samples::array(0, from.depth, channel.to.across, entry_bytes(from.depth));
        means.group_bytes = narrow(1U * from.group_bytes * channel.to.across / from.group_pixels / channel.mean_width);
        means.offset = narrow(from.offset / channel.mean_width);
        return means;
    }

    /// Whether a channel's means lie in their plane exactly as its samples do in the target's.
    static constexpr bool means_have_the_targets_packing(const ChannelMove& channel) {
        const Samples means = means_of(channel);
        const Samples& to = channel.to;
        const bool only_whole_samples = to.depth % 8 == 0 && to.runs(0).low.bits == 0 &&
                                        to.format->planes[to.component->plane].packing.filler == Filler::Absent;
        const bool one_sample_per_group =
            to.group_pixels == to.across && means.group_pixels == to.across && means.across == to.across;
        return only_whole_samples && one_sample_per_group && means.depth == to.depth &&
               means.group_bytes == to.group_bytes && means.runs(0).high.offset == to.runs(0).high.offset;
    }

    /// Whether the means are all that the target still lacks, and each step can write a whole plane of it.
    [[nodiscard]] constexpr bool means_need_no_packing() const {
        bool possible = true;
        for (const ChannelMove& channel : channels_) {
            const bool finished = channel.from.plane == channel.to.plane;
            possible = possible && (finished || (channel.mean_width != 0 && means_have_the_targets_packing(channel)));
            for (const ChannelMove& other : channels_) {
                possible = possible && (other.to.plane == channel.to.plane) == (other.from.plane == channel.from.plane);
            }
        }
        return possible;
    }

    constexpr bool average() {
        if constexpr (R.kernels.has(Family::Mean)) {
            const bool into_target = means_need_no_packing();
            std::size_t input = plane_numbers;
            std::size_t output = 0;
            for (ChannelMove& channel : channels_) {
                if (channel.mean_width == 0) {
                    continue;
                }
                Samples means = means_of(channel);
                const bool shares_a_step = channel.from.plane == input; // Cb and Cr may lie in one plane
                input = channel.from.plane;
                output = shares_a_step ? output
                         : into_target ? channel.to.plane
                                       : plan_.add_temporary(channel.to.plane);
                means.plane = narrow(output);
                if (!shares_a_step && !plan_mean(plan_, channel.from, means)) {
                    return false;
                }
                channel.from = means;
                channel.mean_width = 0;
            }
        }
        return !channels_.need_a_mean();
    }

    /// Moves every channel that is not yet in the target.
    constexpr bool pack() {
        ChannelMoves rest;
        for (const ChannelMove& channel : channels_) {
            if (channel.from.plane != channel.to.plane) {
                rest.add() = channel;
            }
        }
        return rest.begin() == rest.end() || plan_moves<R>(plan_, rest, moves_);
    }

    Plan& plan_;
    ChannelMoves channels_; ///< Each `from` says where its channel is after the steps so far.
    MoveList& moves_;
};

} // namespace pixlayout::detail
