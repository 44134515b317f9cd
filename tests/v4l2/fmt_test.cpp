// The formatters. fmt.hpp comes first, for it must not need the headers whose types it formats.
#include <pixlayout/fmt.hpp>

#include "driver.hpp"

#include <pixlayout/testing.hpp>

#include <sstream>

namespace fmt_tests {

using namespace support;
using pl::Channel;

TEST_CASE("the core's values format as text, with a string's specifiers") {
    CHECK(fmt::format("{:>7}|{:<4}|", formats::NV12M, Channel::Cb) == "  NV12M|Cb  |");
    CHECK(fmt::format("{}; {}", pl::Size{4, 2}, pl::Rect{1, 2, 3, 4}) == "4x2; 3x4 at (1, 2)");
    CHECK(fmt::format("{}", pl::fourcc_text(formats::Y16_BE.fourcc())) == "Y16-BE");
    CHECK(fmt::format("{}", pl::make_layout(formats::GREY, {0, 1}).error()) == "the width is 0 and must be at least 1");

    const pl::Layout layout = pl::make_layout(formats::YUV420, {4, 4}).value();
    CHECK(fmt::format("{}", layout) == "YUV420 4x4, strides 4 2 2, 24 bytes");
    CHECK(fmt::format("{}", layout.plane(2)) == "memory plane 0 offset 20 stride 2 rows 2");
    CHECK(fmt::format("{}", pl::make_layout(formats::Y10P, {4, 1})->locate(Channel::Y, 1, 0).value()) ==
          "memory plane 0 byte 1 bits 7..0, then byte 4 bits 3..2");
}

TEST_CASE("a row formats as its numbers") {
    Image image(formats::Y10P, {2, 1});
    image.view().set(Channel::Y, 1, 0, 1023);
    CHECK(fmt::format("{}", fmt::join(image.view().row(Channel::Y, 0), " ")) == "0 1023");
    CHECK(fmt::format("{:x}", image.view().row(Channel::Y, 0)[1]) == "3ff");
}

TEST_CASE("a report formats as a line per finding, as on a stream") {
    const v4l2::Report report = v4l2::check(answer(formats::NV12M, {4, 2}, {{0, 8}, {2, 4}}));
    const std::string text = fmt::format("{}", report);
    CHECK(text == "warning [stride-zero]: bytesperline of plane 0 is 0, and taken as the unpadded 4\n"
                  "error [stride-too-short]: a row of plane 1 needs 4 bytes, but the stride is 2; "
                  "looks like a row of Cb Cr pairs counted at one byte a pair");
    std::ostringstream stream;
    stream << report;
    CHECK(stream.str() == text);
    CHECK(text.ends_with(fmt::format("{}", report[1])));
    CHECK(fmt::format("{} {} {}", report[1].severity, report[1].code, report[1].mistake) ==
          "error stride-too-short chroma-pairs-as-bytes");
    CHECK(fmt::format("{}", v4l2::Report{}) == "no findings");
}

TEST_CASE("faults and sweeps format too") {
    pl::testing::PatternReport report;
    pl::detail::add_finding(report, {pl::testing::FaultCode::UpsideDown, 0, 0, 0, pl::Message{"so it is"}});
    CHECK(fmt::format("{}|{}|{}", report, report[0], report[0].code) ==
          "error [upside-down]: so it is|so it is|upside-down");
    CHECK(fmt::format("{}", pl::testing::SweepResult{3, 2, {}}) == "passed: 3 answers, 2 refusals");
}

} // namespace fmt_tests
