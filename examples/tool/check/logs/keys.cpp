#include <tool/check/logs/keys.hpp>

#include <algorithm>
#include <map>

#include <linux/videodev2.h>

namespace tool {
namespace {

using enum Key;

struct Synonyms {
    Key key;
    std::string_view spellings;    ///< separated by spaces; the one that v4l2-ctl prints ends in a colon
    std::string_view context = {}; ///< the spellings count only in a line that also has this text
};

constexpr Synonyms synonyms[] = {
    {Width, "width w imagewidth imgwidth framewidth videowidth pixwidth fmtwidth cols"},
    {Height, "height h imageheight imgheight frameheight videoheight pixheight fmtheight rows"},
    {Size, "widthheight: wxh wh resolution res dimensions videosize"},
    {Format, "pixelformat: pixformat pixfmt pixelfmt fourcc format fmt videoformat videoformatset imageformat "
             "drmformat"},
    {Field, "field:"},
    {Alternate, "interlacemode"},
    {PlaneCount, "numberofplanes: numplanes nplanes planes planecount"},
    {Type, "type buftype"},
    {Stride, "bytesperline: bpl stride strides pitch pitches linesize linelength bytesperrow rowbytes rowstride "
             "linestride rowpitch ystride lumastride horstride"},
    {SizeImage, "sizeimage: imagesize imgsize framesize buffersize bufsize size framebytes totalsize datasize"},
    {Used, "bytesused"},
    {Used, "contains containscorrupteddata", "v4l2 buffer"},
    {Used, "frameis", "v4l2 frame"},
    {Expected, "but", " expected"},
    {Expected, "expectedframesize expected"},
    {DataOffset, "dataoffset"},
    {DataOffset, "offset", " dqbuf:"},
    {Length, "length"},
    {Flags, "flags"},
    {StoredRows, "verstride sliceheight scanlines yscanlines"},
    {Unsupported, "uvstride ustride vstride cstride chromastride wstride hstride uvoffset "
                  "chromaoffset planeoffset offsets"},
    {Heading, "formatvideocapture: formatvideocapturemultiplanar: formatvideooutput: formatvideooutputmultiplanar: "
              "formatvideooutputoverlay: formatvideooverlay: formatmetadatacapture: formatmetadataoutput: "
              "formatsdrcapture: formatsdroutput: framebufferformat: metadataformat:"},
    {Plane, "plane: planefmt"}};

/// Returns the name at the start of `text`, squeezed. It may have spaces, as "Video Capture" has.
std::string first_name(std::string_view text) {
    text = text.substr(0, 48);
    return squeezed(text.substr(0, text.find_first_of(",;:=(")));
}

} // namespace

const KeyWord* key_word(std::string_view spelling) {
    static const auto all = [] {
        std::map<std::string_view, KeyWord> words;
        for (const auto& [key, spellings, context] : synonyms) {
            for (const std::string_view word : split(spellings, ' ')) {
                words[trim(word, ":")] = {key, word.ends_with(':'), context};
            }
        }
        return words;
    }();
    const auto found = all.find(spelling);
    return found == all.end() ? nullptr : &found->second;
}

Value queue_at(std::string_view text) {
    constexpr std::uint32_t types[] = {V4L2_BUF_TYPE_VIDEO_CAPTURE, V4L2_BUF_TYPE_VIDEO_CAPTURE_MPLANE,
                                       V4L2_BUF_TYPE_VIDEO_OUTPUT, V4L2_BUF_TYPE_VIDEO_OUTPUT_MPLANE};
    if (const auto* const type = std::ranges::find(types, to_number(word_at(text))); type != std::end(types)) {
        return {{static_cast<std::uint32_t>(type - types)}};
    }
    std::string name = first_name(text);
    for (const std::string_view prefix : {"v4l2buftype", "format"}) {
        name.erase(0, name.starts_with(prefix) ? prefix.size() : 0);
    }
    const bool output = name.starts_with("vidout") || name.starts_with("videooutput");
    if (name.ends_with("overlay") || name.starts_with("sdr") || contains(name, "vbi") || name.starts_with("meta") ||
        name == "framebufferformat") {
        return {{other_queue}};
    }
    return output || contains_any(name, {"vidcap", "videocapture"})
               ? Value{{(output ? 2U : 0U) + (contains_any(name, {"mplane", "multiplanar"}) ? 1U : 0U)}}
               : Value{};
}

std::uint32_t field_at(std::string_view text) {
    const std::string name = first_name(text);
    return contains(name, "alternat")                          ? std::uint32_t{V4L2_FIELD_ALTERNATE}
           : contains_any(name, {"seqtb", "sequentialtop"})    ? std::uint32_t{V4L2_FIELD_SEQ_TB}
           : contains_any(name, {"seqbt", "sequentialbottom"}) ? std::uint32_t{V4L2_FIELD_SEQ_BT}
                                                               : to_number(word_at(text)).value_or(0);
}

} // namespace tool
