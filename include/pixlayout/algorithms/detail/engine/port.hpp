// A port: the part of a plane that a job reads or writes.
#pragma once

#include <pixlayout/algorithms/detail/engine/kit.hpp>

namespace pixlayout::detail {

/// The stack's room for rows on their way from or to tiles, and for the ends of rows.
inline constexpr std::size_t stage_bytes = batch_rows * 1280;

/// The pixels of each row that go to a job's kernels.
struct Cover {
    Phase phase;
    std::uint64_t target_pixel = 0; ///< of the target's frame
    std::size_t pixels = 0;
};

/// What a job works on.
struct Work {
    const Job& job;
    const SourceRegion& source;
    const TargetRegion& target;
    Kit kit;
    Cover cover;
};

struct Port {
    Port() = default;

    /// The groups under the cover. Both sides are of one type, so that the code for them is compiled once.
    PIXLAYOUT_DETAIL_NOINLINE Port(const Work& work, std::size_t stream) {
        if (is_target(stream)) {
            plane = byte_rows(work.target, stream - target_streams);
        } else {
            const auto [format, memory] = byte_rows(work.source, stream);
            plane = {format, {const_cast<std::uint8_t*>(memory.data), memory.grid}};
        }
        window = is_target(stream) ? work.target.window : work.source.window;
        mover = (is_target(stream) ? work.kit.writer : work.kit.reader)(plane.tile());
        const Interval groups = samples_under(is_target(stream) ? work.cover.target_pixel : work.cover.phase.column,
                                              work.cover.pixels, plane.format->packing.pixels);
        bytes = {groups.begin * plane.format->packing.bytes, groups.end * plane.format->packing.bytes};
    }

    /// The stored rows under some rows of the view, and some of their bytes, which count from the port's first.
    [[nodiscard]] PIXLAYOUT_DETAIL_NOINLINE PlanePart part(Interval rows, Interval some) const {
        const Interval stored = samples_under(std::uint64_t{window.y} + rows.begin, rows.size(), plane.format->down);
        return {stored.begin * window.row_step + window.parity,
                window.row_step,
                stored.size(),
                {bytes.begin + some.begin, bytes.begin + smaller(some.end, bytes.size())}};
    }

    /// Its rows are evenly spaced.
    [[nodiscard]] bool linear() const { return plane.format->arrangement.band_rows == 1; }

    /// Each row ends where the next begins.
    [[nodiscard]] bool gapless() const {
        return plane.format->arrangement.band_strides == 1 && window.row_step == 1 && plane.fills_stride(bytes.size());
    }

    /// For a plane without tiles.
    [[nodiscard]] RowCursor<std::uint8_t> cursor(const PlanePart& of) const {
        return {plane, of.first, of.step, of.bytes.begin};
    }

    /// For a linear plane.
    [[nodiscard]] StraightRows straight(const PlanePart& of) const {
        RowCursor<std::uint8_t> rows = cursor(of);
        return {rows.get(), static_cast<std::ptrdiff_t>(rows.advance())};
    }

    ByteRows<std::uint8_t> plane;
    Window window;
    Interval bytes;
    Mover mover = nullptr;
};

} // namespace pixlayout::detail
