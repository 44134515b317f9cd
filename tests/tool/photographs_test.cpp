// guess on the kinds of dump that users report, made by FFmpeg from a photograph in libjxl-testdata.
#include "shell.hpp"

#include <fmt/format.h>

using test::Has;

namespace {

struct Photograph : test::Shell {
    [[nodiscard]] std::string as(const std::string& pix_fmt, const std::string& filters) const {
        return ok(
            fmt::format("ffmpeg -v error -i {} -vf {} -pix_fmt {} -f rawvideo -", PHOTOGRAPH_PATH, filters, pix_fmt));
    }

    /// RGGB in 16-bit words, with `depth` bits moved up by `shift`, and rows `stride` bytes apart.
    [[nodiscard]] std::string mosaic(std::size_t width, std::size_t height, int depth, int shift,
                                     std::size_t stride) const {
        const std::string rgb = as("rgb48be", fmt::format("scale={}:{}", width, height));
        std::string dump(stride * height, 0);
        for (std::size_t y = 0; y < height; ++y) {
            for (std::size_t x = 0; x < width; ++x) {
                const std::size_t at = 6 * (y * width + x) + 2 * (x % 2 + y % 2);
                const int sample = static_cast<unsigned char>(rgb[at]) << 8 | static_cast<unsigned char>(rgb[at + 1]);
                const int word = sample >> (16 - depth) << shift;
                dump.replace(y * stride + 2 * x, 2, test::bytes({word, word >> 8}));
            }
        }
        return dump;
    }

    [[nodiscard]] std::string guess(const std::string& dump, const std::string& arguments) const {
        write("in", dump);
        return ok("pixlayout guess in " + arguments);
    }
};

} // namespace

TEST_CASE_METHOD(Photograph, "guess finds shifted and swapped samples, with a format and without") {
    const std::string jetson = mosaic(640, 480, 10, 6, 1280);
    CHECK(guess(jetson, "RG10 640x480") == Has{": --stride 1280 --shift 6\n"});
    CHECK(guess(jetson, "") == Has{": SRGGB10 640x480 --stride 1280 --shift 6\n"});
    CHECK(guess(as("gray10be", "scale=640:480"), "640x480") == Has{": Y10 640x480 --stride 1280 --swap-bytes\n"});
    write("in", mosaic(640, 480, 12, 0, 1280));
    CHECK(ok("dd if=in conv=swab | pixlayout guess - SRGGB12 640x480") == Has{": --stride 1280 --swap-bytes\n"});
}

TEST_CASE_METHOD(Photograph, "a stride does not split a word") {
    const std::string text = guess(mosaic(854, 480, 10, 0, 1792), "SRGGB10 854x480");
    CHECK(text == Has{": --stride 1792\n"});
    CHECK_FALSE((text == Has{"1791"} || text == Has{"1789"} || text == Has{"1787"}));
}

TEST_CASE_METHOD(Photograph, "the options that guess gives bring back the frames") {
    const std::string frame = as("nv12", "scale=640:360");
    const std::string luma = frame.substr(0, 230400);
    const std::string chroma = frame.substr(230400);
    const std::pair<std::string, std::string> cases[] = {
        {"header bytes" + frame + frame, "--skip 12"},
        {luma + std::string(3072, 0) + chroma + std::string(3584, 0), "--offsets 0,233472 --frame-bytes 352256"},
        {luma + std::string(5120, 0) + chroma, "--offsets 0,235520"}};
    for (const auto& [dump, options] : cases) {
        CHECK(guess(dump, "NV12 640x360") == Has{": --stride 640,640 " + options + '\n'});
        CHECK(guess(dump, "") == Has{": NV12 640x360 --stride 640,640 " + options + '\n'});
        CHECK(ok("pixlayout convert in NV12 640x360 - " + options).ends_with(frame));
    }
}

TEST_CASE_METHOD(Photograph, "convert and preview warn of a wrong format whose frames happen to fill the file") {
    const std::string frame = as("yuyv422", "scale=320:240");
    write("in", frame + frame + frame);
    CHECK(run("pixlayout convert in NV12 320x240 -").err == Has{"YUYV 320x240 fits far better"});
    CHECK(run("pixlayout preview in YUYV 240x320 -").err == Has{"YUYV 320x240 fits far better"});
    CHECK(run("pixlayout convert in YUYV 320x240 -").err.empty());
    write("in", as("yuv420p10le", "scale=320:240"));
    CHECK(run("pixlayout convert in P010 320x240 - --shift -6").err == Has{"yuv420p10le 320x240 fits far better"});
    CHECK(run("pixlayout convert in yuv420p10le 320x240 - --to P010").err.empty());
}

TEST_CASE_METHOD(Photograph, "guess says when another format or size fits far better") {
    CHECK(guess(as("yuyv422", "scale=640:480"), "NV12 640x480") == Has{"YUYV 640x480 fits far better"});
    CHECK(run("pixlayout convert in NV12 640x480 out").err == Has{"YUYV 640x480 fits far better"});
    CHECK(ok("pixlayout guess in UYVY 640x480") == Has{"YUYV 640x480 fits far better"});
    CHECK(guess(mosaic(640, 480, 8, 0, 1280), "SRGGB8 640x480") == Has{"SRGGB10 640x480 fits far better"});
    CHECK(guess(as("nv12", "scale=640:480"), "NV12 480x640") == Has{"NV12 640x480 fits far better"});
    CHECK(run("pixlayout guess in YUYV 640x480").err == Has{"short by 153600; NV12 640x480 fits far better"});
    CHECK(ok("pixlayout guess in YUV420 640x480") == Has{"NV12 640x480 fits far better"});
    CHECK_FALSE(run("head -c 256000 in | pixlayout guess - NV12 640x480").err == Has{"far better"});
    CHECK(ok("(printf head; cat in) | pixlayout guess - YUV420 640x480 --skip 4") ==
          Has{"far better, with --stride 640,640 --skip 4\n"});
    CHECK_FALSE(ok("pixlayout guess in NV21 640x480") == Has{"far better"});
}
