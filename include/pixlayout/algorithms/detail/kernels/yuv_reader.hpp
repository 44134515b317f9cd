// How the fused kernels from YUV to RGB read their samples: from the planes into 16-bit words, left-aligned.
//
// A block is 16 pixels, and is held as two halves of eight words. If each two pixels share their chroma, the halves are
// the even and the odd pixels, so that the chroma is multiplied once for both. Otherwise they are pixels 0-7 and 8-15.
//
// A step's loads and tables are for luma, then for the first chroma, then for the last. `ColourOrder` says which is
// which.
#pragma once

#include <pixlayout/algorithms/detail/kernels/bit_fields.hpp>
#include <pixlayout/algorithms/detail/kernels/rgb_pixels.hpp>

namespace pixlayout::detail {

/// How a kernel finds a block's samples. The faster ways come first.
enum class YuvSource : std::uint8_t {
    // For bytes, where each two pixels share their chroma:
    SemiPlanar, ///< 16 bytes of luma, and 16 of chroma in another plane: NV12
    Packed,     ///< 32 bytes in one plane: YUYV
    Planar,     ///< 16 bytes of luma, and at most 8 for each chroma channel: YUV420, YUV411P, GREY
    // For any samples that lie within two bytes:
    EightPerLoad, ///< at most 16 bytes for each channel of eight pixels: NV24, P010, NV15
    FourPerLoad,  ///< at most 16 bytes of one plane for four pixels, which may have alpha: AYUV32, Y210
};

/// How many of a step's loads and tables a `YuvReader` uses.
struct YuvOperands {
    std::size_t loads;
    std::size_t tables;
    std::size_t bytes_per_pixel; ///< the most that a plane may have
};

constexpr YuvOperands operands_for(YuvSource source) {
    switch (source) {
    case YuvSource::SemiPlanar: return {2, 4, 1};
    case YuvSource::Packed: return {1, 1, 2};
    case YuvSource::Planar: return {3, 4, 1};
    case YuvSource::EightPerLoad: return {6, 3, 2};
    case YuvSource::FourPerLoad: return {1, 2, 4};
    }
    return {};
}

#if PIXLAYOUT_DETAIL_VECTORS

/// Reads the samples of as many pixels as a vector has bytes. They come out in stripes, except for
/// `YuvSource::EightPerLoad`.
template <YuvSource Source, std::size_t Width>
class YuvReader {
public:
    using Bytes = Vector<std::uint8_t, Width>;
    using Words = Vector<std::uint16_t, Width>;

    static constexpr std::size_t loads = operands_for(Source).loads;
    static constexpr std::size_t tables = operands_for(Source).tables;
    static constexpr bool shares_chroma = Source < YuvSource::EightPerLoad;

    struct Pixels {
        Words luma[2] = {};
        Words chroma[shares_chroma ? 1 : 2][2] = {}; ///< the first and the last, for each half or once for both
        Bytes alpha = {};                            ///< zero unless the step moves it
    };

    PIXLAYOUT_DETAIL_INLINE YuvReader(const Plan& plan, const Step& step) {
        PIXLAYOUT_DETAIL_UNROLL
        for (std::size_t i = 0; i < tables; ++i) {
            terms_[i].set(plan.tables[step.first_table + i]);
        }
        if constexpr (Source == YuvSource::Planar) {
            stripe_indices(terms_[2].indices, step.block_bytes[step.loads[1].plane]);
            stripe_indices(terms_[3].indices, step.block_bytes[step.loads[2].plane]);
        }
    }

    PIXLAYOUT_DETAIL_INLINE void start_row(const Step& step, const KernelRows& rows, std::size_t row) {
        PIXLAYOUT_DETAIL_UNROLL
        for (std::size_t i = 0; i < loads; ++i) {
            from_[i] = step.cursor(step.loads[i], rows, row);
            from_[i].advance /= Source == YuvSource::FourPerLoad ? 4 : 1;
            ahead_[i] = two_rows_ahead(rows, step.loads[i].plane);
        }
    }

    /// `pixels` must be all zeros, because some samples are ORed into it.
    PIXLAYOUT_DETAIL_INLINE void read_next(Pixels& pixels) {
        PIXLAYOUT_DETAIL_UNROLL
        for (std::size_t i = 0; i < loads; i += Source == YuvSource::EightPerLoad ? 2 : 1) {
            prefetch_bytes(from_[i].at + ahead_[i], operands_for(Source).bytes_per_pixel * Width);
        }
        if constexpr (Source == YuvSource::Packed) {
            read_packed(pixels);
        } else if constexpr (Source == YuvSource::EightPerLoad) {
            read_eights(pixels);
        } else if constexpr (Source == YuvSource::FourPerLoad) {
            read_fours(pixels);
        } else {
            read_planes(pixels);
        }
    }

private:
    PIXLAYOUT_DETAIL_INLINE void read_planes(Pixels& pixels) {
        Bytes bytes;
        read_in_stripes<std::uint32_t>(bytes, from_[0]);
        pick_aligned(pixels.luma[0], bytes, terms_[0].indices);
        pick_aligned(pixels.luma[1], bytes, terms_[1].indices);
        if constexpr (Source == YuvSource::SemiPlanar) {
            read_in_stripes<std::uint32_t>(bytes, from_[1]);
            pick_aligned(pixels.chroma[0][0], bytes, terms_[2].indices);
            pick_aligned(pixels.chroma[0][1], bytes, terms_[3].indices);
        } else {
            read_planar_chroma(pixels.chroma[0][0], from_[1], terms_[2].indices);
            read_planar_chroma(pixels.chroma[0][1], from_[2], terms_[3].indices);
        }
    }

    /// The table sorts eight pixels into four bytes each of even luma, odd luma, the first chroma and the last. From
    /// YUYV to RGB24 it is 0 4 8 12, 2 6 10 14, 3 7 11 15, 1 5 9 13.
    PIXLAYOUT_DETAIL_INLINE void read_packed(Pixels& pixels) {
        Bytes in[2];
        PIXLAYOUT_DETAIL_UNROLL
        for (Bytes& bytes : in) {
            read_in_stripes<std::uint64_t>(bytes, from_[0]);
            pick(bytes, terms_[0].indices);
        }
        zip_within_16<std::uint32_t>(in[0], in[1]);
        widen(pixels.luma, in[0]);
        widen(pixels.chroma[0], in[1]);
    }

    PIXLAYOUT_DETAIL_INLINE void read_eights(Pixels& pixels) {
        PIXLAYOUT_DETAIL_UNROLL
        for (std::size_t half = 0; half < 2; ++half) {
            PIXLAYOUT_DETAIL_UNROLL
            for (std::size_t channel = 0; channel < 3; ++channel) {
                Bytes bytes;
                read(bytes, from_[2 * channel + half]);
                terms_[channel].add_to(channel == 0 ? pixels.luma[half] : pixels.chroma[half][channel - 1], bytes,
                                       true);
            }
        }
    }

    /// From each load, one term takes four words each of luma and alpha, and the other takes the two chroma channels.
    PIXLAYOUT_DETAIL_INLINE void read_fours(Pixels& pixels) {
        Words alpha[2] = {};
        PIXLAYOUT_DETAIL_UNROLL
        for (std::size_t half = 0; half < 2; ++half) {
            PIXLAYOUT_DETAIL_UNROLL
            for (std::size_t i = 0; i < 2; ++i) {
                Bytes bytes;
                read(bytes, from_[0]);
                terms_[0].add_to(i == 0 ? pixels.luma[half] : alpha[half], bytes, true);
                terms_[1].add_to(pixels.chroma[half][i], bytes, true);
            }
            zip_within_16<std::uint64_t>(pixels.luma[half], alpha[half]);
            zip_within_16<std::uint64_t>(pixels.chroma[half][0], pixels.chroma[half][1]);
        }
        shift_to_bytes<aligned_bits - 8, false>(pixels.alpha, alpha[0], alpha[1]);
    }

    template <class Run>
    PIXLAYOUT_DETAIL_INLINE static void read_in_stripes(Bytes& bytes, Cursor& from) {
        load(bytes, byte_at(std::exchange(from.at, from.at + Width)));
        to_stripes<Run>(bytes);
    }

    /// Changes indices that pick from one block into ones that pick from all of a vector's blocks, in stripes. For
    /// YUV420 and 32 bytes, the samples 0 to 7 become 0 1 4 5 8 9 12 13 in the low 16 bytes, and 2 3 6 7 10 11 14 15 in
    /// the high.
    PIXLAYOUT_DETAIL_INLINE static void stripe_indices(Bytes& indices, std::size_t block_bytes) {
        Words moved = {}; // for each word: by how many groups of four pixels
        _Pragma("GCC unroll 32") for (std::size_t word = 0; word < Width / 2; ++word) {
            moved[word] = static_cast<std::uint16_t>(word % 8 / 2 * (Width / vector_bytes - 1) + word / 8);
        }
        indices += Bytes(moved * static_cast<std::uint16_t>(block_bytes / 4 << 8));
    }

    /// Planar chroma fills at most half of a vector. So picking it can also put it in stripes.
    PIXLAYOUT_DETAIL_INLINE static void read_planar_chroma(Words& samples, Cursor& from, const Bytes& indices) {
        Bytes bytes;
        if constexpr (Width == 64) {
            Cursor four_blocks{from.at, larger<std::size_t>(from.advance, 1)};
            read_exactly(bytes, four_blocks);
            permute(bytes, indices);
            samples = Words(bytes) & 0xff00;
        } else if constexpr (Width == 32) {
            broadcast(bytes, from.block(0));
            pick_aligned(samples, bytes, indices);
        } else {
            std::uint64_t block = 0;
            load(block, from.block(0));
            pick_aligned(samples, Bytes(Vector<std::uint64_t, Width>{block, 0}), indices);
        }
        from.at += from.advance * (Width / vector_bytes);
    }

    /// For samples that are bytes, which need no mask.
    PIXLAYOUT_DETAIL_INLINE static void pick_aligned(Words& samples, const Bytes& bytes, const Bytes& indices) {
        Bytes picked = bytes;
        pick(picked, indices);
        samples = Words(picked) >> (16 - aligned_bits);
    }

    Term<Width> terms_[tables];
    Cursor from_[loads] = {};
    std::uintptr_t ahead_[loads] = {}; ///< how far to prefetch
};

#endif

} // namespace pixlayout::detail
