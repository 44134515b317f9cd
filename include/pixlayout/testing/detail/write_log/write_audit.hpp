// Compares what was written in one memory plane with what a layout says.
#pragma once

#include <pixlayout/testing/detail/write_log/byte_marks.hpp>
#include <pixlayout/testing/detail/write_log/readings.hpp>
#include <pixlayout/testing/fault.hpp>

#include <vector>

namespace pixlayout::detail {

class WriteAudit {
public:
    using enum testing::FaultCode;

    WriteAudit(const Layout& layout, const Rect& visible, std::uint32_t memory_plane, const ByteMarks& marks,
               testing::Writes& result)
        : layout_(layout), visible_(visible), memory_plane_(memory_plane), marks_(marks), written_(marks.changed()),
          result_(result) {}

    /// `room` is how much of the memory plane the writer may use.
    void run(std::uint32_t room) {
        const Reading claimed = claimed_reading();
        const std::uint32_t first = claimed.planes[0].plane;
        const bool amiss = claimed.cost >= 2 && written_.end() != 0;
        Reading best = claimed;
        std::optional<PlacedRows> rival;
        bool unexplained = amiss;
        if (amiss && can_find_strides()) {
            const Readings readings(layout_, visible_, claimed, written_, marks_.frame());
            best = readings.best();
            rival = readings.rival();
            unexplained = readings.is_unexplained();
        }
        for (const PlacedRows& placed : best.planes) {
            check_plane(placed, unexplained);
        }
        check_end(room);
        check_frames_agree();
        if (rival) {
            add(CannotTell, rival->plane, 0, 0,
                {"the written bytes are ambiguous: they would be the same if plane ", rival->plane, " starts at ",
                 rival->offset, " with a stride of ", rival->stride},
                Severity::Hint);
        } else if (unexplained) {
            add(CannotTell, first, 0, 0,
                {"the data written in memory plane ", memory_plane_, " does not match the layout, and ",
                 visible_.x == 0 && visible_.y == 0 ? "has no gaps between rows to show why" : "does not show why",
                 ": data may be missing or added at its end, or its strides and offsets may be wrong"},
                Severity::Hint);
        }
    }

private:
    void add(testing::FaultCode code, std::uint32_t plane, std::uint64_t expected, std::uint64_t actual,
             const Message& text, Severity severity = Severity::Error) {
        add_finding(result_.report, {code, plane, static_cast<std::int64_t>(expected),
                                     static_cast<std::int64_t>(actual), text, severity});
    }

    /// Tiles leave no gaps between rows. If the picture need not start at the origin, gaps do not show where a plane
    /// starts.
    [[nodiscard]] bool can_find_strides() const {
        return layout_.format().tile(0).bytes == 0 && visible_.x == 0 && visible_.y == 0;
    }

    [[nodiscard]] Reading claimed_reading() const {
        Reading reading{{}, 0, true};
        bool whole = true;
        bool padding = false;
        for (std::uint32_t i = 0; i < layout_.plane_count(); ++i) {
            if (layout_.plane(i).memory_plane == memory_plane_) {
                const RowTally tally(layout_, visible_, reading.planes.emplace_back(placed_rows(layout_, i)), written_);
                // Rows without gaps that stop before the last one could be all the rows of a shorter stride.
                const bool ambiguous =
                    tally.skipped != 0 && can_find_strides() &&
                    written_.count(layout_.plane(i).offset, layout_.plane(i).stride) == layout_.plane(i).stride;
                whole = whole && tally.whole() && !tally.ragged && !ambiguous;
                padding = padding || tally.padding != 0;
            }
        }
        std::ranges::sort(reading.planes, {}, &PlacedRows::offset);
        reading.cost =
            (whole ? 0 : 2) + (written_.end() > layout_.memory_size(memory_plane_) ? 2 : 0) + (padding ? 1 : 0);
        return reading;
    }

    void check_plane(const PlacedRows& placed, bool unseen) {
        const std::uint32_t i = placed.plane;
        const PlaneLayout claimed = layout_.plane(i);
        const RowTally tally(layout_, visible_, placed, written_);
        if (placed.stride != claimed.stride) {
            add(WrongStride, i, claimed.stride, placed.stride,
                {"the rows of plane ", i, " are ", placed.stride, " bytes apart, not ", claimed.stride});
        }
        if (placed.offset != claimed.offset) {
            add(PlaneMisplaced, i, claimed.offset, placed.offset,
                {"plane ", i, " starts at byte ", placed.offset, ", not ", claimed.offset});
        }
        check_rows(placed, tally);
        check_columns(placed, tally);

        const bool hidden = tally.seamless && placed.stride == claimed.stride;
        if (hidden) {
            add(CannotTell, i, claimed.stride, 0,
                {"the padding of plane ", i, " is written too, which is allowed, so no gap confirms the stride of ",
                 claimed.stride},
                Severity::Hint);
        } else if (tally.padding != 0 && result_.report.ok()) {
            add(PaddingWritten, i, 0, tally.padding,
                {tally.padding, " bytes of the padding of plane ", i, " are written, which is allowed"},
                Severity::Hint);
        }
        // Rows that are partly written, and not all alike, lie elsewhere than this reading has them.
        const std::uint64_t rows = placed.rows - tally.unwritten - tally.skipped;
        const bool known = rows != 0 && !unseen && (tally.partial <= 1 || tally.stop != 0);
        const auto if_known = [](bool is_known, std::uint64_t number) {
            return is_known ? std::optional(static_cast<std::uint32_t>(number)) : std::nullopt;
        };
        result_.planes[i] = {if_known(known, placed.offset), if_known(known && !hidden, placed.stride),
                             static_cast<std::uint32_t>(rows)};
    }

    void check_rows(const PlacedRows& placed, const RowTally& tally) {
        const std::uint32_t i = placed.plane;
        const std::uint32_t rows = visible_rows(layout_, i);
        const RowRange range(layout_, i, visible_);
        const std::uint64_t needed = range.end - range.first;
        if (const std::uint64_t found = tally.rows - tally.unwritten; found < needed) {
            const std::uint64_t first = tally.unwritten == 0 ? range.first + found : tally.first_unwritten;
            add(RowsMissing, i, needed, found,
                found == 0 ? Message{"plane ", i, " is never written"}
                           : Message{"plane ", i, " has ", needed, needed == rows ? "" : " visible", " rows, but only ",
                                     found, " are written: row ", first, " is the first that is not"});
        }
        if (placed.rows > layout_.plane(i).rows) {
            // Hardware may finish a macroblock, or add a line or two of its own. Whether there is room is another
            // matter.
            const bool usual = completes_a_block(rows, placed.rows, 16) || placed.rows <= rows + 2;
            add(ExtraRows, i, rows, placed.rows,
                {"plane ", i, " has ", rows, " rows, but ", placed.rows, " are written"},
                usual ? Severity::Hint : Severity::Error);
        }
    }

    void check_columns(const PlacedRows& placed, const RowTally& tally) {
        const std::uint32_t i = placed.plane;
        const PlaneDescriptor& plane = descriptor(layout_.format()).planes[i];
        const std::uint32_t width = visible_.x + visible_.width;
        if (const std::uint64_t stop = tally.stop != 0 ? tally.stop : placed.length; stop <= tally.last_needed) {
            const std::uint64_t pixels = stop / plane.packing.bytes * plane.packing.pixels;
            add(ColumnsMissing, i, width, pixels,
                {"the rows of plane ", i, " stop after ", stop, " of ", row_bytes(plane, width), " bytes: ", pixels,
                 " of ", width, " pixels"});
        } else if (tally.missing != 0) {
            add(BytesMissing, i, 0, tally.missing,
                {"plane ", i, " has bytes that are never written: ", tally.missing, " in ", tally.partial,
                 " of its rows, starting with row ", tally.first_partial});
        }
    }

    void check_end(std::uint32_t room) {
        const std::uint64_t end = written_.end();
        const std::uint32_t size = layout_.memory_size(memory_plane_);
        if (end > room) {
            add(WrittenPastEnd, memory_plane_, room, end,
                {"memory plane ", memory_plane_, " has ", room, " bytes, but is written up to ", end,
                 end == marks_.frame().size()
                     ? ", where the guard ends: the overrun may go further, or the writer may clear its whole buffer"
                     : ""});
        } else if (end > size) {
            add(WrittenPastEnd, memory_plane_, size, end,
                {"the layout of memory plane ", memory_plane_, " ends at ", size, ", and it is written up to ", end,
                 ", which is within its ", room, " bytes"},
                Severity::Hint);
        }
    }

    void check_frames_agree() {
        const std::uint64_t written = written_.count(0, written_.end());
        // Noise keeps both guards in far fewer bytes.
        if (const std::uint64_t intermittent = marks_.count_intermittent(); intermittent > 8 + written / 100) {
            add(FramesDiffer, memory_plane_, 0, intermittent,
                {intermittent, " of the ", written, " bytes of memory plane ", memory_plane_,
                 " are written in some frames, but not in others"},
                Severity::Warning);
        }
    }

    const Layout& layout_;
    Rect visible_;
    std::uint32_t memory_plane_;
    const ByteMarks& marks_;
    WrittenBytes written_;
    testing::Writes& result_;
};

} // namespace pixlayout::detail
