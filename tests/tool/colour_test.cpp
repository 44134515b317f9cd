// convert between YUV or grey and RGB, and the options that choose the encoding.
#include "shell.hpp"

#include <algorithm>
#include <cstdlib>

using test::bytes;
using test::Has;

namespace colour_tests {

/// For CHECK: 8-bit samples that may each be one code off, as the library allows.
struct Near {
    std::string samples;

    friend bool operator==(const std::string& actual, const Near& near) {
        return std::ranges::equal(actual, near.samples, [](char a, char b) {
            return std::abs(static_cast<unsigned char>(a) - static_cast<unsigned char>(b)) <= 1;
        });
    }
    friend std::ostream& operator<<(std::ostream& out, const Near& near) {
        for (const unsigned char sample : std::vector<unsigned char>(near.samples.begin(), near.samples.end())) {
            out << +sample << ' ';
        }
        return out;
    }
};

struct Colours : test::Shell {
    /// Converts from a pipe to a pipe.
    [[nodiscard]] test::Run convert(const std::string& input, const std::string& arguments) const {
        write("in", input);
        return run("cat in | pixlayout convert - " + arguments + " -");
    }
};

// Pure red in Y'CbCr: BT.601's colour bar, and JPEG's.
const std::string limited_red = bytes({81, 90, 240});
const std::string full_red = bytes({76, 85, 255});
const std::string red = bytes({255, 0, 0});
const std::string black = bytes({0, 0, 0});
const std::string white = bytes({255, 255, 255});

std::string clip(const std::string& tags, const std::string& frame) {
    return "YUV4MPEG2 W1 H1 " + tags + "\nFRAME\n" + frame;
}

TEST_CASE_METHOD(Colours, "each matrix and range gives the values of its standard, in both directions") {
    // Y'CbCr from the standards' equations for this RGB, and the RGB that those rounded values stand for.
    const std::string colour = bytes({30, 220, 40});
    const std::tuple<std::string, std::string, std::string> cases[] = {
        {"--matrix 601 --range limited", bytes({139, 77, 57}), bytes({30, 221, 40})},
        {"--matrix 601 --range full", bytes({143, 70, 48}), bytes({31, 220, 40})},
        {"--matrix 709 --range limited", bytes({159, 68, 52}), bytes({30, 220, 40})},
        {"--matrix 709 --range full", bytes({167, 60, 41}), bytes({30, 220, 41})},
        {"--matrix 2020 --range limited", bytes({153, 72, 51}), bytes({30, 220, 40})},
        {"--matrix 2020 --range full", bytes({159, 65, 40}), bytes({29, 220, 40})},
        {"--matrix 240m --range limited", bytes({157, 68, 53}), bytes({30, 220, 39})},
        {"--matrix 240m --range full", bytes({164, 60, 43}), bytes({30, 220, 40})}};
    for (const auto& [options, yuv, rgb] : cases) {
        INFO(options);
        CHECK(convert(colour, "RGB24 1x1 --to YUV24 --lossy " + options).out == Near{yuv});
        const test::Run back = convert(yuv, "YUV24 1x1 --to RGB24 --lossy " + options);
        CHECK(back.out == Near{rgb});
        CHECK(back.err.empty());
        ok("pixlayout preview in YUV24 1x1 out.png --force " + options);
        CHECK(read_png("out.png").rows == Near{rgb});
    }
}

TEST_CASE_METHOD(Colours, "every frame is converted, and the output's padding is zero") {
    const std::string frames = bytes({235, 128, 128, 16, 128, 128, 235, 128, 128});
    CHECK(convert(frames, "YUV24 1x1 --to RGB24 --to-stride 4 --lossy --matrix 709 --range limited").out ==
          bytes({255, 255, 255, 0, 0, 0, 0, 0, 255, 255, 255, 0}));
}

TEST_CASE_METHOD(Colours, "a Y4M header or a yuvj name gives the range") {
    const std::string to_rgb = " --to RGB24 --lossy --matrix 601";
    const std::string grey = bytes({235, 128, 128});
    const test::Run limited = convert(clip("C444 XCOLORRANGE=LIMITED", grey), to_rgb);
    CHECK(limited.out == white);
    CHECK(limited.err.empty());
    CHECK(convert(clip("C444 XCOLORRANGE=FULL", grey), to_rgb).out == Near{bytes({235, 235, 235})});
    CHECK(convert(full_red, "yuvj444p 1x1" + to_rgb).out == Near{bytes({254, 0, 0})});
    CHECK(convert(red, "RGB24 1x1 --to yuvj444p --lossy --matrix 601").out == Near{full_red});
}

TEST_CASE_METHOD(Colours, "--range wins over the header, with a note if they differ") {
    const std::string input = clip("C444 XCOLORRANGE=FULL", bytes({235, 128, 128}));
    const test::Run corrected = convert(input, "--to RGB24 --lossy --matrix 601 --range limited");
    CHECK(corrected.out == white);
    CHECK(corrected.err == Has{"the input says full range, but --range says limited, which is used"});
    CHECK(convert(input, "--to RGB24 --lossy --matrix 601 --range full").err.empty());
}

TEST_CASE_METHOD(Colours, "grey needs a matrix only as the output") {
    CHECK(convert(bytes({16, 235}), "GREY 2x1 --to RGB24 --lossy --range limited").out == black + white);
    CHECK(convert(clip("Cmono XCOLORRANGE=LIMITED", bytes({235})), "--to RGB24 --lossy").out == white);
    const test::Run needless = convert(bytes({255}), "GREY 1x1 --to RGB24 --lossy --range full --matrix 709");
    CHECK(needless.out == white);
    CHECK(needless.err == Has{"--matrix has no effect"});
    CHECK(convert(red, "RGB24 1x1 --to GREY --lossy --range full --matrix 709").out == Near{bytes({54})});
}

TEST_CASE_METHOD(Colours, "RGB becomes 4:4:4 in Y4M, whose header gives the range") {
    const std::string options = " 1x1 --to y4m --lossy --matrix 601 --range ";
    const std::string start = "YUV4MPEG2 W1 H1 F30:1 Ip A1:1 C444";
    const test::Run two = convert(white + black, "RGB24" + options + "limited");
    CHECK(two.out ==
          start + " XCOLORRANGE=LIMITED\nFRAME\n" + bytes({235, 128, 128}) + "FRAME\n" + bytes({16, 128, 128}));
    CHECK(two.err == Has{"Y4M does not record the matrix"});
    CHECK(convert(white + "A", "RGBA32" + options + "full").out ==
          start + " XCOLORRANGE=FULL\nFRAME\n" + bytes({255, 128, 128}));
    CHECK(convert(bytes({0, 0, 0, 0}), "ARGB2101010" + options + "limited").out ==
          start + "p10 XCOLORRANGE=LIMITED\nFRAME\n" + bytes({64, 0, 0, 2, 0, 2}));
    CHECK(convert(black + black, "BGR48_12" + options + "full").out == Has{"C444p12 "});
    CHECK(convert(black + black, "RGB48" + options + "full --rate 25").out == Has{"F25:1 Ip A1:1 C444p16 "});
}

TEST_CASE_METHOD(Colours, "in interlaced Y4M, each row takes the chroma of its own field") {
    // Six rows with the luma of red. The first and the last chroma row are red, and the middle one is neutral.
    const std::string frame = std::string(6, 81) + bytes({90, 128, 90, 240, 128, 240});
    const auto rows = [&](const std::string& tag, const std::string& frame_tag) {
        const std::string input = "YUV4MPEG2 W1 H6 " + tag + "\nFRAME" + frame_tag + '\n' + frame;
        const std::string rgb = convert(input, "--to RGB24 --lossy --matrix 601 --range limited").out;
        std::string letters;
        for (std::size_t at = 0; at < rgb.size(); at += 3) {
            letters += rgb[at] == rgb[at + 1] ? '-' : 'R';
        }
        return letters;
    };
    CHECK(rows("Ip", "") == "RR--RR");
    CHECK(rows("It", "") == "R-R-RR");
    CHECK(rows("Ib", "") == "R-R-RR");
    CHECK(rows("Im", " Itii") == "R-R-RR");
    CHECK(rows("Im", " Itip") == "RR--RR");
    // In three rows, the first chroma row belongs to the first and the last.
    const std::string three_rows = "YUV4MPEG2 W1 H3 It\nFRAME\n" + std::string(3, 81) + bytes({90, 128, 240, 128});
    CHECK(convert(three_rows, "--to RGB24 --lossy --matrix 601 --range limited").out ==
          Near{bytes({254, 0, 0, 76, 76, 76, 254, 0, 0})});
    CHECK(convert(clip("It", limited_red), "--to RGB24 --lossy --matrix 601 --range limited").out ==
          Near{bytes({254, 0, 0})});
}

TEST_CASE_METHOD(Colours, "a refusal names exactly the options that are missing or do not apply, and writes nothing") {
    write("raw", std::string(48, 'x'));
    write("jpeg", clip("C420jpeg", full_red));
    write("full", clip("C420jpeg XCOLORRANGE=FULL", full_red));
    write("out", "precious");
    const std::string matrix = "--matrix 601|709|2020|240m";
    const std::string range = "--range limited|full";
    const std::string formats = "incompatible-formats";
    const std::tuple<std::string, std::string, std::string> cases[] = {
        {"raw YUYV 2x2 --to RGB24", formats, "YUYV to RGB24 needs --lossy, " + matrix + " and " + range + ';'},
        {"raw YUYV 2x2 --to RGB24 --matrix 709 --range full", formats, "needs --lossy, because"},
        {"raw YUYV 2x2 --to RGB24 --lossy --range full", formats, "needs " + matrix + ';'},
        {"raw YUYV 2x2 --to RGB24 --lossy --matrix 709", formats, "needs " + range + ';'},
        {"raw GREY 2x2 --to RGB24 --lossy", formats, "needs " + range + ';'},
        {"raw RGB24 2x2 --to GREY --lossy --range full", formats, "needs " + matrix + ';'},
        {"raw RGB24 2x2 --to y4m", formats, "RGB24 to Y4M needs --lossy, " + matrix + " and " + range + ';'},
        {"jpeg --to RGB24 --lossy", formats, "needs " + matrix + " and " + range + ';'},
        {"full --to RGB24 --lossy", formats, "needs " + matrix + ';'},
        {"raw UV8 2x2 --to RGB24", formats, "the channel Y, which UV8 does not have"},
        {"raw YUYV 2x2 --to HSV24 --lossy", formats, " RGB24 "},
        {"raw RGB24 2x2 --to yuvj420p --lossy --matrix 601 --range limited", "usage", "yuvj420p means full range"},
        {"raw YUYV 2x2 --to NV12 --lossy --range full", "usage", "--range does not apply from YUYV to NV12"},
        {"raw RGB24 2x2 --to BGR24 --matrix 709", "usage", "--matrix does not apply from RGB24 to BGR24"},
        {"full --to y4m --range limited", "usage", "--range does not apply from YUV420 to Y4M"},
        {"raw GREY 2x2 --to RGB24 --lossy --range full --matrix 470", "usage", "takes 601|709|2020|240m"}};
    for (const auto& [arguments, code, cause] : cases) {
        INFO(arguments);
        const test::Run refused = run("pixlayout convert " + arguments + " out --force --json");
        CHECK(refused.status == 2);
        CHECK(json(refused.out, "error.code") == code);
        CHECK(refused.err == Has{cause});
        CHECK_FALSE(refused.err == Has{"ColourEncoding"});
    }
    CHECK(read("out") == "precious");
    CHECK(ok("ls -A") == "full\njpeg\nout\nraw\n");
}

} // namespace colour_tests
