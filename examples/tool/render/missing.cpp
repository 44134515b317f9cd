#include <tool/render/missing.hpp>

#include <algorithm>

namespace tool {
namespace {

constexpr Rgb bright_mark = {1, 0, 1};
constexpr Rgb dark_mark = {0.4, 0, 0.4};

/// The side of a checkerboard square, and the distance between stripes, in widths of a stripe.
constexpr std::size_t mark_period = 8;

/// A stripe is one pixel wider for each this many pixels of the longer side, so that it stays visible when a viewer
/// shrinks the picture.
constexpr std::uint32_t pixels_per_stripe_width = 640;

} // namespace

std::uint32_t columns_in_colour(const PartialPicture& picture, std::uint32_t y) {
    std::uint32_t columns = picture.width();
    for (const pl::Channel channel : picture.format().channels()) {
        columns = channel == pl::Channel::A ? columns : std::min(columns, picture.columns_present(channel, y));
    }
    return columns;
}

void mark_missing(std::vector<Rgb>& row, std::size_t coloured, std::uint32_t y, pl::Size size) {
    const std::size_t stripe = 1 + std::max(size.width, size.height) / pixels_per_stripe_width;
    for (std::size_t x = coloured; x < row.size(); ++x) {
        // A stripe is half transparent, so that it hides nothing.
        for (std::size_t i = 0; (x + y) / stripe % mark_period == 0 && i < row[x].size(); ++i) {
            row[x][i] = (std::clamp(row[x][i], 0.0, 1.0) + bright_mark[i]) / 2;
        }
    }
    const std::size_t square = stripe * mark_period;
    while (row.size() < size.width) {
        row.push_back((row.size() / square + y / square) % 2 == 0 ? bright_mark : dark_mark);
    }
}

std::string describe_missing(const PartialPicture& picture) {
    const bool yuv = picture.format().has(pl::Channel::Y) && picture.format().has(pl::Channel::Cb);
    std::optional<std::uint32_t> first_missing;
    std::optional<std::uint32_t> first_grey;
    for (std::uint32_t y = 0; y < picture.height(); ++y) {
        const std::uint32_t coloured = columns_in_colour(picture, y);
        const std::uint32_t shown = yuv ? picture.columns_present(pl::Channel::Y, y) : coloured;
        first_missing = !first_missing && shown < picture.width() ? y : first_missing;
        first_grey = !first_grey && coloured < shown ? y : first_grey;
    }
    std::string text;
    if (first_grey) {
        text =
            "from row " + std::to_string(*first_grey) + ", pixels that lack their colour are grey with magenta stripes";
    }
    if (first_missing) {
        text += (first_grey ? "; from row " : "from row ") + std::to_string(*first_missing) +
                ", missing pixels are a magenta checkerboard";
    }
    return text.empty() ? "only alpha is missing, which preview does not show" : text;
}

} // namespace tool
