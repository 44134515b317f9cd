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
    CHECK(ok("pixlayout guess in YUYV 640x480") == Has{"NV12 640x480 fits far better"});
    CHECK(ok("pixlayout guess in YUV420 640x480") == Has{"NV12 640x480 fits far better"});
    CHECK_FALSE(ok("head -c 256000 in | pixlayout guess - NV12 640x480") == Has{"far better"});
    CHECK(ok("(printf head; cat in) | pixlayout guess - YUV420 640x480 --skip 4") ==
          Has{"far better, with --stride 640,640 --skip 4\n"});
    CHECK_FALSE(ok("pixlayout guess in NV21 640x480") == Has{"far better"});
}

TEST_CASE_METHOD(Photograph, "a border is part of the picture") {
    for (const std::string border : {"gray:4", "black:8"}) {
        const std::string frame = as("nv12", "scale=1280:720,drawbox=0:0:iw:ih:" + border);
        CHECK(guess(frame, "") == Has{": NV12 1280x720 --stride 1280,1280\n"});
        CHECK(guess(frame + std::string(8400, 0), "NV12 1280x720") == Has{": --stride 1280,1280 --frames 1\n"});
    }
}

TEST_CASE_METHOD(Photograph, "a black first row and junk in the last column are part of the picture") {
    std::string frame = mosaic(1920, 1080, 12, 0, 3840);
    frame.replace(0, 3840, 3840, 0);
    const std::string junk = test::noise(1080);
    for (std::size_t y = 1; y < 1080; ++y) {
        frame.replace(3840 * y + 3838, 2, test::bytes({junk[y], junk[y - 1] & 15}));
    }
    CHECK(guess(frame, "") == Has{": SRGGB12 1920x1080 --stride 3840\n"});
}

TEST_CASE_METHOD(Photograph, "a frame that is cut short is a candidate, and preview shows it") {
    const std::string frame = as("yuv420p", "scale=1920:1080").substr(0, 3110400 - 1536);
    for (const std::string operands : {"", "1920x1080", "YUV420 1920x1080"}) {
        const std::string text = guess(frame, operands);
        CHECK(text == Has{"a frame of YUV420 1920x1080 takes 3110400 bytes, and this one is cut short by 1536 bytes"});
        CHECK(text == Has{" --stride 1920,960,960 --partial\n"});
    }
    CHECK(run("pixlayout preview in YUV420 1920x1080 -").err == Has{"the layout is right and the file is cut short"});
    ok("pixlayout preview in YUV420 1920x1080 out.png --stride 1920,960,960 --partial");

    // Cut at the end of a row, the chroma could pass for padding rows.
    CHECK(guess(as("nv12", "scale=640:480").substr(0, 400000), "") ==
          Has{": NV12 640x480 --stride 640,640 --partial\n"});
}

TEST_CASE_METHOD(Photograph, "guess finds a frame whose last row has no padding") {
    const std::string text = guess(as("gray", "scale=864:480,pad=896:480").substr(0, 430048), "GREY 864x480");
    CHECK(text == Has{": --stride 896\n"});
    CHECK(text == Has{"Android leaves out the padding after the last row"});
}

TEST_CASE_METHOD(Photograph, "a black frame shows no mosaic") {
    // A black level of 64, two bits of noise, and a faint trace of the picture.
    std::string words = mosaic(640, 480, 1, 0, 1280);
    const std::string grain = test::noise(words.size());
    for (std::size_t i = 0; i < words.size(); i += 2) {
        words[i] = static_cast<char>(64 + words[i] + (grain[i] & 3));
    }
    write("words", words);
    ok("pixlayout convert words SGBRG10 640x480 in --to SGBRG10P");
    for (const std::string operands : {"", "640x480"}) {
        CHECK(ok("pixlayout guess in " + operands) == Has{"confidence: low"});
    }
    CHECK_FALSE(ok("pixlayout guess in SGBRG10P 640x480") == Has{"far better"});
}

TEST_CASE_METHOD(Photograph, "a damaged frame gives no high confidence, and no warning about the right operands") {
    // Every few rows, a byte is lost in transfer, and a later one comes twice.
    std::string frame = as("uyvy422", "scale=160:120");
    const std::string places = test::noise(120);
    for (std::size_t y = 0; y + 4 < 120; y += 3) {
        const std::size_t at = 320 * y + static_cast<unsigned char>(places[y]);
        frame.erase(at, 1).insert(at + 500, 1, frame[at + 500]);
    }
    CHECK_FALSE(guess(frame, "") == Has{"confidence: high"});
    CHECK_FALSE(guess(frame, "UYVY 160x120") == Has{"far better"});
    CHECK(run("pixlayout preview in UYVY 160x120 -").err.empty());
}

TEST_CASE_METHOD(Photograph, "a frame whose halves differ is no reason to doubt its size") {
    // A thermal camera's picture, with its 16-bit temperatures below it.
    const std::string frame = "8 bytes " + as("yuyv422", "scale=256:192,hue=s=0") +
                              as("gray16le", "scale=256:192,format=gray16le,lut=c0=18000+val/64");
    const std::string text = guess(frame, "YUYV 256x384");
    CHECK(text == Has{": --stride 512 --skip 8\n"});
    CHECK_FALSE(text == Has{"far better"});
    CHECK(run("pixlayout preview in YUYV 256x384 - --skip 8").err.empty());
    CHECK_FALSE(guess(frame, "") == Has{"confidence: high"});
}

TEST_CASE_METHOD(Photograph, "a tiled frame that is given as NV12 is recognised") {
    write("linear", as("nv12", "scale=1280:720"));
    for (const std::string tiled : {"NV12_32L32", "NV12_4L4", "NV12_16L16", "MM21", "NV12MT", "NV12_8L128"}) {
        ok("pixlayout convert linear NV12 1280x720 in --force --to " + tiled);
        CHECK(ok("pixlayout guess in NV12 1280x720") == Has{tiled + " 1280x720 fits far better"});
        CHECK_FALSE(ok("pixlayout guess in 1280x720 " + tiled) == Has{"far better"});
        CHECK(ok("(head -c 64 linear; cat in) | pixlayout guess - 1280x720 " + tiled) == Has{" --skip 64\n"});
    }
}
