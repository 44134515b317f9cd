#include <tool/input/names.hpp>

#include <pixlayout/formats.hpp>
#include <pixlayout/v4l2/opaque_formats.hpp>
#include <pixlayout/v4l2/touch_formats.hpp>

#include <algorithm>

namespace tool {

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

bool dumps_alike(const pl::Format& a, const pl::Format& b) {
    const pl::Format* const separate = pl::with_placement(a, pl::Placement::Separate);
    return a == b || (separate != nullptr && separate == pl::with_placement(b, pl::Placement::Separate));
}

std::string title(const pl::Layout& layout) {
    return std::string(layout.format().name()).append(" ").append(std::to_string(layout.size().width)) + 'x' +
           std::to_string(layout.size().height);
}

} // namespace tool
