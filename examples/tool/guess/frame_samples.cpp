#include <tool/guess/frame_samples.hpp>

#include <algorithm>
#include <cmath>
#include <functional>

namespace tool {
namespace {

constexpr std::uint32_t measured_pixels = 2048;

// The chroma of a real scene is on average within this many steps of neutral. Each further step costs.
constexpr double usual_saturation = 35;
constexpr double saturation_step_cost = 0.125;

// Over a few rows, chroma changes less than this share of what luma does. Rougher chroma costs, up to a limit.
constexpr std::uint32_t roughness_rows = 8;
constexpr double usual_roughness = 0.6;
constexpr double flat_luma_mismatch = 0.5; ///< added to what is divided by, since luma may be flat
constexpr double roughness_cost = 8;
constexpr double most_roughness_objection = 4;

/// Bytes of any other kind are seldom both neutral and smooth. So such chroma speaks for its format, by up to this
/// much.
constexpr double chroma_support = 6;

/// One channel of a frame.
struct ChannelSamples {
    const pl::Layout& layout;
    std::span<const std::uint8_t> frame;
    pl::Channel channel;

    /// Returns a sample on a scale of 0 to 256, or NaN if the frame ends before it.
    [[nodiscard]] double at(std::uint32_t x, std::uint32_t y) const {
        const std::size_t plane = layout.format().plane_of(channel);
        const pl::Location place = *layout.locate(channel, x, y);
        const std::uint64_t first = start_of(layout, plane) - layout.plane(plane).offset + place.offset;
        std::uint64_t word = 0;
        for (std::uint32_t i = 0; 8 * i < place.bit + place.bits; ++i) {
            if (first + i >= frame.size()) {
                return NAN;
            }
            word |= std::uint64_t{frame[static_cast<std::size_t>(first + i)]} << 8 * i;
        }
        const std::uint64_t range = std::uint64_t{1} << place.bits;
        return 256 * static_cast<double>((word >> place.bit) % range) / static_cast<double>(range);
    }

    /// Returns the mean of |measure(x, y)| over scattered pixels in the first `rows` rows. NaNs are left out.
    template <class Measure>
    [[nodiscard]] double mean(std::uint32_t rows, Measure measure) const {
        double sum = 0;
        std::uint32_t count = 0;
        for (std::uint32_t i = 0; i < measured_pixels && rows != 0; ++i) {
            const double value = measure(static_cast<std::uint32_t>(scattered(i, layout.size().width)),
                                         static_cast<std::uint32_t>(std::uint64_t{i} * rows / measured_pixels));
            sum += std::isnan(value) ? 0 : std::abs(value);
            count += std::isnan(value) ? 0U : 1U;
        }
        return sum / std::max(count, 1U);
    }

    /// Returns the mean difference between a sample and the one `down` rows below it.
    [[nodiscard]] double mismatch(std::uint32_t down) const {
        const std::uint32_t height = layout.size().height;
        return mean(height - std::min(down, height),
                    [&](std::uint32_t x, std::uint32_t y) { return at(x, y + down) - at(x, y); });
    }
};

} // namespace

double chroma_objection(const pl::Layout& layout, std::span<const std::uint8_t> frame) {
    if (!layout.format().has(pl::Channel::Cb) || !layout.format().has(pl::Channel::Y)) {
        return 0;
    }
    const auto distance_from_neutral = [&](const ChannelSamples& samples) {
        return samples.mean(layout.size().height,
                            [&](std::uint32_t x, std::uint32_t y) { return samples.at(x, y) - 128; });
    };
    const ChannelSamples luma{layout, frame, pl::Channel::Y};
    const double luma_mismatch = luma.mismatch(roughness_rows);
    double objection = 0;
    double roughest = 0;
    double most_saturated = 0;
    for (const pl::Channel channel : {pl::Channel::Cb, pl::Channel::Cr}) {
        const ChannelSamples chroma{layout, frame, channel};
        const double saturation = std::isnan(chroma.at(0, 0)) ? usual_saturation : distance_from_neutral(chroma);
        const double roughness = chroma.mismatch(roughness_rows) / (luma_mismatch + flat_luma_mismatch);
        objection += saturation_step_cost * std::max(saturation - usual_saturation, 0.0) +
                     std::clamp(roughness_cost * (roughness - usual_roughness), 0.0, most_roughness_objection);
        roughest = std::max(roughest, roughness);
        most_saturated = std::max(most_saturated, saturation);
    }
    // Each of these is 1 up to half of the usual limit, and falls to 0 at that limit.
    const double neutral = std::clamp(2 - 2 * most_saturated / usual_saturation, 0.0, 1.0);
    const double smooth = std::clamp(2 - 2 * roughest / usual_roughness, 0.0, 1.0);
    return objection - chroma_support * neutral * (1 + smooth) / 2;
}

double row_mismatch(const pl::Layout& layout, std::span<const std::uint8_t> frame) {
    const pl::Format& format = layout.format();
    double sum = 0;
    for (const pl::Channel channel : format.channels()) {
        sum += ChannelSamples{layout, frame, channel}.mismatch(
            channel == pl::Channel::Raw ? 2 : format.subsampling(channel).height);
    }
    return sum / static_cast<double>(format.channels().size());
}

double contrast(const pl::Layout& layout, std::span<const std::uint8_t> frame) {
    // An even number of rows compares the same colours of a Bayer frame.
    return ChannelSamples{layout, frame, groups_of(layout.format())[0].channel}.mismatch(layout.size().height / 8 * 2);
}

bool has_clear_outline(const pl::Layout& layout, std::span<const std::uint8_t> frame) {
    const std::vector<Grid> grids = is_tiled(layout.format()) ? std::vector<Grid>{} : grids_of(layout, 0);
    for (std::size_t i = 0; i < grids.size(); ++i) {
        const Grid& grid = grids[i];
        const std::uint64_t end =
            std::min<std::uint64_t>(i + 1 < grids.size() ? grids[i + 1].start : frame.size(), frame.size());
        const std::uint64_t padding_row = grid.start + std::uint64_t{grid.rows} * grid.stride;
        const auto is_zero = [&](std::uint64_t first, std::uint64_t last) {
            return last > end || std::all_of(frame.data() + first, frame.data() + last, std::logical_not());
        };
        const std::uint64_t middle_row = grid.start + std::uint64_t{grid.rows / 2} * grid.stride;
        if (!is_zero(middle_row + grid.row_bytes, middle_row + grid.stride) ||
            !is_zero(padding_row, padding_row + grid.stride)) {
            return false;
        }
    }
    const ChannelSamples samples{layout, frame, groups_of(layout.format())[0].channel};
    const pl::Size size = layout.size();
    return samples.mean(size.height, [&](std::uint32_t, std::uint32_t y) { return samples.at(size.width - 1, y); }) >
               0 &&
           samples.mean(1, [&](std::uint32_t x, std::uint32_t) { return samples.at(x, size.height - 1); }) > 0;
}

double difference_across_tiles(const pl::Layout& layout, std::span<const std::uint8_t> frame) {
    const ChannelSamples luma{layout, frame, groups_of(layout.format())[0].channel};
    const std::uint32_t tile_rows = layout.format().tile(0).rows;
    return luma.mean((layout.size().height - 1) / tile_rows * tile_rows, [&](std::uint32_t x, std::uint32_t y) {
        const std::uint32_t below = y / tile_rows * tile_rows + tile_rows;
        return std::log2(1 + std::abs(luma.at(x, below) - luma.at(x, below - 1)));
    });
}

} // namespace tool
