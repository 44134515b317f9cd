#include <tool/cli/arguments.hpp>

#include <algorithm>

namespace tool {
namespace {

constexpr std::string_view laying_out = "layout map vectors fit guess convert preview";
constexpr std::string_view laying_out_or_checking = "layout map vectors check fit guess convert preview";

constexpr Option known_options[] = {
    {"--stride", "N[,N...]", laying_out_or_checking, "the bytesperline of the first plane, or of each plane"},
    {"--stride-align", "N", laying_out, "make every stride a multiple of N bytes"},
    {"--stride-rule", "proportional|per-plane", laying_out, "derive chroma strides as V4L2 or as FFmpeg does"},
    {"--stored-height", "N", laying_out_or_checking, "the rows stored in memory, such as 1088 for a height of 1080"},
    {"--height-align", "N", laying_out_or_checking, "round the stored height up to a multiple of N"},
    {"--offsets", "N,N...", laying_out, "the byte at which each plane starts in its memory plane"},
    {"--buffers", "N", "layout", "also give the size of a pool of N buffers"},
    {"--svg", "", "map", "draw it as SVG"},
    {"--formats", "FORMAT[,...]", "check", "ask a device about these formats only"},
    {"--sizes", "WxH[,...]", "vectors check", "use these sizes instead of the default ones"},
    {"--name", "IDENTIFIER", "vectors", "the table's name in C; pixlayout_vectors by default"},
    {"--stream", "", "check", "capture frames, and measure what the hardware writes"},
    {"--timeout", "SECONDS", "check", "how long --stream waits for a frame; 5 by default"},
    {"--input", "FILE", "check", "the bitstream that --stream feeds to a decoder"},
    {"--ordinary-buffers", "", "check", "do not let --stream double the length of its buffers"},
    {"--sheet", "OUT.png", "guess", "draw the candidates side by side"},
    {"--skip", "N", "guess convert preview", "skip a header of N bytes"},
    {"--shift", "N", "convert preview", "shift each 16-bit word right by N bits, or left if N is negative"},
    {"--swap-bytes", "", "convert preview", "swap the two bytes of each 16-bit word"},
    {"--drop-bits", "", "convert preview", "discard bits that are set where the format requires zeros"},
    {"--frame-bytes", "N", "convert preview", "the distance between frames, if each is followed by spare bytes"},
    {"--frames", "N", "convert preview", "read at most N frames"},
    {"--to", "FORMAT|y4m", "convert", "the output's format; by default the input's, or Y4M for *.y4m"},
    {"--lossy", "", "convert", "allow changes of depth, subsampling and channels, and between YUV and RGB"},
    {"--to-stride", "N[,N...]", "convert", "like --stride, for the output"},
    {"--to-stride-align", "N", "convert", "like --stride-align, for the output"},
    {"--to-stride-rule", "proportional|per-plane", "convert", "like --stride-rule, for the output"},
    {"--to-stored-height", "N", "convert", "like --stored-height, for the output"},
    {"--to-height-align", "N", "convert", "like --height-align, for the output"},
    {"--to-offsets", "N,N...", "convert", "like --offsets, for the output"},
    {"--rate", "N[/N]", "convert", "frames per second in the Y4M header; 30 by default"},
    {"--frame", "N", "preview", "the frame to show, counted from 0"},
    {"--partial", "", "preview", "show a frame that is cut short, and mark what is missing"},
    {"--matrix", "601|709|2020|240m", "convert preview", "the matrix between Y'CbCr and RGB"},
    {"--range", "limited|full", "convert preview", "the range of Y'CbCr or grey values; in preview, of RGB too"},
    {"--hue", "180|256", "preview", "the H value of a full circle in HSV formats"},
    {"--auto-levels", "", "preview", "stretch dim or flat data; balance and gamma-correct Bayer"},
    {"--force", "", "guess convert preview", "replace the output if it exists"},
    {"--json", "", "", "print the result, or the error, as JSON"},
    {"--help", "", "", "show the commands, or the options of one"},
    {"--version", "", "", "show the version"},
};

const Option& find_option(std::string_view name) {
    std::vector<std::string> known;
    for (const Option& option : known_options) {
        if (option.name == name) {
            return option;
        }
        known.emplace_back(option.name);
    }
    throw bad_usage(quote(name) + " is not an option" + suggestion(name, known));
}

Failure bad_value(std::string_view option, std::string_view wanted, std::string_view value) {
    return bad_usage(std::string(option).append(" takes ").append(wanted).append(", not ").append(quote(value)));
}

std::uint32_t number_for(std::string_view option, std::string_view value) {
    if (const auto number = to_number(value)) {
        return *number;
    }
    throw bad_value(option, "a whole number below 2^32", value);
}

} // namespace

bool Option::applies_to(std::string_view command) const {
    const std::vector<std::string_view> names = split(commands, ' ');
    return commands.empty() || std::find(names.begin(), names.end(), command) != names.end();
}

std::span<const Option> all_options() {
    return known_options;
}

std::string_view range_name(pl::ColourRange range) {
    return range == pl::ColourRange::Full ? "full" : "limited";
}

Arguments::Arguments(const std::vector<std::string_view>& words) {
    for (auto word = words.begin(); word != words.end(); ++word) {
        if (*word == "--") {
            operands.insert(operands.end(), word + 1, words.end());
            break;
        }
        if (!word->starts_with('-') || *word == "-") {
            operands.push_back(*word);
            continue;
        }
        const std::size_t equals = word->find('=');
        const Option& option = find_option(*word == "-h" ? "--help" : word->substr(0, equals));
        const std::string name(option.name);
        std::string_view value;
        if (equals != std::string_view::npos) {
            value = word->substr(equals + 1);
            if (option.value.empty()) {
                throw bad_value(name, "no value", value);
            }
        } else if (!option.value.empty()) {
            if (++word == words.end()) {
                throw bad_usage((name + " needs a value: ").append(option.value));
            }
            value = *word;
        }
        if (has(name) && !option.value.empty()) {
            throw bad_usage(name + " is given twice");
        }
        given_.emplace_back(&option, value);
    }
}

void Arguments::check_options(std::string_view command) const {
    for (const auto& [option, value] : given_) {
        if (!option->applies_to(command)) {
            throw bad_usage(std::string(command).append(" does not take ").append(option->name));
        }
    }
}

std::optional<std::string_view> Arguments::text(std::string_view option) const {
    for (const auto& [given, value] : given_) {
        if (given->name == option) {
            return value;
        }
    }
    return {};
}

std::optional<std::uint32_t> Arguments::number(std::string_view option) const {
    const auto value = text(option);
    return value ? std::optional(number_for(option, *value)) : std::nullopt;
}

std::vector<std::string_view> Arguments::list(std::string_view option) const {
    const auto value = text(option);
    return value ? split(*value, ',') : std::vector<std::string_view>{};
}

std::array<std::uint32_t, pl::max_planes> Arguments::per_plane(std::string_view option) const {
    std::array<std::uint32_t, pl::max_planes> numbers = {};
    const std::vector<std::string_view> parts = list(option);
    if (parts.size() > numbers.size()) {
        throw bad_value(option, "at most one number per plane", *text(option));
    }
    for (std::size_t i = 0; i < parts.size(); ++i) {
        numbers[i] = number_for(option, parts[i]);
    }
    return numbers;
}

std::vector<pl::Size> Arguments::sizes() const {
    std::vector<pl::Size> sizes;
    for (const std::string_view size : list("--sizes")) {
        sizes.push_back(parse_size(size));
    }
    return sizes;
}

std::size_t Arguments::choice(std::string_view option) const {
    const std::string_view listed = find_option(option).value;
    const std::vector<std::string_view> choices = split(listed, '|');
    const std::string_view value = text(option).value_or(choices[0]);
    const auto found = std::find(choices.begin(), choices.end(), lower_case(value));
    if (found == choices.end()) {
        throw bad_value(option, listed, value);
    }
    return static_cast<std::size_t>(found - choices.begin());
}

std::optional<pl::ColourMatrix> Arguments::matrix() const {
    using enum pl::ColourMatrix;
    constexpr pl::ColourMatrix choices[] = {Bt601, Bt709, Bt2020, Smpte240m};
    return has("--matrix") ? std::optional(choices[choice("--matrix")]) : std::nullopt;
}

std::optional<pl::ColourRange> Arguments::range() const {
    constexpr pl::ColourRange choices[] = {pl::ColourRange::Limited, pl::ColourRange::Full};
    return has("--range") ? std::optional(choices[choice("--range")]) : std::nullopt;
}

pl::LayoutOptions Arguments::padding(const std::string& prefix) const {
    return {
        .stride_align = number(prefix + "stride-align").value_or(1),
        .height_align = number(prefix + "height-align").value_or(1),
        .strides = per_plane(prefix + "stride"),
        .stride_rule = choice(prefix + "stride-rule") == 0 ? pl::StrideRule::Proportional : pl::StrideRule::PerPlane,
        .stored_height = number(prefix + "stored-height").value_or(0),
        .offsets = per_plane(prefix + "offsets"),
    };
}

Given Arguments::with_padding(Given given) const {
    given.padding = padding();
    given.stride_rule_known = has("--stride-rule");
    if (given.padding.stride_align == 0 || given.padding.height_align == 0) {
        throw bad_usage("--stride-align and --height-align must be at least 1");
    }
    return given;
}

pl::Layout Arguments::layout(const pl::Format& format, pl::Size size, const std::string& prefix) const {
    return value_or_usage_error(pl::make_layout(format, size, padding(prefix)));
}

pl::Layout Arguments::layout(const Given& given) const {
    require_both(given);
    return layout(*given.format, *given.size);
}

} // namespace tool
