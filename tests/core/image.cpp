#include <support/catch.hpp>
#include <support/image.hpp>
#include <support/refused.hpp>

#include <pixlayout/image.hpp>

#include <algorithm>

namespace image_tests {

using pl::Channel;
using pl::ErrorCode;
using support::error_of;

constexpr pl::Layout layout = pl::make_layout(pl::formats::YUV420M, {100, 50}).value(); // 5000, 1250 and 1250 bytes

template <class Image>
constexpr bool gives_a_view = requires {
    std::declval<Image>().view();
};
static_assert(gives_a_view<pl::Image&> && !gives_a_view<pl::Image> &&
              !std::is_copy_constructible_v<pl::Result<pl::Image>>);

TEST_CASE("an image's memory planes are zeroed, aligned and padded") {
    struct Case {
        std::size_t align, luma, chroma;
    };
    for (const auto& [align, luma, chroma] :
         {Case{1, 5000, 1250}, {64, 5056, 1280}, {4096, 8192, 4096}, {1000, 5000, 2000}}) {
        const pl::Image image = pl::make_image(layout, {.memory_align = align}).value();
        CHECK(image.layout() == layout);
        for (std::size_t i = 0; i < 3; ++i) {
            const std::span<const std::uint8_t> memory = image.memory(i);
            CHECK(reinterpret_cast<std::uintptr_t>(memory.data()) % align == 0);
            CHECK(memory.size() == (i == 0 ? luma : chroma));
            CHECK(std::ranges::all_of(memory, [](std::uint8_t byte) { return byte == 0; }));
        }
    }
    CHECK(pl::make_image(layout)->memory(1).size() == 1280);
}

TEST_CASE("an image can be as large as a driver's sizeimage, and is never smaller than its layout") {
    const pl::Image image = pl::make_image(layout, {.memory_sizes = {6000, 10}}).value();
    CHECK(image.memory(0).size() == 6016);
    CHECK(image.memory(1).size() == 1280);
}

TEST_CASE("an image's view is of its memory, and survives a move") {
    pl::Image image = pl::make_image(layout).value();
    const pl::AnyView<> view = image.view();
    pl::Image other = pl::make_image(pl::make_layout(pl::formats::GREY, {1, 1}).value()).value();
    other = std::move(image);
    view.set(Channel::Cr, 2, 2, 9);
    CHECK(other.memory(2)[51] == 9);
    CHECK(std::as_const(other).view().get(Channel::Cr, 3, 3) == 9);
}

TEST_CASE("an image that cannot be had is an error") {
    CHECK(error_of(pl::make_image(layout, {.memory_align = 0})).code == ErrorCode::ZeroAlignment);
    CHECK(error_of(pl::make_image(layout, {.memory_align = SIZE_MAX})) ==
          pl::Error{ErrorCode::OutOfMemory, 0, SIZE_MAX});
    CHECK(error_of(pl::make_image(layout, {.memory_align = 1, .memory_sizes = {0, SIZE_MAX}})) ==
          pl::Error{ErrorCode::OutOfMemory, 1, SIZE_MAX});
#ifndef PIXLAYOUT_DETAIL_SANITIZED // which aborts where calloc would fail
    CHECK(error_of(pl::make_image(layout, {.memory_align = 1, .memory_sizes = {SIZE_MAX / 2, SIZE_MAX / 2}})).code ==
          ErrorCode::OutOfMemory);
#endif
}

} // namespace image_tests
