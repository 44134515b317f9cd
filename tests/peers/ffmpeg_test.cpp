// Every FFmpeg name, proved by reading the same noise through both.
#include "compare.hpp"

#include <pixlayout/interop.hpp>

#include <memory>

extern "C" {
#include <libavutil/imgutils.h>
#include <libavutil/pixdesc.h>
#include <libswscale/swscale.h>
}

namespace {

/// The image as one raw frame, with its planes where FFmpeg expects them.
struct RawFrame {
    RawFrame(const support::Image& image, std::string_view name, std::uint32_t align)
        : format(av_get_pix_fmt(name.data())), width(static_cast<int>(image.layout.size().width)),
          height(static_cast<int>(image.layout.size().height)) {
        for (const support::Bytes& plane : image.memory) {
            bytes.insert(bytes.end(), plane.begin(), plane.end());
        }
        const int size =
            av_image_fill_arrays(planes, strides, bytes.data(), format, width, height, static_cast<int>(align));
        REQUIRE(size == static_cast<int>(bytes.size()));
        for (std::size_t i = 0; i < image.layout.plane_count(); ++i) {
            REQUIRE(strides[i] == static_cast<int>(image.layout.plane(i).stride));
        }
    }

    AVPixelFormat format;
    int width;
    int height;
    support::Bytes bytes;
    std::uint8_t* planes[4] = {};
    int strides[4] = {};
};

void check_samples(const support::Image& image, const RawFrame& frame) {
    const pl::Format& format = image.layout.format();
    const AVPixFmtDescriptor* const descriptor = av_pix_fmt_desc_get(frame.format);
    REQUIRE(descriptor->nb_components == format.channels().size());
    CHECK(((descriptor->flags & AV_PIX_FMT_FLAG_RGB) != 0) == format.has(pl::Channel::R));

    const std::uint8_t* planes[4] = {frame.planes[0], frame.planes[1], frame.planes[2], frame.planes[3]};
    int component = 0; // FFmpeg lists components in the order of the Channel enumeration
    for (const pl::Channel channel : format.channels()) {
        CHECK(descriptor->comp[component].depth == static_cast<int>(format.bit_depth(channel)));
        const bool chroma = component == 1 || component == 2;
        const auto theirs = [&](std::uint32_t x, std::uint32_t y) {
            std::uint32_t sample = 0;
            av_read_image_line2(&sample, planes, frame.strides, descriptor,
                                static_cast<int>(x) >> (chroma ? descriptor->log2_chroma_w : 0),
                                static_cast<int>(y) >> (chroma ? descriptor->log2_chroma_h : 0), component, 1, 0,
                                sizeof sample);
            return sample;
        };
        CHECK(peers::first_difference(image, channel, theirs) == "none");
        ++component;
    }
}

/// FFmpeg's descriptors do not tell where Bayer samples are, but its demosaicing does.
void check_mosaic(const support::Image& image, const RawFrame& frame) {
    const pl::Format& format = image.layout.format();
    const std::size_t bytes = format.bit_depth(pl::Channel::Raw) / 8;
    const std::unique_ptr<SwsContext, void (*)(SwsContext*)> scaler(
        sws_getContext(frame.width, frame.height, frame.format, frame.width, frame.height,
                       bytes == 1 ? AV_PIX_FMT_RGB24 : AV_PIX_FMT_RGB48LE, SWS_POINT, nullptr, nullptr, nullptr),
        sws_freeContext);
    REQUIRE(scaler != nullptr);

    const std::size_t stride = 3 * bytes * image.layout.size().width;
    support::Bytes rgb(stride * image.layout.size().height);
    std::uint8_t* const planes[4] = {rgb.data()};
    const int strides[4] = {static_cast<int>(stride)};
    REQUIRE(sws_scale(scaler.get(), frame.planes, frame.strides, 0, frame.height, planes, strides) == frame.height);

    const auto theirs = [&](std::uint32_t x, std::uint32_t y) {
        const std::uint8_t* const sample = &rgb[y * stride + (3 * x + peers::own_colour(format, x, y)) * bytes];
        return static_cast<std::uint32_t>(bytes == 1 ? sample[0] : sample[0] | sample[1] << 8);
    };
    CHECK(peers::first_difference(image, pl::Channel::Raw, theirs) == "none");
}

/// Calls `check(image, frame)` with noise at every size, padded and not.
template <class Check>
void for_each_frame(const pl::Format& format, std::string_view name, Check check) {
    for (const pl::Size size : peers::sizes) {
        for (const std::uint32_t align : {1U, 128U}) {
            const support::Image image =
                support::noise(format, size, {.stride_align = align, .stride_rule = pl::StrideRule::PerPlane});
            INFO(peers::describe(image.layout));
            RawFrame frame(image, name, align);
            check(image, frame);
        }
    }
}

} // namespace

TEST_CASE("FFmpeg has the same sizes and reads the same samples") {
    av_log_set_level(AV_LOG_ERROR);
    for (const auto& names : pl::detail::foreign_names) {
        if (names.ffmpeg.empty()) {
            continue;
        }
        for_each_frame(*names.format, names.ffmpeg, [](const support::Image& image, const RawFrame& frame) {
            if (!image.layout.format().has(pl::Channel::Raw)) {
                check_samples(image, frame);
            } else if (frame.width % 2 == 0 && frame.height % 2 == 0) { // swscale needs whole 2x2 cells
                check_mosaic(image, frame);
            }
        });
    }
}

TEST_CASE("YVU420M is FFmpeg's yuv420p with the chroma planes exchanged") {
    for_each_frame(pl::formats::YVU420M, "yuv420p", [](const support::Image& image, RawFrame& frame) {
        std::swap(frame.planes[1], frame.planes[2]);
        check_samples(image, frame);
    });
}
