// A program: the tables that tell the shuffle kernels which bits of a row go where.
//
// Rows are cut into blocks of equally many pixels. A kernel reads 16-byte windows of each block of some rows, and
// writes 16-byte pieces of each block of others. A piece may reach into the next block, which then replaces what went
// too far.
#pragma once

#include <pixlayout/core/detail/arithmetic.hpp>
#include <pixlayout/core/format_spec.hpp>

namespace pixlayout::detail {

// A stream is a row that a program works on: the source's planes, then the target's, then constants.
inline constexpr std::size_t target_streams = max_planes;
inline constexpr std::size_t constant_stream = 2 * max_planes;
inline constexpr std::size_t stream_count = constant_stream + 1;

inline constexpr std::size_t window_bytes = 16;
/// A kernel takes a multiple of this many blocks.
inline constexpr std::size_t round_blocks = 4;
inline constexpr std::uint8_t no_byte = 0x80;

/// Sixteen bytes of a stream, counted from the start of a block.
struct Spot {
    std::uint16_t stream;
    std::uint16_t offset;

    friend constexpr bool operator==(const Spot&, const Spot&) = default;
};

/// Bytes picked from a window, as eight words, each then shifted by its own distance and masked.
struct Term {
    std::uint8_t bytes[window_bytes];
    std::uint16_t shifts[window_bytes / 2];
    std::uint16_t masks[window_bytes / 2];
};

/// What a term holds for a shift to the left, or to the right if negative. x86 multiplies, and keeps one half.
constexpr std::uint16_t shift_code(int distance) {
#if defined(__arm__) || defined(__aarch64__)
    return static_cast<std::uint16_t>(distance);
#else
    return static_cast<std::uint16_t>(1U << (distance & 15));
#endif
}

/// A step without vectors: one byte, or some bits of a little-endian 64-bit word, rotated to the left.
struct PlainStep {
    std::uint64_t mask; ///< of the target's bits
    Spot from;
    std::uint8_t to_stream;
    std::uint8_t to_offset;
    std::uint8_t rotation;
    bool ends_word;
};

/// One kernel's run along the rows. Each kernel says what its spots and terms mean.
struct Pass {
    static constexpr std::size_t most_windows = 8;
    static constexpr std::size_t most_pieces = 4;

    std::uint8_t kernel; ///< its number in the kit
    std::uint8_t first_term;
    std::uint8_t window_count;
    std::uint8_t piece_count;
    Spot windows[most_windows];
    Spot pieces[most_pieces];                  ///< in the order of writing: what reaches too far comes first
    std::uint8_t term_counts[most_windows][2]; ///< for each window, how many shift left, and then how many right
    bool keeps;
    std::uint16_t kept[window_bytes / 2]; ///< the bits of its piece that stay as they are
};

/// What a program does to one stream.
struct Stride {
    std::size_t step = 0;  ///< bytes of a block
    std::size_t reach = 0; ///< bytes from the start of a block that it touches

    /// The bytes that it touches in so many blocks.
    [[nodiscard]] constexpr std::size_t span(std::size_t blocks) const { return (blocks - 1) * step + reach; }
};

/// The arrays are filled as far as their counts say. Zeroing the rest would take longer than a small copy.
struct Program {
    static constexpr std::size_t most_passes = 16;
    static constexpr std::size_t most_terms = 96;
    static constexpr std::size_t most_steps = 192;

    std::size_t block_pixels = 0;
    Stride strides[stream_count];
    std::size_t pass_count = 0;
    std::size_t term_count = 0;
    std::size_t step_count = 0;
    Pass passes[most_passes];
    Term terms[most_terms];
    PlainStep steps[most_steps];
};

/// Opaque alpha of any depth, neutral chroma, and zeros.
inline constexpr std::uint8_t constant_bytes[2 * window_bytes] = {0xff, 0xff, 0xff, 0x80};
inline constexpr std::uint16_t opaque_at = 0;
inline constexpr std::uint16_t neutral_at = 3;
inline constexpr std::uint16_t zero_at = 4;

/// Where a kernel works. Addresses are numbers, because one that has passed the last block may lie outside the memory.
struct Rows {
    std::size_t count = 1;
    std::size_t blocks = 0;
    std::uintptr_t first[stream_count] = {};
    std::uintptr_t stride[stream_count] = {}; ///< wraps round for rows that go upwards

    Rows() { first[constant_stream] = reinterpret_cast<std::uintptr_t>(constant_bytes); }
};

using PassFunction = void (*)(const Program&, const Pass&, const Rows&);

PIXLAYOUT_DETAIL_INLINE std::uint8_t* byte_at(std::uintptr_t address) {
    return reinterpret_cast<std::uint8_t*>(address); // NOLINT(performance-no-int-to-ptr)
}

/// A spot, on its way along a row.
struct Walk {
    std::uintptr_t at;
    std::size_t step;

    Walk() = default;

    PIXLAYOUT_DETAIL_INLINE Walk(const Program& program, const Rows& rows, std::size_t row, Spot spot)
        : at(rows.first[spot.stream] + row * rows.stride[spot.stream] + spot.offset),
          step(program.strides[spot.stream].step) {}

    [[nodiscard]] PIXLAYOUT_DETAIL_INLINE std::uint8_t* block(std::size_t index) const {
        return byte_at(at + index * step);
    }
};

} // namespace pixlayout::detail
