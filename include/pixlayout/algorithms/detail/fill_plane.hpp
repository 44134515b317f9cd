// Fills a plane by repeating one group of bytes.
#pragma once

#include <pixlayout/algorithms/detail/byte_rows.hpp>
#include <pixlayout/algorithms/detail/kernels/brush.hpp>
#include <pixlayout/core/view_base.hpp>

#include <initializer_list>

namespace pixlayout::detail {

/// The channels to fill, by their index in the format.
struct FillValues {
    std::uint32_t values[max_channels] = {};
    bool chosen[max_channels] = {};
    bool whole_pixels = false; ///< then the bits that the format defines as zero are written too
};

/// Sample by sample, for columns that share their group with pixels outside the view.
template <class Byte>
constexpr void fill_columns(const Region<Byte>& region, Channel channel, Interval columns, std::uint32_t value) {
    const Component& component = descriptor(*region.format).component(channel);
    const unsigned down = component.down;
    // A few columns go faster one after another than row by row.
    if (const ByteRows<Byte> plane = byte_rows(region, component.plane); columns.size() <= 4 && !plane.tiled()) {
        for (std::size_t column = columns.begin; column < columns.end; ++column) {
            const SampleRuns runs = runs_of(descriptor(*region.format), component, column);
            RowCursor row(plane, region.stored_row(0, down), region.window.row_step, 0);
            for (std::size_t rows = region.rows(down); rows != 0; --rows, row.advance()) {
                store_sample(row.get(), runs, value);
            }
        }
        return;
    }
    for (std::size_t index = 0, rows = region.rows(down); index < rows; ++index) {
        const auto row = channel_row(region, channel, region.stored_row(index, down));
        for (std::size_t column = columns.begin; column < columns.end; ++column) {
            row.store(column, value);
        }
    }
}

/// Paints the groups of one plane that lie wholly in the view.
class PlanePainter {
public:
    /// Returns those groups.
    Interval prepare(const TargetRegion& region, std::size_t index, const FillValues& fill) {
        const Descriptor& described = descriptor(*region.format);
        plane_ = byte_rows(region, index);
        const Packing& packing = plane_.format->packing;
        Interval whole = touched(region, packing.pixels);
        GroupBytes paint;
        GroupBytes mask;
        bool wanted = false;
        for (std::size_t i = 0; i < described.channel_count; ++i) {
            const Component& component = described.components[i];
            if (fill.chosen[i] && component.plane == index) {
                paint.set(described, component, fill.values[i]);
                mask.set(described, component, UINT32_MAX);
                const Interval columns = touched(region, component.across);
                whole.begin = larger(whole.begin, (columns.begin + component.samples - 1) / component.samples);
                whole.end = smaller(whole.end, columns.end / component.samples);
                wanted = true;
            }
        }
        if (!wanted || whole.end <= whole.begin || !plane_.keeps_bytes_whole()) {
            return {};
        }
        if (fill.whole_pixels && packing.filler == Filler::Zeros) {
            std::memset(mask.bytes, 0xff, sizeof mask.bytes);
        }
        brush_.dip(paint, mask, packing.bytes);
        bytes_ = {whole.begin * packing.bytes, whole.end * packing.bytes};
        row_ = region.stored_row(0, plane_.format->down);
        row_step_ = region.window.row_step;
        rows_left_ = region.rows(plane_.format->down);
        return whole;
    }

    /// Paints the next row, or more where they lie together. False if none was left.
    bool paint_some() {
        if (rows_left_ == 0) {
            return false;
        }
        const std::size_t rows = rows_together();
        if (rows > 1 || !plane_.tiled()) {
            brush_.stroke(plane_.at(row_, bytes_.begin), bytes_.size() * rows, 0);
        } else {
            plane_.for_each_piece(row_, bytes_, [this](std::uint8_t* piece, std::size_t offset, std::size_t count) {
                brush_.stroke(piece, count, offset % plane_.format->packing.bytes);
            });
        }
        skip(rows);
        return true;
    }

    /// Memory is fastest in order, so interleaved planes take turns. Where they cover it all, the first band
    /// is repeated instead, in a few long writes.
    void paint_in_turn_with(PlanePainter& next) {
        const std::size_t bands = smaller(solid_bands(), next.solid_bands());
        if (bands != 0 && plane_.at(row_, 0) + band_bytes() == next.plane_.at(next.row_, 0)) {
            std::uint8_t* const first = plane_.at(row_, 0);
            const std::size_t period = band_bytes() + next.band_bytes();
            for (PlanePainter* const painter : {this, &next}) {
                painter->paint_some();
                painter->skip((bands - 1) * painter->band_rows());
            }
            replicate(first, period, bands * period);
        }
        while (paint_some() && next.paint_some()) {
        }
    }

private:
    void skip(std::size_t rows) {
        row_ += rows * row_step_;
        rows_left_ -= rows;
    }

    [[nodiscard]] std::size_t band_rows() const { return plane_.format->arrangement.band_rows; }
    [[nodiscard]] std::size_t band_bytes() const { return band_rows() * bytes_.size(); }

    /// The whole bands ahead in which every bit of every stride gets painted.
    [[nodiscard]] std::size_t solid_bands() const {
        const bool solid = rows_left_ != 0 && brush_.opaque() && plane_.fills_stride(bytes_.size()) && row_step_ == 1 &&
                           is_multiple(row_, band_rows());
        return solid ? rows_left_ / band_rows() : 0;
    }

    [[nodiscard]] std::size_t rows_together() const {
        const Tile& tile = plane_.tile();
        const bool together = plane_.tiled()
                                  ? tile.order == TileOrder::Raster && tile.bytes % plane_.format->packing.bytes == 0 &&
                                        bytes_.begin % tile.bytes == 0 && bytes_.end % tile.bytes == 0
                                  : plane_.fills_stride(bytes_.size());
        if (row_step_ != 1 || !together) {
            return 1;
        }
        if (plane_.format->arrangement.band_strides == 1) {
            return rows_left_;
        }
        return is_multiple(row_, band_rows()) && band_rows() <= rows_left_ ? band_rows() : 1;
    }

    Brush brush_;
    ByteRows<std::uint8_t> plane_;
    Interval bytes_;
    std::size_t row_ = 0;
    std::size_t row_step_ = 1;
    std::size_t rows_left_ = 0;
};

/// Says in `painted` which groups of each plane are done.
inline void paint_planes(const TargetRegion& region, const FillValues& fill, Interval (&painted)[max_planes]) {
    const Descriptor& described = descriptor(*region.format);
    PlanePainter painters[max_planes];
    for (std::size_t plane = 0; plane < described.plane_count; ++plane) {
        painted[plane] = painters[plane].prepare(region, plane, fill);
    }
    if (described.line_interleaved) {
        painters[0].paint_in_turn_with(painters[1]);
    }
    for (PlanePainter& painter : painters) {
        while (painter.paint_some()) {
        }
    }
}

template <class Byte>
constexpr void fill_region(const Region<Byte>& region, const FillValues& fill) {
    const Descriptor& described = descriptor(*region.format);
    Interval painted[max_planes] = {};
    if (!std::is_constant_evaluated()) {
        paint_planes(region_cast<std::uint8_t>(region), fill, painted);
    }
    for (std::size_t i = 0; i < described.channel_count; ++i) {
        const Component& component = described.components[i];
        for (const Interval rest : columns_outside(region, component, painted[component.plane]).parts) {
            if (fill.chosen[i]) {
                fill_columns(region, described.channels[i], rest, fill.values[i]);
            }
        }
    }
    for (std::size_t plane = 0; plane < described.plane_count && fill.whole_pixels; ++plane) {
        clear_zero_bits(region, plane, painted[plane]);
    }
}

template <class Byte>
constexpr Result<void> checked_fill(const ViewBase<Byte>& view, const FillValues& fill) {
    const Descriptor& described = descriptor(view.format());
    for (std::size_t i = 0; i < described.channel_count; ++i) {
        if (const std::uint32_t most = low_mask(described.components[i].depth); fill.values[i] > most) {
            return Error{ErrorCode::ValueTooLarge, described.components[i].plane, most, fill.values[i]};
        }
    }
    if constexpr (require_writable<Byte>()) {
        fill_region(ViewAccess::region(view), fill);
    }
    return {};
}

} // namespace pixlayout::detail
