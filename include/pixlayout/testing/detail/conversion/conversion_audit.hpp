// Compares a converter's picture with the expected one, and looks for a cause that explains every sample.
#pragma once

#include <pixlayout/testing/detail/conversion/expected_picture.hpp>
#include <pixlayout/testing/fault.hpp>

#include <functional>
#include <optional>

namespace pixlayout::detail {

/// A sample of a picture, by its channel and its first pixel.
struct SamplePlace {
    Channel channel{};
    std::uint32_t x = 0;
    std::uint32_t y = 0;
};

/// Calls `visit(place)` for each sample of a converter's result that the source determines, until it returns false.
/// Returns whether it never did. V4L2 leaves a new alpha channel to a control, so that is left out.
template <class Byte, class Visit>
bool all_samples(const Format& from, const AnyView<Byte>& result, Visit visit) {
    for (const Channel channel : result.format().channels()) {
        const Size block = result.format().subsampling(channel);
        for (std::uint32_t y = 0; y < result.height() && (channel != Channel::A || from.has(channel));
             y += block.height) {
            for (std::uint32_t x = 0; x < result.width(); x += block.width) {
                if (!visit(SamplePlace{channel, x, y})) {
                    return false;
                }
            }
        }
    }
    return true;
}

/// Exchanges the two channels of a format that are most often confused: R and B, or else Cb and Cr.
class ChannelSwap {
public:
    explicit ChannelSwap(const Format& format)
        : format_(format), a_(format.has(Channel::R) ? Channel::R : Channel::Cb),
          b_(format.has(Channel::R) ? Channel::B : Channel::Cr) {}

    [[nodiscard]] bool is_possible() const { return format_.has(a_) && format_.bit_depth(a_) == format_.bit_depth(b_); }

    SamplePlace operator()(const SamplePlace& place) const {
        return {place.channel == a_ ? b_ : place.channel == b_ ? a_ : place.channel, place.x, place.y};
    }

    [[nodiscard]] testing::Fault fault(const char* ending) const {
        return {testing::FaultCode::ChannelsSwapped, static_cast<std::uint32_t>(format_.plane_of(a_)),
                static_cast<int>(a_), static_cast<int>(b_),
                Message{name(a_), " and ", name(b_), " are swapped", ending}};
    }

private:
    const Format& format_;
    Channel a_;
    Channel b_;
};

template <class From, class To>
class ConversionAudit {
public:
    using enum testing::FaultCode;

    ConversionAudit(const AnyView<From>& source, const AnyView<To>& result, ColourEncoding encoding,
                    const ExpectedPicture& expected)
        : source_(source), result_(result), encoding_(encoding), expected_(expected) {}

    /// `unpadded` is the source's memory, read as if it had no padding.
    [[nodiscard]] std::optional<testing::Fault> run(const AnyView<From>& unpadded) const {
        if (fits(expected_)) {
            return std::nullopt;
        }
        // Each cause costs a conversion or more, so the search ends at the first that fits.
        std::optional<testing::Fault> cause = stride_ignored(unpadded);
        cause = cause ? cause : swapped_channels();
        cause = cause ? cause : swapped_in_source();
        cause = cause ? cause : other_encoding();
        return cause ? *cause : wrong_samples();
    }

private:
    /// Whether the result's sample at `place` is close enough to the expected one at `origin`.
    [[nodiscard]] bool is_close(const SamplePlace& place, const ExpectedPicture& expected,
                                const SamplePlace& origin) const {
        const std::uint64_t difference = magnitude(std::int64_t{result_.get(place.channel, place.x, place.y)} -
                                                   expected.sample(origin.channel, origin.x, origin.y));
        return difference == 0 || difference <= expected.tolerance(origin.channel, origin.x, origin.y);
    }

    /// Whether every sample is close to the expected one at `origin_of(place)`.
    template <class OriginOf = std::identity>
    [[nodiscard]] bool fits(const ExpectedPicture& expected, OriginOf origin_of = {}) const {
        return all_samples(source_.format(), result_,
                           [&](const SamplePlace& place) { return is_close(place, expected, origin_of(place)); });
    }

    template <class Byte>
    [[nodiscard]] bool is_conversion_of(const AnyView<Byte>& source, ColourEncoding encoding) const {
        const Result<ExpectedPicture> expected = ExpectedPicture::of(source, result_, encoding);
        return expected && fits(*expected);
    }

    [[nodiscard]] std::optional<testing::Fault> stride_ignored(const AnyView<From>& unpadded) const {
        for (std::uint32_t i = 0; i < source_.format().plane_count(); ++i) {
            const std::int64_t given = ViewAccess::region(source_).planes[i].grid.stride;
            const std::int64_t used = ViewAccess::region(unpadded).planes[i].grid.stride;
            if (given != used) {
                if (!is_conversion_of(unpadded, encoding_)) {
                    break;
                }
                return {{SourceStrideIgnored, i, given, used,
                         Message{"the source is read as if it had no padding: plane ", i, " with a stride of ",
                                 magnitude(used), ", not ", magnitude(given)}}};
            }
        }
        return std::nullopt;
    }

    [[nodiscard]] std::optional<testing::Fault> swapped_channels() const {
        const ChannelSwap swap(result_.format());
        return swap.is_possible() && fits(expected_, swap) ? std::optional(swap.fault("")) : std::nullopt;
    }

    /// Within one colour model, this is the same as a swap in the result.
    [[nodiscard]] std::optional<testing::Fault> swapped_in_source() const {
        const ChannelSwap swap(source_.format());
        if (!swap.is_possible() || !needs_encoding(source_.format(), result_.format())) {
            return std::nullopt;
        }
        Result<Image> image = plain_image(source_.format(), source_.size());
        if (!image) {
            return std::nullopt;
        }
        const AnyView<std::uint8_t> swapped = whole_view(*image);
        all_samples(source_.format(), source_, [&](const SamplePlace& place) {
            swapped.set(swap(place).channel, place.x, place.y, source_.get(place.channel, place.x, place.y));
            return true;
        });
        return is_conversion_of(swapped, encoding_) ? std::optional(swap.fault(" when the source is read"))
                                                    : std::nullopt;
    }

    [[nodiscard]] std::optional<testing::Fault> other_encoding() const {
        if (!needs_encoding(source_.format(), result_.format())) {
            return std::nullopt;
        }
        // Similar matrices may all fit, so the given matrix and range are kept where that is possible.
        const bool full = encoding_.range == ColourRange::Full;
        using enum ColourMatrix;
        for (const ColourMatrix matrix : {encoding_.matrix, Bt601, Bt709, Bt2020}) {
            for (const ColourRange range : {encoding_.range, full ? ColourRange::Limited : ColourRange::Full}) {
                if (const ColourEncoding other{matrix, range}; other != encoding_ && is_conversion_of(source_, other)) {
                    return {{OtherEncoding, 0, 0, 0,
                             Message{"the colours fit ", in_words(other).view(), ", but not ",
                                     in_words(encoding_).view()}}};
                }
            }
        }
        return std::nullopt;
    }

    static Message in_words(ColourEncoding encoding) {
        constexpr const char* matrices[] = {"BT.601", "BT.709", "BT.2020", "SMPTE 240M"};
        return {matrices[static_cast<std::size_t>(encoding.matrix)],
                encoding.range == ColourRange::Full ? " in full range" : " in limited range"};
    }

    [[nodiscard]] testing::Fault wrong_samples() const {
        std::uint64_t samples = 0;
        std::uint64_t wrong = 0;
        SamplePlace first;
        bool only_alpha = true;
        all_samples(source_.format(), result_, [&](const SamplePlace& place) {
            ++samples;
            if (!is_close(place, expected_, place)) {
                first = wrong++ == 0 ? place : first;
                only_alpha = only_alpha && place.channel == Channel::A;
            }
            return true;
        });
        const bool filtered = !only_alpha && is_chroma_filtered();
        const auto [channel, x, y] = first;
        const std::uint32_t right = expected_.sample(channel, x, y);
        const std::uint32_t found = result_.get(channel, x, y);
        return {SamplesWrong,
                static_cast<std::uint32_t>(result_.format().plane_of(channel)),
                right,
                found,
                Message{only_alpha ? "alpha is not kept, and "
                        : filtered ? "chroma is filtered or is off by one sample, so "
                                   : repetition(),
                        wrong, " of ", samples, " samples are wrong: first, ", name(channel), " at (", x, ", ", y,
                        ") is ", found, ", not ", right, " with a tolerance of ", expected_.tolerance(channel, x, y)},
                only_alpha || filtered ? Severity::Warning : Severity::Error};
    }

    /// Hardware may work in 4:4:4 inside, and so filter chroma that it could have copied. Each chroma sample then lies
    /// among its expected neighbours, or a little beyond them if the filter sharpens.
    [[nodiscard]] bool is_chroma_filtered() const {
        const Format& format = result_.format();
        if (!format.has(Channel::Cb) || format.subsampling(Channel::Cb) == Size{1, 1} ||
            resampled_block(source_.format(), format) != Size{1, 1}) {
            return false;
        }
        const Size block = format.subsampling(Channel::Cb);
        return all_samples(source_.format(), result_, [&](const SamplePlace& place) {
            if (is_close(place, expected_, place)) {
                return true;
            }
            std::int64_t least = INT64_MAX;
            std::int64_t most = 0;
            for (std::uint32_t y = place.y - smaller(place.y, block.height);
                 y <= place.y + block.height && y < result_.height(); y += block.height) {
                for (std::uint32_t x = place.x - smaller(place.x, block.width);
                     x <= place.x + block.width && x < result_.width(); x += block.width) {
                    least = smaller<std::int64_t>(least, expected_.sample(place.channel, x, y));
                    most = larger<std::int64_t>(most, expected_.sample(place.channel, x, y));
                }
            }
            const std::int64_t overshoot = (most - least) / 4 + 1;
            const std::int64_t found = result_.get(place.channel, place.x, place.y);
            return (place.channel == Channel::Cb || place.channel == Channel::Cr) && found >= least - overshoot &&
                   found <= most + overshoot;
        });
    }

    /// The start of a sentence, if the result holds only every second column or row of the source.
    [[nodiscard]] const char* repetition() const {
        const auto even_column = [](const SamplePlace& at) { return SamplePlace{at.channel, at.x & ~1U, at.y}; };
        const auto even_row = [](const SamplePlace& at) { return SamplePlace{at.channel, at.x, at.y & ~1U}; };
        return fits(expected_, even_column) ? "each even pixel is written twice, so "
               : fits(expected_, even_row)  ? "each even row is written twice, so "
                                            : "";
    }

    const AnyView<From>& source_;
    const AnyView<To>& result_;
    ColourEncoding encoding_;
    const ExpectedPicture& expected_;
};

/// `unpadded` is the source's memory, read as if it had no padding.
template <class From, class To>
testing::PatternReport audit_conversion(const AnyView<From>& source, const AnyView<From>& unpadded,
                                        const AnyView<To>& result, ColourEncoding encoding) {
    testing::PatternReport report;
    const Result<ExpectedPicture> expected = ExpectedPicture::of(source, result, encoding);
    if (!expected) {
        add_finding(report, {testing::FaultCode::CannotTell, 0, 0, 0, expected.error().message()});
    } else if (const auto fault = ConversionAudit<From, To>(source, result, encoding, *expected).run(unpadded)) {
        add_finding(report, *fault);
    }
    return report;
}

} // namespace pixlayout::detail
