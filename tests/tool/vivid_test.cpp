// The tool against the kernel's vivid driver, and on what v4l2-ctl prints and saves of it.
#include "shell.hpp"

#include <tool/check/logs/pasted.hpp>
#include <tool/cli/names.hpp>

using test::Has;

namespace {

/// Packed, planar and semi-planar YUV, in one memory plane and in several; RGB; Bayer; HSV.
const std::vector<std::string> captured = {"YVYU", "YU12", "NV21", "YM21", "NM16", "RGBP", "RG12", "HSV3"};

/// Boots once, for all tests.
const test::Shell& guest() {
    static const test::Shell shell;
    static const bool booted = [] {
        std::string fourccs;
        for (const std::string& fourcc : captured) {
            fourccs.append(" ").append(fourcc);
        }
        shell.ok(R"sh(v4l2_ctl=$(command -v v4l2-ctl)
            "$SOURCE/tests/vivid/boot" --with "$TOOL_DIR/pixlayout" --with "$v4l2_ctl" \
                --with "$SOURCE/tests/tool/vivid_guest.sh" --out . -- vivid_guest.sh)sh" +
                 fourccs);
        return true;
    }();
    REQUIRE(booted);
    return shell;
}

/// The eight bars of the test pattern, with a letter for each primary that is lit.
std::string bars_in(const test::Png& png) {
    std::string bars;
    for (std::size_t bar = 0; bar < 8; ++bar) {
        const auto [red, green, blue] = png.pixel((2 * bar + 1) * png.width / 16, 0);
        const auto lit = [](int level, char letter) { return level > 200 ? letter : level < 56 ? '-' : '?'; };
        bars += {lit(red, 'R'), lit(green, 'G'), lit(blue, 'B'), ' '};
    }
    return bars;
}

} // namespace

TEST_CASE("check finds nothing on vivid at ordinary sizes, and leaves its settings alone") {
    const std::string device = GENERATE("0", "1");
    CHECK(guest().read("ordinary" + device).ends_with(" answers checked: no findings\n"));
    CHECK(guest().read("before" + device) == Has{"320/180"});
    CHECK(guest().read("after" + device) == guest().read("before" + device));
}

TEST_CASE("check finds vivid's faults at odd widths") {
    CHECK(guest().read("full0") == Has{"YVYU 641x480, bytesperline 1282, sizeimage 615360\n"
                                       "  error [stride-too-short]: a row of plane 0 needs 1284 bytes"});
    CHECK(guest().read("full1") == Has{"a row of plane 1 needs 321 bytes, but the stride is 320"});
    CHECK(guest().read("full1").ends_with("status 1\n"));
    CHECK(guest().read("odd-stride") == Has{"sizeimage 461520\n  warning [stride-not-divisible]"});
    CHECK(guest().read("absent") == Has{"offers no M420"});
}

TEST_CASE("a device is not read as a dump") {
    CHECK(guest().read("not-a-dump") == Has{"'/dev/video0' is a device"});
}

TEST_CASE("what v4l2-ctl prints gives the same answer as the device") {
    const std::string from_text = guest().run("pixlayout check odd-width-text --json").out;
    CHECK(from_text == Has{R"("expected": 321, "actual": 320)"});
    CHECK(guest().json(from_text, "answers.0") == guest().json(guest().read("odd-width"), "answers.0"));
    CHECK(guest().ok("pixlayout check before0") == "Video Capture: NV12 320x180, bytesperline 384, sizeimage 103680\n"
                                                   "  planes start at 0 69120\n"
                                                   "  note: bytesperline 384 is the row of 320 bytes rounded up to a "
                                                   "multiple of 128, as Qualcomm and perhaps others do\n"
                                                   "1 format checked: no findings\n");
}

TEST_CASE("guess finds the strides of vivid's frames, and with them preview shows its colour bars") {
    const std::string fourcc = GENERATE(from_range(captured));
    INFO(fourcc);
    const std::string dump = fourcc + ".raw " + fourcc + " 160x48 ";
    const std::string guessed = guest().ok("pixlayout guess " + dump + "--json");
    const tool::Answer answer = tool::parse_pasted(guest().read(fourcc + ".text")).answers.at(0);
    REQUIRE(answer.fourcc == tool::fourcc_from(fourcc));
    for (std::size_t i = 0; i < answer.num_planes.value(); ++i) {
        CHECK(guest().json(guessed, "candidates.0.layout.planes." + std::to_string(i) + ".stride") ==
              std::to_string(answer.planes[i].bytesperline.value()));
    }
    CHECK(guest().json(guessed, "candidates.0.frames") == "2");

    guest().ok("pixlayout preview " + dump + "out.png --force --frame 1 --matrix 709 --hue 256 --stride " +
               guest().json(guessed, "candidates.0.options.1"));
    CHECK(bars_in(guest().read_png("out.png")) == "RGB RG- -GB -G- R-B R-- --B --- ");
}

TEST_CASE("FFmpeg reads the same picture in vivid's padded frames as in their Y4M") {
    guest().ok(R"sh(
        pixlayout convert NV21.raw NV21 160x48 bars.y4m --stride 704
        ffmpeg -v error -i bars.y4m -f rawvideo ours
        ffmpeg -v error -f rawvideo -pix_fmt nv21 -s 704x48 -i NV21.raw -vf crop=160:48:0:0 -pix_fmt yuv420p \
            -f rawvideo theirs)sh");
    CHECK(guest().read("ours").size() == 2 * 160 * 48 * 3 / 2);
    CHECK((guest().read("ours") == guest().read("theirs")));
}
