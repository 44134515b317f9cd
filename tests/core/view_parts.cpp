// Crops and fields.
#include <support/catch.hpp>
#include <support/image.hpp>
#include <support/refused.hpp>
#include <support/vendor_formats.hpp>

#include <numeric>

namespace view_part_tests {

using pl::Channel;
using pl::Error;
using pl::ErrorCode;
using pl::Field;
using pl::FieldStorage;
using support::error_of;
using namespace pl::formats;

/// Each byte holds its own offset.
support::Image counting(const pl::Format& format, pl::Size size) {
    support::Image image(format, size);
    std::iota(image.memory[0].begin(), image.memory[0].end(), std::uint8_t{0});
    return image;
}

template <class View>
std::vector<unsigned> first_column(const View& view, Channel channel) {
    std::vector<unsigned> column;
    for (std::uint32_t y = 0; y < view.height(); ++y) {
        column.push_back(view.get(channel, 0, y));
    }
    return column;
}

TEST_CASE("a pixel of a crop, and of a crop of that, keeps its samples and its mosaic colour") {
    for (const pl::Format* format : support::every_format()) {
        const support::Image image = support::noise(*format, {34, 9});
        const auto whole = image.view();
        const auto part = whole.crop({2, 2, 31, 7})->crop({1, 1, 29, 4}).value();
        bool same = part.size() == pl::Size{29, 4};
        for (std::uint32_t y = 0; y < 4; ++y) {
            for (std::uint32_t x = 0; x < 29; ++x) {
                same = same && part.pixel(x, y) == whole.pixel(x + 3, y + 3) &&
                       part.colour_at(x, y) == format->colour_at(x + 3, y + 3);
            }
        }
        INFO(format->name());
        CHECK(same);
    }
}

TEST_CASE("a typed crop's row has every sample that its pixels touch") {
    support::Image image = counting(YUV411P, {12, 1});
    const auto part = pl::make_view<YUV411P>(image.layout, image.memory)->crop({3, 0, 6, 1}).value();
    const auto cb = part.row<Channel::Cb>(0);
    CHECK(std::vector<unsigned>(cb.begin(), cb.end()) == std::vector<unsigned>{12, 13, 14});
    CHECK(part.row(Channel::Cb, 0).size() == 3);
    CHECK(part.get<Channel::Cr>(0, 0) == 15);
    CHECK(part.get<Channel::Cr>(1, 0) == 16);
}

TEST_CASE("a crop lies inside its view and is not empty") {
    const support::Image image(NV12, {8, 6});
    const auto view = image.view();
    CHECK(error_of(view.crop({5, 0, 4, 1})) == Error{ErrorCode::OutsideWidth, 0, 9, 8});
    CHECK(error_of(view.crop({0, UINT32_MAX, 1, 2})) == Error{ErrorCode::OutsideHeight, 0, (1ULL << 32) + 1, 6});
    CHECK(error_of(view.crop({0, 0, 0, 1})).code == ErrorCode::ZeroWidth);
    CHECK(error_of(view.crop({0, 0, 4, 4})->crop({0, 0, 4, 5})).code == ErrorCode::OutsideHeight);
}

TEST_CASE("in an interlaced frame, chroma rows alternate between the fields as luma rows do") {
    support::Image nv12 = counting(NV12, {2, 8});
    CHECK(first_column(*nv12.view().field(Field::Top), Channel::Y) == std::vector<unsigned>{0, 4, 8, 12});
    CHECK(first_column(*nv12.view().field(Field::Top), Channel::Cb) == std::vector<unsigned>{16, 16, 20, 20});
    CHECK(first_column(*nv12.view().field(Field::Bottom), Channel::Cb) == std::vector<unsigned>{18, 18, 22, 22});

    support::Image m420 = counting(M420, {2, 8});
    const auto bottom = pl::make_view<M420>(m420.layout, m420.memory)->field(Field::Bottom).value();
    CHECK(first_column(bottom, Channel::Y) == std::vector<unsigned>{2, 8, 14, 20});
    CHECK(bottom.get<Channel::Cr>(1, 2) == 23);
}

TEST_CASE("sequential fields are the two halves of each plane") {
    support::Image image = counting(NV12, {2, 4});
    const auto view = image.view();
    CHECK(first_column(*view.field(Field::Top, FieldStorage::TopThenBottom), Channel::Y) ==
          std::vector<unsigned>{0, 2});
    CHECK(first_column(*view.field(Field::Top, FieldStorage::BottomThenTop), Channel::Y) ==
          std::vector<unsigned>{4, 6});
    CHECK(view.field(Field::Bottom, FieldStorage::TopThenBottom)->get(Channel::Cb, 0, 0) == 10);
}

TEST_CASE("the field of a crop is the frame's field, and the top field gets an odd last row") {
    support::Image image = counting(GREY, {1, 7});
    CHECK(first_column(*image.view().field(Field::Top), Channel::Y) == std::vector<unsigned>{0, 2, 4, 6});
    CHECK(first_column(*image.view().field(Field::Bottom), Channel::Y) == std::vector<unsigned>{1, 3, 5});
    CHECK(first_column(*image.view().crop({0, 1, 1, 4})->field(Field::Top), Channel::Y) == std::vector<unsigned>{2, 4});
    CHECK(first_column(*image.view().field(Field::Bottom)->crop({0, 1, 1, 2}), Channel::Y) ==
          std::vector<unsigned>{3, 5});
}

TEST_CASE("a field without rows or without their chroma is refused") {
    const support::Image six(NV12, {2, 6});
    CHECK(error_of(six.view().field(Field::Bottom)) == Error{ErrorCode::UnevenFields, 0, 4, 6});
    CHECK(error_of(six.view().field(Field::Top, FieldStorage::TopThenBottom)).code == ErrorCode::UnevenFields);
    CHECK(error_of(six.view().field(Field::Top)->field(Field::Top)).code == ErrorCode::AlreadyAField);
    CHECK(error_of(six.view().crop({0, 0, 2, 1})->field(Field::Bottom)).code == ErrorCode::ZeroHeight);
}

} // namespace view_part_tests
