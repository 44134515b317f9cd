// The fourccs that V4L2 defines but that have no pixel layout to give.
#pragma once

#include <pixlayout/core/error.hpp>

namespace pixlayout::detail {

struct OpaqueFormat {
    const char* name;
    std::uint32_t code;
};

inline constexpr OpaqueFormat compressed_formats[] = {
    {"MJPEG", fourcc("MJPG")},
    {"JPEG", fourcc("JPEG")},
    {"DV", fourcc("dvsd")},
    {"MPEG", fourcc("MPEG")},
    {"H264", fourcc("H264")},
    {"H264_NO_SC", fourcc("AVC1")},
    {"H264_MVC", fourcc("M264")},
    {"H263", fourcc("H263")},
    {"MPEG1", fourcc("MPG1")},
    {"MPEG2", fourcc("MPG2")},
    {"MPEG2_SLICE", fourcc("MG2S")},
    {"MPEG4", fourcc("MPG4")},
    {"XVID", fourcc("XVID")},
    {"VC1_ANNEX_G", fourcc("VC1G")},
    {"VC1_ANNEX_L", fourcc("VC1L")},
    {"VP8", fourcc("VP80")},
    {"VP8_FRAME", fourcc("VP8F")},
    {"VP9", fourcc("VP90")},
    {"VP9_FRAME", fourcc("VP9F")},
    {"HEVC", fourcc("HEVC")},
    {"FWHT", fourcc("FWHT")},
    {"FWHT_STATELESS", fourcc("SFWH")},
    {"H264_SLICE", fourcc("S264")},
    {"HEVC_SLICE", fourcc("S265")},
    {"AV1_FRAME", fourcc("AV1F")},
    {"AV1", fourcc("AV01")},
    {"SPK", fourcc("SPK0")},
    {"RV30", fourcc("RV30")},
    {"RV40", fourcc("RV40")},
    {"CPIA1", fourcc("CPIA")},
    {"WNVA", fourcc("WNVA")},
    {"SN9C10X", fourcc("S910")},
    {"PWC1", fourcc("PWC1")},
    {"PWC2", fourcc("PWC2")},
    {"ET61X251", fourcc("E625")},
    {"SPCA561", fourcc("S561")},
    {"PAC207", fourcc("P207")},
    {"MR97310A", fourcc("M310")},
    {"JL2005BCD", fourcc("JL20")},
    {"SN9C2028", fourcc("SONX")},
    {"SQ905C", fourcc("905C")},
    {"PJPG", fourcc("PJPG")},
    {"OV511", fourcc("O511")},
    {"OV518", fourcc("O518")},
    {"JPGL", fourcc("JPGL")},
    {"SE401", fourcc("S401")},
    {"S5C_UYVY_JPG", fourcc("S5CI")},
    {"MT21C", fourcc("MT21")},
    {"QC08C", fourcc("Q08C")},
    {"QC10C", fourcc("Q10C")},
    {"AJPG", fourcc("AJPG")},
    {"HEXTILE", fourcc("HXTL")},
    {"PISP_COMP1_RGGB", fourcc("PC1R")},
    {"PISP_COMP1_GRBG", fourcc("PC1G")},
    {"PISP_COMP1_GBRG", fourcc("PC1g")},
    {"PISP_COMP1_BGGR", fourcc("PC1B")},
    {"PISP_COMP1_MONO", fourcc("PC1M")},
    {"PISP_COMP2_RGGB", fourcc("PC2R")},
    {"PISP_COMP2_GRBG", fourcc("PC2G")},
    {"PISP_COMP2_GBRG", fourcc("PC2g")},
    {"PISP_COMP2_BGGR", fourcc("PC2B")},
    {"PISP_COMP2_MONO", fourcc("PC2M")},
};

/// Uncompressed, but the specification does not say where their samples are.
inline constexpr OpaqueFormat undocumented_formats[] = {
    {"YYUV", fourcc("YYUV")},    {"SN9C20X_I420", fourcc("S920")}, {"SPCA501", fourcc("S501")},
    {"SPCA505", fourcc("S505")}, {"SPCA508", fourcc("S508")},      {"STV0680", fourcc("S680")},
    {"TM6000", fourcc("TM60")},  {"CIT_YYVYUY", fourcc("CITV")},   {"KONICA420", fourcc("KONI")},
    {"HI240", fourcc("HI24")},
};

/// For a code that is not in the catalogue.
constexpr Error why_no_layout(std::uint32_t code) {
    for (const OpaqueFormat& format : compressed_formats) {
        if (format.code == code) {
            return {ErrorCode::CompressedFormat, 0, 0, code};
        }
    }
    for (const OpaqueFormat& format : undocumented_formats) {
        if (format.code == code) {
            return {ErrorCode::UndocumentedFormat, 0, 0, code};
        }
    }
    return {ErrorCode::UnknownFormat, 0, 0, code};
}

} // namespace pixlayout::detail
