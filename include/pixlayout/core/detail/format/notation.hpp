// Reads the packing notation that FormatSpec describes.
//
// Every file that includes the catalogue runs this for every format, in the compiler's interpreter.
// That is why it works on bare pointers and arrays and calls little.
#pragma once

#include <pixlayout/core/detail/format/descriptor.hpp>

namespace pixlayout::detail {

/// Not constexpr: reaching it stops the compiler, which then shows the line with the reason.
[[noreturn]] inline void invalid_format(const char* reason) {
    abort_with(reason);
}

/// Bits [shift + bits - 1 : shift] of one sample, at `position` in its plane's group.
struct Piece {
    unsigned channel;
    unsigned plane;
    unsigned pixel;
    unsigned position;
    unsigned bits;
    unsigned shift;
};

consteval unsigned channel_named(const char* begin, const char* end) {
    for (unsigned channel = 0; channel < channel_kinds; ++channel) {
        const char* known = channel_names[channel];
        const char* at = begin;
        for (; at != end && *at == *known; ++at) {
            ++known;
        }
        if (at == end && *known == '\0') {
            return channel;
        }
    }
    invalid_format("a field names no channel");
}

class Notation {
public:
    static constexpr unsigned max_pieces = 2 * max_slots;

    Piece pieces[max_pieces]; // NOLINT(*-member-init): only the first piece_count are ever read
    unsigned piece_count = 0;
    unsigned channel_set = 0; ///< a bit per channel

    /// Adds a plane's pieces. Leaves the packing's `pixels` to the caller, who knows the subsampling.
    consteval Packing read_plane(const char* text, unsigned plane) {
        at_ = text;
        filler_ = Filler::Absent;
        unsigned group_bits = 0;
        do {
            group_bits += read_word(plane, group_bits);
        } while (*at_++ == ' ');
        if (at_[-1] != '\0') {
            invalid_format("a packing holds a character that the notation does not know");
        }
        if (group_bits > 8 * max_group_bytes) {
            invalid_format("a group is longer than 64 bytes");
        }
        return {static_cast<std::uint8_t>(group_bits / 8), 0, filler_};
    }

private:
    /// Returns the word's width in bits.
    consteval unsigned read_word(unsigned plane, unsigned start) {
        const unsigned first = piece_count;
        unsigned width = read_field(plane, 0);
        while (*at_ == '|') {
            ++at_;
            width = read_field(plane, width);
        }
        if (width % 8 != 0) {
            invalid_format("a word does not fill whole bytes");
        }
        // The fields came most significant first, so their positions counted from the top.
        for (unsigned i = first; i < piece_count; ++i) {
            pieces[i].position = start + width - pieces[i].position;
        }
        return width;
    }

    /// Returns the word's width so far.
    consteval unsigned read_field(unsigned plane, unsigned width) {
        if (*at_ == 'x' || *at_ == '0') {
            const Filler filler = *at_++ == 'x' ? Filler::Padding : Filler::Zeros;
            if (filler_ != Filler::Absent && filler_ != filler) {
                invalid_format("a plane has both padding and bits that must be zero");
            }
            filler_ = filler;
            read_bits();
            return width + bits_;
        }
        const char* const name_begin = at_;
        while ((*at_ | ' ') >= 'a' && (*at_ | ' ') <= 'z') {
            ++at_;
        }
        const unsigned channel = channel_named(name_begin, at_);
        channel_set |= 1U << channel;

        unsigned pixel = *at_ >= '0' && *at_ <= '9' ? read_number() : 0;
        unsigned last = pixel;
        if (*at_ == '.' && at_[1] == '.') {
            at_ += 2;
            last = read_number();
        }
        read_bits();
        for (;; pixel = pixel < last ? pixel + 1 : pixel - 1) {
            if (piece_count == max_pieces) {
                invalid_format("a format has more than 32 samples in its groups");
            }
            width += bits_;
            pieces[piece_count++] = {channel, plane, pixel, width, bits_, shift_};
            if (pixel == last) {
                return width;
            }
        }
    }

    consteval void read_bits() {
        bits_ = 8;
        shift_ = 0;
        if (*at_ == ':') {
            ++at_;
            bits_ = read_number();
        } else if (*at_ == '[') {
            ++at_;
            const unsigned top = read_number();
            shift_ = *at_++ == ':' ? read_number() : top + 1;
            bits_ = top >= shift_ && *at_++ == ']' ? top - shift_ + 1 : 0;
        }
        if (bits_ == 0) {
            invalid_format("a field's bits are neither :width nor [high:low]");
        }
    }

    consteval unsigned read_number() {
        const char* const begin = at_;
        unsigned number = 0;
        while (*at_ >= '0' && *at_ <= '9') {
            number = number * 10 + static_cast<unsigned>(*at_++ - '0');
        }
        if (at_ == begin || at_ - begin > 3) {
            invalid_format("a number of up to three digits is missing");
        }
        return number;
    }

    const char* at_ = nullptr;
    Filler filler_ = Filler::Absent;
    unsigned bits_ = 0;
    unsigned shift_ = 0;
};

} // namespace pixlayout::detail
