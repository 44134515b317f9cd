// The sweep and the matchers, against drivers that do their own arithmetic in 32 bits, as drivers do.
#include "support/catch.hpp"

#include <pixlayout/catch2.hpp>

#include <linux/videodev2.h>

namespace pl = pixlayout;
namespace formats = pl::formats;
using pl::Size;
using pl::testing::has_finding;
using pl::testing::is_ok;
using pl::testing::sweep;
using pl::testing::SweepResult;
using pl::v4l2::FindingCode;
using pl::v4l2::FormatNumbers;
using pl::v4l2::Mistake;
using U32 = std::uint32_t;

namespace {

constexpr pl::testing::SweepOptions modest = {.smallest = {16, 16}, .largest = {300, 130}};

constexpr U32 align(U32 value, U32 step) {
    return (value + step - 1) / step * step;
}

/// A driver that rounds the size up to `step`, and then applies `formula` to the width and height.
auto driver(U32 step, pl::v4l2::PlaneNumbers (*formula)(U32, U32)) {
    return [=](const pl::Format& format, Size size) {
        size = {align(size.width, step), align(size.height, step)};
        return FormatNumbers{format.fourcc(), size.width, size.height, {formula(size.width, size.height)}};
    };
}

using Plane = pl::v4l2::PlaneNumbers;

void expect_failure(const SweepResult& result, Size smallest, FindingCode code, Mistake mistake) {
    INFO(result);
    REQUIRE(result.failure);
    CHECK(result.failure->requested == smallest);
    CHECK_THAT(result, !is_ok() && has_finding(code) && has_finding(mistake));
}

int fill_nv12m(v4l2_pix_format_mplane* pix, U32 pixelformat, U32 width, U32 height) {
    if (pixelformat != V4L2_PIX_FMT_NV12M || width % 16 != 0 || height % 2 != 0) {
        return -22;
    }
    pix->pixelformat = pixelformat;
    pix->width = width;
    pix->height = height;
    pix->num_planes = 2;
    pix->plane_fmt[0] = {width * height, width, {}};
    pix->plane_fmt[1] = {width * height / 2, width, {}};
    return 0;
}

int fill_yuyv(v4l2_pix_format* pix, U32 pixelformat, U32 width, U32 height) {
    pix->pixelformat = pixelformat;
    pix->width = width;
    pix->height = height;
    pix->bytesperline = width * 2;
    pix->sizeimage = width * 2 * height;
    return 0;
}

} // namespace

TEST_CASE("a sweep names each wrong driver's mistake, at its smallest failing size") {
    using enum FindingCode;
    const auto run = [](const pl::Format& format, U32 step, Plane (*formula)(U32, U32)) {
        return sweep(driver(step, formula), {&format}, modest);
    };
    // clang-format off
    expect_failure(run(formats::UYVY, 2, [](U32 w, U32 h) { return Plane{w, w * h * 2}; }),
                   {16, 16}, StrideTooShort, Mistake::StrideInPixels);
    expect_failure(run(formats::NV12, 2, [](U32 w, U32 h) { return Plane{w * 12 / 8, w * 12 / 8 * h}; }),
                   {16, 16}, StrideExceedsSizeimage, Mistake::FrameDepthAsStride);
    expect_failure(run(formats::SRGGB10, 4, [](U32 w, U32 h) { return Plane{w * 10 / 8, w * 10 / 8 * h}; }),
                   {16, 16}, StrideTooShort, Mistake::SampleDepthAsStride);
    expect_failure(run(formats::SRGGB10P, 2, [](U32 w, U32 h) { return Plane{w * 10 / 8, w * 10 / 8 * h}; }),
                   {17, 16}, StrideTooShort, Mistake::RoundedDown);
    expect_failure(run(formats::YUV420, 1, [](U32 w, U32 h) { return Plane{w, w * h * 3 / 2}; }),
                   {17, 16}, SizeimageTooSmall, Mistake::RoundedDown);
    expect_failure(run(formats::NV12, 2, [](U32 w, U32 h) { return Plane{w, w * h}; }),
                   {16, 16}, SizeimageTooSmall, Mistake::LumaOnly);
    expect_failure(run(formats::YUYV, 2, [](U32 w, U32 h) { return Plane{align(w * 2, 32), w * h * 2}; }),
                   {17, 16}, SizeimageTooSmall, Mistake::PaddingIgnored);
    expect_failure(run(formats::NV16, 2, [](U32 w, U32 h) { return Plane{w, w * h * 3 / 2}; }),
                   {16, 16}, SizeimageTooSmall, Mistake::WrongSubsampling);
    expect_failure(run(formats::YUYV, 2, [](U32 w, U32 h) { return Plane{w * 2, w * 2 * (h / 2)}; }),
                   {16, 16}, SizeimageTooSmall, Mistake::OneField);
    expect_failure(run(formats::NV12_16L16, 16, [](U32 w, U32 h) { return Plane{w, w * h * 3 / 2}; }),
                   {16, 16}, SizeimageTooSmall, Mistake::TilesIgnored);
    // clang-format on
}

TEST_CASE("a sweep reaches the sizes at which arithmetic overflows") {
    const auto counts_bits = driver(2, [](U32 w, U32 h) { return Plane{w * 4, w * h * 32 / 8}; });
    const SweepResult bits = sweep(counts_bits, {&formats::XRGB32}, {{8000, 8000}, {16384, 16384}});
    expect_failure(bits, {16383, 8191}, FindingCode::SizeimageTooSmall, Mistake::Unknown); // 2^32 bits: size 0

    const auto short_stride = driver(2, [](U32 w, U32 h) { return Plane{(w * 4) & 0xffff, w * h * 4}; });
    expect_failure(sweep(short_stride, {&formats::XRGB32}, {{16385, 2}, {20000, 2}}), {16385, 2},
                   FindingCode::StrideTooShort, Mistake::Wrapped16);

    const SweepResult bytes = sweep(fill_nv12m, {&formats::NV12M}, {.smallest = {30000, 30000}});
    expect_failure(bytes, {65536, 65536}, FindingCode::TooLarge, Mistake::Wrapped32);
}

TEST_CASE("right drivers pass, however unusual their padding") {
    pl::testing::SweepOptions strict = modest;
    strict.fail_on = pl::Severity::Warning;
    const auto padded = driver(2, [](U32 w, U32 h) {
        const U32 stride = align(w, 6) + 10;
        return Plane{stride, align(stride * h * 3 / 2 + 100, 4096)};
    });
    const SweepResult result = sweep(padded, {&formats::NV12, &formats::YVU420, &formats::M420}, strict);
    CHECK_THAT(result, is_ok());
    CHECK(result.checked > 1000);
    CHECK(result.refused == 0);
}

TEST_CASE("a sweep fails on warnings only if asked to") {
    const auto no_stride = driver(2, [](U32 w, U32 h) { return Plane{0, w * h * 2}; });
    CHECK_THAT(sweep(no_stride, {&formats::YUYV}, modest), is_ok());
    CHECK_THAT(sweep(no_stride, {&formats::YUYV}, {{2, 2}, {8, 8}, pl::Severity::Warning}),
               !is_ok() && has_finding(FindingCode::StrideZero));
}

TEST_CASE("a sweep takes C functions of both APIs, which may refuse") {
    const SweepResult result = sweep(fill_nv12m, {&formats::NV12M, &formats::YUYV}, modest);
    CHECK_THAT(result, is_ok());
    CHECK(result.refused > result.checked);

    CHECK(sweep(&fill_yuyv, {&formats::YUYV}, {.largest = {8, 8}}).message() ==
          "YUYV 1x1 is answered with YUYV 1x1, bytesperline 2, sizeimage 2\n"
          "error [stride-too-short]: a row of plane 0 needs 4 bytes, but the stride is 2; looks like a division "
          "rounded down, where chroma and pixel groups round up\n"
          "error [sizeimage-too-small]: memory plane 0 needs 4 bytes, but sizeimage is 2");
    CHECK_THAT(sweep(fill_yuyv, {&formats::NV12M}, modest), has_finding(FindingCode::NeedsMultiplanarApi));
}

TEST_CASE("a sweep that checked nothing is not ok") {
    const auto refuses = [](const pl::Format&, Size) { return std::optional<v4l2_pix_format>(); };
    const auto compresses = [](const pl::Format&, Size) { return FormatNumbers{pl::fourcc("MJPG"), 640, 480}; };
    CHECK_THAT(sweep(refuses, {&formats::NV12}, modest), !is_ok());
    CHECK_THAT(sweep(compresses, {&formats::NV12}, modest), !is_ok());
    CHECK_THAT(sweep(fill_yuyv, {&formats::YUYV}, {{8, 8}, {4, 4}}), !is_ok());
    CHECK(sweep(refuses, {&formats::NV12}, {{1, 1}, {2, 2}}).message() == "nothing was checked: 0 answers, 4 refusals");
}

TEST_CASE("the library's own numbers pass a sweep of every format, and of a vendor's") {
    static constexpr pl::Format vendor{"VENDOR", pl::fourcc("vndr"), "Y:12|x:12"};
    const auto library = [](const pl::Format& format, Size size) {
        return pl::v4l2::numbers_of(pl::make_layout(format, size).value());
    };
    const SweepResult result = sweep(library, pl::all_formats(), {.largest = {6, 4}});
    CHECK_THAT(result, is_ok());
    CHECK(result.checked == 6 * 4 * pl::all_formats().size());
    CHECK_THAT(sweep(library, {&vendor}, modest), is_ok());
}

TEST_CASE("a failed match prints the findings and what was wanted") {
    const pl::v4l2::Report report = pl::v4l2::check({formats::GREY.fourcc(), 4, 4, {{4, 15}}});
    CHECK_THAT(report, !is_ok() && has_finding(FindingCode::SizeimageTooSmall));
    CHECK_THAT(report, !has_finding(FindingCode::StrideZero) && !has_finding(Mistake::LumaOnly));
    CHECK(Catch::Detail::stringify(report) ==
          "error [sizeimage-too-small]: memory plane 0 needs 16 bytes, but sizeimage is 15");
    CHECK(Catch::Detail::stringify(SweepResult{3, 1, {}}) == "passed: 3 answers, 1 refusals");
    CHECK(is_ok().toString() == "is ok");
    CHECK(has_finding(Mistake::LumaOnly).toString() == "has the finding luma-only");
}
