// The rules of convert between YUV and RGB, stated simply with get and set.
#pragma once

#include "colour_standards.hpp"
#include "rules.hpp"

namespace support {

inline constexpr pl::Channel yuv_channels[] = {pl::Channel::Y, pl::Channel::Cb, pl::Channel::Cr};
inline constexpr pl::Channel rgb_channels[] = {pl::Channel::R, pl::Channel::G, pl::Channel::B};

inline bool is_rgb(const pl::Format& format) {
    return format.colour_model() == pl::ColourModel::Rgb;
}

/// Whether `convert` should go between two formats when it has an encoding, and only then.
inline bool changes_colour(const pl::Format& from, const pl::Format& to) {
    const auto is_yuv = [](const pl::Format& format) {
        return format.colour_model() == pl::ColourModel::Yuv || format.colour_model() == pl::ColourModel::Grey;
    };
    return is_rgb(from) ? is_yuv(to) : is_yuv(from) && from.has(pl::Channel::Y) && is_rgb(to);
}

/// The mean colour of some pixels, in the other colour model.
inline Colour converted(const pl::AnyView<const std::uint8_t>& frame, pl::Rect pixels, pl::ColourEncoding encoding) {
    const pl::Format& format = frame.format();
    Colour mean = {};
    for (std::size_t i = 0; i < 3; ++i) {
        const pl::Channel channel = (is_rgb(format) ? rgb_channels : yuv_channels)[i];
        const Codes codes(channel, format.bit_depth(channel), encoding.range);
        for (std::uint32_t y = 0; format.has(channel) && y < pixels.height; ++y) {
            for (std::uint32_t x = 0; x < pixels.width; ++x) {
                mean[i] += codes.value(frame.get(channel, pixels.x + x, pixels.y + y)) / (pixels.width * pixels.height);
            }
        }
    }
    return is_rgb(format) ? yuv_of(mean, encoding.matrix) : rgb_of(mean, encoding.matrix);
}

/// Whether each colour sample of `target` is within one code of the standard's, and alpha is as without an encoding.
inline bool is_within_one_code(const Part<const std::uint8_t>& source, const Part<const std::uint8_t>& target,
                               pl::ColourEncoding encoding) {
    const pl::Format& from = source.frame.format();
    const pl::Format& to = target.frame.format();
    bool within = true;
    for_each_sample(target.view(), [&](pl::Channel channel, std::uint32_t x, std::uint32_t y) {
        const unsigned depth = to.bit_depth(channel);
        const std::uint32_t actual = target.frame.get(channel, target.area.x + x, target.area.y + y);
        const pl::Rect pixels = pixels_under(to, channel, x, y, target.area, source.area);
        if (channel == pl::Channel::A) {
            const std::uint32_t alpha = from.has(channel) ? at_depth(mean_under(source.frame, channel, pixels), channel,
                                                                     from.bit_depth(channel), depth)
                                                          : (1U << depth) - 1;
            within = within && actual == alpha;
            return;
        }
        const auto& outputs = is_rgb(to) ? rgb_channels : yuv_channels;
        const auto index = static_cast<std::size_t>(std::ranges::find(outputs, channel) - outputs);
        const std::int32_t code =
            Codes(channel, depth, encoding.range).code(converted(source.frame, pixels, encoding)[index]);
        within = within && std::abs(static_cast<std::int32_t>(actual) - code) <= 1;
    });
    return within;
}

/// Converts without any kernel, as the engine does at the edges of a view.
inline bool convert_per_sample(const pl::AnyView<const std::uint8_t>& source, const pl::AnyView<>& target,
                               pl::ColourEncoding encoding) {
    using namespace pl::detail;
    constexpr RequiredKernels no_kernels{.kernels = {}, .clears_zeros = true, .any_edges = true, .colour = true};
    StackEngine engine;
    return transfer_with<Transfer::Convert, no_kernels>(source, target, engine, Isa::Portable, &encoding) &&
           engine.counters.kernel_pixels == 0;
}

/// Converts to `area` of `frame(view)` of copies of `before`. Returns whether the samples are within one code, whether
/// nothing else changed, and whether the per-sample code and every instruction level give the same bytes.
template <class Frame = decltype(&whole)>
bool changes_colour_by_the_rules(const Part<const std::uint8_t>& source, const Image& before, pl::Rect area,
                                 pl::ColourEncoding encoding, Frame frame = whole) {
    using namespace pl::detail;
    const auto part_of = [&](Image& image) { return frame(image.view()).crop(area).value(); };
    Image slow = before;
    if (!convert_per_sample(source.view(), part_of(slow), encoding) ||
        !is_within_one_code(source, {frame(slow.view()), area}, encoding)) {
        return false;
    }
    Image expected = before;
    for_each_sample(part_of(slow), [from = part_of(slow), to = part_of(expected)](pl::Channel channel, std::uint32_t x,
                                                                                  std::uint32_t y) {
        to.set(channel, x, y, from.get(channel, x, y));
    });
    bool same = slow.memory == expected.memory;
    for (unsigned level = 0; same && level <= static_cast<unsigned>(best_isa()); ++level) {
        Image actual = before;
        same = transfer(source.view(), part_of(actual), encoding, StackEngine{}, static_cast<Isa>(level)) &&
               actual.memory == expected.memory;
    }
    return same;
}

} // namespace support
