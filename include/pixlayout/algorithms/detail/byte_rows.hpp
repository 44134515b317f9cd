// A plane as rows of bytes, whatever its arrangement.
#pragma once

#include <pixlayout/core/detail/view/region.hpp>

#include <cstring>
#include <utility>

namespace pixlayout::detail {

using SourceRegion = Region<const std::uint8_t>;
using TargetRegion = Region<std::uint8_t>;

/// Bytes on the stack for part of a row: a few such fit the first-level cache.
inline constexpr std::size_t chunk_bytes = 2048;

struct Interval {
    std::size_t begin = 0;
    std::size_t end = 0;

    [[nodiscard]] constexpr std::size_t size() const { return end - begin; }
};

template <class Byte>
struct ByteRows {
    const PlaneDescriptor* format = nullptr;
    StridedPointer<Byte> memory;

    [[nodiscard]] constexpr const Tile& tile() const { return format->arrangement.tile; }
    [[nodiscard]] constexpr bool tiled() const { return tile().bytes != 0; }
    /// A partition may scatter the bits of a row's byte, and then that byte has no address.
    [[nodiscard]] constexpr bool keeps_bytes_whole() const { return tile().partition.rows == 0; }

    /// A row of so many bytes leaves nothing of the stride.
    [[nodiscard]] constexpr bool fills_stride(std::size_t bytes) const {
        return std::cmp_equal(bytes, memory.grid.stride);
    }

    [[nodiscard]] PIXLAYOUT_DETAIL_NOINLINE constexpr Byte* at(std::size_t row, std::size_t byte) const {
        return memory.data + byte_offset(format->arrangement, memory.grid, row, byte);
    }

    /// Calls `visit(pointer, offset from bytes.begin, count)` for each unbroken piece of a row.
    template <class Visit>
    void for_each_piece(std::size_t row, Interval bytes, Visit visit) const {
        for (std::size_t byte = bytes.begin; byte < bytes.end;) {
            const std::size_t rest = bytes.end - byte;
            const std::size_t count = tiled() ? smaller(rest, tile().bytes - byte % tile().bytes) : rest;
            visit(at(row, byte), byte - bytes.begin, count);
            byte += count;
        }
    }

    void gather(std::size_t row, Interval bytes, std::uint8_t* to) const {
        for_each_piece(row, bytes, [to](Byte* piece, std::size_t offset, std::size_t count) {
            std::memcpy(to + offset, piece, count);
        });
    }
};

template <class Byte>
constexpr ByteRows<Byte> byte_rows(const Region<Byte>& region, std::size_t plane) {
    return {&descriptor(*region.format).planes[plane], region.planes[plane]};
}

/// runs_in_row, compiled once.
PIXLAYOUT_DETAIL_NOINLINE constexpr SampleRuns runs_of(const Descriptor& described, const Component& component,
                                                       std::size_t column) {
    return runs_in_row(described, component, column);
}

/// Walks down the rows of a plane that is not tiled, without multiplying or dividing.
template <class Byte>
class RowCursor {
public:
    constexpr RowCursor() = default;

    constexpr RowCursor(Byte* first, std::int64_t stride) : data_(first), stride_(stride) {}

    PIXLAYOUT_DETAIL_NOINLINE constexpr RowCursor(const ByteRows<Byte>& plane, std::size_t row, std::size_t row_step,
                                                  std::size_t start)
        : data_(plane.memory.data), band_rows_(plane.format->arrangement.band_rows), row_step_(row_step) {
        const std::int64_t stride = plane.memory.grid.stride;
        const std::int64_t others = plane.format->arrangement.band_strides - plane.format->arrangement.band_rows;
        const auto bands = static_cast<std::int64_t>(divide(row, band_rows_));
        in_band_ = static_cast<std::size_t>(modulo(row, band_rows_));
        stride_ = stride * static_cast<std::int64_t>(row_step);
        gap_ = stride * others;
        offset_ = static_cast<std::int64_t>(row) * stride + bands * gap_ + static_cast<std::int64_t>(start);
    }

    [[nodiscard]] PIXLAYOUT_DETAIL_INLINE constexpr Byte* get() const { return data_ + offset_; }

    /// Returns the bytes that it went.
    PIXLAYOUT_DETAIL_INLINE constexpr std::int64_t advance() {
        std::int64_t distance = stride_;
        if (gap_ != 0) {
            for (in_band_ += row_step_; in_band_ >= band_rows_; in_band_ -= band_rows_) {
                distance += gap_;
            }
        }
        offset_ += distance;
        return distance;
    }

private:
    Byte* data_ = nullptr;
    std::size_t band_rows_ = 1;
    std::size_t row_step_ = 1;
    std::size_t in_band_ = 0;
    std::int64_t stride_ = 0; ///< to the next row that it takes
    std::int64_t gap_ = 0;    ///< the other plane's rows, between two bands
    std::int64_t offset_ = 0;
};

/// The samples or groups, each `pixels` wide, that a row of a view touches.
template <class Byte>
constexpr Interval touched(const Region<Byte>& region, unsigned pixels) {
    const std::size_t first = region.window.column(0, pixels);
    return {first, first + region.columns(pixels)};
}

/// One group's bytes, as a place to work out masks and patterns.
struct GroupBytes {
    std::uint8_t bytes[max_group_bytes] = {};

    constexpr void set(const Descriptor& described, const Component& component, std::uint32_t value) {
        for (std::size_t column = 0; column < component.samples; ++column) {
            store_sample(bytes, runs_of(described, component, column), value);
        }
    }
};

/// The bits of a plane's group that belong to samples.
constexpr GroupBytes sample_mask(const Descriptor& described, std::size_t plane) {
    GroupBytes mask;
    for (std::size_t i = 0; i < described.channel_count; ++i) {
        if (described.components[i].plane == plane) {
            mask.set(described, described.components[i], UINT32_MAX);
        }
    }
    return mask;
}

/// What lies before and after the part that a kernel took.
struct Margins {
    Interval parts[2];
};

constexpr Margins margins(Interval all, Interval done) {
    return done.size() == 0 ? Margins{{all, {}}} : Margins{{{all.begin, done.begin}, {done.end, all.end}}};
}

/// The view's sample columns that lie outside the groups in `done`.
template <class Byte>
constexpr Margins columns_outside(const Region<Byte>& region, const Component& component, Interval done) {
    return margins(touched(region, component.across), {done.begin * component.samples, done.end * component.samples});
}

/// Clears the bits that the format defines as zero, in the view's groups outside `done`.
template <class Byte>
constexpr void clear_zero_bits(const Region<Byte>& region, std::size_t index, Interval done) {
    const ByteRows<Byte> plane = byte_rows(region, index);
    const Packing& packing = plane.format->packing;
    if (packing.filler != Filler::Zeros || !plane.keeps_bytes_whole()) {
        return;
    }
    const GroupBytes mask = sample_mask(descriptor(*region.format), index);
    const unsigned down = plane.format->down;
    for (const Interval groups : margins(touched(region, packing.pixels), done).parts) {
        for (std::size_t i = 0, rows = groups.size() == 0 ? 0 : region.rows(down); i < rows; ++i) {
            const std::size_t row = region.stored_row(i, down);
            for (std::size_t byte = 0; byte < packing.bytes; ++byte) {
                for (std::size_t group = groups.begin; group < groups.end && mask.bytes[byte] != 0xff; ++group) {
                    store_byte(plane.at(row, group * packing.bytes + byte), 0xffU ^ mask.bytes[byte], 0);
                }
            }
        }
    }
}

} // namespace pixlayout::detail
