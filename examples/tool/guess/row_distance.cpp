#include <tool/guess/row_distance.hpp>

#include <algorithm>

namespace tool {
namespace {

constexpr std::uint32_t shortest_distance = 16;
constexpr std::uint32_t longest_distance = 65536;
constexpr std::uint32_t fewest_rows = 12;

// Every distance is measured roughly at a few bytes, and the promising ones are then measured at many runs of bytes.
constexpr std::uint32_t rough_places = 1024;
constexpr std::uint32_t promising_distances = 256;
constexpr std::uint32_t close_runs = 4096;
constexpr std::uint32_t plane_runs = 1024;
constexpr std::uint32_t run_bytes = 8;
constexpr std::size_t kept_distances = 6;

/// A gain of fewer bits than this over unrelated bytes is within the error of the measurement.
constexpr double least_gain = 0.1;
// Bytes are also alike from one frame to the next, and that distance is no stride. So the search stops at this many
// times the first distance that has a clear gain, unless that is less than any frame.
constexpr std::uint32_t fewest_frame_rows = 32;
constexpr std::uint32_t smallest_frame = 8192;
constexpr double clear_gain_share = 0.3; ///< of the largest gain
/// Photographs have grain. If this share of runs repeats exactly, the picture was drawn.
constexpr double test_pattern_share = 0.8;

/// The objection to a stride at which rows are unrelated would be this much without the limit below. It is steep
/// because a stride that is wrong by one pixel is only slightly worse than the right one.
constexpr double unrelated_rows_cost = 50;
constexpr double most_stride_objection = 30;
/// The objection if only every second row is alike, as in interlaced video and in some thermal cameras.
constexpr double alternating_rows_cost = 14;
/// A reading may do better than any distance does, as that of a tiled frame can. It gains at most this.
constexpr double most_stride_gain = 5;
/// Added to what is divided by, so that small differences in a flat picture count for little.
constexpr double flat_difference = 0.3;

/// The objection to a later plane whose rows differ twice as much as at another stride, and its limit. Chroma is
/// smooth, so it says less than the first plane does.
constexpr double later_stride_cost = 40;
constexpr double most_later_stride_objection = 15;

} // namespace

RowDistances::RowDistances(std::span<const std::uint8_t> head) : head_(head) {
    const std::size_t longest = std::min<std::size_t>(longest_distance, head_.size() / fewest_rows);
    std::vector<float> rough(longest);
    for (std::uint32_t i = 0; i < rough_places && longest != 0; ++i) {
        const std::uint8_t* const at = &head_[scattered(i, head_.size() - longest)];
        for (std::size_t distance = 0; distance < longest; ++distance) {
            rough[distance] += difference_bits(at[0], at[distance]) / rough_places;
        }
    }
    unrelated_difference_ = percentile(rough, 0.5);
    // A stride does better than half of itself. Neighbours within a row do not, and nor do most multiples of a stride.
    const double clear_gain = least_gain + clear_gain_share * (unrelated_difference_ - percentile(rough, 0));
    std::multimap<double, std::uint32_t> promising;
    std::size_t limit = longest;
    for (std::uint32_t distance = shortest_distance; distance < limit; ++distance) {
        const auto half = rough.begin() + distance / 2;
        const double gain = *std::min_element(half - 3, half + 3) - rough[distance];
        if (gain > 0) {
            promising.emplace(rough[distance], distance);
        }
        if (gain > clear_gain) {
            limit = std::min<std::size_t>(limit, std::max(distance * fewest_frame_rows, smallest_frame));
        }
    }
    std::multimap<double, std::uint32_t> best;
    for (auto next = promising.begin(); next != promising.end() && best.size() < promising_distances; ++next) {
        best.emplace(difference_at(next->second), next->second);
    }
    for (auto next = best.begin(); next != best.end() && best_distances_.size() < kept_distances; ++next) {
        best_distances_.push_back(next->second);
    }
    least_difference_ = best.empty() ? unrelated_difference_ : best.begin()->first;

    std::uint32_t repeats = 0;
    for (std::uint32_t i = 0; i < rough_places && !best.empty(); ++i) {
        const auto here = head_.subspan(scattered(i, head_.size() - longest - run_bytes), run_bytes);
        repeats += std::equal(here.begin(), here.end(), here.data() + best_distances_[0]) ? 1U : 0U;
    }
    test_pattern_ = repeats > test_pattern_share * rough_places;
}

bool RowDistances::has_rows() const {
    return unrelated_difference_ - least_difference_ > least_gain;
}

double RowDistances::stride_objection(const pl::Format& format, std::uint32_t stride) {
    const double same_channels = difference_at(std::uint64_t{stride} * first_grid(format, 0, 0, {}).row_period);
    // In a Bayer picture of a dull scene, the next row is more alike than the next row of the same colours.
    const double next_row = format.has(pl::Channel::Raw) ? difference_at(stride) : same_channels;
    return std::min(objection_to(std::min(same_channels, next_row)),
                    alternating_rows_cost + objection_to(difference_at(std::uint64_t{stride} * 2)));
}

double RowDistances::objection_to(double difference) const {
    const double range = std::max(unrelated_difference_ - least_difference_, 0.0) + flat_difference;
    return std::clamp(unrelated_rows_cost * (difference - least_difference_) / range, -most_stride_gain,
                      most_stride_objection);
}

double RowDistances::later_stride_objection(const Grid& grid) const {
    const double own = difference_in(grid, grid.stride);
    double best = own;
    for (const std::uint32_t distance :
         {grid.stride / 4, grid.stride / 2, grid.stride * 2, grid.stride * 4, grid.row_bytes}) {
        best = distance < shortest_distance ? best : std::min(best, difference_in(grid, distance));
    }
    return std::min(later_stride_cost * (own - best) / (best + flat_difference), most_later_stride_objection);
}

double RowDistances::difference_in(const Grid& grid, std::uint64_t distance) const {
    // The last rows are left out, because what follows them belongs to another plane.
    return mean_difference(grid.start, std::uint64_t{grid.stride} * (grid.rows - grid.rows / 16), distance, plane_runs);
}

double RowDistances::difference_at(std::uint64_t distance) {
    const auto [entry, is_new] = differences_.try_emplace(distance);
    if (is_new) {
        entry->second = mean_difference(0, head_.size(), distance, close_runs);
    }
    return entry->second;
}

double RowDistances::mean_difference(std::uint64_t start, std::uint64_t bytes, std::uint64_t distance,
                                     std::uint32_t runs) const {
    double sum = 0;
    std::uint32_t count = 0;
    for (std::uint32_t i = 0; i < runs; ++i) {
        const std::uint64_t first = start + scattered(i, bytes);
        for (std::uint64_t at = first; at < first + run_bytes && at + distance < head_.size(); ++at, ++count) {
            sum += difference_bits(head_[at], head_[at + distance]);
        }
    }
    return count == 0 ? unrelated_difference_ : sum / count;
}

} // namespace tool
