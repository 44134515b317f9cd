// check --stream against the kernel's vivid driver, and against a shim that misreports what vivid does.
#include "shell.hpp"

using test::Has;

namespace {

/// What a command of stream_guest.sh printed, and its status unless that is 0. Boots once, for all tests.
std::string output_of(const std::string& name) {
    static const test::Shell shell;
    static const std::string booted = shell.ok(R"sh(v4l2_ctl=$(command -v v4l2-ctl)
        "$SOURCE/tests/vivid/boot" --with "$TOOL_DIR/pixlayout" --with "$v4l2_ctl" --with ")sh" SHIM_PATH R"sh(" \
            --with "$SOURCE/tests/tool/stream_guest.sh" --out . -- stream_guest.sh >terminal || { cat terminal; false; })sh");
    return shell.read(name);
}

void expect_error(const std::string& name, const std::string& error) {
    CHECK(output_of(name) == Has{"  error " + error});
    CHECK(output_of(name).ends_with("status 1\n"));
}

} // namespace

TEST_CASE("streaming finds nothing on vivid, on either API, padded or not") {
    CHECK(output_of("all-formats0").ends_with("166 answers checked, 166 streamed: no findings\n"));
    CHECK(output_of("all-formats1").ends_with("186 answers checked, 186 streamed: no findings\n"));
    CHECK(output_of("ordinary0").ends_with("8 answers checked, 8 streamed: no findings\n"));
    CHECK(output_of("ordinary1").ends_with("6 answers checked, 6 streamed: no findings\n"));
    CHECK(output_of("webcam").ends_with("1 answer checked, 1 streamed: no findings\n"));
    CHECK(output_of("ordinary0") == Has{"YUV420 640x480, bytesperline 768, sizeimage 552960\n"
                                        "  plane 0 is written at 0, stride 768, 480 rows\n"
                                        "  plane 1 is written at 368640, stride 384, 240 rows\n"
                                        "  plane 2 is written at 460800, stride 384, 240 rows\n"});
    CHECK(output_of("full-hd").starts_with(R"({"ok": true, "errors": 0, "warnings": 0, "hints": 0)"));
    CHECK(output_of("full-hd") == Has{R"("written": [{"offset": 0, "stride": 2048, "rows": 1080}, )"});
}

TEST_CASE("a terminal is shown progress") {
    CHECK(output_of("terminal") == Has{"\rstreamed 2 of 3 (66%)"});
}

TEST_CASE("vivid's touch device is clean") {
    CHECK(output_of("touch").ends_with("1 answer checked: no findings\n"));
    CHECK(output_of("touch-stream") == Has{"DELTA_TD16 21x12, bytesperline 42, sizeimage 504\n"
                                           "  plane 0 is written at 0, stride 42, 12 rows\n"
                                           "1 answer checked, 1 streamed: no findings\n"});
}

TEST_CASE("vivid can be told to fill a buffer only when it is new, and that shows") {
    CHECK(output_of("half-filled") == Has{" of the 57600 bytes of memory plane 0 are written in some frames, but not"});
}

TEST_CASE("a misreported stride is named, with the true one") {
    expect_error("stride-short", "[wrong-stride]: the rows of plane 0 are 1536 bytes apart, not 1280");
    expect_error("stride-long", "[wrong-stride]: the rows of plane 0 are 1280 bytes apart, not 1536");
    expect_error("stride-in-pixels", "[wrong-stride]: the rows of plane 0 are 1536 bytes apart");
    expect_error("stride-planar", "[wrong-stride]: the rows of plane 0 are 768 bytes apart, not 704");
}

TEST_CASE("a misreported height is named, with the true one") {
    expect_error("height-short", "[extra-rows]: plane 0 has 464 rows, but 480 are written");
    expect_error("height-short", "[plane-misplaced]: plane 1 starts at byte 307200, not 296960");
    expect_error("height-long", "[rows-missing]: plane 0 has 496 rows, but only 480 are written");
    // Where the driver also tells of a rectangle of the true height, that excuses the rows but not the size.
    CHECK(output_of("height-composed") == Has{"note: the driver composes only 640x480 at (0, 0)"});
    CHECK_FALSE(output_of("height-composed") == Has{"[rows-missing]"});
    expect_error("height-composed", "[payload-too-short]");
}

TEST_CASE("a misreported size is named, with the true one") {
    expect_error("size-short", "[written-past-end]: memory plane 0 has 307200 bytes, but is written up to 460800");
    expect_error("size-long",
                 "[buffer-too-short]: memory plane 0 of the buffer has 307200 bytes, but sizeimage is 460800");
}

TEST_CASE("a device that is silent, busy or no capture device is named as such") {
    CHECK(output_of("silent") == Has{"'/dev/video0' gave no frame of YVYU 640x480 in 2 s"});
    CHECK(output_of("silent").ends_with("status 1\n"));
    CHECK(output_of("busy") == Has{"'/dev/video0' is busy"});
    CHECK(output_of("busy").ends_with("status 1\n"));
    CHECK(output_of("output") == "pixlayout: '/dev/video3' captures no video; check it without --stream\nstatus 2\n");
}

TEST_CASE("the format, the rectangles and the frame rate are restored, after a signal too") {
    CHECK(output_of("interrupted") == "status 130\n");
    CHECK(output_of("interrupted-silent").ends_with("status 143\n"));
    CHECK(output_of("before0") == Has{"compose, Left 16, Top 8, Width 160, Height 90"});
    CHECK(output_of("before6") == Has{"Frames per second: 60.000"});
    for (const std::string device : {"0", "1", "6"}) {
        CHECK(output_of("after" + device) == output_of("before" + device));
    }
}
