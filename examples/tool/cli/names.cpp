#include <tool/cli/names.hpp>

#include <pixlayout/formats.hpp>
#include <pixlayout/v4l2/opaque_formats.hpp>
#include <pixlayout/v4l2/touch_formats.hpp>

#include <algorithm>

namespace tool {
namespace {

/// V4L2 has no planar format past 8 bits, or with alpha. Y4M has these, which keep FFmpeg's names.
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

} // namespace

const std::vector<Name>& format_names() {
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
        for (const pl::Format& format : beyond_v4l2) {
            all.push_back({std::string(format.name()), format.fourcc()});
        }
        return all;
    }();
    return names;
}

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

std::optional<std::uint32_t> fourcc_from_macro(std::string_view text) {
    if (!text.starts_with("v4l2_fourcc")) {
        return {};
    }
    const std::vector<std::string_view> parts = split(text, '\''); // the odd ones are inside quotes
    std::uint32_t code = text.starts_with("v4l2_fourcc_be") ? 1U << 31 : 0;
    for (std::size_t i = 0; i < 4; ++i) {
        const std::string_view letter = 2 * i + 2 < parts.size() ? parts[2 * i + 1] : "";
        const bool escaped = letter.size() == 4 && letter.starts_with("\\x");
        const auto byte = letter.size() == 1 ? std::optional<std::uint32_t>(static_cast<unsigned char>(letter[0]))
                          : escaped          ? to_number(std::string("0").append(letter.substr(1)))
                                             : std::nullopt;
        if (!byte) {
            return {};
        }
        code |= *byte << 8 * i;
    }
    return code;
}

std::string format_name(std::uint32_t fourcc) {
    for (const Name& name : format_names()) {
        if (name.fourcc == fourcc) {
            return name.text;
        }
    }
    return pl::fourcc_text(fourcc).c_str();
}

const pl::Format* format_with(std::uint32_t fourcc) {
    if (const auto* const own = std::ranges::find(beyond_v4l2, fourcc, &pl::Format::fourcc);
        own != std::end(beyond_v4l2)) {
        return own;
    }
    const auto touch = pl::v4l2::touch_formats();
    const auto found = std::ranges::find(touch, fourcc, &pl::Format::fourcc);
    return found != touch.end() ? *found : pl::find_format(fourcc);
}

bool dumps_alike(const pl::Format& a, const pl::Format& b) {
    const pl::Format* const separate = pl::with_placement(a, pl::Placement::Separate);
    return a == b || (separate != nullptr && separate == pl::with_placement(b, pl::Placement::Separate));
}

std::string per_plane(const pl::Layout& layout, std::uint32_t pl::PlaneLayout::*member) {
    std::vector<std::string> numbers;
    for (std::size_t i = 0; i < layout.plane_count(); ++i) {
        numbers.push_back(std::to_string(layout.plane(i).*member));
    }
    return joined(numbers, ",");
}

std::string title(const pl::Layout& layout) {
    return std::string(layout.format().name()).append(" ").append(std::to_string(layout.size().width)) + 'x' +
           std::to_string(layout.size().height);
}

} // namespace tool
