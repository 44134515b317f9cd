// Each stage adds a cost that cannot be negative, and so can leave out what is already too costly: the first plane's
// outline, then its texture, then the other planes and frames, and last every sample's unused bits.
#include <tool/guess/search.hpp>

#include <tool/guess/priors.hpp>
#include <tool/guess/texture.hpp>

#include <bit>
#include <cmath>

namespace tool {
namespace {

constexpr std::size_t listed = 5;
/// By how much a candidate must win against what the user gave, on top of the cost of being unexpected.
constexpr double decisive = 6;

/// Calls `examine(index)`, which gives the new cost, cheapest first, until the rest cost `margin` more than the best
/// or `most` are done.
void examine_cheapest(const std::vector<double>& costs, std::size_t most, double margin,
                      const std::function<double(std::size_t)>& examine) {
    std::multimap<double, std::size_t> by_cost;
    for (std::size_t i = 0; i < costs.size(); ++i) {
        by_cost.emplace(costs[i], i);
    }
    std::size_t examined = 0;
    double best = HUGE_VAL;
    for (auto next = by_cost.begin(); next != by_cost.end() && examined < most; ++next, ++examined) {
        if (next->first > best + margin && examined >= 2 * listed) {
            break;
        }
        best = std::min(best, examine(next->second));
    }
}

class Search {
public:
    Search(std::span<const std::uint8_t> sample, const ProgressCallback& progress)
        : sample_(sample), progress_(progress), evidence_(sample) {}

    [[nodiscard]] bool has_rows() const { return evidence_.has_rows(); }
    [[nodiscard]] bool is_test_pattern() const { return evidence_.is_test_pattern(); }

    std::vector<Candidate> run(const SearchInput& input) {
        step();
        std::vector<Candidate> candidates = with_paddings(input, find_first_planes(input, evidence_));
        step();
        examine(candidates, 600,
                [this](Candidate& candidate) { return later_planes_cost(candidate) + later_frames_cost(candidate); });
        keep_likeliest(candidates, 4 * listed);
        step();
        examine(candidates, 4 * listed, [this](Candidate& candidate) { return whole_frame_cost(candidate); });
        keep_likeliest(candidates, listed);
        return candidates;
    }

private:
    void step() {
        ++steps_;
        if (progress_) {
            progress_(steps_, steps_ <= 4 ? 4 : 8);
        }
    }

    static bool is_tiled(const Candidate& candidate) { return candidate.layout.format().tile(0).bytes != 0; }

    static void examine(std::vector<Candidate>& candidates, std::size_t most,
                        const std::function<double(Candidate&)>& more) {
        std::vector<double> costs;
        costs.reserve(candidates.size());
        for (const Candidate& candidate : candidates) {
            costs.push_back(candidate.cost);
        }
        std::vector<Candidate> kept;
        examine_cheapest(costs, most, 12, [&](std::size_t i) {
            Candidate& candidate = kept.emplace_back(candidates[i]);
            const double cost = more(candidate);
            candidate.content_cost += cost;
            return candidate.cost += cost;
        });
        candidates = std::move(kept);
    }

    /// First planes that differ by a little share them.
    static std::pair<const pl::Format*, Grid> strips_of(const pl::Format& format, Grid grid) {
        grid.rows = grid.rows < 64 ? grid.rows : std::bit_floor(grid.rows);
        grid.row_bytes = grid.row_bytes < 480 ? grid.row_bytes : grid.row_bytes / 240 * 240;
        const Grid own = grid_of(pl::make_layout(format, {2, 2}).value(), 0, 0);
        grid.step = own.step;
        grid.band = own.band;
        return {&format, grid};
    }

    const Texture& texture(const pl::Format& format, const Grid& grid) {
        const auto key = strips_of(format, grid);
        const auto known = textures_.find(key);
        return known != textures_.end() ? known->second : textures_[key] = texture_of(format, key.second, sample_);
    }

    /// By how much some common format reads the same bytes better.
    double texture_cost(const pl::Format& format, const Grid& grid) {
        const Texture& own = texture(format, grid);
        double best = own.bits;
        for (const pl::Format* rival : rivals_) {
            const Texture& other = texture(*rival, grid);
            best = other.cost < 20 ? std::min(best, other.bits) : best;
        }
        return std::min(25 * (own.bits - best), 20 + 4 * (own.bits - best)) + own.cost;
    }

    std::vector<Candidate> with_paddings(const SearchInput& input, const std::vector<FirstPlaneMatch>& matches) {
        step();
        std::vector<double> costs;
        costs.reserve(matches.size());
        for (const FirstPlaneMatch& match : matches) {
            costs.push_back(match.first_plane.cost);
        }
        std::vector<Candidate> candidates;
        double best = HUGE_VAL;
        const std::size_t most_textures = textures_.size() + 12 * rivals_.size();
        examine_cheapest(costs, 800, 20, [&](std::size_t i) {
            auto [first_plane, grid, content_cost, structure_cost] = matches[i];
            if (textures_.size() > most_textures && !textures_.contains(strips_of(*first_plane.format, grid))) {
                return best;
            }
            if (first_plane.format->tile(0).bytes == 0) {
                const double cost = texture_cost(*first_plane.format, grid);
                first_plane.cost += cost;
                content_cost += cost;
                structure_cost += cost;
                first_plane.format = first_plane.format == input.expected.format
                                         ? first_plane.format
                                         : texture(*first_plane.format, grid).format;
            }
            std::vector<Candidate> padded;
            add_paddings(first_plane, {input.length, std::min(best + 35, first_plane.cost + 30), false}, padded);
            for (Candidate& candidate : padded) {
                candidate.content_cost = content_cost;
                candidate.structure_cost = structure_cost;
                if (candidate.skip + candidate.layout.total_size() <= sample_.size()) {
                    best = std::min(best, candidate.cost);
                    candidates.push_back(candidate);
                }
            }
            return best;
        });
        return candidates;
    }

    [[nodiscard]] Picture picture_of(const Candidate& candidate) const {
        return view_in(candidate.layout, sample_.subspan(static_cast<std::size_t>(candidate.skip)));
    }

    double edges_cost(const Grid& grid) {
        const Edges& rows = evidence_.between_rows(grid);
        return (has_rows() ? rows.cost(grid.rows) : rows.within(grid.rows)) +
               evidence_.between_columns(grid).within(grid.row_bytes);
    }

    /// A plane has no edge within it, and its rows lie at its stride and not at a part or a multiple of it.
    double later_planes_cost(Candidate& candidate) {
        const pl::Layout& layout = candidate.layout;
        if (is_tiled(candidate)) {
            return 12 * std::log2(1 + row_mismatch(picture_of(candidate)));
        }
        double cost = 0;
        const std::size_t count = grid_count(layout.format());
        for (std::size_t i = 1; i < count; ++i) {
            const Grid grid = grid_of(layout, i, candidate.skip);
            const double own = evidence_.unlikeness(grid, grid.stride);
            double best = own;
            for (const std::uint32_t distance :
                 {grid.stride / 4, grid.stride / 2, grid.stride * 2, grid.stride * 4, grid.row_bytes}) {
                best = distance < 16 ? best : std::min(best, evidence_.unlikeness(grid, distance));
            }
            const double shear = std::min(40 * (own - best) / (best + 0.5), 15.0) / static_cast<double>(count - 1);
            cost += shear + 0.7 * edges_cost(grid) / static_cast<double>(count - 1);
            candidate.structure_cost += shear;
        }
        const double chroma = (is_test_pattern() ? 0.25 : 1) * chroma_cost(picture_of(candidate));
        candidate.structure_cost += chroma;
        return cost + chroma;
    }

    /// The second frame has no edge that the first lacks, and is mostly like it.
    double later_frames_cost(const Candidate& candidate) {
        const Grid first = grid_of(candidate.layout, 0, candidate.skip);
        Grid second = first;
        second.start += candidate.frame_bytes;
        const std::uint64_t rows =
            (sample_.size() - std::min<std::uint64_t>(second.start, sample_.size())) / first.stride;
        second.rows = static_cast<std::uint32_t>(std::min<std::uint64_t>(first.rows, rows));
        if (second.rows < 8 || is_tiled(candidate)) {
            return 0;
        }
        const double unlike = evidence_.unlikeness(first, candidate.frame_bytes) -
                              evidence_.unlikeness(first, std::uint64_t{first.stride} * first.band);
        return std::max(edges_cost(second) - edges_cost(first) - 1, 0.0) + std::clamp(4 * (unlike - 0.7), 0.0, 5.0);
    }

    /// The strips may have missed the brightest samples.
    double whole_frame_cost(Candidate& candidate) {
        const pl::Layout& layout = candidate.layout;
        const std::optional<WordFix> fix =
            lossless_fix(layout, sample_.subspan(static_cast<std::size_t>(candidate.skip)));
        const Texture strips =
            is_tiled(candidate) ? Texture{} : texture(layout.format(), grid_of(layout, 0, candidate.skip));
        candidate.fix = fix == WordFix{} && strips.fix.swap ? strips.fix : fix.value_or(WordFix{});
        candidate.mismatch = candidate.fix == WordFix{}
                                 ? row_mismatch(picture_of(candidate))
                                 : row_mismatch(view_in(layout, first_frame(candidate, sample_)));
        return !fix && strips.cost < 20 ? 10 : 0;
    }

    std::span<const std::uint8_t> sample_;
    const ProgressCallback& progress_;
    ByteEvidence evidence_;
    const std::vector<const pl::Format*> rivals_ = formats_to_try(nullptr);
    std::map<std::pair<const pl::Format*, Grid>, Texture> textures_;
    std::uint64_t steps_ = 0;
};

double visible_bits(const Candidate& candidate) {
    const pl::Size size = candidate.layout.size();
    return candidate.layout.format().bits_per_pixel() * size.width * size.height *
           static_cast<double>(candidate.frames);
}

/// Test patterns are full of edges and loud colours, which another format can dodge, as can calling them padding.
bool is_far_better(const Candidate& other, const Candidate& given) {
    const bool odd = given.cost - given.content_cost > 10;
    return other.cost + decisive < given.cost && visible_bits(other) > 0.9 * visible_bits(given) &&
           (odd || other.layout.format() == given.layout.format() || other.content_cost < decisive ||
            other.structure_cost + decisive < given.structure_cost);
}

/// Where not even one frame of what was given fits, the dump is likelier cut short than anything unusual.
bool is_plain(const Candidate& other, const Given& given) {
    const bool keeps_one = &other.layout.format() == given.format || other.layout.size() == given.size;
    return keeps_one && other.left_over == 0 && other.cost - other.content_cost < 18;
}

Confidence confidence_in(const Guess& guess, const Given& given) {
    if (guess.candidates.empty() || !guess.has_rows || guess.better ||
        (guess.test_pattern && (given.format == nullptr || !given.size))) {
        return Confidence::Low;
    }
    const double share = likelihood_of_first(guess.candidates);
    const double content_cost = guess.candidates[0].content_cost;
    return share > 0.95 && content_cost < 20  ? Confidence::High
           : share > 0.7 && content_cost < 35 ? Confidence::Medium
                                              : Confidence::Low;
}

} // namespace

std::uint64_t bytes_to_search(const Given& given) {
    const double pixels = given.size ? static_cast<double>(given.size->width) * given.size->height : 0;
    const double frame = pixels * (given.format != nullptr ? given.format->bits_per_pixel() / 8 : 4);
    return static_cast<std::uint64_t>(std::clamp(2.5 * frame, 0x1p26 + 0x1p23, 0x1p40));
}

Guess search(const SearchInput& input, std::span<const std::uint8_t> sample, const ProgressCallback& progress) {
    Search search(sample, progress);
    Guess guess{search.run(input), Confidence::Low, search.has_rows(), {}, search.is_test_pattern()};
    const Given& given = input.given;
    const double cost = guess.candidates.empty() ? HUGE_VAL : guess.candidates[0].cost;
    if ((given.format != nullptr || given.size) && guess.has_rows && cost > decisive + 10) {
        const std::vector<Candidate> others = search.run({{}, input.expected, input.length, input.may_skip});
        if (!others.empty() &&
            (guess.candidates.empty() ? is_plain(others[0], given) : is_far_better(others[0], guess.candidates[0])) &&
            others[0].content_cost < 30 &&
            ((given.format != nullptr && others[0].layout.format() != *given.format) ||
             (given.size && others[0].layout.size() != given.size))) {
            guess.better = others[0];
        }
    }
    guess.confidence = confidence_in(guess, given);
    return guess;
}

std::string far_better(const Candidate& better) {
    return title(better.layout) + " fits far better, with " + joined(options_for(better));
}

Bytes first_frame(const Candidate& candidate, std::span<const std::uint8_t> sample) {
    const auto bytes = sample.subspan(static_cast<std::size_t>(candidate.skip),
                                      static_cast<std::size_t>(candidate.layout.total_size()));
    Bytes frame(bytes.begin(), bytes.end());
    apply(candidate.fix, candidate.layout, frame);
    return frame;
}

} // namespace tool
