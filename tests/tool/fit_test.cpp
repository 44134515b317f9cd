// fit. The padded sizes are from users' reports, or are worked out from the rules in the platforms' own code.
#include "shell.hpp"

namespace fit_tests {

using namespace test;

struct Counts : Shell {
    /// The first row of the table, from its format on.
    [[nodiscard]] std::string fit(const std::string& arguments) const {
        return ok("pixlayout fit " + arguments + " | grep '^1 ' | tr -s ' ' | cut -d' ' -f3-");
    }
};

TEST_CASE_METHOD(Counts, "fit explains a count by padding, another size or another format") {
    CHECK(fit("3133440 NV12 1920x1080") == "NV12 1920x1080 1 --stride 1920,1920 --stored-height 1088\n");
    CHECK(fit("3,133,440") == fit("3133440 NV12 1920x1080"));
    CHECK(fit("860160 854x480 SRGGB10") == "SRGGB10 854x480 1 --stride 1792\n");
    CHECK(fit("4151040 SBGGR12 1080p") == "SBGGR12 1920x1080 1 --stride 3840 --frame-bytes 4151040\n");
    CHECK(fit("3112960 YU12 1080p") == "YUV420 1920x1080 1 --stride 1920,960,960 --frame-bytes 3112960\n");
    CHECK(fit("2557440 yuv420p 2336x1080") == "YUV420 1920x888 1 --stride 1920,960,960\n");
    CHECK(fit("460800 YUYV 640x480") == Has{"YUYV 640x360"});
    CHECK(fit("460800 640x480") == Has{"NV12 640x480"});
    CHECK(fit("6220800000 NV12 1080p") == "NV12 1920x1080 2000 --stride 1920,1920\n");
    CHECK(json(ok("pixlayout fit 614400 --json"), "candidates.0.layout.format") == "YUYV");

    const Run none = run("pixlayout fit 1237 GREY 40x40");
    CHECK(none.status == 1);
    CHECK(none.out == Has{"takes 1600 bytes: this count is short by 363"});
}

TEST_CASE_METHOD(Counts, "fit prefers a layout that a platform's rule gives, and names the rule") {
    const struct {
        const char* arguments;
        const char* first;
        const char* rule;
    } cases[] = {
        {"3760128 NV12 1920x1080", "NV12 1920x1080 1 --stride 2304,2304 --stored-height 1088\n",
         "Rockchip rounds the stride up to an odd multiple of 256"},
        {"4512153 NV12 1920x1080", "NV12 1920x1080 1 --stride 2304,2304 --stored-height 1088 --frame-bytes 4512153\n",
         "asks for 9/5 of stride times rows"},
        {"4177920 NV12 1920x1080", "NV12 1920x1080 1 --stride 1920,1920 --stored-height 1088 --frame-bytes 4177920\n",
         "asks for twice stride times rows"},
        {"4804608 NV12 1928x1208", "NV12 1928x1208 1 --stride 2048,2048 --stored-height 1216 --frame-bytes 4804608\n",
         "Qualcomm rounds the stride up to a multiple of 128 bytes and the height to a multiple of 32, and adds spare"},
        {"1433600 NV12 1280x720", "NV12_32L32 1280x720 1 --stride 1280,1280\n", "Allwinner"},
        {"430048 GREY 864x480", "GREY 864x480 1 --stride 896\n", "Android leaves out the padding after the last row"},
        {"20500480 GREY 5440x3640", "GREY 5440x3640 1 --stride 5632\n",
         "Jetson rounds the stride up to a multiple of 256"},
        {"21504 YUV420 100x100", "YUV420 100x100 1 --stride 128,64,64 --stored-height 112\n",
         "Raspberry Pi rounds the width"},
        {"616320 I420 854x480", "YUV420 854x480 1 --stride 856,428,428\n", "GStreamer rounds each plane's stride"},
        {"629760 yuv420p 854x480", "YUV420 854x480 1 --stride 864,448,448\n", "FFmpeg rounds each plane's stride"},
    };
    for (const auto& [arguments, first, rule] : cases) {
        INFO(arguments);
        CHECK(fit(arguments) == first);
        CHECK(ok(std::string("pixlayout fit ") + arguments) == Has{rule});
    }
    const std::string document = ok("pixlayout fit 3760128 NV12 1920x1080 --json");
    CHECK(json(document, "candidates.0.rules.0.platform") == "Rockchip");
    CHECK(json(document, "candidates.0.rules.0.source") == Has{"MPP"});
    CHECK_FALSE(ok("pixlayout fit 3110400 NV12 1920x1080") == Has{"rounds"});
}

TEST_CASE_METHOD(Counts, "another format that fits exactly is a simpler explanation than much padding") {
    CHECK(fit("147456 RGB24 256x144") == "XBGR32 256x144 1 --stride 1024\n");
    CHECK(ok("pixlayout fit 147456 RGB24 256x144") == Has{"4 bytes a pixel"});
    CHECK(fit("614400 NV12 640x480") == "YUYV 640x480 1 --stride 1280\n");
}

TEST_CASE_METHOD(Counts, "fit says 'exactly' only if no byte is unexplained") {
    CHECK(ok("pixlayout fit 3760128 NV12 1920x1080") == Has{"are exactly"});
    for (const std::string arguments :
         {"4804608 NV12 1928x1208", "3112960 YU12 1080p", "3108863 YU12 1080p", "460801 NV12 640x480"}) {
        INFO(arguments);
        const std::string text = run("pixlayout fit " + arguments).out;
        CHECK(text == Has{"bytes may be"});
        CHECK_FALSE(text == Has{"exactly"});
        CHECK(json(run("pixlayout fit --json " + arguments).out, "candidates.0.exact") == "OFF");
    }
    CHECK_FALSE(ok("pixlayout fit 4804608 NV12 1928x1208") == Has{"--stride 265"});
}

TEST_CASE_METHOD(Counts, "a count may be a frame that is cut short") {
    const Run cut = run("pixlayout fit 3108863 YUV420 1920x1080");
    CHECK(cut.out == Has{"may be YUV420 1920x1080, cut short by 1537 bytes"});

    CHECK(json(run("pixlayout fit 3108863 YUV420 1920x1080 --json").out, "candidates.0.missing") == "1537");
}

TEST_CASE_METHOD(Counts, "known padding narrows the search") {
    CHECK(fit("4804608 NV12 1928x1208 --stride 2048") ==
          "NV12 1928x1208 1 --stride 2048,2048 --stored-height 1216 --frame-bytes 4804608\n");
    CHECK(ok("pixlayout fit 4804608 NV12 1928x1208 --stride 2048 | grep '^[0-9] ' | grep -vc 'stride 2048' || true") ==
          "0\n");
    // 60 rows 200 apart are as long as 50 rows 240 apart.
    CHECK(fit("12000 GREY 180x50 --stored-height 60") == "GREY 180x50 1 --stride 200 --stored-height 60\n");
    CHECK(fit("12000 GREY 180x50 --stored-height 50") == "GREY 180x50 1 --stride 240\n");
    CHECK(fit("12000 GREY 180x50 --stride-align 50 --height-align 20") ==
          "GREY 180x50 1 --stride 200 --stored-height 60\n");
    CHECK(fit("32400 NV12 200x100 --offsets 0,22400") == "NV12 200x100 1 --stride 200,200 --offsets 0,22400\n");
    CHECK(fit("463043 YUV420 641x481 --stride 641") == "YUV420 641x481 1 --stride 641,321,321\n");
    CHECK_FALSE(run("pixlayout fit 604800 YUV420 720x540 --stride-rule proportional").out == Has{"736,384"});
    CHECK(fit("921600 --stride 1280") == "GREY 1280x720 1 --stride 1280\n");
    CHECK(run("pixlayout fit 12000 GREY 180x50 --stride 100").status == 2);
    CHECK(run("pixlayout fit 12000 --height-align 0").status == 2);
}

} // namespace fit_tests
