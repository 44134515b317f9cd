// layout: a frame's planes, strides and sizes.
#include <tool/commands/commands.hpp>

#include <tool/cli/describe.hpp>
#include <tool/cli/names.hpp>
#include <tool/cli/table.hpp>

#include <pixlayout/interop.hpp>

#include <algorithm>

#include <fmt/format.h>

namespace tool {
namespace {

using pl::Channel;

/// Returns the names of a plane's channels, in the order of their first samples in memory.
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

Outcome run_layout(const Arguments& arguments) {
    const Given given = parse_frame(arguments.operands);
    const pl::Layout layout = arguments.layout(given);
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
        const std::uint64_t bytes = value_or_usage_error(layout.pool_size(*buffers));
        text += fmt::format("a pool of {} has {} bytes\n", count_of(*buffers, "buffer"), bytes);
        pool = bytes;
    }
    return {
        text + note_lines(given.notes),
        Json::object(
            {{"format", json_of(format)}, {"layout", json_of(layout)}, {"pool_size", pool}, {"notes", given.notes}})};
}

} // namespace tool
