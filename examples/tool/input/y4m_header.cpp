#include <tool/input/y4m_header.hpp>

#include <pixlayout/formats.hpp>

namespace tool {
namespace {

/// V4L2 has no planar format past 8 bits, or with alpha. These have FFmpeg's names.
consteval pl::Format deep(const char* name, const char (&code)[5], int depth, pl::Size chroma) {
    const char* const planes[][3] = {
        {"0:6|Y:10", "0:6|Cb:10", "0:6|Cr:10"}, {"0:4|Y:12", "0:4|Cb:12", "0:4|Cr:12"}, {"Y:16", "Cb:16", "Cr:16"}};
    const auto& [luma, cb, cr] = planes[depth == 10 ? 0 : depth == 12 ? 1 : 2];
    return {name, pl::fourcc(code), pl::FormatSpec{.planes = {luma, cb, cr}, .chroma = chroma}};
}

constexpr pl::Format beyond_v4l2[] = {
    deep("yuv420p10le", "y40a", 10, {2, 2}), deep("yuv420p12le", "y40c", 12, {2, 2}),
    deep("yuv420p16le", "y40g", 16, {2, 2}), deep("yuv422p10le", "y42a", 10, {2, 1}),
    deep("yuv422p12le", "y42c", 12, {2, 1}), deep("yuv422p16le", "y42g", 16, {2, 1}),
    deep("yuv444p10le", "y44a", 10, {1, 1}), deep("yuv444p12le", "y44c", 12, {1, 1}),
    deep("yuv444p16le", "y44g", 16, {1, 1}), {"yuva444p", pl::fourcc("y4al"), {.planes = {"Y", "Cb", "Cr", "A"}}}};

constexpr std::pair<std::string_view, const pl::Format*> colour_spaces[] = {
    {"420", &pl::formats::YUV420},          {"420jpeg", &pl::formats::YUV420}, {"420mpeg2", &pl::formats::YUV420},
    {"420paldv", &pl::formats::YUV420},     {"411", &pl::formats::YUV411P},    {"422", &pl::formats::YUV422P},
    {"444", &pl::formats::YUV444M},         {"mono", &pl::formats::GREY},      {"mono10", &pl::formats::Y10},
    {"mono12", &pl::formats::Y12},          {"mono14", &pl::formats::Y14},     {"mono16", &pl::formats::Y16},
    {"444alpha", std::end(beyond_v4l2) - 1}};

Failure bad_y4m(const std::string& message) {
    return {Status::BadUsage, "unreadable-y4m", "the Y4M header " + message};
}

const pl::Format& format_of(std::string_view space) {
    for (const auto& [name, format] : colour_spaces) {
        if (name == space) {
            return *format;
        }
    }
    for (const pl::Format& format : beyond_v4l2) {
        if (format.name() == std::string("yuv").append(space) + "le") {
            return format;
        }
    }
    throw bad_y4m("has the colour space " + quote(space) +
                  "; these can be read: mono, 411, 420, 422 and 444, at 8, 10, 12 or 16 bits");
}

} // namespace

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
    const auto layout = pl::make_layout(format_of(space), {*width, *height}, {.stride_rule = pl::StrideRule::PerPlane});
    if (!layout) {
        throw bad_y4m(std::string("is impossible: ").append(layout.error().message().view()));
    }
    return {*layout, std::string(line), value_of("XCOLORRANGE=") == "FULL"};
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

} // namespace tool
