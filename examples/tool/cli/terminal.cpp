#include <tool/cli/terminal.hpp>

#include <cstdio>
#include <cstdlib>

#include <fmt/format.h>
#include <unistd.h>

namespace tool {

std::string paint(Colour colour, std::string_view text) {
    static const bool allowed = [] {
        const char* const forbidden = std::getenv("NO_COLOR");
        const char* const terminal = std::getenv("TERM");
        return isatty(STDOUT_FILENO) != 0 && (forbidden == nullptr || *forbidden == 0) &&
               (terminal == nullptr || std::string_view(terminal) != "dumb");
    }();
    if (!allowed) {
        return std::string(text);
    }
    return std::string("\x1b[").append(std::to_string(static_cast<int>(colour))).append("m").append(text) + "\x1b[0m";
}

Progress::Progress(const char* unit) : unit_(unit), on_terminal_(isatty(STDERR_FILENO) != 0) {}

Progress::~Progress() {
    std::fputs(shown_ == 0 ? "" : fmt::format("\r{:{}}\r", "", shown_).c_str(), stderr);
}

void Progress::show(std::uint64_t done, std::optional<std::uint64_t> total) {
    if (!on_terminal_ || Clock::now() < due_) {
        return;
    }
    const std::string line = total ? fmt::format("{} {} of {} ({}%)", unit_, done, *total, 100 * done / *total)
                                   : fmt::format("{} {}", unit_, done);
    std::fprintf(stderr, "\r%s", line.c_str());
    shown_ = line.size();
    due_ = Clock::now() + interval;
}

} // namespace tool
