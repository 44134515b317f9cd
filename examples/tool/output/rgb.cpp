#include <tool/output/rgb.hpp>

#include <algorithm>
#include <cmath>

namespace tool {
namespace {

using pl::Channel;
using Levels = std::vector<double>;

/// A value for each pixel of row y: its sample over `unit`.
Levels levels(const Picture& picture, Channel channel, std::uint32_t y, double unit) {
    std::vector<std::uint32_t> storage;
    const std::span<const std::uint32_t> samples = samples_in_row(picture, channel, y, storage);
    const std::uint32_t across = picture.format().subsampling(channel).width;
    Levels row(picture.width());
    for (std::size_t x = 0; x < row.size(); ++x) {
        row[x] = samples[x / across] / unit;
    }
    return row;
}

/// From 0 to 1.
Levels fractions(const Picture& picture, Channel channel, std::uint32_t y) {
    return levels(picture, channel, y, std::exp2(picture.format().bit_depth(channel)) - 1);
}

/// On the scale of 8-bit codes. An absent channel is 128 throughout.
Levels codes(const Picture& picture, Channel channel, std::uint32_t y) {
    const unsigned depth = picture.format().bit_depth(channel);
    return depth == 0 ? Levels(picture.width(), 128) : levels(picture, channel, y, std::exp2(depth) / 256);
}

template <class Mix>
std::vector<Rgb> mixed(const Levels& first, const Levels& second, const Levels& third, Mix mix) {
    std::vector<Rgb> row(first.size());
    for (std::size_t x = 0; x < row.size(); ++x) {
        row[x] = mix(first[x], second[x], third[x]);
    }
    return row;
}

Rgb from_ycbcr(const Encoding& encoding, double y, double cb, double cr) {
    const double luma = encoding.full_range ? y / 255 : (y - 16) / 219;
    const double chroma_unit = encoding.full_range ? 255 : 224;
    const double red = luma + 2 * (1 - encoding.red_weight) * (cr - 128) / chroma_unit;
    const double blue = luma + 2 * (1 - encoding.blue_weight) * (cb - 128) / chroma_unit;
    const double green_weight = 1 - encoding.red_weight - encoding.blue_weight;
    return {red, (luma - encoding.red_weight * red - encoding.blue_weight * blue) / green_weight, blue};
}

/// `hue` is in turns.
Rgb from_hsv(double hue, double saturation, double value) {
    // A primary is full within a sixth of a turn of its own hue, and gone from two sixths.
    const auto primary = [&](double own_hue) {
        const double sixths = 6 * std::abs(std::remainder(hue - own_hue, 1.0));
        return value * (1 - saturation * std::clamp(sixths - 1, 0.0, 1.0));
    };
    return {primary(0), primary(1 / 3.0), primary(2 / 3.0)};
}

/// Each pixel takes the colours of the 2x2 samples that start at it, or at an edge end at it.
std::vector<Rgb> demosaiced(const Picture& picture, std::uint32_t y) {
    const std::uint32_t top = std::min(y, picture.height() - 2);
    std::vector<Rgb> row(picture.width(), Rgb{0, 0, 0});
    for (const std::uint32_t line : {top, top + 1}) {
        const Levels samples = fractions(picture, Channel::Raw, line);
        const Channel colours[] = {picture.colour_at(0, line), picture.colour_at(1, line)};
        for (std::size_t x = 0; x < row.size(); ++x) {
            const std::size_t left = std::min(x, row.size() - 2);
            for (const std::size_t column : {left, left + 1}) {
                const Channel colour = colours[column % 2];
                double& sum = colour == Channel::R ? row[x].red : colour == Channel::B ? row[x].blue : row[x].green;
                sum += colour == Channel::G ? samples[column] / 2 : samples[column];
            }
        }
    }
    return row;
}

/// Nearest is white and farthest dark grey, whatever the unit. 0 means no reading, and is black.
std::function<double(double)> depth_shading(const Picture& picture) {
    double nearest = 1;
    double farthest = 0;
    for (std::uint32_t y = 0; picture.format().has(Channel::Depth) && y < picture.height(); ++y) {
        for (const double depth : fractions(picture, Channel::Depth, y)) {
            nearest = depth > 0 ? std::min(nearest, depth) : nearest;
            farthest = std::max(farthest, depth);
        }
    }
    const double span = farthest > nearest ? farthest - nearest : 1;
    return [nearest, span](double depth) { return depth > 0 ? 1 - 0.85 * (depth - nearest) / span : 0; };
}

/// Each channel in grey, side by side.
Painter grey_panels(const Picture& picture) {
    return [picture, shade = depth_shading(picture)](std::uint32_t y) {
        std::vector<Rgb> row;
        for (const Channel channel : picture.format().channels()) {
            for (const double level : fractions(picture, channel, y)) {
                const double grey = channel == Channel::Depth ? shade(level) : level;
                row.push_back({grey, grey, grey});
            }
        }
        return row;
    };
}

} // namespace

Painter painter_for(const Picture& picture, const Encoding& encoding) {
    const pl::Format& format = picture.format();
    if (format.has(Channel::Cb)) {
        return [=](std::uint32_t y) {
            return mixed(codes(picture, Channel::Y, y), codes(picture, Channel::Cb, y), codes(picture, Channel::Cr, y),
                         [&](double luma, double cb, double cr) { return from_ycbcr(encoding, luma, cb, cr); });
        };
    }
    if (format.has(Channel::R)) {
        return [=](std::uint32_t y) {
            return mixed(fractions(picture, Channel::R, y), fractions(picture, Channel::G, y),
                         fractions(picture, Channel::B, y), [](double red, double green, double blue) {
                             return Rgb{red, green, blue};
                         });
        };
    }
    if (format.has(Channel::H)) {
        return [=](std::uint32_t y) {
            return mixed(levels(picture, Channel::H, y, encoding.hue_turn), fractions(picture, Channel::S, y),
                         fractions(picture, Channel::V, y), from_hsv);
        };
    }
    if (picture.colour_at(0, 0) != Channel::Raw && picture.width() > 1 && picture.height() > 1) {
        return [=](std::uint32_t y) { return demosaiced(picture, y); };
    }
    return grey_panels(picture);
}

Bytes quantised(const std::vector<Rgb>& row) {
    Bytes bytes(3 * row.size());
    std::uint8_t* next = bytes.data();
    for (const Rgb& pixel : row) {
        for (const double level : {pixel.red, pixel.green, pixel.blue}) {
            *next++ = static_cast<std::uint8_t>(std::lround(255 * std::clamp(level, 0.0, 1.0)));
        }
    }
    return bytes;
}

} // namespace tool
