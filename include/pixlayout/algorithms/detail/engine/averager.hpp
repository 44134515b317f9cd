// Collects rows of lanes, and makes a row of the target of them.
#pragma once

#include <pixlayout/algorithms/detail/engine/passes.hpp>
#include <pixlayout/algorithms/detail/kernels/mean.hpp>

namespace pixlayout::detail {

class Averager {
public:
    Averager(const Job& job, const Plan& plan, const Kit& kit)
        : plan_(plan), pack_(plan.pack, kit), mean_(Compiled<MeanFunction>::at<MeanKernel>(kit.isa, average_plainly)) {
        for (std::size_t i = 0; i < max_planes; ++i) {
            if (has_bit(plan.averaging.planes, i)) {
                Plane& plane = *end_++;
                plane.stream = target_streams + i;
                plane.mean_step = plan.unpack.strides[plane.stream].step / plan.averaging.across;
                plane.target_step = bytes_of(job.to.planes[i], plan.unpack.block_pixels);
                packing_.first[i] = reinterpret_cast<std::uintptr_t>(plane.lanes[0]);
                packing_.first[plane.stream] = reinterpret_cast<std::uintptr_t>(plane.lanes[2]);
            }
        }
    }

    /// As many as the lanes have room for. Packing may go on to the end of one of its own rounds.
    [[nodiscard]] std::size_t most_rounds() const {
        std::size_t most = SIZE_MAX;
        for (const Plane* plane = planes_; plane != end_; ++plane) {
            most = smaller(most, rounds_within(plan_.unpack.strides[plane->stream], row_bytes));
            if (plan_.packs) {
                const std::size_t packed =
                    smaller(rounds_within(plan_.pack.strides[plane->stream - target_streams], 2 * row_bytes),
                            rounds_within(plan_.pack.strides[plane->stream], 2 * row_bytes));
                most = smaller(most, packed * plan_.pack.block_pixels / plan_.unpack.block_pixels);
            }
        }
        return most;
    }

    /// Unpacks one more row. If it is the `last` under a row of the target, writes that.
    void add_row(const Passes& unpack, Rows& rows, bool last) {
        for (Plane* plane = planes_; plane != end_; ++plane) {
            plane->target = byte_at(rows.first[plane->stream]);
            rows.first[plane->stream] = reinterpret_cast<std::uintptr_t>(plane->lanes[stacked_]);
        }
        unpack.run(rows);
        ++stacked_;
        if (!last) {
            return;
        }
        for (Plane* plane = planes_; plane != end_; ++plane) {
            mean_({plane->lanes[0], row_bytes, stacked_, plan_.averaging.across, plan_.averaging.lane_bytes},
                  plan_.packs ? plane->lanes[0] : plane->target, rows.blocks * plane->mean_step);
        }
        stacked_ = 0;
        if (plan_.packs) {
            const std::size_t pixels = rows.blocks * plan_.unpack.block_pixels;
            packing_.blocks =
                static_cast<std::size_t>(round_up(divide_up(pixels, plan_.pack.block_pixels), round_blocks));
            pack_.run(packing_);
            for (const Plane* plane = planes_; plane != end_; ++plane) {
                std::memcpy(plane->target, byte_at(packing_.first[plane->stream]), rows.blocks * plane->target_step);
            }
        }
    }

private:
    static constexpr std::size_t row_bytes = chunk_bytes;

    struct Plane {
        alignas(cache_line) std::uint8_t lanes[Averaging::most_rows][row_bytes]; ///< packing goes from half to half
        std::size_t stream;
        std::size_t mean_step; ///< bytes of a block
        std::size_t target_step;
        std::uint8_t* target;
    };

    Plane planes_[2]; ///< only Cb and Cr are subsampled
    Plane* end_ = planes_;
    const Plan& plan_;
    Passes pack_;
    MeanFunction mean_;
    Rows packing_;
    std::size_t stacked_ = 0;
};

/// Stands in where nothing is averaged.
struct NoAverager {
    NoAverager(const Job& /*job*/, const Plan& /*plan*/, const Kit& /*kit*/) {}
};

} // namespace pixlayout::detail
