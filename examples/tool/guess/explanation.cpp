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
    const std::uint64_t bytes = candidate.frame_bytes;
    return is_exact(candidate)
               ? bytes != candidate.layout.total_size() && bytes == buffer_bytes_by(rule, candidate.layout)
               : allows_spare(rule, candidate.layout, bytes);
}

} // namespace

std::vector<const PlatformRule*> rules_behind(const Candidate& candidate) {
    const pl::Layout& layout = candidate.layout;
    const std::vector<const PlatformRule*> giving = rules_giving(layout);
    std::vector<const PlatformRule*> rules;
    for (const PlatformRule* rule : rules_for(layout.format())) {
        const bool has_its_padding =
            rule->buffer == BufferRule::EndsAtLastSample || std::ranges::find(giving, rule) != giving.end();
        if (has_its_padding && explains_buffer(*rule, candidate)) {
            rules.push_back(rule);
        }
    }
    if (rules.empty() && (is_padded(layout) || is_tiled(layout.format()))) {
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
