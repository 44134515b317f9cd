// Turns a driver's colorspace, ycbcr_enc and quantization into a ColourEncoding.
// Specification: colorspaces-defs.rst, colorspaces-details.rst and pixfmt-v4l2.rst.
#pragma once

#include <pixlayout/core/colour_encoding.hpp>
#include <pixlayout/core/error.hpp>
#include <pixlayout/core/format.hpp>
#include <pixlayout/core/result.hpp>
#include <pixlayout/v4l2/detail/driver_format.hpp>

#include <cstdint>

namespace pixlayout::detail {

// V4L2's numbers are repeated here, because old versions of <linux/videodev2.h> lack some of their names.

/// The values of v4l2_colorspace.
enum class V4l2Colorspace : std::uint32_t {
    Default = 0,
    Smpte170m = 1,
    Smpte240m = 2,
    Rec709 = 3,
    Bt878 = 4,
    SystemM = 5,
    SystemBg = 6,
    Jpeg = 7,
    Srgb = 8,
    Oprgb = 9,
    Bt2020 = 10,
    Raw = 11,
    DciP3 = 12,
};

/// The values of v4l2_ycbcr_encoding.
enum class V4l2YcbcrEncoding : std::uint32_t {
    Default = 0,
    Bt601 = 1,
    Bt709 = 2,
    Xv601 = 3,
    Xv709 = 4,
    Sycc = 5,
    Bt2020 = 6,
    Bt2020ConstantLuminance = 7,
    Smpte240m = 8,
};

/// The values of v4l2_quantization.
enum class V4l2Quantization : std::uint32_t { Default = 0, Full = 1, Limited = 2 };

/// V4L2_PIX_FMT_PRIV_MAGIC. With any other value in `priv`, the members after it are undefined.
inline constexpr std::uint32_t priv_magic = 0xfeedcafe;

/// What a driver says about a frame's colours. The members may hold numbers that have no enumerator.
struct Colorimetry {
    std::uint32_t pixelformat;
    V4l2Colorspace colorspace;
    V4l2YcbcrEncoding ycbcr_enc = V4l2YcbcrEncoding::Default;
    V4l2Quantization quantization = V4l2Quantization::Default;
};

/// Reads a v4l2_pix_format or a v4l2_pix_format_mplane. Members that are undefined or missing count as defaults.
template <class Pix>
constexpr Colorimetry colorimetry_of(const Pix& pix) {
    Colorimetry colours{pix.pixelformat, static_cast<V4l2Colorspace>(pix.colorspace)};
    if constexpr (requires { pix.priv; }) { // only in the single-planar API
        if (pix.priv != priv_magic) {
            return colours;
        }
    }
    if constexpr (requires { pix.quantization; }) { // old headers have neither member
        colours.ycbcr_enc = static_cast<V4l2YcbcrEncoding>(pix.ycbcr_enc);
        colours.quantization = static_cast<V4l2Quantization>(pix.quantization);
    }
    return colours;
}

template <class Field>
constexpr Error unsupported_encoding(Field value, const char* wording) {
    return {ErrorCode::UnsupportedEncoding, 0, 0, static_cast<std::uint32_t>(value), {wording}};
}

/// The encoding of a colorspace's YUV frames if the driver says no more.
constexpr Result<ColourEncoding> default_encoding(V4l2Colorspace colorspace) {
    using enum V4l2Colorspace;
    switch (colorspace) {
    // The specification describes no encoding for the first three, but V4L2's macros for the defaults give this one.
    // Default must not be refused: older kernels report it for some webcams, where newer ones report sRGB.
    case Default:
    case Bt878:
    case Raw:
    case Smpte170m:
    case SystemM:
    case SystemBg:
    case Srgb:
    case Oprgb: return ColourEncoding{ColourMatrix::Bt601, ColourRange::Limited};
    case Jpeg: return ColourEncoding{ColourMatrix::Bt601, ColourRange::Full};
    case Rec709:
    case DciP3: return ColourEncoding{ColourMatrix::Bt709, ColourRange::Limited};
    case Bt2020: return ColourEncoding{ColourMatrix::Bt2020, ColourRange::Limited};
    case Smpte240m: return ColourEncoding{ColourMatrix::Smpte240m, ColourRange::Limited};
    }
    return unsupported_encoding(colorspace, "colorspace {given} is unknown, so its default encoding is unknown too");
}

constexpr Result<ColourMatrix> driver_matrix(V4l2YcbcrEncoding ycbcr_enc, V4l2Colorspace colorspace) {
    using enum V4l2YcbcrEncoding;
    switch (ycbcr_enc) {
    case Default: {
        const Result<ColourEncoding> usual = default_encoding(colorspace);
        return usual ? Result<ColourMatrix>(usual->matrix) : usual.error();
    }
    case Bt601:
    case Xv601:
    case Sycc: return ColourMatrix::Bt601;
    case Bt709:
    case Xv709: return ColourMatrix::Bt709;
    case Bt2020: return ColourMatrix::Bt2020;
    case Smpte240m: return ColourMatrix::Smpte240m;
    case Bt2020ConstantLuminance:
        return unsupported_encoding(ycbcr_enc,
                                    "ycbcr_enc {given} is BT.2020 with constant luminance, which is not supported");
    }
    return unsupported_encoding(ycbcr_enc, "ycbcr_enc {given} is unknown");
}

/// `model` is YUV, grey or RGB.
constexpr Result<ColourRange> driver_range(const Colorimetry& colours, ColourModel model) {
    const V4l2Quantization quantization = colours.quantization;
    if (quantization > V4l2Quantization::Limited) {
        return unsupported_encoding(quantization, "quantization {given} is unknown");
    }
    if (model == ColourModel::Rgb) {
        if (quantization == V4l2Quantization::Limited) {
            return unsupported_encoding(quantization,
                                        "quantization {given} is limited range, but only full-range RGB is supported");
        }
        return ColourRange::Full;
    }
    // xvYCC has no full-range form. It uses the codes outside the limited range for colours outside the gamut.
    if (colours.ycbcr_enc == V4l2YcbcrEncoding::Xv601 || colours.ycbcr_enc == V4l2YcbcrEncoding::Xv709) {
        return ColourRange::Limited;
    }
    if (quantization != V4l2Quantization::Default) {
        return quantization == V4l2Quantization::Full ? ColourRange::Full : ColourRange::Limited;
    }
    // These are a monochrome sensor's own samples, which use every code.
    if (model == ColourModel::Grey && colours.colorspace == V4l2Colorspace::Raw) {
        return ColourRange::Full;
    }
    const Result<ColourEncoding> usual = default_encoding(colours.colorspace);
    return usual ? Result<ColourRange>(usual->range) : usual.error();
}

constexpr Result<ColourEncoding> driver_encoding(const Colorimetry& colours, const v4l2::Options& options) {
    const Result<const Format*> format = format_with_code(colours.pixelformat, options);
    if (!format) {
        return format.error();
    }
    const ColourModel model = (*format)->colour_model();
    if (model != ColourModel::Yuv && model != ColourModel::Grey && model != ColourModel::Rgb) {
        Error error = unsupported_encoding(
            colours.pixelformat, "pixelformat {given format} is not YUV, grey or RGB, so it has no colour encoding");
        error.particulars.given_name = (*format)->name().data();
        return error;
    }
    Result<ColourMatrix> matrix = driver_matrix(colours.ycbcr_enc, colours.colorspace);
    if (!matrix && model == ColourModel::Rgb) { // ycbcr_enc does not affect RGB samples, so it is no reason to fail
        matrix = driver_matrix(V4l2YcbcrEncoding::Default, colours.colorspace);
    }
    if (!matrix) {
        return matrix.error();
    }
    const Result<ColourRange> range = driver_range(colours, model);
    if (!range) {
        return range.error();
    }
    return ColourEncoding{*matrix, *range};
}

} // namespace pixlayout::detail
