#include <tool/render/rgb.hpp>

#include <tool/render/levels.hpp>

#include <algorithm>
#include <cmath>
#include <numeric>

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

/// Returns a value from 0 to 1 for each pixel of row y.
Levels fractions(const Picture& picture, Channel channel, std::uint32_t y) {
    return levels(picture, channel, y, std::exp2(picture.format().bit_depth(channel)) - 1);
}

/// Returns a value for each pixel of row y, scaled to 8 bits. A channel that the format lacks is 128 everywhere.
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
                double& sum = row[x][colour == Channel::R ? 0 : colour == Channel::G ? 1 : 2];
                sum += colour == Channel::G ? samples[column] / 2 : samples[column];
            }
        }
    }
    return row;
}

/// Each channel in grey, side by side. In depth the nearest is white and the farthest dark grey, whatever the unit;
/// 0 means no reading, and is black.
Painter grey_panels(const Picture& picture, bool auto_levels) {
    std::vector<Range> ranges;
    for (const Channel channel : picture.format().channels()) {
        ranges.push_back(auto_levels                 ? usual_range(picture, channel)
                         : channel == Channel::Depth ? whole_range(picture, channel)
                                                     : Range{});
    }
    return [picture, ranges](std::uint32_t y) {
        std::vector<Rgb> row;
        for (std::size_t i = 0; i < ranges.size(); ++i) {
            const Channel channel = picture.format().channels()[i];
            for (const double level : fractions(picture, channel, y)) {
                const double place = std::clamp(ranges[i].place_of(level), 0.0, 1.0);
                const double grey = channel != Channel::Depth ? place : level > 0 ? 1 - 0.85 * place : 0;
                row.push_back({grey, grey, grey});
            }
        }
        return row;
    };
}

/// Stretches a picture in colour from its darkest hundredth to its brightest. A sensor's colours are also balanced, so
/// that they average to grey, and given a display's gamma.
Painter levelled(const Painter& painter, std::uint32_t height, bool sensor) {
    std::vector<double> sorted[3];
    for (std::uint32_t y = 0; y < height; y += 1 + height / 128) {
        const std::vector<Rgb> row = painter(y);
        for (std::size_t x = 0; x < 3 * row.size(); x += 1 + row.size() / 256 * 3) {
            sorted[x % 3].push_back(row[x / 3][x % 3]);
        }
    }
    const auto at = [&sorted](std::size_t colour, std::size_t percent) {
        return sorted[colour][sorted[colour].size() * percent / 100];
    };
    for (std::vector<double>& levels : sorted) {
        std::ranges::sort(levels);
    }
    const double black = std::min({at(0, 1), at(1, 1), at(2, 1)});
    Rgb gains = {1, 1, 1};
    double white = 0;
    for (std::size_t i = 0; i < gains.size(); ++i) {
        const double mean =
            std::accumulate(sorted[i].begin(), sorted[i].end(), 0.0) / static_cast<double>(sorted[i].size());
        gains[i] = sensor && mean > black ? 1 / (mean - black) : 1;
        white = std::max(white, (at(i, 99) - black) * gains[i]);
    }
    return white <= 0 ? painter : [=](std::uint32_t y) {
        std::vector<Rgb> row = painter(y);
        for (Rgb& pixel : row) {
            for (std::size_t i = 0; i < pixel.size(); ++i) {
                const double level = std::max((pixel[i] - black) * gains[i] / white, 0.0);
                pixel[i] = sensor ? std::pow(level, 1 / 2.2) : level;
            }
        }
        return row;
    };
}

/// Null for a picture without colours.
Painter colour_painter(const Picture& picture, const Encoding& encoding) {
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
    return {};
}

} // namespace

Painting painting_of(const Picture& picture, const Encoding& encoding) {
    const Painter colours = colour_painter(picture, encoding);
    const Painter painter = !colours ? grey_panels(picture, encoding.auto_levels)
                            : encoding.auto_levels
                                ? levelled(colours, picture.height(), picture.format().has(Channel::Raw))
                                : colours;
    return {{static_cast<std::uint32_t>(painter(0).size()), picture.height()}, painter};
}

Bytes quantised(const std::vector<Rgb>& row) {
    Bytes bytes(3 * row.size());
    std::uint8_t* next = bytes.data();
    for (const Rgb& pixel : row) {
        for (const double level : pixel) {
            *next++ = static_cast<std::uint8_t>(std::lround(255 * std::clamp(level, 0.0, 1.0)));
        }
    }
    return bytes;
}

} // namespace tool
