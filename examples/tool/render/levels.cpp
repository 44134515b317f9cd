#include <tool/render/levels.hpp>

#include <algorithm>
#include <cmath>

namespace tool {
namespace {

double full_scale(const Picture& picture, pl::Channel channel) {
    return std::exp2(picture.format().bit_depth(channel)) - 1;
}

} // namespace

Range usual_range(const PartialPicture& picture, pl::Channel channel) {
    const double full = full_scale(picture, channel);
    std::vector<std::uint32_t> samples;
    std::vector<std::uint32_t> storage;
    const std::uint32_t rows = picture.rows_present(channel);
    if (rows == 0) {
        return {};
    }
    // The steps are odd, so that they meet every colour of a mosaic.
    for (std::uint32_t y = 0; y < rows; y += rows / 256 | 1) {
        const std::span<const std::uint32_t> row = picture.samples_present(channel, y, storage);
        for (std::size_t x = 0; x < row.size(); x += row.size() / 256 | 1) {
            samples.push_back(row[x]);
        }
    }
    const auto is_extreme = [full](std::uint32_t sample) { return sample == 0 || sample == full; };
    const auto extremes = static_cast<std::size_t>(std::ranges::count_if(samples, is_extreme));
    if (extremes < (channel == pl::Channel::Depth ? samples.size() : samples.size() / 2)) {
        std::erase_if(samples, is_extreme);
    }
    std::ranges::sort(samples);
    const std::size_t trimmed = samples.size() / 100;
    // A picture that is flat between the percentiles may still have a small hot spot, so its whole range is used.
    const bool flat = samples[trimmed] == samples[samples.size() - 1 - trimmed];
    return {samples[flat ? 0 : trimmed] / full, samples[samples.size() - 1 - (flat ? 0 : trimmed)] / full};
}

Range whole_range(const PartialPicture& picture, pl::Channel channel) {
    std::uint32_t least = UINT32_MAX;
    std::uint32_t greatest = 0;
    std::vector<std::uint32_t> storage;
    for (std::uint32_t y = 0; y < picture.height(); ++y) {
        for (const std::uint32_t sample : picture.samples_present(channel, y, storage)) {
            least = sample != 0 ? std::min(least, sample) : least;
            greatest = std::max(greatest, sample);
        }
    }
    return {std::min(least, greatest) / full_scale(picture, channel), greatest / full_scale(picture, channel)};
}

bool needs_levels(const PartialPicture& picture) {
    const pl::ColourModel model = picture.format().colour_model();
    return model != pl::ColourModel::Yuv && model != pl::ColourModel::Rgb && model != pl::ColourModel::Hsv &&
           std::ranges::any_of(picture.format().channels(), [&picture](pl::Channel channel) {
               const Range shown = channel == pl::Channel::Depth ? whole_range(picture, channel) : Range{};
               const Range usual = usual_range(picture, channel);
               return usual.high > usual.low && usual.high - usual.low < 0.3 * (shown.high - shown.low);
           });
}

} // namespace tool
