// fit: the layouts that take exactly so many bytes.
#include <tool/commands/commands.hpp>

#include <tool/guess/candidate_report.hpp>
#include <tool/guess/fit.hpp>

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
            " is not a count of bytes: give a whole number from 1 to 2^50, as in 3110400. For a file, use guess");
    }
    return count;
}

} // namespace

Outcome run_fit(const Arguments& arguments) {
    const std::uint64_t bytes = parse_count(arguments.operands[0]);
    const Given given = parse_frame(std::span(arguments.operands).subspan(1));
    Notes notes = given.notes;
    if (given.format != nullptr && given.size) {
        const pl::Layout tight = value_or_usage_error(
            pl::make_layout(*given.format, *given.size, {.stride_rule = pl::StrideRule::PerPlane}));
        const std::uint64_t frame = tight.total_size();
        if (bytes % frame != 0) {
            notes.push_back(fmt::format("an unpadded frame of {} takes {} bytes: this count is {}", title(tight), frame,
                                        bytes < frame ? fmt::format("short by {}", frame - bytes)
                                                      : fmt::format("{} and {}", count_of(bytes / frame, "frame"),
                                                                    count_of(bytes % frame, "byte"))));
        }
    }
    const std::vector<Candidate> candidates = fit(bytes, given, shown_fits);
    std::string text = fmt::format("no usual layout takes exactly {}\n", count_of(bytes, "byte"));
    if (!candidates.empty()) {
        text = fmt::format("{} are exactly {}. Likeliest first:\n\n{}\n", count_of(bytes, "byte"),
                           in_words(candidates[0]), table_of(candidates));
        notes.emplace_back(candidates[0].cost > plausible_cost
                               ? "even the first layout is unusual and may be a coincidence: the data may include a "
                                 "header, or be cut short"
                               : "formats with the same bits per pixel have the same length; if you have the file, run "
                                 "'pixlayout guess'");
    }
    return {text + note_lines(notes),
            Json::object({{"bytes", bytes}, {"candidates", json_of(candidates)}, {"notes", notes}}),
            candidates.empty() ? Status::ErrorsFound : Status::Clean};
}

} // namespace tool
