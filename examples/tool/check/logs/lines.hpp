// Reads a log line by line, and works out which ioctl and which plane each line's values belong to.
#pragma once

#include <tool/check/logs/pairs.hpp>

#include <functional>

namespace tool {

/// The ioctls whose numbers matter.
enum class Ioctl { None, GetFormat, SetFormat, TryFormat, QueryBuffer, QueueBuffer, DequeueBuffer };

constexpr bool is_buffer_ioctl(Ioctl ioctl) {
    return ioctl == Ioctl::QueryBuffer || ioctl == Ioctl::QueueBuffer || ioctl == Ioctl::DequeueBuffer;
}

/// The call that printed a line, as far as the log shows it.
struct Call {
    Ioctl ioctl = Ioctl::None;
    std::string device; ///< "video0" in the kernel's log, or the file descriptor in strace's; otherwise empty
};

enum class LineKind {
    Values,       ///< an ordinary line, whose pairs are facts
    Request,      ///< what a program asked for, such as the part of strace's line before "=>"
    Command,      ///< a command line of v4l2-ctl that asks for a format
    Refusal,      ///< a format call or a test that failed or never returned; the line has no pairs
    Remainder,    ///< a count of the bytes that were left at the end of a file; the line has no pairs
    SourceChange, ///< a report that the format has changed
};

struct Line {
    std::size_t number = 0; ///< counted from 1
    std::string_view text;
    LineKind kind = LineKind::Values;
    std::vector<Pair> pairs = {};
    Call call = {};
    bool starts_call = false; ///< the line itself names the ioctl
    bool is_last = false;     ///< no text follows, so the line may be cut short
};

/// Passes the lines of `text` to `take`, in order. A call that strace split over two lines is joined, and its request
/// is passed before its answer. Calls that never returned come last.
/// Blank lines, controls, and ioctls that say nothing about frames are left out.
/// `Line::text` is valid only during the call to `take`.
void read_lines(std::string_view text, const std::function<void(const Line&)>& take);

} // namespace tool
