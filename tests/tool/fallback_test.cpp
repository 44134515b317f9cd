// check on pasted text that has no format, where it falls back on explaining the byte counts.
#include "pastes.hpp"

using namespace test;

namespace fallback_tests {

TEST_CASE("an array that does not fit its shape has another size or other channels") {
    const std::string answer = told("ValueError: cannot reshape array of size 921600 into shape (360,640,3)");
    CHECK(answer == Has{"Taken from it: 921600 bytes (line 1), an array of 360 rows and 640 columns with 3 channels"});
    CHECK(answer == Has{"4 bytes a pixel at 640x360"});
    CHECK(replaced(replaced(answer, "  ", " "), "  ", " ") == Has{"RGB24 640x480"});
    CHECK(answer == Has{"the array has 921600 elements, but its shape needs 691200"});
    CHECK(told("RuntimeError: shape '[1, 3, 360, 640]' is invalid for input of size 921600") ==
          Has{"4 bytes a pixel at 640x360"});
    CHECK(told("cannot reshape array of size 3133440 into shape (1620,1920)") ==
          Has{"NV12 1920x1080 with 1088 stored rows"});
}

TEST_CASE("two counts and a size give the bytes a pixel of each") {
    const std::string answer = told("AssertionError: Wanted 1440000, got 960000, w=800, h=600");
    CHECK(answer == Has{"960000 bytes may be YUYV 800x600"});
    CHECK(answer == Has{"960000 bytes are 2 bytes a pixel at 800x600"});
    CHECK(answer == Has{"1440000 bytes are 3 bytes a pixel at 800x600"});
    CHECK(answer == Has{"warning [size-mismatch]: line 1 has 960000 bytes where it expects 1440000"});
    CHECK(answer == Has{"no driver was checked: 0 errors, 1 warning, 0 hints\nexit 0"});
}

TEST_CASE("a count is explained for the size and the stride that the text gives") {
    const std::string rockchip =
        told("mpp[15505]: decoder require buffer w:h [1920:1080] stride [2304:1088] buf_size 4512153");
    CHECK(rockchip == Has{"4512153 bytes (line 1), size 1920x1080 (line 1), stride 2304 (line 1), 1088 stored rows"});
    CHECK(rockchip == Has{"NV12 1920x1080 with stride 2304"});
    CHECK(rockchip == Has{"Rockchip"});
    for (const char* table :
         {"| Property | Value |\n|---|---|\n| length in bytes | 16242688 |\n| stride | 6592 |\n"
          "| width | 3280 |\n| height | 2464 |\n",
          "| width | height | stride | length |\n|---|---|---|---|\n| 3280 | 2464 | 6592 | 16242688 |\n"}) {
        CHECK(told(table) == Has{"16242688 bytes may be YUYV 3280x2464 with stride 6592"});
    }
    CHECK(told("My 1920x1080 NV21 frames have 3,133,440 bytes.") ==
          Has{"exactly NV21 1920x1080 with 1088 stored rows"});
}

TEST_CASE("FFmpeg's complaint alone says that the buffer is short, and what each number may be") {
    const std::string answer =
        told("Dequeued v4l2 buffer contains 614400 bytes, but 1843200 were expected. Flags: 0x00000001.");
    CHECK(answer == Has{"614400 bytes may be YUYV 640x480"});
    CHECK(answer == Has{"1843200 bytes may be YUYV 1280x720"});
    CHECK(answer == Has{"error [payload-too-short]: in line 1, the buffer has 614400 bytes"});
    CHECK(answer == Has{"exit 1"});
}

TEST_CASE("two counts in one line are taken to be about the same frame") {
    const std::string page = "the buffer contains 3112960 bytes, but 3110400 were expected";
    CHECK(told(page) == Has{"3112960 bytes may be NV12 1920x1080 with 2560 spare bytes"});
    CHECK(told("YV12 1920x1080 fails.\nUYVY 1920x1200 works.\n" + page) ==
          Has{"3112960 bytes may be YVU420 1920x1080 with 2560 spare bytes"});
    CHECK(told("got 656448 bytes, expected 721920") == Has{"656448 bytes match no likely layout"});
    CHECK(told("wrong size. Got: 0 Expected: 614400") == Has{"has 0 bytes where it expects 614400"});
    CHECK(told("FB-SIZE: 151040 != 153600") == Has{"151040 bytes against 153600: short by 2560"});
}

TEST_CASE("without a format, a stride is taken to be mostly pixels and not padding") {
    CHECK(told("width: 1920, height: 1080, stride: 5760, size: 6220800") == Has{"may be RGB24 1920x1080"});
}

TEST_CASE("a count may be that of another size than the text gives") {
    CHECK(told("I open YUYV at 1280x720, and read 614400 bytes") == Has{"614400 bytes may be YUYV 640x480"});
    CHECK_FALSE(told("format=NV16_10LE32 width=1920 height=1080 stride=2560 size=5529600") == Has{"2560x1440"});
}

TEST_CASE("a count is found by the words and signs around it") {
    CHECK(told("At 800x600: buffer too small (1440000 instead of at least 1459200 bytes)") ==
          Has{"1459200 bytes may be RGB24 800x600 with 608 stored rows"});
    CHECK(told("At 1640x1232: height * step != size or 0 * 0 != 6150144") == Has{"Taken from it: 6150144 bytes"});
    CHECK(told("3110400\n") == Has{"may be NV12 1920x1080"});
    CHECK(told("width=864, height=480, buffer[pos=0 lim=430048], rowStride=896") ==
          Has{"GREY 864x480 with stride 896"});
}

TEST_CASE("a number without a word beside it counts only if it suits a size in the text") {
    CHECK(told("My 640x480 dump: 460800") == Has{"460800 bytes may be NV12 640x480"});
    CHECK(told("My 640x480 dump: 460801") == Has{"exit 2"});
}

TEST_CASE("the fallback says what the text leaves open") {
    const std::string plane = told("imageWidth is 1280, imageHeight is 720, size is 921600 460799 460799");
    CHECK(plane == Has{"may also be the luma plane of a YUV frame"});
    CHECK_FALSE(plane == Has{"exactly"});
    CHECK(told("At 320x240 I get 337920 bytes") == Has{"exit 2"});
    CHECK(told("1024x768 works, but at 800x600 I get 1440000 bytes") == Has{"size 800x600 (line 1)"});
    const std::string bare = told("length=230400");
    CHECK(bare == Has{"but without a size that is only a guess"});
    CHECK(bare == Has{"the text gives no size, and many layouts have the same length"});
}

TEST_CASE("the fallback explains only what may be a frame's bytes") {
    for (const char* text : {"pid 614400 exited", "pts=3110400 dts=3110400", "bitrate: 614400 kb/s",
                             "[614400.307200] usb 1-1: reset", "stride 7680 bytes", "size = 307200 * 2",
                             "the MJPG frame has 614400 bytes", "plane 1: bytesused=153600", "got 1234567 bytes"}) {
        INFO(text);
        CHECK(told(text) == Has{"exit 2"});
    }
    CHECK(told("got 1234567 bytes") == Has{"no likely layout explains what was taken from it: 1234567 bytes (line 1)"});
    CHECK_FALSE(told("encoding: rgb8, 640x480, got 921600 bytes") == Has{"RGB332"});
}

TEST_CASE("the fallback's JSON has the keys of any other report, and its own") {
    const Shell shell;
    const std::string json = shell.ok("echo 'Wanted 1440000, got 960000, w=800, h=600' | pixlayout check - --json");
    CHECK(shell.json(json, "warnings") == "1");
    CHECK(shell.json(json, "fallback.taken.1") == "size 800x600 (line 1)");
    CHECK(shell.json(json, "fallback.counts.1.candidates.0.format") == "YUYV");
    CHECK(shell.json(json, "fallback.findings.0.expected") == "1440000");
}

TEST_CASE("however many counts a text has, only four are searched for") {
    std::string text;
    for (int rows = 100; rows < 1100; ++rows) {
        text += "640x" + std::to_string(rows) + ": got " + std::to_string(1280 * rows) + " bytes\n";
    }
    CHECK(told(text) == Has{"only 4 of the text's 1000 byte counts were tried"});
}

} // namespace fallback_tests
