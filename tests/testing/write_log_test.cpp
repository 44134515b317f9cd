// The log of written bytes, against DMA engines that are told their addresses in plain numbers.
#include "support/catch.hpp"
#include "support/image.hpp"

#include <pixlayout/catch2.hpp>

#include <functional>
#include <utility>

namespace write_log_tests {

using pl::testing::FaultCode;
using pl::testing::has_finding;
using pl::testing::is_ok;
using pl::testing::WriteLog;
using pl::testing::Writes;
using support::Bytes;
using U32 = std::uint32_t;
using namespace pl::formats;

struct Transfer {
    U32 offset;
    U32 stride;
    U32 rows;
    U32 bytes;
    U32 memory_plane = 0;
};

/// A byte of the nth transfer.
using Picture = std::function<U32(U32 transfer, U32 x, U32 y)>;

U32 bars(U32 transfer, U32 x, U32 /*y*/) {
    return transfer == 0 ? 235 - x / 8 * 23 % 200 : 128 + x / 8 % 3 * 20;
}

U32 flat(U32 /*transfer*/, U32 /*x*/, U32 /*y*/) {
    return 16;
}

pl::Layout claim(const pl::Format& format, U32 stride = 0, U32 height = 48) {
    return pl::make_layout(format, {64, height}, {.strides = {stride}}).value();
}

template <class Write>
Writes measure_writer(WriteLog log, const pl::Layout& layout, Write write) {
    for (std::size_t frame = 0; !log.complete(); ++frame) {
        std::vector<Bytes> memory;
        for (std::size_t i = 0; i < layout.memory_plane_count(); ++i) {
            memory.emplace_back(3 * layout.memory_size(i), WriteLog::guards[frame % 2]);
        }
        write(memory);
        log.add(memory, WriteLog::guards[frame % 2]).value();
    }
    return log.measure();
}

auto writer_of(const std::vector<Transfer>& transfers, const Picture& picture) {
    return [transfers, picture](std::vector<Bytes>& memory) {
        for (U32 i = 0; i < transfers.size(); ++i) {
            const auto [offset, stride, rows, bytes, memory_plane] = transfers[i];
            for (U32 at = 0; at < rows * bytes; ++at) {
                memory[memory_plane].at(offset + at / bytes * stride + at % bytes) =
                    static_cast<std::uint8_t>(picture(i, at % bytes, at / bytes));
            }
        }
    };
}

Writes measure(const pl::Layout& layout, const std::vector<Transfer>& transfers, const Picture& picture = bars,
               U32 sizeimage = 0) {
    return measure_writer(WriteLog(layout, {sizeimage}), layout, writer_of(transfers, picture));
}

/// Each plane as "offset/stride/rows", then each fault as "code:actual", with the hints in brackets.
std::string summary(const Writes& writes) {
    const auto number = [](std::optional<U32> known) { return known ? std::to_string(*known) : "?"; };
    std::string text;
    for (const auto& [offset, stride, rows] : writes.planes) {
        text += number(offset) + "/" + number(stride) + "/" + number(rows) + " ";
    }
    for (const pl::testing::Fault& fault : writes.report) {
        const std::string word = std::string(name(fault.code)) + ":" + std::to_string(fault.actual);
        text += fault.severity == pl::Severity::Hint ? "(" + word + ") " : word + " ";
    }
    text.pop_back();
    return text;
}

TEST_CASE("a right writer of any format has no findings, padded or not") {
    for (const pl::Format* format : pl::all_formats()) {
        for (const U32 align : {1U, 128U}) {
            CAPTURE(format->name(), align);
            const pl::Layout layout = pl::make_layout(*format, {13, 7}, {.stride_align = align}).value();
            const Writes writes = measure_writer(WriteLog(layout), layout, [&](std::vector<Bytes>& memory) {
                pl::testing::draw_pattern(layout, memory).value();
            });
            CHECK(summary(writes).find(':') == std::string::npos);
            CHECK(writes.planes.back().stride == layout.plane(layout.plane_count() - 1).stride);
        }
    }
}

TEST_CASE("a picture that equals either guard counts as written") {
    const Picture guards = [](U32, U32 x, U32 y) { return WriteLog::guards[(x / 5 + y / 7) % 2]; };
    CHECK(summary(measure(claim(NV12, 96), {{0, 96, 72, 64}}, guards)) == "0/96/48 4608/96/24");
}

TEST_CASE("a lone byte of a large frame may meet its guard every time, but a pair does not") {
    const pl::Layout layout = claim(GREY, 0, 2000);
    CHECK(summary(measure(layout, {{0, 0, 1, 7000}, {7001, 0, 1, 120'999}})) == "0/64/2000");
    CHECK(summary(measure(layout, {{0, 0, 1, 7000}, {7002, 0, 1, 120'998}})) ==
          "?/?/2000 bytes-missing:2 (cannot-tell:0)");
    CHECK(summary(measure(layout, {{0, 0, 1, 127'999}})) == "?/?/2000 bytes-missing:1 (cannot-tell:0)");
}

TEST_CASE("gaps between rows give the true stride and where each plane starts, whatever the picture") {
    CHECK(summary(measure(claim(YVYU, 192), {{0, 160, 48, 128}}, flat)) == "0/160/48 wrong-stride:160");
    CHECK(summary(measure(claim(YVYU), {{0, 129, 48, 128}}, flat)) ==
          "0/129/48 wrong-stride:129 written-past-end:6191");
    CHECK(summary(measure(claim(NV12M, 96), {{0, 96, 48, 64}, {0, 80, 24, 64, 1}}, flat)) ==
          "0/96/48 0/80/24 wrong-stride:80");
    CHECK(summary(measure(claim(YUV411P, 128), {{0, 128, 48, 64}, {6144, 24, 48, 16}, {8192, 24, 48, 16}}, flat)) ==
          "0/128/48 6144/24/48 8192/24/48 wrong-stride:24 wrong-stride:24 plane-misplaced:8192 written-past-end:9336");
    CHECK(summary(measure(claim(M420, 96), {{0, 80, 72, 64}}, flat)) ==
          "0/80/48 160/80/24 wrong-stride:80 wrong-stride:80 plane-misplaced:160");
}

TEST_CASE("chroma after padding rows is found, whether those are written or not") {
    const pl::Layout layout = claim(NV12, 0, 40);
    CHECK(summary(measure(layout, {{0, 64, 40, 64}, {3072, 64, 20, 64}}, flat, 4608)) ==
          "0/64/40 3072/64/20 plane-misplaced:3072 (written-past-end:4352)");
    CHECK(summary(measure(layout, {{0, 64, 48, 64}, {3072, 64, 24, 64}}, bars, 4608)) ==
          "0/64/48 3072/64/24 (extra-rows:48) plane-misplaced:3072 (extra-rows:24) (written-past-end:4608)");
    const pl::Layout told = pl::make_layout(NV12, {64, 40}, {.stored_height = 48}).value();
    CHECK(measure(told, {{0, 64, 48, 64}, {3072, 64, 24, 64}}).report.empty());
}

TEST_CASE("the true height is found in each of the six central formats") {
    CHECK(summary(measure(claim(YVYU, 0, 60), {{0, 128, 48, 128}})) == "0/128/48 rows-missing:48");
    CHECK(summary(measure(claim(YVYU, 0, 32), {{0, 128, 48, 128}})) == "0/128/48 extra-rows:48 written-past-end:6144");
    CHECK(summary(measure(claim(NV12M, 0, 60), {{0, 64, 48, 64}, {0, 64, 24, 64, 1}})) ==
          "0/64/48 0/64/24 rows-missing:48 rows-missing:24");
    for (const pl::Format* format : {&YUV420M, &YVU420M}) {
        CHECK(summary(measure(claim(*format, 96, 60), {{0, 96, 48, 64}, {0, 48, 24, 32, 1}, {0, 48, 24, 32, 2}})) ==
              "0/96/48 0/48/24 0/48/24 rows-missing:48 rows-missing:24 rows-missing:24");
    }
    CHECK(summary(measure(claim(YUV411P, 0, 60), {{0, 64, 48, 64}, {3072, 16, 96, 16}})) ==
          "0/64/48 3072/16/48 3840/16/48 rows-missing:48 plane-misplaced:3072 rows-missing:48 plane-misplaced:3840 "
          "rows-missing:48");
    CHECK(summary(measure(claim(M420, 96, 60), {{0, 96, 72, 64}})) ==
          "0/96/48 192/96/24 rows-missing:48 rows-missing:24");
}

TEST_CASE("rows and columns that are never written are told from another layout") {
    const pl::Layout layout = claim(NV12, 96);
    CHECK(summary(measure(layout, {{0, 96, 48, 64}, {4608, 96, 18, 64}})) == "0/96/48 4608/96/18 rows-missing:18");
    CHECK(summary(measure(layout, {{0, 96, 72, 60}})) == "0/96/48 4608/96/24 columns-missing:60 columns-missing:60");
    CHECK(summary(measure(claim(NV12M), {{0, 64, 48, 64}})) == "0/64/48 ?/?/0 rows-missing:0");

    const Writes hole = measure(layout, {{0, 96, 10, 64}, {96 * 14, 96, 58, 64}}, flat);
    CHECK(summary(hole) == "0/96/44 4608/96/24 rows-missing:44");
    CHECK(hole.report[0].message() == "plane 0 has 48 rows, but only 44 are written: row 10 is the first that is not");
}

TEST_CASE("a header before the first row moves the plane") {
    CHECK(summary(measure(claim(YVYU, 192), {{0, 0, 1, 32}, {32, 192, 48, 128}})) == "32/192/48 plane-misplaced:32");
}

TEST_CASE("data after the picture is legal within sizeimage, and an overrun beyond it") {
    const std::vector<Transfer> transfers = {{0, 96, 72, 64}, {6912, 0, 1, 100}};
    CHECK(summary(measure(claim(NV12, 96), transfers, bars, 8192)) == "0/96/48 4608/96/24 (written-past-end:7012)");
    CHECK(summary(measure(claim(NV12, 96), transfers)) == "0/96/48 4608/96/24 written-past-end:7012");
    CHECK(summary(measure(claim(YVYU), {{0, 128, 48, 128}}, bars, 6000)) == "0/128/48 written-past-end:6144");
    CHECK(summary(measure(claim(YVYU), {{0, 128, 49, 128}}, bars, 6272)) ==
          "0/128/49 (extra-rows:49) (written-past-end:6272)");
}

TEST_CASE("a frame without gaps that nothing explains does not confirm the layout") {
    CHECK(summary(measure(claim(YVYU), {{0, 0, 1, 50}, {50, 128, 48, 128}}, bars, 8192)) ==
          "?/?/48 (written-past-end:6194) (cannot-tell:0)");
    CHECK(summary(measure(claim(NV12), {{0, 64, 48, 64}, {3072, 0, 1, 1028}, {4100, 64, 24, 64}}, bars, 8192)) ==
          "?/?/48 ?/?/24 (written-past-end:5636) (cannot-tell:0)");
    // The padding is written, but for the last row's.
    CHECK(summary(measure(
              claim(YVYU), {{0, 160, 47, 160}, {7520, 0, 1, 128}}, [](U32, U32 x, U32 y) { return bars(0, x, y); },
              8192)) == "0/160/48 wrong-stride:160 (written-past-end:7648)");
}

TEST_CASE("one whole frame does not hide those that are not") {
    const pl::Layout layout = claim(GREY);
    const Writes writes = measure_writer(WriteLog(layout), layout, [first = true](std::vector<Bytes>& memory) mutable {
        std::fill_n(memory[0].begin(), std::exchange(first, false) ? 64 * 48 : 64 * 40, 7);
    });
    CHECK(summary(writes) == "0/64/48 frames-differ:512");

    support::Random random(1);
    CHECK(summary(measure(layout, {{0, 64, 48, 64}}, [&random](U32, U32, U32) { return random.between(0, 255); })) ==
          "0/64/48");
}

TEST_CASE("written padding hides the stride, and the log says so") {
    CHECK(summary(measure(claim(YVYU, 192), {{0, 192, 48, 192}})) == "0/?/48 (cannot-tell:0)");
    CHECK(summary(measure(claim(YVYU, 192), {{0, 192, 48, 144}})) == "0/192/48 (padding-written:768)");
}

TEST_CASE("where two layouts write the same bytes the picture decides, and a flat one cannot") {
    // 48 rows of 192 bytes are 72 rows of 128.
    CHECK(summary(measure(claim(YVYU), {{0, 192, 48, 192}})) == "0/192/48 wrong-stride:192 written-past-end:9216");
    CHECK(summary(measure(claim(YVYU), {{0, 128, 72, 128}})) == "0/128/72 extra-rows:72 written-past-end:9216");
    const Writes writes = measure(claim(YVYU), {{0, 192, 48, 192}}, flat);
    CHECK_THAT(writes.report, !is_ok() && has_finding(FaultCode::CannotTell));
    CHECK(writes.report.find(FaultCode::CannotTell)->message().view().ends_with("with a stride of 192"));
}

TEST_CASE("a fault among tiles is reported, and not explained") {
    CHECK(summary(measure(claim(NV12_16L16), {{0, 0, 1, 64 * 64}})) == "?/?/48 ?/?/16 rows-missing:16 (cannot-tell:0)");
}

TEST_CASE("a writer may skip a byte that holds no sample, but no other") {
    const pl::Layout odd = pl::make_layout(YVYU, {5, 4}, {.strides = {16}}).value();
    CHECK(summary(measure(odd, {{0, 16, 4, 10}, {11, 16, 4, 1}})) == "0/16/4");
    CHECK(summary(measure(odd, {{0, 16, 4, 10}})) == "0/16/4 columns-missing:4");
    CHECK(summary(measure(claim(XRGB32), {{1, 4, 64 * 48, 3}})) == "0/256/48");
    CHECK(summary(measure(claim(XRGB32), {{0, 256, 48, 192}})) == "0/256/48 columns-missing:48");
}

/// A decoder's frame of 64x48, of which `visible` has to be written.
std::string decoded(const pl::Format& format, const std::vector<Transfer>& transfers,
                    pl::Rect visible = {0, 0, 50, 42}) {
    const Picture slope = [](U32 transfer, U32 x, U32 y) { return 40 + 100 * transfer + x * 7 % 64 + y / 8; };
    const pl::Layout layout = claim(format);
    return summary(measure_writer(WriteLog(layout, {}, visible), layout, writer_of(transfers, slope)));
}

TEST_CASE("only the visible rectangle has to be written, and the rest of the frame may be") {
    CHECK(decoded(NV12, {{0, 64, 42, 50}, {3072, 64, 21, 50}}) == "0/64/42 3072/64/21");
    CHECK(decoded(NV12, {{0, 64, 48, 56}, {3072, 64, 24, 64}}) == "0/64/48 3072/64/24");
    CHECK(decoded(NV12, {{0, 64, 72, 64}}) == "0/64/48 3072/64/24");
    CHECK(decoded(YVYU, {{8 * 128 + 20, 128, 30, 60}}, {10, 8, 30, 30}) == "0/128/30");
    CHECK(decoded(YVYU, {{0, 128, 48, 128}}, {10, 8, 30, 30}) == "0/128/48");
    CHECK(decoded(NV12_4L4, {{0, 256, 11, 208}, {3072, 256, 6, 208}}) == "0/64/44 3072/64/24");
}

TEST_CASE("what is missing is counted within the visible rectangle") {
    CHECK(decoded(NV12, {{0, 64, 42, 50}, {3072, 64, 21, 25}}) == "0/64/42 3072/64/21 columns-missing:24");
    CHECK(decoded(GREY, {{0, 64, 42, 49}}) == "0/64/42 columns-missing:49");
    CHECK(decoded(GREY, {{0, 64, 41, 50}}) == "0/64/41 rows-missing:41");
    CHECK(decoded(GREY, {{9 * 64 + 10, 64, 29, 30}}, {10, 8, 30, 30}) == "?/?/29 rows-missing:29 (cannot-tell:0)");
    CHECK(decoded(GREY, {{8 * 64 + 11, 64, 30, 29}}, {10, 8, 30, 30}) == "?/?/30 bytes-missing:30 (cannot-tell:0)");
}

TEST_CASE("a decoder that lays the frame out by its visible size is found") {
    CHECK(decoded(NV12, {{0, 64, 63, 50}}) == "0/64/42 2688/64/21 plane-misplaced:2688");
    CHECK(decoded(GREY, {{0, 50, 42, 50}}) == "0/50/42 wrong-stride:50");
    // These 48 rows of 60 bytes cover every visible byte of the layout.
    CHECK(decoded(GREY, {{0, 60, 48, 60}}, {0, 0, 50, 40}) == "0/60/48 wrong-stride:60");
    CHECK(decoded(GREY, {{0, 58, 48, 58}}, {0, 0, 50, 40}) == "0/58/48 wrong-stride:58");
    // These end exactly where the visible rows of the layout would. Only the picture shows the stride.
    CHECK(decoded(GREY, {{0, 56, 48, 56}}).starts_with("0/56/48 wrong-stride:56"));
    CHECK(decoded(GREY, {{0, 64, 42, 64}}) == "0/64/42");
    const WriteLog log(claim(GREY), {}, pl::Rect{0, 0, 50, 42});
    CHECK(measure_writer(log, claim(GREY), writer_of({{0, 56, 48, 56}}, flat)).report.has(FaultCode::CannotTell));
    CHECK(decoded(NV12, {{0, 64, 40, 64}, {3072, 64, 20, 64}}, {0, 0, 50, 40}) == "0/64/40 3072/64/20");
}

TEST_CASE("a visible rectangle must lie within the frame") {
    const Bytes memory(64 * 48);
    for (const pl::Rect visible : {pl::Rect{0, 0, 65, 48}, {0, 1, 64, 48}, {0, 0, 0, 48}, {UINT32_MAX, 0, 2, 2}}) {
        WriteLog log(claim(GREY), {}, visible);
        CHECK_FALSE(log.add(memory, 1).has_value());
        CHECK_THAT(log.measure().report, !is_ok());
    }
}

TEST_CASE("a log takes four frames, two guards and enough memory") {
    WriteLog log(claim(GREY));
    const Bytes memory(64 * 48);
    CHECK(log.add(std::span(memory).first(100), 1).error().code == pl::ErrorCode::MemoryTooSmall);
    for (int frame = 0; frame < 4; ++frame) {
        log.add(memory, 1).value();
    }
    CHECK_THAT(log.measure().report, !is_ok() && has_finding(FaultCode::CannotTell));
    log.add(memory, 2).value();
    CHECK(log.measure().report.empty());
}

} // namespace write_log_tests
