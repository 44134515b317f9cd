// A view's planes as pointers and strides. properties.cpp has the round trip through make_view.
#include <support/always.hpp>
#include <support/image.hpp>
#include <support/refused.hpp>

namespace plane_tests {

using pl::Error;
using pl::ErrorCode;
using pl::Field;
using support::error_of;
using support::Image;
using namespace pl::formats;

using Numbers = std::array<std::int64_t, 4>;

/// With the pointer as an offset into the memory plane.
template <class View>
Numbers numbers(const Image& image, const View& view, std::size_t index) {
    const auto [data, stride, rows, row_bytes] = view.plane(index).value();
    return {data - image.memory[image.layout.plane(index).memory_plane].data(), stride, rows, row_bytes};
}

Error refusal(const pl::Format& format, pl::Rect area) {
    return error_of(Image(format, {1024, 256}).view().crop(area)->plane(0));
}

TEST_CASE("a plane has the visible rows, and a crop's starts at its first sample") {
    const Image image(NV12, {13, 7}, {.stride_align = 16, .height_align = 16});
    CHECK(numbers(image, image.view(), 0) == Numbers{0, 16, 7, 13});
    CHECK(numbers(image, image.view(), 1) == Numbers{256, 16, 4, 14});
    const auto part = image.view().as<NV12>()->crop({4, 2, 5, 3}).value();
    CHECK(numbers(image, part, 0) == Numbers{2 * 16 + 4, 16, 3, 5});
    CHECK(numbers(image, part, 1) == Numbers{256 + 16 + 4, 16, 2, 6});
    static_assert(std::is_same_v<decltype(part.plane(0)->data), const std::uint8_t*>);

    const Image packed(YVYU, {8, 4});
    CHECK(numbers(packed, *packed.view().crop({2, 1, 3, 3}), 0) == Numbers{16 + 4, 16, 3, 8});
    const Image planar(YUV411P, {16, 2});
    CHECK(numbers(planar, *planar.view().crop({8, 1, 5, 1}), 2) == Numbers{32 + 8 + 4 + 2, 4, 1, 2});
    const Image separate(YVU420M, {8, 8});
    CHECK(numbers(separate, *separate.view().crop({2, 4, 6, 4}), 2) == Numbers{2 * 4 + 1, 4, 2, 3});
    const Image lines(M420, {8, 8});
    CHECK(numbers(lines, *lines.view().crop({2, 2, 4, 3}), 0) == Numbers{3 * 8 + 2, 8, 3, 4});
    CHECK(numbers(lines, *lines.view().crop({2, 2, 4, 3}), 1) == Numbers{5 * 8 + 2, 8, 2, 4});
}

TEST_CASE("a tiled plane has whole tiles") {
    const Image image(NV12_16L16, {64, 40});
    CHECK(numbers(image, image.view(), 0) == Numbers{0, 64, 48, 64});
    CHECK(numbers(image, *image.view().crop({16, 32, 20, 8}), 0) == Numbers{32 * 64 + 256, 64, 16, 20});
}

TEST_CASE("an interlaced field has twice the stride, and a sequential one starts halfway") {
    const Image image(NV12, {4, 8});
    CHECK(numbers(image, *image.view().field(Field::Bottom), 0) == Numbers{4, 8, 4, 4});
    CHECK(numbers(image, *image.view().field(Field::Bottom)->crop({2, 2, 2, 2}), 1) == Numbers{32 + 12 + 2, 8, 1, 2});
    CHECK(numbers(image, *image.view().field(Field::Bottom, pl::FieldStorage::TopThenBottom), 1) ==
          Numbers{40, 4, 2, 4});
}

constexpr bool keeps_a_negative_stride() {
    std::uint8_t bytes[12] = {};
    const auto view = pl::make_view<GREY>({3, 3}, std::array{bytes + 8}, std::array{-4}).value();
    return view.crop({1, 1, 2, 2})->plane(0).value() == pl::PlaneView<>{bytes + 5, -4, 2, 2};
}

TEST_CASE("a plane stored bottom up keeps its negative stride") {
    ALWAYS(keeps_a_negative_stride());
}

TEST_CASE("a view that starts within a group, a chroma sample, a mosaic or a tile has no pointer") {
    CHECK(refusal(YVYU, {1, 0, 4, 4}) == Error{ErrorCode::UnalignedColumn, 0, 2, 1});
    CHECK(refusal(Y10P, {6, 0, 4, 4}) == Error{ErrorCode::UnalignedColumn, 0, 4, 6});
    CHECK(refusal(YUV411P, {2, 1, 4, 4}) == Error{ErrorCode::UnalignedColumn, 0, 4, 2});
    CHECK(refusal(NV12M, {0, 3, 4, 4}) == Error{ErrorCode::UnalignedRow, 0, 2, 3});
    CHECK(refusal(SRGGB8, {0, 1, 4, 4}) == Error{ErrorCode::UnalignedRow, 0, 2, 1});
    CHECK(refusal(NV12_4L4, {4, 4, 4, 4}) == Error{ErrorCode::UnalignedRow, 0, 8, 4});
    CHECK(refusal(NV12_10BE_8L128, {8, 0, 4, 4}) == Error{ErrorCode::UnalignedColumn, 0, 32, 8});
    CHECK(refusal(NV12MT, {128, 0, 4, 128}) == Error{ErrorCode::UnalignedColumn, 0, 256, 128});
    CHECK(refusal(NV12, {3, 0, 4, 4}).message() ==
          "a pointer needs a view that starts at a multiple of 2 columns, not at 3");
}

TEST_CASE("nor has one whose tiles or rows a stride would put in another order") {
    CHECK(refusal(NV12MT, {0, 0, 64, 96}) == Error{ErrorCode::PaddingMovesTiles, 0, 96, 256});
    const Image odd(NV12MT, {512, 96});
    CHECK(odd.view().plane(0).has_value());
    CHECK(error_of(odd.view().crop({256, 0, 64, 96})->plane(0)).code == ErrorCode::UnalignedColumn);
    for (const pl::Format* format : {&M420, &NV12_4L4, &SBGGR8}) {
        CHECK(error_of(Image(*format, {8, 8}).view().field(Field::Top)->plane(0)).message() ==
              "no stride describes an interlaced field of " + std::string(format->name()));
    }
}

TEST_CASE("a plane that the format lacks is refused") {
    CHECK(error_of(Image(NV12M, {2, 2}).view().plane(2)).message() == "NV12M has no plane 2: its last is 1");
}

} // namespace plane_tests
