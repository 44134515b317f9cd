// vectors: expected layouts, for tests in C and other languages.
#include <tool/commands/commands.hpp>

#include <tool/cli/describe.hpp>
#include <tool/cli/names.hpp>
#include <tool/cli/table.hpp>
#include <tool/render/c_table.hpp>

#include <pixlayout/fmt.hpp>

#include <algorithm>

namespace tool {
namespace {

// clang-format off
constexpr pl::Size default_sizes[] = {
    // Common.
    {176, 144}, {320, 240}, {640, 480}, {720, 480}, {720, 576}, {800, 600}, {854, 480}, {1280, 720}, {1366, 768},
    {1920, 1080}, {2592, 1944}, {3840, 2160}, {4096, 2160},
    // Smaller than a group or a tile; either side of an alignment; not whole chroma samples.
    {1, 1}, {2, 2}, {3, 3}, {4, 4}, {16, 16}, {63, 63}, {64, 64}, {65, 65}, {66, 66}, {68, 68}, {130, 34}, {641, 480},
    {640, 481}, {642, 482},
    // A stride past 16 bits, and a count of bits past 32.
    {65536, 2}, {8192, 8192}, {16384, 16384}};
// clang-format on

bool is_identifier(std::string_view word) {
    const auto is_letter = [](char letter) {
        return letter == '_' || ((letter | 0x20) >= 'a' && (letter | 0x20) <= 'z');
    };
    const auto fits = [&](char letter) { return is_letter(letter) || (letter >= '0' && letter <= '9'); };
    return !word.empty() && is_letter(word[0]) && std::ranges::all_of(word, fits);
}

/// A size that the user names must suit the padding. Of the default ones, those that do not are noted and left out.
void add_layouts(const Arguments& arguments, const pl::Format& format, std::vector<pl::Layout>& layouts, Row& notes) {
    const bool named = arguments.has("--sizes");
    const std::vector<pl::Size> sizes =
        named ? arguments.sizes() : std::vector(std::begin(default_sizes), std::end(default_sizes));
    const pl::LayoutOptions padding = arguments.padding();
    Row left_out;
    for (const pl::Size size : sizes) {
        const pl::Result<pl::Layout> layout = pl::make_layout(format, size, padding);
        if (layout) {
            layouts.push_back(*layout);
            continue;
        }
        left_out.push_back(fmt::format("{}", size));
        if (named || left_out.size() == sizes.size()) {
            throw Failure(Status::BadUsage, "impossible-layout",
                          fmt::format("{} {}: {}", format, size, layout.error()));
        }
    }
    if (!left_out.empty()) {
        notes.push_back(fmt::format("{} cannot have this padding at {}", format, joined(left_out, ", ")));
    }
}

} // namespace

Outcome run_vectors(const Arguments& arguments) {
    const std::string_view name = arguments.text("--name").value_or("pixlayout_vectors");
    if (!is_identifier(name)) {
        throw bad_usage("--name takes a C identifier, not " + quote(name));
    }
    std::vector<pl::Layout> layouts;
    Row notes;
    Row command = {"pixlayout vectors"};
    for (const std::string_view operand : arguments.operands) {
        for (const std::string_view typed : split(operand, ',')) {
            const pl::Format& format = parse_format(typed, notes);
            command.emplace_back(format.name());
            add_layouts(arguments, format, layouts, notes);
        }
    }
    for (const Option& option : all_options()) {
        if (const auto value = arguments.text(option.name); value && !option.value.empty()) {
            command.push_back(fmt::format("{} {}", option.name, *value));
        }
    }
    std::vector<Json> listed;
    listed.reserve(layouts.size());
    for (const pl::Layout& layout : layouts) {
        listed.push_back(json_of(layout));
    }
    return {c_table(layouts, name, joined(command), notes), Json::object({{"vectors", listed}, {"notes", notes}})};
}

} // namespace tool
