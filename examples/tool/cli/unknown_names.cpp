#include <tool/cli/unknown_names.hpp>

#include <pixlayout/formats.hpp>

#include <algorithm>

#include <fnmatch.h>

namespace tool {
namespace {

struct ForeignFamily {
    std::string_view patterns; ///< shell patterns for the upper-case names, separated by spaces
    std::string_view what;     ///< completes "NAME is "
    bool ambiguous = false;    ///< the tool has a format that the name may mean, and `what` names it
};

/// Real names that no single V4L2 format matches. The first family that matches a name describes it.
constexpr ForeignFamily foreign_families[] = {
    {"*YUV_4??_888 *YCBCR_4??_888 *YUV4??FLEXIBLE",
     "Android's flexible YUV, whose layout depends on the device. In 4:2:0, a chroma pixel stride of 1 means YUV420 or "
     "YVU420, and 2 means NV12 or NV21",
     true},
    {"*YUV420SP *YUV420_SP *YUV420SEMIPLANAR", "semi-planar 4:2:0: NV12 if Cb comes first, and NV21 if Cr does", true},
    {"DMA_DRM", "GStreamer's placeholder: the field drm-format of the caps gives the format", true},
    {"*_10LE32", "GStreamer's name for three 10-bit samples in each 32-bit word, as on Xilinx hardware"},
    {"XV15 XV20 P030 V210", "YUV with three 10-bit samples in each 32-bit word"},
    {"*UBWC* *AFBC* *_FBC*", "compressed in blocks by the hardware"},
    {"NC12 NC30 *COL128 *SAND*", "the Raspberry Pi's YUV in columns of 128 bytes"},
    {"GBRP* GBRAP* GBR GBR_* GBRA GBRA_*", "planar RGB"},
    {"YUVA4??P* A420* A422* A444* AV12", "YUV with a plane of alpha"},
    {"YUV440P* YUVJ440P", "planar YUV 4:4:0"},
    {"I42[02]_1[02]LE Y444_1[026]LE", "GStreamer's planar YUV in 16-bit words; use FFmpeg's name, such as yuv420p10le",
     true},
    {"P[024]1[026]* NV30", "semi-planar YUV with more than 8 bits"},
    {"Y41[026]* V410 XV3[06]* AYUV64*", "packed YUV 4:4:4 with more than 8 bits"},
    {"*2101010* *1010102* X2RGB10* X2BGR10* RGB10[AX]2* BGR10[AX]2*", "RGB with 10 bits a sample"},
    {"BGR565* BGR16", "16-bit RGB with blue in the high bits"},
    {"BGR8 BGR233", "8-bit RGB with blue in the high bits in FFmpeg; in ROS, RealSense and GenICam it is BGR24", true},
    {"*RGB*64* *BGR*64* *[0-9]F *F16* *F32*", "a format with 64 bits a pixel, or with floating-point samples"},
    {"*[0-9]BE", "a big-endian format"}};

const ForeignFamily* family_of(std::string_view word) {
    const std::string name = upper_case(word.substr(0, 64));
    for (const ForeignFamily& family : foreign_families) {
        for (const std::string_view pattern : split(family.patterns, ' ')) {
            if (fnmatch(std::string(pattern).c_str(), name.c_str(), 0) == 0) {
                return &family;
            }
        }
    }
    return nullptr;
}

/// Returns whether a name may be a slip of the fingers for another. A name's digits give its depth, subsampling and
/// packing, so they must agree. Only in a short name, as in YUV240, are swapped digits likelier than another layout.
bool has_same_digits(std::string_view name, std::string_view other) {
    std::string digits[] = {std::string(name), std::string(other)};
    for (std::string& word : digits) {
        std::erase_if(word, [](char letter) { return letter < '0' || letter > '9'; });
        if (word.size() <= 3) {
            std::ranges::sort(word);
        }
    }
    return digits[0] == digits[1];
}

template <class Predicate>
std::string formats_where(Predicate wanted) {
    std::string listed;
    for (const pl::Format* format : pl::all_formats()) {
        if (wanted(*format)) {
            listed.append(listed.empty() ? "" : ", ").append(format->name());
        }
    }
    return listed;
}

/// The formats in which samples from a media bus may be stored. `stem` is such as "SRGGB10", "UYVY8" or "Y12".
std::string formats_behind_bus(const std::string& stem) {
    const std::size_t digits = stem.find_last_not_of("0123456789") + 1;
    const std::string letters = stem.substr(0, digits);
    const unsigned depth = stem.substr(digits) == "888" ? 8 : to_number(stem.substr(digits)).value_or(0);
    const bool yuv = std::ranges::is_permutation(letters, std::string_view("YUYV"));
    const bool rgb = std::ranges::is_permutation(letters, std::string_view("RGB"));
    return formats_where([&](const pl::Format& format) {
        const pl::ColourModel model = format.colour_model();
        const bool deep_enough = format.bit_depth(format.channels()[0]) == depth;
        return yuv ? deep_enough && format.has(pl::Channel::Y) && format.subsampling(pl::Channel::Cb) == pl::Size{2, 1}
               : depth == 8 && rgb ? deep_enough && model == pl::ColourModel::Rgb && format.bits_per_pixel() == 24
               : letters == "Y"
                   ? deep_enough && model == pl::ColourModel::Grey
                   : format.name().find(stem) != std::string_view::npos && (rgb || deep_enough || stem.ends_with("8"));
    });
}

/// For a word that stands for several formats, such as "RAW10", says what it leaves open and lists the formats. Returns
/// an empty string for any other word.
std::string vagueness_of(std::string_view word) {
    std::string name = upper_case(word);
    if (const auto depth = name.starts_with("RAW") ? to_number(name.substr(3)) : std::nullopt) {
        const std::string listed = formats_where([&](const pl::Format& format) {
            const bool sensor = format.has(pl::Channel::Raw) || format.colour_model() == pl::ColourModel::Grey;
            const bool coded = format.name().ends_with("ALAW8") || format.name().ends_with("DPCM8");
            return sensor && !coded && format.bit_depth(format.channels()[0]) == *depth;
        });
        return listed.empty() ? "" : " gives a depth, but neither the Bayer order nor the packing: " + listed;
    }
    constexpr std::string_view bus_prefix = "MEDIA_BUS_FMT_";
    const bool macro = name.starts_with(bus_prefix);
    const std::vector<std::string_view> parts = split(name.erase(0, macro ? bus_prefix.size() : 0), '_');
    const auto is_bus_width = [](std::string_view part) { return part.size() > 2 && part[1] == 'X' && part[0] < 'A'; };
    const std::string listed =
        std::ranges::any_of(parts, is_bus_width) ? formats_behind_bus(std::string(parts[0])) : "";
    return listed.empty() && !macro
               ? ""
               : " is a media bus code, and does not say how memory holds the samples: " +
                     (listed.empty() ? "'v4l2-ctl --get-fmt-video' prints the pixel format" : listed);
}

} // namespace

Failure not_a_format(std::string_view typed, std::string_view name, std::vector<std::string> known) {
    if (const std::string vagueness = vagueness_of(name); !vagueness.empty()) {
        return {Status::BadUsage, "ambiguous-format", quote(typed) + vagueness};
    }
    if (const ForeignFamily* const family = family_of(name)) {
        return {Status::BadUsage, "unknown-format",
                quote(typed).append(" is ").append(family->what) +
                    (family->ambiguous ? "" : "; the tool has no format with that layout")};
    }
    // The real fourccs that V4L2 lacks are among the families, so in any other, such as NV13, a digit may be the slip.
    std::erase_if(known, [name](const std::string& other) {
        return (name.size() != 4 || other.size() != 4) && !has_same_digits(name, other);
    });
    const std::string near = suggestion(name, known);
    return {Status::BadUsage, "unknown-format",
            quote(typed) + " is not a format" + (near.empty() ? "; 'pixlayout list' shows them all" : near)};
}

} // namespace tool
