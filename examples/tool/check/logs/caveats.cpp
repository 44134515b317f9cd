#include <tool/check/logs/caveats.hpp>

#include <tool/check/logs/counts.hpp>
#include <tool/check/logs/values.hpp>

#include <algorithm>

namespace tool {
namespace {

/// Words that mean "not plain rows" by themselves. With NVIDIA's NVMM, a buffer holds only a handle to the frame.
constexpr std::string_view tiling_words =
    " tiled tile4 tile64 xtiled ytiled supertiled swizzled afbc afrc fbc ubwc ccs dcc sand sand128 col128 blocklinear "
    "nvmm compressed ";

/// Words whose value says how a frame is stored, as in "modifier=0x0".
constexpr std::string_view tiling_keys = " modifier modifiers drmmodifier formatmodifier tiling tilemode compression ";

constexpr std::string_view codecs =
    " h264 h265 avc hevc vp8 vp9 av1 jpeg mjpeg mjpg encoded bitstream thumbnail metadata ";

constexpr std::string_view linear_values = " linear none no false off disabled ";
constexpr std::string_view negations = " not non no without ";

bool is_linear_value(std::string_view value) {
    return to_long_number(value) == 0U || is_listed(value, linear_values) || value.ends_with("_mod_linear") ||
           value.ends_with("_none");
}

/// Returns the value that follows a key, as in "=0x0", "[0]: 0x0", "=(string)none" or " 0x0". Without a ':' or '=',
/// only a number is a value.
std::string_view value_after_key(std::string_view rest) {
    rest = rest.substr(0, 80);
    rest.remove_prefix(rest.starts_with('[') && rest.find(']') == 2 ? 3 : 0);
    const std::size_t start = skip(rest, 0, " :='\"[{|");
    const bool separated = rest.find_first_of(":=|") < start;
    rest.remove_prefix(start);
    rest.remove_prefix(rest.starts_with('(') ? rest.find(')') + 1 : 0);
    return separated || to_long_number(word_at(rest)) ? word_at(rest) : "";
}

/// Judges one lower-case word, given the word before it and the rest of the line. Returns what says_linear() does.
std::optional<bool> word_says_linear(std::string_view previous, std::string_view word, std::string_view rest) {
    if (word == "mod" && previous == "format" && rest.starts_with('_')) { // as in DRM_FORMAT_MOD_LINEAR
        return is_linear_value(word_at(rest.substr(1, 16)));
    }
    if (word == "format" && previous == "drm" && rest.starts_with('=')) { // as in drm-format=NV12:0x0100000000000002
        const std::string_view field = rest.substr(0, rest.substr(0, 64).find_first_of(",;!")).substr(0, 64);
        const std::size_t colon = field.find(":0x");
        return colon == std::string_view::npos || is_linear_value(word_at(field.substr(colon + 1)));
    }
    const bool flag = is_listed(word, tiling_words) || (previous == "block" && word == "linear") ||
                      (previous == "layout" && word == "bl") || // NVIDIA's short form of block-linear
                      (is_listed(previous, " image x ") && is_listed(word, codecs)); // caps such as video/x-h264
    if (!flag && !is_listed(word, tiling_keys) && (word != "mod" || !value_after_key(rest).starts_with("0x"))) {
        return {};
    }
    const std::string_view value = value_after_key(rest);
    if (flag) {
        return is_listed(previous, negations) || is_linear_value(value);
    }
    return value.empty() ? std::nullopt : std::optional(is_linear_value(value));
}

} // namespace

std::optional<bool> says_linear(std::string_view line) {
    if (!ffmpeg_codec(line).empty()) {
        return false;
    }
    const std::string lower = lower_case(line);
    const auto is_letter = [](char letter) { return letter != '_' && is_word_letter(letter); };
    // A list of formats flags some as "'MJPG' (compressed)", which says nothing about the others.
    const bool listing = contains(lower, "' (") && contains(lower, "compressed");
    std::optional<bool> linear;
    std::string_view previous;
    for (auto at = lower.begin(); !listing && at != lower.end() && linear != false;) {
        const auto end = std::find_if_not(at, lower.end(), is_letter);
        const std::string_view word(at, end);
        if (const auto said = word_says_linear(previous, word, {end, lower.end()})) {
            linear = said;
        }
        previous = word;
        at = std::find_if(end, lower.end(), is_letter);
    }
    return linear;
}

std::string_view ffmpeg_codec(std::string_view line) {
    constexpr std::string_view label = "Video: ";
    const std::size_t at = line.find(label);
    const std::string_view rest = at == line.npos ? "" : line.substr(at + label.size(), 32);
    const std::string_view codec = word_at(rest);
    if (codec.empty() || codec[0] < 'a' || codec == "rawvideo") {
        return "";
    }
    const std::vector<Meaning> found = meanings(codec, Dialect::Ffmpeg);
    return found.size() == 1 && format_with(found[0].fourcc) != nullptr ? "" : codec;
}

bool names_codec(std::string_view line) {
    std::string lower = lower_case(line);
    std::erase(lower, '.'); // as in "H.264"
    for (std::string_view rest = lower; !rest.empty();) {
        if (is_listed(take_word(rest), codecs)) {
            return true;
        }
    }
    return false;
}

bool names_plane(std::string_view line) {
    const std::string lower = lower_case(line);
    for (std::string_view rest = lower, previous, word; !(word = take_word(rest)).empty(); previous = word) {
        if (is_listed(word, " plane size stride ") && is_listed(previous, " y u v uv vu cb cr cbcr luma chroma ")) {
            return true;
        }
    }
    return false;
}

bool reports_remainder(std::string_view line) {
    // FFmpeg reads a raw file in packets of one frame, so only the last packet can be short.
    return contains_any(squeezed(line),
                        {"<expectedframesize", "truncatingpacket", "endoffile", "trailingbytes", "leftover"}) &&
           mentions_bytes(line);
}

bool reports_source_change(std::string_view line) {
    const std::string letters = squeezed(line);
    // The kernel's log gives V4L2_EVENT_SOURCE_CHANGE by its number.
    return contains_any(letters, {"dqevent:type=0x5,", "sourcechange", "srcchange", "srcchresolution",
                                  "resolutionchange", "formatchange", "infochange"}) &&
           !contains_any(letters, {"subscrib", "nosourcechange"});
}

bool reports_refusal(std::string_view line) {
    const std::string lower = lower_case(line);
    return contains(line, ": FAIL") || contains(lower, "dqbuf failed") ||
           (contains_any(lower, {"s_fmt", "try_fmt", "set format", "set_format", "set_fmt", "alloc"}) &&
            contains_any(lower,
                         {"fail", "error", "unable", "cannot", "could not", " = -1", "returned -", "ebusy", "einval"}));
}

bool reports_request(std::string_view line) {
    const std::string lower = lower_case(line);
    return contains_any(lower, {"request:", "requested", "requesting", "trying"}) &&
           !contains_any(lower, {"got", "but", "using", "actual", "negotiated", "->"});
}

} // namespace tool
