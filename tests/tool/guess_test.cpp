// guess on drawn pictures. photographs_test.cpp has guess on real ones.
#include "scene.hpp"
#include "shell.hpp"

namespace guess_tests {

using namespace test;

struct Dumps : Shell {
    [[nodiscard]] std::string guess(const std::string& input, const std::string& arguments) const {
        write("in", input);
        return ok("pixlayout guess in " + arguments);
    }
};

TEST_CASE_METHOD(Dumps, "guess finds a stride that the length alone would not") {
    // 60 rows 200 apart are as long as 50 rows 240 apart.
    CHECK(guess(plane(180, 50, 200, 60, 0), "GREY 180x50") == Has{": --stride 200 --stored-height 60\n"});
    CHECK(guess(plane(180, 50, 240, 50, 0), "GREY 180x50") == Has{": --stride 240\n"});
    CHECK(guess(plane(180, 50, 187, 50, 0) + "a trailer", "GREY 180x50") == Has{": --stride 187 --frames 1\n"});
}

TEST_CASE_METHOD(Dumps, "guess keeps to the padding that it is given") {
    const std::string flat(12000, 'x');
    CHECK(guess(flat, "GREY 180x50 --stride 200") == Has{": --stride 200 --stored-height 60\n"});
    CHECK(guess(flat, "GREY 180x50 --stored-height 50 --stride-align 120") == Has{": --stride 240\n"});
    CHECK(guess(plane(180, 50, 200, 60, 0), "GREY --stride 200 --stored-height 60") ==
          Has{"x50 --stride 200 --stored-height 60\n"});
    CHECK(run("pixlayout guess in GREY 180x50 --stride 100").status == 2);
}

TEST_CASE_METHOD(Dumps, "a refusal advises guess only if guess accepts the same operands") {
    for (const std::size_t length : {0U, 1U, 159U, 9000U, 19199U, 19201U}) {
        INFO(length);
        write("in", std::string(length, 'x'));
        for (const std::string input : {"pixlayout convert in", "cat in | pixlayout convert -"}) {
            const Run refused = run(input + " GREY 160x120 -");
            CHECK(refused.status == 1);
            CHECK((refused.err == Has{"pixlayout guess"}) == (run("pixlayout guess in GREY 160x120").status == 0));
        }
    }
}

TEST_CASE_METHOD(Dumps, "guess finds spare bytes that lie only between the frames") {
    const std::string frame = plane(160, 120, 160, 120, 0);
    const std::string headed = noise(32) + frame;
    const std::string dump = headed + headed + headed + headed;
    for (const std::string skip : {"", " --skip 32"}) {
        CHECK(guess(dump, "GREY 160x120" + skip) == Has{": --stride 160 --frame-bytes 19232 --skip 32\n"});
    }
}

TEST_CASE_METHOD(Dumps, "a mistyped number gets no confidence") {
    write("in", plane(1920, 1080, 1920, 1080, 0));
    for (const std::string operands :
         {"GREY 1920x1080 --stride 2073600", "GREY 1920108x1", "NV12 40000x40000 --sheet sheet.png",
          "NV12 1920x720 --offsets 3000000,5000000"}) {
        INFO(operands);
        CHECK(ok("pixlayout guess in " + operands) == Has{"confidence: low"});
    }
    CHECK(read_png("sheet.png").width < 4000);
}

TEST_CASE_METHOD(Dumps, "guess finds where chroma starts, and how far apart frames are") {
    const std::string tall = plane(120, 60, 128, 64, 0) + plane(120, 30, 128, 32, 1);
    CHECK(guess(tall + tall + tall, "NV12 120x60") == Has{": --stride 128,128 --stored-height 64\n"});

    // As long as that frame, but only because it is rounded up to a page.
    std::string paged = plane(120, 60, 128, 60, 0) + plane(120, 30, 128, 30, 1);
    paged.resize(tall.size());
    CHECK(guess(paged + paged + paged, "NV12 120x60") == Has{": --stride 128,128 --frame-bytes 12288\n"});
    CHECK(json(ok("cat in | pixlayout guess - NV12 120x60 --json"), "candidates.0.frames") == "3");

    const std::string aligned = plane(130, 40, 192, 40, 0) + plane(65, 20, 128, 20, 1) + plane(65, 20, 128, 20, 2);
    CHECK(guess(aligned, "YUV420M 130x40") == Has{": --stride 192,128,128\n"});
    const std::string luma_only = plane(120, 40, 300, 40, 0) + plane(120, 20, 120, 20, 1);
    CHECK(guess(luma_only, "NV12M 120x40") == Has{": --stride 300,120\n"});
}

TEST_CASE_METHOD(Dumps, "guess says when a dump is too short, or ends within a frame") {
    write("in", std::string(565328, 'x'));
    const std::string text = ok("pixlayout guess in Z16 640x480");
    CHECK(text == Has{"a frame of Z16 640x480 takes 614400 bytes, and this one is cut short by 49072 bytes"});
    CHECK(text == Has{"For preview: --stride 1280 --partial\n"});
    CHECK(ok("printf abc | pixlayout guess - NV12 60000x40000") == Has{"too little of the frame is there"});

    const std::string frame = plane(100, 64, 128, 64, 0);
    CHECK(guess(frame + frame + frame.substr(191), "GREY 100x64") == Has{"191 short of another frame"});
}

TEST_CASE_METHOD(Dumps, "guess finds planes that no stored height explains") {
    const std::string luma = plane(200, 100, 200, 100, 0);
    const std::string chroma = plane(200, 50, 200, 50, 1, 6);
    CHECK(guess(luma + std::string(480, 0) + chroma, "NV12 200x100") == Has{"--offsets 0,20480\n"});
    CHECK(guess(luma + std::string(2400, 0) + chroma, "NV12 200x100") == Has{"--offsets 0,22400\n"});
    CHECK((ok("pixlayout convert in NV12 200x100 - --offsets 0,22400") == luma + chroma));
    CHECK(guess(luma + std::string(480, 0) + chroma, "NV12M 200x100") == Has{"--offsets 0,480\n"});
}

TEST_CASE_METHOD(Dumps, "guess finds the stride of a tiled format") {
    write("plain", plane(200, 100, 200, 100, 0) + plane(200, 50, 200, 50, 1, 6));
    ok("pixlayout convert plain NV12 200x100 in --to NV12_4L4 --to-stride 256");
    CHECK(ok("pixlayout guess in NV12_4L4 200x100") == Has{": --stride 256,256\n"});
}

TEST_CASE_METHOD(Dumps, "guess needs neither format nor size, and says how sure it is") {
    const std::string frame = words(212, 150, [](int x, int y) { return x < 200 ? mosaic(x, y, 1023) << 6 : 0; });
    const std::string text = guess("a short header" + frame, "");
    CHECK(text == Has{": SRGGB10 200x150 --stride 424 --skip 14 --shift 6\n"});
    CHECK(text ==
          Has{"confidence: medium\nnote: the content does not settle the size"}); // The zeros may be a black bar.
    CHECK(guess(plane(320, 240, 320, 240, 0), "") == Has{"confidence: high"});
    CHECK(text == Has{"content cannot tell SRGGB10 from SBGGR10, SGBRG10 or SGRBG10"});
    CHECK(guess(noise(19200), "") == Has{"confidence: low"});
    CHECK(run("pixlayout guess -").err == Has{"has 0 bytes"});
}

TEST_CASE_METHOD(Dumps, "where content says nothing, a file's name decides") {
    write("cam_96x50.nv21", std::string(7200, 'x'));
    CHECK(ok("pixlayout guess cam_96x50.nv21") == Has{": NV21 96x50 --stride 96,96\n"});
    write("cam_120x160_gray.raw", plane(160, 120, 160, 120, 0));
    CHECK(ok("pixlayout guess cam_120x160_gray.raw") == Has{": GREY 160x120 "});
}

TEST_CASE_METHOD(Dumps, "a dump of the wrong length gets only advice that reads it rightly") {
    const std::string frame = plane(160, 120, 160, 120, 0);
    const std::string spaced = frame + std::string(160, 0);
    write("in", spaced + spaced + spaced + spaced + spaced);
    const Run refused = run("pixlayout convert in GREY 160x120 out");
    CHECK(refused.err == Has{"these options read it: --stride 160 --frame-bytes 19360\n"});
    CHECK(run("pixlayout convert in GREY 160x120 out --frames 5").err == Has{"--frame-bytes 19360"});
    CHECK(run("pixlayout preview in GREY 160x120 -").err == Has{"--frame-bytes 19360"});
    CHECK_FALSE(run("cat in | pixlayout convert - GREY 160x120 -").err == Has{"--frame"});

    write("in", "P5 160 120 255\n" + frame);
    CHECK(run("pixlayout convert in GREY 160x120 -").err == Has{"--stride 160 --skip 15\n"});
    write("in", frame + frame + frame.substr(0, 5001));
    CHECK(run("pixlayout convert in GREY 160x120 -").err ==
          Has{"cut short, and these options read it: --stride 160 --frames 2\n"});
    CHECK(run("pixlayout convert in GREY 160x120 - --frames 2").err.empty());
}

TEST_CASE_METHOD(Dumps, "the sheet has the candidates, and the first with its colours exchanged") {
    const std::string text =
        guess(plane(160, 120, 160, 120, 0) + plane(160, 60, 160, 60, 1, 3), "NV12 160x120 --sheet sheet.png");
    CHECK(text == Has{" on the sheet is NV21 160x120"});
    ok("pixlayout preview in NV12 160x120 first.png");
    const Png sheet = read_png("sheet.png");
    CHECK(sheet.pixel(8 + 3 * 50, 35 + 3 * 70) == read_png("first.png").pixel(50, 70));
    CHECK(sheet.pixel(8 + 7, 5 + 12) == std::array{255, 255, 255}); // the stem of a 1
    CHECK(run("pixlayout guess in NV12 160x120 --sheet sheet.png").err == Has{"exists; --force"});
    CHECK(run("pixlayout guess in --sheet in --force").err == Has{"is the input"});
}

TEST_CASE_METHOD(Dumps, "guess reads only the start of a large file") {
    write("in", plane(320, 240, 320, 240, 0));
    ok("cat in in in in >big; truncate -s 768000000000 big");
    CHECK(json(ok("timeout 100 pixlayout guess big GREY 320x240 --json"), "bytes") == "768000000000");
}

} // namespace guess_tests
