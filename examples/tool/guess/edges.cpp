#include <tool/guess/edges.hpp>

#include <algorithm>
#include <bit>
#include <cmath>

namespace tool {
namespace {

constexpr std::uint32_t shortest_period = 16;
constexpr std::uint32_t longest_period = 65536;
constexpr std::uint32_t run_bytes = 8;

/// About the bits that it takes to write a difference: log2(1 + d), which a float's exponent and leading digits give
/// in a way that vectorises. The difference wraps, as the low byte of a word does.
float unlike(std::uint8_t a, std::uint8_t b) {
    const auto steps = std::min(static_cast<std::uint8_t>(a - b), static_cast<std::uint8_t>(b - a));
    return static_cast<float>(std::bit_cast<std::int32_t>(static_cast<float>(steps + 1))) / 0x1p23F - 127;
}

float percentile(std::vector<float> values, double share) {
    const auto at = values.begin() + static_cast<std::ptrdiff_t>(share * static_cast<double>(values.size()));
    std::nth_element(values.begin(), at, values.end());
    return values.empty() ? 0 : *at;
}

} // namespace

Edges::Edges(std::vector<float> unlike, std::uint32_t period, std::size_t tolerated, bool test_pattern)
    : unlike_(std::move(unlike)), period_(period), weight_(test_pattern ? 0.25 : 1) {
    std::vector<float> changes;
    for (std::size_t at = 2 * period; at < unlike_.size(); ++at) {
        if (unlike_[at] >= 0 && unlike_[at] != unlike_[at - period]) {
            changes.push_back(std::abs(unlike_[at] - unlike_[at - period]));
        }
    }
    // Where nearly all is flat, what changes are the edges themselves.
    noise_ = 0.25 + (changes.size() > unlike_.size() / 8 ? 2 * percentile(changes, 0.9) : 0);
    std::vector<float> strengths;
    for (std::uint32_t at = 2 * period; at < unlike_.size() && unlike_[at] >= 0; ++at) {
        if (strength(at) > 0) {
            if (places_.empty() || at - places_.back() > 2 * period) {
                strengths.push_back(0);
            }
            strengths.back() = std::max(strengths.back(), static_cast<float>(strength(at)));
            places_.push_back(at);
        }
    }
    std::sort(strengths.rbegin(), strengths.rend());
    picture_edge_strength_ = tolerated < strengths.size() ? strengths[tolerated] : 0;
}

double Edges::strength(std::size_t place) const {
    const bool known = place < unlike_.size() && unlike_[place] >= 0 && unlike_[place - period_] >= 0;
    return known ? std::abs(unlike_[place] - unlike_[place - period_]) - noise_ : 8;
}

double Edges::within(std::uint32_t length) const {
    double worst = 0;
    for (std::size_t i = 0; i < places_.size() && places_[i] < length; ++i) {
        worst = std::max(worst, strength(places_[i]) - picture_edge_strength_);
    }
    return weight_ * std::min(12 * worst, 16 + worst);
}

double Edges::ends(std::uint32_t length) const {
    double cost = 0;
    // Without the costlier far end, any picture could be cropped to a commoner size.
    for (const auto& [end, weight] : {std::pair(period_, 6), std::pair(std::max(length, period_), 13)}) {
        double strongest = -noise_;
        for (std::size_t at = end; at < end + period_; ++at) {
            strongest = std::max(strongest, strength(at));
        }
        cost += weight * std::clamp((0.3 - strongest) / (0.3 + noise_), 0.0, 1.0);
    }
    return weight_ * cost;
}

std::vector<std::uint32_t> Edges::likely_ends() const {
    std::vector<std::uint32_t> ends;
    double record = 0;
    for (std::size_t i = 0; i < places_.size() && ends.size() < 12; ++i) {
        const bool new_edge = i == 0 || places_[i] - places_[i - 1] > period_;
        if (strength(places_[i]) > record + (new_edge ? 0 : 1) ||
            (new_edge && (ends.size() < 3 || strength(places_[i]) > 1))) {
            ends.push_back(places_[i]);
        }
        record = std::max(record, strength(places_[i]));
    }
    return ends;
}

std::vector<std::uint32_t> Edges::strongest() const {
    std::vector<std::uint32_t> places = places_;
    std::erase_if(places, [this](std::uint32_t at) { return unlike_[at] < unlike_[at - period_]; });
    std::ranges::sort(places, std::greater(), [this](std::uint32_t at) { return strength(at); });
    places.resize(std::min<std::size_t>(places.size(), 2));
    return places;
}

ByteEvidence::ByteEvidence(std::span<const std::uint8_t> sample) : sample_(sample) {
    find_periods();
}

/// Glances at every distance, and then looks closely at those that do better than their halves, which rules out both
/// neighbours in a row and most multiples of a stride.
void ByteEvidence::find_periods() {
    constexpr std::uint32_t places = 1024;
    const std::size_t longest = std::min<std::size_t>(longest_period, sample_.size() / 12);
    std::vector<float> glance(longest);
    for (std::uint32_t i = 0; i < places && longest != 0; ++i) {
        const std::uint8_t* const at = &sample_[scattered(i, sample_.size() - longest)];
        for (std::size_t distance = 0; distance < longest; ++distance) {
            glance[distance] += unlike(at[0], at[distance]) / places;
        }
    }
    std::multimap<double, std::uint32_t> promising;
    for (std::uint32_t distance = shortest_period; distance < longest; ++distance) {
        const auto half = glance.begin() + distance / 2;
        if (glance[distance] < *std::min_element(half - 3, half + 3)) {
            promising.emplace(glance[distance], distance);
        }
    }
    std::multimap<double, std::uint32_t> best;
    for (auto next = promising.begin(); next != promising.end() && best.size() < 256; ++next) {
        best.emplace(unlikeness(0, sample_.size(), next->second, 4096), next->second);
    }
    for (auto next = best.begin(); next != best.end() && periods_.size() < 6; ++next) {
        periods_.push_back(next->second);
    }
    unrelated_ = percentile(glance, 0.5);
    best_ = best.empty() ? unrelated_ : best.begin()->first;

    std::uint32_t repeats = 0;
    for (std::uint32_t i = 0; i < places && !periods_.empty(); ++i) {
        const auto here = sample_.subspan(scattered(i, sample_.size() - longest - run_bytes), run_bytes);
        repeats += std::equal(here.begin(), here.end(), here.data() + periods_[0]) ? 1U : 0U;
    }
    test_pattern_ = repeats > 0.8 * places;
}

double ByteEvidence::unlikeness(std::uint64_t start, std::uint64_t bytes, std::uint64_t distance,
                                std::uint32_t runs) const {
    double sum = 0;
    std::uint32_t count = 1;
    for (std::uint32_t i = 0; i < runs; ++i) {
        const std::uint64_t first = start + scattered(i, bytes);
        for (std::uint64_t at = first; at < first + run_bytes && at + distance < sample_.size(); ++at, ++count) {
            sum += unlike(sample_[at], sample_[at + distance]);
        }
    }
    return sum / count;
}

double ByteEvidence::unlikeness(const Grid& grid, std::uint64_t distance) {
    return unlikeness(grid.start, std::uint64_t{grid.stride} * (grid.rows - grid.rows / 16), distance, 1024);
}

double ByteEvidence::difference_at(std::uint64_t distance) {
    const auto [entry, is_new] = differences_.try_emplace(distance);
    if (is_new) {
        entry->second =
            (unlikeness(0, sample_.size(), distance, 4096) - best_) / (std::max(unrelated_ - best_, 0.0) + 0.3);
    }
    return entry->second;
}

const Edges& ByteEvidence::between_rows(const Grid& grid) {
    if (const auto known = rows_.find(grid); known != rows_.end()) {
        return known->second;
    }
    const std::uint64_t above = std::uint64_t{grid.band} * grid.stride;
    const std::uint32_t runs = std::clamp(grid.row_bytes / run_bytes, 1U, 40U);
    const std::uint32_t run = std::min(run_bytes, grid.row_bytes);
    std::vector<float> profile(std::size_t{grid.rows} + grid.band, -1);
    for (std::size_t y = 0; y < profile.size(); ++y) {
        const std::uint64_t row = grid.start + y * grid.stride;
        float sum = 0;
        for (std::uint32_t i = 0; row >= above && row + grid.row_bytes <= sample_.size() && i < runs; ++i) {
            const std::uint8_t* const first = &sample_[row + std::uint64_t{i} * grid.row_bytes / runs];
            for (const std::uint8_t* at = first; at < first + run; ++at) {
                sum += unlike(*at, *(at - above));
            }
            profile[y] = sum / static_cast<float>(runs * run);
        }
    }
    return rows_.try_emplace(grid, std::move(profile), grid.band, SIZE_MAX, test_pattern_).first->second;
}

const Edges& ByteEvidence::between_columns(const Grid& grid) {
    if (const auto known = columns_.find(grid); known != columns_.end()) {
        return known->second;
    }
    std::vector<float> profile(std::size_t{grid.row_bytes} + grid.step);
    const std::uint32_t rows = std::min(grid.rows, 160U);
    for (std::uint32_t i = 0; i < rows; ++i) {
        const std::uint64_t row = grid.start + std::uint64_t{i} * grid.rows / rows * grid.stride;
        if (row < grid.step || row + profile.size() > sample_.size()) {
            continue;
        }
        const std::uint8_t* const bytes = &sample_[row];
        const std::uint8_t* const before = bytes - grid.step;
        const float weight = 1 / static_cast<float>(rows);
        float* const sums = profile.data();
        for (std::size_t x = 0, end = profile.size(); x < end; ++x) {
            sums[x] += weight * unlike(bytes[x], before[x]);
        }
    }
    // A wrong width or offset makes three at the most. Colour bars have more.
    return columns_.try_emplace(grid, std::move(profile), grid.step, 4, test_pattern_).first->second;
}

} // namespace tool
