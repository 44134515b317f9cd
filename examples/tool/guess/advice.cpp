#include <tool/guess/advice.hpp>

#include <tool/guess/search.hpp>

namespace tool {
namespace {

/// Below this, content is no reason to doubt a length that fits.
constexpr std::uint32_t smallest_picture = 100;

struct Advice {
    std::string text = "; 'pixlayout guess' looks for a header, padding or another format";
    bool otherwise = false; ///< the frames lie otherwise than the options say
};

/// Stray bits have a message of their own, so any fix will do.
Candidate as_told(const Dump& dump, const WordFix& fix) {
    return {.layout = dump.layout(),
            .stored_height = 0,
            .skip = dump.skipped(),
            .frame_bytes = dump.frame_bytes(),
            .frames = dump.count_frames().value_or(0),
            .fix = fix};
}

Advice advice_on(const Dump& dump) {
    const Input& input = dump.input();
    if (dump.y4m() || !input.length()) {
        return dump.y4m() ? Advice{""} : Advice{};
    }
    const Given given{&dump.layout().format(), dump.layout().size()};
    const Guess guess =
        search({given, given, *input.length(), true},
               input.reread(std::min(bytes_to_search(given), dump.skipped() + 8 * dump.frame_bytes() + (1 << 20))));
    if (guess.better) {
        return {"; judging by its content, " + far_better(*guess.better), true};
    }
    if (guess.candidates.empty()) {
        return {};
    }
    // Several frames that each have a few spare bytes hardly fill a file by chance, whatever they show.
    Candidate best = guess.candidates[0];
    const bool spaced = best.frames > 2 && best.left_over == 0 && likelihood_of_first(guess.candidates) > 0.7;
    if (guess.verdict.confidence == Confidence::Low && !spaced) {
        return {};
    }
    if (best.layout.plane_count() == 1 && best.layout.format().tile(0).bytes == 0) {
        best.stored_height = best.layout.size().height; // so that spare rows are told as what they are
        best.layout = pl::make_layout(*given.format, *given.size, {.strides = {best.layout.plane(0).stride}}).value();
    }
    return {std::string("; judging by its content, ").append(best.left_over != 0 ? "it is cut short, and " : "") +
                "these options read it: " + joined(options_for(best)),
            guess.verdict.confidence == Confidence::High || spaced ? !read_alike(best, as_told(dump, best.fix))
                                                                   : false};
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

std::string mismatch_note(const Dump& dump, bool limited) {
    const std::optional<Failure> length_error = dump.length_error();
    const pl::Size size = dump.layout().size();
    const Advice advice =
        length_error || std::min(size.width, size.height) >= smallest_picture ? advice_on(dump) : Advice{};
    if (!length_error) {
        return advice.otherwise ? "the file's length is a whole number of frames, but the format, size or padding that "
                                  "you gave may be wrong" +
                                      advice.text
                                : "";
    }
    return !limited || advice.otherwise ? length_error->what() + advice.text : "";
}

} // namespace tool
