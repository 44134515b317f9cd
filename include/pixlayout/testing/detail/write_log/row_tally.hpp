// Goes through a plane's rows, where they are supposed to be, and counts what was written.
#pragma once

#include <pixlayout/testing/detail/pattern/pattern_sample.hpp>
#include <pixlayout/testing/detail/write_log/written_bytes.hpp>

#include <algorithm>
#include <vector>

namespace pixlayout::detail {

/// Where a plane's rows lie, by a layout or by a reading of the written bytes.
struct PlacedRows {
    std::uint32_t plane = 0;
    std::uint64_t offset = 0;
    std::uint64_t stride = 0;
    std::uint64_t rows = 0;
    std::uint64_t length = 0; ///< written bytes of each
};

inline PlacedRows placed_rows(const Layout& layout, std::uint32_t index) {
    const PlaneLayout plane = layout.plane(index);
    return {index, plane.offset, plane.stride, visible_rows(layout, index), plane.row_bytes};
}

/// The rows of a plane that hold the samples of a rectangle: from `first` up to, but not including, `end`.
struct RowRange {
    RowRange(const Layout& layout, std::uint32_t plane, const Rect& area)
        : first(area.y / descriptor(layout.format()).planes[plane].down),
          end(divide_up(area.y + area.height, descriptor(layout.format()).planes[plane].down)) {}

    std::uint64_t first;
    std::uint64_t end;
};

/// Whether `written` is `rows` rounded up to a multiple of a power of two, which is at most `largest_block`.
constexpr bool completes_a_block(std::uint64_t rows, std::uint64_t written, std::uint64_t largest_block = 128) {
    return written != 0 && written == round_up(rows, smaller(written & (~written + 1), largest_block));
}

/// The bytes of a row that hold a sample of a visible pixel, in order. A writer may skip the others, such as
/// the X of XRGB32.
inline std::vector<std::uint32_t> sample_bytes(const Layout& layout, std::uint32_t plane, const Rect& visible) {
    const Descriptor& described = descriptor(layout.format());
    std::vector<bool> used(layout.plane(plane).row_bytes);
    const auto mark = [&](const PatternSample& sample, std::uint32_t x) {
        const Component& component = described.component(sample.channel);
        if (x + component.across <= visible.x) {
            return;
        }
        const auto [high, low] = runs_in_row(described, component, sample.column);
        for (const BitRun& run : {high, low}) {
            std::fill_n(used.begin() + static_cast<std::ptrdiff_t>(run.offset),
                        run.bits == 0 ? 0 : (run.bit + run.bits + 7) / 8, true);
        }
    };
    visit_pattern_row(layout.format(), plane, 0, visible.x + visible.width, mark);
    std::vector<std::uint32_t> bytes;
    for (std::uint32_t byte = 0; byte < used.size(); ++byte) {
        if (used[byte]) {
            bytes.push_back(byte);
        }
    }
    return bytes;
}

/// Counts the written bytes of one plane. Only the `visible` rectangle has to be written, so the counts of what is
/// missing are about that rectangle.
class RowTally {
public:
    RowTally(const Layout& layout, const Rect& visible, const PlacedRows& placed, const WrittenBytes& written)
        : plane_(descriptor(layout.format()).planes[placed.plane]), written_(written),
          offset_(placed.offset), grid_{static_cast<std::int64_t>(placed.stride), layout.plane(placed.plane).rows} {
        count_visible_rows(layout, visible, placed);
        if (visible.width != layout.size().width || visible.height != layout.size().height) {
            compare_all_rows(layout, RowRange(layout, placed.plane, visible), placed);
        }
    }

    [[nodiscard]] bool whole() const { return unwritten == 0 && missing == 0; }

    std::uint64_t rows = 0;      ///< the visible rows, as far as the plane has them
    std::uint64_t unwritten = 0; ///< rows
    std::uint64_t first_unwritten = 0;
    std::uint64_t partial = 0; ///< rows
    std::uint64_t first_partial = 0;
    std::uint64_t missing = 0;     ///< bytes of the partial rows
    std::uint64_t stop = 0;        ///< the byte at which every row stops short, or 0
    std::uint64_t last_needed = 0; ///< the last byte of a row that holds a sample
    std::uint64_t padding = 0;     ///< bytes written there
    bool seamless = false;         ///< all padding between rows was written
    std::uint64_t skipped = 0;     ///< unwritten rows outside the visible rectangle
    bool ragged = false;           ///< the writing has a shape that suggests another stride

private:
    void count_visible_rows(const Layout& layout, const Rect& visible, const PlacedRows& placed) {
        const RowRange range(layout, placed.plane, visible);
        const std::vector<std::uint32_t> needed = sample_bytes(layout, placed.plane, visible);
        const std::uint64_t end = smaller(placed.length, row_bytes(plane_, visible.x + visible.width));
        const std::uint64_t start = visible.x == 0 ? 0 : smaller<std::uint64_t>(needed.front(), end);
        const std::uint64_t padding_start = smaller(shortest_stride(plane_, layout.size().width), placed.stride);
        last_needed = needed.back();
        std::uint64_t seamless_rows = 0;
        for (std::uint64_t row = range.first; row < smaller(range.end, placed.rows); ++row, ++rows) {
            const std::uint64_t found = count(row, start, end);
            const auto is_written = [&](std::uint32_t byte) { return count(row, byte, byte + 1) != 0; };
            if (found == 0) {
                first_unwritten = unwritten++ == 0 ? row : first_unwritten;
            } else if (found != end - start &&
                       (found < needed.size() || !std::all_of(needed.rbegin(), needed.rend(), is_written))) {
                first_partial = missing == 0 ? row : first_partial;
                missing += end - start - found;
                const std::uint64_t reach = start + found;
                stop = count(row, start, reach) == found && (row == first_partial || stop == reach) ? reach : 0;
                ++partial;
            }
            const std::uint64_t in_padding = count(row, padding_start, placed.stride);
            padding += in_padding;
            seamless_rows += in_padding != 0 && in_padding == placed.stride - padding_start ? 1 : 0;
        }
        stop = partial + unwritten == rows ? stop : 0;
        seamless = seamless_rows != 0 && seamless_rows + unwritten + 1 >= rows;
    }

    /// Data with the wrong stride can cover a small rectangle too. It then ends in the middle of a row, or after a
    /// number of rows that no block size explains.
    void compare_all_rows(const Layout& layout, const RowRange& visible, const PlacedRows& placed) {
        const std::uint64_t all_rows = smaller<std::uint64_t>(placed.rows, visible_rows(layout, placed.plane));
        const std::uint64_t length = smaller<std::uint64_t>(placed.length, layout.plane(placed.plane).row_bytes);
        std::uint64_t usual = 0;
        std::uint64_t end = all_rows;
        for (std::uint64_t row = 0; row < all_rows; ++row) {
            if (const std::uint64_t found = count(row, 0, length); found != 0) {
                usual = usual == 0 ? found : usual;
                ragged = ragged || found != usual;
                end = row + 1;
            } else if (row < visible.first || row >= visible.end) {
                ++skipped;
            }
        }
        ragged = ragged || (end != all_rows && !completes_a_block(visible.end, end));
    }

    /// Among bytes [from, to) of a row.
    [[nodiscard]] std::uint64_t count(std::uint64_t row, std::uint64_t from, std::uint64_t to) const {
        const Tile& tile = plane_.arrangement.tile;
        std::uint64_t total = 0;
        for (std::uint64_t next = from; from < to; from = next) {
            next = tile.bytes == 0            ? to
                   : tile.partition.rows != 0 ? from + 1
                                              : smaller(round_up(from + 1, tile.bytes), to);
            const std::int64_t at =
                byte_offset(plane_.arrangement, grid_, static_cast<std::size_t>(row), static_cast<std::size_t>(from));
            total += written_.count(offset_ + static_cast<std::uint64_t>(at), next - from);
        }
        return total;
    }

    const PlaneDescriptor& plane_;
    const WrittenBytes& written_;
    std::uint64_t offset_;
    RowGrid grid_;
};

} // namespace pixlayout::detail
