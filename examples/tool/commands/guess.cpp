// guess: the likeliest format, size and layout of a raw dump.
#include <tool/commands/commands.hpp>

#include <tool/cli/terminal.hpp>
#include <tool/frames/dump.hpp>
#include <tool/guess/candidate_report.hpp>
#include <tool/guess/explanation.hpp>
#include <tool/guess/search.hpp>
#include <tool/guess/twins.hpp>
#include <tool/render/sheet.hpp>

#include <pixlayout/fmt.hpp>
#include <pixlayout/formats.hpp>

namespace tool {
namespace {

constexpr std::size_t most_tiles = 9;
constexpr std::string_view confidences[] = {"low", "medium", "high"};

/// The start of a dump, and the length of the whole.
struct Head {
    Bytes bytes;
    std::uint64_t length;
};

/// The search starts after --skip, but the options that it gives must count from the start of the file.
Candidate after_skip(Candidate candidate, const Arguments& arguments) {
    candidate.skip += arguments.number("--skip").value_or(0);
    return candidate;
}

/// Reads the start of the input, and then goes to its end, because that is the only way to learn a pipe's length.
Head read_head(Input& input, const Given& given) {
    constexpr std::uint64_t stretch = 1 << 24;
    Head head;
    input.read(head.bytes, bytes_to_search(given));
    head.length = head.bytes.size();
    Progress progress("MiB");
    while (const std::uint64_t skipped = input.skip(input.length() ? UINT64_MAX : stretch)) {
        head.length += skipped;
        progress.show(head.length >> 20, {});
    }
    return head;
}

/// Makes the only candidate from a Y4M header. Every frame is assumed to have the same FRAME line as the first.
Guess read_y4m(Input& input, const Y4mHeader& header, Head& head) {
    const std::uint64_t marker = input.skip(y4m_marker_length(input.peek_line(max_y4m_line), 0));
    head = read_head(input, {&header.layout.format(), header.layout.size()});
    const std::uint64_t spacing = marker + header.layout.total_size();
    if (head.length < header.layout.total_size()) {
        const Failure failure = truncated(input, head.length, header.layout, header.layout.total_size());
        throw Failure(failure.status, failure.code,
                      failure.what() +
                          std::string(head.length < header.layout.total_size() / 4
                                          ? ""
                                          : "; 'pixlayout preview --partial' shows the part that is there"));
    }
    const Candidate only{.layout = header.layout,
                         .stored_height = header.layout.size().height,
                         .frame_bytes = header.layout.total_size(),
                         .frames = (marker + head.length) / spacing,
                         .left_over = (marker + head.length) % spacing,
                         .y4m = true};
    head.length += header.line.size() + 1 + marker;
    return {{only}, {Confidence::High, ""}};
}

Guess read_raw(const Arguments& arguments, Input& input, const Given& given, Head& head) {
    // Impossible operands are refused before any data is read.
    if (given.size) {
        const Given as_grey{
            .format = &pl::formats::GREY,
            .size = given.size,
            .padding = {.strides = {given.padding.strides[0]}, .stored_height = given.padding.stored_height}};
        value_or_usage_error(least_layout(given.format != nullptr ? given : as_grey));
    }
    head = read_head(input, given);
    Given expected = hints_in(arguments.operands[0]);
    expected.format = given.format != nullptr ? given.format : expected.format;
    expected.size = given.size ? given.size : expected.size;
    expected.padding = given.padding;
    expected.stride_rule_known = given.stride_rule_known;
    Progress progress("step");
    Guess guess = search({given, expected, head.length, !arguments.has("--skip")}, head.bytes,
                         [&progress](std::uint64_t done, std::uint64_t total) { progress.show(done, total); });
    if (guess.candidates.empty()) {
        const std::string cause =
            fmt::format("{} has {}{}, in which no frame was found", input.name(), count_of(head.length, "byte"),
                        arguments.has("--skip") ? " after --skip" : "");
        throw Failure(Status::ErrorsFound, "truncated",
                      cause + (guess.better ? "; " + far_better(after_skip(*guess.better, arguments)) : ""));
    }
    return guess;
}

void add_notes(const Arguments& arguments, const Guess& guess, const Given& given, const Head& head, Notes& notes) {
    const Candidate& best = guess.candidates[0];
    const pl::Format& format = best.layout.format();
    const auto frame = std::span(head.bytes).subspan(static_cast<std::size_t>(best.skip));
    if (guess.better) {
        notes.push_back("the format or size that you gave fits badly: " +
                        far_better(after_skip(*guess.better, arguments)));
        return;
    }
    add_note(notes, guess.verdict.doubt);
    const Notes rules = rule_notes(best);
    notes.insert(notes.end(), rules.begin(), rules.end());
    if (is_cut_short(best)) {
        notes.push_back(fmt::format("a frame of {} takes {} bytes, and this one is cut short by {}", title(best.layout),
                                    best.layout.total_size(), count_of(best.missing, "byte")));
    }
    if (best.left_over != 0) {
        notes.push_back(fmt::format("{} are left over: they are spare, or are {} short of another frame",
                                    count_of(best.left_over, "byte"),
                                    best.frame_bytes - std::min(best.left_over, best.frame_bytes)));
    }
    if (frame.size() >= best.layout.total_size() && !is_lossless({}, best.layout, frame)) {
        notes.push_back(explain_stray_bits({}, best.layout, frame));
    }
    if (const std::string twins = twins_in_words(format); !twins.empty()) {
        notes.push_back(
            fmt::format("content cannot tell {} from {}{}", format, twins,
                        given.format == nullptr && format.channels().size() + (format.has(pl::Channel::Raw) ? 1 : 0) > 1
                            ? "; use --sheet to compare them by eye"
                            : ""));
    }
}

/// Draws the candidates, then any far better candidate, and then the best one with its colours exchanged.
void draw_sheet(const Arguments& arguments, Output& output, const Guess& guess, const Head& head, Notes& notes) {
    std::vector<Candidate> tiles = guess.candidates;
    const auto add = [&](const Candidate& candidate) {
        tiles.push_back(candidate);
        notes.push_back(fmt::format("picture {} on the sheet is {}, with {}", tiles.size(), title(candidate.layout),
                                    joined(options_for(after_skip(candidate, arguments)))));
    };
    if (guess.better) {
        add(*guess.better);
    }
    const Candidate& first = guess.better ? *guess.better : guess.candidates[0];
    const pl::Format& format = first.layout.format();
    pl::LayoutOptions options{.stored_height = first.stored_height};
    for (std::size_t i = 0; i < format.plane_count(); ++i) {
        options.strides[i] = first.layout.plane(i).stride;
        options.offsets[i] = first.layout.plane(i).offset;
    }
    std::size_t wanted = format.has(pl::Channel::Raw) ? 3 : format.channels().size() > 2 ? 1 : 0;
    for (const pl::Format* twin : twins_of(format)) {
        const auto layout = pl::make_layout(*twin, first.layout.size(), options);
        const bool same_memory = twin->memory_plane_count() == format.memory_plane_count();
        if (wanted != 0 && tiles.size() < most_tiles && layout && same_memory && looks_different(format, *twin)) {
            Candidate other = first;
            other.layout = *layout;
            add(other);
            --wanted;
        }
    }
    Sheet sheet(tiles.size());
    for (Candidate& tile : tiles) {
        if (!can_examine(tile, head.bytes)) {
            tile = {*pl::make_layout(pl::formats::GREY, {1, 1}), 1}; // A blank keeps the numbers of the later pictures.
        }
        const Bytes frame = first_frame(tile, head.bytes);
        const Picture picture = view_in(tile.layout, frame);
        sheet.add(painting_of(picture, {.auto_levels = tile.layout.format().channels().size() < 3}));
    }
    sheet.write(output);
    output.commit();
}

/// Returns the line that gives the operands and options for the next command.
std::string last_line(const Guess& guess, const Given& given) {
    const Candidate& best = guess.better ? *guess.better : guess.candidates[0];
    if (is_cut_short(best) && !best.mismatch) {
        return "Most of the frame is missing: check the format, the size and the padding.";
    }
    const bool known = given.format != nullptr && given.size && !guess.better;
    return fmt::format("For {}: {}{}", is_cut_short(best) ? "preview" : "preview and convert",
                       known ? "" : title(best.layout) + ' ', joined(options_for(best)));
}

} // namespace

Outcome run_guess(const Arguments& arguments) {
    const Given given = arguments.with_padding(parse_frame(std::span(arguments.operands).subspan(1)));
    Input input(arguments.operands[0]);
    const std::optional<Y4mHeader> y4m = open_frames(input, arguments, given);
    const std::optional<std::string_view> sheet_path = arguments.text("--sheet");
    std::optional<Output> output;
    if (sheet_path) {
        output.emplace(*sheet_path, input, output_options(arguments));
    } else if (arguments.has("--force")) {
        throw bad_usage("--force needs --sheet");
    }

    Head head;
    Guess guess = y4m ? read_y4m(input, *y4m, head) : read_raw(arguments, input, given, head);
    Notes notes = given.notes;
    if (y4m) {
        notes.emplace_back(
            "the file is Y4M, and this is what its header says: convert and preview need no FORMAT or WxH");
    } else {
        add_notes(arguments, guess, given, head, notes);
    }
    if (output) {
        draw_sheet(arguments, *output, guess, head, notes);
    }
    const std::uint32_t skipped = arguments.number("--skip").value_or(0);
    for (Candidate& candidate : guess.candidates) {
        candidate = after_skip(candidate, arguments);
    }
    if (guess.better) {
        guess.better = after_skip(*guess.better, arguments);
    }

    const std::string_view confidence = confidences[static_cast<std::size_t>(guess.verdict.confidence)];
    const std::string text =
        fmt::format("{}, best first:\n\n{}\nconfidence: {}\n{}{}\n", count_of(skipped + head.length, "byte"),
                    table_of(guess.candidates), confidence, note_lines(notes), last_line(guess, given));
    return {output && output->is_standard_output() ? "" : text,
            Json::object({{"bytes", skipped + head.length},
                          {"candidates", json_of(guess.candidates)},
                          {"notes", notes},
                          {"confidence", confidence},
                          {"better", guess.better ? json_of(*guess.better) : Json()},
                          {"sheet", sheet_path}})};
}

} // namespace tool
