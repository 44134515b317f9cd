// guess: the likeliest layouts of a raw dump.
#include <tool/commands/commands.hpp>

#include <tool/analysis/search.hpp>
#include <tool/input/dump.hpp>
#include <tool/input/names.hpp>
#include <tool/output/describe.hpp>
#include <tool/output/table.hpp>

#include <fmt/format.h>

namespace tool {
namespace {

constexpr std::size_t shown_candidates = 5;

/// What convert and preview need to be told.
std::vector<std::string> options_for(const Candidate& candidate) {
    std::vector<std::string> words = {"--stride", strides_of(candidate.layout)};
    if (candidate.stored_height != candidate.layout.size().height) {
        words.insert(words.end(), {"--stored-height", std::to_string(candidate.stored_height)});
    }
    if (candidate.frame_bytes != candidate.layout.total_size()) {
        words.insert(words.end(), {"--frame-bytes", std::to_string(candidate.frame_bytes)});
    }
    return words;
}

} // namespace

Outcome run_guess(const Arguments& arguments) {
    const pl::Format& format = parse_format(arguments.operands[1]);
    const pl::Layout tight =
        as_asked(pl::make_layout(format, parse_size(arguments.operands[2]), {.stride_rule = pl::StrideRule::PerPlane}));
    Input input(arguments.operands[0]);
    refuse_device(input);
    Bytes start;
    input.read(start, bytes_to_search(tight));
    const std::uint64_t length = start.size() + input.skip(UINT64_MAX);
    if (length < tight.total_size()) {
        throw truncated(input, length, tight, tight.total_size());
    }
    const std::vector<Candidate> candidates = search(tight, start, length, shown_candidates);

    std::vector<Row> rows = {{"stride", "stored height", "frame bytes", "frames", "left over", "row mismatch"}};
    std::vector<Json> listed;
    for (const Candidate& candidate : candidates) {
        const std::uint64_t frames = length / candidate.frame_bytes;
        rows.push_back({strides_of(candidate.layout), std::to_string(candidate.stored_height),
                        std::to_string(candidate.frame_bytes), std::to_string(frames),
                        std::to_string(candidate.left_over), fmt::format("{:.2f}", candidate.mismatch)});
        listed.push_back(Json::object({{"options", options_for(candidate)},
                                       {"stored_height", candidate.stored_height},
                                       {"frame_bytes", candidate.frame_bytes},
                                       {"frames", frames},
                                       {"left_over", candidate.left_over},
                                       {"row_mismatch", candidate.mismatch},
                                       {"layout", json_of(candidate.layout)}}));
    }
    const Candidate& best = candidates.front();
    std::string text = fmt::format("{} bytes as {}, best first:\n\n{}\n", length, title(tight), table(rows));
    std::vector<std::string> notes;
    if (best.left_over != 0) {
        notes.push_back(fmt::format("{} are left over: {} short of another frame, so the dump may be truncated",
                                    count_of(best.left_over, "byte"), best.frame_bytes - best.left_over));
    }
    // Between unrelated bytes it is 85. Even a picture full of text stays near 20.
    if (best.mismatch > 40) {
        notes.emplace_back("rows match poorly even at best: the picture is noise, or the format or the width is wrong");
    }
    for (const std::string& note : notes) {
        text += fmt::format("note: {}\n", note);
    }
    text += "For preview and convert:";
    for (const std::string& word : options_for(best)) {
        text.append(" ").append(word);
    }
    return {text + '\n', Json::object({{"bytes", length}, {"candidates", listed}, {"notes", notes}})};
}

} // namespace tool
