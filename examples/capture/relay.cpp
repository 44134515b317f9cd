// Captures frames, draws a red box on each, and sends them to an output device. No frame is copied.
#include "display.hpp"

#include <cstdlib>
#include <iostream>

using namespace std::chrono_literals;
using namespace pl::formats;

namespace {

/// Its loop is compiled for each of these formats.
template <const pl::Format&... Formats>
struct Painter {
    static bool knows(const pl::Format& format) { return ((format == Formats) || ...); }

    static void draw_box(pl::AnyView<> picture) {
        const pl::Rect middle{picture.width() / 4, picture.height() / 4, picture.width() / 2, picture.height() / 2};
        pl::visit<Formats...>(picture.crop(middle).value(), [](auto box) {
            constexpr std::uint32_t line = 8;
            for (std::uint32_t y = 0; y < box.height(); ++y) {
                for (std::uint32_t x = 0; x < box.width(); ++x) {
                    if (std::min({x, y, box.width() - 1 - x, box.height() - 1 - y}) < line) {
                        box.set_pixel(x, y, {81, 90, 240});
                    }
                }
            }
        }).value();
    }
};

using YuvPainter = Painter<YUV420, YUV420M, NV12, NV12M, YUYV, YVYU, UYVY>;

/// Of the formats that both devices offer and that we can draw on, the one with the least bytes.
const pl::Format& choose_format(const char* camera, const char* output, std::string_view wanted) {
    const std::vector<std::uint32_t> shown = Display::open(output).fourccs();
    const pl::Format* best = nullptr;
    for (const std::uint32_t fourcc : Camera::open(camera).fourccs()) {
        const pl::Format* const format = pl::find_format(fourcc); // null for MJPEG and other compressed formats
        if (format != nullptr && YuvPainter::knows(*format) && std::ranges::count(shown, fourcc) != 0 &&
            (wanted.empty() || wanted == format->name()) &&
            (best == nullptr || format->bits_per_pixel() < best->bits_per_pixel())) {
            best = format;
        }
    }
    if (best == nullptr) {
        throw std::runtime_error(
            "no format is offered by both devices, can be drawn on, and matches FORMAT if that is given");
    }
    return *best;
}

} // namespace

int main(int argc, char** argv) try {
    const int frames = argc == 4 || argc == 5 ? std::atoi(argv[3]) : 0;
    if (frames < 1) {
        std::cerr << "usage: relay CAMERA OUTPUT FRAMES [FORMAT]\nexample: relay /dev/video0 /dev/video1 300\n";
        return 2;
    }
    const pl::Format& format = choose_format(argv[1], argv[2], argc == 5 ? argv[4] : "");
    Camera camera(argv[1], pl::make_layout(format, {1280, 720}).value(), V4L2_MEMORY_MMAP, V4L2_FIELD_NONE);
    if (pl::v4l2::check(camera.format()).has(pl::v4l2::FindingCode::SequentialFields)) {
        throw std::runtime_error("the camera stores its fields one after the other: draw on each field() instead");
    }
    Display display(argv[2], camera);
    std::cout << camera.layout() << '\n';
    for (int i = 0; i < frames; ++i) {
        display.show(camera.take(5s), YuvPainter::draw_box, 5s);
    }
} catch (const std::exception& error) {
    std::cerr << "relay: " << error.what() << '\n';
    return 1;
}
