// Runs a copy's jobs: a kernel over the whole groups of each row, and single samples at the edges.
#pragma once

#include <pixlayout/algorithms/detail/copy_plan.hpp>
#include <pixlayout/algorithms/detail/kernels/samples.hpp>
#include <pixlayout/algorithms/detail/kernels/tiles.hpp>

namespace pixlayout::detail {

/// A plane's part in a kernel's work.
template <class Byte>
struct PlaneStream {
    ByteRows<Byte> plane;
    std::size_t first_row = 0;
    std::size_t row_step = 1;
    std::size_t first_byte = 0;
    std::size_t unit_bytes = 0;

    PlaneStream() = default;

    PlaneStream(const Region<Byte>& region, std::size_t index, std::size_t first_pixel, std::size_t unit_pixels)
        : plane(byte_rows(region, index)), first_row(region.stored_row(0, plane.format->down)),
          row_step(region.window.row_step),
          first_byte(first_pixel / plane.format->packing.pixels * plane.format->packing.bytes),
          unit_bytes(unit_pixels / plane.format->packing.pixels * plane.format->packing.bytes) {}

    [[nodiscard]] Byte* at(std::size_t row, std::size_t unit) const {
        return plane.at(first_row + row * row_step, first_byte + unit * unit_bytes);
    }

    [[nodiscard]] RowCursor<Byte> cursor() const { return {plane, first_row, row_step, first_byte}; }

    [[nodiscard]] bool linear() const { return plane.format->arrangement == Arrangement{}; }

    /// Each row of `units` ends where the next begins.
    [[nodiscard]] bool gapless(std::size_t units) const {
        return linear() && row_step == 1 && plane.fills_stride(units * unit_bytes);
    }

    [[nodiscard]] StraightRows<Byte> straight(std::size_t row) const {
        return {at(row, 0),
                static_cast<std::ptrdiff_t>(plane.memory.grid.stride * static_cast<std::int64_t>(row_step))};
    }

    /// Moves some units of some rows between this tiled plane and straight rows.
    template <class Other>
    void exchange(Interval rows, Interval units, StraightRows<Other> other) const {
        move_tiles(plane, first_row + rows.begin * row_step, row_step, rows.size(),
                   {first_byte + units.begin * unit_bytes, first_byte + units.end * unit_bytes}, other);
    }
};

/// The part of a job that its kernel can take.
class KernelRun {
public:
    /// The pixels are those of the frames at which the first unit starts.
    KernelRun(const Job& job, const SourceRegion& source, const TargetRegion& target, std::size_t source_pixel,
              std::size_t target_pixel, std::size_t units)
        : job_(job), rows_(target.rows(descriptor(*target.format).planes[job.out.planes[0]].down)), units_(units) {
        for (std::size_t i = 0; i < job.in.count; ++i) {
            in_[i] = {source, job.in.planes[i], source_pixel, job.unit_pixels};
        }
        for (std::size_t i = 0; i < job.out.count; ++i) {
            out_[i] = {target, job.out.planes[i], target_pixel, job.unit_pixels};
        }
    }

    template <class Deferred>
    void run() const {
        if (job_.method == Method::Partitions) {
            const PlaneStream<const std::uint8_t>& in = in_[0];
            const std::size_t tile = in.first_byte / in.unit_bytes;
            const auto widen =
                in.plane.tile().partition.unit_bits == 2 ? widen_partitions<true> : widen_partitions<false>;
            widen(in.plane, in.first_row, in.row_step, rows_, {tile, tile + units_}, out_[0].straight(0));
        } else if (all([this](const auto& stream) { return stream.gapless(units_); })) {
            call(streams_at(0, 0), units_ * rows_);
        } else if (all([](const auto& stream) { return !stream.plane.tiled(); })) {
            run_rows();
        } else {
            for (std::size_t row = 0; row < rows_; row += batch_rows) {
                run_tiled<Deferred>({row, smaller(row + batch_rows, rows_)});
            }
        }
    }

private:
    template <class Test>
    [[nodiscard]] bool all(Test test) const {
        bool holds = true;
        for (std::size_t i = 0; i < 3; ++i) {
            holds = holds && (i >= job_.in.count || test(in_[i])) && (i >= job_.out.count || test(out_[i]));
        }
        return holds;
    }

    [[nodiscard]] Streams streams_at(std::size_t row, std::size_t unit) const {
        Streams streams;
        for (std::size_t i = 0; i < job_.in.count; ++i) {
            streams.in[i] = in_[i].at(row, unit);
        }
        for (std::size_t i = 0; i < job_.out.count; ++i) {
            streams.out[i] = out_[i].at(row, unit);
        }
        return streams;
    }

    void call(const Streams& streams, std::size_t units) const {
        job_.row(job_.moves, streams, job_.method == Method::Bytes ? units * in_[0].unit_bytes : units);
    }

    void run_rows() const {
        RowCursor<const std::uint8_t> in[3];
        RowCursor<std::uint8_t> out[3];
        for (std::size_t i = 0; i < 3; ++i) {
            in[i] = i < job_.in.count ? in_[i].cursor() : in[i];
            out[i] = i < job_.out.count ? out_[i].cursor() : out[i];
        }
        const bool short_rows = units_ * in_[0].unit_bytes <= 2 * Streams::usual_lead;
        Streams streams;
        for (std::size_t row = 0; row < rows_; ++row) {
            for (std::size_t i = 0; i < job_.in.count; ++i) {
                streams.in[i] = in[i].get();
                const auto to_next_row = static_cast<std::uintptr_t>(in[i].advance());
                streams.lead[i] = short_rows ? to_next_row : Streams::usual_lead;
            }
            for (std::size_t i = 0; i < job_.out.count; ++i) {
                streams.out[i] = out[i].get();
                out[i].advance();
            }
            call(streams, units_);
        }
    }

    /// Tiled planes reach a kernel through the stack. A tiled plane is the only one on its side.
    template <class Deferred>
    void run_tiled(Interval rows) const {
        const PlaneStream<const std::uint8_t>& in = in_[0];
        const PlaneStream<std::uint8_t>& out = out_[0];
        if (job_.method == Method::Bytes && out.linear()) {
            in.exchange(rows, {0, units_}, out.straight(rows.begin));
            return;
        }
        if (job_.method == Method::Bytes && in.linear()) {
            out.exchange(rows, {0, units_}, in.straight(rows.begin));
            return;
        }
        alignas(cache_line) std::uint8_t stage[batch_rows * chunk_bytes / 2];
        const std::size_t stage_bytes = sizeof stage / batch_rows / (in.plane.tiled() && out.plane.tiled() ? 2 : 1);
        const auto stride = static_cast<std::ptrdiff_t>(stage_bytes);
        const StraightRows<std::uint8_t> staged_in{stage, stride};
        const StraightRows<std::uint8_t> staged_out{stage + sizeof stage - batch_rows * stage_bytes, stride};
        // A power of two, so that chunks end where tiles do.
        const std::size_t chunk = std::bit_floor(stage_bytes / larger(in.unit_bytes, out.unit_bytes));
        for (std::size_t unit = 0; unit < units_; unit += chunk) {
            const Interval units{unit, smaller(unit + chunk, units_)};
            if (in.plane.tiled()) {
                in.exchange(rows, units, staged_in);
            }
            for (std::size_t row = rows.begin; row < rows.end; ++row) {
                Streams streams = streams_at(row, unit);
                streams.in[0] = in.plane.tiled() ? staged_in.at(row - rows.begin, 0) : streams.in[0];
                streams.out[0] = out.plane.tiled() ? staged_out.at(row - rows.begin, 0) : streams.out[0];
                call(streams, units.size());
            }
            if (out.plane.tiled()) {
                out.exchange(rows, units, StraightRows<const std::uint8_t>{staged_out.first, stride});
            }
        }
    }

    const Job& job_;
    std::size_t rows_;
    std::size_t units_;
    PlaneStream<const std::uint8_t> in_[3];
    PlaneStream<std::uint8_t> out_[3];
};

/// Runs the job's kernel on as many units as start on a group in every plane.
/// Returns the pixels of the target's frame that it covered.
template <class Deferred>
Interval run_kernel(const Job& job, const SourceRegion& source, const TargetRegion& target) {
    const Descriptor& from = descriptor(*source.format);
    const Descriptor& to = descriptor(*target.format);
    // Planes of chroma alone go by whole samples, also where the view shows half of one.
    unsigned grain = UINT8_MAX;
    for (std::size_t i = 0; i < from.channel_count; ++i) {
        grain = job.in.has(from.components[i].plane) ? smaller<unsigned>(grain, from.components[i].across) : grain;
    }
    const std::size_t source_begin = source.window.column(0, grain) * grain;
    const std::size_t target_begin = target.window.column(0, grain) * grain;
    const std::size_t pixels = source.columns(grain) * grain;

    for (std::size_t skip = 0; job.method != Method::Samples && skip < job.unit_pixels && skip < pixels;
         skip += grain) {
        bool aligned = true;
        for (std::size_t i = 0; i < max_planes; ++i) {
            aligned = aligned && (!job.in.has(i) || (source_begin + skip) % from.planes[i].packing.pixels == 0) &&
                      (!job.out.has(i) || (target_begin + skip) % to.planes[i].packing.pixels == 0);
        }
        if (const std::size_t units = (pixels - skip) / job.unit_pixels; aligned && units != 0) {
            KernelRun(job, source, target, source_begin + skip, target_begin + skip, units).run<Deferred>();
            return {target_begin + skip, target_begin + skip + units * job.unit_pixels};
        }
    }
    return {};
}

/// Copies the samples in some columns of the target, which works for every pair of formats.
template <class Deferred>
void copy_columns(const SourceRegion& source, const TargetRegion& target, Channel channel, Interval columns) {
    const auto [across, down] = target.format->subsampling(channel);
    const std::size_t first = columns.begin - target.window.column(0, across) + source.window.column(0, across);
    const Component& in = descriptor(*source.format).component(channel);
    const Component& out = descriptor(*target.format).component(channel);
    if (columns.size() <= narrow_margin && !byte_rows(source, in.plane).tiled() &&
        !byte_rows(target, out.plane).tiled()) {
        for (std::size_t i = 0; i < columns.size(); ++i) {
            ColumnCursor from(source, in, first + i);
            ColumnCursor to(target, out, columns.begin + i);
            for (std::size_t rows = target.rows(down); rows != 0; --rows) {
                to.put(from.take());
            }
        }
        return;
    }
    auto from = channel_row(source, channel, source.stored_row(0, down));
    auto to = channel_row(target, channel, target.stored_row(0, down));
    std::uint32_t values[chunk_bytes / 4];
    for (std::size_t rows = columns.size() == 0 ? 0 : target.rows(down); rows != 0; --rows) {
        for (std::size_t done = 0; done < columns.size(); done += chunk_bytes / 4) {
            const std::size_t many = smaller(columns.size() - done, chunk_bytes / 4);
            read_samples(from, first + done, values, many);
            write_samples(to, columns.begin + done, values, many);
        }
        from.row += source.window.row_step;
        to.row += target.window.row_step;
    }
}

/// The regions are compatible and do not overlap.
template <class Deferred = void>
void copy_regions(const SourceRegion& source, const TargetRegion& target, Isa isa) {
    const Descriptor& from = descriptor(*source.format);
    const Descriptor& to = descriptor(*target.format);
    JobSide finished;
    for (std::size_t plane = 0; plane < to.plane_count; ++plane) {
        if (finished.has(plane)) {
            continue;
        }
        Job job = job_around(from, to, plane);
        choose_kernel<Deferred>(job, from, to, isa);
        const Interval covered = run_kernel<Deferred>(job, source, target);
        for (std::size_t i = 0; i < to.channel_count; ++i) {
            const Component& component = to.components[i];
            if (!job.out.has(component.plane)) {
                continue;
            }
            const std::size_t group_pixels = to.planes[component.plane].packing.pixels;
            const Interval groups{covered.begin / group_pixels, covered.end / group_pixels};
            for (const Interval columns : columns_outside(target, component, groups).parts) {
                copy_columns<Deferred>(source, target, to.channels[i], columns);
            }
            if (!finished.has(component.plane)) {
                clear_zero_bits(target, component.plane, groups);
                finished.add(component.plane);
            }
        }
    }
}

} // namespace pixlayout::detail
