// The run-time paths against FFmpeg: reading rows, finding a format and making a layout.
#include "race.hpp"

#include <benchmark/benchmark.h>

extern "C" {
#include <libavutil/imgutils.h>
#include <libavutil/pixdesc.h>
}

namespace race {
namespace {

/// Every row of every channel, into one array of 16-bit values.
void add_row_reads(const pl::Format& format, AVPixelFormat twin) {
    add("read_row " + std::string(format.name()), "av_read_image_line2", [&format, twin](Frame frame) {
        const auto source = image(format, frame);
        const auto values = std::make_shared<std::vector<std::uint16_t>>(frame.size.width);
        const auto ours = [=, &format] {
            const pl::AnyView view = source->view();
            for (const pl::Channel channel : format.channels()) {
                for (std::uint32_t y = 0; y < frame.size.height; y += format.subsampling(channel).height) {
                    pl::read_row(view, channel, y, *values).value();
                }
            }
        };
        const auto peer = [=, &format] {
            const std::uint8_t* data[4] = {plane(*source, 0).data, plane(*source, 1).data, plane(*source, 2).data};
            const int strides[4] = {plane(*source, 0).stride, plane(*source, 1).stride, plane(*source, 2).stride};
            const AVPixFmtDescriptor* const described = av_pix_fmt_desc_get(twin);
            int component = 0;
            for (const pl::Channel channel : format.channels()) {
                const auto [across, down] = format.subsampling(channel);
                const auto count = static_cast<int>((frame.size.width + across - 1) / across);
                for (std::uint32_t y = 0; y < frame.size.height; y += down) {
                    av_read_image_line2(values->data(), data, strides, described, 0, static_cast<int>(y / down),
                                        component, count, 0, 2);
                }
                ++component;
            }
        };
        const auto result_of = [values](const auto& reader) {
            std::fill(values->begin(), values->end(), 0);
            reader();
            return *values;
        };
        return Contest{ours, peer, [=] { return result_of(ours) == result_of(peer); }};
    });
}

/// Hides a value from the optimiser.
template <class T>
T opaque(T value) {
    benchmark::DoNotOptimize(value);
    return value;
}

/// A turn is 1000 calls, so its microseconds are a call's nanoseconds.
template <class Key>
void add_sizing(const std::string& name, Key key, AVPixelFormat twin) {
    const auto ours = [key] {
        const pl::Format& format = *pl::find_format(opaque(key));
        const auto layout = pl::make_layout(format, {opaque(1920U), opaque(1080U)}, {.stride_align = opaque(64U)});
        benchmark::DoNotOptimize(layout);
        return static_cast<int>(layout->total_size());
    };
    const auto peer = [twin] { return opaque(av_image_get_buffer_size(twin, 1920, 1080, 64)); };
    const auto often = [](auto call) {
        return [call] {
            for (int i = 0; i < 1000; ++i) {
                call();
            }
        };
    };
    add_once("1000 x find_format and make_layout, " + name, "av_image_get_buffer_size",
             {often(ours), often(peer), [=] { return ours() == peer(); }});
}

} // namespace

void add_lookups() {
    using namespace pl::formats;
    add_row_reads(YUV420M, AV_PIX_FMT_YUV420P);
    add_row_reads(YUV411P, AV_PIX_FMT_YUV411P);
    add_row_reads(NV12M, AV_PIX_FMT_NV12);
    add_row_reads(YVYU, AV_PIX_FMT_YVYU422);
    add_row_reads(P010, AV_PIX_FMT_P010LE);
    add_row_reads(RGB565, AV_PIX_FMT_RGB565LE);
    add_row_reads(RGB24, AV_PIX_FMT_RGB24);

    add_sizing("YUV420M by fourcc", YUV420M.fourcc(), AV_PIX_FMT_YUV420P);
    add_sizing("NV12M by fourcc", NV12M.fourcc(), AV_PIX_FMT_NV12);
    add_sizing("YVYU by fourcc", YVYU.fourcc(), AV_PIX_FMT_YVYU422);
    add_sizing("NV12M by name", NV12M.name(), AV_PIX_FMT_NV12);
}

} // namespace race
