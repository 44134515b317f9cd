#include <tool/render/sheet.hpp>

#include <tool/render/png.hpp>

#include <algorithm>
#include <cmath>

namespace tool {
namespace {

constexpr std::uint32_t columns = 3;
constexpr pl::Size tile = {480, 360};
constexpr std::uint32_t margin = 8;
constexpr std::uint32_t dot = 5;               // pixels in a digit's stroke
constexpr std::uint32_t number_rows = 7 * dot; // above each tile, so that no number hides a corner
constexpr pl::Size cell = {tile.width + margin, number_rows + tile.height + margin};
constexpr std::uint8_t background = 48;

/// 1 to 9 in five rows of three dots, an octal digit a row.
constexpr std::uint16_t digits[] = {026227, 071747, 071717, 055711, 074717, 074757, 071111, 075757, 075717};

} // namespace

Sheet::Sheet(std::size_t count)
    : size_{margin + cell.width * std::min(static_cast<std::uint32_t>(count), columns),
            cell.height * ((static_cast<std::uint32_t>(count) + columns - 1) / columns)},
      pixels_(std::size_t{3} * size_.width * size_.height, background) {}

void Sheet::add(const Painting& painting) {
    const std::uint32_t left = margin + added_ % columns * cell.width;
    const std::uint32_t top = added_ / columns * cell.height;
    draw_number(left, top + dot);
    ++added_;

    // A pixel is the mean of a stretch of one row: averaging rows too would hide shear and stripes.
    const double scale = std::max(1.0 * painting.size.width / tile.width, 1.0 * painting.size.height / tile.height);
    const auto source = [scale](std::size_t place) {
        return static_cast<std::uint32_t>(static_cast<double>(place) * scale);
    };
    for (std::uint32_t y = 0; y < tile.height && source(y) < painting.size.height; ++y) {
        const std::vector<Rgb> row = painting.row(source(y));
        std::vector<Rgb> small;
        for (std::size_t x = 0; x < tile.width && source(x) < row.size(); ++x) {
            const std::size_t count = std::clamp<std::size_t>(source(x + 1) - source(x), 1, row.size() - source(x));
            Rgb& mean = small.emplace_back();
            for (const Rgb& pixel : std::span(row).subspan(source(x), count)) {
                for (std::size_t i = 0; i < mean.size(); ++i) {
                    mean[i] += pixel[i] / static_cast<double>(count);
                }
            }
        }
        put(left, top + number_rows + y, quantised(small));
    }
}

void Sheet::draw_number(std::uint32_t left, std::uint32_t top) {
    const Bytes white(3 * dot, 255);
    for (std::uint32_t y = 0; y < 5 * dot; ++y) {
        for (std::uint32_t x = 0; x < 3; ++x) {
            if ((digits[added_] >> (14 - y / dot * 3 - x) & 1) != 0) {
                put(left + x * dot, top + y, white);
            }
        }
    }
}

void Sheet::put(std::uint32_t x, std::uint32_t y, std::span<const std::uint8_t> pixels) {
    std::ranges::copy(pixels, &pixels_[3 * (std::size_t{y} * size_.width + x)]);
}

void Sheet::write(Output& output) const {
    write_png(output, size_, pixels_);
}

} // namespace tool
