// The relay example, with vivid's output looped back to an input. What arrives there goes through libavcodec.
#include "camera.hpp"
#include "vivid.hpp"

#include <pixlayout/ffmpeg.hpp>

#include <csignal>

#include <spawn.h>
#include <sys/wait.h>

extern "C" {
#include <libavcodec/avcodec.h>
}

using namespace std::chrono_literals;
using pl::Channel;

namespace {

using FrameView = pl::AnyView<const std::uint8_t>;

constexpr pl::Size size{1280, 720};
constexpr pl::Rect box{320, 180, 640, 360};
constexpr std::uint32_t line = 8;

/// A shell command, for as long as this exists.
class Background {
public:
    explicit Background(const std::string& command) {
        const std::string script = "exec " + command;
        const char* const words[] = {"sh", "-c", script.c_str(), nullptr};
        REQUIRE(posix_spawnp(&pid_, "sh", nullptr, nullptr, const_cast<char* const*>(words), environ) == 0);
    }
    Background(const Background&) = delete;
    ~Background() {
        kill(pid_, SIGTERM);
        waitpid(pid_, nullptr, 0);
    }

private:
    pid_t pid_ = 0;
};

template <auto Free, class T>
std::shared_ptr<T> owned(T* pointer) {
    REQUIRE(pointer != nullptr);
    return {pointer, [](T* done) { Free(&done); }};
}

/// To JPEG at its finest and back. The encoder reads the view's own memory.
std::shared_ptr<AVFrame> encoded_and_decoded(const FrameView& view) {
    const auto frame = owned<av_frame_free>(av_frame_alloc());
    frame->format = av_get_pix_fmt(pl::interop::ffmpeg_name(view.format()).data());
    frame->width = static_cast<int>(view.width());
    frame->height = static_cast<int>(view.height());
    frame->quality = FF_QP2LAMBDA;
    for (std::size_t i = 0; i < view.format().plane_count(); ++i) {
        const auto plane = view.plane(i).value();
        frame->data[i] = const_cast<std::uint8_t*>(plane.data);
        frame->linesize[i] = static_cast<int>(plane.stride);
    }

    const auto encoder = owned<avcodec_free_context>(avcodec_alloc_context3(avcodec_find_encoder(AV_CODEC_ID_MJPEG)));
    encoder->pix_fmt = static_cast<AVPixelFormat>(frame->format);
    encoder->width = frame->width;
    encoder->height = frame->height;
    encoder->time_base = {1, 30};
    encoder->flags |= AV_CODEC_FLAG_QSCALE;
    encoder->strict_std_compliance = FF_COMPLIANCE_UNOFFICIAL; // for limited range
    const auto packet = owned<av_packet_free>(av_packet_alloc());
    REQUIRE(avcodec_open2(encoder.get(), nullptr, nullptr) == 0);
    REQUIRE(avcodec_send_frame(encoder.get(), frame.get()) == 0);
    REQUIRE(avcodec_receive_packet(encoder.get(), packet.get()) == 0);

    const auto decoder = owned<avcodec_free_context>(avcodec_alloc_context3(avcodec_find_decoder(AV_CODEC_ID_MJPEG)));
    auto decoded = owned<av_frame_free>(av_frame_alloc());
    REQUIRE(avcodec_open2(decoder.get(), nullptr, nullptr) == 0);
    REQUIRE(avcodec_send_packet(decoder.get(), packet.get()) == 0);
    REQUIRE(avcodec_receive_frame(decoder.get(), decoded.get()) == 0);
    return decoded;
}

bool is_on_box(std::uint32_t x, std::uint32_t y) {
    const auto within = [&](std::uint32_t margin) {
        return x >= box.x + margin && x < box.x + box.width - margin && y >= box.y + margin &&
               y < box.y + box.height - margin;
    };
    return within(0) && !within(line);
}

/// Along a row and a column through the box, in a picture of `area` of the frame. JPEG is off by a few levels at edges.
int count_wrong(const FrameView& picture, const pl::Rect& area, const vivid::Device& camera) {
    int wrong = 0;
    const auto check = [&](std::uint32_t x, std::uint32_t y) {
        const vivid::Colour bar(vivid::Bars::Vertical, 8 * x / size.width);
        for (const auto& [channel, red] : {std::pair{Channel::Y, 81}, {Channel::Cb, 90}, {Channel::Cr, 240}}) {
            const double expected = is_on_box(x, y) ? red : bar.value(channel, camera);
            wrong += std::abs(picture.get(channel, x - area.x, y - area.y) - expected) <= 8 ? 0 : 1;
        }
    };
    for (std::uint32_t x = area.x; x < area.x + area.width; ++x) {
        check(x, 300);
    }
    for (std::uint32_t y = area.y; y < area.y + area.height; ++y) {
        check(700, y);
    }
    return wrong;
}

/// Until the relay has started, the input has no picture.
Camera::Frame first_relayed(Camera& monitor) {
    for (int tries = 0;; ++tries) {
        REQUIRE(tries < 600);
        Camera::Frame frame = monitor.take(10s);
        if (frame.view.pixel(box.x, box.y) == FrameView::Pixel{81, 90, 240}) {
            return frame;
        }
        monitor.give_back(frame.buffer.info.index);
    }
}

} // namespace

TEST_CASE("the relay's frames reach the output, and libavcodec finds their box and bars") {
    struct Route {
        vivid::Device camera;
        vivid::Studio studio;
        const char* argument;
        const pl::Format* format;
    };
    const Route route =
        GENERATE(Route{vivid::bt601_single_planar, vivid::single_planar_studio, "", &pl::formats::YUV420},
                 Route{vivid::bt709_multiplanar, vivid::multiplanar_studio, "YUV420M", &pl::formats::YUV420M});
    CAPTURE(route.camera.path);
    const std::string number = std::to_string(route.studio.number);
    vivid::show(route.camera, vivid::Bars::Vertical);
    vivid::select(route.studio, vivid::Input::Hdmi);
    vivid::show(route.studio, vivid::Bars::Horizontal);
    vivid::set_controls(route.studio, "hdmi_00" + number + "_0_is_connected_to=" + number);

    const Background relay("relay " + route.camera.path + " " + route.studio.output + " 100000 " + route.argument +
                           " >/dev/null");
    Camera monitor(route.studio.path, pl::make_layout(*route.format, size, {.stride_align = 384}).value(),
                   V4L2_MEMORY_MMAP);
    const Camera::Frame frame = first_relayed(monitor);
    const std::string colorimetry =
        "v4l2-ctl -d " + route.studio.output + " --get-fmt-video-out | grep -q 'Colorspace.*";
    CHECK(std::system((colorimetry + (route.camera.colorspace == 0 ? "170M'" : "709'")).c_str()) == 0);
    for (const pl::Rect& area : {pl::Rect{0, 0, size.width, size.height}, pl::Rect{150, 82, 900, 500}}) {
        CAPTURE(area);
        const std::shared_ptr<AVFrame> decoded = encoded_and_decoded(frame.view.crop(area).value());
        const FrameView picture = pl::ffmpeg::view_of(*decoded).value();
        REQUIRE(picture.size() == pl::Size{area.width, area.height});
        CHECK(count_wrong(picture, area, route.camera) == 0);
    }
}

TEST_CASE("the relay ends after its frames, from one API to the other too, or says why it cannot") {
    const auto status = [](const std::string& arguments, const std::string& words) {
        const std::string command =
            "relay " + arguments + " >/tmp/output 2>&1; s=$?; grep -q '" + words + "' /tmp/output && exit $s; exit 9";
        return WEXITSTATUS(std::system(command.c_str()));
    };
    vivid::show(vivid::bt601_single_planar, vivid::Bars::Vertical);
    vivid::show(vivid::bt709_multiplanar, vivid::Bars::Vertical);
    CHECK(status("/dev/video0 /dev/video5 6 YVYU", "YVYU 1280x720") == 0);
    CHECK(status("/dev/video1 /dev/video3 6", "YUV420 1280x720") == 0);
    CHECK(status("/dev/video1 /dev/video3 6 NV12M", "no format is offered by both") == 1);
    CHECK(status("/dev/video1 /dev/video0 6", "video0 has no video output that takes DMABUF") == 1);
    CHECK(status("/dev/video1 /dev/video3", "usage") == 2);
}
