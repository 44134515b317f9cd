// The rules of convert, a sample at a time: for the edges of rows, and for what no program can do.
#pragma once

#include <pixlayout/algorithms/detail/engine/job.hpp>

namespace pixlayout::detail {

constexpr std::uint32_t change_depth(std::uint32_t value, unsigned from, unsigned to, bool repeat) {
    std::uint64_t wide = value;
    unsigned bits = from;
    for (; bits < to; bits += from) {
        wide = wide << from | (repeat ? value : 0);
    }
    return static_cast<std::uint32_t>(wide >> (bits - to));
}

/// One direction of a channel: where the two views start in their frames, and how long their samples are.
struct Axis {
    std::uint64_t source_origin = 0;
    std::uint64_t target_origin = 0;
    std::uint64_t pixels = 0;
    unsigned source_size = 1;
    unsigned target_size = 1;

    /// The source's samples under what the view shows of one of the target's.
    [[nodiscard]] PIXLAYOUT_DETAIL_NOINLINE constexpr Interval under(std::uint64_t sample) const {
        const std::uint64_t begin = larger(sample * target_size, target_origin) - target_origin;
        const std::uint64_t end = smaller((sample + 1) * target_size - target_origin, pixels);
        return samples_under(source_origin + begin, end - begin, source_size);
    }

    [[nodiscard]] constexpr bool one_to_one() const {
        return source_size == target_size && source_origin % source_size == target_origin % target_size;
    }
};

/// A sample's runs, and the bytes from the start of its plane to where they count from. `row` counts within a field.
struct Located {
    std::int64_t base = 0;
    SampleRuns runs;
};

PIXLAYOUT_DETAIL_COLD inline Located locate(const Format& format, const Component& component, const RowGrid& grid,
                                            const Window& window, std::size_t column, std::size_t row) {
    const Descriptor& described = descriptor(format);
    const std::size_t stored = row * window.row_step + window.parity;
    return {row_base(described.planes[component.plane].arrangement, grid, stored),
            sample_from_base(described, component, grid, column, stored).absolute()};
}

inline std::uint32_t load_at(const SourceRegion& region, const Component& component, std::size_t column,
                             std::size_t row) {
    const auto& [data, grid] = region.planes[component.plane];
    const auto [base, runs] = locate(*region.format, component, grid, region.window, column, row);
    return load_sample(data + base, runs);
}

inline void store_at(const TargetRegion& region, const Component& component, std::size_t column, std::size_t row,
                     std::uint32_t value) {
    const auto& [data, grid] = region.planes[component.plane];
    const auto [base, runs] = locate(*region.format, component, grid, region.window, column, row);
    store_sample(data + base, runs, value);
}

/// Writes some sample columns of the target's `index`th channel.
template <class Deferred>
void write_columns(const SourceRegion& source, const TargetRegion& target, std::size_t index, Interval columns) {
    const Channel channel = descriptor(*target.format).channels[index];
    const Component& in = descriptor(*source.format).component(channel);
    const Component& out = descriptor(*target.format).components[index];
    const Axis x{source.window.x, target.window.x, target.size.width, in.across, out.across};
    const Axis y{source.window.y, target.window.y, target.size.height, in.down, out.down};
    const bool repeat = repeats_bits(channel);

    if (in.depth != 0 && y.one_to_one() && x.one_to_one() && !byte_rows(source, in.plane).tiled() &&
        !byte_rows(target, out.plane).tiled()) {
        RowCursor from(byte_rows(source, in.plane), source.stored_row(0, in.down), source.window.row_step, 0);
        RowCursor to(byte_rows(target, out.plane), target.stored_row(0, out.down), target.window.row_step, 0);
        const std::size_t first = x.under(columns.begin).begin;
        // Down a few rows at a time, which stay in the cache for the next column.
        const std::uint8_t* sources[32];
        std::uint8_t* targets[32];
        for (std::size_t rows = target.rows(out.down), count = 0; rows != 0; rows -= count) {
            for (count = 0; count < smaller<std::size_t>(rows, 32); ++count, from.advance(), to.advance()) {
                sources[count] = from.get();
                targets[count] = to.get();
            }
            for (std::size_t i = 0; i < columns.size(); ++i) {
                const SampleRuns from_runs = runs_of(descriptor(*source.format), in, first + i);
                const SampleRuns to_runs = runs_of(descriptor(*target.format), out, columns.begin + i);
                for (std::size_t row = 0; row < count; ++row) {
                    store_sample(targets[row], to_runs,
                                 change_depth(load_sample(sources[row], from_runs), in.depth, out.depth, repeat));
                }
            }
        }
        return;
    }

    const Interval rows = samples_under(y.target_origin, y.pixels, out.down);
    for (std::size_t row = rows.begin; row < rows.end; ++row) {
        const Interval rows_under = y.under(row);
        for (std::size_t column = columns.begin; column < columns.end; ++column) {
            std::uint32_t value = channel == Channel::A ? low_mask(out.depth) : 1U << (out.depth - 1);
            if (in.depth != 0) {
                const Interval columns_under = x.under(column);
                const std::size_t count = rows_under.size() * columns_under.size();
                std::uint64_t sum = count / 2;
                for (std::size_t i = rows_under.begin; i < rows_under.end; ++i) {
                    for (std::size_t k = columns_under.begin; k < columns_under.end; ++k) {
                        sum += load_at(source, in, k, i);
                    }
                }
                value = change_depth(static_cast<std::uint32_t>(divide(sum, count)), in.depth, out.depth, repeat);
            }
            store_at(target, out, column, row, value);
        }
    }
}

/// Finishes a job whose kernels have covered some whole groups of the target's frame, or none.
template <class Deferred = void>
void write_edges(const Job& job, const SourceRegion& source, const TargetRegion& target, std::uint64_t first_pixel,
                 std::size_t pixels) {
    unsigned cleared = 0;
    for (std::size_t i = 0; i < max_channels; ++i) {
        if (!job.makes(i)) {
            continue;
        }
        const Component& out = job.to.components[i];
        const unsigned group_pixels = job.to.planes[out.plane].packing.pixels;
        const Interval groups = pixels == 0 ? Interval{} : samples_under(first_pixel, pixels, group_pixels);
        for (const Interval columns : columns_outside(target, out, groups).parts) {
            if (columns.size() != 0) {
                write_columns<Deferred>(source, target, i, columns);
            }
        }
        if (!has_bit(cleared, out.plane)) {
            clear_zero_bits(target, out.plane, groups);
            cleared |= 1U << out.plane;
        }
    }
}

} // namespace pixlayout::detail
