// In the right layout the frames fill the file, and each row is much like the one above it.
// A wrong first stride shears the rows. Anything else that is wrong puts seams into later planes and frames.
#include <tool/analysis/search.hpp>

#include <tool/input/dump.hpp>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

namespace tool {
namespace {

using Strides = std::array<std::uint32_t, pl::max_planes>;

constexpr std::uint32_t page_bytes = 4096;
constexpr std::uint32_t max_padding_bytes = 4096;
constexpr std::uint32_t max_padding_rows = 256;

/// At this width every format has whole groups and tiles, so its strides show their bare ratios.
constexpr std::uint32_t model_width = 9600;

/// Mismatches this small are as good as none.
constexpr double noise_floor = 0.02;

std::uint64_t round_up(std::uint64_t value, std::uint64_t step) {
    return (value + step - 1) / step * step;
}

double mismatch_in(const Picture& picture, pl::Channel channel, std::uint32_t samples) {
    const pl::Format& format = picture.format();
    const std::uint32_t above = channel == pl::Channel::Raw ? 2 : format.subsampling(channel).height; // same colour
    if (picture.height() <= above) {
        return 0;
    }
    // Evenly down the rows, so that no seam is missed; across them by the golden ratio, which no pattern shares.
    const std::uint64_t rows = picture.height() - above;
    double sum = 0;
    for (std::uint32_t i = 0; i < samples; ++i) {
        const std::uint32_t fraction = i * 0x9e3779b9U;
        const auto x = static_cast<std::uint32_t>(std::uint64_t{fraction} * picture.width() >> 32);
        const auto y = static_cast<std::uint32_t>(i * rows / samples);
        sum += std::abs(static_cast<double>(picture.get(channel, x, y + above)) - picture.get(channel, x, y));
    }
    return sum / samples * 256 / std::exp2(format.bit_depth(channel));
}

void keep_cheapest(std::vector<Candidate>& candidates, std::size_t count) {
    std::stable_sort(candidates.begin(), candidates.end(),
                     [](const Candidate& a, const Candidate& b) { return a.cost < b.cost; });
    candidates.erase(candidates.begin() + static_cast<std::ptrdiff_t>(std::min(count, candidates.size())),
                     candidates.end());
}

class Search {
public:
    Search(const pl::Layout& tight, std::span<const std::uint8_t> start, std::uint64_t length)
        : tight_(tight), model_(pl::make_layout(tight.format(), {model_width, 1}).value()),
          height_(tight.size().height), start_(start), length_(length) {}

    /// Each stage glances at many candidates, and then looks closely at the best.
    [[nodiscard]] std::vector<Candidate> run(std::size_t count) const {
        std::vector<Candidate> candidates = one_per_first_stride();
        keep_by_shear(candidates, 128, 96);
        keep_by_shear(candidates, 6, 2048);
        candidates = with_heights(likely_strides(candidates));
        keep_by_seams(candidates, 4 * count, 2 * std::min(height_, 1024U));
        keep_by_seams(candidates, count, 16 * std::min(height_, 2048U));
        return candidates;
    }

private:
    /// V4L2's rule, rounding down where it does not divide.
    [[nodiscard]] Strides proportional(std::uint32_t first) const {
        Strides strides = {};
        for (std::size_t i = 0; i < tight_.plane_count(); ++i) {
            const std::uint64_t share = std::uint64_t{first} * model_.plane(i).stride / model_.plane(0).stride;
            strides[i] = std::max(static_cast<std::uint32_t>(share), tight_.plane(i).stride);
        }
        return strides;
    }

    /// Each plane alone.
    [[nodiscard]] Strides aligned(std::uint32_t align) const {
        Strides strides = {};
        for (std::size_t i = 0; i < tight_.plane_count(); ++i) {
            strides[i] = static_cast<std::uint32_t>(round_up(tight_.plane(i).stride, align));
        }
        return strides;
    }

    /// Later planes follow the first by V4L2's rule, or have its stride, or have no padding: in a format
    /// with several memory planes, v4l2-ctl asks to pad only the first.
    [[nodiscard]] std::array<Strides, 3> variants(std::uint32_t first) const {
        Strides same = {};
        std::fill_n(same.begin(), tight_.plane_count(), first);
        Strides first_only = aligned(1);
        first_only[0] = first;
        return {proportional(first), same, first_only};
    }

    /// Whether it is the height rounded up to some power of two.
    [[nodiscard]] bool is_usual_height(std::uint32_t rows) const { return rows - height_ < (rows & (0 - rows)); }

    /// Null if there is no such layout, or the dump is too short for it.
    [[nodiscard]] std::optional<Candidate> make(const Strides& strides, std::uint32_t stored_height) const {
        const pl::Result<pl::Layout> layout =
            pl::make_layout(tight_.format(), tight_.size(), {.strides = strides, .stored_height = stored_height});
        if (!layout || layout->total_size() > start_.size()) {
            return {};
        }
        const std::uint64_t paged = round_up(layout->total_size(), page_bytes);
        const bool needs_pages = length_ % layout->total_size() != 0 && length_ % paged == 0;
        const std::uint64_t frame_bytes = needs_pages ? paged : layout->total_size();
        return Candidate{*layout, stored_height, frame_bytes, length_ % frame_bytes};
    }

    [[nodiscard]] std::vector<Candidate> one_per_first_stride() const {
        const std::uint32_t shortest = tight_.plane(0).stride;
        std::vector<Candidate> candidates;
        for (std::uint32_t padding = 0; padding <= std::clamp(shortest, max_padding_bytes, 16384U); ++padding) {
            std::optional<Candidate> best;
            for (const Strides& strides : variants(shortest + padding)) {
                const std::optional<Candidate> candidate = make(strides, height_);
                best = candidate && (!best || candidate->left_over < best->left_over) ? candidate : best;
            }
            if (best) {
                candidates.push_back(*best);
            }
        }
        return candidates;
    }

    /// The usual alignments are always among them, for a picture that is flat or all noise.
    [[nodiscard]] std::set<Strides> likely_strides(const std::vector<Candidate>& least_sheared) const {
        std::set<Strides> all;
        const auto add = [&](std::uint32_t first) {
            const auto more = variants(first);
            all.insert(more.begin(), more.end());
        };
        for (const Candidate& candidate : least_sheared) {
            add(candidate.layout.plane(0).stride);
        }
        for (std::uint32_t align = 1; align <= max_padding_bytes; align *= 2) {
            all.insert(aligned(align));
            add(aligned(align)[0]);
        }
        return all;
    }

    /// The usual stored heights, and any other that fills the file.
    [[nodiscard]] std::vector<Candidate> with_heights(const std::set<Strides>& all) const {
        std::vector<Candidate> candidates;
        for (const Strides& strides : all) {
            for (std::uint32_t padding = 0; padding <= max_padding_rows; ++padding) {
                const std::optional<Candidate> candidate = make(strides, height_ + padding);
                if (!candidate || (candidate->left_over != 0 && !is_usual_height(height_ + padding))) {
                    continue;
                }
                // Several heights may need the same rows of tiles.
                if (candidates.empty() || candidates.back().layout != candidate->layout) {
                    candidates.push_back(*candidate);
                } else if (!is_usual_height(candidates.back().stored_height)) {
                    candidates.back() = *candidate;
                }
            }
        }
        return candidates;
    }

    /// The mismatch of the first plane, padding included, over the bytes that it has at the least. So all
    /// strides are judged on the same bytes, and none wins by drifting off the picture into flat padding.
    [[nodiscard]] double shear(const pl::Layout& layout, std::uint32_t samples) const {
        const std::uint32_t stride = layout.plane(0).stride;
        const auto rows = static_cast<std::uint32_t>(std::uint64_t{height_} * tight_.plane(0).stride / stride);
        const auto room = static_cast<std::uint32_t>(std::uint64_t{stride} * model_width / model_.plane(0).stride);
        const pl::Channel channel = layout.format().channels()[0];
        for (std::uint32_t width = room; width > layout.size().width; --width) {
            const pl::Result<pl::Layout> wide =
                pl::make_layout(layout.format(), {width, std::max(rows, 4U)}, {.strides = proportional(stride)});
            if (wide && wide->total_size() > start_.size()) {
                break;
            }
            if (wide) {
                return mismatch_in(view_in(*wide, start_), channel, samples) + noise_floor;
            }
        }
        return mismatch_in(view_in(layout, start_), channel, samples) + noise_floor;
    }

    /// Of all channels, and of a second frame too: only that shows the stored height of a single plane.
    [[nodiscard]] double visible_mismatch(const Candidate& candidate, std::uint32_t samples) const {
        const pl::Layout& layout = candidate.layout;
        const std::size_t frames = start_.size() >= candidate.frame_bytes + layout.total_size() ? 2 : 1;
        double sum = 0;
        for (std::size_t i = 0; i < frames; ++i) {
            const Picture picture =
                view_in(layout, start_.subspan(static_cast<std::size_t>(i * candidate.frame_bytes)));
            for (const pl::Channel channel : layout.format().channels()) {
                sum += mismatch_in(picture, channel, samples);
            }
        }
        return sum / static_cast<double>(frames * layout.format().channels().size());
    }

    /// How many times better its rows must match, to make up for what is unlikely about a candidate.
    [[nodiscard]] double handicap(const Candidate& candidate) const {
        const pl::Layout& layout = candidate.layout;
        const std::size_t last = layout.plane_count() - 1;
        const double rows = candidate.stored_height - height_;
        const double size =
            1 + static_cast<double>(layout.total_size()) / static_cast<double>(tight_.total_size()) / 20;
        const double length = candidate.left_over != 0 ? 2.5 : candidate.frame_bytes != layout.total_size() ? 1.2 : 1;
        const double strides = layout.plane(last).stride == proportional(layout.plane(0).stride)[last] ? 1 : 1.2;
        const double height = is_usual_height(candidate.stored_height) ? 1 + rows / 256 : 1.1 + rows / 64;
        return size * length * strides * height;
    }

    void keep_by_shear(std::vector<Candidate>& candidates, std::size_t count, std::uint32_t samples) const {
        for (Candidate& candidate : candidates) {
            candidate.cost = shear(candidate.layout, samples) * handicap(candidate);
        }
        keep_cheapest(candidates, count);
    }

    /// Shear still decides between first strides. Seams decide among the candidates that share one.
    void keep_by_seams(std::vector<Candidate>& candidates, std::size_t count, std::uint32_t samples) const {
        struct Group {
            double shear;
            double least_mismatch;
        };
        std::map<std::uint32_t, Group> groups;
        for (Candidate& candidate : candidates) {
            candidate.mismatch = visible_mismatch(candidate, samples);
            const auto [entry, is_new] = groups.try_emplace(candidate.layout.plane(0).stride);
            Group& group = entry->second;
            group = is_new ? Group{shear(candidate.layout, std::max(samples, 4096U)), candidate.mismatch}
                           : Group{group.shear, std::min(group.least_mismatch, candidate.mismatch)};
        }
        for (Candidate& candidate : candidates) {
            const Group& group = groups.at(candidate.layout.plane(0).stride);
            const double seams = (candidate.mismatch + noise_floor) / (group.least_mismatch + noise_floor);
            candidate.cost = group.shear * seams * handicap(candidate);
        }
        keep_cheapest(candidates, count);
    }

    pl::Layout tight_;
    pl::Layout model_;
    std::uint32_t height_;
    std::span<const std::uint8_t> start_;
    std::uint64_t length_;
};

} // namespace

std::vector<Candidate> search(const pl::Layout& tight, std::span<const std::uint8_t> start, std::uint64_t length,
                              std::size_t count) {
    return Search(tight, start, length).run(count);
}

} // namespace tool
