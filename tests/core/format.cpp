#include <support/catch.hpp>
#include <support/image.hpp>
#include <support/vendor_formats.hpp>

#include <map>
#include <set>
#include <string>
#include <unordered_map>

namespace format_tests {

using pl::Channel;
using namespace pl::formats;

TEST_CASE("a format is found by fourcc and by name, in constant expressions too") {
    static_assert(*pl::find_format(0x32314d4e) == NV12M && *pl::find_format("YUV411P") == YUV411P);
    for (const pl::Format* format : pl::all_formats()) {
        CHECK(pl::find_format(format->fourcc()) == format);
        CHECK(pl::find_format(std::string(format->name())) == format);
    }
    CHECK(pl::find_format(0) == nullptr);
    CHECK(pl::find_format(pl::fourcc("MJPG")) == nullptr);
    CHECK(pl::find_format("") == nullptr);
    CHECK(pl::find_format("nv12m") == nullptr);
    CHECK(pl::find_format("NV12M ") == nullptr);
}

TEST_CASE("formats are equal by value, not by address") {
    static constexpr pl::Format twin = NV12M;
    static constexpr pl::Format impostor{
        "NV12M",
        pl::fourcc("NM12"),
        {.planes = {"Y", "Cr Cb"}, .chroma = {2, 2}, .placement = pl::Placement::Separate}};
    static_assert(twin == NV12M && impostor != NV12M);
    CHECK(twin == NV12M);
    CHECK(impostor != NV12M);
    CHECK(NV12 != NV12M);

    support::Image image(twin, {4, 4});
    CHECK(pl::make_view<NV12M>(image.layout, image.memory).has_value());
}

TEST_CASE("planes and memory planes are counted apart") {
    const auto counts = [](const pl::Format& format) {
        return 10 * format.plane_count() + format.memory_plane_count();
    };
    CHECK(counts(NV12) == 21);
    CHECK(counts(NV12M) == 22);
    CHECK(counts(M420) == 21);
    CHECK(counts(YUV411P) == 31);
    CHECK(counts(YVU420M) == 33);
    CHECK(counts(YVYU) == 11);
    CHECK(YVU420M.plane_of(Channel::Cr) == 1);
    CHECK(YVU420M.plane_of(Channel::Cb) == 2);
}

TEST_CASE("an absent channel has depth 0, and padding is not alpha") {
    CHECK(GREY.bit_depth(Channel::Cb) == 0);
    CHECK(P010.bit_depth(Channel::Cr) == 10);
    CHECK(RGB565.bit_depth(Channel::G) == 6);
    CHECK(ARGB555.bit_depth(Channel::A) == 1);
    CHECK_FALSE(XRGB555.has(Channel::A));
    CHECK_FALSE(GREY.has(static_cast<Channel>(200)));
}

TEST_CASE("a chroma sample lies at the centre of the pixels that share it") {
    for (const pl::Format* format : {&YUV420M, &YVU420M, &NV12M, &M420}) {
        CHECK(format->footprint(Channel::Cb, 5, 3) == pl::Rect{4, 2, 2, 2});
        CHECK(format->centre(Channel::Cr, 5, 3) == pl::Point{4.5, 2.5});
    }
    CHECK(YUV411P.footprint(Channel::Cr, 7, 3) == pl::Rect{4, 3, 4, 1});
    CHECK(YUV411P.centre(Channel::Cr, 7, 3) == pl::Point{5.5, 3});
    CHECK(YVYU.footprint(Channel::Cb, 5, 3) == pl::Rect{4, 3, 2, 1});
    CHECK(YVYU.centre(Channel::Cb, 5, 3) == pl::Point{4.5, 3});
    CHECK(YVYU.centre(Channel::Y, 5, 3) == pl::Point{5, 3});
}

TEST_CASE("a Bayer format's name spells its mosaic") {
    int mosaics = 0;
    for (const pl::Format* format : pl::all_formats()) {
        if (format->colour_at(0, 0) != Channel::Raw) {
            const std::string_view spelled = format->name().substr(format->name().find('S') + 1, 4);
            for (std::uint32_t i = 0; i < 4; ++i) {
                CHECK(pl::name(format->colour_at(6 + i % 2, 4 + i / 2)) == spelled.substr(i, 1));
            }
            ++mosaics;
        }
    }
    CHECK(mosaics == 44);
}

TEST_CASE("a vendor's format gets layouts and typed views") {
    constexpr pl::Layout layout = pl::make_layout(support::four_planes, {6, 4}).value();
    static_assert(layout.plane(3).offset == 24 + 6 + 6 && layout.total_size() == 60);

    support::Image image(layout);
    pl::make_view<support::four_planes>(layout, image.memory).value().set_pixel(3, 2, {1, 2, 3, 4});
    CHECK(image.memory[0][15] == 1);
    CHECK(image.memory[0][24 + 4] == 2);
    CHECK(image.memory[0][30 + 4] == 3);
    CHECK(image.memory[0][36 + 15] == 4);
}

TEST_CASE("a format is a key of maps, ordered by name") {
    static constexpr pl::Format impostor{"NV12", pl::fourcc("NV12"), "Y"};
    std::map<pl::Format, int> sorted = {{YUYV, 1}, {NV12, 2}, {GREY, 3}, {impostor, 4}};
    std::unordered_map<pl::Format, int> hashed(sorted.begin(), sorted.end());
    CHECK(sorted.size() == 4);
    CHECK(sorted.begin()->first == GREY);
    CHECK(sorted.at(*pl::find_format("NV12")) == 2);
    CHECK(hashed.at(NV12) == 2);
    CHECK(hashed.at(impostor) == 4);
    static constexpr pl::Format zigzag{
        "NV12_4L4",
        pl::fourcc("VT12"),
        {.planes = {"Y", "Cb Cr"}, .chroma = {2, 2}, .tiles = {{4, 4, pl::TileOrder::Z}}}};
    static_assert((zigzag < NV12_4L4) != (NV12_4L4 < zigzag));
    static_assert(NV12 < NV12M && NV12 <= NV12 && std::totally_ordered<pl::Format>);
}

TEST_CASE("a layout or a view made from a copy of a built-in format refers to the original") {
    std::uint8_t byte = 0;
    for (const pl::Format* format : pl::all_formats()) {
        const pl::Format copy = *format;
        INFO(format->name());
        CHECK(&pl::make_layout(copy, {4, 4})->format() == format);
    }
    const pl::Format copy = GREY;
    CHECK(&pl::make_view(copy, {1, 1}, std::array{&byte}, std::array{1})->format() == &GREY);
    CHECK(pl::with_placement(copy, pl::Placement::Contiguous) == &GREY);
}

TEST_CASE("a declaration that ends with another format's address stays itself") {
    static constexpr pl::Format swapped{
        "NV12", pl::fourcc("NV12"), {.planes = {"Y", "Cr Cb"}, .chroma = {2, 2}}, &NV12};
    CHECK(&pl::make_layout(swapped, {4, 4})->format() == &swapped);
}

TEST_CASE("a format has the colour model of its chapter in the specification") {
    using enum pl::ColourModel;
    static_assert(M420.colour_model() == Yuv && UV8.colour_model() == Yuv && AYUV32.colour_model() == Yuv);
    static_assert(RGB565.colour_model() == Rgb && HSV32.colour_model() == Hsv && Y10P.colour_model() == Grey);
    static_assert(SRGGB10P.colour_model() == Bayer && RAW_CRU10.colour_model() == Bayer);
    std::set<std::string_view> others;
    for (const pl::Format* format : pl::all_formats()) {
        if (format->colour_model() == Other) {
            others.insert(format->name());
        }
    }
    CHECK(others == std::set<std::string_view>{"CNF4", "INZI", "PAL8", "Y12I", "Y16I", "Y8I", "Z16"});
}

TEST_CASE("bits per pixel count all planes and unused bits") {
    const std::pair<const pl::Format*, double> bits[] = {{&NV12, 12},
                                                         {&M420, 12},
                                                         {&YUV411P, 12},
                                                         {&YVYU, 16},
                                                         {&YUV410, 9},
                                                         {&P010, 24},
                                                         {&NV15, 15},
                                                         {&MT2110T, 15},
                                                         {&XRGB32, 32},
                                                         {&SRGGB10P, 10},
                                                         {&IPU3_Y10, 256.0 / 25},
                                                         {&CNF4, 4},
                                                         {&INZI, 32}};
    for (const auto& [format, expected] : bits) {
        INFO(format->name());
        CHECK(format->bits_per_pixel() == expected);
    }
}

TEST_CASE("with_placement pairs the specification's M formats with their contiguous twins, and no others") {
    using enum pl::Placement;
    static_assert(*pl::with_placement(NV12M, Contiguous) == NV12);
    std::string pairs;
    for (const pl::Format* format : pl::all_formats()) {
        const bool separate = format->memory_plane_count() > 1;
        const pl::Format* const twin = pl::with_placement(*format, separate ? Contiguous : Separate);
        INFO(format->name());
        CHECK(pl::with_placement(*format, separate ? Separate : Contiguous) == format);
        CHECK((twin == format) == (format->plane_count() == 1));
        if (twin != nullptr && twin != format) {
            CHECK(pl::with_placement(*twin, separate ? Separate : Contiguous) == format);
            pairs += separate ? std::string(format->name()) + "=" + std::string(twin->name()) + " " : "";
        }
    }
    CHECK(pairs == "YUV420M=YUV420 YVU420M=YVU420 YUV422M=YUV422P NV12M=NV12 NV21M=NV21 NV16M=NV16 NV61M=NV61 "
                   "P012M=P012 NV12M_8L128=NV12_8L128 NV12M_10BE_8L128=NV12_10BE_8L128 ");
}

TEST_CASE("a fourcc prints as its letters, or in hex if it has none") {
    CHECK(pl::fourcc_text(NV12M.fourcc()).view() == "NM12");
    CHECK(pl::fourcc_text(Z16.fourcc()).view() == "Z16");
    CHECK(pl::fourcc_text(Y16_BE.fourcc()).view() == "Y16-BE");
    CHECK(pl::fourcc_text(0x1b5b3241).view() == "0x1b5b3241");
    CHECK(pl::fourcc_text(0x20202020).view() == "0x20202020");
}

} // namespace format_tests
