// The rules of convert, a sample at a time: for the edges of a view, and for a job that no kernel can do.
#pragma once

#include <pixlayout/algorithms/detail/engine/kernel_span.hpp>
#include <pixlayout/algorithms/detail/plan/colour_transform.hpp>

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

    /// The source's samples that share a pixel of the view with one of the target's samples.
    [[nodiscard]] PIXLAYOUT_DETAIL_NOINLINE constexpr Interval under(std::uint64_t sample) const {
        const std::uint64_t begin = larger(sample * target_size, target_origin) - target_origin;
        const std::uint64_t end = smaller((sample + 1) * target_size - target_origin, pixels);
        return samples_under(source_origin + begin, end - begin, source_size);
    }

    [[nodiscard]] constexpr bool one_to_one() const {
        return source_size == target_size && source_origin % source_size == target_origin % target_size;
    }
};

/// A sample's runs of bits. Their offsets count from `base`, which is in bytes from the start of the plane.
struct Located {
    std::int64_t base = 0;
    SampleRuns runs;
};

/// In a field, `row` counts the rows of that field.
PIXLAYOUT_DETAIL_NOINLINE inline Located locate(const Format& format, const Component& component, const RowGrid& grid,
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

/// Converts some columns of samples in one channel of the target.
struct Columns {
    Columns(const SourceRegion& from, const TargetRegion& to, Channel which, Interval some)
        : source(from), target(to), in(descriptor(*from.format).component(which)),
          out(descriptor(*to.format).component(which)), x{from.window.x, to.window.x, to.size.width, in.across,
                                                          out.across},
          y{from.window.y, to.window.y, to.size.height, in.down, out.down}, channel(which), columns(some) {}

    /// Whether each of the target's samples comes from one of the source's, and neither plane is tiled.
    [[nodiscard]] bool is_simple() const {
        return in.depth != 0 && x.one_to_one() && y.one_to_one() && !byte_rows(source, in.plane).tiled() &&
               !byte_rows(target, out.plane).tiled();
    }

    [[nodiscard]] std::uint32_t at_depth(std::uint32_t value) const {
        return change_depth(value, in.depth, out.depth, repeats_bits(channel));
    }

    /// For columns that are simple. It goes down a few rows at a time, which stay in the cache for the next column.
    template <bool ChangesDepth>
    PIXLAYOUT_DETAIL_COLD void write_simple() const {
        constexpr std::size_t batch = 32;
        const auto from =
            byte_rows(source, in.plane).untiled(source.stored_row(0, in.down), source.window.row_step, {});
        const auto to =
            byte_rows(target, out.plane).untiled(target.stored_row(0, out.down), target.window.row_step, {});
        const std::size_t first = x.under(columns.begin).begin;
        for (std::size_t top = 0, rows = target.rows(out.down); top < rows; top += batch) {
            for (std::size_t i = 0; i < columns.size(); ++i) {
                const SampleRuns from_runs = runs_of(descriptor(*source.format), in, first + i);
                const SampleRuns to_runs = runs_of(descriptor(*target.format), out, columns.begin + i);
                for (std::size_t row = top; row < smaller(top + batch, rows); ++row) {
                    const std::uint32_t value = load_sample(from[row], from_runs);
                    store_sample(to[row], to_runs, ChangesDepth ? at_depth(value) : value);
                }
            }
        }
    }

    [[nodiscard]] std::uint32_t mean(Interval across, Interval down) const {
        const std::size_t count = across.size() * down.size();
        std::uint64_t sum = count / 2;
        for (std::size_t row = down.begin; row < down.end; ++row) {
            for (std::size_t column = across.begin; column < across.end; ++column) {
                sum += load_at(source, in, column, row);
            }
        }
        return static_cast<std::uint32_t>(divide(sum, count));
    }

    void write_any() const {
        const std::uint32_t missing = channel == Channel::A ? low_mask(out.depth) : 1U << (out.depth - 1);
        const Interval rows = samples_under(y.target_origin, y.pixels, out.down);
        for (std::size_t row = rows.begin; row < rows.end; ++row) {
            const Interval down = y.under(row);
            for (std::size_t column = columns.begin; column < columns.end; ++column) {
                store_at(target, out, column, row, in.depth == 0 ? missing : at_depth(mean(x.under(column), down)));
            }
        }
    }

    /// The mean of a channel of the source over some pixels, shifted left to the top of so many bits. It is 0 for a
    /// missing channel.
    [[nodiscard]] std::uint32_t aligned_mean(Channel of, Interval across, Interval down, unsigned bits) const {
        const Component& part = descriptor(*source.format).component(of);
        const std::size_t count = across.size() * down.size();
        std::uint64_t sum = count / 2;
        for (std::size_t row = down.begin; part.depth != 0 && row < down.end; ++row) {
            for (std::size_t column = across.begin; column < across.end; ++column) {
                sum += load_at(source, part, column / part.across, row / part.down) << (bits - part.depth);
            }
        }
        return static_cast<std::uint32_t>(divide(sum, count));
    }

    /// For a channel that is computed from three of the source's. The source lacks it, so the axes count its pixels.
    void write_colour(const Job& job) const {
        ColourTransform transform;
        make_colour_transform(transform, job.from, job.to, *job.encoding);
        const auto output = static_cast<std::size_t>(channel) - static_cast<std::size_t>(transform.output(0));
        const Interval rows = samples_under(y.target_origin, y.pixels, out.down);
        for (std::size_t row = rows.begin; row < rows.end; ++row) {
            for (std::size_t column = columns.begin; column < columns.end; ++column) {
                std::uint32_t inputs[3] = {};
                for (std::size_t i = 0; i < 3; ++i) {
                    inputs[i] = aligned_mean(transform.input(i), x.under(column), y.under(row), transform.input_bits);
                }
                store_at(target, out, column, row,
                         transform.apply(output, inputs) >> (transform.depths[output] - out.depth));
            }
        }
    }

    const SourceRegion& source;
    const TargetRegion& target;
    const Component& in;
    const Component& out;
    Axis x;
    Axis y;
    Channel channel;
    Interval columns;
};

/// Converts the samples of a job that lie outside its kernels' span, and returns how many they were. The template
/// arguments are members of `RequiredKernels`.
template <bool AnyEdges, bool ClearsZeros, bool Colour>
std::uint64_t convert_outside_span(const Job& job, const KernelSpan& span) {
    const TargetRegion& target = span.target;
    if (span.target_pixel <= target.window.x &&
        span.target_pixel + span.pixels >= std::uint64_t{target.window.x} + target.size.width) {
        return 0;
    }
    std::uint64_t samples = 0;
    PlaneSet cleared = {};
    for (std::size_t i = 0; i < max_channels; ++i) {
        if (!job.makes(i)) {
            continue;
        }
        const Component& out = job.to.components[i];
        const unsigned group_pixels = job.to.planes[out.plane].packing.pixels;
        const Interval groups =
            span.pixels == 0 ? Interval{} : samples_under(span.target_pixel, span.pixels, group_pixels);
        for (const Interval some : columns_outside(target, out, groups).parts) {
            if (some.size() == 0) {
                continue;
            }
            const Columns columns(span.source, target, job.to.channels[i], some);
            if (Colour && job.encoding != nullptr && columns.channel != Channel::A) {
                columns.write_colour(job);
            } else if (!AnyEdges || columns.is_simple()) {
                columns.write_simple<AnyEdges>(); // a call that has only simple edges is a copy, and changes no depth
            } else {
                columns.write_any();
            }
            samples += std::uint64_t{some.size()} * target.rows(out.down);
        }
        if (ClearsZeros && !cleared.has(out.plane)) {
            clear_zero_bits(target, out.plane, groups);
            cleared.add(out.plane);
        }
    }
    return samples;
}

} // namespace pixlayout::detail
