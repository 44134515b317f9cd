#include <tool/render/rgb.hpp>

#include <tool/frames/conversion.hpp>
#include <tool/render/levels.hpp>
#include <tool/render/missing.hpp>

#include <pixlayout/formats.hpp>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace tool {
namespace {

using pl::Channel;

/// A value for each pixel of a row. In a cut frame, it ends where the samples end.
using Levels = std::vector<double>;

/// Returns a channel's sample for each pixel of row y, less `zero`, and divided by `unit`.
Levels levels(const PartialPicture& picture, Channel channel, std::uint32_t y, double unit, double zero = 0) {
    std::vector<std::uint32_t> storage;
    const std::span<const std::uint32_t> samples = picture.samples_present(channel, y, storage);
    const std::uint32_t across = picture.format().subsampling(channel).width;
    Levels row(std::min<std::size_t>(picture.width(), samples.size() * across));
    for (std::size_t x = 0; x < row.size(); ++x) {
        row[x] = (samples[x / across] - zero) / unit;
    }
    return row;
}

/// Returns a value for each pixel of row y, in which 0 is black and 1 is white. With `limited`, those are 16 and 235 in
/// 8 bits, and twice as much for each further bit.
Levels fractions(const PartialPicture& picture, Channel channel, std::uint32_t y, bool limited = false) {
    const double codes = std::exp2(picture.format().bit_depth(channel));
    return limited ? levels(picture, channel, y, 219 * codes / 256, 16 * codes / 256)
                   : levels(picture, channel, y, codes - 1);
}

/// Returns `mix` of the three values, for each pixel that has all three.
template <class Mix>
std::vector<Rgb> mixed(const Levels& first, const Levels& second, const Levels& third, Mix mix) {
    std::vector<Rgb> row(std::min({first.size(), second.size(), third.size()}));
    for (std::size_t x = 0; x < row.size(); ++x) {
        row[x] = mix(first[x], second[x], third[x]);
    }
    return row;
}

/// Appends a grey pixel for each value in `greys` that is beyond the end of `row`.
void extend_in_grey(std::vector<Rgb>& row, const Levels& greys) {
    for (std::size_t x = row.size(); x < greys.size(); ++x) {
        row.push_back({greys[x], greys[x], greys[x]});
    }
}

/// How to convert Y'CbCr. The target is RGB24 or RGB48.
struct RowConversion {
    pl::ColourEncoding encoding;
    const pl::Format* target;
};

/// Converts a Y'CbCr picture of one row.
std::vector<Rgb> converted_row(const Picture& source, RowConversion how) {
    const pl::Layout layout = try_layout(*how.target, source.size()).value();
    Bytes bytes(layout.total_size());
    convert_picture(source, writable_view_in(layout, bytes), how.encoding);
    const bool words = how.target->bit_depth(Channel::R) == 16;
    std::vector<Rgb> row(source.width());
    const std::uint8_t* next = bytes.data();
    for (Rgb& pixel : row) {
        for (double& level : pixel) {
            level = words ? (next[0] | next[1] << 8) / 65535.0 : next[0] / 255.0;
            next += words ? 2 : 1;
        }
    }
    return row;
}

/// Converts one row of 8-bit chroma that has no luma, such as UV8, as if its luma were 128.
std::vector<Rgb> converted_chroma_row(const Picture& source, RowConversion how) {
    Bytes bytes;
    for (std::uint32_t x = 0; x < source.width(); ++x) {
        for (const std::uint32_t sample : {128U, source.get(Channel::Cb, x, 0), source.get(Channel::Cr, x, 0)}) {
            bytes.push_back(static_cast<std::uint8_t>(sample));
        }
    }
    return converted_row(view_in(try_layout(pl::formats::YUV24, source.size()).value(), bytes), how);
}

/// Returns row y of a Y'CbCr picture. Pixels that have only their luma are grey.
std::vector<Rgb> from_ycbcr(const PartialPicture& picture, RowConversion how, std::uint32_t y) {
    const bool has_luma = picture.format().has(Channel::Y);
    std::vector<Rgb> row;
    if (const std::uint32_t columns = columns_in_colour(picture, y); columns != 0) {
        const Picture source = picture.crop({0, y, columns, 1}).value();
        row = has_luma ? converted_row(source, how) : converted_chroma_row(source, how);
    }
    if (has_luma && row.size() < picture.width()) {
        extend_in_grey(row, fractions(picture, Channel::Y, y, how.encoding.range == pl::ColourRange::Limited));
    }
    return row;
}

/// Converts HSV to RGB. A `hue` of 1 is a full circle.
Rgb from_hsv(double hue, double saturation, double value) {
    // A primary is full within a sixth of a turn of its own hue, and gone from two sixths.
    const auto primary = [&](double own_hue) {
        const double sixths = 6 * std::abs(std::remainder(hue - own_hue, 1.0));
        return value * (1 - saturation * std::clamp(sixths - 1, 0.0, 1.0));
    };
    return {primary(0), primary(1 / 3.0), primary(2 / 3.0)};
}

/// Demosaics rows `top` and `top + 1` into one row, as far as both have samples. Each pixel takes the colours of the
/// 2x2 samples that start in its column. The last takes those that end in its column.
std::vector<Rgb> demosaiced_pair(const PartialPicture& picture, std::uint32_t top) {
    const std::uint32_t columns = picture.columns_present(Channel::Raw, top + 1);
    std::vector<Rgb> row(columns < 2 ? 0 : columns, Rgb{0, 0, 0});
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

/// Returns row y of a Bayer picture. A pixel takes its colours from its own row and the one below. If there are no
/// samples below it, it uses the row above. If it has neither, it is grey.
std::vector<Rgb> demosaiced(const PartialPicture& picture, std::uint32_t y) {
    std::vector<Rgb> row = y + 1 < picture.height() ? demosaiced_pair(picture, y) : std::vector<Rgb>();
    if (row.size() < picture.width()) {
        const std::vector<Rgb> upper = y > 0 ? demosaiced_pair(picture, y - 1) : std::vector<Rgb>();
        for (std::size_t x = row.size(); x < upper.size(); ++x) {
            row.push_back(upper[x]);
        }
        extend_in_grey(row, fractions(picture, Channel::Raw, y));
    }
    return row;
}

bool is_luma(Channel channel) {
    return channel == Channel::Y || channel == Channel::Left || channel == Channel::Right;
}

/// Paints each channel in grey, side by side. In depth the nearest is white and the farthest dark grey, whatever the
/// unit. A depth of 0 means no reading, and is black.
Painter grey_panels(const PartialPicture& picture, const PreviewOptions& options) {
    std::vector<Range> ranges;
    for (const Channel channel : picture.format().channels()) {
        ranges.push_back(options.auto_levels         ? usual_range(picture, channel)
                         : channel == Channel::Depth ? whole_range(picture, channel)
                                                     : Range{});
    }
    const bool limited = options.range == pl::ColourRange::Limited && !options.auto_levels;
    return [picture, ranges, limited](std::uint32_t y) {
        std::vector<Rgb> row;
        for (std::size_t i = 0; i < ranges.size(); ++i) {
            const Channel channel = picture.format().channels()[i];
            std::vector<Rgb> panel;
            for (const double level : fractions(picture, channel, y, limited && is_luma(channel))) {
                const double place = std::clamp(ranges[i].place_of(level), 0.0, 1.0);
                const double grey = channel != Channel::Depth ? place : level > 0 ? 1 - 0.85 * place : 0;
                panel.push_back({grey, grey, grey});
            }
            mark_missing(panel, panel.size(), y, {picture.width(), picture.height()});
            row.insert(row.end(), panel.begin(), panel.end());
        }
        return row;
    };
}

/// Stretches a colour picture between the 1st and the 99th percentile of its first `height` rows. A sensor's colours
/// are also balanced, so that they average to grey, and given a display's gamma.
Painter levelled(const Painter& painter, std::uint32_t height, bool sensor) {
    std::vector<double> sorted[3];
    for (std::uint32_t y = 0; y < height; y += 1 + height / 128) {
        const std::vector<Rgb> row = painter(y);
        // The step is one more than a multiple of 3, so that it takes red, green and blue in turn.
        for (std::size_t x = 0; x < 3 * row.size(); x += 1 + row.size() / 256 * 3) {
            sorted[x % 3].push_back(row[x / 3][x % 3]);
        }
    }
    if (sorted[0].empty()) {
        return painter;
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

/// Returns a painter whose rows end where their samples end, or an empty one for a picture without colours.
Painter colour_painter(const PartialPicture& picture, const PreviewOptions& options) {
    const pl::Format& format = picture.format();
    if (format.has(Channel::Cb)) {
        // --auto-levels needs fine steps to stretch. It also needs what is darker than black or brighter than white,
        // which limited range would clip.
        const pl::ColourRange range = options.range.value_or(pl::ColourRange::Limited);
        const RowConversion how = options.auto_levels
                                      ? RowConversion{{options.matrix, pl::ColourRange::Full}, &pl::formats::RGB48}
                                      : RowConversion{{options.matrix, range}, &pl::formats::RGB24};
        return [=](std::uint32_t y) { return from_ycbcr(picture, how, y); };
    }
    if (format.has(Channel::R)) {
        const bool limited = options.range == pl::ColourRange::Limited;
        return [=](std::uint32_t y) {
            return mixed(fractions(picture, Channel::R, y, limited), fractions(picture, Channel::G, y, limited),
                         fractions(picture, Channel::B, y, limited), [](double red, double green, double blue) {
                             return Rgb{red, green, blue};
                         });
        };
    }
    if (format.has(Channel::H)) {
        return [=](std::uint32_t y) {
            return mixed(levels(picture, Channel::H, y, options.hue_turn), fractions(picture, Channel::S, y),
                         fractions(picture, Channel::V, y), from_hsv);
        };
    }
    if (picture.colour_at(0, 0) != Channel::Raw && picture.width() > 1 && picture.height() > 1) {
        return [=](std::uint32_t y) { return demosaiced(picture, y); };
    }
    return {};
}

} // namespace

bool has_range(const pl::Format& format) {
    return format.has(Channel::Cb) || format.has(Channel::R) || std::ranges::any_of(format.channels(), is_luma);
}

Painting painting_of(const PartialPicture& picture, const PreviewOptions& options) {
    const std::span<const Channel> channels = picture.format().channels();
    Painter colours = colour_painter(picture, options);
    if (!colours) {
        return {{picture.width() * static_cast<std::uint32_t>(channels.size()), picture.height()},
                grey_panels(picture, options)};
    }
    if (options.auto_levels) {
        colours = levelled(colours, picture.rows_present(channels[0]), picture.format().has(Channel::Raw));
    }
    const pl::Size size = {picture.width(), picture.height()};
    return {size, [=](std::uint32_t y) {
                std::vector<Rgb> row = colours(y);
                mark_missing(row, columns_in_colour(picture, y), y, size);
                return row;
            }};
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
