// Drivers whose own numbers are wrong, from Linux 6.12, and what a caller can say in their place.
#include "driver.hpp"
#include "support/always.hpp"

namespace options_tests {

using namespace support;
using pl::Error;
using v4l2::check;
using v4l2::layout_of;

TEST_CASE("uvcvideo gives INZI the stride of both planes together") {
    const v4l2_format format = single_planar(formats::INZI, {640, 480}, {2560, 1'228'800});
    CHECK_FALSE(layout_of(format));
    for (const v4l2::Options& options : {v4l2::Options{.strides = {1280, 1280}}, {.strides = {1280}}}) {
        CHECK(layout_of(format, options).value().plane(1) == pl::PlaneLayout{0, 614'400, 1280, 480, 1280});
        CHECK(check(format, options).empty());
    }
}

TEST_CASE("mtk-vcodec counts MT2110T's strides in pixels") {
    const v4l2_format format = multi_planar(formats::MT2110T, {1920, 1088}, {{1920, 2'611'200}, {1920, 1'305'600}});
    CHECK_FALSE(layout_of(format));
    CHECK(layout_of(format, {.strides = {2400, 2400}}).value().total_size() == 3'916'800);
    CHECK(check(format, {.strides = {2400, 2400}}).empty());
    CHECK(layout_of(format, {.strides = {2400}}).error() == Error{pl::ErrorCode::StrideTooShort, 1, 2400, 1920});
}

TEST_CASE("pispbe gives YUV420M's chroma the stride of its luma") {
    const v4l2_format format =
        multi_planar(formats::YUV420M, {1920, 1080}, {{1920, 2'073'600}, {1920, 518'400}, {1920, 518'400}});
    CHECK_FALSE(layout_of(format));
    for (const v4l2::Options& options : {v4l2::Options{.strides = {1920, 960, 960}}, {.strides = {0, 960, 960}}}) {
        CHECK(layout_of(format, options).value() == pl::make_layout(formats::YUV420M, {1920, 1080}).value());
        CHECK(check(format, options).empty());
    }
}

TEST_CASE("rcar-vin aligns chroma to 128 bytes, and leaves that out of sizeimage") {
    constexpr v4l2::Options aligned{.offsets = {0, 1'059'584}};
    ALWAYS(layout_of(answer(formats::NV12, {1376, 770}, {{1376, 1'589'344}}), aligned)->plane(1).offset == 1'059'584);
    ALWAYS(layout_of(answer(formats::NV12, {1376, 770}, {{1376, 1'589'280}}), aligned).error() ==
           Error{pl::ErrorCode::SizeimageTooSmall, 0, 1'589'344, 1'589'280});
}

TEST_CASE("a plane without an offset follows the one before it, within its memory plane") {
    const auto offsets = [](const pl::Format& format, Planes planes, const v4l2::Options& options) {
        const pl::Layout layout = layout_of(answer(format, {8, 4}, planes), options).value();
        return std::array{layout.plane(0).offset, layout.plane(1).offset,
                          layout.plane(layout.plane_count() - 1).offset};
    };
    CHECK(offsets(formats::YUV420, {{8, 0}}, {.offsets = {0, 64}}) == std::array{0U, 64U, 72U});
    CHECK(offsets(formats::YUV420, {{8, 0}}, {.offsets = {16}}) == std::array{16U, 48U, 56U});
    CHECK(offsets(formats::YUV420, {{8, 0}}, {.strides = {0, 6}, .offsets = {0, 0, 100}}) == std::array{0U, 32U, 100U});
    CHECK(offsets(formats::YUV420M, {{8, 0}, {4, 0}, {4, 0}}, {.offsets = {0, 64}}) == std::array{0U, 64U, 0U});
    CHECK(offsets(formats::M420, {{8, 0}}, {.offsets = {4}}) == std::array{4U, 20U, 20U});
}

TEST_CASE("the caller's numbers are checked as a driver's are") {
    using enum v4l2::FindingCode;
    const auto expect = [](const pl::Format& format, const v4l2::Options& options, const v4l2::Finding& finding) {
        const v4l2::FormatNumbers numbers = answer(format, {8, 4}, {{8, 48}});
        expect_finding(check(numbers, options), finding);
        CHECK(layout_of(numbers, options).error().message().view() == finding.message().view());
    };
    expect(formats::NV12, {.strides = {5}}, {error, StrideTooShort, 0, 8, 5});
    expect(formats::NV12, {.strides = {0, 7}}, {error, StrideTooShort, 1, 8, 7});
    expect(formats::NV12, {.strides = {0, 9}}, {error, SizeimageTooSmall, 0, 50, 48});
    expect(formats::NV12, {.offsets = {0, 31}}, {error, PlanesOverlap, 1, 32, 31});
    expect(formats::NV12, {.offsets = {0, 0, 1}}, {error, WrongPlaneCount, 0, 2, 3});
    expect(formats::M420, {.strides = {0, 16}}, {error, StridesDiffer, 1, 8, 16});
}

} // namespace options_tests
