// The V4L2 formats that have no pixel layout, because they are compressed or undocumented. It needs no Linux header.
#pragma once

#include <pixlayout/core/error.hpp>
#include <pixlayout/core/fourcc.hpp>

#include <cstdint>
#include <span>
#include <string_view>

namespace pixlayout::v4l2 {

/// A V4L2 format that has no pixel layout.
struct OpaqueFormat {
    std::string_view name;    ///< The kernel's macro without `V4L2_PIX_FMT_`, such as "MJPEG".
    std::uint32_t fourcc = 0; ///< The V4L2 code.
    bool compressed = false;  ///< True if it is compressed, and false if its layout is undocumented.
};

/// Returns every `V4L2_PIX_FMT_` format that `all_formats()` leaves out.
constexpr std::span<const OpaqueFormat> opaque_formats();

/// Returns whether V4L2 defines this fourcc as a compressed format, such as MJPEG. It is false for an unknown fourcc.
constexpr bool is_compressed(std::uint32_t code);

} // namespace pixlayout::v4l2

namespace pixlayout::detail {

// clang-format off
inline constexpr v4l2::OpaqueFormat opaque_list[] = {
    {"MJPEG",            fourcc("MJPG"), true},
    {"JPEG",             fourcc("JPEG"), true},
    {"DV",               fourcc("dvsd"), true},
    {"MPEG",             fourcc("MPEG"), true},
    {"H264",             fourcc("H264"), true},
    {"H264_NO_SC",       fourcc("AVC1"), true},
    {"H264_MVC",         fourcc("M264"), true},
    {"H263",             fourcc("H263"), true},
    {"MPEG1",            fourcc("MPG1"), true},
    {"MPEG2",            fourcc("MPG2"), true},
    {"MPEG2_SLICE",      fourcc("MG2S"), true},
    {"MPEG4",            fourcc("MPG4"), true},
    {"XVID",             fourcc("XVID"), true},
    {"VC1_ANNEX_G",      fourcc("VC1G"), true},
    {"VC1_ANNEX_L",      fourcc("VC1L"), true},
    {"VP8",              fourcc("VP80"), true},
    {"VP8_FRAME",        fourcc("VP8F"), true},
    {"VP9",              fourcc("VP90"), true},
    {"VP9_FRAME",        fourcc("VP9F"), true},
    {"HEVC",             fourcc("HEVC"), true},
    {"FWHT",             fourcc("FWHT"), true},
    {"FWHT_STATELESS",   fourcc("SFWH"), true},
    {"H264_SLICE",       fourcc("S264"), true},
    {"HEVC_SLICE",       fourcc("S265"), true},
    {"AV1_FRAME",        fourcc("AV1F"), true},
    {"AV1",              fourcc("AV01"), true},
    {"SPK",              fourcc("SPK0"), true},
    {"RV30",             fourcc("RV30"), true},
    {"RV40",             fourcc("RV40"), true},
    {"CPIA1",            fourcc("CPIA"), true},
    {"WNVA",             fourcc("WNVA"), true},
    {"SN9C10X",          fourcc("S910"), true},
    {"PWC1",             fourcc("PWC1"), true},
    {"PWC2",             fourcc("PWC2"), true},
    {"ET61X251",         fourcc("E625"), true},
    {"SPCA561",          fourcc("S561"), true},
    {"PAC207",           fourcc("P207"), true},
    {"MR97310A",         fourcc("M310"), true},
    {"JL2005BCD",        fourcc("JL20"), true},
    {"SN9C2028",         fourcc("SONX"), true},
    {"SQ905C",           fourcc("905C"), true},
    {"PJPG",             fourcc("PJPG"), true},
    {"OV511",            fourcc("O511"), true},
    {"OV518",            fourcc("O518"), true},
    {"JPGL",             fourcc("JPGL"), true},
    {"SE401",            fourcc("S401"), true},
    {"S5C_UYVY_JPG",     fourcc("S5CI"), true},
    {"MT21C",            fourcc("MT21"), true},
    {"QC08C",            fourcc("Q08C"), true},
    {"QC10C",            fourcc("Q10C"), true},
    {"AJPG",             fourcc("AJPG"), true},
    {"HEXTILE",          fourcc("HXTL"), true},
    {"PISP_COMP1_RGGB",  fourcc("PC1R"), true},
    {"PISP_COMP1_GRBG",  fourcc("PC1G"), true},
    {"PISP_COMP1_GBRG",  fourcc("PC1g"), true},
    {"PISP_COMP1_BGGR",  fourcc("PC1B"), true},
    {"PISP_COMP1_MONO",  fourcc("PC1M"), true},
    {"PISP_COMP2_RGGB",  fourcc("PC2R"), true},
    {"PISP_COMP2_GRBG",  fourcc("PC2G"), true},
    {"PISP_COMP2_GBRG",  fourcc("PC2g"), true},
    {"PISP_COMP2_BGGR",  fourcc("PC2B"), true},
    {"PISP_COMP2_MONO",  fourcc("PC2M"), true},

    {"YYUV",             fourcc("YYUV"), false},
    {"SN9C20X_I420",     fourcc("S920"), false},
    {"SPCA501",          fourcc("S501"), false},
    {"SPCA505",          fourcc("S505"), false},
    {"SPCA508",          fourcc("S508"), false},
    {"STV0680",          fourcc("S680"), false},
    {"TM6000",           fourcc("TM60"), false},
    {"CIT_YYVYUY",       fourcc("CITV"), false},
    {"KONICA420",        fourcc("KONI"), false},
    {"HI240",            fourcc("HI24"), false},
};
// clang-format on

/// For a code that is not in the catalogue.
constexpr Error why_no_layout(std::uint32_t code) {
    for (const v4l2::OpaqueFormat& format : opaque_list) {
        if (format.fourcc == code) {
            return {format.compressed ? ErrorCode::CompressedFormat : ErrorCode::UndocumentedFormat, 0, 0, code};
        }
    }
    return {ErrorCode::UnknownFormat, 0, 0, code};
}

} // namespace pixlayout::detail

namespace pixlayout::v4l2 {

constexpr std::span<const OpaqueFormat> opaque_formats() {
    return detail::opaque_list;
}

constexpr bool is_compressed(std::uint32_t code) {
    return detail::why_no_layout(code).code == ErrorCode::CompressedFormat;
}

} // namespace pixlayout::v4l2
