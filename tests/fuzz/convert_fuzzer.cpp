// A libFuzzer target for convert: any two formats, layouts, crops, fields and encodings, against the per-sample rules.
// Each input is a few conversions, which also go through one Converter.
#include "../algorithms/colour_rules.hpp"
#include "../v4l2/hostile.hpp"

#include <support/vendor_formats.hpp>

#include <cstdio>
#include <cstdlib>
#include <memory>

namespace {

/// A frame with room for `size`, and where in it or in one of its fields that lies.
struct Side {
    Side(hostile::Input& input, const pl::Format& format, pl::Size size)
        : field(input.byte() % 4), area{input.byte() % 32, input.byte() % 8, size.width, size.height},
          image(
              support::valid_noise(format, frame_size(input), {.stride_align = input.byte() % 16 + 1}, input.byte())) {}

    /// A field has whole rows of chroma.
    [[nodiscard]] pl::Size frame_size(hostile::Input& input) const {
        const std::uint32_t height = area.y + area.height;
        return {area.x + area.width + input.byte() % 4, field < 2 ? height : 2 * ((height + 3) / 4 * 4)};
    }

    [[nodiscard]] pl::AnyView<> frame(const pl::AnyView<>& view) const {
        return field < 2 ? view : view.field(field == 2 ? pl::Field::Top : pl::Field::Bottom).value();
    }

    std::uint32_t field; ///< 0 and 1 are none
    pl::Rect area;
    support::Image image;
};

/// Converts between two formats that `convert` accepts, and returns whether the result is right.
bool converts(hostile::Input& input, const pl::Format& from, const pl::Format& to, pl::Converter& converter) {
    const bool wide = input.byte() >= 248;
    const pl::Size shown{(input.byte() + 1) * (wide ? 9 : 1), input.byte() % (wide ? 4 : 40) + 1};
    Side source(input, from, shown);
    Side target(input, to, shown);
    const support::Part<const std::uint8_t> part{source.frame(source.image.view()), source.area};
    const auto frame = [&target](const pl::AnyView<>& view) { return target.frame(view); };
    if (support::changes_colour(from, to)) {
        const pl::ColourEncoding encoding = support::every_encoding[input.byte() % support::every_encoding.size()];
        support::Image again = target.image;
        const support::Image before = target.image;
        return support::changes_colour_by_the_rules(part, before, target.area, encoding, frame) &&
               pl::convert(part.view(), *frame(target.image.view()).crop(target.area), encoding) &&
               converter.convert(part.view(), *frame(again.view()).crop(target.area), encoding) &&
               again.memory == target.image.memory;
    }
    const auto reused = [&converter](const auto& in, const auto& out) { return converter.convert(in, out); };
    if (support::converts_at_every_level(part, target.image, target.area, frame)) {
        return support::follows_the_rules(part, target.image, target.area, reused, frame);
    }
    // The only refusal left is of crops that shift a mosaic, and it writes nothing.
    const support::Image before = target.image;
    const auto result = reused(part.view(), frame(target.image.view()).crop(target.area).value());
    return !result && result.error().code == pl::ErrorCode::MosaicsDiffer && target.image.memory == before.memory;
}

} // namespace

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    static const std::vector<const pl::Format*> formats = support::every_format();
    hostile::Input input({data, size});
    const auto converter = std::make_unique<pl::Converter>();
    const pl::Format* pair[2] = {formats[input.byte() % formats.size()], formats[input.byte() % formats.size()]};
    for (std::uint32_t left = input.byte() % 4 + 1; left != 0; --left) {
        const bool accepted = pl::can_convert(*pair[0], *pair[1]) || support::changes_colour(*pair[0], *pair[1]);
        if (accepted && !converts(input, *pair[0], *pair[1], *converter)) {
            std::fprintf(stderr, "%s to %s breaks the rules\n", pair[0]->name().data(), pair[1]->name().data());
            std::abort();
        }
        // Half the time the pair stays, so that a plan is used again.
        if (const std::uint32_t side = input.byte() % 4; side < 2) {
            pair[side] = formats[input.byte() % formats.size()];
        }
    }
    return 0;
}
