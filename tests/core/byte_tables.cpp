// The specification's 4x4 byte tables for the six formats at the heart of the library.
#include <support/always.hpp>
#include <support/image.hpp>

#include <array>

namespace byte_tables {

using pl::Channel;
using namespace pl::formats;

// A sample's value spells its name: 0x12 is Y in row 1 and column 2, 0x50 is Cb 1,0 and 0x90 is Cr 1,0.
constexpr std::uint8_t named(Channel channel, std::uint32_t row, std::uint32_t column) {
    return static_cast<std::uint8_t>(0x40 * static_cast<unsigned>(channel) + 0x10 * row + column);
}

constexpr std::uint8_t pad = 0xee;

/// Draws a 4x4 image through a typed view, with the memory planes one after another, and compares.
template <const pl::Format& F, std::size_t N>
constexpr bool matches(pl::Size shared, std::uint32_t stride, const std::uint8_t (&table)[N]) {
    const pl::Layout layout = pl::make_layout(F, {4, 4}, {.strides = {stride}}).value();
    if (layout.total_size() != N) {
        return false;
    }
    std::array<std::uint8_t, N> bytes = {};
    bytes.fill(pad);
    std::array<std::span<std::uint8_t>, F.memory_plane_count()> planes;
    std::array<std::size_t, F.memory_plane_count()> starts = {};
    for (std::size_t i = 0, start = 0; i < planes.size(); start += layout.memory_size(i++)) {
        starts[i] = start;
        planes[i] = std::span(bytes).subspan(start, layout.memory_size(i));
    }
    const auto view = pl::make_view<F>(layout, planes).value();

    bool located = true;
    for (std::uint32_t y = 0; y < 4; ++y) {
        for (std::uint32_t x = 0; x < 4; ++x) {
            const std::array pixel = {named(Channel::Y, y, x), named(Channel::Cb, y / shared.height, x / shared.width),
                                      named(Channel::Cr, y / shared.height, x / shared.width)};
            view.set_pixel(x, y, pixel);
            for (std::size_t i = 0; i < 3; ++i) {
                const pl::Location at = layout.locate(F.channels()[i], x, y).value();
                located = located && table[starts[at.memory_plane] + at.offset] == pixel[i];
            }
            located = located && view.pixel(x, y) == pixel;
        }
    }
    return located && bytes == std::to_array(table);
}

// clang-format off
#define LUMA        0x00, 0x01, 0x02, 0x03,  0x10, 0x11, 0x12, 0x13,  0x20, 0x21, 0x22, 0x23,  0x30, 0x31, 0x32, 0x33
#define PADDED_LUMA 0x00, 0x01, 0x02, 0x03, pad, pad, pad, pad,  0x10, 0x11, 0x12, 0x13, pad, pad, pad, pad, \
                    0x20, 0x21, 0x22, 0x23, pad, pad, pad, pad,  0x30, 0x31, 0x32, 0x33, pad, pad, pad, pad

TEST_CASE("YUV420M is Y, Cb, Cr, and chroma rows get half the padding") {
    ALWAYS(matches<YUV420M>({2, 2}, 0, {LUMA,
        0x40, 0x41,  0x50, 0x51,
        0x80, 0x81,  0x90, 0x91}));
    ALWAYS(matches<YUV420M>({2, 2}, 8, {PADDED_LUMA,
        0x40, 0x41, pad, pad,  0x50, 0x51, pad, pad,
        0x80, 0x81, pad, pad,  0x90, 0x91, pad, pad}));
}

TEST_CASE("YVU420M is Y, Cr, Cb, and chroma rows get half the padding") {
    ALWAYS(matches<YVU420M>({2, 2}, 0, {LUMA,
        0x80, 0x81,  0x90, 0x91,
        0x40, 0x41,  0x50, 0x51}));
    ALWAYS(matches<YVU420M>({2, 2}, 8, {PADDED_LUMA,
        0x80, 0x81, pad, pad,  0x90, 0x91, pad, pad,
        0x40, 0x41, pad, pad,  0x50, 0x51, pad, pad}));
}

TEST_CASE("YUV411P is Y, Cb, Cr at full height, and chroma rows get a quarter of the padding") {
    ALWAYS(matches<YUV411P>({4, 1}, 0, {LUMA,
        0x40,  0x50,  0x60,  0x70,
        0x80,  0x90,  0xa0,  0xb0}));
    ALWAYS(matches<YUV411P>({4, 1}, 8, {PADDED_LUMA,
        0x40, pad,  0x50, pad,  0x60, pad,  0x70, pad,
        0x80, pad,  0x90, pad,  0xa0, pad,  0xb0, pad}));
}

TEST_CASE("NV12M is Y, then Cb Cr pairs, and chroma rows get as much padding") {
    ALWAYS(matches<NV12M>({2, 2}, 0, {LUMA,
        0x40, 0x80, 0x41, 0x81,
        0x50, 0x90, 0x51, 0x91}));
    ALWAYS(matches<NV12M>({2, 2}, 8, {PADDED_LUMA,
        0x40, 0x80, 0x41, 0x81, pad, pad, pad, pad,
        0x50, 0x90, 0x51, 0x91, pad, pad, pad, pad}));
}

TEST_CASE("M420 is two Y rows and a row of Cb Cr pairs, all equally long") {
    ALWAYS(matches<M420>({2, 2}, 0, {
        0x00, 0x01, 0x02, 0x03,
        0x10, 0x11, 0x12, 0x13,
        0x40, 0x80, 0x41, 0x81,
        0x20, 0x21, 0x22, 0x23,
        0x30, 0x31, 0x32, 0x33,
        0x50, 0x90, 0x51, 0x91}));
    ALWAYS(matches<M420>({2, 2}, 5, {
        0x00, 0x01, 0x02, 0x03, pad,
        0x10, 0x11, 0x12, 0x13, pad,
        0x40, 0x80, 0x41, 0x81, pad,
        0x20, 0x21, 0x22, 0x23, pad,
        0x30, 0x31, 0x32, 0x33, pad,
        0x50, 0x90, 0x51, 0x91, pad}));
}

TEST_CASE("YVYU is Y0 Cr Y1 Cb") {
    ALWAYS(matches<YVYU>({2, 1}, 0, {
        0x00, 0x80, 0x01, 0x40,  0x02, 0x81, 0x03, 0x41,
        0x10, 0x90, 0x11, 0x50,  0x12, 0x91, 0x13, 0x51,
        0x20, 0xa0, 0x21, 0x60,  0x22, 0xa1, 0x23, 0x61,
        0x30, 0xb0, 0x31, 0x70,  0x32, 0xb1, 0x33, 0x71}));
    ALWAYS(matches<YVYU>({2, 1}, 10, {
        0x00, 0x80, 0x01, 0x40,  0x02, 0x81, 0x03, 0x41, pad, pad,
        0x10, 0x90, 0x11, 0x50,  0x12, 0x91, 0x13, 0x51, pad, pad,
        0x20, 0xa0, 0x21, 0x60,  0x22, 0xa1, 0x23, 0x61, pad, pad,
        0x30, 0xb0, 0x31, 0x70,  0x32, 0xb1, 0x33, 0x71, pad, pad}));
}
// clang-format on

} // namespace byte_tables
