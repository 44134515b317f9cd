// Between a row of any packing and an array of its samples.
#pragma once

#include <pixlayout/algorithms/detail/engine/passes.hpp>
#include <pixlayout/core/detail/view/sample_row.hpp>

namespace pixlayout::detail {

/// For samples that lie one in each `Lane`. Returns how many it read: all, or none if they are few.
template <class Lane, class Value>
std::size_t extract_lanes([[maybe_unused]] const std::uint8_t* from, [[maybe_unused]] const Slot& slot,
                          [[maybe_unused]] Value* to, [[maybe_unused]] std::size_t count) {
#if PIXLAYOUT_DETAIL_VECTORS
    constexpr std::size_t lanes = 16 / smaller(sizeof(Lane), sizeof(Value));
    const auto mask = static_cast<Lane>(low_mask(slot.high_bits));
    const unsigned shift = slot.high;
    for (std::size_t next = 0; count >= lanes; next += lanes) {
        const std::size_t i = smaller(next, count - lanes);
        Vector<Lane, lanes * sizeof(Lane)> words;
        load(words, from + i * sizeof(Lane));
        if constexpr (sizeof(Lane) == 1) {
            const auto values = __builtin_convertvector(words, Vector<Value, lanes * sizeof(Value)>);
            store(to + i, values >> shift & mask);
        } else {
            store(to + i, __builtin_convertvector(words >> shift & mask, Vector<Value, lanes * sizeof(Value)>));
        }
        if (i == count - lanes) {
            return count;
        }
    }
#endif
    return 0;
}

/// For any other packing: an array of values is just one more. Starts on a group, and returns how many samples it read.
template <class Value>
std::size_t unpack_groups(const AnyChannel& channel, const std::uint8_t* from, Value* to, std::size_t count) {
    const Component& component = channel.component();
    const std::size_t group_bytes = channel.descriptor().planes[component.plane].packing.bytes;
    Recipe recipe;
    recipe.unit_pixels = component.samples;
    recipe.steps[0] = group_bytes;
    recipe.steps[target_streams] = component.samples * sizeof(Value);
    for (std::size_t i = 0; i < component.samples; ++i) {
        recipe.add_sample(0, runs_of(channel.descriptor(), component, i), 0,
                          {{i * sizeof(Value), 0, component.depth}, {}}, false);
    }
    constexpr Needs needs{.kernels = 1U << shuffle_kernel(1, 1) | 1U << shuffle_kernel(2, 1) |
                                     1U << first_fields_kernel | 1U << any_fields_kernel};
    Program program;
    const Isa isa = best_isa();
    if (!has_vectors || isa == Isa::Portable || !solve<needs.kernels>(program, recipe, true, false)) {
        return 0;
    }
    Rows rows;
    rows.first[0] = reinterpret_cast<std::uintptr_t>(from);
    rows.first[target_streams] = reinterpret_cast<std::uintptr_t>(to);
    rows.blocks = round_blocks * smaller(rounds_within(program.strides[0], count / component.samples * group_bytes),
                                         rounds_within(program.strides[target_streams], count * sizeof(Value)));
    Passes(program, kit_for<needs>(isa)).run(rows);
    return rows.blocks * program.block_pixels;
}

/// Calls `visit(runs, index)` for samples `first` to `first + count` of an unbroken row. It takes all
/// groups' first slots, then all second ones, so the inner loop sees the same bit positions throughout.
template <class Visit>
PIXLAYOUT_DETAIL_INLINE void for_each_sample(const AnyChannel& channel, std::size_t first, std::size_t count,
                                             Visit visit) {
    const Component& component = channel.component();
    const std::size_t slots = component.byte_step != 0 ? 1 : component.samples;
    const unsigned step =
        component.byte_step != 0 ? component.byte_step : channel.descriptor().planes[component.plane].packing.bytes;
    for (std::size_t slot = 0; slot < smaller(slots, count); ++slot) {
        SampleRuns runs = runs_in_row(channel.descriptor(), component, first + slot);
        if (runs.low.bits == 0 && runs.high.bits == 8 && runs.high.bit == 0) {
            PIXLAYOUT_DETAIL_UNROLL
            for (std::size_t i = slot; i < count; i += slots, runs.high.offset += step) {
                visit(SampleRuns{{runs.high.offset, 0, 8}, {}}, i);
            }
            continue;
        }
        for (std::size_t i = slot; i < count; i += slots, runs.high.offset += step, runs.low.offset += step) {
            visit(runs, i);
        }
    }
}

template <class Value>
void unpack_samples(const AnyChannel& channel, const std::uint8_t* row, std::size_t first, Value* to,
                    std::size_t count) {
    const Component& component = channel.component();
    const Slot& slot = channel.descriptor().slots[component.first_slot];
    const std::uint8_t* const from = row + first * component.byte_step;
    const std::size_t step = slot.low_bits == 0 ? component.byte_step : 0;
    Interval done;
    done.end = step == 1   ? extract_lanes<std::uint8_t>(from, slot, to, count)
               : step == 2 ? extract_lanes<std::uint16_t>(from, slot, to, count)
               : step == 4 ? extract_lanes<std::uint32_t>(from, slot, to, count)
                           : 0;
    if (constexpr std::size_t worth_a_plan = 128; done.end == 0 && count >= worth_a_plan) {
        const std::size_t group = (first + component.samples - 1) / component.samples;
        done.begin = group * component.samples - first;
        done.end = done.begin + unpack_groups(channel,
                                              row + group * channel.descriptor().planes[component.plane].packing.bytes,
                                              to + done.begin, count - done.begin);
    }
    for (const Interval rest : margins({0, count}, done).parts) {
        for_each_sample(channel, first + rest.begin, rest.size(),
                        [row, values = to + rest.begin](const SampleRuns& runs, std::size_t i) {
                            values[i] = static_cast<Value>(load_sample(row, runs));
                        });
    }
}

template <class Byte>
ByteRows<Byte> byte_rows(const ChannelRow<AnyChannel, Byte>& row) {
    return {&row.channel.descriptor().planes[row.channel.component().plane], row.plane};
}

template <class Value>
void read_samples(const ChannelRow<AnyChannel, const std::uint8_t>& row, std::size_t first, Value* to,
                  std::size_t count) {
    const ByteRows<const std::uint8_t> plane = byte_rows(row);
    if (!plane.tiled()) {
        unpack_samples(row.channel, plane.at(row.row, 0), first, to, count);
        return;
    }
    if (!plane.keeps_bytes_whole()) {
        for (std::size_t i = 0; i < count; ++i) {
            to[i] = static_cast<Value>(row.load(first + i));
        }
        return;
    }
    const std::size_t group_bytes = plane.format->packing.bytes;
    const std::size_t samples = row.channel.component().samples;
    std::uint8_t untiled[chunk_bytes];
    for (std::size_t done = 0; done < count;) {
        const std::size_t group = (first + done) / samples;
        const std::size_t skip = (first + done) % samples;
        const std::size_t many = smaller(count - done, chunk_bytes / group_bytes * samples - skip);
        const std::size_t groups = (skip + many + samples - 1) / samples;
        plane.gather(row.row, {group * group_bytes, (group + groups) * group_bytes}, untiled);
        unpack_samples(row.channel, untiled, skip, to + done, many);
        done += many;
    }
}

template <class Value>
void write_samples(const ChannelRow<AnyChannel, std::uint8_t>& row, std::size_t first, const Value* from,
                   std::size_t count) {
    const ByteRows<std::uint8_t> plane = byte_rows(row);
    if (plane.tiled()) {
        for (std::size_t i = 0; i < count; ++i) {
            row.store(first + i, from[i]);
        }
        return;
    }
    for_each_sample(
        row.channel, first, count,
        [to = plane.at(row.row, 0), from](const SampleRuns& runs, std::size_t i) { store_sample(to, runs, from[i]); });
}

} // namespace pixlayout::detail
