// Colour and progress, which are shown only on a terminal.
#pragma once

#include <chrono>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace tool {

enum class Colour { Red = 31, Green = 32, Yellow = 33, Blue = 34, Magenta = 35, Cyan = 36, Grey = 90 };

/// Returns `text` in colour if standard output is a terminal and NO_COLOR does not forbid it.
std::string paint(Colour colour, std::string_view text);

/// A progress line on standard error. It appears only on a terminal, and only for slow work.
class Progress {
public:
    /// `unit` is a literal, such as "frame".
    explicit Progress(const char* unit);
    Progress(const Progress&) = delete;
    Progress& operator=(const Progress&) = delete;
    ~Progress();

    void show(std::uint64_t done, std::optional<std::uint64_t> total);

private:
    using Clock = std::chrono::steady_clock;
    static constexpr std::chrono::milliseconds interval{200};

    const char* unit_;
    bool on_terminal_;
    Clock::time_point due_ = Clock::now() + interval;
    std::size_t shown_ = 0; ///< the length of the line on the screen
};

} // namespace tool
