// Every FFmpeg name, proved by reading the same noise through both.
#include "compare.hpp"
#include "formats/data.hpp"

#include <pixlayout/ffmpeg.hpp>

#include <cstring>
#include <memory>

extern "C" {
#include <libavcodec/avcodec.h>
#include <libavutil/imgutils.h>
#include <libavutil/pixdesc.h>
#include <libswscale/swscale.h>
}

namespace {

/// The image as one raw frame, with its planes where FFmpeg expects them.
struct RawFrame : AVFrame {
    RawFrame(const support::Image& image, std::string_view name, std::uint32_t align) : AVFrame() {
        format = av_get_pix_fmt(name.data());
        width = static_cast<int>(image.layout.size().width);
        height = static_cast<int>(image.layout.size().height);
        for (const support::Bytes& plane : image.memory) {
            bytes.insert(bytes.end(), plane.begin(), plane.end());
        }
        const int size = av_image_fill_arrays(data, linesize, bytes.data(), av_get_pix_fmt(name.data()), width, height,
                                              static_cast<int>(align));
        REQUIRE(size == static_cast<int>(bytes.size()));
        for (std::size_t i = 0; i < image.layout.plane_count(); ++i) {
            REQUIRE(linesize[i] == static_cast<int>(image.layout.plane(i).stride));
        }
    }

    support::Bytes bytes;
};

/// Noise, in memory that FFmpeg allocated and padded.
std::shared_ptr<AVFrame> allocated_frame(std::string_view name, pl::Size size) {
    std::shared_ptr<AVFrame> frame(av_frame_alloc(), [](AVFrame* done) { av_frame_free(&done); });
    frame->format = av_get_pix_fmt(name.data());
    frame->width = static_cast<int>(size.width);
    frame->height = static_cast<int>(size.height);
    REQUIRE(av_frame_get_buffer(frame.get(), 0) == 0);
    support::Bytes noise(frame->buf[0]->size);
    support::Random(size.width).fill(noise);
    std::memcpy(frame->buf[0]->data, noise.data(), noise.size());
    return frame;
}

void check_samples(const peers::View& view, const AVFrame& frame) {
    const pl::Format& format = view.format();
    const AVPixFmtDescriptor* const descriptor = av_pix_fmt_desc_get(static_cast<AVPixelFormat>(frame.format));
    REQUIRE(descriptor->nb_components == format.channels().size());
    CHECK(((descriptor->flags & AV_PIX_FMT_FLAG_RGB) != 0) == format.has(pl::Channel::R));

    const std::uint8_t* planes[4] = {frame.data[0], frame.data[1], frame.data[2], frame.data[3]};
    int component = 0; // FFmpeg lists components in the order of the Channel enumeration
    for (const pl::Channel channel : format.channels()) {
        CHECK(descriptor->comp[component].depth == static_cast<int>(format.bit_depth(channel)));
        const bool chroma = component == 1 || component == 2;
        const auto theirs = [&](std::uint32_t x, std::uint32_t y) {
            std::uint32_t sample = 0;
            av_read_image_line2(&sample, planes, frame.linesize, descriptor,
                                static_cast<int>(x) >> (chroma ? descriptor->log2_chroma_w : 0),
                                static_cast<int>(y) >> (chroma ? descriptor->log2_chroma_h : 0), component, 1, 0,
                                sizeof sample);
            return sample;
        };
        CHECK(peers::first_difference(view, channel, theirs) == "none");
        ++component;
    }
}

/// FFmpeg's descriptors do not tell where Bayer samples are, but its demosaicing does.
void check_mosaic(const peers::View& view, const AVFrame& frame) {
    const pl::Format& format = view.format();
    const std::size_t bytes = format.bit_depth(pl::Channel::Raw) / 8;
    const std::unique_ptr<SwsContext, void (*)(SwsContext*)> scaler(
        sws_getContext(frame.width, frame.height, static_cast<AVPixelFormat>(frame.format), frame.width, frame.height,
                       bytes == 1 ? AV_PIX_FMT_RGB24 : AV_PIX_FMT_RGB48LE, SWS_POINT, nullptr, nullptr, nullptr),
        sws_freeContext);
    REQUIRE(scaler != nullptr);

    const std::size_t stride = 3 * bytes * view.width();
    support::Bytes rgb(stride * view.height());
    std::uint8_t* const planes[4] = {rgb.data()};
    const int strides[4] = {static_cast<int>(stride)};
    REQUIRE(sws_scale(scaler.get(), frame.data, frame.linesize, 0, frame.height, planes, strides) == frame.height);

    const auto theirs = [&](std::uint32_t x, std::uint32_t y) {
        const std::uint8_t* const sample = &rgb[y * stride + (3 * x + peers::own_colour(format, x, y)) * bytes];
        return static_cast<std::uint32_t>(bytes == 1 ? sample[0] : sample[0] | sample[1] << 8);
    };
    CHECK(peers::first_difference(view, pl::Channel::Raw, theirs) == "none");
}

void check_frame(const peers::View& view, const AVFrame& frame) {
    if (!view.format().has(pl::Channel::Raw)) {
        check_samples(view, frame);
    } else if (frame.width % 2 == 0 && frame.height % 2 == 0) { // swscale needs whole 2x2 cells
        check_mosaic(view, frame);
    }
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
        for_each_frame(*names.format, names.ffmpeg,
                       [](const support::Image& image, const RawFrame& frame) { check_frame(image.view(), frame); });
    }
}

TEST_CASE("YVU420M is FFmpeg's yuv420p with the chroma planes exchanged") {
    for_each_frame(pl::formats::YVU420M, "yuv420p", [](const support::Image& image, RawFrame& frame) {
        std::swap(frame.data[1], frame.data[2]);
        check_samples(image.view(), frame);
    });
}

TEST_CASE("FFmpeg's y41p codec reads the same samples, from the bottom row up as in AVI") {
    const AVCodec* const codec = avcodec_find_decoder(AV_CODEC_ID_Y41P);
    for (const pl::Format* format : data::formats_of("libavcodec")) {
        for (const pl::Size size : {pl::Size{8, 1}, pl::Size{64, 33}, pl::Size{328, 290}}) { // it takes whole groups
            CAPTURE(size);
            const support::Image image = support::noise(*format, size);
            const std::shared_ptr<AVCodecContext> decoder(avcodec_alloc_context3(codec),
                                                          [](AVCodecContext* done) { avcodec_free_context(&done); });
            decoder->width = static_cast<int>(size.width);
            decoder->height = static_cast<int>(size.height);
            REQUIRE(avcodec_open2(decoder.get(), codec, nullptr) == 0);

            const std::shared_ptr<AVPacket> packet(av_packet_alloc(), [](AVPacket* done) { av_packet_free(&done); });
            REQUIRE(av_new_packet(packet.get(), static_cast<int>(image.memory[0].size())) == 0);
            std::memcpy(packet->data, image.memory[0].data(), image.memory[0].size());
            const auto frame = allocated_frame("yuv411p", size);
            REQUIRE(avcodec_send_packet(decoder.get(), packet.get()) == 0);
            REQUIRE(avcodec_receive_frame(decoder.get(), frame.get()) == 0);

            for (int i = 0; i < 3; ++i) {
                frame->data[i] += (frame->height - 1) * frame->linesize[i];
                frame->linesize[i] *= -1;
            }
            check_samples(image.view(), *frame);
        }
    }
}

TEST_CASE("view_of reads every format from a frame that FFmpeg allocated") {
    av_log_set_level(AV_LOG_ERROR);
    for (const auto& names : pl::detail::foreign_names) {
        for (const pl::Size size : names.ffmpeg.empty() ? std::span<const pl::Size>() : peers::sizes) {
            CAPTURE(names.ffmpeg, size);
            const auto frame = allocated_frame(names.ffmpeg, size);
            const pl::AnyView<> view = pl::ffmpeg::view_of(*frame).value();
            CHECK(view.size() == size);
            check_frame(view, *frame);
        }
    }
}

TEST_CASE("view_of takes a frame that is flipped, and leaves out the border that FFmpeg would crop") {
    const auto frame = allocated_frame("yuv422p", {64, 32});
    frame->data[0] += 31 * frame->linesize[0];
    frame->linesize[0] *= -1;
    frame->crop_left = 4;
    frame->crop_right = 3;
    frame->crop_top = 2;
    frame->crop_bottom = 1;
    const pl::AnyView<> view = pl::ffmpeg::view_of(*frame).value();
    REQUIRE(av_frame_apply_cropping(frame.get(), AV_FRAME_CROP_UNALIGNED) == 0);
    CHECK(view.size() == pl::Size{57, 29});
    check_samples(view, *frame);

    frame->crop_top = SIZE_MAX;
    frame->crop_bottom = 2;
    CHECK(pl::ffmpeg::view_of(*frame).error().code == pl::ErrorCode::OutsideHeight);
}

TEST_CASE("view_of says why a frame of FFmpeg's has no view") {
    const auto refusal = [](const AVFrame& frame) { return std::string(pl::ffmpeg::view_of(frame).error().message()); };
    const auto frame = allocated_frame("gbrp", {8, 8});
    CHECK(refusal(*frame) == "V4L2 has no format that matches gbrp");
    frame->format = AV_PIX_FMT_VAAPI;
    CHECK(refusal(*frame) == "this vaapi frame is in a device's memory: download or map it first");
    frame->format = AV_PIX_FMT_NONE;
    CHECK(pl::ffmpeg::view_of(*frame).error().code == pl::ErrorCode::NoV4l2Format);
    frame->format = AV_PIX_FMT_YUV420P;
    frame->data[2] = nullptr;
    CHECK(refusal(*frame) == "the pointer for plane 2 is null");
    av_frame_unref(frame.get());
    CHECK(refusal(*frame) == "the width is 0 and must be at least 1");
}
