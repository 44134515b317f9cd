// What a converter should give, and how far each sample may be from that.
#pragma once

#include <pixlayout/testing/detail/conversion/plain_image.hpp>

#include <vector>

namespace pixlayout::detail {

/// The pixels whose chroma a conversion mixes or shares, along each axis on which the two formats differ. It is 1x1 if
/// the conversion resamples no chroma.
constexpr Size resampled_block(const Format& from, const Format& to) {
    const auto has_colour = [](const Format& format) { return format.has(Channel::Cb) || format.has(Channel::R); };
    const auto chroma_block = [](const Format& format) {
        return format.has(Channel::Cb) ? format.subsampling(Channel::Cb) : Size{1, 1};
    };
    const auto if_different = [](std::uint32_t a, std::uint32_t b) { return a == b ? 1 : larger(a, b); };
    const Size ours = chroma_block(from);
    const Size theirs = chroma_block(to);
    return has_colour(from) && has_colour(to)
               ? Size{if_different(ours.width, theirs.width), if_different(ours.height, theirs.height)}
               : Size{1, 1};
}

/// Converts a number of steps at one depth into steps at another, rounding up.
constexpr std::uint64_t steps_at(unsigned depth, std::uint64_t steps, unsigned from_depth) {
    return divide_up(steps * ((std::uint64_t{1} << depth) - 1), (std::uint64_t{1} << from_depth) - 1);
}

/// How far a sample may be from `convert`'s through rounding alone.
constexpr std::uint64_t rounding_tolerance(const Format& from, const Format& to, Channel channel) {
    // Short coefficients and truncation cost up to this many 8-bit codes. The kernel's vivid driver needs all four.
    constexpr std::uint64_t colour_error = 4;
    const bool mixed = needs_encoding(from, to) && channel != Channel::A;
    const unsigned depth = to.bit_depth(channel);
    unsigned source_depth = from.bit_depth(channel);
    if (mixed) {
        source_depth = from.has(Channel::Y) ? from.bit_depth(Channel::Y) : from.bit_depth(Channel::B);
    }
    const std::uint64_t step = source_depth == depth                       ? 0
                               : source_depth == 0 || source_depth > depth ? 1
                                                                           : steps_at(depth, 1, source_depth);
    return step + (mixed ? steps_at(depth, colour_error, 8) : 0);
}

/// Holds `convert`'s result for a source frame, and gives the tolerance of each of its samples.
class ExpectedPicture {
public:
    /// Fails as `convert` does. `result` gives the format and the size to convert to.
    template <class From, class To>
    static Result<ExpectedPicture> of(const AnyView<From>& source, const AnyView<To>& result, ColourEncoding encoding) {
        Result<Image> image = plain_image(result.format(), result.size());
        if (!image) {
            return image.error();
        }
        ExpectedPicture expected(source.format(), std::move(*image));
        if (const Result<void> converted = convert(source, expected.view_, encoding); !converted) {
            return converted.error();
        }
        if (expected.block_ != Size{1, 1}) {
            Result<Image> chroma = plain_image(formats::YUV444M, source.size());
            const Result<void> read = chroma ? convert(source, whole_view(*chroma), encoding) : chroma.error();
            if (!read) {
                return read.error();
            }
            expected.measure_spreads(*chroma);
        }
        return expected;
    }

    [[nodiscard]] std::uint32_t sample(Channel channel, std::uint32_t x, std::uint32_t y) const {
        return view_.get(channel, x, y);
    }

    [[nodiscard]] std::uint64_t tolerance(Channel channel, std::uint32_t x, std::uint32_t y) const {
        const std::uint64_t rounding = rounding_tolerance(*from_, view_.format(), channel);
        if (spreads_.empty() || channel == Channel::Y || channel == Channel::A) {
            return rounding;
        }
        const std::uint8_t spread = spreads_[y / block_.height * blocks_across() + x / block_.width];
        return rounding + 1 + steps_at(view_.format().bit_depth(channel), spread, 8);
    }

private:
    ExpectedPicture(const Format& from, Image image)
        : from_(&from), image_(std::move(image)), view_(whole_view(image_)),
          block_(resampled_block(from, view_.format())) {}

    [[nodiscard]] std::size_t blocks_across() const {
        return static_cast<std::size_t>(divide_up(view_.width(), block_.width));
    }

    /// A filter may take its chroma from anywhere in a block, or from up to half a block beyond it.
    void measure_spreads(const Image& chroma) {
        const auto around = [](std::uint32_t start, std::uint32_t length, std::uint32_t limit) {
            return std::pair{start - smaller(start, length / 2), smaller(start + length + length / 2, limit)};
        };
        for (std::uint32_t y = 0; y < view_.height(); y += block_.height) {
            const auto [top, bottom] = around(y, block_.height, view_.height());
            for (std::uint32_t x = 0; x < view_.width(); x += block_.width) {
                const auto [left, right] = around(x, block_.width, view_.width());
                const Rect area{left, top, right - left, bottom - top};
                spreads_.push_back(larger(spread_in(chroma.memory(1), area), spread_in(chroma.memory(2), area)));
            }
        }
    }

    /// The largest value in a rectangle of an unpadded 8-bit plane, less the smallest.
    [[nodiscard]] std::uint8_t spread_in(std::span<const std::uint8_t> plane, const Rect& area) const {
        std::uint8_t least = UINT8_MAX;
        std::uint8_t most = 0;
        for (std::size_t y = area.y; y < area.y + area.height; ++y) {
            for (const std::uint8_t value : plane.subspan(y * view_.width() + area.x, area.width)) {
                least = smaller(least, value);
                most = larger(most, value);
            }
        }
        return static_cast<std::uint8_t>(most - least);
    }

    const Format* from_;
    Image image_;
    AnyView<std::uint8_t> view_;
    Size block_;
    std::vector<std::uint8_t> spreads_; ///< of the source's 8-bit chroma, for each block
};

} // namespace pixlayout::detail
