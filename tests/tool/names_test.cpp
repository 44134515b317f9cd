#include "shell.hpp"

#include <tool/input/names.hpp>

#include <pixlayout/formats.hpp>

using test::Has;

namespace {

/// The format's name, or the refusal.
std::string resolve(std::string_view typed) {
    try {
        return std::string(tool::parse_format(typed).name());
    } catch (const tool::Failure& failure) {
        return std::string(failure.code).append(": ").append(failure.what());
    }
}

} // namespace

TEST_CASE("a format is found as people type it") {
    for (const char* typed : {"NV12M", "nv12m", "NM12", "nm12", "'NM12'", "V4L2_PIX_FMT_NV12M", "v4l2_pix_fmt_nv12m",
                              "0x32314d4e", "0X32314D4E", "842091854"}) {
        CHECK(resolve(typed) == "NV12M");
    }
    for (const char* typed : {"Y16_BE", "Y16-BE", "y16-be", "Y16 -BE", "'Y16 -BE'", "0xa0363159"}) {
        CHECK(resolve(typed) == "Y16_BE");
    }
    CHECK(resolve("Z16 ") == "Z16");
    CHECK(resolve("411P") == "YUV411P");
}

TEST_CASE("every format is found by its name, its fourcc and its number") {
    for (const pixlayout::Format* format : pixlayout::all_formats()) {
        const std::string name(format->name());
        CHECK(resolve(name) == name);
        CHECK(resolve(tool::lower_case(name)) == name);
        CHECK(resolve(pixlayout::fourcc_text(format->fourcc())) == name);
        CHECK(resolve(std::to_string(format->fourcc())) == name);
    }
}

TEST_CASE("FFmpeg's and GStreamer's names are understood, after V4L2's own") {
    CHECK(resolve("yuv420p") == "YUV420");
    CHECK(resolve("I420") == "YUV420");
    CHECK(resolve("YUY2") == "YUYV");
    CHECK(resolve("gray") == "GREY");
    CHECK(resolve("Y444") == "YUV444"); // GStreamer's Y444 is planar
}

TEST_CASE("an exact fourcc wins, and one that only case tells apart is ambiguous") {
    CHECK(resolve("pGAA") == "SGBRG10P");
    CHECK(resolve("pgAA") == "SGRBG10P");
    CHECK(resolve("pgaa") == Has{"ambiguous-format"});
    CHECK(resolve("pgaa") == Has{"pGAA is SGBRG10P, pgAA is SGRBG10P"});
}

TEST_CASE("a near name is suggested, and a far one is not") {
    CHECK(resolve("YUV240M") == Has{"did you mean YUV420M?"});
    CHECK(resolve("sbgr10p") == Has{"SBGGR10P"});
    CHECK(resolve("elephant") == "unknown-format: 'elephant' is not a format; 'pixlayout list' shows them all");
    CHECK(resolve("") == Has{"unknown-format"});
    CHECK(resolve("0x00000001") == "unknown-format: 0x00000001 is an unknown fourcc");
}

TEST_CASE("a format without a layout is known for what it is") {
    CHECK(resolve("mjpeg") == "no-pixel-layout: MJPG is compressed and has no pixel layout");
    CHECK(resolve("V4L2_PIX_FMT_H264") == Has{"compressed"});
    CHECK(resolve("TM6000") == Has{"no documented pixel layout"});
}

TEST_CASE("a size is two numbers and a sign between them") {
    for (const char* typed : {"1920x1080", "1920X1080", "1920/1080", "1920*1080", "1920 x 1080", "1920\u00d71080"}) {
        CHECK(tool::parse_size(typed) == pixlayout::Size{1920, 1080});
    }
    for (const char* typed : {"", "1920", "1920x", "x1080", "-1x4", "4x4x4", "1.5x2", "4294967296x1", "1080p"}) {
        CHECK_THROWS_AS(tool::parse_size(typed), tool::Failure);
    }
}

TEST_CASE("text stays text in a terminal, in JSON and in XML") {
    const std::string hostile = "a\x1b[2J\n\xc2\x9b\xe2\x80\xae\xff\"\\<&>\xc3\xa9";
    CHECK(tool::printable(hostile) == "a\\x1b[2J\\x0a\\x9b\\u202e\\xff\"\\<&>\xc3\xa9");
    CHECK(tool::json_string(hostile) == "\"a\\u001b[2J\\u000a\\u009b\\u202e\\ufffd\\\"\\\\<&>\xc3\xa9\"");
    CHECK(tool::xml_text("<a href='x'>&\x01") == "&#x3c;a href=&#x27;x&#x27;&#x3e;&#x26;\\x01");
}

TEST_CASE("overlong, surrogate and cut UTF-8 counts as stray bytes") {
    CHECK(tool::printable("\xc0\xaf") == "\\xc0\\xaf");
    CHECK(tool::printable("\xed\xa0\x80") == "\\xed\\xa0\\x80");
    CHECK(tool::printable("\xf8\x90\x80\x80") == "\\xf8\\x90\\x80\\x80");
    CHECK(tool::printable("\xe2\x82") == "\\xe2\\x82");
    CHECK(tool::printable("\xf0\x9f\x8e\xa5") == "\xf0\x9f\x8e\xa5");
}
