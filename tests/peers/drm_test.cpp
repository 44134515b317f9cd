// Every DRM code against drm_fourcc.h: that it exists, and that the comment beside it describes the same bytes.
#include "compare.hpp"

#include <pixlayout/interop.hpp>

#include <fstream>
#include <map>

#include <libdrm/drm_fourcc.h>

using pl::Channel;
using pl::interop::DrmFormat;

namespace {

std::vector<std::string> split(const std::string& text, char separator) {
    std::istringstream stream(text);
    std::vector<std::string> parts;
    for (std::string part; std::getline(stream, part, separator);) {
        parts.push_back(part);
    }
    return parts;
}

struct Definition {
    std::string macro;
    std::string comment;
};

/// From lines such as: #define DRM_FORMAT_RGB565 fourcc_code('R', 'G', '1', '6') /* [15:0] R:G:B 5:6:5 ...
std::map<std::uint32_t, Definition> definitions_by_code() {
    std::ifstream header(DRM_HEADER_PATH);
    std::map<std::uint32_t, Definition> definitions;
    for (std::string line; std::getline(header, line);) {
        const std::vector<std::string> parts = split(line, '\'');
        const std::size_t comment = line.find("/* ");
        if (line.starts_with("#define DRM_FORMAT_") && parts.size() >= 9 && comment != std::string::npos) {
            const char code[5] = {parts[1][0], parts[3][0], parts[5][0], parts[7][0]};
            definitions[pl::fourcc(code)] = {line.substr(8, line.find_first_of(" \t", 8) - 8),
                                             line.substr(comment + 3)};
        }
    }
    return definitions;
}

/// The channel that a field such as "Cb0" names, if any. DRM calls a lone channel R or C.
std::optional<Channel> channel_of(const pl::Format& format, const std::string& field) {
    const std::string letters = field.substr(0, field.find_first_of("01"));
    if (letters.empty() || letters == "x" || letters == "X") {
        return std::nullopt;
    }
    for (const Channel channel : format.channels()) {
        if (name(channel) == letters || format.channels().size() == 1) {
            return channel;
        }
    }
    FAIL("the format lacks " << field);
    return std::nullopt;
}

/// "[15:0] R:G:B 5:6:5": a word's fields, most significant first. Without widths, they are equally wide.
void check_word(const pl::Format& format, const std::string& comment, bool big_endian) {
    const std::vector<std::string> words = split(comment, ' ');
    const std::size_t bits = std::stoul(words.at(0).substr(1)) + 1;
    const std::vector<std::string> fields = split(words.at(1), ':');
    const std::vector<std::string> widths = split(words.at(2), ':');

    const pl::Size size{format.subsampling(Channel::Cb).width, 16};
    const support::Image image = support::noise(format, size);
    REQUIRE(image.layout.total_size() == bits / 8 * size.height);
    std::size_t channels = 0;
    std::size_t shift = bits;
    for (std::size_t i = 0; i < fields.size(); ++i) {
        const std::size_t width = widths.size() > 1 ? std::stoul(widths.at(i)) : bits / fields.size();
        shift -= width;
        const std::optional<Channel> channel = channel_of(format, fields[i]);
        const std::uint32_t x = fields[i] == "Y1" ? 1 : 0;
        channels += channel && x == 0 ? 1U : 0U;
        for (std::uint32_t y = 0; channel && y < size.height; ++y) {
            std::uint64_t word = 0;
            for (std::size_t byte = 0; byte < bits / 8; ++byte) {
                word = word << 8 | image.memory[0][y * bits / 8 + (big_endian ? byte : bits / 8 - 1 - byte)];
            }
            CHECK(image.view().get(*channel, x, y) == (word >> shift & ((1U << width) - 1)));
        }
    }
    CHECK(channels == format.channels().size());
}

/// "2x2 subsampled Cr:Cb plane", or "non-subsampled Cb (1) and Cr (2) planes".
std::string planes_as_drm_says(const pl::Format& format) {
    const pl::Size shared = format.subsampling(Channel::Cb);
    const std::string start =
        shared.width == 1 ? "non-" : std::to_string(shared.width) + "x" + std::to_string(shared.height) + " ";
    if (format.plane_count() == 3) {
        return start + "subsampled " + (format.plane_of(Channel::Cb) == 1 ? "Cb (1) and Cr (2)" : "Cr (1) and Cb (2)");
    }
    const pl::Layout layout = pl::make_layout(format, {1, 1}).value();
    const bool cb_low = layout.locate(Channel::Cb, 0, 0)->offset < layout.locate(Channel::Cr, 0, 0)->offset;
    return start + "subsampled " + (cb_low ? "Cr:Cb plane" : "Cb:Cr plane");
}

} // namespace

TEST_CASE("drm_fourcc.h describes each code's bytes as the format has them") {
    const std::map<std::uint32_t, Definition> definitions = definitions_by_code();
    for (const auto& names : pl::detail::foreign_names) {
        if (names.drm.fourcc == 0) {
            continue;
        }
        INFO(names.format->name());
        const auto found = definitions.find(names.drm.fourcc & ~DRM_FORMAT_BIG_ENDIAN);
        REQUIRE(found != definitions.end());
        const std::string& comment = found->second.comment;
        CAPTURE(comment);
        if (names.format->plane_count() == 1) {
            check_word(*names.format, comment, (names.drm.fourcc & DRM_FORMAT_BIG_ENDIAN) != 0);
        } else {
            CHECK(comment.starts_with(planes_as_drm_says(*names.format)));
        }
    }
}

TEST_CASE("each macro of drm_fourcc.h names the format of its code") {
    const std::map<std::uint32_t, Definition> definitions = definitions_by_code();
    REQUIRE(definitions.size() > 80);
    for (const auto& [code, definition] : definitions) {
        INFO(definition.macro);
        CHECK(pl::interop::from_drm_name(definition.macro) == pl::interop::from_drm({code}));
    }
}

TEST_CASE("depths and tiles, which those comments leave out, have the header's codes and modifiers") {
    const std::map<std::string_view, DrmFormat> expected = {
        {"P010", {DRM_FORMAT_P010, DRM_FORMAT_MOD_LINEAR}},
        {"P012", {DRM_FORMAT_P012, DRM_FORMAT_MOD_LINEAR}},
        {"P012M", {DRM_FORMAT_P012, DRM_FORMAT_MOD_LINEAR}},
        {"NV15", {DRM_FORMAT_NV15, DRM_FORMAT_MOD_LINEAR}},
        {"NV12MT", {DRM_FORMAT_NV12, DRM_FORMAT_MOD_SAMSUNG_64_32_TILE}},
        {"NV12MT_16X16", {DRM_FORMAT_NV12, DRM_FORMAT_MOD_SAMSUNG_16_16_TILE}},
        {"NV12_32L32", {DRM_FORMAT_NV12, DRM_FORMAT_MOD_ALLWINNER_TILED}},
    };
    for (const auto& [name, drm] : expected) {
        INFO(name);
        CHECK(pl::interop::drm_format(*pl::find_format(name)) == drm);
    }
    for (const auto& names : pl::detail::foreign_names) {
        const pl::Format& format = *names.format;
        if (names.drm.fourcc != 0 && !expected.contains(format.name())) {
            INFO(format.name());
            CHECK(names.drm.modifier == DRM_FORMAT_MOD_LINEAR);
            CHECK(format.tile(0).bytes == 0);
            CHECK((format.plane_count() == 1 || format.bit_depth(Channel::Y) == 8));
        }
    }
}
