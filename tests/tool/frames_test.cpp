// guess, convert and preview, on frames small enough to spell out.
#include "shell.hpp"

#include <cmath>

using test::bytes;
using test::Has;

namespace {

using Rgb = std::array<int, 3>;

/// A smooth picture that changes along both axes, padded with zeros.
std::string plane(int width, int height, int stride, int rows, int seed) {
    std::string memory;
    for (int y = 0; y < rows; ++y) {
        for (int x = 0; x < stride; ++x) {
            const double level = 128 + 60 * std::sin(x / 3.0 + seed) + 40 * std::sin(y / 17.0 + seed);
            memory += static_cast<char>(x < width && y < height ? static_cast<int>(level) : 0);
        }
    }
    return memory;
}

struct Frames : test::Shell {
    [[nodiscard]] std::string convert(const std::string& input, const std::string& arguments) const {
        write("in", input);
        return ok("pixlayout convert in " + arguments + " -");
    }

    [[nodiscard]] test::Png preview(const std::string& input, const std::string& arguments) const {
        write("in", input);
        ok("pixlayout preview in " + arguments + " out.png --force");
        return read_png("out.png");
    }

    [[nodiscard]] std::string guess(const std::string& input, const std::string& arguments) const {
        write("in", input);
        return ok("pixlayout guess in " + arguments);
    }
};

} // namespace

TEST_CASE_METHOD(Frames, "convert moves each sample to its place in the other format") {
    CHECK(convert("YYYYyyyybBrR", "YUV420 4x2 --to NV21M") == "YYYYyyyyrbRB");
    CHECK(convert("0123456789ABCDEFbrBRcsCS", "NV12 4x4 --to M420") == "01234567brBR89ABCDEFcsCS");
    CHECK(convert("0r1b..2R3B..", "YVYU 2x2 --stride 6 --to YUV422P") == "0123bBrR");
    CHECK(convert("abcdef", "GREY 1x2 --frame-bytes 4 --to-stride 2") == bytes({'a', 0, 'b', 0, 'e', 0, 'f', 0}));
    CHECK(convert(bytes({1, 2, 3, 0xff, 0xe4}), "SBGGR10P 4x1 --to SBGGR10") == bytes({4, 0, 9, 0, 14, 0, 0xff, 3}));
}

TEST_CASE_METHOD(Frames, "convert writes Y4M with planar, unpadded frames") {
    CHECK(convert("0123rb4567RB", "NV21 2x2 --to y4m --rate 30000/1001") ==
          "YUV4MPEG2 W2 H2 F30000:1001 Ip A1:1 C420jpeg\nFRAME\n0123brFRAME\n4567BR");
    CHECK(convert(bytes({0xc0, 0xff, 0x40, 0, 0x80, 0}), "P010 1x1 --stride-rule per-plane --to y4m") ==
          "YUV4MPEG2 W1 H1 F30:1 Ip A1:1 C420p10\nFRAME\n" + bytes({0xff, 3, 1, 0, 2, 0}));
    CHECK(convert("rbYA", "VUYA32 1x1 --to y4m") == Has{"C444alpha\nFRAME\nYbrA"});
    write("in", "012345");
    CHECK(json(ok("pixlayout convert in GREY 3x1 out.Y4M --json"), "frames") == "2");
    CHECK(read("out.Y4M") == Has{"Cmono\n"});
}

TEST_CASE_METHOD(Frames, "with --lossy, convert changes subsampling, depth and channels") {
    CHECK(convert(bytes({1, 10, 2, 20, 3, 13, 4, 20}), "YUYV 2x2 --to NV12 --lossy") == bytes({1, 2, 3, 4, 12, 20}));
    CHECK(convert(bytes({1, 2, 3, 4, 0xff}), "SRGGB10P 4x1 --lossy --to SRGGB8") == bytes({1, 2, 3, 4}));
    CHECK(convert("bgr", "BGR24 1x1 --to ABGR32 --lossy") == "bgr\xff");
}

TEST_CASE_METHOD(Frames, "convert refuses to change samples, and says what would do") {
    write("in", std::string(48, 'x'));
    const std::pair<std::string, std::string> cases[] = {
        {"YUYV 2x2 out --to NV12", " NV16 "},
        {"YUYV 2x2 out --to NV12", "only with --lossy"},
        {"YUYV 2x2 out --to RGB24", "different colour models, which --lossy cannot change"},
        {"SBGGR10ALAW8 2x2 out --to SBGGR10 --lossy", "SBGGR10ALAW8 is companded"},
        {"SBGGR10 4x2 out --to SRGGB8 --lossy", "would do: SBGGR8 SBGGR10 "},
        {"GREY 2x2 out.y4m --lossy", "--lossy does not apply to Y4M"},
        {"SBGGR10 4x2 out --to SRGGB10", "would do: SBGGR10 SBGGR10P IPU3_SBGGR10"},
        {"RGB24 2x2 out.y4m", "Y4M cannot hold RGB24"},
        {"YUV410 4x4 out.y4m", "Y4M cannot hold YUV410"},
        {"GREY 2x2 out.y4m --to-stride 4", "--to-stride does not apply to Y4M"},
        {"GREY 2x2 out.y4m --rate 29.97", "30000/1001"},
        {"GREY 2x2 out.y4m --to GREY", "named as Y4M"},
        {"GREY 2x2 out --frame-bytes 3", "takes 4 bytes, but --frame-bytes is 3"},
    };
    for (const auto& [arguments, cause] : cases) {
        const test::Run refused = run("pixlayout convert in " + arguments);
        CHECK(refused.status == 2);
        CHECK(refused.err == Has{cause});
    }
    CHECK(ok("ls -A") == "in\n");
}

TEST_CASE_METHOD(Frames, "preview decodes the standards' own red") {
    CHECK(preview(bytes({81, 90, 240}), "YUV24 1x1").pixel(0, 0) == Rgb{254, 0, 0});
    CHECK(preview(bytes({63, 102, 240}), "YUV24 1x1 --matrix 709").pixel(0, 0) == Rgb{255, 1, 0});
    CHECK(preview(bytes({76, 85, 255}), "YUV24 1x1 --range full").pixel(0, 0) == Rgb{254, 0, 0});
    CHECK(preview(bytes({0, 0xf8}), "RGB565 1x1").pixel(0, 0) == Rgb{255, 0, 0});
}

TEST_CASE_METHOD(Frames, "preview shows every kind of format") {
    CHECK(preview(bytes({60, 255, 200}), "HSV24 1x1").pixel(0, 0) == Rgb{0, 200, 0});
    CHECK(preview(bytes({128, 255, 200}), "HSV24 1x1 --hue 256").pixel(0, 0) == Rgb{0, 200, 200});
    CHECK(preview(bytes({0, 0, 0xff, 3}), "Y10 1x1 --frame 1").pixel(0, 0) == Rgb{255, 255, 255});
    CHECK(preview(bytes({10, 20, 40, 90}), "SBGGR8 2x2").pixel(1, 1) == Rgb{90, 30, 10});
    CHECK(preview(bytes({10, 20, 40, 90}), "SGRBG8 2x2").pixel(0, 0) == Rgb{20, 50, 40});

    const test::Png stereo = preview(bytes({1, 2, 3, 4}), "Y8I 2x1");
    CHECK(stereo.rows == bytes({0, 1, 1, 1, 3, 3, 3, 2, 2, 2, 4, 4, 4}));

    const test::Png depth = preview(bytes({0, 0, 100, 0, 200, 0}), "Z16 3x1");
    CHECK(depth.pixel(0, 0) == Rgb{0, 0, 0});
    CHECK(depth.pixel(1, 0) == Rgb{255, 255, 255});
    CHECK((depth.pixel(2, 0)[0] > 0 && depth.pixel(2, 0)[0] < 64));
}

TEST_CASE_METHOD(Frames, "guess finds a stride that the length alone would not") {
    // 60 rows 200 apart are as long as 50 rows 240 apart.
    CHECK(guess(plane(180, 50, 200, 60, 0), "GREY 180x50") == Has{": --stride 200 --stored-height 60\n"});
    CHECK(guess(plane(180, 50, 240, 50, 0), "GREY 180x50") == Has{": --stride 240\n"});
    CHECK(guess(plane(180, 50, 187, 50, 0) + "a trailer", "GREY 180x50") == Has{": --stride 187\n"});
}

TEST_CASE_METHOD(Frames, "guess finds where chroma starts, and how far apart frames are") {
    const std::string tall = plane(120, 60, 128, 64, 0) + plane(120, 30, 128, 32, 1);
    CHECK(guess(tall + tall + tall, "NV12 120x60") == Has{": --stride 128,128 --stored-height 64\n"});

    // As long as that frame, but only because it is rounded up to a page.
    std::string paged = plane(120, 60, 128, 60, 0) + plane(120, 30, 128, 30, 1);
    paged.resize(tall.size());
    CHECK(guess(paged + paged + paged, "NV12 120x60") == Has{": --stride 128,128 --frame-bytes 12288\n"});
    CHECK(json(ok("cat in | pixlayout guess - NV12 120x60 --json"), "candidates.0.frames") == "3");

    const std::string aligned = plane(130, 40, 192, 40, 0) + plane(65, 20, 128, 20, 1) + plane(65, 20, 128, 20, 2);
    CHECK(guess(aligned, "YUV420M 130x40") == Has{": --stride 192,128,128\n"});
    const std::string luma_only = plane(120, 40, 300, 40, 0) + plane(120, 20, 120, 20, 1);
    CHECK(guess(luma_only, "NV12M 120x40") == Has{": --stride 300,120\n"});
}

TEST_CASE_METHOD(Frames, "guess says when a dump is too short, or ends within a frame") {
    write("in", std::string(565328, 'x'));
    const test::Run failed = run("pixlayout guess in Z16 640x480");
    CHECK(failed.status == 1);
    CHECK(failed.err == Has{"has 565328 bytes, and a frame of Z16 640x480 takes 614400: short by 49072"});

    const std::string frame = plane(100, 64, 128, 64, 0);
    CHECK(guess(frame + frame + frame.substr(191), "GREY 100x64") == Has{"191 short of another frame"});
}

TEST_CASE_METHOD(Frames, "every format can be mapped, previewed, padded and unpadded again") {
    write("in", plane(256, 128, 256, 128, 0));
    CHECK(ok(R"sh(
        for format in $(pixlayout list | tail -n +2 | cut -d' ' -f1); do
            pixlayout map "$format" 5x3 >map
            pixlayout preview in "$format" 5x3 - >picture
            pixlayout convert in "$format" 5x3 - --frames 1 --to-stride-align 16 --to-stored-height 6 |
                pixlayout preview - "$format" 5x3 - --stride-align 16 --stored-height 6 | cmp - picture
            echo "$format"
        done >done
        wc -l <done)sh") == "178\n");
}
