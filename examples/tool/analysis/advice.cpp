#include <tool/analysis/advice.hpp>

#include <tool/analysis/search.hpp>

namespace tool {
namespace {

struct Advice {
    std::string text = "; 'pixlayout guess' looks for a header, padding or another format";
    bool otherwise = false; ///< the frames lie otherwise than the options say
};

Advice advice_on(const Dump& dump) {
    const Input& input = dump.input();
    if (dump.y4m() || !input.length()) {
        return dump.y4m() ? Advice{""} : Advice{};
    }
    const Given given{&dump.layout().format(), dump.layout().size()};
    const Guess guess = search({given, given, *input.length(), true}, input.reread(bytes_to_search(given)));
    if (guess.better) {
        return {"; by its content, " + far_better(*guess.better), true};
    }
    if (guess.candidates.empty()) {
        return {};
    }
    // Several frames that each have a few spare bytes hardly fill a file by chance, whatever they show.
    Candidate best = guess.candidates[0];
    const bool spaced = best.frames > 2 && best.left_over == 0 && likelihood_of_first(guess.candidates) > 0.7;
    if (guess.confidence == Confidence::Low && !spaced) {
        return {};
    }
    if (best.layout.plane_count() == 1 && best.layout.format().tile(0).bytes == 0) {
        best.stored_height = best.layout.size().height; // so that spare rows are told as what they are
        best.layout = pl::make_layout(*given.format, *given.size, {.strides = {best.layout.plane(0).stride}}).value();
    }
    return {std::string("; by its content, ").append(best.left_over != 0 ? "it is cut short, and " : "") +
                "these options read it: " + joined(options_for(best)),
            best.layout != dump.layout() || best.skip != dump.skipped() || best.frame_bytes != dump.frame_bytes()};
}

} // namespace

std::optional<Picture> next_frame(Dump& dump) {
    try {
        return dump.next();
    } catch (const Failure& failure) {
        throw failure.code != std::string_view("truncated")
            ? failure
            : Failure(failure.status, failure.code, failure.what() + advice_on(dump).text);
    }
}

std::string doubt_about_length(const Dump& dump, bool limited) {
    const std::optional<Failure> misfit = dump.misfit();
    const Advice advice = misfit ? advice_on(dump) : Advice{};
    return misfit && (!limited || advice.otherwise) ? misfit->what() + advice.text : "";
}

} // namespace tool
