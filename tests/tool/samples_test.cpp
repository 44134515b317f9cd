// Samples that lie in the wrong bits, or in a small part of their range.
#include "scene.hpp"
#include "shell.hpp"

#include <algorithm>

namespace samples_tests {

using namespace test;

template <class Function>
std::string raw10(Function store) {
    return words(64, 48, [&](int x, int y) { return store(mosaic(x, y, 1023)); });
}

const std::string right = raw10([](unsigned sample) { return sample; });

TEST_CASE_METHOD(Shell, "convert refuses set bits that must be zero, and the option that it names fixes them") {
    const std::pair<std::string, std::string> cases[] = {
        {raw10([](unsigned sample) { return sample << 6; }), "--shift 6"},
        {raw10([](unsigned sample) { return sample << 6 | sample >> 4; }), "--shift 6"},
        {raw10([](unsigned sample) { return sample << 4 | sample >> 6; }), "--shift 4"},
        {raw10([](unsigned sample) { return sample << 8 | sample >> 8; }), "--swap-bytes"},
        {raw10([](unsigned sample) { return sample << 14 | sample >> 2; }), "--swap-bytes --shift 6"},
        {std::string(right).replace(1001, 1, 1, static_cast<char>(right[1001] | 0x40)), "--drop-bits"}};
    for (const auto& [dump, options] : cases) {
        INFO(options);
        write("in", dump);
        const Run refused = run("pixlayout convert in RG10 64x48 out --to SRGGB10P");
        CHECK(refused.status == 1);
        CHECK(refused.err == Has{"frame 0: unused bits are set in "});
        CHECK(refused.err == Has{"pass " + options + '\n'});
        CHECK(ok("ls -A") == "in\n");
        CHECK((ok("pixlayout convert in RG10 64x48 - " + options) == right));
        CHECK(run("pixlayout preview in RG10 64x48 -").err == Has{"pass " + options + '\n'});
        CHECK(run("pixlayout preview in RG10 64x48 - " + options).err.empty());
    }
}

TEST_CASE_METHOD(Shell, "a shift or swap that would lose bits is refused too") {
    write("in", right);
    CHECK(run("pixlayout convert in RG10 64x48 out --shift 6").err ==
          Has{"correct without that: leave the option out"});
    write("in", raw10([](unsigned sample) { return sample << 6; }));
    CHECK(run("pixlayout convert in RG10 64x48 out --shift 4").err == Has{"pass --shift 6"});
    CHECK(run("pixlayout convert in RG10 64x48 out --shift 7").err == Has{"pass --shift 6"});
    write("dark", raw10([](unsigned sample) { return sample / 16 << 8; }));
    CHECK(run("pixlayout convert dark RG10 64x48 out").err ==
          Has{"(or are 8-bit samples that lie too high): pass --swap-bytes"});
    CHECK(run("pixlayout convert in GREY 64x48 out --shift 2").err == Has{"which GREY does not have"});
    CHECK(run("pixlayout convert in RG10 64x48 out --shift 16").err == Has{"from -15 to 15"});
    write("in", words(64, 48, [](int x, int y) { return mosaic(x, y, 4095); }));
    CHECK(run("pixlayout convert in RG10 64x48 out").err == Has{"the format may be SRGGB12"});
}

TEST_CASE_METHOD(Shell, "stray bits are found in any frame and any format, but not in padding") {
    write("in", right + raw10([](unsigned sample) { return sample << 6; }));
    CHECK(run("cat in | pixlayout convert - Y10 64x48 out").err == Has{"frame 1: "});
    write("in", bytes({1, 0, 2, 0, 3, 0, 4, 0, 0, 2, 0xff, 3}));
    CHECK(run("pixlayout convert in P010 2x2 out").err == Has{"6 bits too low: pass --shift -6"});
    CHECK(ok("pixlayout convert in P010 2x2 - --shift -6") == bytes({64, 0, 128, 0, 192, 0, 0, 1, 0, 128, 0xc0, 0xff}));
    CHECK(run("printf a | pixlayout convert - Y4 1x1 out").err == Has{"--drop-bits"});
    CHECK(ok(R"(printf 'a\001\377\377' | pixlayout convert - Y10 1x1 - --stride 4)") == "a\x01");
    CHECK(ok("printf bgrx | pixlayout convert - XBGR32 1x1 - --to RGB24") == "rgb");
    CHECK(ok("printf ab | pixlayout convert - RGB565 1x1 - --swap-bytes") == "ba");
}

TEST_CASE_METHOD(Shell, "four 14-bit samples in eight bytes are not taken for 16-bit words") {
    write("in", bytes({1, 2, 3, 4, 5, 6, 7, 0xf0}));
    for (const std::string frame : {"RAW_CRU14 4x1", "RAW_CRU12 5x1"}) {
        const std::string command = "pixlayout convert in " + frame + " - ";
        CHECK(run(command).err == Has{"unused bits are set in 1 of 1 groups"});
        CHECK(run(command + "--swap-bytes").status == 2);
        CHECK(run(command + "--shift 2").status == 2);
        CHECK(ok(command + "--drop-bits") == bytes({1, 2, 3, 4, 5, 6, 7, 0}));
    }
}

TEST_CASE_METHOD(Shell, "--swap-bytes reaches the last pixels of a row that ends inside a group") {
    CHECK(ok("printf abcdefgh | pixlayout convert - YUYV 3x1 - --swap-bytes --to GREY --lossy") == "bdf");
    CHECK(ok("printf abcdefgh | pixlayout convert - UYVY 1x2 - --swap-bytes --to YUV24 --lossy") == "abdefh");
}

TEST_CASE_METHOD(Shell, "--shift respects a big-endian format") {
    write("in", bytes({0x12, 0x30}));
    CHECK(ok("pixlayout convert in Y16_BE 1x1 - --shift 4") == bytes({0x01, 0x23}));
    CHECK(ok("pixlayout convert in Y16_BE 1x1 - --swap-bytes --shift -1") == bytes({0x60, 0x24}));
}

TEST_CASE_METHOD(Shell, "16-bit samples in the other byte order are noticed by their roughness") {
    const auto sample = [](int x, int y) { return static_cast<unsigned>(20000 + 3000 * scene(x, y)); };
    write("in", words(64, 48, [&](int x, int y) { return sample(x, y) << 8 | sample(x, y) >> 8; }));
    CHECK(run("pixlayout convert in Y16 64x48 -").err == Has{"pass --swap-bytes"});
    CHECK(run("pixlayout convert in Y16_BE 64x48 -").err.empty());
}

/// The 5th and the 95th percentile of the reds, and the mean of each colour.
std::array<int, 5> levels_of(const Png& png) {
    std::vector<int> reds;
    std::array<int, 5> levels = {};
    for (std::size_t i = 0; i < png.rows.size(); ++i) {
        levels[2 + i % 3] += static_cast<unsigned char>(png.rows[i]);
        reds.insert(reds.end(), i % 3 == 0 ? 1 : 0, static_cast<unsigned char>(png.rows[i]));
    }
    std::ranges::sort(reds);
    const auto count = static_cast<int>(reds.size());
    return {reds[reds.size() / 20], reds[reds.size() * 19 / 20], levels[2] / count, levels[3] / count,
            levels[4] / count};
}

TEST_CASE_METHOD(Shell,
                 "dim Bayer, flat thermal and depth with outliers are usable with --auto-levels, which is suggested") {
    std::string bayer;
    for (int i = 0; i < 128 * 96; ++i) {
        bayer += static_cast<char>(23 + mosaic(i % 128, i / 128, 19));
    }
    const std::pair<std::string, std::string> cases[] = {
        {"SRGGB8", bayer},
        {"Y16", words(128, 96, [](int x, int y) { return 29500 + 6 * scene(x, y); })},
        {"Z16", words(128, 96, [](int x, int y) { return (x + 5 * y) % 31 == 0 ? 65535 : 800 + 900 * scene(x, y); })}};
    for (const auto& [format, dump] : cases) {
        INFO(format);
        write("in", dump);
        CHECK(run("pixlayout preview in " + format + " 128x96 out.png --force").err == Has{"--auto-levels"});
        const auto plain = levels_of(read_png("out.png"));
        CHECK(plain[1] - plain[0] < 30);
        CHECK(run("pixlayout preview in " + format + " 128x96 out.png --force --auto-levels").err.empty());
        const auto [low, high, red, green, blue] = levels_of(read_png("out.png"));
        CHECK(high - low > 110);
        CHECK((green > 90 && green < 200 && std::abs(red - green) < 10 && std::abs(blue - green) < 10));
    }
}

TEST_CASE_METHOD(Shell, "a preview is compressed") {
    write("in", plane(640, 480, 640, 480, 0));
    CHECK(run("pixlayout preview in GREY 640x480 out.png").err.empty());
    CHECK(read("out.png").size() < 640 * 480 * 3 / 2);
}

} // namespace samples_tests
