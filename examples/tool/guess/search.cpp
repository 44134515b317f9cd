// A candidate's cost is what its parts cost beforehand (priors.hpp), plus what the content objects to them
// (evidence.hpp). The search adds these up in four stages, and each stage drops what already costs too much:
//
// 1. The first plane's start, stride, height and width.
// 2. The first plane's samples, which tell the format.
// 3. The later planes and frames.
// 4. The unused bits of every sample in the first frame.
#include <tool/guess/search.hpp>

#include <tool/cli/names.hpp>
#include <tool/guess/frame_samples.hpp>
#include <tool/guess/frame_spacing.hpp>

#include <cmath>

namespace tool {
namespace {

constexpr std::size_t listed = 5;

/// Each stage examines at least this many items, so that there are rivals to list.
constexpr std::size_t always_examined = 2 * listed;
constexpr std::uint64_t stage_count = 4;
/// This holds one frame of 8K YUYV, or two of 4K RGB.
constexpr double usual_bytes_to_search = 72 << 20;

/// How far a stage goes: it examines at most `most` items, and stops at one that costs `margin` more than the best.
/// The margin is about what that stage and the later ones can change.
struct Effort {
    std::size_t most;
    double margin;
};
constexpr Effort samples_effort = {800, 20};
constexpr Effort later_parts_effort = {600, 24};
constexpr Effort whole_frame_effort = {20, 12};
/// Measuring textures takes most of the time. This many are enough for 8 grids in each common format.
constexpr std::size_t most_textures = 300;
/// A complete candidate that costs this much more than the best so far is not kept.
constexpr double padding_budget = 35;

/// The objection to stray bits that only the whole frame shows. They may be a few damaged samples.
constexpr double rare_stray_bits_cost = 10;

double least_cost(std::span<const Candidate> candidates) {
    return candidates.empty() ? HUGE_VAL : std::ranges::min_element(candidates, {}, &Candidate::cost)->cost;
}

/// Calls `examine(item, best)` on first planes or candidates, the cheapest first, as far as `effort` allows. `best` is
/// the lowest cost so far, and `examine` returns the item's new cost.
template <class Item, class Examine>
void examine_cheapest(std::vector<Item> items, Effort effort, double best, Examine examine) {
    std::multimap<double, Item*> by_cost;
    for (Item& item : items) {
        by_cost.emplace(item.cost, &item);
    }
    std::size_t examined = 0;
    for (const auto& [cost, item] : by_cost) {
        if (++examined > effort.most || (cost > best + effort.margin && examined > always_examined)) {
            break;
        }
        best = std::min(best, examine(*item, best));
    }
}

/// Returns whether frames with this first plane and no further padding fill the file exactly.
bool fills_without_gaps(const FirstPlane& plane, std::uint64_t length) {
    const auto layout =
        least_layout({.format = plane.format, .size = plane.size, .padding = {.strides = {plane.stride}}});
    return layout && (length - plane.skip) % layout->total_size() == 0;
}

/// Stage 2. Adds every way to complete the first planes whose samples are plausible.
void complete(const std::vector<FirstPlane>& planes, const SearchInput& input, Evidence& evidence,
              std::vector<Candidate>& candidates) {
    const std::size_t texture_limit = evidence.textures_measured() + most_textures;
    examine_cheapest(planes, samples_effort, least_cost(candidates), [&](FirstPlane plane, double best) {
        if (evidence.textures_measured() > texture_limit && !evidence.knows_texture(plane)) {
            return best;
        }
        object_to(plane, evidence.against_samples(plane));
        if (plane.format != input.expected.format && !is_tiled(*plane.format)) {
            plane.format =
                evidence.texture(*plane.format, first_grid(*plane.format, plane.skip, plane.stride, plane.size)).format;
        }
        const Limits limits{input.length, best + padding_budget};
        const std::size_t first = candidates.size();
        for (const Candidate& frame : padded_frames(plane, input.given, limits)) {
            add_any_spacings(frame, limits, candidates);
        }
        return least_cost(std::span(candidates).subspan(first));
    });
}

/// Stage 4. Settles the candidate's WordFix, since the strips of stage 2 may have missed the brightest samples.
void examine_whole_frame(Candidate& candidate, Evidence& evidence) {
    const pl::Layout& layout = candidate.layout;
    if (!can_examine(candidate, evidence.head)) {
        return;
    }
    Bytes frame = first_frame(candidate, evidence.head);
    const std::optional<WordFix> fix = lossless_fix(layout, frame);
    const std::optional<WordFix> strips_fix =
        is_tiled(layout.format()) ? WordFix{}
                                  : evidence.texture(layout.format(), grids_of(layout, candidate.skip)[0]).fix;
    // Stray bits cannot show a byte swap in a full 16-bit sample, so a swap that the strips found is kept.
    candidate.fix = fix == WordFix{} && strips_fix && strips_fix->swap ? *strips_fix : fix.value_or(WordFix{});
    object_to(candidate, {.format = !fix && strips_fix ? rare_stray_bits_cost : 0});
    if (candidate.fix != WordFix{}) {
        apply(candidate.fix, layout, frame);
    }
    frame.resize(frame.size() - static_cast<std::size_t>(candidate.frames == 1 ? candidate.missing : 0));
    candidate.mismatch = row_mismatch(layout, frame);
}

/// Runs the four stages, and calls `done` after each.
Guess rank(const SearchInput& input, Evidence& evidence, const std::function<void()>& done) {
    std::vector<FirstPlane> filling;
    std::vector<FirstPlane> others;
    for (const FirstPlane& plane : find_first_planes(input, evidence)) {
        (fills_without_gaps(plane, input.length) ? filling : others).push_back(plane);
    }
    done();
    // The simplest explanations go first. Otherwise they could be crowded out by parts of the picture, which look cheap
    // until the bytes that they leave over are counted.
    std::vector<Candidate> completed;
    complete(filling, input, evidence, completed);
    complete(others, input, evidence, completed);
    done();
    std::vector<Candidate> examined;
    examine_cheapest(completed, later_parts_effort, HUGE_VAL, [&](Candidate& candidate, double) {
        object_to(candidate, evidence.against_later_parts(candidate));
        return examined.emplace_back(candidate).cost;
    });
    keep_likeliest(examined, whole_frame_effort.most);
    done();
    Guess guess;
    examine_cheapest(examined, whole_frame_effort, HUGE_VAL, [&](Candidate& candidate, double) {
        examine_whole_frame(candidate, evidence);
        return guess.candidates.emplace_back(candidate).cost;
    });
    keep_likeliest(guess.candidates, whole_frame_effort.most);
    if (!guess.candidates.empty() && guess.candidates[0].mismatch) {
        guess.verdict =
            judge(guess.candidates, first_frame(guess.candidates[0], evidence.head), input.given, evidence.distances);
    }
    keep_likeliest(guess.candidates, listed);
    done();
    return guess;
}

} // namespace

std::uint64_t bytes_to_search(const Given& given) {
    const double pixels = given.size ? static_cast<double>(given.size->width) * given.size->height : 0;
    const double frame = pixels * (given.format != nullptr ? given.format->bits_per_pixel() / 8 : 4);
    return static_cast<std::uint64_t>(std::clamp(2.5 * frame, usual_bytes_to_search, 0x1p40));
}

Guess search(const SearchInput& input, std::span<const std::uint8_t> head, const ProgressCallback& progress) {
    Evidence evidence(head);
    std::uint64_t steps = 0;
    const auto done = [&] {
        if (progress) {
            ++steps;
            progress(steps, round_up(steps, stage_count)); // A second search may follow.
        }
    };
    Guess guess = rank(input, evidence, done);
    const Given& given = input.given;
    if (guess.candidates.empty() && given.format != nullptr && given.size && input.length != 0 && least_layout(given)) {
        guess.candidates = {candidate_as_given(given, input.length)};
    }
    if ((given.format != nullptr || given.size) && (guess.candidates.empty() || is_suspect(guess.candidates[0]))) {
        SearchInput unconstrained = input;
        unconstrained.given.format = nullptr;
        unconstrained.given.size = {};
        const Guess free = rank(unconstrained, evidence, done);
        if (!free.candidates.empty() && overrules(free.candidates[0], free.verdict, given, guess.candidates)) {
            guess.better = free.candidates[0];
            guess.verdict = {Confidence::Low, ""};
        }
    }
    return guess;
}

std::string far_better(const Candidate& better) {
    return title(better.layout) + " fits far better, with " + joined(options_for(better));
}

bool can_examine(const Candidate& candidate, std::span<const std::uint8_t> head) {
    const std::uint64_t there = head.size() - candidate.skip;
    return candidate.layout.total_size() / 4 <= there &&
           start_of(candidate.layout, 0) + candidate.layout.plane(0).row_bytes <= there;
}

Bytes first_frame(const Candidate& candidate, std::span<const std::uint8_t> head) {
    const auto bytes = head.subspan(static_cast<std::size_t>(candidate.skip));
    Bytes frame(static_cast<std::size_t>(candidate.layout.total_size()));
    std::copy_n(bytes.begin(), std::min(bytes.size(), frame.size()), frame.begin());
    if (candidate.fix != WordFix{}) {
        apply(candidate.fix, candidate.layout, frame);
    }
    return frame;
}

} // namespace tool
