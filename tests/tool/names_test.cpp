#include "shell.hpp"

#include <tool/cli/operands.hpp>

#include <pixlayout/formats.hpp>

using test::Has;

namespace {

/// The format's name, or the refusal.
std::string resolve(std::string_view typed) {
    try {
        return tool::format_name(tool::parse_meaning(typed).fourcc);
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

TEST_CASE("DRM's and libcamera's names are understood, and said to be theirs") {
    const std::tuple<std::string, std::string, std::string> cases[] = {
        {"RGB888", "BGR24", "DRM's and libcamera's"},
        {"bgr888", "RGB24", "DRM's and libcamera's"},
        {"XRGB8888", "XBGR32", "DRM's and libcamera's"},
        {"DRM_FORMAT_XRGB8888", "XBGR32", "DRM's and libcamera's"},
        {"SRGGB12_CSI2P", "SRGGB12P", "libcamera's"},
        {"RG24", "BGR24", "DRM's"},
        {"0x34324752", "BGR24", "DRM's"},
        {"yuvj420p", "YUV420", "FFmpeg's"},
        {"yuvj422p", "YUV422P", "FFmpeg's"}};
    for (const auto& [typed, name, owner] : cases) {
        CHECK(resolve(typed) == name);
        CHECK(tool::note_on(tool::parse_meaning(typed)) == Has{std::string(owner).append(" name for ").append(name)});
    }
    CHECK(test::Shell().ok("pixlayout RGB888 4x4") == Has{"note: RGB888 is DRM's and libcamera's name for BGR24"});
}

TEST_CASE("V4L2 keeps its words, unless a prefix says whose they are") {
    CHECK(resolve("RG16") == "SRGGB16");
    CHECK(resolve("YUV444") == "YUV444");
    CHECK(tool::note_on(tool::parse_meaning("YUV444")) == Has{"DRM's YUV444 is YUV444M"});
    CHECK(resolve("DRM_FORMAT_YUV444") == "YUV444M");
    CHECK(resolve("GST_VIDEO_FORMAT_Y444") == "YUV444M");
    CHECK(resolve("AV_PIX_FMT_YUYV422") == "YUYV");
    CHECK(resolve("DRM_FORMAT_GREY") == Has{"unknown-format"});
}

TEST_CASE("FFmpeg's macros stand for the formats that they do on a little-endian host") {
    const std::pair<std::string, std::string> cases[] = {{"GRAY8", "GREY"},
                                                         {"GRAY16", "Y16"},
                                                         {"P010", "P010"},
                                                         {"RGB565", "RGB565"},
                                                         {"RGB32", "ABGR32"},
                                                         {"BGR32", "RGBA32"},
                                                         {"0RGB32", "XBGR32"},
                                                         {"BAYER_RGGB16", "SRGGB16"},
                                                         {"YUV420P10LE", "yuv420p10le"},
                                                         {"YUV422P12", "yuv422p12le"},
                                                         {"RGB8", "RGB332"}};
    for (const auto& [macro, name] : cases) {
        CHECK(resolve("AV_PIX_FMT_" + macro) == name);
    }
    CHECK(resolve("RGB32") == "RGB32");
    CHECK(resolve("rgb8") == "RGB332");
    CHECK(tool::note_on(tool::parse_meaning("rgb8")) == Has{"in ROS, RealSense and GenICam it is RGB24"});
}

TEST_CASE("the Raspberry Pi's raw formats are known by libcamera's names") {
    for (const std::string order : {"BGGR", "GBRG", "GRBG", "RGGB", "MONO"}) {
        CHECK(resolve(order + "_PISP_COMP1") == Has{"is compressed and has no pixel layout"});
        CHECK(tool::format_name(tool::meanings(order + "_PISP_COMP1").at(0).fourcc) == "PISP_COMP1_" + order);
    }
    CHECK(resolve("R8_CSI2P") == "GREY");
    CHECK(resolve("SGRBG8_CSI2P") == "SGRBG8");
    CHECK(resolve("RGB888_CSI2P") == Has{"unknown-format"});
}

TEST_CASE("a fourcc may be written as the kernel's macro") {
    CHECK(resolve("v4l2_fourcc('Y', '1', '2', 'P')") == "Y12P");
    CHECK(resolve("v4l2_fourcc_be('Y', '1', '6', ' ')") == "Y16_BE");
    CHECK(resolve(R"(v4l2_fourcc('Y', '1', '6', '\xa0'))") == "Y16_BE");
    CHECK(resolve("v4l2_fourcc('Y', '1', '2'") == Has{"unknown-format"});
}

TEST_CASE("a real name that V4L2 lacks is described, and no other layout is suggested for it") {
    CHECK(resolve("YUV_420_888") == Has{"Android's flexible YUV"});
    CHECK(resolve("NV16_10LE32") == Has{"three 10-bit samples in each 32-bit word"});
    for (const char* name : {"YUV_420_888", "NV16_10LE32", "GRAY10_LE32", "P016", "P210", "Y410", "BGR565", "yuva420p",
                             "yuv420p10be", "yuv420p9le", "gbrp", "NV21_4L4", "SRGGB20", "DRM_FORMAT_XBGR2101010"}) {
        INFO(resolve(name));
        CHECK(resolve(name) == Has{"unknown-format"});
        CHECK_FALSE(resolve(name) == Has{"did you mean"});
    }
}

TEST_CASE("a fourcc may be bare hexadecimal") {
    CHECK(resolve("32314d4e") == "NV12M");
    CHECK(resolve("56595559") == "YUYV");
}

TEST_CASE("a word for several formats says what it lacks, and names them") {
    CHECK(resolve("RAW10") == Has{"neither the Bayer order nor the packing: Y10, "});
    CHECK(resolve("raw12") == Has{"SRGGB12, SBGGR12P"});
    for (const char* code : {"MEDIA_BUS_FMT_SRGGB10_1X10", "SRGGB10_1X10"}) {
        CHECK(resolve(code) == Has{"does not say how memory holds the samples: SRGGB10, SRGGB10P, IPU3_SRGGB10"});
    }
    CHECK(resolve("UYVY8_2X8") == Has{"YUYV, YVYU, UYVY, VYUY"});
}

TEST_CASE("a format and a size come in either order, in one word, or as caps") {
    const test::Shell shell;
    for (const std::string operands :
         {"1280x720-YUYV", "1280x720 YUYV", "YUYV 720p", "YUYV:1280x720@30", "1280x720-YUYV/Rec709", "yuyv 1280 720",
          "'video/x-raw, format=(string)YUY2, width=(int)1280, height=(int)720, framerate=(fraction)30/1'",
          "video/x-raw, height=720, width=1280, format=YUY2"}) {
        CHECK(shell.ok("pixlayout " + operands) == shell.ok("pixlayout YUYV 1280x720"));
    }
    CHECK(shell.ok("pixlayout 1080p NV12") == Has{"NV12 1920x1080"});
    CHECK(shell.ok("pixlayout video/x-raw,format=Y444,width=4,height=4") == Has{"YUV444M 4x4"});
    CHECK(shell.ok("pixlayout video/x-bayer,format=bggr,width=4,height=4") == Has{"SBGGR8 4x4"});
    CHECK(shell.run("pixlayout SBGGR8_1X8 4x4").err == Has{"is a media bus code"});
    CHECK(shell.run("pixlayout NV12 4x4 8x8").err == Has{"'8x8' is a second size"});
}

TEST_CASE("caps are obeyed where they change the layout") {
    const test::Shell shell;
    const std::string field =
        shell.ok("pixlayout video/x-raw,format=UYVY,width=720,height=576,interlace-mode=alternate");
    CHECK(field == Has{"sizeimage 414720 bytes"});
    CHECK(field == Has{"a buffer holds one field"});
    const std::string caps = "pixlayout video/x-raw,format=DMA_DRM,width=64,height=64,drm-format=";
    CHECK(shell.ok(caps + "RG16") == Has{"RGB565 64x64"});
    CHECK(shell.ok(caps + "NV12:0x0900000000000001") == Has{"NV12_32L32 64x64"});
    CHECK(shell.run(caps + "NV12:0x0100000000000002").err == Has{"has a modifier that is not linear"});
}

TEST_CASE("with GStreamer's name comes its default stride, where that differs") {
    const test::Shell shell;
    CHECK(shell.ok("pixlayout GRAY8 659x494") == Has{"GStreamer's default stride is 660"});
    CHECK(shell.ok("pixlayout I420 641x481") == Has{"pass --stride 644,324,324 --height-align 2"});
    CHECK_FALSE(shell.ok("pixlayout GRAY8 640x480; pixlayout GREY 659x494") == Has{"default stride"});
}

TEST_CASE("a file's name may hint at a format and a size") {
    const tool::Given hints = tool::hints_in("/tmp/nv21/cam0_20240101_1280x720_SRGGB10_CSI2P.raw");
    CHECK(hints.format == &pixlayout::formats::SRGGB10P);
    CHECK(hints.size == pixlayout::Size{1280, 720});
    CHECK(tool::hints_in("frame-640_480.uyvy").size == pixlayout::Size{640, 480});
    CHECK(tool::hints_in("frame-640_480.uyvy").format == &pixlayout::formats::UYVY);
    CHECK(tool::hints_in("dump.raw").format == nullptr);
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
    for (const char* typed : {"", "1920", "1920x", "x1080", "-1x4", "4x4x4", "1.5x2", "4294967296x1", "480p"}) {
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
