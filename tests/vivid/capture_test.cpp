// The capture example, run as a user would run it. Its files are read here without the library.
#include "vivid.hpp"

#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <iterator>
#include <memory>
#include <string>
#include <vector>

#include <sys/wait.h>

extern "C" {
#include <libavcodec/avcodec.h>
}

using pixlayout::Channel;
using vivid::Bars;

namespace {

constexpr std::uint32_t width = 80;
constexpr std::uint32_t height = 48;
constexpr std::uint32_t pixels = width * height;

std::string contents(const std::string& path) {
    std::ifstream file(path, std::ios::binary);
    return {std::istreambuf_iterator<char>(file), {}};
}

struct Run {
    explicit Run(const std::string& arguments)
        : status(WEXITSTATUS(std::system(("capture " + arguments + " >/tmp/output 2>&1").c_str()))),
          output(contents("/tmp/output")) {}

    [[nodiscard]] bool says(const std::string& text) const { return output.find(text) != std::string::npos; }

    int status;
    std::string output;
};

/// Where a channel's samples lie in a saved file.
struct Samples {
    Channel channel;
    std::uint32_t first;
    std::uint32_t step;
    std::uint32_t across;
    std::uint32_t down;
};

struct Case {
    std::string format;
    std::string unpadded; ///< how the example prints the layout
    std::string padded;   ///< to 64 bytes
    std::size_t file_size;
    std::vector<Samples> channels;
};

std::vector<Case> cases() {
    using enum Channel;
    // clang-format off
    return {
        {"YUV420M", "80 40 40, 5760", "128 64 64, 9216", 5760,
         {{Y, 0, 1, 1, 1}, {Cb, pixels, 1, 2, 2}, {Cr, pixels * 5 / 4, 1, 2, 2}}},
        {"YVU420M", "80 40 40, 5760", "128 64 64, 9216", 5760,
         {{Y, 0, 1, 1, 1}, {Cr, pixels, 1, 2, 2}, {Cb, pixels * 5 / 4, 1, 2, 2}}},
        {"NV12M", "80 80, 5760", "128 128, 9216", 5760,
         {{Y, 0, 1, 1, 1}, {Cb, pixels, 2, 2, 2}, {Cr, pixels + 1, 2, 2, 2}}},
        {"YVYU", "160, 7680", "192, 9216", 7680,
         {{Y, 0, 2, 1, 1}, {Cr, 1, 4, 2, 1}, {Cb, 3, 4, 2, 1}}},
    };
    // clang-format on
}

std::size_t count_wrong(const std::string& file, const Samples& samples, Bars bars, const vivid::Device& device,
                        std::uint32_t rows = height) {
    std::size_t wrong = 0;
    std::size_t at = samples.first;
    for (std::uint32_t y = 0; y < rows; y += samples.down) {
        for (std::uint32_t x = 0; x < width; x += samples.across, at += samples.step) {
            const vivid::Colour colour(bars, bars == Bars::Vertical ? 8 * x / width : 8 * y / rows);
            const double value = colour.value(samples.channel, device);
            wrong += vivid::matches(static_cast<std::uint8_t>(file.at(at)), 8, value) ? 0U : 1U;
        }
    }
    return wrong;
}

void check_capture(const vivid::Device& device, const Case& test, Bars bars, const std::string& memory, bool padded) {
    const Run run(device.path + " " + test.format + " 80x48 " + memory + (padded ? " --stride-align 64" : ""));
    CAPTURE(device.path, bars, memory, run.output);
    REQUIRE(run.status == 0);
    const std::string layout = test.format + " 80x48, strides " + (padded ? test.padded : test.unpadded) + " bytes\n";
    CHECK(run.says("predicted: " + layout));
    CHECK(run.says("driver:    " + layout));

    const std::string name = test.format + "-80x48-000.raw";
    const std::string file = contents(name);
    std::filesystem::remove(name);
    REQUIRE(file.size() == test.file_size);
    for (const Samples& samples : test.channels) {
        CAPTURE(samples.channel);
        CHECK(count_wrong(file, samples, bars, device) == 0);
    }
}

/// Decodes a BMP file with FFmpeg, and counts the samples that are not those of the bars.
std::size_t count_wrong_in_bmp(std::string file, Bars bars, int columns, int rows) {
    const AVCodec* const codec = avcodec_find_decoder(AV_CODEC_ID_BMP);
    const std::shared_ptr<AVCodecContext> decoder(avcodec_alloc_context3(codec),
                                                  [](AVCodecContext* owned) { avcodec_free_context(&owned); });
    const std::shared_ptr<AVPacket> packet(av_packet_alloc(), [](AVPacket* owned) { av_packet_free(&owned); });
    const std::shared_ptr<AVFrame> picture(av_frame_alloc(), [](AVFrame* owned) { av_frame_free(&owned); });
    packet->size = static_cast<int>(file.size());
    file.append(AV_INPUT_BUFFER_PADDING_SIZE, '\0');
    packet->data = reinterpret_cast<std::uint8_t*>(file.data());
    REQUIRE(avcodec_open2(decoder.get(), codec, nullptr) == 0);
    REQUIRE(avcodec_send_packet(decoder.get(), packet.get()) == 0);
    REQUIRE(avcodec_receive_frame(decoder.get(), picture.get()) == 0);
    REQUIRE(picture->format == AV_PIX_FMT_BGR24);
    REQUIRE(picture->width == columns);
    REQUIRE(picture->height == rows);

    constexpr double vivids_error = 4.5; // colour_test.cpp explains it
    std::size_t wrong = 0;
    for (int y = 0; y < rows; ++y) {
        const std::uint8_t* sample = picture->data[0] + std::ptrdiff_t{y} * picture->linesize[0];
        for (int x = 0; x < columns; ++x) {
            const vivid::Colour colour(
                bars, static_cast<std::uint32_t>(bars == Bars::Vertical ? 8 * x / columns : 8 * y / rows));
            for (const double level : {colour.b, colour.g, colour.r}) {
                wrong += std::abs(*sample++ - 255 * level) <= vivids_error ? 0U : 1U;
            }
        }
    }
    return wrong;
}

} // namespace

TEST_CASE("the example predicts the driver's sizes and saves the bars, with MMAP and USERPTR") {
    const vivid::Device device = GENERATE(vivid::bt601_single_planar, vivid::bt709_multiplanar);
    const Bars bars = GENERATE(Bars::Vertical, Bars::Horizontal);
    vivid::show(device, bars);
    for (const Case& test : cases()) {
        if (!device.multiplanar && test.format != "YVYU") {
            continue;
        }
        for (const char* memory : {"", "--userptr"}) {
            check_capture(device, test, bars, memory, false);
            check_capture(device, test, bars, memory, true);
        }
    }
}

TEST_CASE("the example saves the same picture from sequential and from interlaced fields") {
    const vivid::Device device = GENERATE(vivid::single_planar_studio, vivid::multiplanar_studio);
    vivid::select(device, vivid::Input::SVideo);
    vivid::show(device, Bars::Horizontal);
    const Case yvyu = cases().back();
    for (const std::string field : {"seq-tb", "seq-bt", "interlaced"}) {
        // Each bar is 9 rows high, so every other edge lies between the two rows of a pair.
        const Run run(device.path + " YVYU 80x72 --stride-align 64 --field " + field);
        CAPTURE(device.path, field, run.output);
        REQUIRE(run.status == 0);
        CHECK(run.says("[sequential-fields]") == field.starts_with("seq"));
        const std::string file = contents("YVYU-80x72-000.raw");
        std::filesystem::remove("YVYU-80x72-000.raw");
        for (const Samples& samples : yvyu.channels) {
            CHECK(count_wrong(file, samples, Bars::Horizontal, device, 72) == 0);
        }
    }
}

TEST_CASE("the example saves a BMP picture in the colours that the driver reports") {
    const vivid::Device device = GENERATE(vivid::bt601_single_planar, vivid::bt709_multiplanar);
    const Bars bars = GENERATE(Bars::Vertical, Bars::Horizontal);
    vivid::show(device, bars);
    const int columns = bars == Bars::Vertical ? 80 : 82; // a row of 82 pixels is padded in the file
    const std::string size = std::to_string(columns) + "x48";
    const std::string options = " " + size + " --bmp --stride-align 64";
    const std::string suffix = "-" + size + "-000.bmp";
    for (const std::string format : {device.multiplanar ? "NV12M" : "YVYU", "RGB24"}) {
        const Run run((device.path + " " + format).append(options));
        CAPTURE(device.path, bars, run.output);
        REQUIRE(run.status == 0);
        const std::string name = format + suffix;
        CHECK(run.says("saved as " + name));
        const std::string file = contents(name);
        std::filesystem::remove(name);
        CHECK(file.size() == 54 + 48 * (columns == 80 ? 240U : 248U));
        CHECK(count_wrong_in_bmp(file, bars, columns, 48) == 0);
    }
}

TEST_CASE("the example saves the fields of an interlaced frame as one BMP picture") {
    const vivid::Device device = vivid::multiplanar_studio;
    vivid::select(device, vivid::Input::SVideo);
    vivid::show(device, Bars::Horizontal);
    for (const std::string field : {"seq-tb", "interlaced"}) {
        // Each bar is 12 rows high, so no chroma row of either field lies across an edge.
        const Run run(device.path + " NV12M 80x96 --bmp --field " + field);
        CAPTURE(field, run.output);
        REQUIRE(run.status == 0);
        const std::string file = contents("NV12M-80x96-000.bmp");
        std::filesystem::remove("NV12M-80x96-000.bmp");
        CHECK(count_wrong_in_bmp(file, Bars::Horizontal, 80, 96) == 0);
    }
}

TEST_CASE("the example saves no picture of a format that has no colour encoding") {
    vivid::show(vivid::bt601_single_planar, Bars::Vertical);
    const Run run("/dev/video0 SBGGR8 80x48 --bmp");
    CAPTURE(run.output);
    CHECK(run.status == 1);
    CHECK(run.says("pixelformat SBGGR8 is not YUV, grey or RGB"));
    CHECK(!std::filesystem::exists("SBGGR8-80x48-000.bmp"));
}

TEST_CASE("the example goes by what the driver answers") {
    vivid::show(vivid::bt601_single_planar, Bars::Vertical);
    const Run run("/dev/video0 M420 2x2"); // vivid has neither that format nor so small a size
    CAPTURE(run.output);
    CHECK(run.status == 0);
    CHECK(run.says("driver:    YUYV 16x16, strides 32, 512 bytes (it changed the request)"));
    CHECK(contents("YUYV-16x16-000.raw").size() == 512);
}

TEST_CASE("the example takes a fourcc, a short or big-endian one too") {
    vivid::show(vivid::bt601_single_planar, Bars::Vertical);
    for (const auto& [fourcc, name] : {std::pair<std::string, std::string>{"YU12", "YUV420"},
                                       {"'Y16 '", "Y16"},
                                       {"'Y16 -BE'", "Y16_BE"},
                                       {"Y16-BE", "Y16_BE"},
                                       {"AR15", "ARGB555"},
                                       {"AR15-BE", "ARGB555X"}}) {
        const Run run("/dev/video0 " + fourcc + " 80x48");
        CAPTURE(fourcc, run.output);
        CHECK(run.status == 0);
        CHECK(run.says("driver:    " + name + " 80x48"));
        CHECK(std::filesystem::remove(name + "-80x48-000.raw"));
    }
}

TEST_CASE("the example prints pixels and overwrites no file") {
    vivid::show(vivid::bt601_single_planar, Bars::Vertical);
    std::ofstream("RGB24-80x48-001.raw") << "precious";
    const Run run("/dev/video0 RGB24 80x48 --frames 2");
    CAPTURE(run.output);
    CHECK(run.says("  R     191   191     0     0   191   191     0     0\n"));
    CHECK(contents("RGB24-80x48-000.raw").size() == 3 * pixels);
    CHECK(contents("RGB24-80x48-001.raw") == "precious");
    CHECK(contents("RGB24-80x48-002.raw").size() == 3 * pixels);
}

TEST_CASE("the example says why it cannot capture") {
    struct Failure {
        const char* arguments;
        int status;
        const char* message;
    };
    vivid::set_controls(vivid::bt601_single_planar, "percentage_of_dropped_buffers=100");
    for (const Failure& failure : {
             Failure{"/dev/video0 YVYU 80x48 --timeout 100", 1, "no frame in 100 ms"},
             Failure{"/dev/video0 NV12M 80x48", 1, "2 memory planes, but the single-planar API carries 1"},
             Failure{"/dev/video9 YVYU 80x48", 1, "/dev/video9: No such file"},
             Failure{"/dev/null YVYU 80x48", 1, "VIDIOC_QUERYCAP"},
             Failure{"/dev/video0 MJPEG 80x48", 2, "'MJPEG' is not an uncompressed format"},
             Failure{"/dev/video0 MJPG 80x48", 2, "'MJPG' is not an uncompressed format"},
             Failure{"/dev/video0 YU12-BE 80x48", 2, "'YU12-BE' is not an uncompressed format"},
             Failure{"/dev/video0 YU12X 80x48", 2, "'YU12X' is not an uncompressed format"},
             Failure{"/dev/video0 YVYU 80x0", 2, "'0' is not a number from 1"},
         }) {
        const Run run(failure.arguments);
        CAPTURE(failure.arguments, run.output);
        CHECK(run.status == failure.status);
        CHECK(run.says(failure.message));
    }
}
