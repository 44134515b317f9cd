// The faults here are numbers from users' reports; the right answers follow from the specification.
#include "pastes.hpp"

using namespace test;

TEST_CASE("legal formats have no findings") {
    const std::string padded = report(single("'YU12'", "720/576", 768, 663552));
    CHECK(padded == no_findings);
    CHECK(padded == Has{R"("offsets": [0, 442368, 552960])"});
    CHECK(report(single("'YUYV'", "512/384", 1024, 393216, "Interlaced")) == no_findings);
    CHECK(report(single("'pBAA'", "1296/972", 1632, 1586304)) == no_findings);
    CHECK(report(multi("'YM12'", "1920/1080", {{1920, 2073600}, {1024, 552960}, {1024, 552960}})) == no_findings);
}

TEST_CASE("reported faults are named") {
    CHECK(report(single("'UYVY'", "1280/720", 1280, 1843200)) ==
          Has{R"("expected": 2560, "actual": 1280, "mistake": "stride-in-pixels")"});
    CHECK(report(single("'NV12'", "848/480", 1272, 610560)) ==
          Has{R"("expected": 848, "actual": 1272, "mistake": "frame-depth-as-stride")"});
    CHECK(report(single("'YU12'", "853/480", 853, 614160)) == Has{R"("expected": 614400, "actual": 614160)"});
    CHECK(report(multi("'YM12'", "641/480", {{641, 307680}, {320, 76800}, {320, 76800}})) ==
          Has{R"("code": "stride-too-short", "plane": 2, "expected": 321, "actual": 320)"});
    CHECK(report(single("'RGB3'", "624/480", 1872, 921600)) ==
          Has{R"("hint", "code": "sizeimage-fits-stride", "plane": 0, "expected": 1920)"});
    CHECK(report(single("'NM12'", "640/480", 640, 460800)) == Has{"needs-multiplanar-api"});
}

TEST_CASE("touch formats are known, as layouts and not as pictures") {
    CHECK(report(single("'TD16' (16-bit Signed Deltas)", "21/12", 42, 504)) == no_findings);
    const test::Shell shell;
    CHECK(shell.ok("pixlayout V4L2_TCH_FMT_TU16 21x12") == Has{"sizeimage 504 bytes"});
    CHECK(shell.run("pixlayout preview /dev/zero TD16 21x12 out.png").err == Has{"holds signed differences"});
    CHECK(shell.run("printf abcd | pixlayout convert - GREY 2x2 - --to TD08").err == Has{"holds signed differences"});
}

TEST_CASE("of an unknown fourcc, check says what the numbers imply") {
    CHECK(report(single("'VNDR'", "640/480", 640, 307200)) == Has{"imply 1 byte a pixel, in one plane"});
    CHECK(report(single("'VNDR'", "640/480", 800, 576000)) == Has{"10 bits a pixel, in a frame 1.5 times that plane"});
    CHECK(report(single("'VNDR'", "1366/768", 2752, 100)) ==
          Has{"at most 2 bytes a pixel and padded rows, but sizeimage is too small"});
    CHECK(report(multi("'VNDR'", "640/480", {{640, 307200}, {640, 307200}})) == Has{"as with 4:2:2 chroma"});

    const std::string codec = single("'VNDC'", "640/480", 0, 1000000);
    CHECK(report(codec) == Has{"its bytesperline is 0, as in a compressed format"});
    CHECK(report("\t[1]: 'VNDC' (Our codec, compressed)\n" + codec) == Has{R"("hint", "code": "no-pixel-layout")"});
    CHECK(report("\t[1]: 'VNDC' (Our pixels, uncompressed)\n" + codec) == Has{"unknown-format"});
}

TEST_CASE("chroma moves only when the user gives the stored height") {
    const test::Shell shell;
    shell.write("paste", single("'NV12'", "1920/1080", 1920, 3133440));
    const std::string plain = shell.ok("pixlayout check paste");
    CHECK(plain == Has{"planes start at 0 2073600"});
    CHECK(plain == Has{"fits exactly 1088 rows"});
    CHECK(shell.ok("pixlayout check - --stored-height 1088 <paste") == Has{"0 2088960\n1 format checked: no findings"});
}

TEST_CASE("every form of a paste gives the same report") {
    const std::string text = GENERATE(single("'UYVY' (UYVY 4:2:2)", "1280/720", 1280, 921600),
                                      multi("'NM12' (Y/UV 4:2:0 (N-C))", "641/480", {{641, 307680}, {641, 153840}}));
    const std::string expected = report(text);
    REQUIRE(expected == Has{"stride-too-short"});
    const std::string forms[] = {
        replaced(text, "\t", "        "),
        replaced(text, "    ", "\t"),
        replaced(replaced(replaced(text, "  ", ""), " :", ":"), ": ", ":"),
        "> " + replaced(text, "\n", "\n> "),
        ">> " + replaced(text, "\n", "\r\n>> "),
        replaced(text, "\n", "\r"),
        replaced(text, "\n", "\n\n"),
        replaced(text, " ", "\xc2\xa0"),
        replaced(text, " ", "\xa0"),
        replaced(text, "'", "\xe2\x80\x99"),
        replaced(text, "Bytes per Line", "\x1b[01;31m\x1b[KBytes per Line\x1b[m\x1b[K"),
        "12:00:01 " + replaced(text, "\n", "\n12:00:01 "),
        "Hello, my camera gives this:\n```\n$ v4l2-ctl -V\n" + text + "```\nAny idea?",
        text.substr(0, text.size() - 1),
        "\xef\xbb\xbf" + text,
        "\xff\xfe" + utf16(replaced(text, "\n", "\r\n"), false),
        "\xfe\xff" + utf16(text, true),
        utf16(text, false),
        utf16(text, true),
    };
    for (const std::string& form : forms) {
        INFO(tool::printable(form));
        CHECK(report(form) == expected);
    }
    const std::string headless = report(text.substr(text.find('\n')));
    CHECK(headless.substr(headless.find("\"format\"")) == expected.substr(expected.find("\"format\"")));
}

TEST_CASE("a fourcc may end in a space or in -BE") {
    CHECK(report(single("'Z16 ' (16-bit Depth)", "640/480", 1280, 614400)) == Has{R"("format": "Z16")"});
    CHECK(report(single("'Z16'", "640/480", 1280, 614400)) == Has{R"("format": "Z16")"});
    CHECK(report(single("'Y16 -BE' (16-bit Greyscale BE)", "640/480", 1280, 614400)) == Has{R"("Y16_BE")"});
    CHECK(report(single("'AR15-BE'", "640/480", 1280, 614400)) == Has{R"("ARGB555X")"});
    CHECK(report(single("'MJPG' (Motion-JPEG)", "640/480", 0, 614400)) == Has{R"("hint", "code": "no-pixel-layout")"});
    CHECK(report(single("''", "640/480", 0, 0)) == Has{"0x00000000 is an unknown fourcc"});
}

TEST_CASE("sequential fields get a hint") {
    for (const char* field : {"Sequential Top-Bottom", "Sequential Bottom-Top"}) {
        CHECK(report(single("'GREY'", "4/8", 4, 32, field)) == Has{"stored field by field"});
    }
    CHECK(report(single("'GREY'", "4/8", 4, 32, "Interlaced Top-Bottom")) == no_findings);
}

TEST_CASE("the height of alternating fields is taken as it is") {
    const std::string alternating = report(single("'YUYV'", "720/288", 1440, 414720, "Alternating"));
    CHECK(alternating == no_findings);
    CHECK(alternating == Has{"already that of one field"});
}

TEST_CASE("of all that --all prints, only the video formats count") {
    const std::string others = "Crop Capability Video Capture:\n\tBounds : Left 0, Top 0, Width 99, Height 99\n"
                               "DV timings:\n\tActive width: 98\n"
                               "Format Video Overlay:\n\tLeft/Top    : 0/0\n\tWidth/Height: 97/97\n\tField : None\n"
                               "Framebuffer Format:\n\tWidth : 96\n\tPixel Format  : 'RGBP'\n\tBytes per Line: 7\n";
    const std::string output = replaced(single("'NV12'", "320/240", 320, 115200), "Capture", "Output");
    const tool::Paste paste = tool::parse_pasted(others + single("'YUYV'", "640/480", 1280, 614400) + output + others);
    const std::vector<tool::Answer>& answers = paste.answers;
    REQUIRE(answers.size() == 2);
    CHECK(answers[0].size == pixlayout::Size{640, 480});
    CHECK(answers[1].queue->name == "Video Output");
    CHECK(answers[1].planes[0].bytesperline == 320U);
    CHECK(paste.unread.empty());
    CHECK(tool::report_on(tool::audit(paste), paste).json.text() == no_findings);
}

TEST_CASE("a right format cut short anywhere is never called wrong") {
    const std::string text = GENERATE(single("'Y16 -BE' (16-bit Greyscale BE)", "1280/720", 2560, 1843200),
                                      multi("'NM12'", "1280/720", {{1280, 921600}, {1280, 460800}}));
    const std::size_t enough = text.find('\n', text.find("Bytes per Line")); // the end of the first stride
    for (std::size_t length = 0; length <= text.size(); ++length) {
        INFO(text.substr(0, length));
        const Has expected = length < enough ? Has{"no-format: the text has no "} : no_findings;
        CHECK(report(text.substr(0, length)) == expected);
        CHECK(report(text.substr(0, length) + " \n\n") == expected);
    }
}

TEST_CASE("a paste cut short is checked as far as it goes, and says what it lacks") {
    const std::string text = single("'UYVY'", "1280/720", 1280, 921600);
    const std::string cut = report(text.substr(0, text.find("\tSize Image")));
    CHECK(cut == Has{"stride-in-pixels"});
    CHECK(cut == Has{"missing from the text: sizeimage of plane 0"});
    CHECK(report(text.substr(0, text.find("\n\tColor"))) == Has{R"("expected": 1843200, "actual": 921600)"});
}

TEST_CASE("a number is read whole or refused, with its line") {
    const std::string text = single("'YUYV'", "640/480", 1280, 614400);
    for (const char* number : {"614,400", "614 400", "4294967296", "-1", "6e5", "many"}) {
        CHECK(report(replaced(text, "614400", number)) == Has{"unreadable-text: cannot read the value in line 6"});
    }
    CHECK(report(replaced(text, "614400", "614400  <-- is this right?")) == no_findings);
}

TEST_CASE("any number of planes may be claimed") {
    const std::vector<std::array<int, 2>> planes(9, {640, 307200});
    CHECK(report(multi("'NM12'", "640/480", planes)) == Has{"must be 2, but is 9"});
}

TEST_CASE("check exits 1 on errors only, and 2 on text that it cannot use") {
    const test::Shell shell;
    shell.write("error", single("'UYVY'", "1280/720", 1280, 921600));
    shell.write("warning", single("'YU12'", "640/480", 641, 461520));
    CHECK(shell.run("pixlayout check error").status == 1);
    CHECK(shell.ok("cat warning | pixlayout check -") == Has{"warning [stride-not-divisible]"});
    CHECK(shell.run("echo hello | pixlayout check -").status == 2);
    CHECK(shell.run("pixlayout check absent").err == Has{"cannot open 'absent': No such file"});
    CHECK(shell.run("pixlayout check .").err == Has{"Is a directory"});
    CHECK(shell.run("pixlayout check error --sizes 4x4").err == Has{"not a V4L2 device"});
}

TEST_CASE("text over 16 MiB is refused, even if it never ends") {
    const test::Shell shell;
    const std::string text = single("'YUYV'", "640/480", 1280, 614400);
    shell.write("full", text + std::string(tool::max_text_bytes - text.size(), '\0'));
    CHECK(shell.ok("pixlayout check full") == Has{"no findings"});
    for (const char* command : {"echo >>full; pixlayout check full", "yes | pixlayout check -"}) {
        const test::Run run = shell.run(command);
        CHECK(run.status == 2);
        CHECK(run.err == Has{"16 MiB"});
    }
}

TEST_CASE("a device's name stays text") {
    const auto answers = tool::parse_pasted(single("'YUYV'", "640/480", 1280, 614400)).answers;
    const tool::Outcome outcome = tool::report_on(tool::audit(answers), tool::Device{"d\"", "\x1b]0;x\x07"});
    CHECK(outcome.text == Has{R"(\x1b]0;x\x07 (driver d"))"});
    CHECK(test::Shell().json(outcome.json.text(), "device.card") == "\x1b]0;x\x07");
}
