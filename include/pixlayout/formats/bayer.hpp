// Raw sensor data. Specification: pixfmt-srggb*.rst, pixfmt-rawnn-cru.rst.
#pragma once

#include <pixlayout/core.hpp>

namespace pixlayout::formats {

// clang-format off
/// 8-bit Bayer in BGGR order.
inline constexpr Format SBGGR8{"SBGGR8", fourcc("BA81"), {.planes = {"Raw"}, .mosaic = "BGGR"}, &SBGGR8};
/// 8-bit Bayer in GBRG order.
inline constexpr Format SGBRG8{"SGBRG8", fourcc("GBRG"), {.planes = {"Raw"}, .mosaic = "GBRG"}, &SGBRG8};
/// 8-bit Bayer in GRBG order.
inline constexpr Format SGRBG8{"SGRBG8", fourcc("GRBG"), {.planes = {"Raw"}, .mosaic = "GRBG"}, &SGRBG8};
/// 8-bit Bayer in RGGB order.
inline constexpr Format SRGGB8{"SRGGB8", fourcc("RGGB"), {.planes = {"Raw"}, .mosaic = "RGGB"}, &SRGGB8};

/// 10-bit Bayer in BGGR order, in the low bits of little-endian 16-bit words.
inline constexpr Format SBGGR10{"SBGGR10", fourcc("BG10"), {.planes = {"0:6|Raw:10"}, .mosaic = "BGGR"}, &SBGGR10};
/// 10-bit Bayer in GBRG order, in the low bits of little-endian 16-bit words.
inline constexpr Format SGBRG10{"SGBRG10", fourcc("GB10"), {.planes = {"0:6|Raw:10"}, .mosaic = "GBRG"}, &SGBRG10};
/// 10-bit Bayer in GRBG order, in the low bits of little-endian 16-bit words.
inline constexpr Format SGRBG10{"SGRBG10", fourcc("BA10"), {.planes = {"0:6|Raw:10"}, .mosaic = "GRBG"}, &SGRBG10};
/// 10-bit Bayer in RGGB order, in the low bits of little-endian 16-bit words.
inline constexpr Format SRGGB10{"SRGGB10", fourcc("RG10"), {.planes = {"0:6|Raw:10"}, .mosaic = "RGGB"}, &SRGGB10};

/// 12-bit Bayer in BGGR order, in the low bits of little-endian 16-bit words.
inline constexpr Format SBGGR12{"SBGGR12", fourcc("BG12"), {.planes = {"0:4|Raw:12"}, .mosaic = "BGGR"}, &SBGGR12};
/// 12-bit Bayer in GBRG order, in the low bits of little-endian 16-bit words.
inline constexpr Format SGBRG12{"SGBRG12", fourcc("GB12"), {.planes = {"0:4|Raw:12"}, .mosaic = "GBRG"}, &SGBRG12};
/// 12-bit Bayer in GRBG order, in the low bits of little-endian 16-bit words.
inline constexpr Format SGRBG12{"SGRBG12", fourcc("BA12"), {.planes = {"0:4|Raw:12"}, .mosaic = "GRBG"}, &SGRBG12};
/// 12-bit Bayer in RGGB order, in the low bits of little-endian 16-bit words.
inline constexpr Format SRGGB12{"SRGGB12", fourcc("RG12"), {.planes = {"0:4|Raw:12"}, .mosaic = "RGGB"}, &SRGGB12};

/// 14-bit Bayer in BGGR order, in the low bits of little-endian 16-bit words.
inline constexpr Format SBGGR14{"SBGGR14", fourcc("BG14"), {.planes = {"0:2|Raw:14"}, .mosaic = "BGGR"}, &SBGGR14};
/// 14-bit Bayer in GBRG order, in the low bits of little-endian 16-bit words.
inline constexpr Format SGBRG14{"SGBRG14", fourcc("GB14"), {.planes = {"0:2|Raw:14"}, .mosaic = "GBRG"}, &SGBRG14};
/// 14-bit Bayer in GRBG order, in the low bits of little-endian 16-bit words.
inline constexpr Format SGRBG14{"SGRBG14", fourcc("GR14"), {.planes = {"0:2|Raw:14"}, .mosaic = "GRBG"}, &SGRBG14};
/// 14-bit Bayer in RGGB order, in the low bits of little-endian 16-bit words.
inline constexpr Format SRGGB14{"SRGGB14", fourcc("RG14"), {.planes = {"0:2|Raw:14"}, .mosaic = "RGGB"}, &SRGGB14};

/// 16-bit Bayer in BGGR order, little-endian.
inline constexpr Format SBGGR16{"SBGGR16", fourcc("BYR2"), {.planes = {"Raw:16"}, .mosaic = "BGGR"}, &SBGGR16};
/// 16-bit Bayer in GBRG order, little-endian.
inline constexpr Format SGBRG16{"SGBRG16", fourcc("GB16"), {.planes = {"Raw:16"}, .mosaic = "GBRG"}, &SGBRG16};
/// 16-bit Bayer in GRBG order, little-endian.
inline constexpr Format SGRBG16{"SGRBG16", fourcc("GR16"), {.planes = {"Raw:16"}, .mosaic = "GRBG"}, &SGRBG16};
/// 16-bit Bayer in RGGB order, little-endian.
inline constexpr Format SRGGB16{"SRGGB16", fourcc("RG16"), {.planes = {"Raw:16"}, .mosaic = "RGGB"}, &SRGGB16};

} // namespace pixlayout::formats

namespace pixlayout::detail {
inline constexpr const char* mipi10 = "Raw0[9:2] Raw1[9:2] Raw2[9:2] Raw3[9:2] Raw3..0[1:0]";
inline constexpr const char* mipi12 = "Raw0[11:4] Raw1[11:4] Raw1..0[3:0]";
inline constexpr const char* mipi14 = "Raw0[13:6] Raw1[13:6] Raw2[13:6] Raw3[13:6] Raw3..0[5:0]";
} // namespace pixlayout::detail

namespace pixlayout::formats {

/// 10-bit Bayer in BGGR order, in the MIPI CSI-2 packing: four pixels in five bytes.
inline constexpr Format SBGGR10P{"SBGGR10P", fourcc("pBAA"), {.planes = {detail::mipi10}, .mosaic = "BGGR"}, &SBGGR10P};
/// 10-bit Bayer in GBRG order, in the MIPI CSI-2 packing: four pixels in five bytes.
inline constexpr Format SGBRG10P{"SGBRG10P", fourcc("pGAA"), {.planes = {detail::mipi10}, .mosaic = "GBRG"}, &SGBRG10P};
/// 10-bit Bayer in GRBG order, in the MIPI CSI-2 packing: four pixels in five bytes.
inline constexpr Format SGRBG10P{"SGRBG10P", fourcc("pgAA"), {.planes = {detail::mipi10}, .mosaic = "GRBG"}, &SGRBG10P};
/// 10-bit Bayer in RGGB order, in the MIPI CSI-2 packing: four pixels in five bytes.
inline constexpr Format SRGGB10P{"SRGGB10P", fourcc("pRAA"), {.planes = {detail::mipi10}, .mosaic = "RGGB"}, &SRGGB10P};

/// 12-bit Bayer in BGGR order, in the MIPI CSI-2 packing: two pixels in three bytes.
inline constexpr Format SBGGR12P{"SBGGR12P", fourcc("pBCC"), {.planes = {detail::mipi12}, .mosaic = "BGGR"}, &SBGGR12P};
/// 12-bit Bayer in GBRG order, in the MIPI CSI-2 packing: two pixels in three bytes.
inline constexpr Format SGBRG12P{"SGBRG12P", fourcc("pGCC"), {.planes = {detail::mipi12}, .mosaic = "GBRG"}, &SGBRG12P};
/// 12-bit Bayer in GRBG order, in the MIPI CSI-2 packing: two pixels in three bytes.
inline constexpr Format SGRBG12P{"SGRBG12P", fourcc("pgCC"), {.planes = {detail::mipi12}, .mosaic = "GRBG"}, &SGRBG12P};
/// 12-bit Bayer in RGGB order, in the MIPI CSI-2 packing: two pixels in three bytes.
inline constexpr Format SRGGB12P{"SRGGB12P", fourcc("pRCC"), {.planes = {detail::mipi12}, .mosaic = "RGGB"}, &SRGGB12P};

/// 14-bit Bayer in BGGR order, in the MIPI CSI-2 packing: four pixels in seven bytes.
inline constexpr Format SBGGR14P{"SBGGR14P", fourcc("pBEE"), {.planes = {detail::mipi14}, .mosaic = "BGGR"}, &SBGGR14P};
/// 14-bit Bayer in GBRG order, in the MIPI CSI-2 packing: four pixels in seven bytes.
inline constexpr Format SGBRG14P{"SGBRG14P", fourcc("pGEE"), {.planes = {detail::mipi14}, .mosaic = "GBRG"}, &SGBRG14P};
/// 14-bit Bayer in GRBG order, in the MIPI CSI-2 packing: four pixels in seven bytes.
inline constexpr Format SGRBG14P{"SGRBG14P", fourcc("pgEE"), {.planes = {detail::mipi14}, .mosaic = "GRBG"}, &SGRBG14P};
/// 14-bit Bayer in RGGB order, in the MIPI CSI-2 packing: four pixels in seven bytes.
inline constexpr Format SRGGB14P{"SRGGB14P", fourcc("pREE"), {.planes = {detail::mipi14}, .mosaic = "RGGB"}, &SRGGB14P};

/// 10-bit Bayer in BGGR order, compressed to 8 bits with A-law. A sample is the stored 8-bit code.
inline constexpr Format SBGGR10ALAW8{"SBGGR10ALAW8", fourcc("aBA8"),
    {.planes = {"Raw"}, .mosaic = "BGGR", .companded = true}, &SBGGR10ALAW8};
/// 10-bit Bayer in GBRG order, compressed to 8 bits with A-law. A sample is the stored 8-bit code.
inline constexpr Format SGBRG10ALAW8{"SGBRG10ALAW8", fourcc("aGA8"),
    {.planes = {"Raw"}, .mosaic = "GBRG", .companded = true}, &SGBRG10ALAW8};
/// 10-bit Bayer in GRBG order, compressed to 8 bits with A-law. A sample is the stored 8-bit code.
inline constexpr Format SGRBG10ALAW8{"SGRBG10ALAW8", fourcc("agA8"),
    {.planes = {"Raw"}, .mosaic = "GRBG", .companded = true}, &SGRBG10ALAW8};
/// 10-bit Bayer in RGGB order, compressed to 8 bits with A-law. A sample is the stored 8-bit code.
inline constexpr Format SRGGB10ALAW8{"SRGGB10ALAW8", fourcc("aRA8"),
    {.planes = {"Raw"}, .mosaic = "RGGB", .companded = true}, &SRGGB10ALAW8};

/// 10-bit Bayer in BGGR order, compressed to 8 bits with DPCM. A sample is the stored 8-bit code.
inline constexpr Format SBGGR10DPCM8{"SBGGR10DPCM8", fourcc("bBA8"),
    {.planes = {"Raw"}, .mosaic = "BGGR", .companded = true}, &SBGGR10DPCM8};
/// 10-bit Bayer in GBRG order, compressed to 8 bits with DPCM. A sample is the stored 8-bit code.
inline constexpr Format SGBRG10DPCM8{"SGBRG10DPCM8", fourcc("bGA8"),
    {.planes = {"Raw"}, .mosaic = "GBRG", .companded = true}, &SGBRG10DPCM8};
/// 10-bit Bayer in GRBG order, compressed to 8 bits with DPCM. A sample is the stored 8-bit code.
inline constexpr Format SGRBG10DPCM8{"SGRBG10DPCM8", fourcc("BD10"),
    {.planes = {"Raw"}, .mosaic = "GRBG", .companded = true}, &SGRBG10DPCM8};
/// 10-bit Bayer in RGGB order, compressed to 8 bits with DPCM. A sample is the stored 8-bit code.
inline constexpr Format SRGGB10DPCM8{"SRGGB10DPCM8", fourcc("bRA8"),
    {.planes = {"Raw"}, .mosaic = "RGGB", .companded = true}, &SRGGB10DPCM8};

/// 10-bit Bayer in BGGR order, as Intel's IPU3 packs it: 25 pixels in 32 bytes.
inline constexpr Format IPU3_SBGGR10{"IPU3_SBGGR10", fourcc("ip3b"),
    {.planes = {"0:6|Raw24..0:10"}, .mosaic = "BGGR"}, &IPU3_SBGGR10};
/// 10-bit Bayer in GBRG order, as Intel's IPU3 packs it: 25 pixels in 32 bytes.
inline constexpr Format IPU3_SGBRG10{"IPU3_SGBRG10", fourcc("ip3g"),
    {.planes = {"0:6|Raw24..0:10"}, .mosaic = "GBRG"}, &IPU3_SGBRG10};
/// 10-bit Bayer in GRBG order, as Intel's IPU3 packs it: 25 pixels in 32 bytes.
inline constexpr Format IPU3_SGRBG10{"IPU3_SGRBG10", fourcc("ip3G"),
    {.planes = {"0:6|Raw24..0:10"}, .mosaic = "GRBG"}, &IPU3_SGRBG10};
/// 10-bit Bayer in RGGB order, as Intel's IPU3 packs it: 25 pixels in 32 bytes.
inline constexpr Format IPU3_SRGGB10{"IPU3_SRGGB10", fourcc("ip3r"),
    {.planes = {"0:6|Raw24..0:10"}, .mosaic = "RGGB"}, &IPU3_SRGGB10};

/// 10-bit sensor data from the Renesas CRU: six samples in a 64-bit word. The fourcc names no mosaic.
inline constexpr Format RAW_CRU10{"RAW_CRU10", fourcc("CR10"), "0:4|Raw5..0:10", &RAW_CRU10};
/// 12-bit sensor data from the Renesas CRU: five samples in a 64-bit word. The fourcc names no mosaic.
inline constexpr Format RAW_CRU12{"RAW_CRU12", fourcc("CR12"), "0:4|Raw4..0:12", &RAW_CRU12};
/// 14-bit sensor data from the Renesas CRU: four samples in a 64-bit word. The fourcc names no mosaic.
inline constexpr Format RAW_CRU14{"RAW_CRU14", fourcc("CR14"), "0:8|Raw3..0:14", &RAW_CRU14};
/// 20-bit sensor data from the Renesas CRU: three samples in a 64-bit word. The fourcc names no mosaic.
inline constexpr Format RAW_CRU20{"RAW_CRU20", fourcc("CR20"), "0:4|Raw2..0:20", &RAW_CRU20};
// clang-format on

} // namespace pixlayout::formats

namespace pixlayout::detail {
inline constexpr const Format* bayer_family[] = {
    &formats::SBGGR8,       &formats::SGBRG8,       &formats::SGRBG8,       &formats::SRGGB8,
    &formats::SBGGR10,      &formats::SGBRG10,      &formats::SGRBG10,      &formats::SRGGB10,
    &formats::SBGGR12,      &formats::SGBRG12,      &formats::SGRBG12,      &formats::SRGGB12,
    &formats::SBGGR14,      &formats::SGBRG14,      &formats::SGRBG14,      &formats::SRGGB14,
    &formats::SBGGR16,      &formats::SGBRG16,      &formats::SGRBG16,      &formats::SRGGB16,
    &formats::SBGGR10P,     &formats::SGBRG10P,     &formats::SGRBG10P,     &formats::SRGGB10P,
    &formats::SBGGR12P,     &formats::SGBRG12P,     &formats::SGRBG12P,     &formats::SRGGB12P,
    &formats::SBGGR14P,     &formats::SGBRG14P,     &formats::SGRBG14P,     &formats::SRGGB14P,
    &formats::SBGGR10ALAW8, &formats::SGBRG10ALAW8, &formats::SGRBG10ALAW8, &formats::SRGGB10ALAW8,
    &formats::SBGGR10DPCM8, &formats::SGBRG10DPCM8, &formats::SGRBG10DPCM8, &formats::SRGGB10DPCM8,
    &formats::IPU3_SBGGR10, &formats::IPU3_SGBRG10, &formats::IPU3_SGRBG10, &formats::IPU3_SRGGB10,
    &formats::RAW_CRU10,    &formats::RAW_CRU12,    &formats::RAW_CRU14,    &formats::RAW_CRU20};
} // namespace pixlayout::detail
