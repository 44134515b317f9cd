#include "per_sample.hpp"

#include <support/catch.hpp>
#include <support/refused.hpp>
#include <support/vendor_formats.hpp>

namespace row_tests {

using pl::Channel;
using pl::Error;
using pl::ErrorCode;
using support::error_of;
using support::Image;
using namespace pl::formats;

/// The array is exactly as long as the row, so AddressSanitizer sees a write past it.
template <class Value>
bool reads_like_the_range(const pl::AnyView<const std::uint8_t>& view, Channel channel, std::uint32_t y) {
    const auto row = view.row(channel, y);
    std::vector<Value> values(row.size());
    const auto count = pl::read_row(view, channel, y, values);
    if (view.format().bit_depth(channel) > 8 * sizeof(Value)) {
        return error_of(count).code == ErrorCode::ArrayTooNarrow;
    }
    return count && *count == row.size() && std::equal(values.begin(), values.end(), row.begin());
}

bool reads_in_every_type(const pl::AnyView<const std::uint8_t>& view, std::uint32_t y) {
    return std::ranges::all_of(view.format().channels(), [&](Channel channel) {
        return reads_like_the_range<std::uint8_t>(view, channel, y) &&
               reads_like_the_range<std::uint16_t>(view, channel, y) &&
               reads_like_the_range<std::uint32_t>(view, channel, y);
    });
}

TEST_CASE("read_row equals the per-sample path for every format, whole and cropped") {
    for (const pl::Format* format : support::every_format()) {
        const Image image = support::noise(*format, {format->tile(0).bytes == 0 ? 75U : 2075U, 6});
        INFO(format->name());
        CHECK(reads_in_every_type(image.view(), 5));
        CHECK(reads_in_every_type(*image.view().crop({3, 1, image.layout.size().width - 5, 4}), 1));
    }
}

TEST_CASE("read_row stays inside a row of any width") {
    for (const pl::Format* format : {&GREY, &Y4, &Y10, &YVYU, &ARGB2101010, &RGB24, &Y10P, &Y12P}) {
        std::uint32_t width = 1;
        while (width <= 200 && reads_in_every_type(support::noise(*format, {width, 1}).view(), 0)) {
            ++width;
        }
        INFO(format->name());
        CHECK(width == 201);
    }
}

TEST_CASE("write_row equals the per-sample path for every format") {
    support::Random random(4);
    for (const pl::Format* format : support::every_format()) {
        Image actual = support::noise(*format, {40, 4});
        Image expected = actual;
        for (const Channel channel : format->channels()) {
            const auto row = expected.view().crop({3, 1, 35, 3})->row(channel, 1);
            std::vector<std::uint32_t> values(row.size());
            std::ranges::generate(values, [&] { return static_cast<std::uint32_t>(random.next()); });
            std::ranges::copy(values, row.begin());
            CHECK(pl::write_row(*actual.view().crop({3, 1, 35, 3}), channel, 1, values).value() == row.size());
        }
        INFO(format->name());
        CHECK((actual.memory == expected.memory));
    }
}

TEST_CASE("a row that does not match its array is refused") {
    Image image(P010, {5, 2});
    std::uint16_t two[2] = {};
    std::uint8_t bytes[5] = {};
    CHECK(error_of(pl::read_row(image.view(), Channel::Cb, 0, two)) == Error{ErrorCode::ArrayTooShort, 1, 3, 2});
    CHECK(error_of(pl::write_row(image.view(), Channel::Y, 0, two)) == Error{ErrorCode::ArrayTooShort, 0, 5, 2});
    CHECK(error_of(pl::read_row(image.view(), Channel::Y, 0, bytes)) == Error{ErrorCode::ArrayTooNarrow, 0, 10, 8});
    CHECK(error_of(pl::read_row(image.view(), Channel::Y, 2, two)).code == ErrorCode::OutsideHeight);
    CHECK(error_of(pl::read_row(image.view(), Channel::R, 0, two)).code == ErrorCode::NoSuchChannel);
}

} // namespace row_tests
