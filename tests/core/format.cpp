#include <support/catch.hpp>
#include <support/image.hpp>
#include <support/vendor_formats.hpp>

#include <string>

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

TEST_CASE("a fourcc prints as its letters, or in hex if it has none") {
    CHECK(pl::fourcc_text(NV12M.fourcc()).view() == "NM12");
    CHECK(pl::fourcc_text(Z16.fourcc()).view() == "Z16");
    CHECK(pl::fourcc_text(Y16_BE.fourcc()).view() == "Y16-BE");
    CHECK(pl::fourcc_text(0x1b5b3241).view() == "0x1b5b3241");
    CHECK(pl::fourcc_text(0x20202020).view() == "0x20202020");
}

} // namespace format_tests
