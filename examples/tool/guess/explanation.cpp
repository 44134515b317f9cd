#include <tool/guess/explanation.hpp>

#include <fmt/format.h>

namespace tool {
namespace {

/// Returns whether a rule says why a candidate's buffer is longer or shorter than its frame.
bool explains_buffer(const PlatformRule& rule, const Candidate& candidate) {
    if (rule.buffer == BufferRule::EndsAtLastSample) {
        return candidate.missing != 0 && candidate.missing < candidate.layout.plane(0).stride &&
               !is_cut_short(candidate);
    }
    return candidate.frame_bytes != candidate.layout.total_size() &&
           (rule.buffer == BufferRule::UnknownSpare ? !is_exact(candidate) && candidate.frame_bytes % page_bytes == 0
                                                    : candidate.frame_bytes == buffer_bytes_by(rule, candidate.layout));
}

} // namespace

std::vector<const PlatformRule*> rules_behind(const Candidate& candidate) {
    const pl::Layout& layout = candidate.layout;
    const auto tight = pl::make_layout(layout.format(), layout.size(), {.stride_rule = pl::StrideRule::PerPlane});
    const bool padded = is_tiled(layout.format()) || !tight || tight->total_size() != layout.total_size();
    const std::vector<const PlatformRule*> giving = rules_giving(layout);
    std::vector<const PlatformRule*> rules;
    for (const PlatformRule* rule : rules_for(layout.format())) {
        // Android's rule goes with any stride. Qualcomm's says only that there are spare bytes, which is no evidence
        // unless its padding is there too.
        const bool gives_it = std::ranges::find(giving, rule) != giving.end();
        const bool counts = rule->buffer == BufferRule::EndsAtLastSample ||
                            (gives_it && (padded || rule->buffer != BufferRule::UnknownSpare));
        if (counts && explains_buffer(*rule, candidate)) {
            rules.push_back(rule);
        }
    }
    if (rules.empty() && padded) {
        rules = giving;
    }
    const auto same_platform = [](const PlatformRule* a, const PlatformRule* b) { return a->platform == b->platform; };
    rules.erase(std::unique(rules.begin(), rules.end(), same_platform), rules.end());
    return rules;
}

std::string in_words(const Candidate& candidate) {
    std::vector<std::string> platforms;
    for (const PlatformRule* rule : rules_behind(candidate)) {
        platforms.emplace_back(rule->platform);
    }
    return frames_in_words(candidate) + (platforms.empty() ? "" : ", as on " + as_list(platforms, "or"));
}

Notes rule_notes(const Candidate& candidate) {
    Notes notes;
    for (const PlatformRule* rule : rules_behind(candidate)) {
        notes.push_back(in_words(*rule, explains_buffer(*rule, candidate)));
    }
    return notes;
}

std::string explain_count(std::uint64_t bytes, const std::vector<Candidate>& candidates) {
    if (candidates.empty()) {
        return "no usual layout takes " + count_of(bytes, "byte");
    }
    return fmt::format("{} {} {}", count_of(bytes, "byte"), is_exact(candidates[0]) ? "are exactly" : "may be",
                       in_words(candidates[0]));
}

} // namespace tool
