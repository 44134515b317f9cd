// convert between YUV and RGB: every 8-bit input against the standards, and zimg as a second opinion.
#include <algorithms/colour_rules.hpp>
#include <pixlayout/image.hpp>
#include <support/catch.hpp>

#include <memory>

#include <zimg.h>

namespace colour_tests {

using namespace pl::formats;
using pl::detail::Isa;
using support::Codes;
using support::Image;

/// A way through the kernels for all 8-bit inputs.
struct Way {
    Way(const pl::Format& from, const pl::Format& to) : source(from, size), target(to, size) {}

    static constexpr pl::Size size{512, 256}; // each two neighbours have one colour, so that 4:2:2 loses nothing

    const Image& convert(pl::ColourEncoding encoding, Isa isa) {
        pl::detail::transfer(source.view(), target.view(), encoding, pl::detail::StackEngine{}, isa).value();
        return target;
    }

    Image source;
    Image target;
};

/// The largest difference from the standard in a frame whose colours have the samples `first`, x / 2 and y.
template <const pl::Format& From, const pl::Format& To>
int largest_error(const Image& result, std::uint32_t first, pl::ColourEncoding encoding) {
    const auto codes = [&](const pl::Format& format, std::size_t i) {
        return Codes(format.channels()[i], 8, encoding.range);
    };
    const Codes in[] = {codes(From, 0), codes(From, 1), codes(From, 2)};
    const Codes out[] = {codes(To, 0), codes(To, 1), codes(To, 2)};
    const auto view = result.view().as<To>().value();
    int largest = 0;
    for (std::uint32_t y = 0; y < 256; ++y) {
        for (std::uint32_t x = 0; x < 256; ++x) {
            const support::Colour given = {in[0].value(first), in[1].value(x), in[2].value(y)};
            const support::Colour right =
                support::is_rgb(To) ? support::rgb_of(given, encoding.matrix) : support::yuv_of(given, encoding.matrix);
            const auto pixel = view.pixel(2 * x, y);
            for (std::size_t i = 0; i < 3; ++i) {
                largest = std::max(largest, std::abs(pixel[i] - out[i].code(right[i])));
            }
        }
    }
    return largest;
}

/// Compares `From` to `To` with the standard. Each of the `ways` must give the same samples, at every instruction
/// level. Without vectors they all take one kernel, so only the first is tried there.
template <const pl::Format& From, const pl::Format& To>
void check_every_input(std::vector<Way> ways) {
    Image colours(From, Way::size);
    const auto view = colours.view();
    for (std::uint32_t i = 0; i < Way::size.width * Way::size.height; ++i) {
        view.set(From.channels()[1], i % 512, i / 512, i % 512 / 2);
        view.set(From.channels()[2], i % 512, i / 512, i / 512);
    }
    Image expected(To, Way::size);
    Image actual(To, Way::size);
    for (const pl::ColourEncoding encoding : support::every_encoding) {
        int largest = 0;
        int different_frames = 0;
        for (std::uint32_t first = 0; first < 256; ++first) {
            pl::fill(view, From.channels()[0], first).value();
            pl::convert(view, expected.view(), encoding).value();
            largest = std::max(largest, largest_error<From, To>(expected, first, encoding));
            for (Way& way : ways) {
                pl::convert(view, way.source.view(), encoding).value();
                const unsigned lowest = &way == ways.data() ? 0 : 1;
                for (unsigned level = lowest; level <= static_cast<unsigned>(pl::detail::best_isa()); ++level) {
                    pl::convert(way.convert(encoding, static_cast<Isa>(level)).view(), actual.view(), encoding).value();
                    different_frames += actual.memory != expected.memory ? 1 : 0;
                }
            }
        }
        CAPTURE(encoding.matrix, encoding.range);
        CHECK(largest <= 1);
        CHECK(different_frames == 0);
    }
}

TEST_CASE("every 8-bit YUV colour becomes RGB within one code, with the same bytes from every kernel") {
    check_every_input<YUV444M, RGB24>(
        {{NV16, RGB24}, {YUYV, ABGR32}, {YUV422P, XRGB32}, {NV24, BGR24}, {YUV24, RGBA32}});
}

TEST_CASE("every 8-bit RGB colour becomes YUV within one code, with the same bytes from every kernel") {
    check_every_input<RGB24, YUV444M>({{RGB24, NV16}, {ABGR32, YUV422P}, {XRGB32, NV24}});
}

constexpr pl::Format planar_rgb{"RGB_PLANAR", pl::fourcc("vRGP"), {.planes = {"R", "G", "B"}}};
constexpr pl::Format planar_rgb_16{"RGB_PLANAR_16", pl::fourcc("vR16"), {.planes = {"R:16", "G:16", "B:16"}}};
constexpr pl::Format planar_yuv_10{"YUV444_10", pl::fourcc("vY10"), {.planes = {"0:6|Y:10", "0:6|Cb:10", "0:6|Cr:10"}}};
constexpr pl::Format planar_yuv_16{"YUV444_16", pl::fourcc("vY16"), {.planes = {"Y:16", "Cb:16", "Cr:16"}}};
constexpr pl::Size sampled{256, 256};

zimg_image_format zimg_format(const pl::Format& format, pl::ColourEncoding encoding) {
    constexpr zimg_matrix_coefficients_e matrices[] = {ZIMG_MATRIX_BT470_BG, ZIMG_MATRIX_BT709, ZIMG_MATRIX_BT2020_NCL,
                                                       ZIMG_MATRIX_ST240_M};
    const bool rgb = support::is_rgb(format);
    zimg_image_format theirs;
    zimg_image_format_default(&theirs, ZIMG_API_VERSION);
    theirs.width = sampled.width;
    theirs.height = sampled.height;
    theirs.depth = format.bit_depth(format.channels()[0]);
    theirs.pixel_type = theirs.depth == 8 ? ZIMG_PIXEL_BYTE : ZIMG_PIXEL_WORD;
    theirs.color_family = rgb ? ZIMG_COLOR_RGB : ZIMG_COLOR_YUV;
    theirs.matrix_coefficients = rgb ? ZIMG_MATRIX_RGB : matrices[static_cast<std::size_t>(encoding.matrix)];
    theirs.pixel_range = rgb || encoding.range == pl::ColourRange::Full ? ZIMG_RANGE_FULL : ZIMG_RANGE_LIMITED;
    return theirs;
}

/// Converts between two frames of three planes each, whose rows are aligned to 64 bytes.
void convert_with_zimg(pl::Image& source, pl::Image& target, pl::ColourEncoding encoding) {
    const zimg_image_format from = zimg_format(source.layout().format(), encoding);
    const zimg_image_format to = zimg_format(target.layout().format(), encoding);
    const std::unique_ptr<zimg_filter_graph, void (*)(zimg_filter_graph*)> graph(
        zimg_filter_graph_build(&from, &to, nullptr), zimg_filter_graph_free);
    REQUIRE(graph != nullptr);
    zimg_image_buffer_const in = {ZIMG_API_VERSION, {}};
    zimg_image_buffer out = {ZIMG_API_VERSION, {}};
    for (std::size_t i = 0; i < 3; ++i) {
        const auto read = source.view().plane(i).value();
        const auto written = target.view().plane(i).value();
        in.plane[i] = {read.data, read.stride, ZIMG_BUFFER_MAX};
        out.plane[i] = {written.data, written.stride, ZIMG_BUFFER_MAX};
    }
    std::size_t bytes = 0;
    REQUIRE(zimg_filter_graph_get_tmp_size(graph.get(), &bytes) == ZIMG_ERROR_SUCCESS);
    struct alignas(64) Line {
        std::uint8_t bytes[64];
    };
    std::vector<Line> scratch(bytes / sizeof(Line) + 1);
    REQUIRE(zimg_filter_graph_process(graph.get(), &in, &out, scratch.data(), nullptr, nullptr, nullptr, nullptr) ==
            ZIMG_ERROR_SUCCESS);
}

int largest_difference_from_zimg(const pl::Format& from, const pl::Format& to, pl::ColourEncoding encoding) {
    pl::Image source = pl::make_image(pl::make_layout(from, sampled).value()).value();
    pl::Image ours = pl::make_image(pl::make_layout(to, sampled).value()).value();
    pl::Image theirs = pl::make_image(pl::make_layout(to, sampled).value()).value();
    pl::copy(support::valid_noise(from, sampled, {}, 1).view(), source.view()).value();
    pl::convert(source.view(), ours.view(), encoding).value();
    convert_with_zimg(source, theirs, encoding);
    int largest = 0;
    support::for_each_sample(
        ours.view(), [&, a = ours.view(), b = theirs.view()](pl::Channel channel, std::uint32_t x, std::uint32_t y) {
            largest = std::max(largest, std::abs(static_cast<int>(a.get(channel, x, y) - b.get(channel, x, y))));
        });
    return largest;
}

TEST_CASE("zimg agrees to within one code, at 8, 10 and 16 bits") {
    for (const pl::ColourEncoding encoding : support::every_encoding) {
        for (const pl::Format* yuv : {&YUV444M, &planar_yuv_10, &planar_yuv_16}) {
            for (const pl::Format* rgb : {&planar_rgb, &planar_rgb_16}) {
                CAPTURE(yuv->name(), rgb->name(), encoding.matrix, encoding.range);
                CHECK(largest_difference_from_zimg(*yuv, *rgb, encoding) <= 1);
                CHECK(largest_difference_from_zimg(*rgb, *yuv, encoding) <= 1);
            }
        }
    }
}

} // namespace colour_tests
