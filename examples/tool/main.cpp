// pixlayout: describes V4L2 frames, audits drivers' numbers and repairs raw dumps. See docs/tool.md.
#include <tool/commands/commands.hpp>
#include <tool/frames/output_file.hpp>

#include <pixlayout/version.hpp>

#include <algorithm>
#include <cstdio>

#include <fmt/format.h>

namespace tool {
namespace {

struct Command {
    std::string_view name;
    std::string_view operands;
    std::size_t fewest; ///< operands. A format and a size may share one, and a shell may split GStreamer's caps.
    std::size_t most;
    std::string_view summary;
    Outcome (*run)(const Arguments&);
};

constexpr std::size_t any = SIZE_MAX;

constexpr Command commands[] = {
    {"layout", "FORMAT WxH", 1, any, "print planes, strides and sizes; the word 'layout' may be left out", run_layout},
    {"list", "", 0, 0, "list the formats", run_list},
    {"map", "FORMAT WxH", 1, any, "draw which byte holds which sample", run_map},
    {"vectors", "FORMAT...", 1, any, "print expected layouts as a C table, for a driver's tests", run_vectors},
    {"check", "DEVICE|FILE|-", 1, 1, "check a driver, on its device or from a pasted log", run_check},
    {"fit", "BYTES [FORMAT] [WxH]", 1, any, "list the layouts that explain a byte count", run_fit},
    {"guess", "FILE [FORMAT] [WxH]", 1, any, "find the format, size and padding of a raw dump", run_guess},
    {"convert", "FILE [FORMAT WxH] OUTPUT", 2, any, "repack raw frames or Y4M to another layout or to Y4M",
     run_convert},
    {"preview", "FILE [FORMAT WxH] OUTPUT", 2, any, "write one frame as a PNG", run_preview},
};

/// Null for "pixlayout NV12 640x480", and where no command is given.
const Command* take_command(Arguments& arguments) {
    std::vector<std::string_view>& operands = arguments.operands;
    std::vector<std::string> known;
    for (const Command& command : commands) {
        if (!operands.empty() && operands[0] == command.name) {
            operands.erase(operands.begin());
            return &command;
        }
        known.emplace_back(command.name);
    }
    if (const std::string near = operands.empty() ? "" : suggestion(operands[0], known); !near.empty()) {
        throw bad_usage(quote(operands[0]) + " is not a command" + near);
    }
    return nullptr;
}

/// Of one command, or of all if it is null.
Outcome help(const Command* topic) {
    std::string text = "Usage:\n";
    for (const Command& command : commands) {
        if (topic == nullptr || topic == &command) {
            text += fmt::format("  pixlayout {:<8}{:<26}{}\n", command.name, command.operands, command.summary);
        }
    }
    text += "\nOptions:\n";
    for (const Option& option : all_options()) {
        if (option.applies_to((topic == nullptr ? commands : topic)->name)) {
            text += fmt::format("  {:<41}{}\n", fmt::format("{} {}", option.name, option.value), option.help);
        }
    }
    text += topic == nullptr ? "'pixlayout COMMAND --help' gives the options of the other commands.\n" : "";
    text += "\nFORMAT is a name or fourcc from V4L2, FFmpeg, GStreamer, libcamera or DRM: NV12M, NM12, yuv420p.\n"
            "FILE and OUTPUT may be -, for standard input and standard output.\n"
            "Exit status: 0 when clean, 1 on errors found, 2 on bad usage.\n";
    return {text, Json::object({{"help", text}})};
}

Outcome run(Arguments arguments) {
    if (arguments.has("--version")) {
        const std::string version =
            fmt::format("{}.{}.{}", PIXLAYOUT_VERSION_MAJOR, PIXLAYOUT_VERSION_MINOR, PIXLAYOUT_VERSION_PATCH);
        return {fmt::format("pixlayout {}\n", version), Json::object({{"version", version}})};
    }
    const bool help_command = !arguments.operands.empty() && arguments.operands[0] == "help";
    arguments.operands.erase(arguments.operands.begin(), arguments.operands.begin() + (help_command ? 1 : 0));
    const Command* const named = take_command(arguments);
    if (help_command || arguments.has("--help")) {
        return help(named);
    }
    if (named == nullptr && arguments.operands.empty()) {
        throw bad_usage("give a format and a size, as in 'pixlayout NV12 1920x1080', or see 'pixlayout --help'");
    }
    const Command& command = named == nullptr ? commands[0] : *named;
    arguments.check_options(command.name);
    if (arguments.operands.size() < command.fewest || arguments.operands.size() > command.most) {
        throw bad_usage(fmt::format("{} takes {}, but got {}; see 'pixlayout {} --help'", command.name,
                                    command.most == 0 ? "no operands" : command.operands,
                                    count_of(arguments.operands.size(), "operand"), command.name));
    }
    return command.run(arguments);
}

Status report(const Failure& failure, bool json) {
    if (json) {
        const Json error = Json::object({{"code", failure.code}, {"message", failure.what()}});
        std::puts(Json::object({{"error", error}}).text().c_str());
    }
    std::fprintf(stderr, "pixlayout: %s\n", printable(failure.what()).c_str());
    return failure.status;
}

Status run_and_print(const std::vector<std::string_view>& words) {
    // Looked for before parsing, so that a bad command line is reported in JSON too.
    const auto end_of_options = std::find(words.begin(), words.end(), "--");
    const bool json = std::find(words.begin(), end_of_options, "--json") != end_of_options;
    try {
        const Outcome outcome = run(Arguments(words));
        print(json ? outcome.json.text() + '\n' : outcome.text);
        std::fputs(note_lines(outcome.stderr_notes, "pixlayout: ").c_str(), stderr);
        return outcome.status;
    } catch (const Failure& failure) {
        return report(failure, json);
    } catch (const std::bad_alloc&) {
        return report({Status::ErrorsFound, "out-of-memory", "there is not enough memory for a frame"}, json);
    } catch (const std::exception& unexpected) {
        return report({Status::ErrorsFound, "internal", unexpected.what()}, json);
    }
}

} // namespace
} // namespace tool

int main(int argc, char** argv) {
    return static_cast<int>(tool::run_and_print({argv + std::min(argc, 1), argv + argc}));
}
