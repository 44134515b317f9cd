#include <tool/guess/advice.hpp>

#include <tool/guess/search.hpp>

namespace tool {
namespace {

/// A picture with fewer pixels than this on a side shows too little to cast doubt on a length that fits.
constexpr std::uint32_t smallest_picture = 100;
/// The search reads this many of the frames, and room for a header.
constexpr std::uint64_t frames_to_search = 8;
constexpr std::uint64_t header_room = 1 << 20;
/// Three or more frames with the same spare bytes hardly fill a file by chance, whatever they show.
constexpr std::uint64_t convincing_frames = 3;

struct Advice {
    std::string text = "; 'pixlayout guess' looks for a header, padding or another format";
    bool contradicts = false; ///< the operands or options are surely wrong
};

/// Returns whether a candidate reads the frames as the dump's options do. Stray bits have a message of their own, so
/// the WordFix does not matter.
bool agrees(const Candidate& candidate, const Dump& dump) {
    return candidate.skip == dump.skipped() && have_same_planes(candidate.layout, dump.layout()) &&
           candidate.frames == std::max<std::uint64_t>(dump.count_frames().value_or(0), 1) &&
           (candidate.frames == 1 || candidate.frame_bytes == dump.frame_bytes());
}

/// Returns the options of a candidate. Rows after a frame of one plane are given as spare bytes, which they may be.
std::string advised_options(Candidate candidate) {
    const pl::Layout& layout = candidate.layout;
    if (layout.plane_count() == 1 && !is_tiled(layout.format()) && candidate.missing == 0) {
        candidate.stored_height = layout.size().height;
        candidate.layout = try_layout(layout.format(), layout.size(), {.strides = {layout.plane(0).stride}}).value();
    }
    std::vector<std::string> options = options_for(candidate);
    std::erase(options, "--partial"); // convert has no such option, and each command gives its own hint.
    return joined(options);
}

Advice advice_on(const Dump& dump) {
    const Input& input = dump.input();
    if (dump.y4m() || input.length() == dump.skipped() ||
        (!input.length() && dump.frames_passed() == 0 && dump.bytes_read() == 0)) {
        return {""};
    }
    if (!input.length()) {
        return {};
    }
    const Given given{&dump.layout().format(), dump.layout().size()};
    const std::uint64_t enough = dump.skipped() + frames_to_search * dump.frame_bytes() + header_room;
    const Guess guess =
        search({given, given, *input.length(), true}, input.reread(std::min(bytes_to_search(given), enough)));
    if (guess.better) {
        return {"; judging by its content, " + far_better(*guess.better), true};
    }
    if (guess.candidates.empty()) {
        return {};
    }
    const Candidate& best = guess.candidates[0];
    const bool evenly_spaced =
        dump.length_error() && best.frames >= convincing_frames && best.left_over == 0 && is_likely(guess.candidates);
    if (guess.verdict.confidence == Confidence::Low && !evenly_spaced) {
        return {};
    }
    if (is_cut_short(best) && agrees(best, dump)) {
        return {"; judging by its content, the layout is right and the file is cut short"};
    }
    return {std::string("; judging by its content, ") +
                (best.left_over != 0 || is_cut_short(best) ? "it is cut short, and " : "") +
                "these options read it: " + advised_options(best),
            (guess.verdict.confidence == Confidence::High || evenly_spaced) && !agrees(best, dump)};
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
        return advice.contradicts
                   ? "the file's length is a whole number of frames, but the format, size or padding that "
                     "you gave may be wrong" +
                         advice.text
                   : "";
    }
    return !limited || advice.contradicts ? length_error->what() + advice.text : "";
}

} // namespace tool
