// Every finding and every mistake of v4l2::check.
#include "driver.hpp"

namespace check_tests {

using namespace support;
using v4l2::check;
using v4l2::Mistake;
using enum v4l2::FindingCode;

namespace {

/// The finding is there, with this name and these words.
void expect(const v4l2::Report& report, const v4l2::Finding& finding, std::string_view code, std::string_view words) {
    expect_finding(report, finding);
    CHECK(name(finding.code) == code);
    INFO(finding.message());
    CHECK(finding.message().view().find(words) != std::string_view::npos);
}

std::string_view mistake_in(const pl::Format& format, pl::Size size, Planes planes) {
    for (const v4l2::Finding& finding : check(answer(format, size, planes))) {
        if (finding.severity == error) {
            return name(finding.mistake);
        }
    }
    return "no error";
}

} // namespace

static_assert(check(answer(formats::NV12, {64, 48}, {{64, 4608}})).empty());
static_assert(!check(answer(formats::NV12, {64, 48}, {{64, 4607}})).ok());
static_assert(check(answer(formats::YUV420, {640, 480}, {{641, 461'280}})).has(StrideNotDivisible));
static_assert(check(answer(formats::GREY, {4, 4}, {{0, 16}})).has(StrideZero));
static_assert(check(answer(formats::GREY, {4, 4}, {{4, 16}}), v4l2::BufferNumbers{{{15, 16}}})[0].message() ==
              "memory plane 0 needs 16 bytes, but its payload has 15: short by 1");

TEST_CASE("an answer that has no layout gives one finding") {
    v4l2_format format = single_planar(formats::NV12M, {4, 4}, {4, 24});
    expect(check(format), {error, NeedsMultiplanarApi, 0, 2, 1}, "needs-multiplanar-api", "2 memory planes");
    format.fmt.pix.pixelformat = pl::fourcc("nope");
    expect(check(format), {error, UnknownFormat, 0, 0, pl::fourcc("nope")}, "unknown-format", "nope");
    format.fmt.pix.pixelformat = V4L2_PIX_FMT_H264;
    expect(check(format), {hint, NoPixelLayout, 0, 0, V4L2_PIX_FMT_H264}, "no-pixel-layout", "H264");
    format.type = V4L2_BUF_TYPE_SDR_CAPTURE;
    expect(check(format), {error, NotVideo, 0, 0, 11}, "not-video", "type 11");
    CHECK(check(format, buffer_of(0, 0)).size() == 1);

    expect(check(answer(formats::NV12, {4, 4}, {{4, 16}, {4, 8}})), {error, WrongPlaneCount, 0, 1, 2},
           "wrong-plane-count", "must be 1, but is 2");
    expect(check(answer(formats::GREY, {4, 0}, {{4, 0}})), {error, EmptyImage, 0, 1, 0}, "empty-image", "is 0");
    expect(check(answer(formats::GREY, {4, 4}, {{4, 16}}), {.stored_height = 3}), {error, BadOptions, 0, 4, 3},
           "bad-options", "at least 4");
    expect(check(answer(formats::NV12, {65536, 65536}, {{65536, 1U << 31}})),
           {error, TooLarge, 0, 3ULL << 31, 1U << 31, Mistake::Wrapped32}, "too-large", "6442450944");
}

TEST_CASE("what breaks the specification but is usable is a warning") {
    expect(check(answer(formats::NV12, {4, 5}, {{4, 32}})), {warning, SizeNotDivisible, 0, 6, 5}, "size-not-divisible",
           "of 5 splits");
    expect(check(answer(formats::NV12M, {6, 4}, {{6, 24}, {0, 12}})), {warning, StrideZero, 1, 6, 0}, "stride-zero",
           "unpadded 6");
    expect(check(answer(formats::YUV420, {4, 4}, {{5, 28}})), {warning, StrideNotDivisible, 0, 6, 5},
           "stride-not-divisible", "as 6 would");
    expect_finding(check(answer(formats::YUV420, {5, 4}, {{5, 32}})), {warning, StrideNotDivisible, 0, 6, 5});
    expect_finding(check(answer(formats::YUV420, {5, 4}, {{5, 31}})), {error, StrideNotDivisible, 0, 6, 5});
}

TEST_CASE("an odd bytesperline that holds NV12's chroma row, and field ANY, are no findings") {
    CHECK(check(single_planar(formats::NV12, {4, 4}, {5, 30})).empty());
}

TEST_CASE("a stride or a size that cannot hold the frame is an error") {
    expect(check(answer(formats::GREY, {8, 2}, {{7, 16}})), {error, StrideTooShort, 0, 8, 7}, "stride-too-short",
           "needs 8 bytes, but the stride is 7");
    expect(check(answer(formats::NV12_16L16, {16, 32}, {{24, 1152}})),
           {error, StrideSplitsTile, 0, 16, 24, Mistake::TilesIgnored}, "stride-splits-tile", "multiple of 16");
    expect(check(answer(formats::NV16, {8, 2}, {{16, 32}})),
           {error, StrideExceedsSizeimage, 0, 8, 16, Mistake::FrameDepthAsStride}, "stride-exceeds-sizeimage",
           "should be 8");
    expect(check(answer(formats::GREY, {8, 2}, {{8, 0}})), {error, SizeimageTooSmall, 0, 16, 0}, "sizeimage-too-small",
           "sizeimage is 0");
}

TEST_CASE("a stride is not blamed where the right one would not fit sizeimage either") {
    CHECK_FALSE(check(answer(formats::NV12, {64, 48}, {{96, 0}})).has(StrideExceedsSizeimage));
}

TEST_CASE("the check goes on after a finding") {
    const v4l2::Report report = check(answer(formats::YUV420M, {8, 4}, {{7, 32}, {0, 8}, {4, 7}}));
    expect_finding(report, {error, StrideTooShort, 0, 8, 7});
    expect_finding(report, {warning, StrideZero, 1, 4, 0});
    expect_finding(report, {error, SizeimageTooSmall, 2, 8, 7});
    CHECK(report.count(error) == 2);
    CHECK(report.find(StrideZero) == &report[1]);
    CHECK(report.find(TooLarge) == report.end());
}

TEST_CASE("a surplus that fits another stride or height is a hint") {
    const v4l2::Report report = check(answer(formats::NV12, {48, 48}, {{48, 4608}}));
    expect(report, {hint, SizeimageFitsStride, 0, 64, 48}, "sizeimage-fits-stride", "exactly 64");
    expect(report, {hint, SizeimageFitsHeight, 0, 64, 48}, "sizeimage-fits-height", "exactly 64 rows");
    CHECK(report.ok());
    CHECK(check(answer(formats::GREY, {60, 64}, {{60, 4096}})).empty()); // a page explains itself
}

TEST_CASE("a buffer is checked against its format") {
    const v4l2_format format = multi_planar(formats::NV12M, {8, 4}, {{8, 32}, {8, 16}});
    const auto with_chroma = [&format](const v4l2_plane& chroma) {
        v4l2_plane planes[] = {plane_of(32, 32), chroma};
        return check(format, buffer_of(planes));
    };
    CHECK(with_chroma(plane_of(20, 64, 4)).empty());
    expect(with_chroma(plane_of(15, 15)), {error, BufferTooShort, 1, 16, 15}, "buffer-too-short", "has 15 bytes");
    expect(with_chroma(plane_of(16, 32, 17)), {error, OffsetPastPayload, 1, 16, 17}, "offset-past-payload",
           "data_offset 17, past its bytesused of 16");
    expect(with_chroma(plane_of(33, 32)), {error, PayloadPastBuffer, 1, 32, 33}, "payload-past-buffer",
           "bytesused 33, but only 32");
    expect(with_chroma(plane_of(16, 32, 3)), {error, PayloadTooShort, 1, 16, 13, Mistake::DataOffsetIgnored},
           "payload-too-short", "short by 3; looks like data_offset");
    expect_finding(with_chroma(plane_of(0, 16)), {error, PayloadTooShort, 1, 16, 0});
    expect_finding(check(format, buffer_of(48, 48)), {error, WrongPlaneCount, 0, 2, 1});
}

TEST_CASE("a buffer that holds no good frame is no fault of the arithmetic") {
    const v4l2_format format = single_planar(formats::GREY, {8, 4}, {8, 32});
    v4l2_buffer buffer = buffer_of(0, 32);
    expect(check(format, buffer), {hint, BufferUnfilled, 0, 32, 0}, "buffer-unfilled", "bytesused is 0");
    buffer.type = V4L2_BUF_TYPE_VIDEO_OUTPUT;
    CHECK(check(format, buffer).empty());
    buffer.flags = V4L2_BUF_FLAG_ERROR;
    expect(check(format, buffer), {warning, BufferFlagged}, "buffer-flagged", "V4L2_BUF_FLAG_ERROR");
}

TEST_CASE("a null array of planes counts as none") {
    v4l2_buffer buffer = buffer_of(std::span<v4l2_plane>());
    buffer.length = 2;
    expect_finding(check(multi_planar(formats::NV12M, {8, 4}, {{8, 32}, {8, 16}}), buffer),
                   {error, WrongPlaneCount, 0, 2, 0});
}

TEST_CASE("the slip behind a short stride is named") {
    CHECK(mistake_in(formats::RGB24, {100, 10}, {{100, 3000}}) == "stride-in-pixels");
    CHECK(mistake_in(formats::RGB24, {100, 10}, {{128, 3840}}) == "stride-in-pixels");
    CHECK(mistake_in(formats::SRGGB12, {100, 10}, {{150, 1500}}) == "sample-depth-as-stride");
    CHECK(mistake_in(formats::XRGB32, {100, 10}, {{300, 3000}}) == "sample-depth-as-stride");
    CHECK(mistake_in(formats::NV12M, {100, 10}, {{100, 1000}, {50, 250}}) == "chroma-pairs-as-bytes");
    CHECK(mistake_in(formats::YVYU, {641, 10}, {{1282, 12'820}}) == "rounded-down");
    CHECK(mistake_in(formats::M420, {641, 10}, {{641, 9615}}) == "rounded-down");
    CHECK(mistake_in(formats::RGB32, {20'000, 1}, {{80'000 - 65'536, 80'000}}) == "wrapped-16");
    CHECK(mistake_in(formats::RGB32, {(1U << 30) + 1, 1}, {{4, 4}}) == "wrapped-32");
    CHECK(mistake_in(formats::RGB24, {100, 10}, {{291, 3000}}) == "unknown");
}

TEST_CASE("the slip behind a short size is named") {
    CHECK(mistake_in(formats::NV12, {100, 11}, {{100, 1650}}) == "rounded-down");
    CHECK(mistake_in(formats::NV12, {100, 10}, {{100, 1000}}) == "luma-only");
    CHECK(mistake_in(formats::NV12, {100, 10}, {{128, 1500}}) == "padding-ignored");
    CHECK(mistake_in(formats::NV12, {100, 10}, {{102, 1500}}) == "padding-ignored");
    CHECK(mistake_in(formats::NV12, {100, 10}, {{150, 1500}}) == "frame-depth-as-stride");
    CHECK(mistake_in(formats::NV12_32L32, {1920, 1080}, {{1920, 3'110'400}}) == "tiles-ignored");
    CHECK(mistake_in(formats::YUV422P, {100, 10}, {{100, 1500}}) == "wrong-subsampling");
    CHECK(mistake_in(formats::NV16M, {100, 10}, {{100, 1000}, {100, 500}}) == "wrong-subsampling");
    CHECK(mistake_in(formats::UYVY, {720, 576}, {{1440, 1440 * 288}}) == "one-field");
    CHECK(mistake_in(formats::GREY, {640, 480}, {{640, 307'200 % 65'536}}) == "wrapped-16");
    CHECK(mistake_in(formats::RGB32, {16'000, 9000}, {{64'000, 16'000U * 9000U * 32U / 8}}) == "wrapped-32");
    CHECK(mistake_in(formats::NV12, {100, 10}, {{100, 1499}}) == "unknown");
    CHECK(name(Mistake::DataOffsetIgnored) == "data-offset-ignored");
}

TEST_CASE("a full report still takes an error") {
    v4l2::Report report;
    for (int i = 0; i < 100; ++i) {
        pl::detail::add_finding(report, {hint, BufferUnfilled});
    }
    CHECK(report.ok());
    pl::detail::add_finding(report, {error, TooLarge});
    pl::detail::add_finding(report, {hint, BufferUnfilled});
    CHECK_FALSE(report.ok());
}

} // namespace check_tests
