// Turns a FormatSpec into a Descriptor, and refuses one that contradicts itself.
#pragma once

#include <pixlayout/core/detail/arithmetic.hpp>
#include <pixlayout/core/detail/format/notation.hpp>

namespace pixlayout::detail {

/// Counts a channel's samples and finds their plane and depth.
consteval void measure_channel(Component& component, const Notation& notation, unsigned channel) {
    unsigned samples = 0;
    unsigned depth = 0;
    for (unsigned i = 0; i < notation.piece_count; ++i) {
        const Piece& piece = notation.pieces[i];
        if (piece.channel != channel) {
            continue;
        }
        if (depth != 0 && piece.plane != component.plane) {
            invalid_format("a channel lies in two planes");
        }
        component.plane = static_cast<std::uint8_t>(piece.plane);
        samples += piece.shift == 0 ? 1 : 0;
        depth = piece.shift + piece.bits > depth ? piece.shift + piece.bits : depth;
    }
    if (depth > max_depth) {
        invalid_format("a sample has more than 24 bits");
    }
    if (component.first_slot + samples > max_slots) {
        invalid_format("a format has more than 32 samples in its groups");
    }
    component.depth = static_cast<std::uint8_t>(depth);
    component.samples = static_cast<std::uint8_t>(samples);
}

consteval void fill_slots(Slot* slots, const Component& component, const Notation& notation, unsigned channel) {
    for (unsigned i = 0; i < notation.piece_count; ++i) {
        const Piece& piece = notation.pieces[i];
        if (piece.channel != channel) {
            continue;
        }
        if (piece.pixel % component.across != 0 || piece.pixel / component.across >= component.samples) {
            invalid_format("a sample lies outside its group");
        }
        Slot& slot = slots[piece.pixel / component.across];
        const bool high = piece.shift + piece.bits == component.depth;
        if ((high ? slot.high_bits : slot.low_bits) != 0 ||
            slot.high_bits + slot.low_bits + piece.bits > component.depth) {
            invalid_format("two fields overlap in the bits of one sample");
        }
        if (!high && piece.shift != 0) {
            invalid_format("a sample has more than two runs of bits");
        }
        (high ? slot.high : slot.low) = static_cast<std::uint16_t>(piece.position);
        (high ? slot.high_bits : slot.low_bits) = static_cast<std::uint8_t>(piece.bits);
    }
    for (unsigned i = 0; i < component.samples; ++i) {
        if (slots[i].high_bits + slots[i].low_bits != component.depth) {
            invalid_format("a sample lacks some of its channel's bits");
        }
    }
}

consteval void find_spacing(Component& component, const Slot* slots, unsigned group_bytes) {
    if (component.samples == 1) {
        component.byte_step = static_cast<std::uint8_t>(group_bytes);
        return;
    }
    component.high_step = static_cast<std::uint16_t>(slots[1].high - slots[0].high);
    component.low_step = static_cast<std::uint16_t>(slots[1].low - slots[0].low);
    for (unsigned i = 1; i < component.samples; ++i) { // falling positions fail here too
        if (slots[i].high - slots[i - 1].high != component.high_step ||
            slots[i].low - slots[i - 1].low != component.low_step || slots[i].low_bits != slots[0].low_bits) {
            component.even = false;
            return;
        }
    }
    if (slots[0].low_bits == 0 && component.high_step % 8 == 0 &&
        component.high_step * component.samples == static_cast<int>(8 * group_bytes)) {
        component.byte_step = static_cast<std::uint8_t>(component.high_step / 8);
    }
}

consteval void add_channels(Descriptor& descriptor, const Notation& notation, Size chroma) {
    unsigned slots_used = 0;
    for (unsigned channel = 0; notation.channel_set >> channel != 0; ++channel) {
        if ((notation.channel_set >> channel & 1) == 0) {
            continue;
        }
        if (descriptor.channel_count == max_channels) {
            invalid_format("a format has more than four channels");
        }
        descriptor.channels[descriptor.channel_count] = static_cast<Channel>(channel);
        Component& component = descriptor.components[descriptor.channel_count++];
        if (static_cast<Channel>(channel) == Channel::Cb || static_cast<Channel>(channel) == Channel::Cr) {
            component.across = static_cast<std::uint8_t>(chroma.width);
            component.down = static_cast<std::uint8_t>(chroma.height);
        }
        component.first_slot = static_cast<std::uint8_t>(slots_used);
        measure_channel(component, notation, channel);
        fill_slots(descriptor.slots + slots_used, component, notation, channel);

        PlaneDescriptor& plane = descriptor.planes[component.plane];
        find_spacing(component, descriptor.slots + slots_used, plane.packing.bytes);
        const auto pixels = static_cast<std::uint8_t>(component.samples * component.across);
        if (plane.packing.pixels != 0 && (plane.packing.pixels != pixels || plane.down != component.down)) {
            invalid_format("the channels of a plane disagree about the size of its group");
        }
        plane.packing.pixels = pixels;
        plane.down = component.down;
        slots_used += component.samples;
    }
}

/// A run is read as neighbouring bytes, so the arrangement must never pull one apart.
consteval bool tile_keeps_runs_whole(const Tile& tile, const Packing& packing, const Piece& piece) {
    const unsigned last = piece.position + piece.bits - 1;
    const Tile::Partition& partition = tile.partition;
    if (partition.rows != 0 && piece.position < 8U * partition.lead_bytes) {
        return last < 8U * partition.lead_bytes && piece.position / partition.unit_bits == last / partition.unit_bits;
    }
    return tile.bytes % packing.bytes == 0 || piece.position / 8 == last / 8;
}

consteval void add_tiles(PlaneDescriptor& plane, unsigned index, const Tile& tile, const Notation& notation) {
    const Tile::Partition& partition = tile.partition;
    if (tile.rows < 2) {
        invalid_format("a tile has fewer than two rows");
    }
    if (partition.rows != 0 &&
        (tile.rows % partition.rows != 0 || tile.bytes != plane.packing.bytes || partition.unit_bits == 0 ||
         partition.lead_bytes > tile.bytes || 8 * partition.lead_bytes % partition.unit_bits != 0)) {
        invalid_format("partitions do not divide a tile that is one group wide");
    }
    for (unsigned i = 0; i < notation.piece_count; ++i) {
        if (notation.pieces[i].plane == index && !tile_keeps_runs_whole(tile, plane.packing, notation.pieces[i])) {
            invalid_format("a tile's edge cuts through a run of bits");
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

consteval void arrange_planes(Descriptor& descriptor, const FormatSpec& spec, const Notation& notation) {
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
            plane.memory_plane = static_cast<std::uint8_t>(spec.placement == Placement::Separate ? i : 0);
        }
        tile = spec.tiles[i].bytes != 0 ? spec.tiles + i : tile;
        if (tile->bytes != 0) {
            add_tiles(plane, i, *tile, notation);
        }
    }
    descriptor.memory_plane_count = spec.placement == Placement::Separate ? descriptor.plane_count : 1;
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

consteval void describe(Descriptor& descriptor, const FormatSpec& spec) {
    if (spec.planes[0] == nullptr) {
        invalid_format("a format has no planes");
    }
    if (spec.chroma.width - 1 >= 4 || spec.chroma.height - 1 >= 4) {
        invalid_format("chroma is shared by 1 to 4 pixels each way");
    }
    Notation notation;
    unsigned count = 0;
    for (; count < max_planes && spec.planes[count] != nullptr; ++count) {
        descriptor.planes[count].packing = notation.read_plane(spec.planes[count], count);
    }
    for (unsigned i = count; i < max_planes; ++i) {
        if (spec.planes[i] != nullptr || spec.tiles[i].bytes != 0) {
            invalid_format("a plane is missing before the last packing or tile");
        }
    }
    descriptor.plane_count = static_cast<std::uint8_t>(count);
    add_channels(descriptor, notation, spec.chroma);
    arrange_planes(descriptor, spec, notation);
    summarise_divisors(descriptor);
    if (spec.mosaic != nullptr) {
        add_mosaic(descriptor, spec.mosaic);
    }
}

} // namespace pixlayout::detail
