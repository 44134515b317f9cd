// preview: one frame as a PNG.
#include <tool/commands/commands.hpp>

#include <tool/guess/advice.hpp>
#include <tool/render/levels.hpp>
#include <tool/render/missing.hpp>
#include <tool/render/png.hpp>
#include <tool/render/rgb.hpp>

#include <fmt/format.h>

namespace tool {
namespace {

/// Returns how the options say to paint the frame. `recorded` is the range to use without --range.
PreviewOptions preview_options(const Arguments& arguments, std::optional<pl::ColourRange> recorded) {
    return {arguments.matrix().value_or(pl::ColourMatrix::Bt601),
            arguments.has("--range") ? arguments.range() : recorded, arguments.choice("--hue") == 0 ? 180.0 : 256.0,
            arguments.has("--auto-levels")};
}

/// Adds a note for each option that was given, but cannot change the picture of this format.
void note_unused_options(const Arguments& arguments, const pl::Format& format, Notes& notes) {
    const auto check = [&](std::string_view option, bool applies, std::string_view formats) {
        if (arguments.has(option) && !applies) {
            notes.push_back(fmt::format("{} has no effect: it is for {} formats, and {} is not one", option, formats,
                                        format.name()));
        }
    };
    check("--matrix", format.colour_model() == pl::ColourModel::Yuv, "Y'CbCr");
    check("--range", has_range(format), "Y'CbCr, RGB and grey");
    check("--hue", format.colour_model() == pl::ColourModel::Hsv, "HSV");
    if (arguments.has("--range") && arguments.has("--auto-levels") && has_range(format)) {
        notes.emplace_back("--range has no effect: --auto-levels chooses black and white itself");
    }
}

/// Returns frame `index`. A frame that is cut short is returned with --partial, and is a Failure without it.
PartialPicture frame_at(Dump& dump, std::uint32_t index, const Arguments& arguments) {
    if (const auto most = arguments.number("--frames"); most && index >= *most) {
        throw Failure(Status::ErrorsFound, "truncated",
                      fmt::format("--frames {} stops before frame {} (counted from 0)", *most, index));
    }
    const bool partial = arguments.has("--partial");
    dump.skip(index);
    try {
        // next_frame() searches the file to explain a cut frame, which is wasted if that frame is shown.
        if (const std::optional<Picture> picture = partial ? dump.next() : next_frame(dump)) {
            return *picture;
        }
    } catch (const Failure& failure) {
        if (!dump.ended_in_frame()) {
            throw;
        }
        const bool possible = dump.can_show(dump.bytes_read());
        if (possible && partial) {
            return dump.cut_frame();
        }
        const std::string hint = possible ? "; --partial shows the part that is there"
                                 : partial
                                     ? "; too little of the frame is there to show, so check the format and the size"
                                     : "";
        throw Failure(failure.status, failure.code, failure.what() + hint);
    }
    throw Failure(Status::ErrorsFound, "truncated",
                  dump.input().name() + " has " + count_of(dump.frames_passed(), "frame") +
                      " (counted from 0), so there is no frame " + std::to_string(index));
}

/// Returns the note about a frame that lacks `missing` bytes.
std::string cut_note(const Dump& dump, const PartialPicture& picture, std::uint32_t index, std::uint64_t missing) {
    const std::uint64_t padding = dump.frame_bytes() - visible_end(dump.layout());
    return fmt::format("frame {} is cut short: it lacks {} of its {} bytes{}; {}", index, missing, dump.frame_bytes(),
                       padding == 0 ? "" : fmt::format(", including {} of final padding", padding),
                       describe_missing(picture));
}

} // namespace

Outcome run_preview(const Arguments& arguments) {
    const std::uint32_t index = arguments.number("--frame").value_or(0);
    const std::string_view path = arguments.operands.back();
    Dump dump(arguments);
    const PreviewOptions options = preview_options(arguments, dump.range());
    Output output(path, dump.input(), output_options(arguments));
    const PartialPicture picture = frame_at(dump, index, arguments);
    const std::uint64_t missing = dump.ended_in_frame() ? dump.frame_bytes() - dump.bytes_read() : 0;

    const Painting painting = painting_of(picture, options);
    Bytes pixels;
    for (std::uint32_t y = 0; y < painting.size.height; ++y) {
        const Bytes row = quantised(painting.row(y));
        pixels.insert(pixels.end(), row.begin(), row.end());
    }
    write_png(output, painting.size, pixels);
    output.commit();

    Notes notes = dump.notes();
    note_unused_options(arguments, picture.format(), notes);
    add_note(notes, missing != 0 ? cut_note(dump, picture, index, missing) : "");
    add_note(notes, mismatch_note(dump, arguments.has("--frames") || missing != 0));
    add_note(notes, dump.loss());
    if (const std::string name = lower_case(path);
        name.ends_with(".jpg") || name.ends_with(".jpeg") || name.ends_with(".y4m")) {
        notes.push_back(quote(path) + " was written as a PNG, despite its file extension");
    }
    if (!options.auto_levels && dump.loss().empty() && needs_levels(picture)) {
        notes.emplace_back("the samples use little of their range: --auto-levels stretches them");
    }
    const std::string text = std::string("wrote frame ").append(std::to_string(index)) + " of " + title(dump.layout()) +
                             " to " + printable(path) + '\n';
    return {output.is_standard_output() ? "" : text,
            Json::object({{"output", path},
                          {"frame", index},
                          {"width", painting.size.width},
                          {"height", painting.size.height},
                          {"missing_bytes", missing},
                          {"notes", notes}}),
            Status::Clean, notes};
}

} // namespace tool
