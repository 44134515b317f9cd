// How the fused colour kernels read and write RGB: between pixels in memory and one vector for each colour.
//
// A pixel has three bytes of colour, with green in the middle. It may have a spare byte before or after them, which is
// alpha, padding or zero. That covers every format of V4L2 that has 8 bits for each colour. The vectors are in memory
// order, so the first is red for RGB24 and blue for ABGR32.
#pragma once

#include <pixlayout/algorithms/detail/plan/plan.hpp>
#include <pixlayout/algorithms/detail/simd/word_arithmetic.hpp>

namespace pixlayout::detail {

/// The block of the fused colour kernels: 16 bytes of each colour.
inline constexpr std::size_t colour_block_pixels = vector_bytes;

/// Red, green and blue, or Y, Cb and Cr.
using ColourSamples = Samples[3];

/// The channels of a fused kernel, as indices into `rgb_channels` and `yuv_channels`. The colours are in a pixel's
/// order in memory. The chroma follows them: Cr belongs to red, and Cb to blue.
struct ColourOrder {
    std::size_t rgb[3]; ///< the first colour, green, and the last colour
    std::size_t yuv[3]; ///< luma, the first chroma, and the last chroma

    constexpr explicit ColourOrder(bool red_first)
        : rgb{red_first ? 0U : 2U, 1, red_first ? 2U : 0U}, yuv{0, red_first ? 2U : 1U, red_first ? 1U : 2U} {}
};

/// The bytes that a block has in a channel's plane.
constexpr std::size_t block_bytes_of(const Samples& samples) {
    return colour_block_pixels / samples.group_pixels * samples.group_bytes;
}

/// Tells a step that it reads or writes a channel's plane.
PIXLAYOUT_DETAIL_COLD constexpr void add_block_plane(Step& step, const Samples& samples) {
    if (samples.plane != constant_plane) {
        step.planes.add(samples.plane);
        step.block_bytes[samples.plane] = static_cast<std::uint16_t>(block_bytes_of(samples));
        step.touch(operand(samples.plane, 0), block_bytes_of(samples));
    }
}

constexpr bool starts_with_red(const ColourSamples& rgb) {
    return rgb[0].runs(0).high.offset < rgb[2].runs(0).high.offset;
}

/// Whether three channels are pixels as described above.
constexpr bool are_rgb_pixels(const ColourSamples& rgb) {
    const std::size_t green = rgb[1].runs(0).high.offset;
    bool suit = rgb[0].runs(0).high.offset + rgb[2].runs(0).high.offset == 2 * green;
    for (const Samples& colour : rgb) {
        suit = suit && colour.are_bytes() && colour.plane == rgb[0].plane && colour.group_pixels == 1 &&
               colour.group_bytes <= 4;
    }
    return suit;
}

/// Lets a step read or write pixels for which `are_rgb_pixels` holds. It adds one table.
constexpr void add_rgb_pixels(Plan& plan, Step& step, const ColourSamples& rgb, Access way) {
    const std::size_t plane = rgb[0].plane;
    const std::size_t bytes = rgb[0].group_bytes;
    const std::size_t first = rgb[1].runs(0).high.offset - 1;
    step.spare_byte = bytes == 3 ? SpareByte::Absent : first == 0 ? SpareByte::Last : SpareByte::First;
    step.red_first = starts_with_red(rgb);
    add_block_plane(step, rgb[0]);
    // Except on AArch64, each four pixels of three bytes are read or written as 16 bytes.
    const std::size_t reach = step.block_bytes[plane] + (bytes == 3 && PIXLAYOUT_DETAIL_AARCH64 == 0 ? 4U : 0U);
    way == Access::Read ? step.add_load(operand(plane, 0), reach) : step.add_store(operand(plane, 0), reach);

    // For reading, the table sorts four pixels by colour. For writing, it drops the spare bytes of four pixels.
    Table& table = plan.add_table();
    for (std::size_t pixel = 0; pixel < 4; ++pixel) {
        for (std::size_t colour = 0; colour < 3; ++colour) {
            if (way == Access::Read) {
                table.indices[4 * colour + pixel] = narrow(bytes * pixel + first + colour);
            } else {
                table.indices[3 * pixel + colour] = narrow(4 * pixel + colour);
            }
        }
    }
}

#if PIXLAYOUT_DETAIL_AARCH64

// One instruction separates or interleaves the bytes of 16 pixels, if its vectors lie in neighbouring registers. These
// functions are not templates, because GCC ignores the registers' names in a template.

PIXLAYOUT_DETAIL_INLINE void load_pixels(Bytes16 (&colours)[3], Bytes16& spare, SpareByte place, std::uintptr_t& at) {
    register Bytes16 before __asm__("v27");
    register Bytes16 a __asm__("v28");
    register Bytes16 b __asm__("v29");
    register Bytes16 c __asm__("v30");
    register Bytes16 after __asm__("v31");
#define PIXLAYOUT_DETAIL_LOAD(instruction, ...) __asm__ volatile(instruction : "+r"(at), __VA_ARGS__ : : "memory")
    if (place == SpareByte::Absent) {
        PIXLAYOUT_DETAIL_LOAD("ld3 {v28.16b-v30.16b}, [%0], #48", "=w"(a), "=w"(b), "=w"(c));
    } else if (place == SpareByte::Last) {
        PIXLAYOUT_DETAIL_LOAD("ld4 {v28.16b-v31.16b}, [%0], #64", "=w"(a), "=w"(b), "=w"(c), "=w"(after));
        spare = after;
    } else {
        PIXLAYOUT_DETAIL_LOAD("ld4 {v27.16b-v30.16b}, [%0], #64", "=w"(before), "=w"(a), "=w"(b), "=w"(c));
        spare = before;
    }
#undef PIXLAYOUT_DETAIL_LOAD
    colours[0] = a;
    colours[1] = b;
    colours[2] = c;
}

PIXLAYOUT_DETAIL_INLINE void store_pixels(const Bytes16 (&colours)[3], const Bytes16& spare, SpareByte place,
                                          std::uintptr_t& at) {
    register Bytes16 before __asm__("v22") = spare;
    register Bytes16 a __asm__("v23") = colours[0];
    register Bytes16 b __asm__("v24") = colours[1];
    register Bytes16 c __asm__("v25") = colours[2];
    register Bytes16 after __asm__("v26") = spare;
#define PIXLAYOUT_DETAIL_STORE(instruction, ...) __asm__ volatile(instruction : "+r"(at) : __VA_ARGS__ : "memory")
    if (place == SpareByte::Absent) {
        PIXLAYOUT_DETAIL_STORE("st3 {v23.16b-v25.16b}, [%0], #48", "w"(a), "w"(b), "w"(c));
    } else if (place == SpareByte::Last) {
        PIXLAYOUT_DETAIL_STORE("st4 {v23.16b-v26.16b}, [%0], #64", "w"(a), "w"(b), "w"(c), "w"(after));
    } else {
        PIXLAYOUT_DETAIL_STORE("st4 {v22.16b-v25.16b}, [%0], #64", "w"(before), "w"(a), "w"(b), "w"(c));
    }
#undef PIXLAYOUT_DETAIL_STORE
}

#endif

#if PIXLAYOUT_DETAIL_VECTORS

/// Reads or writes as many pixels at a time as a vector has bytes, and advances the address. The colours are in
/// stripes.
template <std::size_t Width>
class RgbPixels {
public:
    using Bytes = Vector<std::uint8_t, Width>;

    /// `table` is the one from `add_rgb_pixels`.
    PIXLAYOUT_DETAIL_INLINE RgbPixels(const Step& step, const Table& table, SpareByte place)
        : place_(place), keeps_spare_(step.keeps_other_bits) {
        load_table(indices_, table.indices);
        set_words(opaque_, step.writes_opaque_alpha ? 0xffff : 0);
        kept_ = Bytes(Vector<std::uint32_t, Width>{} + (place == SpareByte::First ? 0xffU : 0xffU << 24));
    }

    PIXLAYOUT_DETAIL_INLINE void read(Bytes (&colours)[3], std::uintptr_t& at) const {
        if constexpr (PIXLAYOUT_DETAIL_AARCH64 != 0) {
            Bytes unused;
            load_pixels(colours, unused, place_, at);
        } else {
            Bytes in[4];
            if (place_ == SpareByte::Absent) {
                Cursor cursor{at, 12};
                PIXLAYOUT_DETAIL_UNROLL
                for (Bytes& bytes : in) {
                    detail::read(bytes, cursor);
                }
                at = cursor.at;
            } else {
                PIXLAYOUT_DETAIL_UNROLL
                for (Bytes& bytes : in) {
                    load(bytes, byte_at(std::exchange(at, at + Width)));
                }
            }
            PIXLAYOUT_DETAIL_UNROLL
            for (Bytes& bytes : in) {
                pick(bytes, indices_);
            }
            zip_within_16<std::uint32_t>(in[0], in[1]);
            zip_within_16<std::uint32_t>(in[2], in[3]);
            zip_within_16<std::uint64_t>(in[0], in[2]);
            zip_within_16<std::uint64_t>(in[1], in[3]);
            colours[0] = in[0];
            colours[1] = in[2];
            colours[2] = in[1];
        }
    }

    /// `alpha` is zero unless it comes from the source.
    PIXLAYOUT_DETAIL_INLINE void write(const Bytes (&colours)[3], const Bytes& alpha, std::uintptr_t& at) const {
        Bytes spare = alpha | opaque_;
        if constexpr (PIXLAYOUT_DETAIL_AARCH64 != 0) {
            if (keeps_spare_) {
                Bytes unused[3];
                std::uintptr_t same = at;
                load_pixels(unused, spare, place_, same);
            }
            store_pixels(colours, spare, place_, at);
        } else if (place_ == SpareByte::First) {
            Bytes bytes[4] = {spare, colours[0], colours[1], colours[2]};
            interleave_and_store(bytes, at);
        } else {
            Bytes bytes[4] = {colours[0], colours[1], colours[2], spare};
            interleave_and_store(bytes, at);
        }
    }

private:
    PIXLAYOUT_DETAIL_INLINE void interleave_and_store(Bytes (&bytes)[4], std::uintptr_t& at) const {
        zip_within_16<std::uint8_t>(bytes[0], bytes[1]);
        zip_within_16<std::uint8_t>(bytes[2], bytes[3]);
        zip_within_16<std::uint16_t>(bytes[0], bytes[2]);
        zip_within_16<std::uint16_t>(bytes[1], bytes[3]);
        Bytes pixels[4] = {bytes[0], bytes[2], bytes[1], bytes[3]};
        if (place_ == SpareByte::Absent) {
            Cursor cursor{at, 12};
            PIXLAYOUT_DETAIL_UNROLL
            for (Bytes& some : pixels) {
                pick(some, indices_);
                detail::write(some, cursor);
            }
            at = cursor.at;
            return;
        }
        if (keeps_spare_) {
            PIXLAYOUT_DETAIL_UNROLL
            for (std::size_t i = 0; i < 4; ++i) {
                Bytes old;
                load(old, byte_at(at + i * Width));
                pixels[i] |= old & kept_;
            }
        }
        PIXLAYOUT_DETAIL_UNROLL
        for (const Bytes& some : pixels) {
            store(byte_at(std::exchange(at, at + Width)), some);
        }
    }

    Bytes indices_;
    Bytes opaque_;
    Bytes kept_; ///< a mask of the spare bytes
    SpareByte place_;
    bool keeps_spare_;
};

/// How far ahead to prefetch an input: two rows, because the next row may be the same chroma, or already being read. If
/// the kernel is called for a single row, it prefetches along that row.
PIXLAYOUT_DETAIL_INLINE std::uintptr_t two_rows_ahead(const KernelRows& rows, std::size_t plane) {
    return rows.count == 1 ? prefetch_distance : rows.two_rows[plane];
}

/// Prefetches so many bytes, on x86.
PIXLAYOUT_DETAIL_INLINE void prefetch_bytes(std::uintptr_t at, std::size_t bytes) {
    PIXLAYOUT_DETAIL_UNROLL
    for (std::size_t line = 0; line < bytes; line += cache_line) {
        prefetch_on_x86(at + line);
    }
}

/// Calls `work(place)` with the place of a step's spare byte as a constant, so that each place gets a loop of its own.
template <class Work>
PIXLAYOUT_DETAIL_INLINE void with_spare_byte(const Step& step, Work work) {
    if (step.spare_byte == SpareByte::Absent) {
        work(SpareByte::Absent);
    } else if (step.spare_byte == SpareByte::Last) {
        work(SpareByte::Last);
    } else {
        work(SpareByte::First);
    }
}

#endif

} // namespace pixlayout::detail
