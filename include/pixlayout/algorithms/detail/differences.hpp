// The checks of two formats that `copy` and `convert` make.
#pragma once

#include <pixlayout/algorithms/detail/plan/colour_transform.hpp>
#include <pixlayout/core/detail/format/format_error.hpp>
#include <pixlayout/core/result.hpp>

namespace pixlayout::detail {

/// Makes an IncompatibleFormats error from a wording and the numbers for its placeholders.
struct Difference {
    const Format& from;
    const Format& to;

    template <class... Figures>
    constexpr Error operator()(const char* wording, Figures... figures) const {
        return format_error(ErrorCode::IncompatibleFormats, to, from,
                            {.wording = wording, .figures = {static_cast<std::uint8_t>(figures)...}});
    }
};

/// The check for `copy`. It fails with the first difference in channels, or else in depths or subsampling.
constexpr Result<void> check_same_samples(const Format& from, const Format& to) {
    const Difference differ{from, to};
    for (const Channel channel : from.channels()) {
        if (!to.has(channel)) {
            return differ("{given format} has the channel {0 channel} and {needed format} does not", channel);
        }
    }
    bool depths_vary = false;
    for (const Channel channel : to.channels()) {
        if (!from.has(channel)) {
            return differ("{needed format} has the channel {0 channel} and {given format} does not", channel);
        }
        depths_vary = depths_vary || from.bit_depth(channel) != from.bit_depth(to.channels()[0]) ||
                      to.bit_depth(channel) != to.bit_depth(to.channels()[0]);
    }
    for (const Channel channel : from.channels()) {
        if (from.bit_depth(channel) != to.bit_depth(channel)) {
            return differ(depths_vary ? "{2 channel} has a depth of {0} in {given format} and of {1} in {needed format}"
                                      : "{given format} has {0} bits and {needed format} has {1}",
                          from.bit_depth(channel), to.bit_depth(channel), channel);
        }
        if (const Size ours = from.subsampling(channel), theirs = to.subsampling(channel); ours != theirs) {
            return differ("{given format} has {0}x{1} chroma subsampling and {needed format} has {2}x{3}", ours.width,
                          ours.height, theirs.width, theirs.height);
        }
    }
    return {};
}

/// A format's colour model, with grey counted as YUV.
constexpr ColourModel model_with_grey_as_yuv(const Format& format) {
    const ColourModel model = format.colour_model();
    return model == ColourModel::Grey ? ColourModel::Yuv : model;
}

/// Whether one format is YUV or grey and the other is RGB.
constexpr bool needs_encoding(const Format& from, const Format& to) {
    const ColourModel ours = model_with_grey_as_yuv(from);
    const ColourModel theirs = model_with_grey_as_yuv(to);
    return (ours == ColourModel::Yuv && theirs == ColourModel::Rgb) ||
           (ours == ColourModel::Rgb && theirs == ColourModel::Yuv);
}

/// The check for `convert` between two formats that need an encoding.
constexpr Result<void> check_colour_change(const Format& from, const Format& to) {
    const Difference differ{from, to};
    const bool to_rgb = to.colour_model() == ColourModel::Rgb;
    for (const Channel colour : rgb_channels) {
        if (!(to_rgb ? to : from).has(colour)) {
            return differ(to_rgb ? "{needed format} lacks the channel {0 channel}, so it is not a whole RGB format"
                                 : "{given format} lacks the channel {0 channel}, so it is not a whole RGB format",
                          colour);
        }
    }
    if (to_rgb && !from.has(Channel::Y)) {
        return differ("{needed format} is computed from the channel Y, which {given format} does not have");
    }
    const auto& outputs = to_rgb ? rgb_channels : yuv_channels;
    for (const Channel channel : to.channels()) {
        if (channel != outputs[0] && channel != outputs[1] && channel != outputs[2] && channel != Channel::A) {
            return differ("the channel {0 channel} of {needed format} cannot be computed from {given format}", channel);
        }
    }
    if (descriptor(from).companded || descriptor(to).companded) {
        return differ(descriptor(from).companded ? "{given format} is companded, so its colour model cannot change"
                                                 : "{needed format} is companded, so its colour model cannot change");
    }
    return {};
}

/// Fails if a member was not set, or was cast from a number that is not one of its enumerators.
constexpr Result<void> check_encoding(ColourEncoding encoding) {
    const auto refuse = [](auto member, const char* wording) {
        return Error{ErrorCode::UnsupportedEncoding, 0, 0, static_cast<std::uint64_t>(member), {.wording = wording}};
    };
    if (encoding.matrix > ColourMatrix::Smpte240m) {
        return refuse(encoding.matrix, encoding.matrix == ColourEncoding{}.matrix
                                           ? "the encoding's matrix is not set, and has no default"
                                           : "{given} is not a ColourMatrix");
    }
    if (encoding.range > ColourRange::Full) {
        return refuse(encoding.range, encoding.range == ColourEncoding{}.range
                                          ? "the encoding's range is not set, and has no default"
                                          : "{given} is not a ColourRange");
    }
    return {};
}

/// The check for `convert` without an encoding. It fails if the rules of `convert` cannot make the target's samples
/// from the source's.
constexpr Result<void> check_convertible(const Format& from, const Format& to) {
    const Difference differ{from, to};
    const Descriptor& ours = descriptor(from);
    const Descriptor& theirs = descriptor(to);
    bool same_channels = ours.channel_count == theirs.channel_count;
    for (std::size_t i = 0; i < ours.channel_count; ++i) {
        same_channels = same_channels && ours.channels[i] == theirs.channels[i];
    }
    if (!same_channels && model_with_grey_as_yuv(from) != model_with_grey_as_yuv(to)) {
        return differ(needs_encoding(from, to) ? "{given format} and {needed format} have different colour models: "
                                                 "pass a ColourEncoding to convert between them"
                                               : "{given format} and {needed format} have different colour models");
    }
    for (const Channel channel : to.channels()) {
        if (!same_channels && !from.has(channel) && channel != Channel::A && channel != Channel::Cb &&
            channel != Channel::Cr) {
            return differ("{needed format} has the channel {0 channel} and {given format} does not", channel);
        }
        const char* const coded =
            channel == Channel::Index
                ? "{given format} holds palette indices, so its {0} bits cannot become the {1} of {needed format}"
            : ours.companded ? "{given format} is companded, so its {0} bits cannot become the {1} of {needed format}"
            : theirs.companded
                ? "{needed format} is companded, so its {1} bits cannot come from the {0} of {given format}"
                : nullptr;
        if (coded != nullptr && from.has(channel) && from.bit_depth(channel) != to.bit_depth(channel)) {
            return differ(coded, from.bit_depth(channel), to.bit_depth(channel));
        }
    }
    return {};
}

/// The check for `convert` with an encoding.
constexpr Result<void> check_convertible(const Format& from, const Format& to, ColourEncoding encoding) {
    if (!needs_encoding(from, to)) {
        return check_convertible(from, to);
    }
    const Result<void> possible = check_colour_change(from, to);
    return possible ? check_encoding(encoding) : possible;
}

/// Whether two formats, or two regions of this size, have different Bayer colours at any pixel.
template <class From, class To>
constexpr bool mosaics_differ(const From& from, const To& to, Size size = {2, 2}) {
    for (std::uint32_t y = 0; y < smaller(size.height, 2U); ++y) {
        for (std::uint32_t x = 0; x < smaller(size.width, 2U); ++x) {
            const Channel ours = from.colour_at(x, y);
            const Channel theirs = to.colour_at(x, y);
            if (ours != theirs && ours != Channel::Raw && theirs != Channel::Raw) {
                return true;
            }
        }
    }
    return false;
}

} // namespace pixlayout::detail
