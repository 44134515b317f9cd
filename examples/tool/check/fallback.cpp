#include <tool/check/fallback.hpp>

#include <tool/check/logs/questions.hpp>
#include <tool/guess/candidate_report.hpp>
#include <tool/guess/fit.hpp>

#include <fmt/format.h>

namespace tool {
namespace {

constexpr std::size_t shown_candidates = 6;
/// Nobody vouches for what was taken from the text, so an answer must be eight times likelier than `fit` requires.
constexpr double given_frame_budget = plausible_cost - 3;
/// If the text leaves the format or the size open, coincidences are common. Most random multiples of 1024 have an exact
/// layout within `given_frame_budget`, and only about one in eight has one within this budget.
constexpr double guessed_frame_budget = 10;

/// Adds the likeliest layouts for one reading of a question. It leaves out those that have bytes unexplained.
void add_candidates(const Question& question, const Given& given, std::vector<Candidate>& candidates) {
    if (!given.size && question.size_must_match) {
        return;
    }
    for (const Candidate& candidate :
         fit(question.bytes, given, shown_candidates,
             given.size && given.format != nullptr ? given_frame_budget : guessed_frame_budget)) {
        // Several frames multiply the coincidences, so they need both the format and the size from the text.
        const bool same_size = candidate.layout.size() == given.size;
        const bool same_frame =
            same_size && given.format != nullptr && dumps_alike(*given.format, candidate.layout.format());
        const bool likely = same_frame || (candidate.frames == 1 && candidate.cost <= guessed_frame_budget);
        // A size with a stride beside it comes from the buffer's own description, so it is not a mistake.
        const bool size_is_sure = question.size_must_match || (given.size && given.padding.strides[0] != 0);
        if (likely && (same_size ? candidate.match != Match::Unexplained : is_exact(candidate) && !size_is_sure)) {
            candidates.push_back(candidate);
        }
    }
    keep_likeliest(candidates, shown_candidates);
}

/// Returns the candidates for each question. Two counts in one line are mostly about the same frame. So if the text
/// gives no size, a count is also tried with the format and the size of a neighbour that is better explained.
std::vector<std::vector<Candidate>> answers_to(const std::vector<Question>& questions) {
    std::vector<std::vector<Candidate>> answers(questions.size());
    for (std::size_t i = 0; i < questions.size(); ++i) {
        for (const Given& given : questions[i].readings) {
            add_candidates(questions[i], given, answers[i]);
        }
    }
    const auto cost_of = [&answers](std::size_t i) {
        return answers[i].empty() ? given_frame_budget : answers[i][0].cost;
    };
    for (std::size_t i = 1; i < questions.size(); ++i) {
        const auto [better, worse] = cost_of(i) < cost_of(i - 1) ? std::pair(i, i - 1) : std::pair(i - 1, i);
        if (questions[i].line == questions[i - 1].line && !questions[worse].readings[0].size &&
            cost_of(better) < cost_of(worse)) {
            const pl::Layout& layout = answers[better][0].layout;
            Question same_frame = questions[worse];
            same_frame.size_must_match = true;
            add_candidates(same_frame, {&layout.format(), layout.size()}, answers[worse]);
        }
    }
    return answers;
}

/// Relates a count to the size and the format that the text gives. Returns an empty string if there is nothing to say.
std::string arithmetic_of(const Question& question) {
    const Given& given = question.readings[0];
    if (!given.size) {
        return "";
    }
    std::vector<std::string> facts;
    const std::uint64_t pixels = std::uint64_t{given.size->width} * given.size->height;
    if (2 * question.bytes % pixels == 0 && question.bytes >= pixels && question.bytes <= 8 * pixels) {
        const double depth = static_cast<double>(question.bytes) / static_cast<double>(pixels);
        facts.push_back(fmt::format("{} byte{} a pixel at {}x{}{}", depth, depth == 1 ? "" : "s", given.size->width,
                                    given.size->height,
                                    depth == 1 ? ", which may also be the luma plane of a YUV frame" : ""));
    }
    if (given.format != nullptr && !question.size_must_match) {
        const auto layout = pl::make_layout(*given.format, *given.size, {.stride_rule = pl::StrideRule::PerPlane});
        if (const std::uint64_t frame = layout ? layout->total_size() : 1; question.bytes % frame != 0) {
            facts.push_back(fmt::format("{} {} than the {} of an unpadded {}",
                                        std::max(frame, question.bytes) - std::min(frame, question.bytes),
                                        question.bytes < frame ? "fewer" : "more", frame, title(*layout)));
        }
    }
    return facts.empty() ? "" : fmt::format("{} bytes are {}", question.bytes, joined(facts, ", and "));
}

/// Says what a count is. It says "exactly" only if the text gives both the format and the size.
std::string headline_of(const Question& question, const std::vector<Candidate>& candidates) {
    if (candidates.empty()) {
        return fmt::format("{} bytes match no likely layout", question.bytes);
    }
    const pl::Layout& layout = candidates[0].layout;
    const Given& given = question.readings[0];
    return given.size == layout.size() && given.format != nullptr && dumps_alike(*given.format, layout.format())
               ? explain_count(question.bytes, candidates)
               : fmt::format("{} bytes may be {}{}", question.bytes, in_words(candidates[0]),
                             given.size ? "" : ", but without a size that is only a guess");
}

} // namespace

Explanation explain_counts(const Paste& paste) {
    const Mentions mentions = mentions_in(paste.text);
    const Questions questions = questions_about(mentions);
    Explanation result{.taken = questions.taken, .findings = mentions.mismatches, .notes = paste.notes};
    result.notes.insert(result.notes.end(), questions.notes.begin(), questions.notes.end());
    bool answered =
        std::ranges::find(result.findings, pl::Severity::Error, &Finding::severity) != result.findings.end();
    const std::vector<std::vector<Candidate>> answers = answers_to(questions.asked);
    for (std::size_t i = 0; i < answers.size(); ++i) {
        const Question& question = questions.asked[i];
        const std::vector<Candidate>& candidates = answers[i];
        answered = answered || !candidates.empty();
        result.text += headline_of(question, candidates);
        result.text += candidates.empty() ? "\n\n" : ". Likeliest first:\n\n" + table_of(candidates) + '\n';
        result.counts.push_back(
            Json::object({{"bytes", question.bytes}, {"line", question.line}, {"candidates", json_of(candidates)}}));
        add_note(result.notes, arithmetic_of(question));
    }
    if (answered) {
        if (mentions.sizes.empty() && mentions.shapes.empty()) {
            result.notes.emplace_back(
                "the text gives no size, and many layouts have the same length; the likelihoods only "
                "say which are more usual, so add the width and the height if you know them");
        }
        if (std::ranges::any_of(result.findings, [](const Finding& one) { return one.actual < one.expected; })) {
            result.notes.emplace_back("a count that is too small may also be the expected frame, cut short");
        }
        result.notes.emplace_back(
            "formats with the same bits per pixel have the same length; if you have a frame, run 'pixlayout guess'");
        return result;
    }
    std::vector<std::string> parts = {"the text has no " + paste.lacking};
    if (!questions.asked.empty()) {
        parts.push_back("no likely layout explains what was taken from it: " + joined(questions.taken, ", "));
    }
    for (const Finding& finding : result.findings) {
        parts.push_back(finding.message);
    }
    parts.insert(parts.end(), result.notes.begin(), result.notes.end());
    if (questions.asked.empty() && result.notes.empty() && !paste.unread_quotes.empty()) {
        parts.push_back(paste.unread_quotes[0]);
    }
    parts.emplace_back("to check a driver, give the output of 'v4l2-ctl --get-fmt-video' or 'v4l2-ctl --all'");
    throw Failure(Status::BadUsage, "no-format", joined(parts, "; "));
}

} // namespace tool
