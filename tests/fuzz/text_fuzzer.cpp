// Any bytes, as text pasted into `pixlayout check`, give a report or a refusal, and stay text in both.
// The fallback is followed as far as its questions, because the searches that answer them are too slow to fuzz.
#include <tool/check/logs/buffers.hpp>
#include <tool/check/logs/questions.hpp>
#include <tool/check/report.hpp>

#include <cstdlib>

namespace {

/// No ASCII control but the newline, and no C1 control.
void require_plain(std::string_view text) {
    for (std::size_t i = 0; i < text.size(); ++i) {
        const auto byte = static_cast<unsigned char>(text[i]);
        if ((byte < ' ' && byte != '\n') || byte == 0x7f || (i != 0 && text[i - 1] == '\xc2' && byte < 0xa0)) {
            std::abort();
        }
    }
}

/// Strings end, and brackets outside them balance.
void require_json(std::string_view json) {
    require_plain(json);
    int depth = 0;
    bool in_string = false;
    for (std::size_t i = 0; i < json.size(); ++i) {
        if (in_string && json[i] == '\\') {
            ++i;
        } else if (json[i] == '"') {
            in_string = !in_string;
        } else if (!in_string) {
            depth += json[i] == '{' || json[i] == '[' ? 1 : json[i] == '}' || json[i] == ']' ? -1 : 0;
        }
    }
    if (in_string || depth != 0) {
        std::abort();
    }
}

/// At most four counts are asked about, in at most three ways each, and never with an empty size.
void require_few_searches(const tool::Questions& questions) {
    for (const tool::Question& question : questions.asked) {
        for (const tool::Given& given : question.readings) {
            if (questions.asked.size() > 4 || question.readings.size() > 3 ||
                (given.size && (given.size->width == 0 || given.size->height == 0))) {
                std::abort();
            }
        }
    }
}

} // namespace

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    setenv("NO_COLOR", "1", 0);
    try {
        const tool::Paste paste = tool::parse_pasted({reinterpret_cast<const char*>(data), size});
        const tool::Outcome outcome = tool::report_on(tool::audit(paste), paste);
        require_plain(outcome.text);
        require_json(outcome.json.text());

        const tool::Mentions mentions = tool::mentions_in(paste.text);
        const tool::Questions questions = tool::questions_about(mentions);
        require_few_searches(questions);
        const tool::Outcome fallback =
            tool::report_on({.taken = questions.taken, .findings = mentions.mismatches, .notes = questions.notes});
        require_plain(fallback.text);
        require_json(fallback.json.text());
    } catch (const tool::Failure& failure) {
        require_plain(tool::printable(failure.what()));
        require_json(tool::json_string(failure.what()));
    }
    return 0;
}
