// preview: one frame as a PNG.
#include <tool/commands/commands.hpp>

#include <tool/input/dump.hpp>
#include <tool/input/names.hpp>
#include <tool/output/png.hpp>
#include <tool/output/rgb.hpp>

namespace tool {
namespace {

Encoding encoding_in(const Arguments& arguments) {
    constexpr double weights[][2] = {{0.299, 0.114}, {0.2126, 0.0722}, {0.2627, 0.0593}};
    const auto [red, blue] = weights[arguments.choice("--matrix")];
    return {red, blue, arguments.choice("--range") == 1, arguments.choice("--hue") == 0 ? 180.0 : 256.0};
}

} // namespace

Outcome run_preview(const Arguments& arguments) {
    const Encoding encoding = encoding_in(arguments);
    const std::uint32_t index = arguments.number("--frame").value_or(0);
    const std::string_view path = arguments.operands[3];
    Dump dump(arguments);
    Output output = output_for(arguments, dump.input());
    dump.skip(index);
    const std::optional<Picture> picture = dump.next();
    if (!picture) {
        throw Failure(Status::ErrorsFound, "truncated",
                      dump.input().name() + " has " + count_of(dump.frames_passed(), "frame") +
                          ", counted from 0, and so no frame " + std::to_string(index));
    }

    const Painter paint_row = painter_for(*picture, encoding);
    const auto width = static_cast<std::uint32_t>(paint_row(0).size());
    PngWriter png(output, width, picture->height());
    for (std::uint32_t y = 0; y < picture->height(); ++y) {
        png.add_row(quantised(paint_row(y)));
    }
    output.commit();

    const std::string text = std::string("wrote frame ").append(std::to_string(index)) + " of " + title(dump.layout()) +
                             " to " + printable(path) + '\n';
    return {output.is_standard_output() ? "" : text,
            Json::object({{"output", path}, {"frame", index}, {"width", width}, {"height", picture->height()}})};
}

} // namespace tool
