// The standards' equations between Y'CbCr and R'G'B', in double precision. They share nothing with the library's.
#pragma once

#include <support/image.hpp>

#include <algorithm>
#include <array>
#include <cmath>

namespace support {

inline constexpr auto every_encoding = [] {
    using enum pl::ColourMatrix;
    std::array<pl::ColourEncoding, 8> all = {};
    std::size_t count = 0;
    for (const pl::ColourMatrix matrix : {Bt601, Bt709, Bt2020, Smpte240m}) {
        all[count++] = {matrix, pl::ColourRange::Limited};
        all[count++] = {matrix, pl::ColourRange::Full};
    }
    return all;
}();

/// Y, Cb and Cr, or R, G and B. Luma and RGB run from 0 to 1, and chroma from -0.5 to 0.5.
using Colour = std::array<double, 3>;

/// The shares of red, green and blue in luma, as each standard prints them.
inline Colour shares_of(pl::ColourMatrix matrix) {
    switch (matrix) {
    case pl::ColourMatrix::Bt601: return {0.299, 0.587, 0.114};
    case pl::ColourMatrix::Bt709: return {0.2126, 0.7152, 0.0722};
    case pl::ColourMatrix::Bt2020: return {0.2627, 0.6780, 0.0593};
    case pl::ColourMatrix::Smpte240m: return {0.212, 0.701, 0.087};
    }
    return {};
}

inline Colour yuv_of(const Colour& rgb, pl::ColourMatrix matrix) {
    const auto [red, green, blue] = shares_of(matrix);
    const double luma = red * rgb[0] + green * rgb[1] + blue * rgb[2];
    return {luma, 0.5 * (rgb[2] - luma) / (1 - blue), 0.5 * (rgb[0] - luma) / (1 - red)};
}

inline Colour rgb_of(const Colour& yuv, pl::ColourMatrix matrix) {
    const auto [red, green, blue] = shares_of(matrix);
    const double r = yuv[0] + 2 * (1 - red) * yuv[2];
    const double b = yuv[0] + 2 * (1 - blue) * yuv[1];
    return {r, (yuv[0] - red * r - blue * b) / green, b};
}

/// Between a channel's values and its codes, as in table 9 of ITU-R BT.2100.
class Codes {
public:
    Codes(pl::Channel channel, unsigned depth, pl::ColourRange range)
        : largest_(std::ldexp(1, static_cast<int>(depth)) - 1) {
        const double step = (largest_ + 1) / 256;
        const bool chroma = channel == pl::Channel::Cb || channel == pl::Channel::Cr;
        const bool limited = range == pl::ColourRange::Limited && (chroma || channel == pl::Channel::Y);
        zero_ = chroma ? 128 * step : limited ? 16 * step : 0;
        scale_ = limited ? (chroma ? 224 : 219) * step : largest_;
    }

    [[nodiscard]] double value(std::uint32_t code) const { return (code - zero_) / scale_; }

    /// Clamped and rounded.
    [[nodiscard]] std::int32_t code(double value) const {
        // NOLINTNEXTLINE(bugprone-incorrect-roundings): it is never negative, and lround is slow
        return static_cast<std::int32_t>(std::clamp(zero_ + scale_ * value, 0.0, largest_) + 0.5);
    }

private:
    double largest_;
    double zero_ = 0;
    double scale_ = 0;
};

} // namespace support
