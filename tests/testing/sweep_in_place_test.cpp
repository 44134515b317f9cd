// The sweep on drivers that adjust a structure in place, and past its first failure.
#include "support/catch.hpp"

#include <pixlayout/catch2.hpp>

#include <set>

#include <linux/videodev2.h>

namespace sweep_in_place_tests {

namespace pl = pixlayout;
namespace formats = pl::formats;
using pl::Size;
using pl::testing::has_finding;
using pl::testing::is_ok;
using pl::testing::sweep;
using pl::testing::SweepOptions;
using pl::testing::SweepResult;
using pl::v4l2::FindingCode;
using pl::v4l2::Mistake;
using U32 = std::uint32_t;

constexpr SweepOptions modest = {.smallest = {16, 16}, .largest = {70, 20}};

constexpr U32 align(U32 value, U32 step) {
    return (value + step - 1) / step * step;
}

/// Right for NV12, and for NV16 with `halves` of 4.
void size_plane(U32& width, U32& height, U32& bytesperline, U32& sizeimage, U32 halves = 3) {
    width = align(std::clamp(width, 2U, 4096U), 2);
    height = align(std::clamp(height, 2U, 4096U), 2);
    bytesperline = align(std::clamp(bytesperline, width, 16384U), 2);
    sizeimage = bytesperline * height * halves / 2;
}

void try_nv12(v4l2_pix_format* pix) {
    pix->pixelformat = V4L2_PIX_FMT_NV12;
    pix->colorspace = V4L2_COLORSPACE_SRGB;
    size_plane(pix->width, pix->height, pix->bytesperline, pix->sizeimage);
}

/// Goes by the caller's num_planes.
int try_planes(v4l2_pix_format_mplane* pix) noexcept {
    pix->colorspace = V4L2_COLORSPACE_SRGB;
    for (U32 i = 0; i < pix->num_planes; ++i) {
        U32 numbers[] = {pix->width, pix->height, pix->plane_fmt[i].bytesperline, 0};
        size_plane(numbers[0], numbers[1], numbers[2], numbers[3], pix->num_planes == 1 ? 3 : 2 - i);
        pix->width = numbers[0];
        pix->height = numbers[1];
        pix->plane_fmt[i] = {numbers[3], numbers[2], {}};
    }
    return pix->pixelformat == V4L2_PIX_FMT_NV12 || pix->pixelformat == V4L2_PIX_FMT_NV12M ? 0 : -22;
}

std::set<U32> types_that_fail(const SweepResult& result) {
    std::set<U32> types;
    for (const SweepResult::Failure& failure : result.failures) {
        types.insert(failure.type);
    }
    return types;
}

TEST_CASE("right drivers pass in every shape") {
    const auto passes = [](const SweepResult& result) {
        CHECK_THAT(result, is_ok());
        CHECK(result.refused == 0);
        CHECK(result.refused_formats.empty());
    };
    const pl::Format* const both[] = {&formats::NV12, &formats::NV12M};
    passes(sweep(try_nv12, {&formats::NV12}, modest));
    passes(sweep(&try_planes, both, modest));
    passes(sweep([calls = 0](v4l2_pix_format* pix) mutable { return try_nv12(pix), ++calls > 0 ? 0 : -1; },
                 {&formats::NV12}, modest));
    passes(sweep(
        [](v4l2_pix_format* pix, U32 /*fourcc*/, U32 width, U32 height) {
            pix->width = width;
            pix->height = height;
            try_nv12(pix);
        },
        {&formats::NV12}, modest));

    // Whether or not they look at the type, and down to strides that are no larger than a colorspace.
    passes(sweep([](v4l2_format* format) { try_nv12(&format->fmt.pix); }, {&formats::NV12}, modest));
    passes(sweep([](v4l2_format* format) { try_nv12(&format->fmt.pix); }, {&formats::NV12}, {.largest = {4, 4}}));
    passes(sweep([](v4l2_format* format) { return try_planes(&format->fmt.pix_mp); }, both, modest));
    passes(sweep(
        [](v4l2_format* format) {
            return format->type == V4L2_BUF_TYPE_VIDEO_OUTPUT_MPLANE ? try_planes(&format->fmt.pix_mp) : -22;
        },
        both, modest));
    passes(sweep(
        [](v4l2_format* format) {
            V4L2_TYPE_IS_MULTIPLANAR(format->type) ? void(try_planes(&format->fmt.pix_mp)) : try_nv12(&format->fmt.pix);
        },
        both, modest));
}

TEST_CASE("a function of a v4l2_format is swept on each queue that it serves") {
    const U32 faulty = GENERATE(V4L2_BUF_TYPE_VIDEO_CAPTURE, V4L2_BUF_TYPE_VIDEO_OUTPUT,
                                V4L2_BUF_TYPE_VIDEO_CAPTURE_MPLANE, V4L2_BUF_TYPE_VIDEO_OUTPUT_MPLANE);
    const auto driver = [faulty](v4l2_format* format) {
        if (V4L2_TYPE_IS_MULTIPLANAR(format->type)) {
            try_planes(&format->fmt.pix_mp);
            format->fmt.pix_mp.plane_fmt[0].sizeimage -= format->type == faulty ? 1 : 0;
        } else {
            try_nv12(&format->fmt.pix);
            format->fmt.pix.sizeimage -= format->type == faulty ? 1 : 0;
        }
    };
    const SweepResult result = sweep(driver, {&formats::NV12}, modest);
    CHECK(types_that_fail(result) == std::set{faulty});
    CHECK(result.message().starts_with("NV12 16x16 on an output queue is") == V4L2_TYPE_IS_OUTPUT(faulty));

    CHECK_THAT(sweep([](v4l2_format*) {}, {&formats::NV12}, modest), has_finding(FindingCode::SizeimageTooSmall));
}

TEST_CASE("a queue on which a driver gives no stride of its own is swept too, and the message names the queues") {
    const auto trusting = [](v4l2_format* format) {
        v4l2_pix_format& pix = format->fmt.pix;
        if (format->type == V4L2_BUF_TYPE_VIDEO_CAPTURE) {
            try_nv12(&pix);
        } else if (format->type == V4L2_BUF_TYPE_VIDEO_OUTPUT) {
            pix.sizeimage = pix.bytesperline * pix.height * 3 / 2;
        }
    };
    CHECK(types_that_fail(sweep(trusting, {&formats::NV12}, modest)) == std::set<U32>{V4L2_BUF_TYPE_VIDEO_OUTPUT});
    CHECK(sweep([](v4l2_format* format) { return try_planes(&format->fmt.pix_mp); }, {&formats::NV12M}, modest)
              .message()
              .ends_with(" 0 refusals; queues: multi-planar capture, multi-planar output"));
}

TEST_CASE("given a type, a sweep asks with no other") {
    std::set<U32> seen;
    const auto driver = [&seen](v4l2_format* format) {
        seen.insert(format->type);
        try_nv12(&format->fmt.pix);
    };
    SweepOptions options = modest;
    options.type = V4L2_BUF_TYPE_VIDEO_OUTPUT;
    CHECK(sweep(driver, {&formats::NV12}, options).message().ends_with("; queues: output"));
    CHECK(seen == std::set{options.type});
}

TEST_CASE("each way of mishandling a requested stride is found") {
    const auto run = [](U32 (*stride)(U32 asked, U32 width), bool forgets = false) {
        const auto driver = [=](v4l2_pix_format* pix) {
            pix->width = align(pix->width, 2);
            pix->height = align(pix->height, 2);
            pix->bytesperline = stride(pix->bytesperline, pix->width);
            pix->sizeimage = (forgets ? pix->width : pix->bytesperline) * pix->height * 3 / 2;
        };
        SweepOptions strict = modest;
        strict.fail_on = pl::Severity::Warning;
        return sweep(driver, {&formats::YUV420}, strict);
    };
    const auto right = [](U32 asked, U32 width) { return align(std::clamp(asked, width, 16384U), 2); };
    CHECK_THAT(run(right), is_ok());
    CHECK(run(right, true).message() ==
          "YUV420 16x16 with stride 256 is answered with YU12 16x16, bytesperline 256, sizeimage 384\n"
          "error [sizeimage-too-small]: memory plane 0 needs 6144 bytes, but sizeimage is 384; looks like a size taken "
          "from the width, not from bytesperline");

    const auto expect = [](const SweepResult& result, U32 asked, FindingCode code) {
        REQUIRE(result.failure);
        CHECK(result.failure->requested_strides[0] == asked);
        CHECK(result.failure->finding.code == code);
    };
    expect(run([](U32 asked, U32) { return asked; }), 0, FindingCode::StrideZero);
    expect(run([](U32 asked, U32 width) { return asked != 0 ? asked : width; }), 8, FindingCode::StrideTooShort);
    expect(run([](U32 asked, U32 width) { return std::clamp(asked, width, 16384U); }), 17,
           FindingCode::StrideNotDivisible);
    expect(run([](U32 asked, U32 width) { return std::max(align(asked, 2), width); }), 1U << 31, FindingCode::TooLarge);
    expect(run([](U32 asked, U32 width) { return std::min(align(std::max(asked, width), 2), 16384U); }), UINT32_MAX,
           FindingCode::StrideZero);
}

TEST_CASE("with keep_going a sweep has the smallest failure of each kind, and shows everyday ones first") {
    // The kernel's v4l2_fill_pixfmt_mp has these numbers: it aligns chroma's height before halving it.
    const auto driver = [](const pl::Format& format, Size size) {
        const U32 width = align(size.width, 16);
        if (format == formats::NV12MT_16X16) {
            const U32 chroma = width * (align(size.height, 8) / 2);
            return pl::v4l2::FormatNumbers{format.fourcc(),
                                           size.width,
                                           size.height,
                                           {{width, width * align(size.height, 16)}, {width, chroma}},
                                           2};
        }
        return pl::v4l2::FormatNumbers{
            format.fourcc(), size.width, size.height, {{size.width * 2, size.width * 2 * size.height}}};
    };
    const pl::Format* const list[] = {&formats::YUYV, &formats::YVYU, &formats::NV12MT_16X16};
    SweepOptions options = {.largest = {2000, 1100}};
    const SweepResult first = sweep(driver, list, options);
    options.keep_going = true;
    const SweepResult all = sweep(driver, list, options);

    CHECK(first.failures.size() == 1);
    CHECK(first.message().starts_with("YUYV 1x1 is answered"));
    CHECK(all.failure->format == first.failure->format);
    CHECK(all.failure->requested == first.failure->requested);
    REQUIRE(all.failures.size() == 3);
    CHECK(all.failures[2].requested == Size{1, 1});
    CHECK(all.everyday_failures.at(0).requested == Size{1920, 1080});
    CHECK_THAT(all, !is_ok() && has_finding(Mistake::RoundedDown) && has_finding(Mistake::WrongSubsampling));
    CHECK(all.message() ==
          "everyday   smallest  finding              looks like     plane  expected  actual   formats\n"
          "1920x1080  1x1       sizeimage-too-small  tiles-ignored  1      1044480   1036800  NV12MT_16X16\n"
          "-          1x1       stride-too-short     rounded-down   0      4         2        YUYV YVYU");
}

TEST_CASE("rounding, a forgotten stride and overflow are three kinds, although they share a code") {
    const auto driver = [](v4l2_pix_format* pix) {
        const U32 row = pix->width * 4;
        pix->bytesperline = std::clamp(pix->bytesperline, row, 1U << 17);
        pix->sizeimage = pix->width * (pix->height / 2 * 2) * 32 / 8;
    };
    const SweepResult result =
        sweep(driver, {&formats::XRGB32}, {.smallest = {12288, 8190}, .largest = {12288, 12288}, .keep_going = true});
    std::vector<std::pair<U32, bool>> heights_and_strides;
    for (const SweepResult::Failure& failure : result.failures) {
        CHECK(failure.finding.code == FindingCode::SizeimageTooSmall);
        heights_and_strides.emplace_back(failure.requested.height, failure.requested_strides[0] != 0);
    }
    CHECK(heights_and_strides == decltype(heights_and_strides){{8190, true}, {8191, false}, {12286, false}});
}

TEST_CASE("a format that is always refused, or always replaced, is named") {
    const SweepResult refused = sweep(try_planes, {&formats::YUYV, &formats::NV12M, &formats::M420}, modest);
    CHECK_THAT(refused, is_ok());
    CHECK(refused.message().ends_with(" refusals\nalways refused, and so not checked: YUYV M420"));
    CHECK(sweep(try_nv12, {&formats::NV12, &formats::YVYU}, modest).refused_formats == std::vector{&formats::YVYU});
}

} // namespace sweep_in_place_tests
