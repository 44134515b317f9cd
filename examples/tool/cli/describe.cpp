#include <tool/cli/describe.hpp>

#include <tool/cli/table.hpp>

#include <pixlayout/interop.hpp>

#include <fmt/format.h>

namespace tool {
namespace {

using pl::Channel;

std::string mosaic_of(const pl::Format& format) {
    std::string mosaic;
    for (std::uint32_t i = 0; i < 4 && format.colour_at(0, 0) != Channel::Raw; ++i) {
        mosaic += name(format.colour_at(i % 2, i / 2));
    }
    return mosaic;
}

Json unless_empty(std::string_view text) {
    return text.empty() ? Json() : Json(text);
}

} // namespace

std::string depths_of(const pl::Format& format) {
    Row words;
    for (const Channel channel : format.channels()) {
        words.push_back(fmt::format("{}:{}", name(channel), format.bit_depth(channel)));
    }
    return joined(words);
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

Json json_of(const pl::Format& format) {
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

Json json_of(const pl::Layout& layout) {
    std::vector<Json> planes;
    for (std::size_t i = 0; i < layout.plane_count(); ++i) {
        const pl::PlaneLayout plane = layout.plane(i);
        planes.push_back(Json::object({{"memory_plane", plane.memory_plane},
                                       {"offset", plane.offset},
                                       {"stride", plane.stride},
                                       {"row_bytes", plane.row_bytes},
                                       {"rows", plane.rows},
                                       {"size", plane.stride * plane.rows}}));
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
                         {"total_size", layout.total_size()},
                         {"fourcc", pl::fourcc_text(layout.format().fourcc()).view()},
                         {"code", layout.format().fourcc()}});
}

} // namespace tool
