#include <tool/frames/y4m_reader.hpp>

#include <tool/cli/names.hpp>

#include <algorithm>

namespace tool {
namespace {

/// The format for each Y4M colour space. One that is not listed, such as "420p10", is FFmpeg's "yuv420p10le".
constexpr std::pair<std::string_view, std::string_view> colour_spaces[] = {
    {"420", "YUV420"},  {"420jpeg", "YUV420"}, {"420mpeg2", "YUV420"},  {"420paldv", "YUV420"}, {"411", "YUV411P"},
    {"422", "YUV422P"}, {"444", "YUV444M"},    {"mono", "GREY"},        {"mono10", "Y10"},      {"mono12", "Y12"},
    {"mono14", "Y14"},  {"mono16", "Y16"},     {"444alpha", "yuva444p"}};

Failure bad_y4m(const std::string& message) {
    return {Status::BadUsage, "unreadable-y4m", "the Y4M header " + message};
}

} // namespace

const pl::Format& y4m_format(std::string_view space) {
    std::string name = std::string("yuv").append(space) + "le";
    for (const auto& [known, format] : colour_spaces) {
        name = known == space ? format : name;
    }
    if (const auto found = std::ranges::find(format_names(), name, &Name::text); found != format_names().end()) {
        return *format_with(found->fourcc);
    }
    throw bad_y4m("has the colour space " + quote(space) +
                  "; these can be read: mono, 411, 420, 422 and 444, at 8, 10, 12 or 16 bits");
}

Y4mHeader parse_y4m_header(std::string_view text) {
    const std::string_view line = text.substr(0, text.find('\n'));
    if (line.size() == text.size()) {
        throw bad_y4m("does not end within " + count_of(text.size(), "byte"));
    }
    if (line.ends_with('\r')) {
        throw bad_y4m("ends in a carriage return: the file was copied as text, which damages its frames too");
    }
    const std::vector<std::string_view> parameters = split(line, ' ');
    const auto value_of = [&parameters](std::string_view tag) {
        std::optional<std::string_view> value;
        for (const std::string_view parameter : parameters) {
            if (parameter.starts_with(tag) &&
                value.value_or(parameter.substr(tag.size())) != parameter.substr(tag.size())) {
                throw bad_y4m(std::string("gives ").append(tag) + " twice");
            }
            value = parameter.starts_with(tag) ? parameter.substr(tag.size()) : value;
        }
        return value;
    };
    const auto width = to_number(value_of("W").value_or(""));
    const auto height = to_number(value_of("H").value_or(""));
    if (!width || !height) {
        throw bad_y4m("needs a number after both W and H: " + quote(line));
    }
    const std::string space = lower_case(value_of("C").value_or(value_of("XYSCSS=").value_or("420")));
    const auto layout =
        pl::make_layout(y4m_format(space), {*width, *height}, {.stride_rule = pl::StrideRule::PerPlane});
    if (!layout) {
        throw bad_y4m(std::string("is impossible: ").append(layout.error().message().view()));
    }
    const std::string range = lower_case(value_of("XCOLORRANGE=").value_or(""));
    return {*layout, std::string(line), space,
            range == "full"      ? std::optional(pl::ColourRange::Full)
            : range == "limited" ? std::optional(pl::ColourRange::Limited)
                                 : std::nullopt};
}

std::size_t y4m_marker_length(std::string_view text, std::uint64_t index) {
    const std::size_t end = text.find('\n');
    if (end == std::string_view::npos || !(text.starts_with("FRAME\n") || text.starts_with("FRAME "))) {
        throw Failure(Status::ErrorsFound, "truncated",
                      std::string("frame ").append(std::to_string(index)) + " of the Y4M file starts with " +
                          quote(text.substr(0, 6)) + ", not a FRAME line: it is cut short, or its header is wrong");
    }
    return end + 1;
}

bool has_chroma_per_field(const Y4mHeader& header, std::string_view marker) {
    // In a mixed stream, each FRAME line has a parameter such as "Itii", whose last letter describes the chroma.
    const std::size_t at = marker.find(" I");
    const bool marked = at != std::string_view::npos && marker.substr(at, 5).ends_with('i');
    return contains(header.line, " It") || contains(header.line, " Ib") || (contains(header.line, " Im") && marked);
}

} // namespace tool
