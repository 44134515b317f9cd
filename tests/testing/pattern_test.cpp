// The test pattern itself.
#include "support/catch.hpp"
#include "support/image.hpp"

#include <pixlayout/testing.hpp>

using pl::Channel;
using pl::testing::pattern_value;
using pl::testing::TestFrame;
namespace formats = pl::formats;

static_assert(pattern_value(formats::NV12, Channel::Y, 5, 9) >> 6 == 0);
static_assert(pattern_value(formats::NV12, Channel::Cb, 5, 9) >> 6 == 1);
static_assert(pattern_value(formats::P010, Channel::Cr, 5, 9) >> 8 == 2);
static_assert(pattern_value(formats::NV12, Channel::Cb, 4, 8) == pattern_value(formats::NV12, Channel::Cb, 5, 9));
static_assert(pattern_value(formats::P010, Channel::Y, 5, 9) >> 2 == pattern_value(formats::GREY, Channel::Y, 5, 9));
static_assert(pattern_value(formats::GREY, Channel::Cb, 5, 9) == 0);

TEST_CASE("no shift of the pattern looks like the pattern") {
    for (const std::uint32_t shift : {1U, 8U, 64U, 256U, 65536U}) {
        int alike = 0;
        for (std::uint32_t i = 0; i < 640; ++i) {
            const std::uint32_t value = pattern_value(formats::GREY, Channel::Y, i, i / 8);
            alike += value == pattern_value(formats::GREY, Channel::Y, i, i / 8 + shift) ? 1 : 0;
            alike += value == pattern_value(formats::GREY, Channel::Y, i + shift, i / 8) ? 1 : 0;
        }
        CHECK(alike < 45); // chance gives 1280 / 64
    }
}

TEST_CASE("in every format the pattern verifies, and one changed bit does not") {
    for (const pl::Format* format : pl::all_formats()) {
        INFO(format->name());
        const pl::Layout layout = pl::make_layout(*format, {9, 5}, {.stride_align = 8, .height_align = 4}).value();
        support::Image image(layout, pl::testing::guard_byte);
        REQUIRE(pl::testing::draw_pattern(layout, image.memory));
        CHECK(pl::testing::verify_pattern(layout, image.memory).empty());

        const Channel channel = format->channels().back();
        const std::uint32_t value = image.view().get(channel, 8, 4);
        CHECK(value == pattern_value(*format, channel, 8, 4));
        image.view().set(channel, 8, 4, value ^ 1);
        CHECK_FALSE(pl::testing::verify_pattern(layout, image.memory).ok());
    }
}

TEST_CASE("the pattern clears the bits that a format says are zero") {
    const TestFrame frame = TestFrame::with_pattern(pl::make_layout(formats::Y10, {1, 1}).value());
    const std::uint32_t word = frame.memory()[0] + 256U * frame.memory()[1];
    CHECK(word == pattern_value(formats::Y10, Channel::Y, 0, 0));
    CHECK(frame.view().get(Channel::Y, 0, 0) == word);
}

TEST_CASE("a copy of a frame has memory and guards of its own") {
    TestFrame frame = TestFrame::with_pattern(pl::make_layout(formats::NV12M, {16, 16}).value());
    TestFrame copy = TestFrame::blank(pl::make_layout(formats::GREY, {1, 1}).value());
    copy = frame;
    *(frame.memory(1).data() + 128) = 0;
    CHECK(copy.verify().ok());
    CHECK(TestFrame(frame).verify().has(pl::testing::FaultCode::WrittenPastEnd));
}
