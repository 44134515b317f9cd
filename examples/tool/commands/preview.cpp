// preview: one frame as a PNG.
#include <tool/commands/commands.hpp>

#include <tool/guess/advice.hpp>
#include <tool/render/levels.hpp>
#include <tool/render/png.hpp>
#include <tool/render/rgb.hpp>

namespace tool {
namespace {

Encoding encoding_in(const Arguments& arguments, bool full_range) {
    constexpr double weights[][2] = {{0.299, 0.114}, {0.2126, 0.0722}, {0.2627, 0.0593}};
    const auto [red, blue] = weights[arguments.choice("--matrix")];
    return {red, blue, arguments.has("--range") ? arguments.choice("--range") == 1 : full_range,
            arguments.choice("--hue") == 0 ? 180.0 : 256.0, arguments.has("--auto-levels")};
}

Picture frame_at(Dump& dump, std::uint32_t index, std::uint32_t most) {
    dump.skip(std::min(index, most));
    const std::optional<Picture> picture = index < most ? next_frame(dump) : std::nullopt;
    if (!picture) {
        throw Failure(Status::ErrorsFound, "truncated",
                      dump.input().name() + " has " + count_of(dump.frames_passed(), "frame") +
                          " (counted from 0), so there is no frame " + std::to_string(index));
    }
    return *picture;
}

} // namespace

Outcome run_preview(const Arguments& arguments) {
    const std::uint32_t index = arguments.number("--frame").value_or(0);
    const std::string_view path = arguments.operands.back();
    Dump dump(arguments);
    const Encoding encoding = encoding_in(arguments, dump.full_range());
    Output output(path, dump.input(), output_options(arguments));
    const Picture picture = frame_at(dump, index, arguments.number("--frames").value_or(UINT32_MAX));

    const Painting painting = painting_of(picture, encoding);
    Bytes pixels;
    for (std::uint32_t y = 0; y < painting.size.height; ++y) {
        const Bytes row = quantised(painting.row(y));
        pixels.insert(pixels.end(), row.begin(), row.end());
    }
    write_png(output, painting.size, pixels);
    output.commit();

    Notes notes = dump.notes();
    add_note(notes, mismatch_note(dump, arguments.has("--frames")));
    add_note(notes, dump.loss());
    if (const std::string name = lower_case(path);
        name.ends_with(".jpg") || name.ends_with(".jpeg") || name.ends_with(".y4m")) {
        notes.push_back(quote(path) + " was written as a PNG, despite its file extension");
    }
    if (!encoding.auto_levels && dump.loss().empty() && needs_levels(picture)) {
        notes.emplace_back("the samples use little of their range: --auto-levels stretches them");
    }
    const std::string text = std::string("wrote frame ").append(std::to_string(index)) + " of " + title(dump.layout()) +
                             " to " + printable(path) + '\n';
    return {output.is_standard_output() ? "" : text,
            Json::object({{"output", path},
                          {"frame", index},
                          {"width", painting.size.width},
                          {"height", painting.size.height},
                          {"notes", notes}}),
            Status::Clean, notes};
}

} // namespace tool
