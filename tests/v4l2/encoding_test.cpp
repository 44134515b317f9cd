// v4l2::encoding_of. The expected values are from the specification's pages on colorspaces.
#include "driver.hpp"
#include "support/catch.hpp"
#include "support/refused.hpp"

#include <pixlayout/v4l2.hpp>

#include <array>
#include <cstdint>
#include <string>
#include <utility>

#include <linux/videodev2.h>

namespace {

using Matrix = pl::ColourMatrix;
using Range = pl::ColourRange;

struct Colours {
    std::uint32_t colorspace = V4L2_COLORSPACE_DEFAULT;
    std::uint8_t ycbcr_enc = V4L2_YCBCR_ENC_DEFAULT;
    std::uint8_t quantization = V4L2_QUANTIZATION_DEFAULT;
};

constexpr v4l2_format single_planar_colours(std::uint32_t pixelformat, Colours colours) {
    v4l2_format format = {};
    format.type = V4L2_BUF_TYPE_VIDEO_CAPTURE;
    format.fmt.pix.pixelformat = pixelformat;
    format.fmt.pix.colorspace = colours.colorspace;
    format.fmt.pix.priv = V4L2_PIX_FMT_PRIV_MAGIC;
    format.fmt.pix.ycbcr_enc = colours.ycbcr_enc;
    format.fmt.pix.quantization = colours.quantization;
    return format;
}

v4l2_format multi_planar_colours(std::uint32_t pixelformat, Colours colours) {
    v4l2_pix_format_mplane pix = {};
    pix.pixelformat = pixelformat;
    pix.colorspace = colours.colorspace;
    pix.ycbcr_enc = colours.ycbcr_enc;
    pix.quantization = colours.quantization;
    v4l2_format format = {};
    format.type = V4L2_BUF_TYPE_VIDEO_CAPTURE_MPLANE;
    format.fmt.pix_mp = pix;
    return format;
}

/// The format on each of the four video queues.
auto on_every_queue(std::uint32_t pixelformat, Colours colours) {
    std::array queues = {single_planar_colours(pixelformat, colours), single_planar_colours(pixelformat, colours),
                         multi_planar_colours(pixelformat, colours), multi_planar_colours(pixelformat, colours)};
    queues[1].type = V4L2_BUF_TYPE_VIDEO_OUTPUT;
    queues[3].type = V4L2_BUF_TYPE_VIDEO_OUTPUT_MPLANE;
    return queues;
}

void expect_encoding(std::uint32_t pixelformat, Colours colours, Matrix matrix, Range range) {
    for (const v4l2_format& format : on_every_queue(pixelformat, colours)) {
        CAPTURE(format.type, pixelformat, colours.colorspace, +colours.ycbcr_enc, +colours.quantization);
        const pl::Result<pl::ColourEncoding> encoding = v4l2::encoding_of(format);
        REQUIRE(encoding.has_value());
        CHECK(encoding->matrix == matrix);
        CHECK(encoding->range == range);
    }
}

void expect_no_encoding(std::uint32_t pixelformat, Colours colours, std::uint32_t given, const std::string& message,
                        pl::ErrorCode code = pl::ErrorCode::UnsupportedEncoding) {
    for (const v4l2_format& format : on_every_queue(pixelformat, colours)) {
        CAPTURE(format.type);
        const pl::Error refusal = support::error_of(v4l2::encoding_of(format));
        CHECK(refusal == pl::Error{code, 0, 0, given});
        CHECK(refusal.message().c_str() == message);
    }
}

constexpr std::uint32_t yuyv = V4L2_PIX_FMT_YUYV;
constexpr std::uint32_t rgb24 = V4L2_PIX_FMT_RGB24;
constexpr std::uint32_t unknown_colorspace = 200;

static_assert(v4l2::encoding_of(single_planar_colours(yuyv, {V4L2_COLORSPACE_REC709})).value() ==
              pl::ColourEncoding{Matrix::Bt709, Range::Limited});

} // namespace

TEST_CASE("a colorspace has the default matrix and range that the specification gives it") {
    expect_encoding(yuyv, {V4L2_COLORSPACE_SMPTE170M}, Matrix::Bt601, Range::Limited);
    expect_encoding(yuyv, {V4L2_COLORSPACE_REC709}, Matrix::Bt709, Range::Limited);
    expect_encoding(yuyv, {V4L2_COLORSPACE_SRGB}, Matrix::Bt601, Range::Limited);
    expect_encoding(yuyv, {V4L2_COLORSPACE_OPRGB}, Matrix::Bt601, Range::Limited);
    expect_encoding(yuyv, {V4L2_COLORSPACE_BT2020}, Matrix::Bt2020, Range::Limited);
    expect_encoding(yuyv, {V4L2_COLORSPACE_DCI_P3}, Matrix::Bt709, Range::Limited);
    expect_encoding(yuyv, {V4L2_COLORSPACE_SMPTE240M}, Matrix::Smpte240m, Range::Limited);
    expect_encoding(yuyv, {V4L2_COLORSPACE_470_SYSTEM_M}, Matrix::Bt601, Range::Limited);
    expect_encoding(yuyv, {V4L2_COLORSPACE_470_SYSTEM_BG}, Matrix::Bt601, Range::Limited);
    expect_encoding(yuyv, {V4L2_COLORSPACE_JPEG}, Matrix::Bt601, Range::Full);
}

TEST_CASE("the default encodings agree with the kernel's macros, also where the specification gives none") {
    for (std::uint32_t colorspace = V4L2_COLORSPACE_DEFAULT; colorspace <= V4L2_COLORSPACE_DCI_P3; ++colorspace) {
        for (const std::uint32_t pixelformat : {yuyv, rgb24}) {
            const std::uint8_t ycbcr_enc = V4L2_MAP_YCBCR_ENC_DEFAULT(colorspace);
            const std::uint8_t quantization =
                V4L2_MAP_QUANTIZATION_DEFAULT(pixelformat == rgb24, colorspace, ycbcr_enc);
            const pl::ColourEncoding spelled_out =
                v4l2::encoding_of(single_planar_colours(pixelformat, {colorspace, ycbcr_enc, quantization})).value();
            expect_encoding(pixelformat, {colorspace}, spelled_out.matrix, spelled_out.range);
        }
    }
}

TEST_CASE("a webcam that reports no colorspace is BT.601 at limited range, at any size") {
    v4l2_format format = single_planar_colours(yuyv, {});
    format.fmt.pix.width = 1920;
    format.fmt.pix.height = 1080;
    CHECK(v4l2::encoding_of(format).value() == pl::ColourEncoding{Matrix::Bt601, Range::Limited});
}

TEST_CASE("ycbcr_enc and quantization each override the colorspace's default") {
    const std::pair<std::uint8_t, Matrix> matrices[] = {{V4L2_YCBCR_ENC_601, Matrix::Bt601},
                                                        {V4L2_YCBCR_ENC_SYCC, Matrix::Bt601},
                                                        {V4L2_YCBCR_ENC_709, Matrix::Bt709},
                                                        {V4L2_YCBCR_ENC_BT2020, Matrix::Bt2020},
                                                        {V4L2_YCBCR_ENC_SMPTE240M, Matrix::Smpte240m}};
    for (const auto& [ycbcr_enc, matrix] : matrices) {
        expect_encoding(yuyv, {V4L2_COLORSPACE_REC709, ycbcr_enc}, matrix, Range::Limited);
        expect_encoding(yuyv, {V4L2_COLORSPACE_JPEG, ycbcr_enc}, matrix, Range::Full);
        expect_encoding(yuyv, {V4L2_COLORSPACE_REC709, ycbcr_enc, V4L2_QUANTIZATION_FULL_RANGE}, matrix, Range::Full);
        expect_encoding(yuyv, {V4L2_COLORSPACE_JPEG, ycbcr_enc, V4L2_QUANTIZATION_LIM_RANGE}, matrix, Range::Limited);
    }
    expect_encoding(yuyv, {V4L2_COLORSPACE_BT2020, V4L2_YCBCR_ENC_DEFAULT, V4L2_QUANTIZATION_FULL_RANGE},
                    Matrix::Bt2020, Range::Full);
}

TEST_CASE("xvYCC is limited range whatever the other fields say") {
    for (const std::uint32_t colorspace : {V4L2_COLORSPACE_REC709, V4L2_COLORSPACE_JPEG}) {
        for (std::uint8_t quantization = 0; quantization <= V4L2_QUANTIZATION_LIM_RANGE; ++quantization) {
            expect_encoding(yuyv, {colorspace, V4L2_YCBCR_ENC_XV601, quantization}, Matrix::Bt601, Range::Limited);
            expect_encoding(yuyv, {colorspace, V4L2_YCBCR_ENC_XV709, quantization}, Matrix::Bt709, Range::Limited);
        }
    }
}

TEST_CASE("the single-planar API's ycbcr_enc and quantization count only if priv holds the magic number") {
    for (const std::uint32_t priv : {0U, 1U, V4L2_PIX_FMT_PRIV_MAGIC - 1}) {
        for (const Colours& colours :
             {Colours{V4L2_COLORSPACE_REC709, V4L2_YCBCR_ENC_601, V4L2_QUANTIZATION_FULL_RANGE},
              Colours{V4L2_COLORSPACE_REC709, 0xcc, 0xcc}}) {
            v4l2_format format = single_planar_colours(yuyv, colours);
            format.fmt.pix.priv = priv;
            CHECK(v4l2::encoding_of(format).value() == pl::ColourEncoding{Matrix::Bt709, Range::Limited});
        }
    }
}

TEST_CASE("grey has the encoding of luma, but a sensor's raw grey is full range by default") {
    for (const std::uint32_t grey : {V4L2_PIX_FMT_GREY, V4L2_PIX_FMT_Y10}) {
        expect_encoding(grey, {V4L2_COLORSPACE_REC709}, Matrix::Bt709, Range::Limited);
        expect_encoding(grey, {V4L2_COLORSPACE_SRGB, 0, V4L2_QUANTIZATION_FULL_RANGE}, Matrix::Bt601, Range::Full);
        expect_encoding(grey, {V4L2_COLORSPACE_RAW}, Matrix::Bt601, Range::Full);
        expect_encoding(grey, {V4L2_COLORSPACE_RAW, 0, V4L2_QUANTIZATION_LIM_RANGE}, Matrix::Bt601, Range::Limited);
    }
}

TEST_CASE("RGB is accepted at full range, with any ycbcr_enc") {
    expect_encoding(rgb24, {V4L2_COLORSPACE_SRGB}, Matrix::Bt601, Range::Full);
    expect_encoding(rgb24, {V4L2_COLORSPACE_REC709, 0, V4L2_QUANTIZATION_FULL_RANGE}, Matrix::Bt709, Range::Full);
    expect_encoding(rgb24, {V4L2_COLORSPACE_SRGB, V4L2_YCBCR_ENC_XV709}, Matrix::Bt709, Range::Full);
    expect_encoding(rgb24, {V4L2_COLORSPACE_BT2020, V4L2_YCBCR_ENC_BT2020_CONST_LUM}, Matrix::Bt2020, Range::Full);
    expect_encoding(rgb24, {V4L2_COLORSPACE_REC709, V4L2_HSV_ENC_180}, Matrix::Bt709, Range::Full);
}

TEST_CASE("constant luminance and limited-range RGB are refused") {
    expect_no_encoding(yuyv, {V4L2_COLORSPACE_BT2020, V4L2_YCBCR_ENC_BT2020_CONST_LUM}, 7,
                       "ycbcr_enc 7 is BT.2020 with constant luminance, which is not supported");
    expect_no_encoding(rgb24, {V4L2_COLORSPACE_SRGB, 0, V4L2_QUANTIZATION_LIM_RANGE}, 2,
                       "quantization 2 is limited range, but only full-range RGB is supported");
}

TEST_CASE("an unknown ycbcr_enc or quantization is refused") {
    expect_no_encoding(yuyv, {V4L2_COLORSPACE_SRGB, 9}, 9, "ycbcr_enc 9 is unknown");
    expect_no_encoding(yuyv, {V4L2_COLORSPACE_SRGB, V4L2_HSV_ENC_180}, 128, "ycbcr_enc 128 is unknown");
    expect_no_encoding(yuyv, {V4L2_COLORSPACE_SRGB, 0, 3}, 3, "quantization 3 is unknown");
    expect_no_encoding(rgb24, {V4L2_COLORSPACE_SRGB, 0, 3}, 3, "quantization 3 is unknown");

    v4l2_format wide = single_planar_colours(yuyv, {V4L2_COLORSPACE_SRGB});
    wide.fmt.pix.ycbcr_enc = 0x100 + V4L2_YCBCR_ENC_709; // the single-planar API has 32 bits
    CHECK(support::error_of(v4l2::encoding_of(wide)) == pl::Error{pl::ErrorCode::UnsupportedEncoding, 0, 0, 0x102});
}

TEST_CASE("an unknown colorspace is refused only if one of its defaults is needed") {
    for (const Colours& colours : {Colours{unknown_colorspace}, Colours{unknown_colorspace, V4L2_YCBCR_ENC_709},
                                   Colours{unknown_colorspace, 0, V4L2_QUANTIZATION_FULL_RANGE}}) {
        expect_no_encoding(yuyv, colours, unknown_colorspace,
                           "colorspace 200 is unknown, so its default encoding is unknown too");
    }
    expect_encoding(yuyv, {unknown_colorspace, V4L2_YCBCR_ENC_709, V4L2_QUANTIZATION_FULL_RANGE}, Matrix::Bt709,
                    Range::Full);
}

TEST_CASE("only YUV, grey and RGB formats have an encoding") {
    const std::pair<std::uint32_t, std::string> others[] = {{V4L2_PIX_FMT_HSV24, "HSV24"},
                                                            {V4L2_PIX_FMT_SBGGR10, "SBGGR10"},
                                                            {V4L2_PIX_FMT_Z16, "Z16"},
                                                            {V4L2_PIX_FMT_PAL8, "PAL8"}};
    for (const auto& [pixelformat, name] : others) {
        expect_no_encoding(pixelformat, {V4L2_COLORSPACE_SRGB}, pixelformat,
                           "pixelformat " + name + " is not YUV, grey or RGB, so it has no colour encoding");
    }
    expect_no_encoding(V4L2_PIX_FMT_MJPEG, {V4L2_COLORSPACE_JPEG}, V4L2_PIX_FMT_MJPEG,
                       "MJPG is compressed and has no pixel layout", pl::ErrorCode::CompressedFormat);
    expect_no_encoding(pl::fourcc("ABCD"), {V4L2_COLORSPACE_SRGB}, pl::fourcc("ABCD"), "ABCD is an unknown fourcc",
                       pl::ErrorCode::UnknownFormat);
}

TEST_CASE("only video queues have an encoding") {
    v4l2_format format = single_planar_colours(yuyv, {V4L2_COLORSPACE_SRGB});
    for (const std::uint32_t type : {V4L2_BUF_TYPE_VIDEO_OVERLAY, V4L2_BUF_TYPE_META_CAPTURE}) {
        format.type = type;
        CHECK(support::error_of(v4l2::encoding_of(format)) == pl::Error{pl::ErrorCode::NotVideo, 0, 0, type});
    }
}

TEST_CASE("a header without ycbcr_enc and quantization gives the colorspace's defaults") {
    struct OldPixFormat {
        std::uint32_t pixelformat, colorspace, priv;
    };
    const OldPixFormat pix{yuyv, V4L2_COLORSPACE_REC709, V4L2_PIX_FMT_PRIV_MAGIC};
    CHECK(pl::detail::driver_encoding(pl::detail::colorimetry_of(pix), {}).value() ==
          pl::ColourEncoding{Matrix::Bt709, Range::Limited});
}

TEST_CASE("a format of the user's own has an encoding if the options name it") {
    static constexpr pl::Format own{"YUV_OWN", pl::fourcc("vOWN"), "Cr Y Cb"};
    const v4l2_format format = single_planar_colours(own.fourcc(), {V4L2_COLORSPACE_REC709});
    CHECK(pl::v4l2::encoding_of(format).error().code == pl::ErrorCode::UnknownFormat);
    CHECK(pl::v4l2::encoding_of(format, {.vendor_format = &own}).value() ==
          pl::ColourEncoding{Matrix::Bt709, Range::Limited});
}
