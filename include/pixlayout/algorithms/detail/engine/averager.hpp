// Turns the feeds of averaged planes aside to lanes, and then makes the target's rows of those.
#pragma once

#include <pixlayout/algorithms/detail/engine/feed.hpp>
#include <pixlayout/algorithms/detail/engine/passes.hpp>
#include <pixlayout/algorithms/detail/kernels/mean.hpp>

namespace pixlayout::detail {

class Averager {
public:
    Averager(const Work& work, const Plan& plan)
        : plan_(plan), pack_(plan.pack, work.kit),
          mean_(Compiled<MeanFunction>::at<MeanKernel>(work.kit.isa, average_plainly)) {}

    /// Takes on a feed, whose rows the program then makes from those of `source`.
    void add(Feed& feed, const Feed& source) {
        Plane& plane = *end_++;
        plane.feed = &feed;
        plane.lanes = feed.stride;
        source_ = &source;
        feed.stride.step = feed.stride.reach = bytes_of(*feed.plane.format, plan_.unpack.block_pixels);
        packing_.first[feed.stream - target_streams] = reinterpret_cast<std::uintptr_t>(plane.means);
        packing_.first[feed.stream] = reinterpret_cast<std::uintptr_t>(plane.packed);
    }

    /// As many as there is room to pack. Packing may go on to the end of one of its own rounds.
    [[nodiscard]] std::size_t most_rounds() const {
        std::size_t most = SIZE_MAX;
        for (const Plane* plane = planes_; plan_.packs && plane != end_; ++plane) {
            const std::size_t stream = plane->feed->stream;
            const std::size_t packed = smaller(rounds_within(plan_.pack.strides[stream - target_streams], chunk_bytes),
                                               rounds_within(plan_.pack.strides[stream], chunk_bytes));
            most = smaller(most, packed * plan_.pack.block_pixels / plan_.unpack.block_pixels);
        }
        return most;
    }

    /// The stack's bytes for a row of lanes.
    [[nodiscard]] std::size_t room(std::size_t rounds) const {
        std::size_t bytes = 0;
        for (const Plane* plane = planes_; plane != end_; ++plane) {
            bytes += whole_lines(plane->lanes.span(rounds * round_blocks));
        }
        return bytes;
    }

    /// After the feeds have opened. The lanes have a row for each of the source's.
    void open(std::size_t rounds, std::uint8_t*& stage) {
        for (Plane* plane = planes_; plane != end_; ++plane) {
            const std::size_t stride = whole_lines(plane->lanes.span(rounds * round_blocks));
            plane->rows = {stage, stride, 0, plan_.averaging.across, plan_.averaging.lane_bytes};
            plane->target = plane->feed->rows;
            source_rows_ = source_->rows;
            plane->feed->rows = {{stage, static_cast<std::ptrdiff_t>(stride)}, source_rows_.down, source_rows_.shared};
            stage += source_->patch.count * stride;
        }
    }

    /// Before the feeds close.
    void finish(std::size_t view_rows, std::size_t blocks) {
        if (plan_.packs) {
            const std::size_t pixels = blocks * plan_.unpack.block_pixels;
            packing_.blocks =
                static_cast<std::size_t>(round_up(divide_up(pixels, plan_.pack.block_pixels), round_blocks));
        }
        // Rows of the view, counted from the top of the first row of lanes.
        const std::size_t down = source_rows_.down;
        const std::size_t end = down - source_rows_.shared + view_rows;
        for (std::size_t y = end - view_rows; end_ != planes_ && y != end;) {
            const std::size_t taken = smaller(planes_[0].target.shared, end - y);
            const auto first = static_cast<std::size_t>(divide(y, down));
            y += taken;
            write_row({first, static_cast<std::size_t>(divide(y - 1, down)) + 1}, blocks, taken);
        }
    }

private:
    struct Plane {
        alignas(cache_line) std::uint8_t means[chunk_bytes]; ///< these two only where the means are packed
        alignas(cache_line) std::uint8_t packed[chunk_bytes];
        Feed* feed;
        Stride lanes;
        LaneRows rows;
        ViewRows target;
    };

    void write_row(Interval under, std::size_t blocks, std::size_t view_rows) {
        for (Plane* plane = planes_; plane != end_; ++plane) {
            LaneRows rows = plane->rows;
            rows.first += under.begin * rows.stride;
            rows.rows = under.size();
            mean_(rows, plan_.packs ? plane->means : plane->target.stored.get(),
                  static_cast<std::size_t>(divide(blocks * plane->lanes.step, rows.across)));
        }
        pack_.run(packing_);
        for (Plane* plane = planes_; plane != end_; ++plane) {
            if (plan_.packs) {
                std::memcpy(plane->target.stored.get(), plane->packed, blocks * plane->feed->stride.step);
            }
            plane->target.pass(view_rows);
        }
    }

    Plane planes_[2]; ///< only Cb and Cr are subsampled
    Plane* end_ = planes_;
    const Plan& plan_;
    Passes pack_;
    MeanFunction mean_;
    const Feed* source_ = nullptr;
    ViewRows source_rows_;
    Rows packing_;
};

/// Stands in where nothing is averaged.
struct NoAverager {
    NoAverager(const Work& /*work*/, const Plan& /*plan*/) {}

    static void add(Feed& /*feed*/, const Feed& /*source*/) {}
    static std::size_t most_rounds() { return SIZE_MAX; }
    static std::size_t room(std::size_t /*rounds*/) { return 0; }
    static void open(std::size_t /*rounds*/, std::uint8_t*& /*stage*/) {}
    static void finish(std::size_t /*view_rows*/, std::size_t /*blocks*/) {}
};

} // namespace pixlayout::detail
