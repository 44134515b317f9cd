// verify_conversion accepts what right converters give: libswscale's, with each of its filters.
#include <pixlayout/catch2.hpp>
#include <pixlayout/interop.hpp>
#include <support/catch.hpp>
#include <support/image.hpp>

#include <memory>

extern "C" {
#include <libavutil/pixdesc.h>
#include <libswscale/swscale.h>
}

namespace tolerance_tests {

constexpr const char* names[] = {"yuv420p", "nv12", "yuv411p", "yvyu422", "yuv444p", "p010le", "rgb24", "bgra"};

void convert_with_swscale(support::Image& source, const char* from, support::Image& target, const char* to, int flags) {
    const auto width = static_cast<int>(source.layout.size().width);
    const auto height = static_cast<int>(source.layout.size().height);
    const std::unique_ptr<SwsContext, void (*)(SwsContext*)> context(sws_getContext(width, height, av_get_pix_fmt(from),
                                                                                    width, height, av_get_pix_fmt(to),
                                                                                    flags, nullptr, nullptr, nullptr),
                                                                     sws_freeContext);
    REQUIRE(context != nullptr);
    std::uint8_t* data[2][4] = {};
    int strides[2][4] = {};
    for (std::size_t i = 0; i < 8; ++i) {
        const support::Plane plane = support::plane(i < 4 ? source : target, i % 4);
        data[i / 4][i % 4] = plane.data;
        strides[i / 4][i % 4] = plane.stride;
    }
    REQUIRE(sws_scale(context.get(), data[0], strides[0], 0, height, data[1], strides[1]) == height);
}

TEST_CASE("libswscale's conversions are within the tolerance, whatever its filter") {
    constexpr pl::Size size{96, 32};
    for (const char* const from : names) {
        for (const char* const to : names) {
            if (from == to) { // libswscale leaves out the chroma when it copies NV12 from two planes
                continue;
            }
            support::Image source(*pl::interop::from_ffmpeg(from), size, {.stride_align = 256});
            support::Image target(*pl::interop::from_ffmpeg(to), size, {.stride_align = 256});
            pl::testing::draw_conversion_source(source.layout, source.memory, target.layout.format()).value();
            for (const int flags : {SWS_POINT, SWS_BILINEAR, SWS_BICUBIC | SWS_FULL_CHR_H_INP,
                                    SWS_LANCZOS | SWS_ACCURATE_RND | SWS_FULL_CHR_H_INT}) {
                CAPTURE(from, to, flags);
                convert_with_swscale(source, from, target, to, flags);
                CHECK_THAT(pl::testing::verify_conversion(source.layout, source.memory, target.view(),
                                                          {pl::ColourMatrix::Bt601, pl::ColourRange::Limited}),
                           pl::testing::is_ok());
            }
        }
    }
}

} // namespace tolerance_tests
