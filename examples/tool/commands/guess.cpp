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

struct Sample {
    Bytes start;
    std::uint64_t length;
};

/// The search starts after --skip, but the options that it gives must count from the start of the file.
Candidate after_skip(Candidate candidate, const Arguments& arguments) {
    candidate.skip += arguments.number("--skip").value_or(0);
    return candidate;
}

/// Reads the start of the input, and then goes to its end, because that is the only way to learn a pipe's length.
Sample read_sample(Input& input, const Given& given) {
    constexpr std::uint64_t stretch = 1 << 24;
    Sample sample;
    input.read(sample.start, bytes_to_search(given));
    sample.length = sample.start.size();
    Progress progress("MiB");
    while (const std::uint64_t skipped = input.skip(input.length() ? UINT64_MAX : stretch)) {
        sample.length += skipped;
        progress.show(sample.length >> 20, {});
    }
    return sample;
}

/// Makes the only candidate from a Y4M header. Every frame is assumed to have the same FRAME line as the first.
Guess read_y4m(Input& input, const Y4mHeader& header, Sample& sample) {
    const std::uint64_t marker = input.skip(y4m_marker_length(input.peek_line(max_y4m_line), 0));
    sample = read_sample(input, {&header.layout.format(), header.layout.size()});
    const std::uint64_t spacing = marker + header.layout.total_size();
    if (sample.length < header.layout.total_size()) {
        throw truncated(input, sample.length, header.layout, header.layout.total_size());
    }
    const Candidate only{.layout = header.layout,
                         .stored_height = header.layout.size().height,
                         .frame_bytes = header.layout.total_size(),
                         .frames = (marker + sample.length) / spacing,
                         .left_over = (marker + sample.length) % spacing,
                         .y4m = true};
    sample.length += header.line.size() + 1 + marker;
    return {{only}, {Confidence::High, ""}};
}

Guess read_raw(const Arguments& arguments, Input& input, const Given& given, Sample& sample) {
    // Impossible operands are refused before any data is read.
    if (given.size) {
        least_layout(given.format != nullptr ? given : Given{&pl::formats::GREY, given.size});
    }
    sample = read_sample(input, given);
    Given expected = hints_in(arguments.operands[0]);
    expected.format = given.format != nullptr ? given.format : expected.format;
    expected.size = given.size ? given.size : expected.size;
    expected.padding = given.padding;
    Progress progress("step");
    Guess guess = search({given, expected, sample.length, !arguments.has("--skip")}, sample.start,
                         [&progress](std::uint64_t done, std::uint64_t total) { progress.show(done, total); });
    if (guess.candidates.empty()) {
        const std::string cause =
            fmt::format("{} has {}, in which no frame was found", input.name(), count_of(sample.length, "byte"));
        throw Failure(Status::ErrorsFound, "truncated",
                      cause + (guess.better ? "; " + far_better(after_skip(*guess.better, arguments)) : ""));
    }
    return guess;
}

void add_notes(const Arguments& arguments, const Guess& guess, const Given& given, const Sample& sample, Notes& notes) {
    const Candidate& best = guess.candidates[0];
    const pl::Format& format = best.layout.format();
    const auto frame = std::span(sample.start).subspan(static_cast<std::size_t>(best.skip));
    if (guess.better) {
        notes.push_back("the format or size that you gave fits badly: " +
                        far_better(after_skip(*guess.better, arguments)));
    }
    add_note(notes, guess.verdict.doubt);
    const Notes rules = guess.better ? Notes{} : rule_notes(best);
    notes.insert(notes.end(), rules.begin(), rules.end());
    if (is_cut_short(best)) {
        notes.push_back(fmt::format("a frame of {} takes {} bytes, and this one is cut short by {}", title(best.layout),
                                    best.layout.total_size(), count_of(best.missing, "byte")));
    }
    if (best.left_over != 0) {
        notes.push_back(fmt::format("{} are left over: {} short of another frame, so the dump may be truncated",
                                    count_of(best.left_over, "byte"),
                                    best.frame_bytes - std::min(best.left_over, best.frame_bytes)));
    }
    if (frame.size() >= best.layout.total_size() && !is_lossless({}, best.layout, frame)) {
        notes.push_back(explain_stray_bits({}, best.layout, frame));
    }
    if (const std::string twins = twins_in_words(format); !twins.empty() && !guess.better) {
        notes.push_back(
            fmt::format("content cannot tell {} from {}{}", format, twins,
                        given.format == nullptr && format.channels().size() + (format.has(pl::Channel::Raw) ? 1 : 0) > 1
                            ? "; use --sheet to compare them by eye"
                            : ""));
    }
}

/// Draws the candidates, then any far better candidate, and then the best one with its colours exchanged.
void draw_sheet(const Arguments& arguments, Output& output, const Guess& guess, const Sample& sample, Notes& notes) {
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
    for (const Candidate& tile : tiles) {
        const Bytes frame = first_frame(tile, sample.start);
        const Picture picture = view_in(tile.layout, frame);
        sheet.add(painting_of(picture, {.auto_levels = tile.layout.format().channels().size() < 3}));
    }
    sheet.write(output);
    output.commit();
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

    Sample sample;
    Guess guess = y4m ? read_y4m(input, *y4m, sample) : read_raw(arguments, input, given, sample);
    Notes notes = given.notes;
    if (y4m) {
        notes.emplace_back(
            "the file is Y4M, and this is what its header says: convert and preview need no FORMAT or WxH");
    } else {
        add_notes(arguments, guess, given, sample, notes);
    }
    if (output) {
        draw_sheet(arguments, *output, guess, sample, notes);
    }
    const std::uint32_t skipped = arguments.number("--skip").value_or(0);
    for (Candidate& candidate : guess.candidates) {
        candidate = after_skip(candidate, arguments);
    }
    if (guess.better) {
        guess.better = after_skip(*guess.better, arguments);
    }

    const Candidate& best = guess.candidates[0];
    const std::string_view confidence = confidences[static_cast<std::size_t>(guess.verdict.confidence)];
    const bool named = given.format != nullptr && given.size;
    const std::string advice = guess.better ? title(guess.better->layout) + ' ' + joined(options_for(*guess.better))
                                            : (named ? "" : title(best.layout) + ' ') + joined(options_for(best));
    const std::string text =
        fmt::format("{}, best first:\n\n{}\nconfidence: {}\n{}For {}: {}\n", count_of(skipped + sample.length, "byte"),
                    table_of(guess.candidates), confidence, note_lines(notes),
                    !guess.better && is_cut_short(best) ? "preview" : "preview and convert", advice);
    return {output && output->is_standard_output() ? "" : text,
            Json::object({{"bytes", skipped + sample.length},
                          {"candidates", json_of(guess.candidates)},
                          {"notes", notes},
                          {"confidence", confidence},
                          {"better", guess.better ? json_of(*guess.better) : Json()},
                          {"sheet", sheet_path}})};
}

} // namespace tool
