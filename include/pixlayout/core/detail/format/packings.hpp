// From the packings of a format's planes to its channels and their slots.
#pragma once

#include <pixlayout/core/detail/format/notation.hpp>

namespace pixlayout::detail {

/// Counts a channel's samples and finds their plane and depth.
consteval void measure_channel(Component& component, const Notation& notation, unsigned channel) {
    unsigned samples = 0;
    unsigned depth = 0;
    for (unsigned i = 0, count = notation.piece_count; i < count; ++i) {
        if (notation.pieces[i].channel != channel) {
            continue;
        }
        const Piece piece = notation.pieces[i];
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
    const unsigned depth = component.depth;
    const unsigned across = component.across;
    const unsigned samples = component.samples;
    unsigned bits_left = depth * samples;
    for (unsigned i = 0, count = notation.piece_count; i < count; ++i) {
        if (notation.pieces[i].channel != channel) {
            continue;
        }
        const Piece piece = notation.pieces[i];
        const unsigned column = piece.pixel / across;
        if (piece.pixel % across != 0 || column >= samples) {
            invalid_format("a sample lies outside its group");
        }
        Slot slot = slots[column];
        const bool high = piece.shift + piece.bits == depth;
        if ((high ? slot.high_bits : slot.low_bits) != 0 || slot.high_bits + slot.low_bits + piece.bits > depth) {
            invalid_format("two fields overlap in the bits of one sample");
        }
        if (!high && piece.shift != 0) {
            invalid_format("a sample has more than two runs of bits");
        }
        (high ? slot.high : slot.low) = static_cast<std::uint16_t>(piece.position);
        (high ? slot.high_bits : slot.low_bits) = static_cast<std::uint8_t>(piece.bits);
        slots[column] = slot;
        bits_left -= piece.bits;
    }
    if (bits_left != 0) {
        invalid_format("a sample lacks some of its channel's bits");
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
    for (unsigned channel = 0, rest = notation.channel_set; rest != 0; ++channel, rest >>= 1) {
        if ((rest & 1) == 0) {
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

/// Takes values and no references, because GCC remembers the result of such a call, and many formats differ only
/// in their mosaic, placement or tiles.
consteval Descriptor describe_packings(const char* first, const char* second, const char* third, const char* fourth,
                                       Size chroma) {
    if (chroma.width - 1 >= 4 || chroma.height - 1 >= 4) {
        invalid_format("chroma is shared by 1 to 4 pixels each way");
    }
    const char* const planes[] = {first, second, third, fourth, nullptr};
    Descriptor descriptor;
    Notation notation;
    unsigned count = 0;
    for (; planes[count] != nullptr; ++count) {
        descriptor.planes[count].packing = notation.read_plane(planes[count], count);
    }
    descriptor.plane_count = static_cast<std::uint8_t>(count);
    add_channels(descriptor, notation, chroma);
    return descriptor;
}

} // namespace pixlayout::detail
