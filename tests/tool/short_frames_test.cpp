// Frames that lack their final padding, and frames that lack samples.
#include "scene.hpp"
#include "shell.hpp"

#include <tool/frames/partial_picture.hpp>

#include <pixlayout/formats.hpp>

#include <algorithm>

namespace short_frames_tests {

using namespace test;
namespace pl = pixlayout;
using Rgb = std::array<int, 3>;

struct ShortFrames : Shell {
    /// Previews the first `length` bytes of `input`. Returns a letter for each pixel, and a space after each row: '#'
    /// for the checkerboard, '=' for the same as in the whole input, and '-' for anything else.
    [[nodiscard]] std::string shown(const std::string& input, std::size_t length, const std::string& arguments) const {
        write("whole", input);
        write("cut", input.substr(0, length));
        ok("pixlayout preview whole " + arguments + " whole.png --force");
        ok("pixlayout preview cut " + arguments + " cut.png --force --partial");
        ok("cat cut | pixlayout preview - " + arguments + " - --partial | cmp - cut.png");
        const Png whole = read_png("whole.png");
        const Png cut = read_png("cut.png");
        std::string letters;
        for (std::size_t y = 0; y < cut.height; ++y) {
            for (std::size_t x = 0; x < cut.width; ++x) {
                const Rgb pixel = cut.pixel(x, y);
                const bool mark = pixel == Rgb{255, 0, 255} || pixel == Rgb{102, 0, 102};
                letters += mark ? '#' : pixel == whole.pixel(x, y) ? '=' : '-';
            }
            letters += ' ';
        }
        return letters;
    }
};

/// Returns a frame whose first `length` bytes have all their bits set, and whose other bytes are zero. A sample has its
/// greatest value only if it lies within those first bytes.
tool::Bytes ones_up_to(const pl::Layout& layout, std::uint64_t length) {
    tool::Bytes frame(layout.total_size());
    std::fill_n(frame.begin(), length, 0xff);
    return frame;
}

TEST_CASE("in every format, the samples that count as present are those within the bytes that are there") {
    for (const pl::Format* format : pl::all_formats()) {
        const pl::Size size = format->tile(0).bytes == 64 ? pl::Size{250, 38} : pl::Size{27, 7};
        const pl::Layout layout = pl::make_layout(*format, size, {.stride_align = 16, .height_align = 8}).value();
        const std::uint64_t end = tool::visible_end(layout);
        for (const std::uint64_t length : {end / 7, end / 2, end * 4 / 5, end - 1, end}) {
            INFO(format->name() << " cut to " << length);
            const tool::Bytes frame = ones_up_to(layout, length);
            const tool::PartialPicture picture(layout, frame, length);
            std::size_t missing = 0;
            std::size_t misjudged = 0;
            for (const pl::Channel channel : format->channels()) {
                for (std::uint32_t y = 0; y < size.height; ++y) {
                    const std::uint32_t columns = picture.columns_present(channel, y);
                    misjudged += (columns != 0) != (y < picture.rows_present(channel)) ? 1U : 0U;
                    for (std::uint32_t x = 0; x < size.width; ++x) {
                        const bool there = picture.get(channel, x, y) == (1U << format->bit_depth(channel)) - 1;
                        missing += there ? 0U : 1U;
                        misjudged += there != (x < columns) ? 1U : 0U;
                    }
                }
            }
            CHECK(misjudged == 0);
            CHECK((missing == 0) == (length == end));
        }
    }
}

TEST_CASE_METHOD(Shell, "a frame that lacks only its final padding is whole") {
    const std::string padded = plane(864, 480, 896, 480, 0);
    std::string pixels;
    for (std::size_t y = 0; y < 480; ++y) {
        pixels += padded.substr(y * 896, 864);
    }
    write("one", padded.substr(0, 430048));
    write("two", padded + padded.substr(0, 430048));
    write("tight", pixels);
    const std::string picture = ok("pixlayout preview tight GREY 864x480 -");
    const std::string layout = " GREY 864x480 --stride 896 -";
    for (const auto& [command, expected] : std::initializer_list<std::pair<std::string, std::string>>{
             {"pixlayout convert one", pixels},
             {"cat one | pixlayout convert -", pixels},
             {"pixlayout convert two", pixels + pixels},
             {"cat two | pixlayout convert -", pixels + pixels},
             {"cat one one | pixlayout convert - --frame-bytes 430048", pixels + pixels},
             {"pixlayout preview one", picture},
             {"pixlayout preview two --frame 1", picture},
             {"cat two | pixlayout preview - --frame 1 --partial", picture}}) {
        INFO(command);
        const Run result = run(command + layout);
        CHECK((result.out == expected));
        CHECK(result.err.empty());
        CHECK(result.status == 0);
    }
    CHECK(run("head -c 430047 one | pixlayout convert -" + layout).status == 1);
    CHECK(run("cat one one | pixlayout convert -" + layout).status == 1);
    CHECK(run("pixlayout preview two --frame 2" + layout).err == Has{"has 2 frames"});
}

TEST_CASE_METHOD(Shell, "only padding after the last sample may be absent") {
    const std::tuple<std::string, std::string, std::string> cases[] = {
        {"01..23..........br", "NV12 2x2 --stride 4 --stored-height 4", "0123br"},
        {"01..23..b.r", "YUV420M 2x2 --stride 4", "0123br"},
        {"01..23..br", "M420 2x2 --stride 4", "0123br"},
        {"01..23..........br", "NV12_4L4 2x2 --to NV12", "0123br"},
        {"br..0123", "NV12 2x2 --offsets 4,0", "0123br"},
        {"0b.r", "UYVY 1x1 --swap-bytes --to YUV24 --lossy", "0br"}};
    for (const auto& [input, arguments, expected] : cases) {
        INFO(arguments);
        write("in", input);
        write("cut", input.substr(0, input.size() - 1));
        CHECK(ok("pixlayout convert in " + arguments + " -") == expected);
        CHECK(run("pixlayout convert cut " + arguments + " -").status == 1);
    }
}

TEST_CASE_METHOD(ShortFrames, "--partial shows the pixels that are there, and marks the others") {
    const std::string input(64, 'P');
    CHECK(shown(input, 6, "GREY 4x3") == "==== ==## #### ");
    CHECK(shown(input, 17, "RGB24 4x2") == "==== =### ");
    CHECK(shown(input, 13, "YUYV 4x2") == "==== ==-# ");
    CHECK(shown(input, 6, "NV12 4x4") == "---- --## #### #### ");
    CHECK(shown(input, 19, "NV12M 4x4") == "==-- ==-- ---- ---- ");
    CHECK(shown(input, 23, "YUV420 4x4") == "==== ==== ==-- ==-- ");
    CHECK(shown(input, 14, "M420 4x4") == "==== ==== --## #### ");
    CHECK(shown(input, 22, "NV12_4L4 8x4") == "-------- ------## ----#### ----#### ");
    CHECK(shown(input, 9, "Y10P 8x1") == "====#### ");
    CHECK(shown(input, 3, "Y8I 2x1") == "===# ");
    CHECK(shown(input, 3, "UV8 4x1") == "==## ");
    CHECK(shown(input, 3, "YUYV 2x1 --swap-bytes") == "-# ");
    CHECK(shown(input, 14, "GREY 2x2 --frame 2 --skip 3") == "== =# ");
    CHECK(shown("YUV4MPEG2 W2 H2\nFRAME\nPPPPPPFRAME\nPPPPPP", 37, "--frame 1") == "-- -# ");
}

TEST_CASE_METHOD(ShortFrames, "missing Bayer samples do not colour their neighbours") {
    const std::string input = "zPzPP0P0zPzPP0P0";
    CHECK(shown(input, 8, "SRGGB8 4x4") == "==== ==== #### #### ");
    CHECK(shown(input, 11, "SRGGB8 4x4") == "==== ==== ===# #### ");
    CHECK(shown(input, 6, "SRGGB8 4x4") == "==-- ==## #### #### ");
}

TEST_CASE_METHOD(Shell, "luma without chroma is grey, with stripes") {
    write("in", std::string(64, '\xeb'));
    CHECK(run("pixlayout preview in NV12 8x8 out.png --partial").err ==
          Has{"from row 0, pixels that lack their colour"});
    const Png png = read_png("out.png");
    CHECK(png.pixel(1, 0) == Rgb{255, 255, 255});
    CHECK(png.pixel(3, 5) == Rgb{255, 128, 255});
}

TEST_CASE_METHOD(Shell, "missing samples affect neither --auto-levels nor the notes about samples") {
    // As on a Jetson, the low bits of each word repeat the high bits of its sample.
    const std::string rows = words(64, 16, [](int x, int y) {
        const unsigned sample = 300 + mosaic(x, y, 100);
        return sample << 6 | sample >> 4;
    });
    write("top", rows);
    write("cut", rows + '\x05');
    for (const std::string format : {"Y10", "SRGGB10"}) {
        ok("pixlayout preview top " + format + " 64x16 top.png --force --shift 6 --auto-levels");
        const Run cut =
            run("cat cut | pixlayout preview - " + format + " 64x48 cut.png --force --shift 6 --auto-levels --partial");
        CHECK(std::ranges::count(cut.err, '\n') == 1);
        CHECK(read_png("cut.png").rows.starts_with(read_png("top.png").rows));
    }
}

TEST_CASE_METHOD(Shell, "--partial says how many bytes are missing") {
    write("in", std::string(20, 'a'));
    const Run cut = run("pixlayout preview in GREY 4x3 out.png --partial --frame 1 --json");
    CHECK(cut.status == 0);
    CHECK(json(cut.out, "missing_bytes") == "4");
    CHECK(json(cut.out, "notes.0") == Has{"lacks 4 of its 12 bytes; from row 2, missing pixels"});
    CHECK(json(ok("pixlayout preview in GREY 4x3 out.png --force --partial --json"), "missing_bytes") == "0");
}

TEST_CASE_METHOD(Shell, "a refusal mentions --partial only if that would work") {
    write("in", "0123456");
    write("clip", "YUV4MPEG2 W2 H2 Cmono\nFRAME\n01");
    const std::pair<std::string, bool> cases[] = {{"pixlayout preview in GREY 4x2", true},
                                                  {"pixlayout preview in GREY 2x2 --frame 1", true},
                                                  {"pixlayout preview clip", true},
                                                  {"pixlayout convert in GREY 4x2", true},
                                                  {"pixlayout convert clip", true},
                                                  {"cat in | pixlayout convert - GREY 4x2", true},
                                                  {"pixlayout convert in GREY 2x2", false},
                                                  {"cat in | pixlayout convert - GREY 2x2", false},
                                                  {"pixlayout preview in GREY 2x2 --frame 2", false},
                                                  {"pixlayout preview in GREY 2x2 --frame 1 --frames 1", false},
                                                  {"pixlayout preview clip --frame 1", false},
                                                  {"pixlayout preview in GREY 2x2 --skip 7", false},
                                                  {"pixlayout preview in Y16 2x2 --skip 6", false},
                                                  {"pixlayout preview in GREY 65535x65535", false}};
    for (const auto& [command, works] : cases) {
        const Run refused = run(command + " -");
        INFO(command << '\n' << refused.err);
        CHECK(refused.status == 1);
        CHECK((refused.err == Has{"--partial"}) == works);
        if (command.starts_with("pixlayout preview")) {
            CHECK(run(command + " - --partial").status == (works ? 0 : 1));
        }
    }
}

} // namespace short_frames_tests
