// Runs a job's programs over its rows, a patch of rows and rounds at a time. Kernels work in the views' memory where
// they can. Tiles, and the ends of rows, which a kernel would reach past, go through the stack.
#pragma once

#include <pixlayout/algorithms/detail/engine/averager.hpp>
#include <pixlayout/algorithms/detail/engine/port.hpp>

namespace pixlayout::detail {

/// A port at work.
struct Feed : Port {
    std::size_t stream = 0;
    Stride stride;
    PlanePart patch;
    StraightRows staged; ///< null if the kernels work in the plane itself
    RowCursor<std::uint8_t> rows;
    std::size_t shared = 0; ///< how many rows of the view, from this one on, have the same stored row

    /// The stack's bytes for a row of so many rounds: whole groups, and whole cache lines.
    [[nodiscard]] std::size_t room(std::size_t rounds) const {
        return (stride.span(rounds * round_blocks) + plane.format->packing.bytes + cache_line - 2) / cache_line *
               cache_line;
    }

    /// Takes its room from `stage` if it is tiled, or if the kernels would reach past its bytes.
    void open(Interval view_rows, std::size_t first_pixel, std::size_t rounds, std::uint8_t*& stage) {
        const PlaneDescriptor& format = *plane.format;
        const std::size_t first = bytes_of(format, first_pixel);
        const std::size_t span = stride.span(rounds * round_blocks);
        // What reaches past the last block is no sample of the target.
        const std::uint64_t taken =
            is_target(stream) ? rounds * round_blocks * stride.step : round_up(span, format.packing.bytes);
        patch = part(view_rows, {first, first + static_cast<std::size_t>(taken)});
        shared = static_cast<std::size_t>(format.down - modulo(std::uint64_t{window.y} + view_rows.begin, format.down));
        if (!plane.tiled() && first + span <= bytes.size()) {
            staged = {};
            rows = cursor(patch);
            return;
        }
        staged = {stage, static_cast<std::ptrdiff_t>(room(rounds))};
        rows = {stage, staged.stride};
        stage += patch.count * room(rounds);
        if (!is_target(stream) || format.packing.filler == Filler::Padding) {
            (is_target(stream) ? move_pieces<true> : mover)(plane, patch, staged);
        }
    }

    void close() const {
        if (is_target(stream) && staged.first != nullptr) {
            mover(plane, patch, staged);
        }
    }

    /// Goes down by some rows of the view, at most `shared`. Returns the bytes that it went.
    PIXLAYOUT_DETAIL_INLINE std::uintptr_t pass(std::size_t view_rows) {
        shared -= view_rows;
        if (shared != 0) {
            return 0;
        }
        shared = plane.format->down;
        return static_cast<std::uintptr_t>(rows.advance());
    }
};

template <bool Averages>
class Runner {
public:
    Runner(const Work& work, const Plan& plan)
        : averager_(work.job, plan, work.kit), work_(work), plan_(plan), passes_(plan.unpack, work.kit),
          pixels_(work.cover.pixels), height_(work.target.size.height) {}

    /// False, with nothing written, if no kernel knows a plane's tiles or the stack has no room for a round.
    bool run() {
        const bool whole_units = pixels_ % unit_pixels(work_.job) == 0;
        std::size_t most = SIZE_MAX / stage_bytes; // rounds of a patch
        if constexpr (Averages) {
            most = smaller(most, averager_.most_rounds());
        }
        if (most == 0 || !connect(whole_units)) {
            return false;
        }
        const std::size_t round_pixels = round_blocks * plan_.unpack.block_pixels;
        const std::size_t all = (pixels_ + round_pixels - 1) / round_pixels;
        std::size_t inside = pixels_ / round_pixels; // the rounds in which only tiles need the stack
        for (const Feed* feed = feeds_; feed != end_; ++feed) {
            inside = feed->plane.tiled() ? inside : smaller(inside, rounds_within(feed->stride, feed->bytes.size()));
        }
        // Rather than go through the stack, the last round may do some units again.
        const bool overlaps = whole_units && inside != 0 && inside + 1 == all;

        std::size_t batch = batch_rows;
        while (batch * room(1, true) > stage_bytes) {
            batch /= 2;
        }
        if (batch < Averaging::most_rows) {
            return false;
        }
        const std::size_t most_inside = room(1, false) == 0 ? most : most_staged(most, batch, false);
        const std::size_t most_at_end = inside == all ? 0 : most_staged(most, batch, true);
        const std::uint64_t batch_height =
            inside == all && most_inside >= all && room(1, false) == 0 && plan_.unpack.pass_count == 1
                ? std::uint64_t{1} << 33
                : batch * least_down_;
        for (std::size_t y = 0; y < height_;) {
            // A batch ends where a row of the target's samples does.
            const std::uint64_t rest = batch_height - modulo(std::uint64_t{work_.target.window.y} + y, batch_height);
            const Interval rows{y, y + static_cast<std::size_t>(smaller<std::uint64_t>(rest, height_ - y))};
            for (std::size_t round = 0; round < all;) {
                const std::size_t rounds =
                    round < inside ? smaller(inside - round, most_inside) : smaller(all - round, most_at_end);
                run_patch(rows, overlaps && round == inside ? pixels_ - round_pixels : round * round_pixels, rounds);
                round += rounds;
            }
            y = rows.end;
        }
        return true;
    }

private:
    /// Makes the feeds, and one row of them all if they have no gaps.
    bool connect(bool whole_units) {
        const Program& program = plan_.unpack;
        even_ = plan_.averaging.planes == 0;
        bool gapless = whole_units && program.pass_count == 1; // the next pass must find the rows in the cache
        for (unsigned streams = work_.job.reads | work_.job.writes << target_streams; streams != 0;
             streams &= streams - 1) {
            Feed& feed = *end_++;
            feed.stream = static_cast<std::size_t>(std::countr_zero(streams));
            static_cast<Port&>(feed) = {work_, feed.stream};
            const PlaneDescriptor& format = *feed.plane.format;
            if (feed.mover == nullptr ||
                (format.packing.filler == Filler::Padding && !feed.plane.keeps_bytes_whole())) {
                return false;
            }
            feed.stride = program.strides[feed.stream];
            if (Averages && has_bit(plan_.averaging.planes << target_streams, feed.stream)) {
                feed.stride.step = feed.stride.reach = bytes_of(format, program.block_pixels);
                averaged_ = &feed;
            }
            least_down_ = smaller<std::size_t>(least_down_, format.down);
            even_ = even_ && format.down == feeds_[0].plane.format->down && (feed.linear() || feed.plane.tiled());
            gapless = gapless && feed.gapless() && feed.bytes.size() == bytes_of(format, pixels_);
        }
        if (const std::size_t rows = feeds_[0].part({0, height_}, {}).count;
            even_ && gapless && pixels_ <= SIZE_MAX / 2 / rows) {
            for (Feed* feed = feeds_; feed != end_; ++feed) {
                feed->bytes.end = feed->bytes.begin + rows * feed->bytes.size();
            }
            pixels_ *= rows;
            height_ = 1;
        }
        return true;
    }

    /// The stack's bytes for a row of the tiled feeds, or `at_end` of them all.
    [[nodiscard]] PIXLAYOUT_DETAIL_NOINLINE std::size_t room(std::size_t rounds, bool at_end) const {
        std::size_t bytes = 0;
        for (const Feed* feed = feeds_; feed != end_; ++feed) {
            bytes += at_end || feed->plane.tiled() ? feed->room(rounds) : 0;
        }
        return bytes;
    }

    /// A power of two, so that patches end where tiles do.
    [[nodiscard]] std::size_t most_staged(std::size_t most, std::size_t batch, bool at_end) const {
        std::size_t rounds = 1;
        while (2 * rounds <= most && batch * room(2 * rounds, at_end) <= stage_bytes) {
            rounds *= 2;
        }
        return rounds;
    }

    PIXLAYOUT_DETAIL_NOINLINE void run_patch(Interval view_rows, std::size_t first_pixel, std::size_t rounds) {
        std::uint8_t* stage = stage_;
        for (Feed* feed = feeds_; feed != end_; ++feed) {
            feed->open(view_rows, first_pixel, rounds, stage);
        }
        rows_.blocks = rounds * round_blocks;
        for (std::size_t left = view_rows.size(); left != 0;) {
            left -= run_rows(left);
        }
        for (const Feed* feed = feeds_; feed != end_; ++feed) {
            feed->close();
        }
    }

    /// Takes the next rows of the view that share every stored row, or more where a kernel can. Returns how many.
    PIXLAYOUT_DETAIL_INLINE std::size_t run_rows(std::size_t left) {
        std::size_t taken = left;
        for (const Feed* feed = feeds_; feed != end_; ++feed) {
            taken = smaller(taken, feed->shared);
        }
        const bool pair = Averages && plan_.pair_kernel != 0 && left > 1 && end_[-1].shared == 2;
        [[maybe_unused]] const bool last =
            Averages && averaged_ != nullptr && (taken == left || taken == averaged_->shared);
        for (Feed* feed = feeds_; feed != end_; ++feed) {
            rows_.first[feed->stream] = reinterpret_cast<std::uintptr_t>(feed->rows.get());
            rows_.stride[feed->stream] = feed->pass(taken);
            if (pair) {
                feed->pass(1);
            }
        }
        if constexpr (Averages) {
            if (pair) {
                pair_(plan_.unpack, plan_.unpack.passes[0], rows_);
                return 2;
            }
            if (averaged_ != nullptr) {
                averager_.add_row(passes_, rows_, last);
                return taken;
            }
        }
        rows_.count = even_ ? feeds_[0].patch.count : 1;
        passes_.run(rows_);
        return even_ ? left : taken;
    }

    alignas(cache_line) std::uint8_t stage_[stage_bytes];
    std::conditional_t<Averages, Averager, NoAverager> averager_;
    const Work& work_;
    const Plan& plan_;
    Passes passes_;
    PassFunction pair_ =
        Averages && plan_.pair_kernel != 0 ? work_.kit.kernel(plan_.pair_kernel, work_.kit.isa) : nullptr;
    std::size_t pixels_;
    std::size_t height_;
    std::size_t least_down_ = UINT8_MAX;
    bool even_ = false; ///< every feed's rows are evenly spaced and go in step, so one call of a kernel takes a patch
    Feed feeds_[2 * max_planes];
    Feed* end_ = feeds_;
    const Feed* averaged_ = nullptr;
    Rows rows_;
};

} // namespace pixlayout::detail
