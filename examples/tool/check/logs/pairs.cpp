#include <tool/check/logs/pairs.hpp>

#include <tool/check/logs/caveats.hpp>

#include <algorithm>
#include <map>

#include <linux/videodev2.h>

namespace tool {
namespace {

using enum Key;

/// A key that follows one of these words, as in "crop width", does not describe the frame in memory.
constexpr std::string_view qualifiers = " active total crop compose max min maximum minimum requested wanted ";

bool starts_as_number(std::string_view text) {
    return text.substr(text.starts_with('-') ? 1 : 0, 1).find_first_of("0123456789") == 0;
}

/// FFmpeg describes a stream by the pixel format that it decodes to. Returns the fourcc of the stream itself, which is
/// the codec's, or the one in "rawvideo (YV12 / 0x32315659), yuv420p".
std::uint32_t stream_fourcc(std::string_view line, std::uint32_t decoded) {
    if (const std::string_view codec = ffmpeg_codec(line); !codec.empty()) {
        const std::vector<Meaning> found = meanings(codec);
        return found.size() == 1 ? found[0].fourcc : decoded;
    }
    constexpr std::string_view raw = "rawvideo (";
    const std::size_t at = line.find(raw);
    const auto found = meanings(at == line.npos ? "" : word_at(line.substr(at + raw.size(), 4)), Dialect::Gstreamer);
    const pl::Format* const own = found.size() == 1 ? format_with(found[0].fourcc) : nullptr;
    const pl::Format* const named = format_with(decoded);
    return own != nullptr && named != nullptr && own->bits_per_pixel() == named->bits_per_pixel() ? own->fourcc()
                                                                                                  : decoded;
}

/// Finds the pairs of one line. It tries each word as the start of a key, and as a value that needs no key.
///
/// In "got YUYV 640x480, Bytes per Line: 1280, crop width 320", "got" is neither. "640x480" is a size without a key,
/// and the word beside it is its format. "Bytes per Line" is a key. "width" is one too, but "crop" makes it another
/// frame's.
class PairReader {
public:
    explicit PairReader(std::string_view line)
        : line_(line), dialect_(line_has("video/x-")   ? Dialect::Gstreamer
                                : line_has("Video: ")  ? Dialect::Ffmpeg
                                : line_has("'format'") ? Dialect::Libcamera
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
        if (const auto format = std::ranges::find(pairs_, Format, &Pair::key);
            dialect_ == Dialect::Ffmpeg && format != pairs_.end() && !format->numbers.empty()) {
            format->numbers[0] = stream_fourcc(line_, format->numbers[0]);
        }
        if (line_has("offset[1]")) {
            pairs_.push_back({Unsupported, {0}});
        }
        if (line_has("V4L2_BUF_FLAG_ERROR") || line_has("corrupted data") || line_has(") [E] ") ||
            (line_has(" dqbuf:") && line_has("error"))) {
            pairs_.push_back({Flags, {V4L2_BUF_FLAG_ERROR}});
        }
        if (line_has(" dqbuf:")) {
            pairs_.insert(pairs_.begin(), {Type, queue_at(line_has("out dqbuf:") ? "vid-out" : "vid-cap").numbers});
        }
        return std::move(pairs_);
    }

private:
    /// Returns whether the line has this text. The answer is kept, so that a long line is searched only once.
    bool line_has(std::string_view part) {
        const auto [entry, is_new] = searched_.try_emplace(part);
        entry->second = is_new ? contains(line_, part) : entry->second;
        return entry->second;
    }

    /// Reads the longest key of up to five words that starts at `at`, and its value. Returns the position after the
    /// value, or 0 if there is no pair here.
    std::size_t take_key(std::size_t at) {
        std::string spelling;
        std::optional<std::pair<KeyWord, std::size_t>> best;
        for (std::size_t next = at, words = 0; words < 5 && next < line_.size() && is_word_letter(line_[next]);
             ++words) {
            const std::string_view word = word_at(line_.substr(next));
            spelling += squeezed(word.substr(0, 32));
            const bool numbered = !spelling.empty() && is_digit(spelling.back()); // as in "plane0"
            const KeyWord* const entry =
                key_word(std::string_view(spelling).substr(0, spelling.size() - (numbered ? 1 : 0)));
            if (entry != nullptr && (entry->context.empty() || line_has(entry->context)) &&
                (!numbered || entry->key == Plane || entry->key == Stride)) {
                best.emplace(*entry, next + word.size() - (numbered ? 1 : 0));
            }
            next = skip(line_, next + word.size(), word == "w" ? ":/" : " -/"); // Rockchip writes "w:h"
        }
        const std::size_t before = at == 0 ? line_.npos : line_.find_last_not_of(' ', at - 1);
        // In "2 * width", the word is a factor and not a key.
        const bool factor = before != line_.npos && line_[before] == '*' && !first_word_ && before + 1 != at;
        const bool after_word =
            before != line_.npos && is_word_letter(line_[before]) && before >= read_to_ && !is_digit(line_[before]);
        const bool bare_size = best && lower_case(line_.substr(at, best->second - at)) == "size"; // as in "queue size"
        const bool qualified = after_word && (bare_size || is_listed(lower_case(previous_), qualifiers));
        return best && !factor && !qualified
                   ? take_value(best->first, line_.substr(at, best->second - at), best->second)
                   : 0;
    }

    /// Reads the value of a key that ends at `at`. Returns the position after the value, or 0 if there is none.
    std::size_t take_value(const KeyWord& entry, std::string_view key, std::size_t at) {
        // In "stride[1]" and "stride1", the digit is the number of a plane.
        const std::size_t digit = at + (line_.substr(at).starts_with('[') ? 1 : 0);
        const bool indexed = entry.key != Plane && digit < line_.size() && is_digit(line_[digit]) &&
                             word_at(line_.substr(digit, 2)).size() == 1;
        at = indexed ? digit + 1 : at;
        const std::size_t sign = skip(line_, at + (contains("'\"", line_.substr(at, 1)) ? 1 : 0), " ]*`");
        const bool separated = sign < line_.size() && contains(":=|", line_.substr(sign, 1));
        std::size_t start = separated ? skip(line_, sign + 1, " >*`|") : sign;
        for (const std::string_view filler : {"is ", "(int)", "(string)"}) {
            start += line_.substr(start).starts_with(filler) ? filler.size() : 0;
        }
        const bool label = entry.label && separated && line_[sign] == ':';
        if (!separated && (key.size() == 1 || entry.key == Heading || (names_frame(entry.key) && line_has("Left ")))) {
            return 0;
        }
        const std::string_view text = line_.substr(start);
        const auto [read_as, value] = value_of(entry, squeezed(key), text, separated);
        if (read_as == Stride && contains(text.substr(0, value.length), ":")) { // Rockchip's "stride [2304:1088]"
            add({Stride, {value.numbers.front()}});
            add({StoredRows, {value.numbers.back()}});
            return start + value.length;
        }
        if ((read_as == Size && indexed) || text.starts_with("DMA_DRM")) {
            return start + value.length; // a plane's own size, or GStreamer's pointer to drm-format
        }
        if (!value.numbers.empty() || (separated && (label || read_as == Format || starts_as_number(text)))) {
            add({read_as, value.numbers, label, first_word_, trim(text.substr(value.length)).empty(),
                 indexed ? std::optional<std::uint32_t>(line_[digit] - '0') : std::nullopt,
                 !entry.label && is_vague(squeezed(key))});
            return start + value.length;
        }
        return 0;
    }

    /// Returns whether a key leaves open what it counts. In the lines of yavta and v4l2-compliance, any key stands for
    /// one of V4L2's.
    bool is_vague(std::string_view key) {
        return !contains_any(key, {"bpl", "bytesper", "rowbytes", "imagesize"}) && !line_has("Video format: ") &&
               !line_has("* Stride ") && !line_has(", Field ");
    }

    /// Reads a value from the start of `text`. Returns it with its key, which the value may change: "size" means a
    /// Size before "640x480", a V4L2 macro, and a SizeImage before "614400".
    [[nodiscard]] std::pair<Key, Value> value_of(const KeyWord& entry, const std::string& key, std::string_view text,
                                                 bool separated) const {
        switch (entry.key) {
        case Heading: return {Heading, queue_at(key)};
        case Size: return {Size, size_at(text, true)};
        case Format:
            return {Format,
                    format_at(text, key == "drmformat" ? Dialect::Drm : dialect_,
                              separated && (key.starts_with("pix") || key == "fourcc") && dialect_ == Dialect::V4l2)};
        case Field: return {Field, separated || field_at(text) != 0 ? Value{{field_at(text)}} : Value{}};
        case Alternate: return {Alternate, {{text.starts_with("alternate") ? 1U : 0U}}};
        case Type: return {Type, queue_at(text)};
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

    /// Appends a pair. A Size becomes a Width and a Height.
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

    /// Returns whether one of the last few pairs has this key. A long line may describe several frames.
    [[nodiscard]] bool has_recent(Key key) const {
        const auto recent = std::span(pairs_).last(std::min<std::size_t>(pairs_.size(), 8));
        return std::ranges::any_of(recent,
                                   [key](const Pair& pair) { return pair.key == key && !pair.numbers.empty(); });
    }

    /// Reads values that need no key: a size with a format beside it, as in "yuv420p(tv), 640x480", and
    /// yavta's "2 planes" and "614400 B". Returns the position after a size, or 0 if there is no size here.
    std::size_t take_keyless(std::size_t at, std::string_view word) {
        const std::size_t end = at + word.size();
        const std::string_view rest = line_.substr(skip(line_, end), 8);
        if (const auto number = to_number(word)) {
            if ((rest.starts_with("B ") || rest.starts_with("bytes")) && (line_has(") [-] ") || line_has(") [E] "))) {
                add({Used, {*number}});
            } else if (rest.starts_with("planes:")) {
                add({PlaneCount, {*number}});
            }
        }
        if (word.starts_with("V4L2_PIX_FMT_") && !has_recent(Format)) {
            add({Format, format_at(word, Dialect::V4l2, false).numbers});
        }
        const Value size = is_digit(word[0]) && !has_recent(Width) ? size_at(line_.substr(at), false) : Value{};
        if (size.numbers.empty()) {
            return 0;
        }
        if (const Value format = has_recent(Format) ? Value{} : format_beside(at, at + size.length);
            !format.numbers.empty()) {
            add({Format, format.numbers});
        }
        add({Size, size.numbers});
        return at + size.length;
    }

    /// Reads the format that stands directly after or before the size from `start` to `end`.
    [[nodiscard]] Value format_beside(std::size_t start, std::size_t end) const {
        const bool joined = line_.substr(end).starts_with('-'); // libcamera writes "640x480-XBGR8888"
        Value format =
            format_at(line_.substr(skip(line_, end, " ,-(/@")), joined ? Dialect::Libcamera : dialect_, false);
        std::string_view before =
            trim(line_.substr(start - std::min<std::size_t>(start, 128), std::min<std::size_t>(start, 128)), " ,:/@'");
        before = trim(before.substr(0, before.ends_with(')') ? before.rfind('(') : before.size()), " '");
        const auto length = static_cast<std::size_t>(std::find_if_not(before.rbegin(), before.rend(), is_word_letter) -
                                                     before.rbegin());
        return format.numbers.empty() ? format_at(before.substr(before.size() - length), dialect_, false) : format;
    }

    std::string_view line_;
    std::map<std::string_view, bool> searched_; ///< the answers of line_has()
    Dialect dialect_;
    std::vector<Pair> pairs_;
    std::string_view previous_; ///< the word before the current one
    std::size_t read_to_ = 0;   ///< the position after the last pair
    bool first_word_ = true;    ///< only numbers and punctuation come before the current word
};

} // namespace

std::vector<Pair> pairs_in(std::string_view line) {
    return PairReader(line).read();
}

std::optional<std::uint32_t> value_in(const std::vector<Pair>& pairs, Key key) {
    const auto found =
        std::ranges::find_if(pairs, [key](const Pair& pair) { return pair.key == key && !pair.numbers.empty(); });
    return found == pairs.end() ? std::nullopt : std::optional(found->numbers[0]);
}

bool has_key(const std::vector<Pair>& pairs, Key key) {
    return std::ranges::find(pairs, key, &Pair::key) != pairs.end();
}

} // namespace tool
