#include <tool/cli/operands.hpp>

#include <pixlayout/interop.hpp>

#include <algorithm>

namespace tool {
namespace {

/// 480p and 2K are left out: each means several sizes.
constexpr std::pair<std::string_view, pl::Size> named_sizes[] = {
    {"qcif", {176, 144}},   {"qvga", {320, 240}},    {"cif", {352, 288}},     {"360p", {640, 360}},
    {"vga", {640, 480}},    {"576p", {720, 576}},    {"576i", {720, 576}},    {"480i", {720, 480}},
    {"svga", {800, 600}},   {"540p", {960, 540}},    {"xga", {1024, 768}},    {"720p", {1280, 720}},
    {"sxga", {1280, 1024}}, {"uxga", {1600, 1200}},  {"1080p", {1920, 1080}}, {"1080i", {1920, 1080}},
    {"fhd", {1920, 1080}},  {"1440p", {2560, 1440}}, {"2160p", {3840, 2160}}, {"uhd", {3840, 2160}},
    {"4k", {3840, 2160}},   {"4320p", {7680, 4320}}, {"8k", {7680, 4320}}};

class FrameReader {
public:
    Given read(std::span<const std::string_view> words) {
        if (std::ranges::any_of(words, [](std::string_view word) { return word.find("video/") != word.npos; })) {
            take_caps(words);
        } else {
            take_words(words);
        }
        note_gstreamer_strides();
        return given_;
    }

private:
    /// Sizes first, so that any other word is known to be meant as a format.
    void take_words(std::span<const std::string_view> words) {
        std::vector<std::string_view> others;
        const auto is_length = [](std::string_view word) { return word.size() < 6 && to_number(word); };
        for (std::size_t i = 0; i < words.size(); ++i) {
            if (const auto size = size_from(words[i])) {
                take_size(*size, words[i]);
            } else if (i + 1 < words.size() && is_length(words[i]) && is_length(words[i + 1])) {
                take_size({*to_number(words[i]), *to_number(words[i + 1])}, words[i]);
                ++i;
            } else {
                others.push_back(words[i]);
            }
        }
        for (const std::string_view word : others) {
            take(word);
        }
    }

    void take(std::string_view word) {
        // "1280x720-YUYV", "YUYV:1280x720", "SRGGB10_1X10/1920x1080"; libcamera may end in "/sRGB".
        const bool known = !meanings(word).empty();
        for (std::size_t at = 0; !known && at < std::min<std::size_t>(word.size(), 64); ++at) {
            if (std::string_view("-:/@, _").find(word[at]) == std::string_view::npos) {
                continue;
            }
            const std::string_view before = word.substr(0, at);
            const std::string_view after = word.substr(at + 1);
            if (const auto size = size_from(before); size && !after.empty() && !to_number(after)) {
                take_size(*size, before);
                return take_format(after.substr(0, after.find_first_of("/@")));
            }
            if (const auto size = size_from(after); size && (word[at] != '_' || size->width > 4) /* not 1X8 */) {
                take_size(*size, after);
                return take_format(before);
            }
        }
        const bool numeric = !word.empty() && word[0] >= '0' && word[0] <= '9' && !word.starts_with("0x");
        if (!given_.size && !known && (given_.format != nullptr || numeric)) {
            parse_size(word);
        }
        take_format(word);
    }

    /// "video/x-raw, format=(string)NV12, width=(int)640, height=480", which a shell may have split.
    void take_caps(std::span<const std::string_view> words) {
        std::string caps;
        for (const std::string_view word : words) {
            caps.append(word).append(",");
        }
        std::erase_if(caps, [](char letter) { return std::string_view(" '\"\\;").find(letter) != std::string::npos; });
        const auto value_of = [&caps](const char* key) {
            const std::size_t at = caps.find(std::string(",").append(key) + '=');
            const std::string_view rest = at == std::string::npos ? "" : std::string_view(caps).substr(at + 1);
            const std::string_view field = rest.substr(0, rest.find(','));
            return std::string(field.substr(field.find_last_of("=)") + 1));
        };
        if (const std::string drm = value_of("drm-format"); !drm.empty()) {
            take_drm_format(drm);
        } else if (const std::string format = value_of("format"); !format.empty()) {
            take_format(caps.find("x-bayer") != std::string::npos ? bayer_name(format) : format, Dialect::Gstreamer);
            gstreamer_ = true;
        }
        if (!value_of("width").empty() || !value_of("height").empty()) {
            given_.size = parse_size(value_of("width") + 'x' + value_of("height"));
        }
        for (const std::string_view word : words) {
            if (const auto size = size_from(word)) {
                take_size(*size, word);
            }
        }
        if (given_.size && value_of("interlace-mode") == "alternate") {
            given_.size->height -= given_.size->height / 2;
            add_note(given_.notes,
                     "fields alternate, so a buffer holds one field, with half the rows that the caps give");
        }
    }

    /// Takes a DRM fourcc with an optional modifier, such as "NV12:0x0100000000000002".
    void take_drm_format(std::string_view value) {
        const std::vector<std::string_view> parts = split(value, ':');
        const std::optional<std::uint64_t> modifier = parts.size() == 1 ? 0 : to_long_number(parts[1]);
        if (modifier == 0U) {
            return take_format(parts[0], Dialect::Drm);
        }
        const pl::Format* const tiled =
            modifier ? pl::interop::from_drm({fourcc_from(parts[0]).value_or(0), *modifier}) : nullptr;
        if (tiled == nullptr) {
            throw Failure(Status::BadUsage, "no-pixel-layout",
                          quote(value) + " has a modifier that is not linear, and V4L2 has no format with that layout");
        }
        take_format(tiled->name());
    }

    /// From "rggb" or "rggb10le".
    static std::string bayer_name(const std::string& format) {
        return std::string("S").append(format.ends_with("le") ? format.substr(0, format.size() - 2) : format) +
               (format.size() == 4 ? "8" : "");
    }

    void take_size(pl::Size size, std::string_view word) {
        if (given_.size) {
            throw bad_usage(quote(word) + " is a second size");
        }
        given_.size = size;
    }

    void take_format(std::string_view word, Dialect context = Dialect::V4l2) {
        const Meaning meaning = parse_meaning(word, context);
        if (given_.format != nullptr) {
            throw bad_usage(quote(word) + " is a second format");
        }
        given_.format = format_with(meaning.fourcc);
        given_.full_range = meaning.spelling.starts_with("yuvj");
        gstreamer_ = meaning.dialect == Dialect::Gstreamer;
        add_note(given_.notes, note_on(meaning));
    }

    /// The rule is in docs/layout-rules.md.
    void note_gstreamer_strides() {
        if (!gstreamer_ || !given_.size || given_.format->tile(0).bytes != 0) {
            return;
        }
        const bool pads_rows = given_.format->subsampling(pl::Channel::Cb).height == 2;
        const auto ours = pl::make_layout(*given_.format, *given_.size);
        const auto theirs = pl::make_layout(
            *given_.format, *given_.size,
            {.stride_align = 4, .height_align = pads_rows ? 2U : 1U, .stride_rule = pl::StrideRule::PerPlane});
        if (ours && theirs && *ours != *theirs) {
            const std::string strides = per_plane(*theirs, &pl::PlaneLayout::stride);
            add_note(given_.notes, "GStreamer's default stride is " + strides + ": for its frames, pass --stride " +
                                       strides +
                                       (pads_rows && given_.size->height % 2 != 0 ? " --height-align 2" : ""));
        }
    }

    Given given_;
    bool gstreamer_ = false;
};

} // namespace

std::optional<pl::Size> size_from(std::string_view word) {
    if (const std::size_t rate = word.find('@');
        rate != word.npos && word.find_first_of("0123456789", rate) == rate + 1) {
        word = word.substr(0, rate);
    }
    const bool fourcc = word.size() == 10 && lower_case(word).starts_with("0x");
    for (const std::string_view times : {"/", "*", "\xc3\x97", "x", "X"}) {
        if (const std::size_t at = word.find(times); at != std::string_view::npos && !fourcc) {
            const auto width = to_number(word.substr(0, at));
            const auto height = to_number(word.substr(at + times.size()));
            if (width && height) {
                return pl::Size{*width, *height};
            }
        }
    }
    const std::string name = lower_case(word);
    for (const auto& [known, size] : named_sizes) {
        const bool has_rate =
            known[0] <= '9' && known.size() > 2 && name.starts_with(known) && to_number(name.substr(known.size()));
        if (name == known || has_rate) {
            return size;
        }
    }
    return {};
}

pl::Size parse_size(std::string_view typed) {
    if (const auto size = size_from(typed)) {
        return *size;
    }
    throw bad_usage(quote(typed) + " is not a size: give two numbers below 2^32, as in 1920x1080");
}

Given parse_frame(std::span<const std::string_view> words) {
    return FrameReader().read(words);
}

void require_both(const Given& given) {
    if (given.format == nullptr || !given.size) {
        throw bad_usage(std::string(given.size                ? "FORMAT is"
                                    : given.format != nullptr ? "WxH is"
                                                              : "FORMAT and WxH are") +
                        " missing: give both, as in NV12 1920x1080");
    }
}

Given hints_in(std::string_view path) {
    std::string name(path.substr(path.rfind('/') + 1));
    std::ranges::replace_if(
        name, [](char letter) { return std::string_view(".-, ").find(letter) != std::string::npos; }, '_');
    const std::vector<std::string_view> words = split(name, '_');
    Given hints;
    for (std::size_t i = 0; i < words.size(); ++i) {
        // Some names are two words, as SRGGB10_CSI2P is, and some sizes, as 640_480 is.
        const std::string word(words[i]);
        const std::string next(i + 1 < words.size() ? words[i + 1] : "");
        for (const std::string& spelling : {joined({word, next}, "_"), word}) {
            if (const auto found = meanings(spelling);
                hints.format == nullptr && found.size() == 1 && word.size() > 2) {
                hints.format = format_with(found[0].fourcc);
            }
        }
        const auto size = size_from(word) ? size_from(word)
                          : hints.size    ? std::nullopt
                                          : size_from(joined({word, next}, "*"));
        if (size && std::min(size->width, size->height) >= 16 && std::max(size->width, size->height) <= 16384) {
            hints.size = size;
        }
    }
    return hints;
}

} // namespace tool
