// convert: frames in another layout or format, or in Y4M.
#include <tool/commands/commands.hpp>

#include <tool/cli/describe.hpp>
#include <tool/cli/terminal.hpp>
#include <tool/frames/conversion.hpp>
#include <tool/frames/encoding_options.hpp>
#include <tool/frames/output_file.hpp>
#include <tool/frames/y4m_writer.hpp>
#include <tool/guess/advice.hpp>

#include <pixlayout/image.hpp>

#include <utility>

#include <fmt/format.h>

namespace tool {
namespace {

/// Allocates the output frame. Its padding starts as 0 and stays 0, because convert never writes padding.
pl::Image image_for(const pl::Layout& layout) {
    pl::Result<pl::Image> image = pl::make_image(layout, {.memory_align = 1});
    return image ? *std::move(image) : throw std::bad_alloc();
}

Failure incompatible(const pl::Format& from, const pl::Format& to, bool lossy) {
    std::string possible;
    for (const pl::Format* format : pl::all_formats()) {
        const bool works = lossy ? why_not_convertible(from, *format).empty() : pl::can_copy(from, *format);
        possible += works ? fmt::format(" {}", format->name()) : "";
    }
    const std::string cause =
        pl::can_convert(from, to)
            ? fmt::format("{} differs from {} in its channels, depths or subsampling, and convert changes samples only "
                          "with --lossy; without it",
                          to.name(), from.name())
            : fmt::format("{}, which {}--lossy cannot change;", why_not_convertible(from, to), lossy ? "even " : "");
    return {Status::BadUsage, "incompatible-formats", fmt::format("{} the possible formats are:{}", cause, possible)};
}

/// Returns the layout of a raw output. Between YUV and RGB, encoding_for() checks that the options allow the change.
pl::Layout raw_target(const Arguments& arguments, const pl::Layout& source, Notes& notes) {
    const pl::Format& from = source.format();
    const pl::Format& to = arguments.has("--to") ? parse_format(*arguments.text("--to"), notes) : from;
    refuse_signed(to);
    const bool lossy = arguments.has("--lossy");
    const bool changes_samples = lossy || changes_colour_model(from, to);
    const bool possible = changes_samples ? why_not_convertible(from, to).empty() : pl::can_copy(from, to);
    if (!possible) {
        throw incompatible(from, to, lossy);
    }
    return arguments.layout(to, source.size(), "--to-");
}

/// Returns a layout with the samples of a Y4M output. Only RGB changes, because Y4M cannot hold it.
pl::Layout y4m_target(const Arguments& arguments, const pl::Layout& source) {
    if (source.format().colour_model() == pl::ColourModel::Rgb) {
        return arguments.layout(y4m_format_for_rgb(source.format()), source.size(), "--to-");
    }
    if (arguments.has("--lossy")) {
        throw bad_usage("--lossy does not apply to Y4M output, unless the input is RGB");
    }
    return source;
}

/// Throws a Failure for an output that is named like a picture or a video, which nothing could open if it held raw
/// bytes.
void refuse_other_kinds(std::string_view path) {
    const std::string ending = lower_case(path.substr(std::min(path.rfind('.'), path.size()))) + ' ';
    const bool picture = contains(".png .jpg .jpeg .bmp .tif .tiff .gif .webp .ppm .pgm .pnm .dng ", ending);
    if (ending.size() > 2 && (picture || contains(".mp4 .mkv .avi .mov .webm ", ending))) {
        throw bad_usage(fmt::format("convert writes raw frames or Y4M, but {} has the file extension of a {}",
                                    quote(path),
                                    picture ? "picture; 'pixlayout preview' writes a PNG"
                                            : "video; write a .y4m file and give that to an encoder"));
    }
}

/// Returns whether the output is Y4M. Throws a Failure for an option that belongs to the other kind of output.
bool wants_y4m(const Arguments& arguments) {
    const bool named_y4m = lower_case(arguments.operands.back()).ends_with(".y4m");
    const bool y4m = arguments.has("--to") ? lower_case(*arguments.text("--to")) == "y4m" : named_y4m;
    if (named_y4m && !y4m) {
        throw bad_usage(fmt::format("--to asks for raw frames, but {} has the file extension of Y4M",
                                    quote(arguments.operands.back())));
    }
    for (const Option& option : all_options()) {
        if (arguments.has(option.name) && (y4m ? option.name.starts_with("--to-") : option.name == "--rate")) {
            throw bad_usage(fmt::format("{} does not apply to {} output", option.name, y4m ? "Y4M" : "raw"));
        }
    }
    return y4m;
}

/// Returns a note if the samples have a range that a reader of the raw output would not assume, and else nothing.
std::string range_note(const Arguments& arguments, const Dump& dump, const pl::Format& to) {
    const bool usually_limited = to.colour_model() == pl::ColourModel::Yuv && !names_full_range_output(arguments);
    const pl::ColourRange assumed = usually_limited ? pl::ColourRange::Limited : pl::ColourRange::Full;
    const std::optional<pl::ColourRange> actual = dump.range();
    // A raw input that keeps its format loses nothing.
    if (!actual || actual == assumed || (!dump.y4m() && !arguments.has("--to"))) {
        return "";
    }
    return fmt::format(
        "the samples keep their {0} range, which a raw file does not record: preview it with --range {0}",
        range_name(*actual));
}

/// Returns `failure`, and adds a hint if the input's `length` bytes are less than a frame, but enough for a preview.
Failure with_preview_hint(const Failure& failure, const Dump& dump, std::uint64_t length) {
    const bool possible = length < dump.frame_bytes() && dump.can_show(length);
    return {failure.status, failure.code,
            std::string(failure.what()) +
                (possible ? "; 'pixlayout preview --partial' shows the part that is there" : "")};
}

/// Returns the next frame to convert, or nothing at the end. Throws a Failure if it is cut short or has stray bits.
std::optional<Picture> next_source(Dump& dump) {
    std::optional<Picture> source;
    try {
        source = next_frame(dump);
    } catch (const Failure& failure) {
        throw dump.ended_in_frame() && dump.frames_passed() == 0 ? with_preview_hint(failure, dump, dump.bytes_read())
                                                                 : failure;
    }
    if (source && !dump.loss().empty()) {
        throw Failure(Status::ErrorsFound, "unused-bits-set",
                      fmt::format("frame {}: {}", dump.frames_passed() - 1, dump.loss()));
    }
    return source;
}

/// Converts the frame that `dump` returned last. `encoding` is empty unless the colour model changes.
void convert_frame(const Dump& dump, const Picture& source, const WritablePicture& target,
                   std::optional<pl::ColourEncoding> encoding) {
    if (encoding && dump.y4m() && has_chroma_per_field(*dump.y4m(), dump.y4m_marker())) {
        convert_fields(source, target, *encoding);
    } else {
        convert_picture(source, target, encoding.value_or(pl::ColourEncoding{}));
    }
}

} // namespace

Outcome run_convert(const Arguments& arguments) {
    const std::string_view path = arguments.operands.back();
    refuse_other_kinds(path);
    Dump dump(arguments);
    Notes notes;
    const bool y4m = wants_y4m(arguments);
    const std::uint64_t most = arguments.has("--frames") ? *arguments.number("--frames") : UINT64_MAX;
    const pl::Layout target = y4m ? y4m_target(arguments, dump.layout()) : raw_target(arguments, dump.layout(), notes);
    const std::optional<pl::ColourEncoding> encoding =
        encoding_for(arguments, dump, target.format(), y4m ? "Y4M" : target.format().name(), notes);
    std::string header;
    if (y4m && encoding) {
        header = new_y4m_header(target, arguments.text("--rate"), encoding->range);
        notes.push_back(fmt::format("Y4M does not record the matrix: tell the program that reads it to use {}",
                                    *arguments.text("--matrix")));
    } else if (y4m) {
        header = y4m_header(dump, arguments.text("--rate"), most);
    } else if (!encoding) {
        add_note(notes, range_note(arguments, dump, target.format()));
    }

    // A file that ends within a frame is refused now, rather than after much work.
    const std::optional<std::uint64_t> whole = dump.count_frames();
    const bool limited = most <= whole.value_or(0);
    const std::string mismatch = mismatch_note(dump, limited);
    if (dump.length_error() && !limited) {
        throw with_preview_hint({Status::ErrorsFound, "truncated", mismatch}, dump,
                                *dump.input().length() - dump.skipped());
    }
    add_note(notes, mismatch);
    const std::optional<std::uint64_t> total = whole ? std::optional(std::min(*whole, most)) : std::nullopt;
    Progress progress("frame");
    Output output(path, dump.input(), output_options(arguments));
    output.write(header);
    Bytes frame;
    std::optional<pl::Image> image; // allocated once a frame has arrived, so that a mistyped size costs no memory
    while (dump.frames_passed() < most) {
        const std::optional<Picture> source = next_source(dump);
        if (!source) {
            break;
        }
        if (!y4m || encoding) {
            if (!image) {
                image = image_for(target);
            }
            convert_frame(dump, *source, image->view(), encoding);
        }
        if (y4m) {
            pack_y4m(image ? std::as_const(*image).view() : *source, dump.y4m_marker(), frame);
            output.write(frame);
        } else {
            for (std::size_t i = 0; i < target.memory_plane_count(); ++i) {
                output.write(image->memory(i));
            }
        }
        progress.show(dump.frames_passed(), total);
    }
    output.commit();

    notes.insert(notes.begin(), dump.notes().begin(), dump.notes().end());
    const std::string text = fmt::format(
        "wrote {} of {}, {} bytes, to {}\n", count_of(dump.frames_passed(), "frame"),
        y4m ? "Y4M" : fmt::format("{} with stride {}", title(target), per_plane(target, &pl::PlaneLayout::stride)),
        output.written(), printable(path));
    return {output.is_standard_output() ? "" : text,
            Json::object({{"output", path},
                          {"frames", dump.frames_passed()},
                          {"bytes", output.written()},
                          {"layout", y4m ? Json() : json_of(target)},
                          {"notes", notes}}),
            Status::Clean, notes};
}

} // namespace tool
