#include <tool/guess/candidate.hpp>

#include <tool/cli/names.hpp>
#include <tool/guess/twins.hpp>

#include <cmath>
#include <map>

namespace tool {
namespace {

bool needs_offsets(const Candidate& candidate) {
    const pl::Layout& layout = candidate.layout;
    pl::LayoutOptions options{.stored_height = candidate.stored_height};
    for (std::size_t i = 0; i < layout.plane_count(); ++i) {
        options.strides[i] = layout.plane(i).stride;
    }
    return try_layout(layout.format(), layout.size(), options).value() != layout;
}

} // namespace

bool is_cut_short(const Candidate& candidate) {
    return candidate.missing > candidate.layout.total_size() - visible_end(candidate.layout);
}

std::vector<std::string> options_for(const Candidate& candidate) {
    const pl::Layout& layout = candidate.layout;
    std::vector<std::string> words;
    const auto add = [&words](bool needed, const char* option, const std::string& value) {
        if (needed) {
            words.insert(words.end(), {option, value});
        }
    };
    add(!candidate.y4m, "--stride", per_plane(layout, &pl::PlaneLayout::stride));
    add(candidate.stored_height != layout.size().height, "--stored-height", std::to_string(candidate.stored_height));
    add(needs_offsets(candidate), "--offsets", per_plane(layout, &pl::PlaneLayout::offset));
    add(candidate.frame_bytes != layout.total_size(), "--frame-bytes", std::to_string(candidate.frame_bytes));
    add(candidate.skip != 0, "--skip", std::to_string(candidate.skip));
    add(candidate.left_over != 0, "--frames", std::to_string(candidate.frames));
    const std::vector<std::string> fix_options = candidate.fix.words();
    words.insert(words.end(), fix_options.begin(), fix_options.end());
    if (is_cut_short(candidate)) {
        words.emplace_back("--partial");
    }
    return words;
}

std::string frames_in_words(const Candidate& candidate) {
    const pl::Layout& layout = candidate.layout;
    std::vector<std::string> padding;
    if (per_plane(layout, &pl::PlaneLayout::stride) != per_plane(layout, &pl::PlaneLayout::row_bytes)) {
        padding.push_back("stride " + per_plane(layout, &pl::PlaneLayout::stride));
    }
    if (candidate.stored_height != layout.size().height) {
        padding.push_back(std::to_string(candidate.stored_height) + " stored rows");
    }
    if (needs_offsets(candidate)) {
        padding.push_back("planes at " + per_plane(layout, &pl::PlaneLayout::offset));
    }
    if (candidate.frame_bytes != layout.total_size()) {
        padding.push_back(count_of(candidate.frame_bytes - layout.total_size(), "spare byte"));
    }
    if (candidate.left_over != 0) {
        padding.push_back(count_of(candidate.left_over, "byte") + " left over");
    }
    if (candidate.missing != 0 && !is_cut_short(candidate)) {
        padding.emplace_back("no padding after the last row");
    }
    return (candidate.frames == 1 ? "" : count_of(candidate.frames, "frame") + " of ") + title(layout) +
           (padding.empty() ? "" : " with " + as_list(padding, "and")) +
           (is_cut_short(candidate) ? ", cut short by " + count_of(candidate.missing, "byte") : "");
}

bool read_alike(const Candidate& a, const Candidate& b) {
    return a.layout.size() == b.layout.size() && a.frames == b.frames && a.skip == b.skip && a.fix == b.fix &&
           (a.frames == 1 || a.frame_bytes == b.frame_bytes) && are_twins(a.layout.format(), b.layout.format()) &&
           have_same_planes(a.layout, b.layout);
}

void keep_likeliest(std::vector<Candidate>& candidates, std::size_t count) {
    std::multimap<double, const Candidate*> by_cost;
    for (const Candidate& candidate : candidates) {
        by_cost.emplace(candidate.cost, &candidate);
    }
    std::vector<Candidate> kept;
    for (const auto& [cost, candidate] : by_cost) {
        const auto is_alike = [one = candidate](const Candidate& other) { return read_alike(*one, other); };
        if (kept.size() < count && std::ranges::none_of(kept, is_alike)) {
            kept.push_back(*candidate);
        }
    }
    candidates = std::move(kept);
}

double likelihood_of_first(const std::vector<Candidate>& candidates) {
    double sum = 0;
    for (const Candidate& candidate : candidates) {
        sum += std::exp2(candidates[0].cost - candidate.cost);
    }
    return 1 / sum;
}

} // namespace tool
