#include <tool/cli/spellings.hpp>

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

std::vector<Meaning> meaning_in(Dialect dialect, std::string_view word) {
    std::string spelling = dialect == Dialect::Ffmpeg ? lower_case(word) : upper_case(word);
    const pl::Format* format = nullptr;
    switch (dialect) {
    case Dialect::V4l2: return look_up(word, true);
    case Dialect::Ffmpeg: format = pl::interop::from_ffmpeg(spelling); break;
    case Dialect::Gstreamer: format = pl::interop::from_gstreamer(spelling = word); break;
    case Dialect::Libcamera: format = pl::interop::from_libcamera(spelling); break;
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

Failure not_a_format(std::string_view typed, std::string_view bare) {
    if (const std::string vagueness = vagueness_of(bare); !vagueness.empty()) {
        return {Status::BadUsage, "ambiguous-format", quote(typed) + vagueness};
    }
    std::vector<std::string> known;
    for (const auto& [key, entries] : dictionary()) {
        known.push_back(entries[0].spelling);
    }
    const std::string near = suggestion(bare.substr(lower_case(bare).starts_with("v4l2_pix_fmt_") ? 13 : 0), known);
    return {Status::BadUsage, "unknown-format",
            quote(typed) + " is not a format" + (near.empty() ? "; 'pixlayout list' shows them all" : near)};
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
    const auto fourcc = loose.ends_with(" _be") ? fourcc_from(word) : std::nullopt;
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
        throw not_a_format(typed, bare);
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
