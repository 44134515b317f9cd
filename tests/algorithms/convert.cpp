#include "rules.hpp"

#include <support/catch.hpp>
#include <support/refused.hpp>
#include <support/vendor_formats.hpp>

namespace convert_tests {

using pl::Error;
using pl::ErrorCode;
using support::all_of;
using support::Bytes;
using support::converts_at_every_level;
using support::error_of;
using support::Image;
using namespace pl::formats;

/// What some bytes of one format become in another, whose memory starts as 0xee.
Bytes converted(const pl::Format& from, pl::Size size, const Bytes& bytes, const pl::Format& to) {
    Image target(pl::make_layout(to, size).value(), 0xee);
    pl::convert(pl::make_view(pl::make_layout(from, size).value(), bytes).value(), target.view()).value();
    return target.memory[0];
}

TEST_CASE("a sample is the mean of those under it, rounded half up, and finer chroma repeats") {
    CHECK(converted(YUYV, {2, 2}, {1, 10, 2, 255, 3, 13, 4, 254}, NV12) == Bytes{1, 2, 3, 4, 12, 255});
    CHECK(converted(NV12, {2, 2}, {1, 2, 3, 4, 50, 60}, YVYU) == Bytes{1, 60, 2, 50, 3, 60, 4, 50});
    // Rounded once: 1/4 is 0, where the mean of two rounded means would be 1.
    CHECK(converted(NV24, {2, 2}, {1, 2, 3, 4, 1, 1, 0, 1, 0, 0, 0, 0}, NV12) == Bytes{1, 2, 3, 4, 0, 1});
    // At an odd edge, only the samples that there are.
    CHECK(converted(YUV24, {3, 1}, {1, 10, 0, 2, 20, 0, 3, 31, 1}, YUV411P) == Bytes{1, 2, 3, 0xee, 20, 0});
}

TEST_CASE("the depth changes after the mean") {
    // 10-bit Cb of 3 and 4 make 4, which is 1 at 8 bits. Cr of 2 and 4 make 3, which is 0.
    CHECK(converted(Y210, {2, 2}, {0, 1, 0xc0, 0, 0, 2, 0x80, 0, 0, 3, 0, 1, 0, 4, 0, 1}, NV12) ==
          Bytes{1, 2, 3, 4, 1, 0});
    // 8-bit Cb of 1 and 2 make 2, and not 6 at 10 bits.
    CHECK(converted(NV16, {1, 2}, {7, 0, 8, 0, 1, 0, 2, 0}, P010) ==
          Bytes{0, 7, 0xee, 0xee, 0, 8, 0xee, 0xee, 0, 2, 0, 0});
}

TEST_CASE("narrowing drops low bits; widening shifts left, but repeats the bits of R, G, B and A") {
    CHECK(converted(SBGGR10P, {4, 1}, {1, 2, 3, 255, 0xff}, SBGGR8) == Bytes{1, 2, 3, 255});
    CHECK(converted(SBGGR12P, {2, 1}, {0xab, 0xff, 0xfc}, SBGGR16) == Bytes{0xc0, 0xab, 0xf0, 0xff});
    CHECK(converted(GREY, {1, 1}, {255}, Y10) == Bytes{0xfc, 3});
    CHECK(converted(RGB565, {2, 1}, {0xff, 0xff, 0x10, 0x84}, RGB24) == Bytes{255, 255, 255, 0x84, 0x82, 0x84});
    CHECK(converted(ARGB555, {2, 1}, {0, 0x80, 0, 0}, RGBA32) == Bytes{0, 0, 0, 255, 0, 0, 0, 0});
}

TEST_CASE("channels are dropped, alpha becomes opaque, chroma neutral, and padding stays") {
    CHECK(converted(UYVY, {2, 1}, {9, 1, 9, 2}, GREY) == Bytes{1, 2});
    CHECK(converted(BGR24, {1, 1}, {1, 2, 3}, ABGR32) == Bytes{1, 2, 3, 255});
    CHECK(converted(ABGR32, {1, 1}, {1, 2, 3, 4}, XBGR32) == Bytes{1, 2, 3, 0xee});
    CHECK(converted(GREY, {2, 1}, {1, 2}, YUYV) == Bytes{1, 128, 2, 128});
    CHECK(converted(GREY, {2, 1}, {1, 2}, P010) == Bytes{0, 1, 0, 2, 0, 128, 0, 128});
}

TEST_CASE("any of the six core formats goes to any other, from and to any place in a chroma sample") {
    for (const pl::Format* from : {&YUV420M, &YVU420M, &YUV411P, &NV12M, &M420, &YVYU}) {
        for (const pl::Format* to : {&YUV420M, &YVU420M, &YUV411P, &NV12M, &M420, &YVYU}) {
            const Image source = support::noise(*from, {70, 7}, {.stride_align = 8}, 1);
            const Image target = support::noise(*to, {70, 7}, {}, 2);
            for (std::uint32_t i = 0; i < 8; ++i) {
                CAPTURE(from->name(), to->name(), i);
                CHECK(converts_at_every_level({source.view(), {i % 4, i / 4, 66, 5}}, target, {i / 3, i % 2, 66, 5}));
            }
        }
    }
}

TEST_CASE("rows without padding are still averaged if the crops start at different rows of a chroma sample") {
    for (const pl::Format* format : {&NV12M, &YUV420M, &YUV410}) {
        const Image source = support::noise(*format, {256, 12}, {}, 1);
        INFO(format->name());
        CHECK(converts_at_every_level({source.view(), {0, 1, 256, 8}}, Image(*format, {256, 12}), {0, 0, 256, 8}));
        CHECK(converts_at_every_level({source.view(), {0, 1, 256, 7}}, Image(*format, {256, 12}), {0, 2, 256, 7}));
    }
}

TEST_CASE("chroma from two planes is averaged into one, and padding in a long group is kept") {
    for (const auto& [from, to] :
         {std::pair{&support::spread_chroma, &NV12}, std::pair{&GREY, &support::long_padded}}) {
        const Image source = support::noise(*from, {300, 4}, {}, 1);
        INFO(from->name());
        CHECK(converts_at_every_level({source.view(), all_of({300, 4})}, support::noise(*to, {300, 4}, {}, 2),
                                      all_of({300, 4})));
    }
}

TEST_CASE("a field is averaged within itself") {
    const auto top = [](const pl::AnyView<>& view) { return view.field(pl::Field::Top).value(); };
    for (const pl::Format* from : {&YVYU, &M420, &YUV411P, &MT2110T}) {
        for (const pl::Format* to : {&M420, &YVYU, &MM21, &MT2110R}) {
            const Image source = support::noise(*from, {130, 16}, {}, 1);
            CAPTURE(from->name(), to->name());
            CHECK(converts_at_every_level({source.view().field(pl::Field::Bottom).value(), all_of({130, 8})},
                                          support::noise(*to, {130, 16}, {}, 2), all_of({130, 8}), top));
        }
    }
}

TEST_CASE("a frame stored bottom up is converted") {
    const Image stored = support::noise(YUYV, {128, 6});
    const auto source = pl::make_view(YUYV, {128, 6}, std::array{&stored.memory[0][5 * 256]}, std::array{-256}).value();
    for (const pl::Format* to : {&NV12, &GREY, &YUV422P}) {
        CHECK(converts_at_every_level({source, all_of({128, 6})}, Image(*to, {128, 6}), all_of({128, 6})));
    }
}

/// Between typed views, which compile only some kernels: whole frames, or crops that start anywhere.
template <const pl::Format& From, const pl::Format& To, bool Crops>
bool typed_views_follow_the_rules() {
    using namespace pl::detail;
    const pl::Size size{150, 6};
    const Image source = support::valid_noise(From, size, {}, 1);
    const Image before = support::valid_noise(To, size, {}, 2);
    const pl::Rect from = Crops ? pl::Rect{3, 1, 141, 5} : all_of(size);
    const pl::Rect to = Crops ? pl::Rect{2, 0, 141, 5} : all_of(size);
    Image expected = before;
    support::convert_by_the_rules({source.view(), from}, {expected.view(), to});

    const auto typed_source = pl::make_view<From>(source.layout, source.memory).value();
    for (unsigned level = 0; level <= static_cast<unsigned>(best_isa()); ++level) {
        Image actual = before;
        const auto typed_target = pl::make_view<To>(actual.layout, actual.memory).value();
        if constexpr (Crops) {
            transfer<Transfer::Convert>(*typed_source.crop(from), *typed_target.crop(to), StackEngine{},
                                        static_cast<Isa>(level))
                .value();
        } else {
            transfer<Transfer::Convert>(typed_source, typed_target, StackEngine{}, static_cast<Isa>(level)).value();
        }
        if (actual.memory != expected.memory) {
            return false;
        }
    }
    return true;
}

TEST_CASE("typed views give the same") {
    CHECK(typed_views_follow_the_rules<YVYU, NV12M, false>());
    CHECK(typed_views_follow_the_rules<YVYU, NV12M, true>());
    CHECK(typed_views_follow_the_rules<M420, YUV411P, false>());
    CHECK(typed_views_follow_the_rules<NV12M, M420, true>());
    CHECK(typed_views_follow_the_rules<Y10, Y10P, false>());
    CHECK(typed_views_follow_the_rules<Y10P, Y10P, true>());
    CHECK(typed_views_follow_the_rules<RGB24, XRGB555, false>());
    CHECK(typed_views_follow_the_rules<MT2110T, P010, true>());
    CHECK(typed_views_follow_the_rules<MM21, NV21, false>());
    CHECK(typed_views_follow_the_rules<support::short_partitions, Y10, true>());
    CHECK(typed_views_follow_the_rules<NV16, support::padded_words, false>());
}

TEST_CASE("typed views are converted and refused by the public functions") {
    const Bytes packed = {1, 10, 2, 20, 3, 13, 4, 20};
    Bytes planar(6);
    const auto source = pl::make_view<YUYV>(pl::make_layout(YUYV, {2, 2}).value(), packed).value();
    const auto target = pl::make_view<NV12>(pl::make_layout(NV12, {2, 2}).value(), planar).value();
    CHECK(error_of(pl::copy(source, target)).code == ErrorCode::IncompatibleFormats);
    CHECK(planar == Bytes(6));
    CHECK(pl::convert(source, target).has_value());
    CHECK(planar == Bytes{1, 2, 3, 4, 12, 20});
}

TEST_CASE("can_convert says what convert will do") {
    static_assert(pl::can_convert(YVYU, M420) && pl::can_convert(NV12, Y16) && pl::can_convert(GREY, YUVA32));
    static_assert(pl::can_convert(RAW_CRU10, SRGGB8) && pl::can_convert(Y8I, Y16I) && pl::can_convert(INZI, Z16));
    static_assert(!pl::can_convert(YUYV, RGB24) && !pl::can_convert(SRGGB8, GREY) && !pl::can_convert(Z16, Y16));
    static_assert(!pl::can_convert(SRGGB10P, SBGGR8) && !pl::can_convert(SRGGB10DPCM8, SRGGB10));
    CHECK(support::pairs_that_break([](const auto& source, const auto& target) {
              const bool converts = pl::convert(source, target).has_value();
              return pl::can_convert(source.format(), target.format()) == converts &&
                     (converts || !pl::can_copy(source.format(), target.format()));
          }) == 0);
}

TEST_CASE("a refused conversion names the cause and writes nothing") {
    const auto refusal = [](const pl::Format& from, const pl::Format& to, pl::Size size = {4, 4}) {
        Image target(to, size);
        const Error error = error_of(pl::convert(support::noise(from, {4, 4}).view(), target.view()));
        CHECK(target.memory == Image(to, size).memory);
        return std::string(error.message());
    };
    static constexpr pl::Format four_bit_palette{"PAL4", pl::fourcc("vPL4"), "Index1..0:4"};
    CHECK(refusal(YUYV, RGB24) ==
          "YUYV and RGB24 have different colour models: pass a ColourEncoding to convert between them");
    CHECK(refusal(UV8, NV12) == "NV12 has the channel Y and UV8 does not");
    CHECK(refusal(SBGGR10ALAW8, SBGGR10) == "SBGGR10ALAW8 is companded, so its 8 bits cannot become the 10 of SBGGR10");
    CHECK(refusal(SBGGR10, SBGGR10DPCM8) ==
          "SBGGR10DPCM8 is companded, so its 8 bits cannot come from the 10 of SBGGR10");
    CHECK(refusal(PAL8, four_bit_palette) == "PAL8 holds palette indices, so its 8 bits cannot become the 4 of PAL4");
    CHECK(refusal(SRGGB10P, SBGGR8) == "these views of SRGGB10P and SBGGR8 have different colours at the same pixel");
    CHECK(refusal(YUYV, NV12, {6, 4}) == "the source is 4 pixels wide, but the target 6");

    Bytes memory(32, 7);
    const auto view = [&memory](const pl::Format& format) {
        return *pl::make_view(*pl::make_layout(format, {4, 4}), memory);
    };
    CHECK(error_of(pl::convert(view(YUYV), view(GREY))).code == ErrorCode::MemoryOverlaps);
    CHECK(memory == Bytes(32, 7));
}

} // namespace convert_tests
