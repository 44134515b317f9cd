// convert between YUV and RGB, as a program sees it. colour_kernels.cpp goes through the kernels one by one.
#include "colour_rules.hpp"

#include <support/catch.hpp>
#include <support/vendor_formats.hpp>

#include <memory>
#include <string>

namespace colour_tests {

using namespace pl::formats;
using enum pl::ColourMatrix;
using enum pl::ColourRange;
using support::Image;
using Pixel = pl::AnyView<>::Pixel;

/// Fills a frame with one colour, and returns that colour in another format.
Pixel convert_pixel(const pl::Format& from, const Pixel& pixel, const pl::Format& to, pl::ColourEncoding encoding) {
    constexpr pl::Size size{8, 4};
    Image source(from, size);
    Image target(to, size);
    for (std::size_t i = 0; i < from.channels().size(); ++i) {
        pl::fill(source.view(), from.channels()[i], pixel[i]).value();
    }
    pl::convert(source.view(), target.view(), encoding).value();
    Pixel result = {};
    for (std::size_t i = 0; i < to.channels().size(); ++i) {
        result[i] = target.view().get(to.channels()[i], 5, 2);
    }
    return result;
}

TEST_CASE("the colour bars have the codes that are published for them") {
    // The 100% bars: at 8 bits for BT.601, and at 10 bits for BT.709.
    CHECK(convert_pixel(RGB24, {255, 0, 0}, NV12M, {Bt601, Limited}) == Pixel{81, 90, 240});
    CHECK(convert_pixel(RGB24, {0, 255, 0}, YVYU, {Bt601, Limited}) == Pixel{145, 54, 34});
    CHECK(convert_pixel(RGB24, {0, 0, 255}, YUV411P, {Bt601, Limited}) == Pixel{41, 240, 110});
    CHECK(convert_pixel(RGB24, {255, 255, 0}, M420, {Bt601, Limited}) == Pixel{210, 16, 146});
    CHECK(convert_pixel(RGB24, {255, 0, 0}, P010, {Bt709, Limited}) == Pixel{250, 409, 960});
    CHECK(convert_pixel(RGB24, {0, 255, 0}, P010, {Bt709, Limited}) == Pixel{691, 167, 105});
    CHECK(convert_pixel(RGB24, {0, 0, 255}, P010, {Bt709, Limited}) == Pixel{127, 960, 471});
    CHECK(convert_pixel(P010, {250, 409, 960}, RGB24, {Bt709, Limited}) == Pixel{255, 0, 0});
}

/// The codes of a grey between 0 and 1, with opaque alpha.
Pixel grey(const pl::Format& format, double value, pl::ColourRange range) {
    Pixel pixel = {};
    for (std::size_t i = 0; i < format.channels().size(); ++i) {
        const pl::Channel channel = format.channels()[i];
        const bool chroma = channel == pl::Channel::Cb || channel == pl::Channel::Cr;
        pixel[i] = static_cast<std::uint32_t>(support::Codes(channel, format.bit_depth(channel), range)
                                                  .code(channel == pl::Channel::A ? 1
                                                        : chroma                  ? 0
                                                                                  : value));
    }
    return pixel;
}

TEST_CASE("black and white are exact at every depth") {
    for (const pl::ColourEncoding encoding : support::every_encoding) {
        for (const pl::Format* rgb : {&RGB332, &ARGB444, &RGB565, &RGB24, &ARGB2101010, &BGR48_12, &RGB48}) {
            for (const pl::Format* yuv :
                 {&YUV444, &YUV565, &Y6, &GREY, &NV12, &P010, &P012, &Y14, &Y216, &support::deep_planar}) {
                for (const double value : {0, 1}) {
                    CAPTURE(rgb->name(), yuv->name(), encoding.matrix, encoding.range, value);
                    const Pixel in_rgb = grey(*rgb, value, encoding.range);
                    const Pixel in_yuv = grey(*yuv, value, encoding.range);
                    CHECK(convert_pixel(*rgb, in_rgb, *yuv, encoding) == in_yuv);
                    // With fewer than 8 bits, limited range has no code for white.
                    if (yuv->bit_depth(pl::Channel::Y) >= 8 || encoding.range == Full || value == 0) {
                        CHECK(convert_pixel(*yuv, in_yuv, *rgb, encoding) == in_rgb);
                    }
                }
            }
        }
    }
}

TEST_CASE("every grey stays neutral") {
    using enum pl::Channel;
    constexpr pl::Size size{1024, 2};
    Image ramp(Y10, size);
    for (std::uint32_t x = 0; x < size.width; ++x) {
        ramp.view().set(Y, x, 0, x);
        ramp.view().set(Y, x, 1, x);
    }
    for (const pl::ColourEncoding encoding : support::every_encoding) {
        for (const pl::Format* rgb_format : {&RGB24, &RGB48}) {
            for (const pl::Format* yuv_format : {&NV12, &YUYV, &NV24, &P010, &Y216}) {
                Image yuv(*yuv_format, size);
                Image rgb(*rgb_format, size);
                pl::convert(ramp.view(), yuv.view()).value();
                pl::convert(yuv.view(), rgb.view(), encoding).value();
                pl::convert(rgb.view(), yuv.view(), encoding).value();
                const std::uint32_t neutral = 1U << (yuv_format->bit_depth(Cb) - 1);
                CAPTURE(rgb_format->name(), yuv_format->name(), encoding.matrix, encoding.range);
                CHECK(std::ranges::equal(rgb.view().values(R, 0), rgb.view().values(G, 0)));
                CHECK(std::ranges::equal(rgb.view().values(B, 0), rgb.view().values(G, 0)));
                for (const pl::Channel chroma : {Cb, Cr}) {
                    CHECK(
                        std::ranges::all_of(yuv.view().values(chroma, 0), [=](auto code) { return code == neutral; }));
                }
            }
        }
    }
}

TEST_CASE("the samples depend on the depth and the subsampling, but not on the packing") {
    constexpr pl::Size size{192, 32};
    constexpr pl::ColourEncoding encoding{Bt709, Limited};
    const auto via = [&](const Image& source, const pl::Format& between, const pl::Format& last) {
        Image middle(between, size);
        Image target(last, size);
        pl::convert(source.view(), middle.view(), encoding).value();
        pl::convert(middle.view(), target.view(), encoding).value();
        return target.memory;
    };
    const Image rgb = support::noise(RGB24, size);
    const Image yuv = support::noise(NV12, size);
    for (const pl::Format* same : {&YUV420M, &YVU420M, &NV21, &M420, &MM21, &NV12_4L4}) {
        CAPTURE(same->name());
        CHECK(via(rgb, *same, NV12) == via(rgb, NV12, NV12));
        CHECK(via(yuv, *same, RGB24) == via(yuv, NV12, RGB24));
    }
    for (const pl::Format* same : {&BGR24, &ABGR32, &XRGB32, &support::planar_rgb}) {
        CAPTURE(same->name());
        CHECK(via(yuv, *same, RGB24) == via(yuv, RGB24, RGB24));
        CHECK(via(rgb, *same, NV12) == via(rgb, RGB24, NV12));
    }
}

TEST_CASE("the bytes are the same on every machine") {
    // The other tests show that each machine's bytes are right to within one code. This checksum of some of them was
    // taken on x86-64, so that a machine on which they round differently fails.
    std::uint64_t checksum = 0;
    for (const pl::ColourEncoding encoding : support::every_encoding) {
        for (const pl::Format* rgb : {&RGB24, &RGB565, &RGB48}) {
            for (const pl::Format* yuv : {&NV12, &YVYU, &YUV411P, &Y216, &GREY}) {
                for (const auto& [from, to] : {std::pair{rgb, yuv}, std::pair{yuv, rgb}}) {
                    Image target(*to, {131, 3});
                    pl::convert(support::noise(*from, {131, 3}).view(), target.view(), encoding).value();
                    for (const std::uint8_t byte : target.memory[0]) {
                        checksum = checksum * 257 + byte;
                    }
                }
            }
        }
    }
    CHECK(checksum == 0x559c71b9d9529745);
}

TEST_CASE("within one colour model the encoding changes nothing") {
    for (const auto& [from, to] : {std::pair{&YUYV, &NV12}, std::pair{&GREY, &P010}, std::pair{&RGB565, &ABGR32},
                                   std::pair{&SBGGR10P, &SBGGR8}}) {
        const Image source = support::noise(*from, {70, 4});
        Image expected(*to, {70, 4});
        Image actual = expected;
        pl::convert(source.view(), expected.view()).value();
        pl::convert(source.view(), actual.view(), {Bt2020, Full}).value();
        CHECK(actual.memory == expected.memory);
        CHECK(pl::convert(source.view(), actual.view(), {}).has_value());
    }
}

TEST_CASE("a Converter follows a change of encoding, and plans only then") {
    const auto converter = std::make_unique<pl::Converter>();
    const Image source = support::noise(NV12M, {128, 4});
    for (const pl::ColourEncoding encoding : support::every_encoding) {
        Image expected(RGB24, {128, 4});
        Image actual = expected;
        pl::convert(source.view(), expected.view(), encoding).value();
        converter->convert(source.view(), actual.view(), encoding).value();
        converter->convert(source.view(), actual.view(), encoding).value();
        CHECK(actual.memory == expected.memory);
    }
    CHECK(pl::detail::ConverterAccess::engine(*converter).counters.plans == support::every_encoding.size());
}

TEST_CASE("a refused change of colour names the cause and writes nothing") {
    const auto refusal = [](const pl::Format& from, const pl::Format& to, pl::ColourEncoding encoding = {Bt601, Full},
                            pl::Size size = {4, 4}) {
        Image target(to, size);
        const auto result = pl::convert(support::noise(from, {4, 4}).view(), target.view(), encoding);
        CHECK(target.memory == Image(to, size).memory);
        return result ? "accepted" : std::string(result.error().message());
    };
    static constexpr pl::Format no_green{"RB", pl::fourcc("vRB_"), "R B"};
    static constexpr pl::Format with_depth{"RGBD", pl::fourcc("vRGD"), "R G B Depth"};
    static constexpr pl::Format companded{"Y_ALAW", pl::fourcc("vYAL"), {.planes = {"Y"}, .companded = true}};
    CHECK(refusal(UV8, RGB24) == "RGB24 is computed from the channel Y, which UV8 does not have");
    CHECK(refusal(NV12, no_green) == "RB lacks the channel G, so it is not a whole RGB format");
    CHECK(refusal(no_green, NV12) == "RB lacks the channel G, so it is not a whole RGB format");
    CHECK(refusal(NV12, RGB24, {}) == "the encoding's matrix is not set, and has no default");
    CHECK(refusal(NV12, RGB24, {.matrix = Bt709}) == "the encoding's range is not set, and has no default");
    CHECK(refusal(NV12, with_depth) == "the channel Depth of RGBD cannot be computed from NV12");
    CHECK(refusal(companded, RGB24) == "Y_ALAW is companded, so its colour model cannot change");
    CHECK(refusal(RGB24, companded) == "Y_ALAW is companded, so its colour model cannot change");
    CHECK(refusal(SBGGR8, RGB24) == "SBGGR8 and RGB24 have different colour models");
    CHECK(refusal(RGB24, HSV24) == "RGB24 and HSV24 have different colour models");
    CHECK(refusal(Y8I, RGB24) == "Y8I and RGB24 have different colour models");
    CHECK(refusal(NV12, RGB24, {static_cast<pl::ColourMatrix>(4), Full}) == "4 is not a ColourMatrix");
    CHECK(refusal(RGB24, NV12, {Bt601, static_cast<pl::ColourRange>(2)}) == "2 is not a ColourRange");
    CHECK(refusal(NV12, RGB24, {Bt601, Full}, {6, 4}) == "the source is 4 pixels wide, but the target 6");

    support::Bytes memory(48);
    const auto view = [&memory](const pl::Format& format) {
        return *pl::make_view(*pl::make_layout(format, {4, 4}), memory);
    };
    CHECK(pl::convert(view(NV12), view(RGB24), {Bt601, Full}).error().code == pl::ErrorCode::MemoryOverlaps);
    CHECK(pl::convert(*view(UV8).as<UV8>(), *view(RGB24).as<RGB24>(), {Bt601, Full}).error().code ==
          pl::ErrorCode::IncompatibleFormats);
}

} // namespace colour_tests
