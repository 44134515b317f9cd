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
using support::reads_in_every_type;
using namespace pl::formats;

TEST_CASE("read_row equals the per-sample path for every format, whole and cropped") {
    for (const pl::Format* format : support::every_format()) {
        const Image image = support::noise(*format, {format->tile(0).bytes == 0 ? 75U : 2075U, 6});
        INFO(format->name());
        CHECK(reads_in_every_type(image.view(), 5));
        CHECK(reads_in_every_type(*image.view().crop({3, 1, image.layout.size().width - 5, 4}), 1));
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
