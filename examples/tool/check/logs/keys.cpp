#include <tool/check/logs/keys.hpp>

#include <algorithm>
#include <map>
#include <span>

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

/// The first letters of a name, and the number that the name stands for. In a table, the first match wins.
struct Word {
    std::string_view start;
    std::uint32_t number;
};

constexpr Word queues[] = {{"vidcapmplane", 1},
                           {"videocapturemplane", 1},
                           {"videocapturemultiplanar", 1},
                           {"vidcap", 0},
                           {"videocapture", 0},
                           {"vidoutoverlay", other_queue},
                           {"videooutputoverlay", other_queue},
                           {"vidoutmplane", 3},
                           {"videooutputmplane", 3},
                           {"videooutputmultiplanar", 3},
                           {"vidout", 2},
                           {"videooutput", 2},
                           {"meta", other_queue},
                           {"vbi", other_queue},
                           {"sliced", other_queue},
                           {"sdr", other_queue},
                           {"vidoverlay", other_queue},
                           {"videooverlay", other_queue},
                           {"framebuffer", other_queue}};

constexpr Word fields[] = {{"alternat", V4L2_FIELD_ALTERNATE},
                           {"seqtb", V4L2_FIELD_SEQ_TB},
                           {"sequentialtop", V4L2_FIELD_SEQ_TB},
                           {"seqbt", V4L2_FIELD_SEQ_BT},
                           {"sequentialbottom", V4L2_FIELD_SEQ_BT}};

/// Returns the number of the first of `words` that `text` starts with, after one of the optional `prefixes`.
Value word_value(std::span<const Word> words, std::initializer_list<std::string_view> prefixes, std::string_view text) {
    std::string letters = squeezed(text.substr(0, 48));
    for (const std::string_view prefix : prefixes) {
        letters.erase(0, letters.starts_with(prefix) ? prefix.size() : 0);
    }
    const auto found = std::ranges::find_if(words, [&](const Word& word) { return letters.starts_with(word.start); });
    return found == words.end() ? Value{} : Value{{found->number}};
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
    const auto index = static_cast<std::uint32_t>(std::ranges::find(types, to_number(word_at(text))) - types);
    return index != other_queue ? Value{{index}} : word_value(queues, {"v4l2buftype", "format"}, text);
}

Value field_at(std::string_view text) {
    const Value named = word_value(fields, {"v4l2field"}, text);
    return named.numbers.empty() ? Value{{to_number(word_at(text)).value_or(0)}} : named;
}

} // namespace tool
