// ColourTransform: the arithmetic between YUV and RGB, in integers. Every colour kernel computes exactly what `apply`
// does, which is why the bytes are the same on every machine.
//
// An input is a sample that is shifted left to the top of 16 bits. An output is an offset plus three weighted
// inputs. It has a few bits after the binary point, until it is rounded at the end.
//
// Example: red from 8-bit BT.709 in limited range, which is 1.164 (Y - 16) + 1.793 (Cr - 128). With 5 bits after the
// point, the weights are 9539 and 14686, and the offset is -7923. Y = 63 and Cr = 240 become the inputs 0x3f00 and
// 0xf000. Their products with the weights, without the low 16 bits, are 2347 and 13768. The sum is 8192, or 256 with
// the point in place, and that is clamped to 255.
#pragma once

#include <pixlayout/core/colour_encoding.hpp>
#include <pixlayout/core/detail/arithmetic.hpp>
#include <pixlayout/core/detail/format/descriptor.hpp>

namespace pixlayout::detail {

inline constexpr Channel yuv_channels[] = {Channel::Y, Channel::Cb, Channel::Cr};
inline constexpr Channel rgb_channels[] = {Channel::R, Channel::G, Channel::B};

/// For where the encoding makes no difference. Its bytes are zeros.
inline constexpr ColourEncoding any_encoding = {ColourMatrix::Bt601, ColourRange::Limited};

/// The bits after the binary point. For 8-bit outputs they are the most with which the sums fit 16-bit words. A sum for
/// RGB lies between -293 and 550 before it is clamped, and one for YUV between 0 and 256.
inline constexpr unsigned rgb_fraction_bits = 5;
inline constexpr unsigned yuv_fraction_bits = 7;
inline constexpr unsigned deep_fraction_bits = 12; ///< for all other outputs; with 16-bit outputs a sum fits 32 bits

/// Inputs and outputs are numbered as in `yuv_channels` and `rgb_channels`. No member has a default value, because a
/// `Plan` holds one.
struct ColourTransform {
    static constexpr std::uint32_t high_15_bits = 0xfffe;

    std::int64_t weights[3][3]; ///< by output and input; 0 for an input that the source lacks
    std::int64_t offsets[3];    ///< They include the half that makes the last shift round to nearest.
    std::uint8_t depths[3];     ///< of the outputs; 0 for one that the target lacks
    std::uint8_t input_bits;    ///< 16, or the greatest depth of the two formats if that is more
    std::uint8_t fraction_bits;
    bool to_rgb;

    [[nodiscard]] constexpr Channel input(std::size_t i) const { return (to_rgb ? yuv_channels : rgb_channels)[i]; }
    [[nodiscard]] constexpr Channel output(std::size_t i) const { return (to_rgb ? rgb_channels : yuv_channels)[i]; }

    [[nodiscard]] constexpr bool has_8_bit_outputs() const { return fraction_bits != deep_fraction_bits; }

    /// Whether a kernel can do the arithmetic in 16-bit words.
    [[nodiscard]] constexpr bool fits_words() const {
        bool fits = has_8_bit_outputs();
        for (const auto& row : weights) {
            fits = fits && larger(magnitude(row[0]), larger(magnitude(row[1]), magnitude(row[2]))) <= INT16_MAX;
        }
        return fits;
    }

    /// The bits of an input that count. For 8-bit outputs the lowest does not, because NEON multiplies 15 bits.
    [[nodiscard]] constexpr std::uint32_t input_mask() const { return has_8_bit_outputs() ? high_15_bits : UINT32_MAX; }

    /// One product. It is rounded towards zero, so that a kernel can multiply without a sign and then subtract.
    [[nodiscard]] constexpr std::int64_t product(std::uint32_t value, std::int64_t weight) const {
        const auto size = static_cast<std::int64_t>((value & input_mask()) * magnitude(weight) >> input_bits);
        return weight < 0 ? -size : size;
    }

    [[nodiscard]] constexpr std::uint32_t apply(std::size_t out, const std::uint32_t (&inputs)[3]) const {
        const std::int64_t sum = offsets[out] + product(inputs[0], weights[out][0]) +
                                 product(inputs[1], weights[out][1]) + product(inputs[2], weights[out][2]);
        return static_cast<std::uint32_t>(
            smaller<std::int64_t>(larger<std::int64_t>(sum, 0) >> fraction_bits, low_mask(depths[out])));
    }
};

struct Ratio {
    std::int64_t times;
    std::int64_t over;
};

/// An entry of a standard's matrix, for luma and RGB from 0 to 1, and chroma from -1/2 to 1/2. It is exact, because the
/// standards give their shares of red and blue to four decimal places.
constexpr Ratio matrix_entry(ColourMatrix matrix, bool to_rgb, std::size_t out, std::size_t in) {
    constexpr std::int64_t one = 10000;
    constexpr std::int64_t red_and_blue[][2] = {{2990, 1140}, {2126, 722}, {2627, 593}, {2120, 870}};
    const std::int64_t* const given = red_and_blue[static_cast<std::size_t>(matrix)];
    const std::int64_t shares[] = {given[0], one - given[0] - given[1], given[1]};
    const std::size_t yuv = to_rgb ? in : out;
    const std::size_t rgb = to_rgb ? out : in;
    if (yuv == 0) {
        return {to_rgb ? one : shares[rgb], one};
    }
    // Cb is blue minus luma, and Cr is red minus luma, each divided by the width of its range.
    const std::size_t own = yuv == 1 ? 2 : 0;
    const std::int64_t width = 2 * (one - shares[own]);
    if (!to_rgb) {
        return {(rgb == own ? one : 0) - shares[rgb], width};
    }
    return rgb == 1 ? Ratio{-width * shares[own], one * shares[1]} : Ratio{rgb == own ? width : 0, one};
}

/// How a channel's values become codes. Both members count 256ths of a code.
struct CodeRange {
    std::uint64_t zero;  ///< the code of black, or of neutral chroma
    std::uint64_t range; ///< from black to white, or from the least chroma to the greatest

    constexpr CodeRange(Channel channel, unsigned depth, ColourRange yuv_range)
        : zero(0), range(std::uint64_t{low_mask(depth)} << 8) {
        const bool chroma = channel == Channel::Cb || channel == Channel::Cr;
        const bool limited = yuv_range == ColourRange::Limited && (chroma || channel == Channel::Y);
        zero = std::uint64_t{chroma ? 128U : limited ? 16U : 0U} << depth;
        range = limited ? std::uint64_t{chroma ? 224U : 219U} << depth : range;
    }
};

/// The weight of an input with `in_depth` bits in an output. `in_range` and `out_range` are from their `CodeRange`.
constexpr std::int64_t weight_of(Ratio entry, unsigned in_depth, std::uint64_t in_range, std::uint64_t out_range,
                                 unsigned fraction_bits) {
    // These steps keep 28 bits after the point. With depths of up to 24 bits, none of them overflows.
    const std::uint64_t ratio = (magnitude(entry.times) << 28) / magnitude(entry.over);
    const std::uint64_t weight = (ratio << (in_depth + 8)) / in_range * out_range;
    const auto rounded = static_cast<std::int64_t>(((weight >> (28 + 8 - fraction_bits - 1)) + 1) / 2);
    return entry.times < 0 ? -rounded : rounded;
}

/// Sets up the arithmetic for two formats, of which one is RGB and the other YUV or grey. RGB of fewer than 8 bits is
/// computed with 8, and whoever stores it drops the low bits.
PIXLAYOUT_DETAIL_COLD constexpr void make_colour_transform(ColourTransform& transform, const Descriptor& from,
                                                           const Descriptor& to, ColourEncoding encoding) {
    transform = {};
    transform.to_rgb = to.component(Channel::R).depth != 0;
    transform.input_bits = 16;
    bool only_bytes = true;
    for (std::size_t i = 0; i < 3; ++i) {
        const std::uint8_t stored = to.component(transform.output(i)).depth;
        const std::uint8_t depth = transform.to_rgb && stored != 0 ? larger<std::uint8_t>(stored, 8) : stored;
        transform.depths[i] = depth;
        transform.input_bits = larger(transform.input_bits, larger(depth, from.component(transform.input(i)).depth));
        only_bytes = only_bytes && (depth == 8 || depth == 0);
    }
    const unsigned fraction_bits = !only_bytes || transform.input_bits > 16 ? deep_fraction_bits
                                   : transform.to_rgb                       ? rgb_fraction_bits
                                                                            : yuv_fraction_bits;
    transform.fraction_bits = static_cast<std::uint8_t>(fraction_bits);

    for (std::size_t out = 0; out < 3; ++out) {
        const CodeRange made(transform.output(out), transform.depths[out], encoding.range);
        transform.offsets[out] = static_cast<std::int64_t>((made.zero + 128) << fraction_bits >> 8);
        for (std::size_t in = 0; in < 3; ++in) {
            if (const unsigned depth = from.component(transform.input(in)).depth; depth != 0) {
                const CodeRange given(transform.input(in), depth, encoding.range);
                const std::int64_t weight = weight_of(matrix_entry(encoding.matrix, transform.to_rgb, out, in), depth,
                                                      given.range, made.range, fraction_bits);
                // Subtracting the very product that black and neutral chroma give makes them exact.
                const auto zero = static_cast<std::uint32_t>(given.zero << (transform.input_bits - depth) >> 8);
                transform.weights[out][in] = weight;
                transform.offsets[out] -= transform.product(zero, weight);
            }
        }
    }
}

} // namespace pixlayout::detail
