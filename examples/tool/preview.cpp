// preview: one frame as a picture, good enough to see whether its layout is right. Alpha is ignored,
// because many drivers leave it 0.
#include "commands.hpp"
#include "describe.hpp"
#include "dump.hpp"
#include "png.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

namespace tool {
namespace {

using pl::Channel;

/// From 0 to 1; what lies outside is clipped.
struct Rgb {
    double red;
    double green;
    double blue;
};

using Levels = std::vector<double>;
using Painter = std::function<std::vector<Rgb>(std::uint32_t y)>;

/// What the layout does not say about the values.
struct Encoding {
    double red_weight;
    double blue_weight;
    bool full_range;
    double hue_turn; ///< the H of a full circle
};

Encoding encoding_in(const Arguments& arguments) {
    constexpr double weights[][2] = {{0.299, 0.114}, {0.2126, 0.0722}, {0.2627, 0.0593}};
    const auto [red, blue] = weights[arguments.choice("--matrix")];
    return {red, blue, arguments.choice("--range") == 1, arguments.choice("--hue") == 0 ? 180.0 : 256.0};
}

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

} // namespace

Outcome run_preview(const Arguments& arguments) {
    const Encoding encoding = encoding_in(arguments);
    const std::uint32_t index = arguments.number("--frame").value_or(0);
    const std::string_view path = arguments.operands[3];
    Dump dump(arguments);
    Output output = output_for(arguments, dump);
    dump.skip(index);
    const std::optional<Picture> picture = dump.next();
    if (!picture) {
        throw Failure(Status::ErrorsFound, "truncated",
                      dump.input().name() + " has " + count_of(dump.frames_passed(), "frame") +
                          ", counted from 0, and so no frame " + std::to_string(index));
    }

    const Painter paint_row = painter_for(*picture, encoding);
    const auto width = static_cast<std::uint32_t>(paint_row(0).size());
    PngWriter png(output, width, picture->height());
    for (std::uint32_t y = 0; y < picture->height(); ++y) {
        png.add_row(quantised(paint_row(y)));
    }
    output.commit();

    const std::string text = std::string("wrote frame ").append(std::to_string(index)) + " of " + title(dump.layout()) +
                             " to " + printable(path) + '\n';
    return {output.is_standard_output() ? "" : text,
            Json::object({{"output", path}, {"frame", index}, {"width", width}, {"height", picture->height()}})};
}

} // namespace tool
