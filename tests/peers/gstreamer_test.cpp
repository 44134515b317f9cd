// Every GStreamer name, proved by reading the same noise through both.
#include "compare.hpp"

#include <pixlayout/interop.hpp>

#include <gst/video/video.h>

using pl::Channel;

namespace {

std::vector<const pl::Format*> mapped_formats() {
    g_setenv("GST_REGISTRY_DISABLE", "yes", TRUE); // no plugin is needed
    gst_init(nullptr, nullptr);
    std::vector<const pl::Format*> formats;
    for (const auto& names : pl::detail::foreign_names) {
        if (!names.gstreamer.empty()) {
            formats.push_back(names.format);
        }
    }
    return formats;
}

GstVideoInfo video_info(const pl::Format& format, pl::Size size) {
    const GstVideoFormat theirs = gst_video_format_from_string(pl::interop::gstreamer_name(format).data());
    REQUIRE(theirs != GST_VIDEO_FORMAT_UNKNOWN);
    GstVideoInfo info;
    REQUIRE(gst_video_info_set_format(&info, theirs, size.width, size.height) != FALSE);
    return info;
}

/// GStreamer counts a tiled plane's stride in tiles.
gint gst_stride(const pl::Layout& layout, std::size_t index) {
    const pl::PlaneLayout plane = layout.plane(index);
    const pl::Tile tile = layout.format().tile(index);
    return static_cast<gint>(
        tile.bytes == 0 ? plane.stride : GST_VIDEO_TILE_MAKE_STRIDE(plane.stride / tile.bytes, plane.rows / tile.rows));
}

/// Four values a pixel, alpha first, each in the high bits of 16.
std::vector<std::uint16_t> unpack(support::Image image, const GstVideoFormatInfo& info) {
    constexpr std::size_t slack = 1024; // GStreamer's unpackers work in whole groups and tiles, past a row's end
    const pl::Size size = image.layout.size();
    gpointer planes[GST_VIDEO_MAX_PLANES] = {};
    gint strides[GST_VIDEO_MAX_PLANES] = {};
    for (support::Bytes& memory : image.memory) {
        memory.resize(memory.size() + slack);
    }
    for (std::size_t i = 0; i < image.layout.plane_count(); ++i) {
        planes[i] = &image.memory[image.layout.plane(i).memory_plane][image.layout.plane(i).offset];
        strides[i] = gst_stride(image.layout, i);
    }

    const bool wide = gst_video_format_get_info(info.unpack_format)->bits == 16;
    std::vector<std::uint16_t> line(4 * size.width + slack);
    // GStreamer 1.22 swaps Cb and Cr in the last pixel of VYUY when asked for an odd number of them.
    const std::uint32_t width = size.width + (info.format == GST_VIDEO_FORMAT_VYUY ? size.width % 2 : 0);
    std::vector<std::uint16_t> values;
    for (std::uint32_t y = 0; y < size.height; ++y) {
        info.unpack_func(&info, GST_VIDEO_PACK_FLAG_NONE, line.data(), planes, strides, 0, static_cast<gint>(y),
                         static_cast<gint>(width));
        const auto* const narrow = reinterpret_cast<const std::uint8_t*>(line.data());
        for (std::size_t i = 0; i < 4 * size.width; ++i) {
            values.push_back(wide ? line[i] : static_cast<std::uint16_t>(narrow[i] << 8));
        }
    }
    return values;
}

void check_samples(const support::Image& image) {
    const pl::Format& format = image.layout.format();
    const GstVideoFormatInfo& info = *video_info(format, image.layout.size()).finfo;
    REQUIRE(info.n_components == format.channels().size());
    CHECK(((info.flags & GST_VIDEO_FORMAT_FLAG_RGB) != 0) == format.has(Channel::R));

    const std::vector<std::uint16_t> values = unpack(image, info);
    std::size_t component = 0; // GStreamer lists components in the order of the Channel enumeration
    for (const Channel channel : format.channels()) {
        const unsigned depth = info.depth[component];
        CHECK(depth == format.bit_depth(channel));
        const auto theirs = [&](std::uint32_t x, std::uint32_t y) {
            return std::uint32_t{values[4 * (y * image.layout.size().width + x) + (component + 1) % 4]} >> (16 - depth);
        };
        CHECK(peers::first_difference(image, channel, theirs) == "none");
        ++component;
    }
}

} // namespace

TEST_CASE("GStreamer reads the same samples") {
    for (const pl::Format* format : mapped_formats()) {
        for (const pl::Size size : peers::sizes) {
            for (const std::uint32_t align : {1U, 256U}) {
                const support::Image image = support::noise(*format, size, {.stride_align = align});
                INFO(peers::describe(image.layout));
                check_samples(image);
            }
        }
    }
}

TEST_CASE("GStreamer has the same strides, offsets and size where it pads nothing") {
    for (const pl::Format* format : mapped_formats()) {
        const pl::Layout layout = pl::make_layout(*format, {640, 512}).value();
        INFO(peers::describe(layout));
        const GstVideoInfo info = video_info(*format, layout.size());
        REQUIRE(info.finfo->n_planes == layout.plane_count());
        std::uint64_t offset = 0;
        for (std::size_t i = 0; i < layout.plane_count(); ++i) {
            CHECK(info.stride[i] == gst_stride(layout, i));
            CHECK(info.offset[i] == offset);
            offset += std::uint64_t{layout.plane(i).stride} * layout.plane(i).rows;
        }
        // GStreamer 1.22 sizes MM21's chroma tiles like its luma tiles, which hold twice as much.
        const std::uint64_t surplus = *format == pl::formats::MM21 ? layout.memory_size(1) : 0;
        CHECK((info.size == layout.total_size() || info.size == layout.total_size() + surplus));
    }
}

TEST_CASE("GStreamer's own padding makes a layout that fits its buffer") {
    for (const pl::Format* format : mapped_formats()) {
        for (const pl::Size size : peers::sizes) {
            const GstVideoInfo info = video_info(*format, size);
            pl::LayoutOptions options;
            for (std::size_t i = 0; i < format->plane_count(); ++i) {
                const auto stride = static_cast<std::uint32_t>(info.stride[i]);
                const pl::Tile tile = format->tile(i);
                options.strides[i] = tile.bytes == 0 ? stride : GST_VIDEO_TILE_X_TILES(stride) * tile.bytes;
                options.offsets[i] = format->memory_plane_count() == 1 ? static_cast<std::uint32_t>(info.offset[i]) : 0;
            }
            INFO(format->name() << ' ' << size.width << 'x' << size.height);
            CHECK(pl::make_layout(*format, size, options).value().total_size() <= info.size);
        }
    }
}
