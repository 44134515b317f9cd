// layout and list.
#include "describe.hpp"

#include "commands.hpp"

#include <pixlayout/formats.hpp>
#include <pixlayout/interop.hpp>

#include <algorithm>

#include <fmt/format.h>

namespace tool {
namespace {

using pl::Channel;

std::string joined(const Row& words, std::string_view separator = " ") {
    std::string text;
    for (const std::string& word : words) {
        text.append(text.empty() ? "" : separator).append(word);
    }
    return text;
}

/// In the order of their first samples in memory.
Row channels_in(const pl::Layout& layout, std::size_t plane) {
    std::vector<Channel> channels;
    for (const Channel channel : layout.format().channels()) {
        if (layout.format().plane_of(channel) == plane) {
            channels.push_back(channel);
        }
    }
    std::sort(channels.begin(), channels.end(), [&layout](Channel a, Channel b) {
        const pl::Location first = layout.locate(a, 0, 0).value();
        const pl::Location second = layout.locate(b, 0, 0).value();
        return first.offset != second.offset ? first.offset < second.offset : first.bit < second.bit;
    });
    Row names;
    for (const Channel channel : channels) {
        names.emplace_back(name(channel));
    }
    return names;
}

/// "Y:8 Cb:8 Cr:8".
std::string depths_of(const pl::Format& format) {
    Row words;
    for (const Channel channel : format.channels()) {
        words.push_back(fmt::format("{}:{}", name(channel), format.bit_depth(channel)));
    }
    return joined(words);
}

std::string mosaic_of(const pl::Format& format) {
    std::string mosaic;
    for (std::uint32_t i = 0; i < 4 && format.colour_at(0, 0) != Channel::Raw; ++i) {
        mosaic += name(format.colour_at(i % 2, i / 2));
    }
    return mosaic;
}

std::string traits_of(const pl::Format& format) {
    Row traits;
    if (const pl::Size shared = format.subsampling(Channel::Cb); shared != pl::Size{1, 1}) {
        traits.push_back(fmt::format("chroma per {}x{}", shared.width, shared.height));
    }
    if (const std::string mosaic = mosaic_of(format); !mosaic.empty()) {
        traits.push_back(mosaic + " mosaic");
    }
    if (const pl::Tile tile = format.tile(0); tile.bytes != 0) {
        traits.push_back(fmt::format("tiles of {} bytes x {} rows", tile.bytes, tile.rows));
    }
    return joined(traits, ", ");
}

std::string other_names(const pl::Format& format) {
    Row names;
    if (const auto drm = pl::interop::drm_format(format)) {
        names.push_back(fmt::format("DRM {}{}", pl::fourcc_text(drm->fourcc).view(),
                                    drm->modifier != 0 ? fmt::format(" with modifier {:#018x}", drm->modifier) : ""));
    }
    if (const std::string_view ffmpeg = pl::interop::ffmpeg_name(format); !ffmpeg.empty()) {
        names.push_back(fmt::format("FFmpeg {}", ffmpeg));
    }
    if (const std::string_view gstreamer = pl::interop::gstreamer_name(format); !gstreamer.empty()) {
        names.push_back(fmt::format("GStreamer {}", gstreamer));
    }
    return joined(names, ", ");
}

Json unless_empty(std::string_view text) {
    return text.empty() ? Json() : Json(text);
}

Json describe(const pl::Format& format) {
    std::vector<Json> channels;
    for (const Channel channel : format.channels()) {
        const pl::Size shared = format.subsampling(channel);
        channels.push_back(Json::object({{"name", name(channel)},
                                         {"bits", format.bit_depth(channel)},
                                         {"plane", format.plane_of(channel)},
                                         {"subsampling", std::vector{shared.width, shared.height}}}));
    }
    Json drm;
    if (const auto found = pl::interop::drm_format(format)) {
        // A string, because many readers of JSON round numbers past 2^53.
        drm = Json::object({{"fourcc", pl::fourcc_text(found->fourcc).view()},
                            {"modifier", fmt::format("{:#018x}", found->modifier)}});
    }
    return Json::object({{"name", format.name()},
                         {"fourcc", pl::fourcc_text(format.fourcc()).view()},
                         {"code", format.fourcc()},
                         {"plane_count", format.plane_count()},
                         {"memory_plane_count", format.memory_plane_count()},
                         {"channels", channels},
                         {"mosaic", unless_empty(mosaic_of(format))},
                         {"tiled", format.tile(0).bytes != 0},
                         {"drm", drm},
                         {"ffmpeg", unless_empty(pl::interop::ffmpeg_name(format))},
                         {"gstreamer", unless_empty(pl::interop::gstreamer_name(format))}});
}

std::string plane_table(const pl::Layout& layout) {
    std::vector<Row> rows = {{"plane", "holds", "memory plane", "offset", "stride", "row bytes", "rows", "bytes"}};
    for (std::size_t i = 0; i < layout.plane_count(); ++i) {
        const pl::PlaneLayout plane = layout.plane(i);
        Row& row = rows.emplace_back(Row{std::to_string(i), joined(channels_in(layout, i))});
        for (const std::uint32_t number :
             {plane.memory_plane, plane.offset, plane.stride, plane.row_bytes, plane.rows, plane.stride * plane.rows}) {
            row.push_back(std::to_string(number));
        }
    }
    return table(rows);
}

} // namespace

std::string table(const std::vector<Row>& rows) {
    std::vector<std::size_t> widths(rows[0].size());
    std::vector<bool> numeric(widths.size(), true);
    for (const Row& row : rows) {
        for (std::size_t i = 0; i < row.size(); ++i) {
            widths[i] = std::max(widths[i], row[i].size());
            numeric[i] = numeric[i] && (&row == rows.data() || trim(row[i], "0123456789.").empty());
        }
    }
    std::string text;
    for (const Row& row : rows) {
        std::string line;
        for (std::size_t i = 0; i < row.size(); ++i) {
            const std::string gap(widths[i] - row[i].size(), ' ');
            line.append(numeric[i] ? gap + row[i] : row[i] + gap).append("  ");
        }
        text.append(line, 0, line.find_last_not_of(' ') + 1).append("\n");
    }
    return text;
}

std::string title(const pl::Layout& layout) {
    return fmt::format("{} {}x{}", layout.format().name(), layout.size().width, layout.size().height);
}

std::string strides_of(const pl::Layout& layout) {
    Row strides;
    for (std::size_t i = 0; i < layout.plane_count(); ++i) {
        strides.push_back(std::to_string(layout.plane(i).stride));
    }
    return joined(strides, ",");
}

Json json_of(const pl::Layout& layout) {
    std::vector<Json> planes;
    for (std::size_t i = 0; i < layout.plane_count(); ++i) {
        const pl::PlaneLayout plane = layout.plane(i);
        planes.push_back(Json::object({{"memory_plane", plane.memory_plane},
                                       {"offset", plane.offset},
                                       {"stride", plane.stride},
                                       {"row_bytes", plane.row_bytes},
                                       {"rows", plane.rows}}));
    }
    std::vector<std::uint32_t> sizes;
    for (std::size_t i = 0; i < layout.memory_plane_count(); ++i) {
        sizes.push_back(layout.memory_size(i));
    }
    return Json::object({{"format", layout.format().name()},
                         {"width", layout.size().width},
                         {"height", layout.size().height},
                         {"planes", planes},
                         {"memory_sizes", sizes},
                         {"total_size", layout.total_size()}});
}

Outcome run_layout(const Arguments& arguments) {
    const pl::Layout layout = arguments.layout_at(0);
    const pl::Format& format = layout.format();
    const std::string traits = traits_of(format);
    const std::string names = other_names(format);
    std::string text =
        fmt::format("{}, fourcc {} ({:#010x})\n{}{}{}\n{}{}\n{}\nsizeimage", title(layout),
                    pl::fourcc_text(format.fourcc()).view(), format.fourcc(), depths_of(format),
                    traits.empty() ? "" : ", ", traits, names, names.empty() ? "" : "\n", plane_table(layout));
    for (std::size_t i = 0; i < layout.memory_plane_count(); ++i) {
        text += fmt::format("{} {}", i == 0 ? "" : " +", layout.memory_size(i));
    }
    text += layout.memory_plane_count() == 1 ? " bytes\n" : fmt::format(" = {} bytes\n", layout.total_size());

    Json pool;
    if (const auto buffers = arguments.number("--buffers")) {
        const std::uint64_t bytes = as_asked(layout.pool_size(*buffers));
        text += fmt::format("a pool of {} has {} bytes\n", count_of(*buffers, "buffer"), bytes);
        pool = bytes;
    }
    return {text, Json::object({{"format", describe(format)}, {"layout", json_of(layout)}, {"pool_size", pool}})};
}

Outcome run_list(const Arguments& /*arguments*/) {
    std::vector<Row> rows = {{"name", "fourcc", "planes", "memory planes", "channels:bits", ""}};
    std::vector<Json> formats;
    for (const pl::Format* format : pl::all_formats()) {
        rows.push_back({std::string(format->name()), pl::fourcc_text(format->fourcc()).c_str(),
                        std::to_string(format->plane_count()), std::to_string(format->memory_plane_count()),
                        depths_of(*format), traits_of(*format)});
        formats.push_back(describe(*format));
    }
    return {table(rows), Json::object({{"formats", formats}})};
}

} // namespace tool
