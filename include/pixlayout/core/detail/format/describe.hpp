// Turns a FormatSpec into a Descriptor, and refuses one that contradicts itself.
#pragma once

#include <pixlayout/core/detail/arithmetic.hpp>
#include <pixlayout/core/detail/format/packings.hpp>

namespace pixlayout::detail {

/// A run is read as neighbouring bytes, so the arrangement must never pull one apart.
consteval bool tile_keeps_run_whole(const Tile& tile, unsigned group_bytes, unsigned first, unsigned bits) {
    const unsigned last = first + bits - 1;
    const Tile::Partition& partition = tile.partition;
    if (partition.rows != 0 && first < 8U * partition.lead_bytes) {
        return last < 8U * partition.lead_bytes && first / partition.unit_bits == last / partition.unit_bits;
    }
    return tile.bytes % group_bytes == 0 || first / 8 == last / 8;
}

consteval void add_tiles(Descriptor& descriptor, unsigned index, const Tile& tile) {
    PlaneDescriptor& plane = descriptor.planes[index];
    const Tile::Partition& partition = tile.partition;
    if (tile.rows < 2) {
        invalid_format("a tile has fewer than two rows");
    }
    if (partition.rows != 0 &&
        (tile.rows % partition.rows != 0 || tile.bytes != plane.packing.bytes || partition.unit_bits == 0 ||
         partition.lead_bytes > tile.bytes || 8 * partition.lead_bytes % partition.unit_bits != 0)) {
        invalid_format("partitions do not divide a tile that is one group wide");
    }
    const unsigned group_bytes = plane.packing.bytes;
    for (unsigned i = 0; i < descriptor.channel_count; ++i) {
        const Component& component = descriptor.components[i];
        for (unsigned column = 0; component.plane == index && column < component.samples; ++column) {
            const Slot slot = descriptor.slots[component.first_slot + column];
            if (!tile_keeps_run_whole(tile, group_bytes, slot.high, slot.high_bits) ||
                (slot.low_bits != 0 && !tile_keeps_run_whole(tile, group_bytes, slot.low, slot.low_bits))) {
                invalid_format("a tile's edge cuts through a run of bits");
            }
        }
    }
    plane.arrangement = {tile.rows, tile.rows, tile};
    plane.stride_unit = tile.order == TileOrder::Z ? 2U * tile.bytes : tile.bytes;
}

consteval void interleave_lines(Descriptor& descriptor, const FormatSpec& spec) {
    PlaneDescriptor& luma = descriptor.planes[0];
    PlaneDescriptor& chroma = descriptor.planes[1];
    if (descriptor.plane_count != 2 || descriptor.memory_plane_count != 1 || luma.down != 1 ||
        chroma.ratio_times != chroma.ratio_over || spec.tiles[0].bytes != 0 || spec.tiles[1].bytes != 0) {
        invalid_format("interleaved lines take two contiguous, untiled planes with equally long rows");
    }
    descriptor.line_interleaved = true;
    luma.arrangement.band_rows = chroma.down;
    luma.arrangement.band_strides = static_cast<std::uint16_t>(chroma.down + 1);
    chroma.arrangement.band_strides = luma.arrangement.band_strides;
}

constexpr void place_planes(Descriptor& descriptor, Placement placement) {
    descriptor.memory_plane_count = placement == Placement::Separate ? descriptor.plane_count : 1;
    for (std::uint8_t i = 1; i < descriptor.plane_count; ++i) {
        descriptor.planes[i].memory_plane = placement == Placement::Separate ? i : 0;
    }
}

consteval void arrange_planes(Descriptor& descriptor, const FormatSpec& spec) {
    const Packing& first = descriptor.planes[0].packing;
    const Tile* tile = spec.tiles;
    for (unsigned i = 0; i < descriptor.plane_count; ++i) {
        PlaneDescriptor& plane = descriptor.planes[i];
        if (plane.packing.pixels == 0) {
            invalid_format("a plane holds no samples");
        }
        if (i != 0) {
            const std::uint64_t times = std::uint64_t{plane.packing.bytes} * first.pixels;
            const std::uint64_t over = std::uint64_t{plane.packing.pixels} * first.bytes;
            plane.ratio_times = static_cast<std::uint16_t>(times / gcd(times, over));
            plane.ratio_over = static_cast<std::uint16_t>(over / gcd(times, over));
        }
        tile = spec.tiles[i].bytes != 0 ? spec.tiles + i : tile;
        if (tile->bytes != 0) {
            add_tiles(descriptor, i, *tile);
        }
    }
    place_planes(descriptor, spec.placement);
    if (spec.line_interleaved) {
        interleave_lines(descriptor, spec);
    }
}

consteval void summarise_divisors(Descriptor& descriptor) {
    std::uint8_t widest = 1;
    for (unsigned i = 0; i < descriptor.plane_count; ++i) {
        const PlaneDescriptor& plane = descriptor.planes[i];
        const unsigned product = 1U * plane.packing.pixels * plane.down * plane.ratio_times * plane.ratio_over;
        if (!is_power_of_two(product) || plane.arrangement.tile.bytes != 0) {
            return;
        }
        widest = larger(widest, plane.packing.pixels);
        descriptor.largest_ratio_over = larger(descriptor.largest_ratio_over, plane.ratio_over);
    }
    descriptor.widest_group = widest;
}

consteval void add_mosaic(Descriptor& descriptor, const char* colours) {
    for (unsigned i = 0; i < 4; ++i) {
        if (colours[i] != 'R' && colours[i] != 'G' && colours[i] != 'B') {
            invalid_format("a mosaic is four of the letters R, G and B");
        }
        descriptor.mosaic[i] = colours[i] == 'R' ? Channel::R : colours[i] == 'G' ? Channel::G : Channel::B;
    }
    if (colours[4] != '\0' || descriptor.channels[0] != Channel::Raw) {
        invalid_format("a mosaic gives the colours of 2x2 Raw samples");
    }
}

consteval Descriptor describe(const FormatSpec& spec) {
    if (spec.planes[0] == nullptr) {
        invalid_format("a format has no planes");
    }
    Descriptor descriptor =
        describe_packings(spec.planes[0], spec.planes[1], spec.planes[2], spec.planes[3], spec.chroma);
    for (unsigned i = descriptor.plane_count; i < max_planes; ++i) {
        if (spec.planes[i] != nullptr || spec.tiles[i].bytes != 0) {
            invalid_format("a plane is missing before the last packing or tile");
        }
    }
    arrange_planes(descriptor, spec);
    summarise_divisors(descriptor);
    descriptor.companded = spec.companded;
    if (spec.mosaic != nullptr) {
        add_mosaic(descriptor, spec.mosaic);
    }
    return descriptor;
}

} // namespace pixlayout::detail
