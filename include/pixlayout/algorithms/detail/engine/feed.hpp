// A feed: a port at work, on a patch of rows and rounds at a time.
#pragma once

#include <pixlayout/algorithms/detail/engine/port.hpp>

namespace pixlayout::detail {

/// Walks down the rows of a view, several of which may share a stored row.
struct ViewRows {
    RowCursor<std::uint8_t> stored;
    std::size_t down = 1;
    std::size_t shared = 0; ///< how many rows of the view, from this one on, have the same stored row

    /// Goes down by some rows of the view, at most `shared`. Returns the bytes that it went.
    PIXLAYOUT_DETAIL_INLINE std::uintptr_t pass(std::size_t view_rows) {
        shared -= view_rows;
        if (shared != 0) {
            return 0;
        }
        shared = down;
        return static_cast<std::uintptr_t>(stored.advance());
    }
};

constexpr std::size_t whole_lines(std::size_t bytes) {
    return (bytes + cache_line - 1) / cache_line * cache_line;
}

struct Feed : Port {
    std::size_t stream = 0;
    Stride stride;
    PlanePart patch;
    StraightRows staged; ///< null if the kernels work in the plane itself
    ViewRows rows;

    /// The stack's bytes for a row of so many rounds, in whole groups.
    [[nodiscard]] std::size_t room(std::size_t rounds) const {
        return whole_lines(stride.span(rounds * round_blocks) + plane.format->packing.bytes - 1);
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
        rows.down = format.down;
        rows.shared =
            static_cast<std::size_t>(format.down - modulo(std::uint64_t{window.y} + view_rows.begin, format.down));
        if (!plane.tiled() && first + span <= bytes.size()) {
            staged = {};
            rows.stored = cursor(patch);
            return;
        }
        staged = {stage, static_cast<std::ptrdiff_t>(room(rounds))};
        rows.stored = {stage, staged.stride};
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
};

} // namespace pixlayout::detail
