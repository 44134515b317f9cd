// The command line, and the commands that need no frames.
#include "shell.hpp"

using test::Has;

TEST_CASE("a format and a size print the layout") {
    const test::Shell shell;
    const std::string text = shell.ok("pixlayout nv12m 1920X1080");
    CHECK(text == Has{"NV12M 1920x1080, fourcc NM12 (0x32314d4e)"});
    CHECK(text == Has{"FFmpeg nv12"});
    CHECK(text == Has{"    1  Cb Cr             1       0    1920       1920   540  1036800\n"});
    CHECK(text == Has{"sizeimage 2073600 + 1036800 = 3110400 bytes"});
    CHECK(shell.ok("pixlayout layout NM12 1920/1080") == text);
    CHECK(shell.ok("pixlayout NV21 4x4") == Has{"Cr Cb"});
}

TEST_CASE("each layout option reaches the layout") {
    const test::Shell shell;
    const auto layout = [&shell](const std::string& arguments, const std::string& keys) {
        return shell.json(shell.ok("pixlayout --json " + arguments), "layout." + keys);
    };
    CHECK(layout("YUV420 780x360 --stride-align 32", "total_size") == "449280");
    CHECK(layout("YUV420 720x576 --stride=768", "planes.2.offset") == "552960");
    CHECK(layout("YUV420M 1920x1080 --stride 1920,1024,1024", "planes.2.stride") == "1024");
    CHECK(layout("YUV420 672x2 --stride-align 64 --stride-rule per-plane", "planes.0.stride") == "704");
    CHECK(layout("NV12 1920x1080 --stored-height 1088", "planes.1.offset") == "2088960");
    CHECK(layout("NV12 1920x1080 --height-align 16", "planes.1.offset") == "2088960");
    CHECK(layout("NV12 4x4 --offsets 0,0x100", "total_size") == "264");
    CHECK(shell.json(shell.ok("pixlayout RGB24 7680x4320 --buffers 64 --json"), "pool_size") == "6370099200");
}

TEST_CASE("list has a line for each of the 178 formats") {
    const test::Shell shell;
    CHECK(shell.ok("pixlayout list | tail -n +2 | cut -d' ' -f1 | sort -u | wc -l") == "178\n");
    CHECK(shell.ok("pixlayout list | grep '^SGRBG10P ' | tr -s ' '") == "SGRBG10P pgAA 1 1 Raw:10 GRBG mosaic\n");
    CHECK(shell.json(shell.ok("pixlayout list --json"), "formats.177.name") == "PAL8");
}

TEST_CASE("map draws the specification's tables") {
    const test::Shell shell;
    const auto map = [&shell](const std::string& arguments) {
        return shell.ok("pixlayout map " + arguments + " | tail -n +4 | tr -s ' '");
    };
    CHECK(map("M420 4x2 --stride 5") == " 0 Y0,0 Y1,0 Y2,0 Y3,0 .\n"
                                        " 5 Y0,1 Y1,1 Y2,1 Y3,1 .\n"
                                        " 10 Cb0,0 Cr0,0 Cb2,0 Cr2,0 .\n");
    CHECK(map("NV21M 2x2 --stored-height 4") == "memory plane 0\n 0 Y0,0 Y1,0\n 2 Y0,1 Y1,1\n 4 4 bytes of padding\n\n"
                                                "memory plane 1\n 0 Cr0,0 Cb0,0\n 2 2 bytes of padding\n");
    CHECK(map("SBGGR12P 2x1") == " 0 B0,0[11:4] G1,0[11:4] G1,0[3:0]|B0,0[3:0]\n");
    CHECK(map("XRGB555 1x1") == " 0 G0,0[2:0]|B0,0 .R0,0|G0,0[4:3]\n");
    CHECK(map("NV12_4L4 4x4") == Has{" 0 Y0,0 Y1,0 Y2,0 Y3,0 Y0,1 "});
    CHECK(shell.json(shell.ok("pixlayout map YVYU 2x1 --json"), "bytes.0.1.0.channel") == "Cr");
}

TEST_CASE("the README shows what its first command prints") {
    const test::Shell shell;
    CHECK(shell.ok(R"(cat "$SOURCE/README.md")") == Has{"```text\n" + shell.ok("pixlayout NV12M 1920x1080") + "```"});
}

TEST_CASE("the README's picture is what map draws") {
    INFO("to renew it: pixlayout map M420 4x4 --stride 6 --svg >docs/m420.svg");
    const test::Shell shell;
    CHECK(shell.ok("pixlayout map M420 4x4 --stride 6 --svg") == shell.ok(R"(cat "$SOURCE/docs/m420.svg")"));
}

TEST_CASE("colour is for a terminal, unless NO_COLOR is set") {
    const test::Shell shell;
    const Has colour{"\x1b["};
    CHECK(shell.on_terminal("pixlayout map NV12 2x2") == colour);
    CHECK(shell.on_terminal("NO_COLOR= pixlayout map NV12 2x2") == colour);
    CHECK_FALSE(shell.on_terminal("NO_COLOR=1 pixlayout map NV12 2x2") == colour);
    CHECK_FALSE(shell.on_terminal("pixlayout map NV12 2x2 --json") == colour);
    CHECK_FALSE(shell.ok("pixlayout map NV12 2x2") == colour);
}

TEST_CASE("bad usage exits 2 and names the cause, in JSON too") {
    const std::pair<std::string, std::string> cases[] = {
        {"", "pixlayout --help"},
        {"NV12", "WxH is missing"},
        {"check a b", "check takes DEVICE|FILE|-, but got 2 operands"},
        {"fit dump.raw", "is not a count of bytes"},
        {"chek -", "did you mean check?"},
        {"NV13 4x4", "did you mean NV12"},
        {"NV12 big", "'big' is not a size"},
        {"NV12 0x480", "the width is 0"},
        {"RGB24 65536x65536", "needs at least 12884901888 bytes"},
        {"UYVY 1280x720 --stride 1280", "needs 2560 bytes, but the stride is 1280"},
        {"NV12 4x4 --stride-aling 4", "did you mean --stride-align?"},
        {"NV12 4x4 --stride", "--stride needs a value"},
        {"NV12 4x4 --stride -4", "--stride takes a whole number"},
        {"NV12 4x4 --stride 4 --stride 8", "--stride is given twice"},
        {"NV12 4x4 --stride 4,4,4,4,4", "at most one number per plane"},
        {"NV12 4x4 --stride-rule fast", "takes proportional|per-plane, not 'fast'"},
        {"NV12 4x4 --svg", "layout does not take --svg"},
        {"map NV12 4x4 --svg=no", "--svg takes no value"},
        {"map NV12 1920x1080", "this frame has 3110400"},
    };
    const test::Shell shell;
    for (const auto& [arguments, cause] : cases) {
        INFO(arguments);
        const test::Run run = shell.run("pixlayout " + arguments);
        CHECK(run.status == 2);
        CHECK(run.out.empty());
        CHECK(run.err == Has{cause});
        CHECK(shell.json(shell.run("pixlayout --json " + arguments).out, "error.message") == Has{cause});
    }
}

TEST_CASE("a file's name stays text in an error") {
    const test::Shell shell;
    const test::Run run = shell.run(R"sh(pixlayout check --json "$(printf 'a\033[2J"b')")sh");
    CHECK(run.err == Has{R"('a\x1b[2J"b')"});
    CHECK(shell.json(run.out, "error.message") == Has{"'a\x1b[2J\"b'"});
}

TEST_CASE("the manual has every command and option that the help has") {
    const test::Shell shell;
    CHECK(shell.ok(R"sh(
        for command in $(pixlayout --help | awk '$1 == "pixlayout" { print $2 }'); do
            echo "$command"
            for word in "$command" $(pixlayout "$command" --help | awk '$1 ~ /^--/ { print $1 }'); do
                grep -q -e "\`$word[ \`]" "$SOURCE/docs/tool.md" || echo "missing $word"
            done
        done)sh") == "layout\nlist\nmap\nvectors\ncheck\nfit\nguess\nconvert\npreview\n");
}

TEST_CASE("the version is the library's") {
    const test::Shell shell;
    const std::string version = shell.ok(
        R"(awk '/define PIXLAYOUT_VERSION_/ { print $3 }' "$SOURCE/include/pixlayout/version.hpp" | paste -sd.)");
    CHECK(shell.ok("pixlayout --version") == "pixlayout " + version);
    CHECK(shell.json(shell.ok("pixlayout --version --json"), "version") + '\n' == version);
}
