#include <tool/guess/candidate_report.hpp>

#include <tool/cli/describe.hpp>
#include <tool/cli/table.hpp>
#include <tool/guess/explanation.hpp>
#include <tool/guess/twins.hpp>

#include <pixlayout/fmt.hpp>

#include <cmath>

namespace tool {
namespace {

std::vector<std::string> twin_names(const pl::Format& format) {
    std::vector<std::string> names;
    for (const pl::Format* twin : twins_of(format)) {
        names.emplace_back(twin->name());
    }
    return names;
}

double likelihood_among(const std::vector<Candidate>& candidates, const Candidate& one) {
    return likelihood_of_first(candidates) * std::exp2(candidates[0].cost - one.cost);
}

Json json_with(const Candidate& candidate, std::optional<double> likelihood) {
    const pl::Layout& layout = candidate.layout;
    std::vector<Json> rules;
    for (const PlatformRule* rule : rules_behind(candidate)) {
        rules.push_back(
            Json::object({{"platform", rule->platform}, {"rule", in_words(*rule, true)}, {"source", rule->source}}));
    }
    return Json::object({{"options", options_for(candidate)},
                         {"stored_height", candidate.stored_height},
                         {"frame_bytes", candidate.frame_bytes},
                         {"frames", candidate.frames},
                         {"left_over", candidate.left_over},
                         {"row_mismatch", candidate.mismatch},
                         {"layout", tool::json_of(layout)},
                         {"format", layout.format().name()},
                         {"width", layout.size().width},
                         {"height", layout.size().height},
                         {"twins", twin_names(layout.format())},
                         {"likelihood", likelihood},
                         {"exact", is_exact(candidate)},
                         {"missing", candidate.missing},
                         {"rules", rules}});
}

} // namespace

std::string table_of(const std::vector<Candidate>& candidates) {
    std::vector<Row> rows = {{"", "likelihood", "format", "size", "frames", "options"}};
    for (const Candidate& candidate : candidates) {
        const double percent = 100 * likelihood_among(candidates, candidate);
        rows.push_back({std::to_string(rows.size()),
                        percent < 1    ? "<1%"
                        : percent > 99 ? ">99%"
                                       : fmt::format("{:.0f}%", percent),
                        std::string(candidate.layout.format().name()), fmt::format("{}", candidate.layout.size()),
                        std::to_string(candidate.frames), joined(options_for(candidate))});
    }
    return table(rows);
}

Json json_of(const Candidate& candidate) {
    return json_with(candidate, {});
}

Json json_of(const std::vector<Candidate>& candidates) {
    std::vector<Json> listed;
    listed.reserve(candidates.size());
    for (const Candidate& candidate : candidates) {
        listed.push_back(json_with(candidate, likelihood_among(candidates, candidate)));
    }
    return listed;
}

std::string twins_in_words(const pl::Format& format) {
    std::vector<std::string> names = twin_names(format);
    names.resize(std::min<std::size_t>(names.size(), format.has(pl::Channel::Raw) ? 3 : 7));
    return as_list(names, "or");
}

} // namespace tool
