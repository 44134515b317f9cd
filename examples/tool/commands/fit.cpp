// fit: the layouts that explain a byte count.
#include <tool/commands/commands.hpp>

#include <tool/guess/candidate_report.hpp>
#include <tool/guess/fit.hpp>
#include <tool/guess/paddings.hpp>

#include <fmt/format.h>

namespace tool {
namespace {

constexpr std::size_t shown_fits = 8;

/// Parses a byte count. It may have thousands separators, as in "3,110,400".
std::uint64_t parse_count(std::string_view typed) {
    std::string digits(typed);
    for (const char separator : {',', '.', '_', ' ', '\''}) {
        const std::vector<std::string_view> groups = split(typed, separator);
        if (std::all_of(groups.begin() + 1, groups.end(), [](std::string_view group) { return group.size() == 3; })) {
            std::erase(digits, separator);
        }
    }
    const std::uint64_t count = to_long_number(digits).value_or(0);
    if (count == 0 || count >= std::uint64_t{1} << 50) {
        throw bad_usage(
            quote(typed) +
            " is not a count of bytes: give a whole number from 1 to 2^50 - 1, as in 3110400. For a file, use guess");
    }
    return count;
}

/// Compares a count with the frame that the user gave. Returns an empty string if it is a whole number of such frames.
std::string comparison(std::uint64_t bytes, const Given& given) {
    const pl::Layout layout = value_or_usage_error(least_layout(given));
    const std::uint64_t frame = layout.total_size();
    if (bytes % frame == 0) {
        return "";
    }
    const std::uint64_t pixels = std::uint64_t{given.size->width} * given.size->height;
    return fmt::format(
        "{} frame of {} takes {} bytes: this count is {}{}",
        layout != *least_layout({given.format, given.size}) ? "with the padding that you gave, a" : "an unpadded",
        title(layout), frame,
        bytes < frame ? fmt::format("short by {}", frame - bytes)
                      : fmt::format("{} and {}", count_of(bytes / frame, "frame"), count_of(bytes % frame, "byte")),
        bytes % pixels == 0 ? fmt::format("; the whole count is {} a pixel", count_of(bytes / pixels, "byte")) : "");
}

} // namespace

Outcome run_fit(const Arguments& arguments) {
    const std::uint64_t bytes = parse_count(arguments.operands[0]);
    const Given given = arguments.with_padding(parse_frame(std::span(arguments.operands).subspan(1)));
    Notes notes = given.notes;
    if (given.format != nullptr && given.size) {
        add_note(notes, comparison(bytes, given));
    }
    const std::vector<Candidate> candidates = fit(bytes, given, shown_fits);
    std::string text = explain_count(bytes, candidates);
    text += candidates.empty() ? "\n" : ". Likeliest first:\n\n" + table_of(candidates) + '\n';
    if (!candidates.empty()) {
        const Notes rules = rule_notes(candidates[0]);
        notes.insert(notes.begin(), rules.begin(), rules.end());
        notes.emplace_back(candidates[0].match == Match::Unexplained
                               ? "no likely layout explains every byte: the data may have a header, or be cut short"
                           : candidates[0].cost > plausible_cost
                               ? "even the first layout is unusual and may be a coincidence: the data may include a "
                                 "header, or be cut short"
                               : "formats with the same bits per pixel have the same length; if you have the file, run "
                                 "'pixlayout guess'");
    }
    const bool explained =
        std::ranges::any_of(candidates, [](const Candidate& one) { return one.match != Match::Unexplained; });
    return {text + note_lines(notes),
            Json::object({{"bytes", bytes}, {"candidates", json_of(candidates)}, {"notes", notes}}),
            explained ? Status::Clean : Status::ErrorsFound};
}

} // namespace tool
