#include <tool/cli/spellings.hpp>

#include <tool/cli/unknown_names.hpp>

#include <pixlayout/interop.hpp>
#include <pixlayout/v4l2/layout_of.hpp>

#include <algorithm>
#include <map>

namespace tool {
namespace {

constexpr std::string_view owners[] = {"V4L2's", "FFmpeg's", "GStreamer's", "libcamera's", "DRM's"};

constexpr std::pair<std::string_view, Dialect> macro_prefixes[] = {{"v4l2_pix_fmt_", Dialect::V4l2},
                                                                   {"v4l2_tch_fmt_", Dialect::V4l2},
                                                                   {"av_pix_fmt_", Dialect::Ffmpeg},
                                                                   {"gst_video_format_", Dialect::Gstreamer},
                                                                   {"formats::", Dialect::Libcamera},
                                                                   {"drm_format_", Dialect::Drm},
                                                                   {"libcamera::formats::", Dialect::Libcamera}};

std::string folded(std::string_view text) {
    std::string result = lower_case(text);
    std::replace(result.begin(), result.end(), '-', '_');
    return result;
}

/// The words that can be listed, by their folded spelling. Under each, V4L2's names come first, then its fourccs.
const std::map<std::string, std::vector<Meaning>>& dictionary() {
    static const auto words = [] {
        std::map<std::string, std::vector<Meaning>> all;
        const auto add = [&all](std::string_view word, std::uint32_t fourcc, Dialect dialect) {
            all[folded(word)].push_back({fourcc, dialect, std::string(word)});
        };
        for (const Name& name : format_names()) {
            add(name.text, name.fourcc, Dialect::V4l2);
        }
        for (const Name& name : format_names()) {
            add(pl::fourcc_text(name.fourcc).view(), name.fourcc, Dialect::V4l2);
        }
        for (const pl::Format* format : pl::all_formats()) {
            if (const std::string_view name = pl::interop::ffmpeg_name(*format); !name.empty()) {
                add(name, pl::interop::from_ffmpeg(name)->fourcc(), Dialect::Ffmpeg);
            }
            if (const std::string_view name = pl::interop::gstreamer_name(*format); !name.empty()) {
                add(name, pl::interop::from_gstreamer(name)->fourcc(), Dialect::Gstreamer);
            }
        }
        return all;
    }();
    return words;
}

/// Looks a word up among V4L2's names if `own` is true, and otherwise among the other ecosystems' names.
std::vector<Meaning> look_up(std::string_view word, bool own) {
    const auto entry = dictionary().find(folded(word));
    std::vector<Meaning> rivals;
    for (std::size_t i = 0; entry != dictionary().end() && i < entry->second.size(); ++i) {
        const Meaning& meaning = entry->second[i];
        if ((meaning.dialect == Dialect::V4l2) != own) {
            continue;
        }
        if (meaning.spelling == word) {
            return {meaning};
        }
        if (std::ranges::find(rivals, meaning.fourcc, &Meaning::fourcc) == rivals.end()) {
            rivals.push_back(meaning);
        }
    }
    return rivals;
}

/// Returns a macro's name without its ecosystem's prefix. Any other word is returned as it is.
std::string_view without_prefix(std::string_view word) {
    for (const auto& [prefix, dialect] : macro_prefixes) {
        if (folded(word).starts_with(prefix)) {
            return word.substr(prefix.size());
        }
    }
    return word;
}

/// Looks up a lower-case name of FFmpeg's, or one of its macros. Macros that leave out the byte order mean the host's,
/// which is taken to be little-endian, as on almost every machine that has a camera.
const pl::Format* ffmpeg_format(std::string name) {
    constexpr std::pair<std::string_view, std::string_view> aliases[] = {
        {"gray8", "gray"},   {"rgb32", "bgra"},  {"bgr32", "rgba"}, {"rgb32_1", "abgr"},
        {"bgr32_1", "argb"}, {"0rgb32", "bgr0"}, {"0bgr32", "rgb0"}};
    for (const auto& [alias, meant] : aliases) {
        name = name == alias ? std::string(meant) : name;
    }
    for (const std::string& spelling : {name, name + "le"}) {
        if (const pl::Format* const format = pl::interop::from_ffmpeg(spelling)) {
            return format;
        }
        // The formats that only Y4M has are the ones with lower-case names, and those names are FFmpeg's.
        if (const auto own = std::ranges::find(format_names(), spelling, &Name::text); own != format_names().end()) {
            return format_with(own->fourcc);
        }
    }
    return name == "rgb8" ? &pl::formats::RGB332 : nullptr;
}

/// Looks up an upper-case name of libcamera's, which may be that of a compressed format.
std::vector<Meaning> libcamera_meaning(const std::string& name) {
    // libcamera's BGGR_PISP_COMP1 is V4L2's PISP_COMP1_BGGR.
    if (const std::size_t pisp = name.find("_PISP_COMP"); pisp != std::string::npos) {
        const std::vector<Meaning> own = look_up(name.substr(pisp + 1) + '_' + name.substr(0, pisp), true);
        return own.empty() ? own : std::vector{Meaning{own[0].fourcc, Dialect::Libcamera, name}};
    }
    // CSI-2 packing leaves samples of 8 bits as they are.
    const bool bytes = name.ends_with("8_CSI2P") && (name.starts_with('S') || name.starts_with("R8"));
    const pl::Format* const format = name == "R14_CSI2P"
                                         ? &pl::formats::Y14P
                                         : pl::interop::from_libcamera(bytes ? name.substr(0, name.rfind('_')) : name);
    return format == nullptr ? std::vector<Meaning>{}
                             : std::vector{Meaning{format->fourcc(), Dialect::Libcamera, name}};
}

std::vector<Meaning> meaning_in(Dialect dialect, std::string_view word) {
    std::string spelling = dialect == Dialect::Ffmpeg ? lower_case(word) : upper_case(word);
    const pl::Format* format = nullptr;
    switch (dialect) {
    case Dialect::V4l2: return look_up(word, true);
    case Dialect::Ffmpeg: format = ffmpeg_format(spelling); break;
    case Dialect::Gstreamer: format = pl::interop::from_gstreamer(spelling = word); break;
    case Dialect::Libcamera: return libcamera_meaning(spelling);
    case Dialect::Drm:
        format = pl::interop::from_drm_name(spelling);
        format = format != nullptr ? format : pl::interop::from_drm({fourcc_from(spelling).value_or(0)});
    }
    return format == nullptr ? std::vector<Meaning>{} : std::vector{Meaning{format->fourcc(), dialect, spelling}};
}

/// Eight digits without 0x may be decimal or hexadecimal, and only one of those is ever a fourcc.
std::vector<Meaning> meaning_of_number(std::string_view word) {
    const auto hexadecimal = word.size() == 8 ? to_number(std::string("0x").append(word)) : std::nullopt;
    for (const std::optional<std::uint32_t> code : {to_number(word), hexadecimal}) {
        if (code && std::ranges::find(format_names(), *code, &Name::fourcc) != format_names().end()) {
            return {{*code, Dialect::V4l2, std::string(word)}};
        }
        if (const pl::Format* const format = pl::interop::from_drm({code.value_or(0)})) {
            return {{format->fourcc(), Dialect::Drm, pl::fourcc_text(*code).c_str()}};
        }
    }
    return {};
}

std::vector<std::string> known_spellings() {
    std::vector<std::string> known;
    for (const auto& [key, entries] : dictionary()) {
        known.push_back(entries[0].spelling);
    }
    return known;
}

} // namespace

std::vector<Meaning> meanings(std::string_view word, Dialect context) {
    const std::string loose = folded(word);
    for (const auto& [prefix, dialect] : macro_prefixes) {
        if (loose.starts_with(prefix)) {
            word.remove_prefix(prefix.size());
            if (dialect != Dialect::V4l2) {
                return meaning_in(dialect, word);
            }
            context = dialect;
        }
    }
    const auto fourcc = loose.ends_with(" _be") ? fourcc_from(word) : fourcc_from_macro(word);
    const std::string spelled(fourcc ? pl::fourcc_text(*fourcc).view() : word);
    std::vector<Meaning> found = meaning_in(context, spelled);
    for (const bool own : {true, false}) {
        found = found.empty() ? look_up(spelled, own) : found;
    }
    for (const Dialect dialect : {Dialect::Ffmpeg, Dialect::Libcamera, Dialect::Drm}) {
        found = found.empty() ? meaning_in(dialect, spelled) : found;
    }
    return found.empty() && word.size() > 4 ? meaning_of_number(word) : found;
}

std::string note_on(const Meaning& meaning) {
    const std::string& word = meaning.spelling;
    const std::string name = format_name(meaning.fourcc);
    const auto owner = [](Dialect dialect) { return std::string(owners[static_cast<std::size_t>(dialect)]); };
    if (lower_case(word) == "rgb8") {
        return word + " is taken as FFmpeg's and DRM's name for RGB332; in ROS, RealSense and GenICam it is RGB24";
    }
    if (meaning.dialect >= Dialect::Libcamera && word != name) {
        const bool shared = pl::interop::from_drm_name(word) != nullptr;
        return word + " is " + (shared ? "DRM's and libcamera's" : owner(meaning.dialect)) + " name for " + name;
    }
    if (meaning.dialect == Dialect::Ffmpeg && word.starts_with("yuvj")) {
        return word + " is FFmpeg's name for " + name + " at full range";
    }
    for (const auto& [dialect, rival] :
         {std::pair(Dialect::Gstreamer, pl::interop::from_gstreamer(word)),
          std::pair(Dialect::Drm, pl::interop::from_drm_name(word)),
          std::pair(Dialect::Drm, pl::interop::from_drm({fourcc_from(word).value_or(0)}))}) {
        if (meaning.dialect == Dialect::V4l2 && rival != nullptr && rival->fourcc() != meaning.fourcc) {
            return joined(
                {word, "is taken as V4L2's", name + ';', owner(dialect), word, "is", std::string(rival->name())});
        }
    }
    return {};
}

Meaning parse_meaning(std::string_view typed, Dialect context) {
    const std::string_view bare = trim(typed, " \t'\"");
    const std::vector<Meaning> found = meanings(bare, context);
    if (found.size() > 1) {
        std::string listed;
        for (const Meaning& rival : found) {
            listed.append(listed.empty() ? "" : ", ").append(rival.spelling + " is " + format_name(rival.fourcc));
        }
        throw Failure(Status::BadUsage, "ambiguous-format",
                      quote(typed) + " is ambiguous, because case matters here: " + listed);
    }
    const std::optional<std::uint32_t> fourcc = !found.empty()    ? std::optional(found[0].fourcc)
                                                : bare.size() > 4 ? to_number(bare)
                                                                  : std::nullopt;
    if (!fourcc) {
        throw not_a_format(typed, without_prefix(bare), known_spellings());
    }
    if (format_with(*fourcc) == nullptr) {
        const pl::Error why = pl::v4l2::layout_of({.pixelformat = *fourcc}).error();
        throw Failure(Status::BadUsage, why.code == pl::ErrorCode::UnknownFormat ? "unknown-format" : "no-pixel-layout",
                      why.message().c_str());
    }
    return found.at(0);
}

const pl::Format& parse_format(std::string_view typed, Notes& notes) {
    const Meaning meaning = parse_meaning(typed);
    add_note(notes, note_on(meaning));
    return *format_with(meaning.fourcc);
}

} // namespace tool
