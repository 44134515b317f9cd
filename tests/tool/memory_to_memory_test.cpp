// check on simulated converters and decoders, for the habits that the kernel's virtual drivers do not have.
#include "device_report.hpp"
#include "fake_memory_to_memory.hpp"
#include "shell.hpp"

namespace memory_to_memory_tests {

using test::Has;
using Habits = test::MemoryToMemoryHabits;

std::string streamed(Habits& habits, const tool::Request& request = {{}, {{32, 16}}, {}}) {
    return test::checked(test::FakeMemoryToMemory(habits), true, request);
}

std::string decoded(Habits& habits, std::vector<tool::Bytes> frames, __u32 fourcc = V4L2_PIX_FMT_VP8) {
    habits.routes = {{V4L2_PIX_FMT_H264, {V4L2_PIX_FMT_GREY}}, {V4L2_PIX_FMT_VP8, {V4L2_PIX_FMT_GREY}}};
    const tool::Bitstream input{"'clip'", {fourcc}, std::move(frames)};
    return test::checked(test::FakeMemoryToMemory(habits), true, {}, {.input = &input});
}

/// Each "FROM>TO" that a report shows, once.
std::string pairs_in(const std::string& report) {
    std::string pairs;
    std::string_view to;
    for (const std::string_view line : tool::split(report, '\n')) {
        const std::vector<std::string_view> words = tool::split(tool::trim(line), ' ');
        to = line.starts_with("Video Capture:") ? words[2] : to;
        const std::string pair = words[0] == "from" ? std::string(words[1]).append(">").append(to).append(" ") : "";
        pairs += pairs.ends_with(pair) ? "" : pair;
    }
    return pairs;
}

TEST_CASE("a right converter is clean, with and without padding on both sides") {
    Habits habits;
    CHECK(streamed(habits).ends_with("Video Capture: GREY 32x16, bytesperline 256, sizeimage 4096\n"
                                     "  from GREY 32x16, bytesperline 256, sizeimage 4096\n"
                                     "  plane 0 is written at 0, stride 256, 16 rows\n"
                                     "  the picture is right\n"
                                     "2 answers checked, 2 streamed: no findings\nstatus 0"));
}

TEST_CASE("a scaler is also measured while it scales") {
    Habits habits;
    habits.scales = true;
    CHECK(streamed(habits, {{}, {{48, 24}}, {}})
              .ends_with("  from GREY 64x32, bytesperline 64, sizeimage 2048\n"
                         "  plane 0 is written at 0, stride 48, 24 rows\n"
                         "  note: the picture is not compared, because the sizes differ\n"
                         "3 answers checked, 3 streamed: no findings\nstatus 0"));
}

TEST_CASE("a converter that reads padded input wrongly is told from one that writes wrongly") {
    Habits habits;
    habits.ignores_source_stride = true;
    CHECK(streamed(habits).ends_with("error [source-stride-ignored]: the source is read as if it had no padding: plane "
                                     "0 with a stride of 32, not 256\n"
                                     "2 answers checked, 2 streamed: 1 error, 0 warnings, 0 hints\nstatus 1"));
    habits = {};
    habits.extra_capture_stride = 8;
    const std::string report = streamed(habits);
    CHECK(report == Has{"error [wrong-stride]: the rows of plane 0 are 40 bytes apart, not 32"});
    CHECK(report == Has{"the picture is not compared, because it is not written where the driver says"});
    CHECK_FALSE(report == Has{"samples-wrong"});
}

TEST_CASE("capture formats are listed after each output format is set") {
    Habits habits;
    habits.routes = {{V4L2_PIX_FMT_GREY, {V4L2_PIX_FMT_GREY}}, {V4L2_PIX_FMT_SRGGB8, {V4L2_PIX_FMT_SBGGR8}}};
    const test::FakeMemoryToMemory device(habits);
    CHECK(test::checked(device, false, {{V4L2_PIX_FMT_SBGGR8}, {{32, 16}, {64, 48}}, {}})
              .ends_with("\n4 answers checked: no findings\nstatus 0"));
    CHECK(test::checked(device, false, {{V4L2_PIX_FMT_NV12}, {}, {}}) == "no-format: 'fake' offers no NV12");
    CHECK(pairs_in(streamed(habits)) == "SRGGB8>SBGGR8 GREY>GREY ");
    CHECK(streamed(habits, {{V4L2_PIX_FMT_SBGGR8}, {}, {}}) == Has{"--formats limits both of its queues"});
}

TEST_CASE("each format is tried once on each side, and every pair of the formats that are named") {
    Habits habits;
    const std::vector<__u32> all = {V4L2_PIX_FMT_SRGGB8, V4L2_PIX_FMT_GREY, V4L2_PIX_FMT_SBGGR8};
    habits.routes = {{V4L2_PIX_FMT_GREY, all}, {V4L2_PIX_FMT_SRGGB8, all}};
    CHECK(pairs_in(streamed(habits)) == "SRGGB8>GREY GREY>SRGGB8 SRGGB8>SBGGR8 ");
    CHECK(pairs_in(streamed(habits, {{V4L2_PIX_FMT_GREY, V4L2_PIX_FMT_SBGGR8}, {{32, 16}}, {}})) ==
          "GREY>GREY GREY>SBGGR8 ");
    habits.keeps_format = true;
    CHECK(pairs_in(streamed(habits)) == "GREY>GREY SRGGB8>SRGGB8 ");
    CHECK(test::checked(test::FakeMemoryToMemory(habits)) == Has{"so these formats are not checked: SBGGR8\n"});
}

TEST_CASE("a device whose open files share their formats is reported, and gets them back") {
    Habits habits;
    habits.shares_formats = true;
    const bool stream = GENERATE(false, true);
    const std::string report = test::checked(test::FakeMemoryToMemory(habits), stream);
    CHECK(report == Has{"warning [settings-shared]"});
    CHECK(report == Has{stream ? "0 streamed" : "status 0"});
    for (const v4l2_pix_format& format : habits.shared) {
        CHECK(format.height == 16);
        CHECK(format.bytesperline == 32);
    }
}

TEST_CASE("a decoder gets one frame in each buffer, is drained, and keeps the frames that it has written") {
    Habits habits;
    const std::string report = decoded(habits, {{'a'}, {'b', 'c'}});
    CHECK(report == Has{"GREY 64x48, bytesperline 256, sizeimage 12288\n  from VP8\n  plane 0 is written at 0, stride "
                        "256, 40 rows\n"});
    CHECK(report.ends_with("2 answers checked, 2 streamed: no findings\nstatus 0"));
    CHECK(tool::joined(habits.fed) == "a bc a bc a bc a bc");
    CHECK_FALSE(habits.reused_a_buffer);
    CHECK(decoded(habits, {{'a'}}).ends_with("2 streamed: no findings\nstatus 0"));
}

TEST_CASE("a decoder must write all of every frame") {
    Habits habits;
    habits.short_frame = 2;
    CHECK(decoded(habits, std::vector(6, tool::Bytes{'a'})) == Has{"error [frames-differ]: 1200 of the 2400 bytes"});
}

TEST_CASE("a bitstream that the decoder cannot take is refused with the reason") {
    Habits habits;
    CHECK(decoded(habits, {{'a'}}, V4L2_PIX_FMT_HEVC) ==
          "no-format: 'clip' holds HEVC, but 'fake' decodes only VP8 and H264");
    CHECK(decoded(habits, {tool::Bytes(17)}) ==
          Has{"frame 0 of 'clip' has 17 bytes, but the decoder's buffers hold only 16"});
    const tool::Bitstream unknown{"'clip'", {}, {{'a'}}};
    CHECK(test::checked(test::FakeMemoryToMemory(habits), true, {}, {.input = &unknown})
              .starts_with("usage: cannot find the frames in 'clip'"));
    habits = {};
    CHECK(test::checked(test::FakeMemoryToMemory(habits), true, {}, {.input = &unknown}) == Has{"is not a decoder"});
}

} // namespace memory_to_memory_tests
