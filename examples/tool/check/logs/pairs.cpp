#include <tool/check/logs/pairs.hpp>

#include <algorithm>
#include <map>

#include <linux/videodev2.h>

namespace tool {
namespace {

using enum Key;

struct Synonyms {
    Key key;
    std::string_view spellings;    ///< without case, spaces, hyphens or underscores. A colon marks v4l2-ctl's label.
    std::string_view context = {}; ///< what the line must have too
};

constexpr Synonyms synonyms[] = {
    {Width, "width w imagewidth imgwidth framewidth videowidth pixwidth fmtwidth cols"},
    {Height, "height h imageheight imgheight frameheight videoheight pixheight fmtheight rows"},
    {Size, "widthheight: wxh resolution res dimensions videosize"},
    {Format, "pixelformat: pixformat pixfmt pixelfmt fourcc format fmt videoformat videoformatset imageformat"},
    {Field, "field:"},
    {PlaneCount, "numberofplanes: numplanes nplanes planes planecount"},
    {Type, "type buftype"},
    {Stride, "bytesperline: bpl stride strides pitch pitches linesize linelength bytesperrow rowbytes rowstride "
             "linestride rowpitch ystride lumastride horstride wstride"},
    {SizeImage, "sizeimage: imagesize imgsize framesize buffersize bufsize size framebytes totalsize datasize"},
    {Used, "bytesused used payload payloadsize"},
    {Used, "contains containscorrupteddata", "v4l2 buffer"},
    {Used, "frameis", "v4l2 frame"},
    {Used, "packetsize", "expected frame_size"},
    {Expected, "but", " expected"},
    {Expected, "expectedframesize expected"},
    {DataOffset, "dataoffset"},
    {DataOffset, "offset", " dqbuf:"},
    {Length, "length"},
    {Flags, "flags"},
    {Unaudited, "uvstride ustride vstride cstride chromastride verstride hstride sliceheight scanlines uvoffset "
                "chromaoffset planeoffset offsets"},
    {Plane, "plane: planefmt"}};

/// A width after one of these is not the frame's.
constexpr std::string_view qualifiers = " active total crop compose max min maximum minimum requested wanted ";

/// Values that are words, by how they start.
struct Word {
    std::string_view start;
    std::uint32_t number;
};

constexpr Word headings[] = {{"formatvideocapturemultiplanar", 1},
                             {"formatvideocapture", 0},
                             {"formatvideooutputmultiplanar", 3},
                             {"formatvideooutputoverlay", other_queue},
                             {"formatvideooutput", 2},
                             {"formatvideooverlay", other_queue},
                             {"formatmetadatacapture", other_queue},
                             {"formatmetadataoutput", other_queue},
                             {"formatsdrcapture", other_queue},
                             {"formatsdroutput", other_queue},
                             {"framebufferformat", other_queue},
                             {"metadataformat", other_queue}};

constexpr Word queues[] = {{"vidcapmplane", 1},  {"vidcap", 0},
                           {"vidoutmplane", 3},  {"vidoutoverlay", other_queue},
                           {"vidout", 2},        {"videocapturemplane", 1},
                           {"videocapture", 0},  {"videooutputmplane", 3},
                           {"videooutput", 2},   {"meta", other_queue},
                           {"vbi", other_queue}, {"sliced", other_queue},
                           {"sdr", other_queue}, {"vidoverlay", other_queue}};

/// Those in which rows lie otherwise than in a progressive frame.
constexpr Word fields[] = {{"alternat", V4L2_FIELD_ALTERNATE},
                           {"seqtb", V4L2_FIELD_SEQ_TB},
                           {"sequentialtop", V4L2_FIELD_SEQ_TB},
                           {"seqbt", V4L2_FIELD_SEQ_BT},
                           {"sequentialbottom", V4L2_FIELD_SEQ_BT}};

std::string squeezed(std::string_view text) {
    std::string letters = lower_case(text);
    std::erase_if(letters, [](char letter) { return letter == ' ' || letter == '-' || letter == '_'; });
    return letters;
}

std::vector<std::uint32_t> word_value(std::span<const Word> words, std::string_view prefix, std::string_view text) {
    const std::string letters = squeezed(text.substr(0, 48));
    const std::string_view bare = std::string_view(letters).substr(letters.starts_with(prefix) ? prefix.size() : 0);
    const auto found = std::ranges::find_if(words, [bare](const Word& word) { return bare.starts_with(word.start); });
    return found == words.end() ? std::vector<std::uint32_t>{} : std::vector{found->number};
}

bool starts_as_number(std::string_view text) {
    return text.substr(text.starts_with('-') ? 1 : 0, 1).find_first_of("0123456789") == 0;
}

struct Entry {
    Key key;
    bool label;
    std::string_view context;
    std::uint32_t queue = 0; ///< of a heading
};

const std::map<std::string_view, Entry>& keys() {
    static const auto all = [] {
        std::map<std::string_view, Entry> entries;
        for (const auto& [key, spellings, context] : synonyms) {
            for (const std::string_view spelling : split(spellings, ' ')) {
                entries[trim(spelling, ":")] = {key, spelling.ends_with(':'), context};
            }
        }
        for (const auto& [spelling, queue] : headings) {
            entries[spelling] = {Heading, true, {}, queue};
        }
        return entries;
    }();
    return all;
}

class LineReader {
public:
    explicit LineReader(std::string_view line)
        : line_(line), dialect_(has("video/x-")   ? Dialect::Gstreamer
                                : has("Video: ")  ? Dialect::Ffmpeg
                                : has("'format'") ? Dialect::Libcamera
                                                  : Dialect::V4l2) {}

    std::vector<Pair> read() {
        for (std::size_t at = 0; at < line_.size();) {
            const std::string_view word = word_at(line_.substr(at));
            const std::size_t end = word.empty() ? at + 1 : std::max(take_key(at), take_keyless(at, word));
            read_to_ = word.empty() ? read_to_ : std::max(read_to_, end);
            previous_ = word.empty() ? previous_ : word;
            first_word_ = first_word_ && (word.empty() || is_digit(word[0]));
            at = std::max(end, at + word.size());
        }
        if (has("offset[1]")) {
            pairs_.push_back({Unaudited, {0}});
        }
        if (has("V4L2_BUF_FLAG_ERROR") || has("corrupted data") || has(") [E] ") || (has(" dqbuf:") && has("error"))) {
            pairs_.push_back({Flags, {V4L2_BUF_FLAG_ERROR}});
        }
        return std::move(pairs_);
    }

private:
    bool has(std::string_view part) {
        const auto [entry, is_new] = found_.try_emplace(part);
        entry->second = is_new ? contains(line_, part) : entry->second;
        return entry->second;
    }

    [[nodiscard]] std::size_t after(std::string_view letters, std::size_t at) const {
        return std::min(line_.find_first_not_of(letters, at), line_.size());
    }

    /// The longest key that starts at `at`, of up to five words. Returns the end of what was read.
    std::size_t take_key(std::size_t at) {
        std::string spelling;
        std::optional<std::pair<Entry, std::size_t>> best;
        for (std::size_t next = at, words = 0; words < 5 && next < line_.size() && is_word_letter(line_[next]);
             ++words) {
            const std::string_view word = word_at(line_.substr(next));
            spelling += squeezed(word.substr(0, 32));
            const bool numbered = !spelling.empty() && is_digit(spelling.back()); // as in "plane0"
            const auto entry = keys().find(std::string_view(spelling).substr(0, spelling.size() - (numbered ? 1 : 0)));
            if (entry != keys().end() && (entry->second.context.empty() || has(entry->second.context)) &&
                (!numbered || entry->second.key == Plane || entry->second.key == Stride)) {
                best.emplace(entry->second, next + word.size() - (numbered ? 1 : 0));
            }
            next = after(" \t-/", next + word.size());
        }
        const std::size_t before = at == 0 ? line_.npos : line_.find_last_not_of(' ', at - 1);
        const bool factor = before != line_.npos && line_[before] == '*' && !first_word_ && before + 1 != at;
        const bool after_word =
            before != line_.npos && is_word_letter(line_[before]) && before >= read_to_ && !is_digit(line_[before]);
        const bool vague = best && lower_case(line_.substr(at, best->second - at)) == "size"; // as in "queue size"
        const bool qualified = after_word && (vague || contains(qualifiers, ' ' + lower_case(previous_) + ' '));
        return best && !factor && !qualified
                   ? take_value(best->first, line_.substr(at, best->second - at), best->second)
                   : 0;
    }

    std::size_t take_value(const Entry& entry, std::string_view key, std::size_t at) {
        // "stride[1]" and "stride1" are those of a plane.
        const std::size_t digit = at + (line_.substr(at).starts_with('[') ? 1 : 0);
        const bool indexed = entry.key != Plane && digit < line_.size() && is_digit(line_[digit]);
        at = indexed ? digit + 1 : at;
        const std::size_t sign =
            after(" \t]*`", at + (line_.substr(at).starts_with('\'') || line_.substr(at).starts_with('"') ? 1 : 0));
        const bool separated = sign < line_.size() && contains(":=|", line_.substr(sign, 1));
        std::size_t start = separated ? after(" \t>*`|", sign + 1) : sign;
        for (const std::string_view filler : {"is ", "(int)", "(string)"}) {
            start += line_.substr(start).starts_with(filler) ? filler.size() : 0;
        }
        const bool label = entry.label && separated && line_[sign] == ':';
        if (!separated && (key.size() == 1 || entry.key == Heading || (entry.key <= Height && has("Left ")))) {
            return 0;
        }
        const std::string_view text = line_.substr(start);
        const auto [read_as, value] = value_of(entry, squeezed(key), text, separated);
        if (!value.numbers.empty() || (separated && (label || read_as == Format || starts_as_number(text)))) {
            add({read_as, value.numbers, label, first_word_, trim(text.substr(value.length)).empty(),
                 indexed ? std::optional<std::uint32_t>(line_[digit] - '0') : std::nullopt});
            return start + value.length;
        }
        return 0;
    }

    [[nodiscard]] std::pair<Key, Value> value_of(const Entry& entry, const std::string& key, std::string_view text,
                                                 bool separated) const {
        switch (entry.key) {
        case Heading: return {Heading, {{entry.queue}}};
        case Size: return {Size, size_at(text, true)};
        case Format:
            return {Format,
                    format_at(text, dialect_,
                              separated && (key.starts_with("pix") || key == "fourcc") && dialect_ == Dialect::V4l2)};
        case Field: {
            const std::vector<std::uint32_t> named = word_value(fields, "v4l2field", text);
            return {Field, {named.empty() && separated ? std::vector{to_number(word_at(text)).value_or(0)} : named}};
        }
        case Type: {
            constexpr std::uint32_t types[] = {V4L2_BUF_TYPE_VIDEO_CAPTURE, V4L2_BUF_TYPE_VIDEO_CAPTURE_MPLANE,
                                               V4L2_BUF_TYPE_VIDEO_OUTPUT, V4L2_BUF_TYPE_VIDEO_OUTPUT_MPLANE};
            const auto index = static_cast<std::uint32_t>(std::ranges::find(types, to_number(word_at(text))) - types);
            return {Type, {index != other_queue ? std::vector{index} : word_value(queues, "v4l2buftype", text)}};
        }
        case SizeImage:
            if (const Value size = size_at(text, text.starts_with('(') || (key == "size" && text.starts_with('[')));
                !size.numbers.empty()) {
                return {Size, size};
            }
            break;
        default: break;
        }
        return {entry.key, numbers_at(text)};
    }

    void add(Pair pair) {
        if (pair.key == Size) {
            pairs_.push_back(pair);
            pairs_.back().key = Width;
            pairs_.back().numbers.resize(pair.numbers.size() / 2);
            pair.key = Height;
            pair.numbers.erase(pair.numbers.begin(), pair.numbers.begin() + (pair.numbers.empty() ? 0 : 1));
        }
        pairs_.push_back(std::move(pair));
    }

    [[nodiscard]] bool found(Key key) const {
        const auto recent = std::span(pairs_).last(std::min<std::size_t>(pairs_.size(), 8));
        return std::ranges::any_of(recent,
                                   [key](const Pair& pair) { return pair.key == key && !pair.numbers.empty(); });
    }

    /// What its place gives away: "yuv420p(tv), 640x480", "640x480-XBGR8888", "2 planes", and yavta's "614400 B".
    std::size_t take_keyless(std::size_t at, std::string_view word) {
        const std::size_t end = at + word.size();
        const std::string_view rest = line_.substr(after(" ", end), 8);
        if (const auto number = to_number(word)) {
            if ((rest.starts_with("B ") || rest.starts_with("bytes")) && (has(") [-] ") || has(") [E] "))) {
                add({Used, {*number}});
            } else if (rest.starts_with("planes:")) {
                add({PlaneCount, {*number}});
            }
        }
        if (word.starts_with("V4L2_PIX_FMT_") && !found(Format)) {
            add({Format, format_at(word, Dialect::V4l2, false).numbers});
        }
        const Value size = is_digit(word[0]) && !found(Width) ? size_at(line_.substr(at), false) : Value{};
        if (size.numbers.empty()) {
            return 0;
        }
        if (const Value format = found(Format) ? Value{} : format_beside(at, at + size.length);
            !format.numbers.empty()) {
            add({Format, format.numbers});
        }
        add({Size, size.numbers});
        return at + size.length;
    }

    [[nodiscard]] Value format_beside(std::size_t start, std::size_t end) const {
        const bool joined = line_.substr(end).starts_with('-'); // libcamera's way
        Value format = format_at(line_.substr(after(" ,-(/@", end)), joined ? Dialect::Libcamera : dialect_, false);
        std::string_view before =
            trim(line_.substr(start - std::min<std::size_t>(start, 128), std::min<std::size_t>(start, 128)), " ,:/@'");
        before = trim(before.substr(0, before.ends_with(')') ? before.rfind('(') : before.size()), " '");
        const auto length = static_cast<std::size_t>(std::find_if_not(before.rbegin(), before.rend(), is_word_letter) -
                                                     before.rbegin());
        return format.numbers.empty() ? format_at(before.substr(before.size() - length), dialect_, false) : format;
    }

    std::string_view line_;
    std::map<std::string_view, bool> found_;
    Dialect dialect_;
    std::vector<Pair> pairs_;
    std::string_view previous_; ///< the word before
    std::size_t read_to_ = 0;   ///< the end of the last pair
    bool first_word_ = true;
};

} // namespace

std::vector<Pair> pairs_in(std::string_view line) {
    return LineReader(line).read();
}

bool mentions_bytes(std::string_view line) {
    const std::string letters = squeezed(line);
    const auto large_number = [](char a, char b) { return is_digit(a) && is_digit(b); };
    for (const std::string_view word : {"stride", "pitch", "bytes", "bpl", "sizeimage", "imagesize", "framesize",
                                        "buffersize", "linesize", "payload", "dqbuf"}) {
        for (std::size_t at = letters.find(word); at != std::string::npos; at = letters.find(word, at + 1)) {
            const bool counted = word == "bytes" && at > 2 && large_number(letters[at - 1], letters[at - 3]);
            const std::string_view rest = std::string_view(letters).substr(at, 32);
            if (counted || std::adjacent_find(rest.begin(), rest.end(), large_number) != rest.end()) {
                return true;
            }
        }
    }
    return false;
}

} // namespace tool
