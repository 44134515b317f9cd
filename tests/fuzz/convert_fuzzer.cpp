// A libFuzzer target for convert: any two formats, layouts, crops and fields, against the per-sample rules.
#include "../algorithms/rules.hpp"
#include "../v4l2/hostile.hpp"

#include <support/vendor_formats.hpp>

#include <cstdio>
#include <cstdlib>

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

} // namespace

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    static const std::vector<const pl::Format*> formats = support::every_format();
    hostile::Input input({data, size});
    const pl::Format& from = *formats[input.byte() % formats.size()];
    const pl::Format& to = *formats[input.byte() % formats.size()];
    const bool wide = input.byte() >= 248;
    const pl::Size shown{(input.byte() + 1) * (wide ? 9 : 1), input.byte() % (wide ? 4 : 40) + 1};
    if (!pl::can_convert(from, to)) {
        return 0;
    }
    Side source(input, from, shown);
    Side target(input, to, shown);
    const support::Part<const std::uint8_t> part{source.frame(source.image.view()), source.area};
    const auto frame = [&target](const pl::AnyView<>& view) { return target.frame(view); };
    if (support::converts_at_every_level(part, target.image, target.area, frame)) {
        return 0;
    }
    // The only refusal left is of crops that shift a mosaic, and it writes nothing.
    const support::Image before = target.image;
    const auto result = pl::convert(part.view(), frame(target.image.view()).crop(target.area).value());
    if (result || result.error().code != pl::ErrorCode::MosaicsDiffer || target.image.memory != before.memory) {
        std::fprintf(stderr, "%s to %s breaks the rules\n", from.name().data(), to.name().data());
        std::abort();
    }
    return 0;
}
