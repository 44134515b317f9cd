// convert: the same samples in another layout, or in Y4M.
#include <tool/commands/commands.hpp>

#include <tool/input/dump.hpp>
#include <tool/input/names.hpp>
#include <tool/output/describe.hpp>
#include <tool/output/output_file.hpp>
#include <tool/output/terminal.hpp>
#include <tool/output/y4m.hpp>

#include <pixlayout/pixlayout.hpp>

#include <fmt/format.h>

namespace tool {
namespace {

pl::Result<void> repack(const Picture& source, const pl::Layout& target, Bytes& frame) {
    frame.resize(static_cast<std::size_t>(target.total_size())); // copy writes no padding, so that stays 0
    return pl::copy(source, view_in(target, std::span(frame)));
}

/// Asks the library, with a tiny frame.
bool can_repack(const pl::Format& from, const pl::Format& to) {
    const pl::Layout source = pl::make_layout(from, {4, 4}).value();
    const Bytes blank(static_cast<std::size_t>(source.total_size()));
    Bytes frame;
    return repack(view_in(source, std::span(blank)), pl::make_layout(to, {4, 4}).value(), frame).has_value();
}

pl::Layout raw_target(const Arguments& arguments, const pl::Layout& source) {
    const pl::Format& from = source.format();
    const pl::Format& to = arguments.has("--to") ? parse_format(*arguments.text("--to")) : from;
    if (!can_repack(from, to)) {
        std::string possible;
        for (const pl::Format* format : pl::all_formats()) {
            possible += can_repack(from, *format) ? fmt::format(" {}", format->name()) : "";
        }
        throw Failure(Status::BadUsage, "incompatible-formats",
                      fmt::format("convert moves samples and never changes them, and {} differs from {} in its "
                                  "channels, depths, subsampling or mosaic; these would do:{}",
                                  to.name(), from.name(), possible));
    }
    return arguments.layout(to, source.size(), "--to-");
}

/// Also refuses the options that belong to the other kind of output.
bool wants_y4m(const Arguments& arguments) {
    const bool named_y4m = lower_case(arguments.operands[3]).ends_with(".y4m");
    const bool y4m = arguments.has("--to") ? lower_case(*arguments.text("--to")) == "y4m" : named_y4m;
    if (named_y4m && !y4m) {
        throw bad_usage(fmt::format("--to asks for raw frames, but {} is named as Y4M", quote(arguments.operands[3])));
    }
    for (const Option& option : all_options()) {
        if (arguments.has(option.name) && (y4m ? option.name.starts_with("--to-") : option.name == "--rate")) {
            throw bad_usage(fmt::format("{} does not apply to {} output", option.name, y4m ? "Y4M" : "raw"));
        }
    }
    return y4m;
}

} // namespace

Outcome run_convert(const Arguments& arguments) {
    Dump dump(arguments);
    const bool y4m = wants_y4m(arguments);
    const std::string header = y4m ? y4m_header(dump.layout(), arguments.text("--rate").value_or("30")) : "";
    const pl::Layout target = y4m ? dump.layout() : raw_target(arguments, dump.layout());
    const std::optional<std::uint64_t> limit = arguments.number("--frames");
    if (limit == 0U) {
        throw bad_usage("--frames must be at least 1");
    }
    const std::uint64_t most = limit.value_or(UINT64_MAX);

    Progress progress(dump.count_frames(most));
    Output output = output_for(arguments, dump.input());
    output.write(header);
    Bytes frame;
    while (dump.frames_passed() < most) {
        const std::optional<Picture> source = dump.next();
        if (!source) {
            break;
        }
        y4m ? pack_y4m(*source, frame) : repack(*source, target, frame).value();
        output.write(frame);
        progress.show(dump.frames_passed());
    }
    output.commit();

    const std::string_view path = arguments.operands[3];
    const std::string text =
        fmt::format("wrote {} of {}, {} bytes, to {}\n", count_of(dump.frames_passed(), "frame"),
                    y4m ? "Y4M" : fmt::format("{} with stride {}", title(target), strides_of(target)), output.written(),
                    printable(path));
    return {output.is_standard_output() ? "" : text, Json::object({{"output", path},
                                                                   {"frames", dump.frames_passed()},
                                                                   {"bytes", output.written()},
                                                                   {"layout", y4m ? Json() : json_of(target)}})};
}

} // namespace tool
