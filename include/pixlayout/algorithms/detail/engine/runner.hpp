// Runs a job's programs over its rows, a patch of rows and rounds at a time. Kernels work in the views' memory where
// they can. Tiles, and the ends of rows, which a kernel would reach past, go through the stack.
#pragma once

#include <pixlayout/algorithms/detail/engine/averager.hpp>

namespace pixlayout::detail {

template <bool Averages>
class Runner {
public:
    Runner(const Work& work, const Plan& plan)
        : averager_(work, plan), work_(work), plan_(plan), passes_(plan.unpack, work.kit), pixels_(work.cover.pixels),
          height_(work.target.size.height), whole_units_(pixels_ % unit_pixels(work.job) == 0) {}

    /// False, with nothing written, if no kernel knows a plane's tiles or the stack has no room for a round.
    bool run() {
        if (!connect()) {
            return false;
        }
        const std::size_t round_pixels = round_blocks * plan_.unpack.block_pixels;
        const std::size_t all = (pixels_ + round_pixels - 1) / round_pixels;
        std::size_t inside = pixels_ / round_pixels; // the rounds that reach past no row
        for (const Feed* feed = feeds_; feed != end_; ++feed) {
            inside = feed->plane.tiled() ? inside : smaller(inside, rounds_within(feed->stride, feed->bytes.size()));
        }
        // Rather than go through the stack, the last round may do some units again.
        const bool overlaps = whole_units_ && inside != 0 && inside + 1 == all;

        // Lanes alone do better with whole rows than with many.
        std::size_t batch =
            Averages && !tiled_ && most_rounds(inside, batch_rows, false) < inside ? batch_rows / 2 : batch_rows;
        while (batch > Averaging::most_rows && most_rounds(1, batch, true) == 0) {
            batch /= 2;
        }
        const std::size_t most_inside = most_rounds(inside, batch, false);
        const std::size_t most_at_end = most_rounds(larger<std::size_t>(all - inside, 1), batch, true);
        if (most_at_end == 0) {
            return false;
        }
        const bool one_patch = inside == all && room(1, false) == 0 && plan_.unpack.pass_count == 1;
        constexpr std::uint64_t any_frame = std::uint64_t{1} << 32;
        const std::uint64_t batch_height = one_patch ? any_frame : batch * least_down_;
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
    bool connect() {
        const Job& job = work_.job;
        // A second pass must find the rows in the cache.
        bool gapless = whole_units_ && plan_.unpack.pass_count == 1 && plan_.averaging.planes == 0;
        const Feed* tallest = feeds_; // the source's plane that has the most rows
        for (unsigned streams = job.reads | job.writes << target_streams; streams != 0; streams &= streams - 1) {
            Feed& feed = *end_++;
            feed.stream = static_cast<std::size_t>(std::countr_zero(streams));
            static_cast<Port&>(feed) = {work_, feed.stream};
            feed.stride = plan_.unpack.strides[feed.stream];
            const PlaneDescriptor& format = *feed.plane.format;
            if (feed.mover == nullptr ||
                (format.packing.filler == Filler::Padding && !feed.plane.keeps_bytes_whole())) {
                return false;
            }
            tallest = !is_target(feed.stream) && format.down < tallest->plane.format->down ? &feed : tallest;
            const bool averaged = has_bit(plan_.averaging.planes << target_streams, feed.stream);
            if (averaged) {
                averager_.add(feed, *tallest);
            }
            least_down_ = smaller<std::size_t>(least_down_, format.down);
            tiled_ = tiled_ || feed.plane.tiled();
            even_ = even_ && (averaged ||
                              (format.down == feeds_[0].plane.format->down && (feed.linear() || feed.plane.tiled())));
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

    /// The stack's bytes for a row of the lanes and the tiled feeds, or `at_end` of all feeds.
    [[nodiscard]] PIXLAYOUT_DETAIL_NOINLINE std::size_t room(std::size_t rounds, bool at_end) const {
        std::size_t bytes = averager_.room(rounds);
        for (const Feed* feed = feeds_; feed != end_; ++feed) {
            bytes += at_end || feed->plane.tiled() ? feed->room(rounds) : 0;
        }
        return bytes;
    }

    /// Of a patch: those `wanted` if they fit the stack, and otherwise a power of two, so that patches end where tiles
    /// do. A source whose samples start elsewhere than the target's has a row more than the batch.
    [[nodiscard]] PIXLAYOUT_DETAIL_NOINLINE std::size_t most_rounds(std::size_t wanted, std::size_t batch,
                                                                    bool at_end) const {
        std::size_t rounds = smaller(wanted, averager_.most_rounds());
        while (rounds != 0 && room(smaller(rounds, stage_bytes), at_end) * (batch + 1) > stage_bytes) {
            rounds = std::bit_floor(rounds - 1);
        }
        return rounds;
    }

    PIXLAYOUT_DETAIL_NOINLINE void run_patch(Interval view_rows, std::size_t first_pixel, std::size_t rounds) {
        std::uint8_t* stage = stage_;
        for (Feed* feed = feeds_; feed != end_; ++feed) {
            feed->open(view_rows, first_pixel, rounds, stage);
        }
        averager_.open(rounds, stage);
        expect(static_cast<std::size_t>(stage - stage_) <= stage_bytes, "a patch has outgrown its room");
        rows_.count = even_ ? feeds_[0].patch.count : 1;
        rows_.blocks = rounds * round_blocks;
        for (std::size_t left = view_rows.size(); left != 0;) {
            left -= run_rows(left);
        }
        averager_.finish(view_rows.size(), rows_.blocks);
        for (const Feed* feed = feeds_; feed != end_; ++feed) {
            feed->close();
        }
    }

    /// Takes the next rows of the view that share every stored row, or more where a kernel can. Returns how many.
    PIXLAYOUT_DETAIL_INLINE std::size_t run_rows(std::size_t left) {
        std::size_t taken = left;
        for (const Feed* feed = feeds_; feed != end_; ++feed) {
            taken = smaller(taken, feed->rows.shared);
        }
        const bool pair = pair_ != nullptr && left > 1 && end_[-1].rows.shared == 2;
        for (Feed* feed = feeds_; feed != end_; ++feed) {
            rows_.first[feed->stream] = reinterpret_cast<std::uintptr_t>(feed->rows.stored.get());
            rows_.stride[feed->stream] = feed->rows.pass(taken);
            if (Averages && pair) {
                feed->rows.pass(1);
            }
        }
        if (Averages && pair) {
            pair_(plan_.unpack, plan_.unpack.passes[0], rows_);
            return 2;
        }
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
    bool whole_units_;
    bool tiled_ = false;
    bool even_ = true; ///< every feed's rows are evenly spaced and go in step, so one call of a kernel takes a patch
    Feed feeds_[2 * max_planes];
    Feed* end_ = feeds_;
    Rows rows_;
};

} // namespace pixlayout::detail
