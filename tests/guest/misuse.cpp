// Each case is compiled alone, and must fail with the words in its comment. Without a case, all is well.
#include <pixlayout/core.hpp>
#include <pixlayout/formats/grey.hpp>

#if CASE / 10 == 5
#include <pixlayout/testing/sweep.hpp>

#include <linux/videodev2.h>
#endif

#include <algorithm>
#include <numeric>
#include <vector>

namespace pl = pixlayout;
using pl::Channel;
using pl::formats::GREY;

constexpr pl::Layout layout = pl::make_layout(GREY, {4, 4}).value();

unsigned use(std::vector<std::uint8_t>& memory) {
    const auto view = pl::make_view<GREY>(layout, memory).value();
    const pl::View<GREY, const std::uint8_t> read_only = view;
#if CASE == 1 // this format does not have that channel
    (void)view.get<Channel::Cb>(0, 0);
#elif CASE == 2  // this format does not have that channel
    view.set<Channel::A>(0, 0, 1);
#elif CASE == 3  // this format does not have that channel
    (void)view.row<Channel::Cr>(0);
#elif CASE == 4  // this view is read-only
    read_only.set<Channel::Y>(0, 0, 1);
#elif CASE == 5  // this view is read-only
    pl::AnyView(read_only).set(Channel::Y, 0, 0, 1);
#elif CASE == 6  // this view is read-only
    (void)pl::copy(view, read_only);
#elif CASE == 7  // this view is read-only
    (void)pl::fill(read_only, {1});
#elif CASE == 8  // cannot be made from a temporary container
    (void)pl::make_view(layout, std::vector<std::uint8_t>(16));
#elif CASE == 9  // cannot be made from a temporary container
    (void)pl::make_view<GREY>(layout, std::vector{memory});
#elif CASE == 10 // memory is a contiguous range of uint8_t, char or std::byte
    (void)pl::make_view(layout, memory.data());
#elif CASE == 11 // deleted
    pl::make_layout(pl::Format(GREY), {4, 4});
#elif CASE == 12 // nodiscard
    pl::fill(view, {1});
#elif CASE == 13 // deleted
    auto best = view.row(Channel::Y, 0)[0];
    best = view.row(Channel::Y, 0)[1];
#elif CASE == 14 // deleted
    const auto row = view.row(Channel::Y, 0);
    return std::accumulate(row.begin() + 1, row.end(), row[0]);
#elif CASE == 15 // libstdc++: deleted
    const auto row = view.row(Channel::Y, 0);
    std::inclusive_scan(row.begin(), row.end(), memory.begin());
#elif CASE == 16 // libstdc++: deleted
    return std::ranges::max(view.row(Channel::Y, 0));
#elif CASE == 18 // libstdc++: void
    const auto row = view.row(Channel::Y, 0);
    std::inclusive_scan(row.begin(), row.end(), memory.begin(), std::plus<unsigned>(), row[0]);
#elif CASE == 19 // visit needs a list of formats
    (void)pl::visit(view, [](auto) {});
#endif
    return read_only.get<Channel::Y>(0, 0);
}

#if CASE == 20 // the width is 0 and must be at least 1
constexpr pl::Layout empty = pl::make_layout(GREY, {0, 4}).value();
#elif CASE == 21 // the pixel is outside the view
constexpr std::uint8_t pixels[16] = {};
constexpr unsigned outside = pl::make_view<GREY>(layout, pixels)->get<Channel::Y>(4, 0);
#elif CASE == 22 // needs {needed} bytes, but the stride is {given}
static_assert(pl::make_layout(GREY, {640, 4}, {.strides = {320}})->total_size() != 0);
#elif CASE == 23 // 0, 640, 320)
constexpr pl::Layout narrow = pl::make_layout(GREY, {640, 4}, {.strides = {320}}).value();
#elif CASE == 30 // two fields overlap in the bits of one sample
constexpr pl::Format format{"F", 1, "Y[9:2] 0:5|Y[2:0]"};
#elif CASE == 31 // two fields overlap in the bits of one sample
constexpr pl::Format format{"F", 1, {.planes = {"Y0 Cb Y0 Cr"}, .chroma = {2, 1}}};
#elif CASE == 32 // a sample lies outside its group
constexpr pl::Format format{"F", 1, {.planes = {"Y0 Cb Y2 Cr"}, .chroma = {2, 1}}};
#elif CASE == 33 // disagree about the size of its group
constexpr pl::Format format{"F", 1, "Y0 Cb Y1 Cr"};
#elif CASE == 34 // a word does not fill whole bytes
constexpr pl::Format format{"F", 1, "R:5|G:5|B:5"};
#elif CASE == 35 // a sample lacks some of its channel's bits
constexpr pl::Format format{"F", 1, "Y[9:2] 0:7|Y[0:0]"};
#elif CASE == 36 // a channel lies in two planes
constexpr pl::Format format{"F", 1, {.planes = {"Y", "Y"}}};
#elif CASE == 37 // a field names no channel
constexpr pl::Format format{"F", 1, "Y U V"};
#elif CASE == 38 // a tile's edge cuts through a run of bits
constexpr pl::Format format{"F", 1, {.planes = {"Y3..0:10"}, .tiles = {{8, 8}}}};
#elif CASE == 39 // interleaved lines take two contiguous, untiled planes
constexpr pl::Format format{"F", 1, {.planes = {"Y", "Cb Cr"}, .line_interleaved = true}};
#elif CASE == 40 // a mosaic is four of the letters R, G and B
constexpr pl::Format format{"F", 1, {.planes = {"Raw"}, .mosaic = "RG"}};
#elif CASE == 41 // a tile has fewer than two rows
constexpr pl::Format format{"F", 1, {.planes = {"Y"}, .tiles = {{4, 1, pl::TileOrder::Z}}}};
#elif CASE == 42 // a plane is missing
constexpr pl::Format format{"F", 1, {.planes = {"Y", nullptr, "Cb Cr"}}};
#elif CASE == 43 // a plane has both padding and bits that must be zero
constexpr pl::Format format{"F", 1, "0:6|Y:10 x"};
#elif CASE == 50 // a sweep takes void or int f(v4l2_pix_format*)
int try_format(void* file, void* priv, v4l2_format* format);
const auto result = pl::testing::sweep(try_format, {&GREY});
#elif CASE == 51 // a sweep takes void or int f(v4l2_pix_format*)
const auto result = pl::testing::sweep([](v4l2_pix_format*) { return true; }, {&GREY});
#elif CASE == 52 // a sweep takes void or int f(v4l2_pix_format*)
const auto result = pl::testing::sweep([](const pl::Format&, pl::Size size) { return size.width; }, {&GREY});
#endif
