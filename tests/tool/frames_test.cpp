// convert and preview, on frames small enough to spell out.
#include "shell.hpp"

using test::bytes;
using test::Has;

namespace {

using Rgb = std::array<int, 3>;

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

TEST_CASE_METHOD(Frames, "Y4M is read by its header") {
    const std::string clip = "YUV4MPEG2 W2 H2 F25:1 It C420mpeg2\nFRAME\n0123brFRAME Ixyz\n4567BR";
    CHECK(convert(clip, "--to NV21") == "0123rb4567RB");
    CHECK(convert(clip, "YUV420M 2x2") == "0123br4567BR");
    CHECK(convert(clip, "--to y4m --frames 1") == "YUV4MPEG2 W2 H2 F25:1 It C420mpeg2\nFRAME\n0123br");
    CHECK(convert(clip, "--to y4m --rate 50") == Has{"H2 It C420mpeg2 F50:1\n"});
    CHECK(ok("cat in | pixlayout convert - -") == "0123br4567BR");
    CHECK(json(ok("pixlayout guess in --json"), "candidates.0.format") == "YUV420");
    CHECK(ok("pixlayout convert in $(pixlayout guess in | tail -n 1 | cut -d: -f2) -") == "0123br4567BR");
    CHECK(preview(clip, "--frame 1").rows == preview("4567BR", "YUV420 2x2").rows);
    CHECK(convert("YUV4MPEG2 W3 H1\nFRAME\n012bBrR", "--to NV12 --to-stride-rule per-plane") == "012brBR");

    const std::string red = "YUV4MPEG2 W1 H1 C444 XCOLORRANGE=FULL\nFRAME\n" + bytes({76, 85, 255});
    CHECK(preview(red, "").pixel(0, 0) == Rgb{254, 0, 0});
    CHECK(preview(bytes({76, 85, 255}), "yuvj444p 1x1").pixel(0, 0) == Rgb{254, 0, 0});
}

TEST_CASE_METHOD(Frames, "a copy of Y4M has a header that is true of the copy") {
    const std::string start = "YUV4MPEG2 W1 H1 Im Cmono";
    const std::string clip = start + " XLENGTH=2\nFRAME Itii Xa=b\n0FRAME I1pp\n1";
    CHECK(convert(clip, "--to y4m") == clip);
    CHECK(convert(clip, "--to y4m --frames 3") == clip);
    CHECK(convert(clip, "--to y4m --frames 1") == start + " XLENGTH=1\nFRAME Itii Xa=b\n0");
    CHECK(ok("cat in | pixlayout convert - - --to y4m --frames 1") == start + "\nFRAME Itii Xa=b\n0");
    CHECK(convert("..YUV4MPEG2 W1 H1 Cmono XLENGTH=9\nFRAME\n0", "--to y4m --skip 2") == Has{" XLENGTH=1\n"});

    const auto copied = [this](const std::string& tags, const std::string& operands = "") {
        const std::string copy = convert("YUV4MPEG2 W1 H1 " + tags + "\nFRAME\nYbr", operands + " --to y4m");
        return copy.substr(16, copy.find('\n') - 16);
    };
    CHECK(copied("C420paldv XYSCSS=420PALDV XCOLORRANGE=LIMITED") == "C420paldv XYSCSS=420PALDV XCOLORRANGE=LIMITED");
    CHECK(copied("C444 XYSCSS=420JPEG") == "C444");
    CHECK(copied("XYSCSS=444") == "C444 XYSCSS=444");
    CHECK(copied("XCOLORRANGE=LIMITED C444", "yuvj444p") == "C444 XCOLORRANGE=FULL");
}

TEST_CASE_METHOD(Frames, "convert says when a raw output has an unexpected range") {
    write("full", "YUV4MPEG2 W1 H1 C444 XCOLORRANGE=FULL\nFRAME\nYbr");
    write("limited", "YUV4MPEG2 W1 H1 C444 XCOLORRANGE=LIMITED\nFRAME\nYbr");
    CHECK(run("pixlayout convert full -").err == Has{"--range full"});
    CHECK(run("pixlayout convert limited - --to GREY --lossy").err == Has{"--range limited"});
    CHECK(run("pixlayout convert limited - --to yuvj444p").err == Has{"--range limited"});
    CHECK(run("pixlayout convert limited -").err.empty());
    CHECK(run("pixlayout convert full - --to GREY --lossy").err.empty());
}

TEST_CASE_METHOD(Frames, "each kind of Y4M that the tool writes comes back whole") {
    write("noise", test::noise(4096));
    CHECK(ok(R"sh(
        for format in NV21 YUV411P YVYU NV24 AYUV32 P010 P012 Y210 Y212 Y216 YUV48_12 GREY Y10 Y12 Y16_BE; do
            cat noise | pixlayout convert - "$format" 7x3 raw --frames 2 --drop-bits --force >log
            pixlayout convert raw "$format" 7x3 clip.y4m --force >log
            pixlayout convert clip.y4m - --to "$format" | pixlayout convert - "$format" 7x3 - --to y4m | cmp - clip.y4m
            printf .
        done)sh") == std::string(15, '.'));
}

TEST_CASE_METHOD(Frames, "Y4M that is damaged, or that the operands contradict, is refused") {
    const std::string clip = "YUV4MPEG2 W2 H2\nFRAME\n0123br";
    const std::tuple<std::string, std::string, std::string> cases[] = {
        {clip, "NV12 2x2", "its header says YUV420 2x2"},
        {clip, "YUV420 4x2", "its header says YUV420 2x2"},
        {clip, "--stride 4", "leave --stride out"},
        {clip + "FRAME\n", "", "short by 6"},
        {clip + "FRAME\n01", "", "1 whole frame, then 2 bytes"},
        {clip + "brFRAME\n", "", "frame 1 of the Y4M file starts with 'brFRAM'"},
        {"YUV4MPEG2 W2 H2\n", "", "has 0 bytes"},
        {"YUV4MPEG2 W2\nFRAME\n", "", "needs a number after both W and H"},
        {"YUV4MPEG2 W2 H2 W4\n", "", "gives W twice"},
        {"YUV4MPEG2 W2 H2 C420p9\n", "", "colour space '420p9'"},
        {"YUV4MPEG2 W2 H2\r\nFRAME\r\n0123br", "", "copied as text"},
        {"YUV4MPEG2 W99999 H99999\n", "", "is impossible"},
        {"YUV4MPEG2 " + std::string(5000, 'X'), "", "does not end within 4096 bytes"},
        {"\xff\xd8\xff\xe0JFIF", "GREY 4x2", "looks like a JPEG"}};
    for (const auto& [file, arguments, cause] : cases) {
        write("in", file);
        CHECK(run("pixlayout convert in " + arguments + " out").err == Has{cause});
    }
    CHECK(ok("ls -A") == "in\n");
}

TEST_CASE_METHOD(Frames, "--skip passes over a header") {
    CHECK(convert("P5 2 1 255\nabcd", "GREY 2x1 --skip 11") == "abcd");
    CHECK(ok("cat in | pixlayout convert - GREY 2x1 - --skip 13") == "cd");
    CHECK(run("pixlayout convert in GREY 2x1 - --skip 16").err == Has{"has 15 bytes, and --skip is 16"});
    CHECK(convert("PK\x03\x04", "GREY 2x2 --skip 0") == "PK\x03\x04");
}

TEST_CASE_METHOD(Frames, "with --lossy, convert changes subsampling, depth and channels") {
    CHECK(convert(bytes({1, 10, 2, 20, 3, 13, 4, 20}), "YUYV 2x2 --to NV12 --lossy") == bytes({1, 2, 3, 4, 12, 20}));
    CHECK(convert(bytes({1, 2, 3, 4, 0xff}), "SRGGB10P 4x1 --lossy --to SRGGB8") == bytes({1, 2, 3, 4}));
    CHECK(convert("bgr", "BGR24 1x1 --to ABGR32 --lossy") == "bgr\xff");
}

TEST_CASE_METHOD(Frames, "convert refuses to change samples, and lists the possible formats") {
    write("in", std::string(48, 'x'));
    const std::pair<std::string, std::string> cases[] = {
        {"YUYV 2x2 out --to NV12", " NV16 "},
        {"YUYV 2x2 out --to NV12", "only with --lossy"},
        {"YUYV 2x2 out --to HSV24", "different colour models, which --lossy cannot change"},
        {"SBGGR10ALAW8 2x2 out --to SBGGR10 --lossy", "SBGGR10ALAW8 is companded"},
        {"SBGGR10 4x2 out --to SRGGB8 --lossy", "possible formats are: SBGGR8 SBGGR10 "},
        {"GREY 2x2 out.y4m --lossy", "--lossy does not apply to Y4M"},
        {"SBGGR10 4x2 out --to SRGGB10", "possible formats are: SBGGR10 SBGGR10P IPU3_SBGGR10"},
        {"HSV24 2x2 out.y4m", "Y4M cannot hold HSV24"},
        {"YUV410 4x4 out.y4m", "Y4M cannot hold YUV410"},
        {"GREY 2x2 out.y4m --to-stride 4", "--to-stride does not apply to Y4M"},
        {"GREY 2x2 out.y4m --rate 29.97", "30000/1001"},
        {"GREY 2x2 out.y4m --to GREY", "the file extension of Y4M"},
        {"GREY 2x2 out.PNG", "'pixlayout preview' writes a PNG"},
        {"GREY 2x2 out.mp4", "write a .y4m"},
        {"GREY 2x2", "OUTPUT is missing after '2x2'"},
        {"out", "give FORMAT and WxH"},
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

TEST_CASE_METHOD(Frames, "--auto-levels shows what is darker than black or brighter than white") {
    const std::string steps = bytes({0, 0, 0, 85, 85, 85, 255, 255, 255});
    const std::string neutral(6, '\x80');
    CHECK(preview(bytes({2, 5, 11}) + neutral, "YUV444M 3x1 --auto-levels").rows == steps);
    CHECK(preview(bytes({240, 243, 249}) + neutral, "YUV444M 3x1 --auto-levels").rows == steps);
}

TEST_CASE_METHOD(Frames, "chroma without luma is shown with a luma of 128") {
    // In JPEG, R is Y + 1.402 (Cr - 128), G is Y - 0.344 (Cb - 128) - 0.714 (Cr - 128), and B is Y + 1.772 (Cb - 128).
    CHECK(preview(bytes({128, 128, 88, 178}), "UV8 4x1 --range full").pixel(3, 0) == Rgb{198, 106, 57});
}

TEST_CASE_METHOD(Frames, "limited range applies to grey and RGB too, but is not their default") {
    const std::string black_white = bytes({0, 0, 0, 255, 255, 255});
    CHECK(preview(bytes({16, 235}), "GREY 2x1 --range limited").rows == black_white);
    CHECK(preview(bytes({64, 0, 0xac, 3}), "Y10 2x1 --range limited").rows == black_white);
    CHECK(preview(bytes({16, 235}), "Y8I 1x1 --range limited").rows == black_white);
    CHECK(preview(bytes({16, 235, 89}), "RGB24 1x1 --range limited").pixel(0, 0) == Rgb{0, 255, 85});
    CHECK(preview(bytes({16, 235, 89}), "RGB24 1x1").pixel(0, 0) == Rgb{16, 235, 89});
    CHECK(preview(bytes({16}), "GREY 1x1").pixel(0, 0) == Rgb{16, 16, 16});

    const std::string mono = "YUV4MPEG2 W2 H1 Cmono XCOLORRANGE=LIMITED\nFRAME\n" + bytes({16, 235});
    CHECK(preview(mono, "").rows == black_white);
    CHECK(preview(mono, "--range full").pixel(0, 0) == Rgb{16, 16, 16});
}

TEST_CASE_METHOD(Frames, "in full range, the greatest luma is white at any depth") {
    CHECK(preview(bytes({0x88, 0x0f}), "YUV444 1x1 --range full").pixel(0, 0) == Rgb{255, 255, 255});
}

TEST_CASE_METHOD(Frames, "an option that cannot change the preview gets a note") {
    write("in", std::string(48, 0));
    const std::tuple<std::string, std::string, std::string> cases[] = {
        // An option, a format that it applies to, and one that it does not apply to.
        {"--matrix 709", "YUYV", "RGB24"},
        {"--range limited", "GREY", "SRGGB8"},
        {"--range limited", "RGB24", "HSV24"},
        {"--range full", "NV12", "Z16"},
        {"--hue 256", "HSV24", "NV12"},
        {"--drop-bits", "Y10", "Y16"},
        {"--stride-rule per-plane", "NV12", "YUYV"}};
    for (const auto& [option, used, unused] : cases) {
        const std::string command = "pixlayout preview in " + option + " 2x2 ";
        CHECK(run(command + used + " -").err.empty());
        CHECK(run(command + unused + " -").err == Has{option.substr(0, option.find(' ')) + " has no effect"});
    }
    for (const std::string format : {"NV12", "GREY"}) {
        CHECK(run("pixlayout preview in " + format + " 2x2 - --range limited --auto-levels").err ==
              Has{"--range has no effect"});
    }
}

TEST_CASE_METHOD(Frames, "preview shows every kind of format") {
    CHECK(preview(bytes({60, 255, 200}), "HSV24 1x1").pixel(0, 0) == Rgb{0, 200, 0});
    CHECK(preview(bytes({128, 255, 200}), "HSV24 1x1 --hue 256").pixel(0, 0) == Rgb{0, 200, 200});
    CHECK(preview(bytes({0, 0, 0xff, 3}), "Y10 1x1 --frame 1").pixel(0, 0) == Rgb{255, 255, 255});
    CHECK(preview(bytes({10, 20, 40, 90}), "SBGGR8 2x2").pixel(1, 1) == Rgb{90, 30, 10});
    CHECK(preview(bytes({10, 20, 40, 90}), "SGRBG8 2x2").pixel(0, 0) == Rgb{20, 50, 40});

    const test::Png stereo = preview(bytes({1, 2, 3, 4}), "Y8I 2x1");
    CHECK(stereo.rows == bytes({1, 1, 1, 3, 3, 3, 2, 2, 2, 4, 4, 4}));

    const test::Png depth = preview(bytes({0, 0, 100, 0, 200, 0}), "Z16 3x1");
    CHECK(depth.pixel(0, 0) == Rgb{0, 0, 0});
    CHECK(depth.pixel(1, 0) == Rgb{255, 255, 255});
    CHECK((depth.pixel(2, 0)[0] > 0 && depth.pixel(2, 0)[0] < 64));
}

TEST_CASE_METHOD(Frames, "every format can be mapped, previewed, padded and unpadded again", "[.every-format]") {
    write("in", test::noise(32768));
    CHECK(ok(R"sh(
        for format in $(pixlayout list | tail -n +2 | cut -d' ' -f1); do
            pixlayout map "$format" 5x3 >map
            cat in | pixlayout preview - "$format" 5x3 - --frames 1 >picture
            cat in | pixlayout convert - "$format" 5x3 - --frames 1 --drop-bits --to-stride-align 16 --to-stored-height 6 |
                pixlayout preview - "$format" 5x3 - --stride-align 16 --stored-height 6 | cmp - picture
            echo "$format"
        done >done
        wc -l <done)sh") == "178\n");
}
