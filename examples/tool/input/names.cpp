#include <tool/input/names.hpp>

#include <pixlayout/fmt.hpp>
#include <pixlayout/formats.hpp>
#include <pixlayout/interop.hpp>
#include <pixlayout/v4l2/layout_of.hpp>
#include <pixlayout/v4l2/opaque_formats.hpp>
#include <pixlayout/v4l2/touch_formats.hpp>

#include <algorithm>

namespace tool {
namespace {

struct Name {
    std::string text;
    std::uint32_t fourcc;
};

/// The kernel's names, of formats with a layout and without.
const std::vector<Name>& kernel_names() {
    static const std::vector<Name> names = [] {
        std::vector<Name> all;
        for (const auto formats : {pl::all_formats(), pl::v4l2::touch_formats()}) {
            for (const pl::Format* format : formats) {
                all.push_back({std::string(format->name()), format->fourcc()});
            }
        }
        for (const pl::v4l2::OpaqueFormat& format : pl::v4l2::opaque_formats()) {
            all.push_back({std::string(format.name), format.fourcc});
        }
        return all;
    }();
    return names;
}

/// Every spelling that V4L2 has for a format: names first, then fourccs.
std::vector<Name> v4l2_spellings() {
    std::vector<Name> spellings = kernel_names();
    for (const Name& name : kernel_names()) {
        spellings.push_back({pl::fourcc_text(name.fourcc).c_str(), name.fourcc});
    }
    return spellings;
}

/// FFmpeg's names and GStreamer's. DRM's fourccs are left out: too many mean another format in V4L2.
std::vector<Name> foreign_spellings() {
    std::vector<Name> spellings;
    for (const pl::Format* format : pl::all_formats()) {
        if (const std::string_view name = pl::interop::ffmpeg_name(*format); !name.empty()) {
            spellings.push_back({std::string(name), pl::interop::from_ffmpeg(name)->fourcc()});
        }
        if (const std::string_view name = pl::interop::gstreamer_name(*format); !name.empty()) {
            spellings.push_back({std::string(name), pl::interop::from_gstreamer(name)->fourcc()});
        }
    }
    return spellings;
}

std::string folded(std::string_view text) {
    std::string result = lower_case(text);
    std::replace(result.begin(), result.end(), '-', '_');
    return result;
}

std::optional<std::uint32_t> look_up(std::string_view typed, const std::vector<Name>& spellings) {
    const std::string loose = folded(typed);
    std::vector<std::uint32_t> rivals;
    std::string listed;
    for (const auto& [text, fourcc] : spellings) {
        if (text == typed) {
            return fourcc;
        }
        if (folded(text) == loose && std::find(rivals.begin(), rivals.end(), fourcc) == rivals.end()) {
            listed.append(rivals.empty() ? "" : ", ").append(text).append(" is ").append(format_name(fourcc));
            rivals.push_back(fourcc);
        }
    }
    if (rivals.size() > 1) {
        throw Failure(Status::BadUsage, "ambiguous-format",
                      quote(typed) + " is ambiguous, because case matters here: " + listed);
    }
    return rivals.empty() ? std::nullopt : std::optional(rivals[0]);
}

std::uint32_t parse_code(std::string_view typed) {
    std::string_view bare = trim(typed, " \t'\"");
    for (const std::string_view prefix : {"v4l2_pix_fmt_", "v4l2_tch_fmt_"}) {
        bare.remove_prefix(folded(bare).starts_with(prefix) ? prefix.size() : 0);
    }
    if (const auto number = to_number(bare); number && bare.size() > 4) {
        return *number;
    }
    std::string spelled(bare);
    if (const auto fourcc = fourcc_from(bare); fourcc && folded(bare).ends_with(" _be")) {
        spelled = pl::fourcc_text(*fourcc).view();
    }
    std::vector<std::string> known;
    for (const std::vector<Name>& spellings : {v4l2_spellings(), foreign_spellings()}) {
        if (const auto fourcc = look_up(spelled, spellings)) {
            return *fourcc;
        }
        for (const Name& name : spellings) {
            known.push_back(name.text);
        }
    }
    const std::string near = suggestion(bare, known);
    throw Failure(Status::BadUsage, "unknown-format",
                  quote(typed) + " is not a format" + (near.empty() ? "; 'pixlayout list' shows them all" : near));
}

} // namespace

std::optional<std::uint32_t> fourcc_from(std::string_view text) {
    const bool big_endian = text.size() > 4 && lower_case(text).ends_with("-be");
    text = trim(text.substr(0, text.size() - (big_endian ? 3 : 0)));
    if (text.empty() || text.size() > 4) {
        return {};
    }
    char letters[] = "    ";
    text.copy(letters, text.size());
    return big_endian ? pl::fourcc_be(letters) : pl::fourcc(letters);
}

std::string format_name(std::uint32_t fourcc) {
    for (const Name& name : kernel_names()) {
        if (name.fourcc == fourcc) {
            return name.text;
        }
    }
    return pl::fourcc_text(fourcc).c_str();
}

const pl::Format* format_with(std::uint32_t fourcc) {
    const auto touch = pl::v4l2::touch_formats();
    const auto found = std::ranges::find(touch, fourcc, &pl::Format::fourcc);
    return found != touch.end() ? *found : pl::find_format(fourcc);
}

std::string title(const pl::Layout& layout) {
    return fmt::format("{} {}", layout.format(), layout.size());
}

const pl::Format& parse_format(std::string_view typed) {
    const std::uint32_t fourcc = parse_code(typed);
    if (const pl::Format* format = format_with(fourcc)) {
        return *format;
    }
    const pl::Error why = pl::v4l2::layout_of({.pixelformat = fourcc}).error();
    throw Failure(Status::BadUsage, why.code == pl::ErrorCode::UnknownFormat ? "unknown-format" : "no-pixel-layout",
                  why.message().c_str());
}

pl::Size parse_size(std::string_view typed) {
    for (const std::string_view times : {"/", "*", "\xc3\x97", "x", "X"}) {
        if (const std::size_t at = typed.find(times); at != std::string_view::npos) {
            const auto width = to_number(typed.substr(0, at));
            const auto height = to_number(typed.substr(at + times.size()));
            if (width && height) {
                return {*width, *height};
            }
        }
    }
    throw bad_usage(quote(typed) + " is not a size: give two numbers below 2^32, as in 1920x1080");
}

} // namespace tool
