#include <tool/check/device/probe.hpp>

#include <tool/cli/signals.hpp>

#include <algorithm>

#include <fmt/format.h>

namespace tool {
namespace {

constexpr std::string_view changed_by_another =
    "the settings changed during the check, probably through another program, and are left as they are";

/// Returns whether a format has changed in a way that `answer` explains: its fourcc, width and height are each the old
/// one or the answer's.
bool follows_answer(const Answer& before, const Answer& after, const Answer& answer) {
    const auto either = [](std::uint32_t now, std::uint32_t old, std::uint32_t answered) {
        return now == old || now == answered;
    };
    return either(after.fourcc, before.fourcc, answer.fourcc) &&
           either(after.size.width, before.size.width, answer.size.width) &&
           either(after.size.height, before.size.height, answer.size.height);
}

} // namespace

bool FormatProbe::may_ask(const Queue& queue) {
    if (ownership_ == Ownership::Shared && !stopped_) {
        // No ioctl sets an empty format, so v4l2loopback could not be given that back.
        const std::optional<v4l2_format> current = current_format(node_, queue);
        if (current && answer_in(*current, {&queue}).size.width == 0) {
            note(queue, "not asked, because this driver may store what it is asked about, and its empty format could "
                        "not be restored; set a format first");
            return false;
        }
    }
    return !stopped_;
}

int FormatProbe::try_format(const Queue& queue, v4l2_format& format) {
    DeferredSignals::unwind_if_arrived();
    const v4l2_format request = format;
    const Settings before = read_settings(node_, queue);
    const int cause = node_.ask(VIDIOC_TRY_FMT, &format);
    const Settings after = read_settings(node_, queue);
    if (after == before) {
        return cause;
    }
    const auto numbers = [&queue](const v4l2_format& of) { return of.type == 0 ? Answer{} : answer_in(of, {&queue}); };
    // `stored` means that the driver now has the very format that it answered. That leaves no doubt about the cause.
    const bool stored = numbers(after.format) == numbers(format) && !after.has_format_of(before);
    const bool in_use = ownership_ == Ownership::Exclusive && has_buffers(node_, queue);
    if (stored || (!in_use && follows_answer(numbers(before.format), numbers(after.format), numbers(format)))) {
        undo(queue, request, before, stored);
    } else {
        note(queue, changed_by_another);
    }
    if (stored && in_use) {
        note(queue, "the driver is asked nothing more, because another program is using it");
        stopped_ = true;
    }
    return cause;
}

void FormatProbe::undo(const Queue& queue, const v4l2_format& request, const Settings& before, bool stored) {
    const auto put_back = [&](const Settings& wanted) {
        // If VIDIOC_TRY_FMT stores formats, it is the safer way back. VIDIOC_S_FMT may allocate memory or be refused.
        if (v4l2_format old = wanted.format; stored) {
            node_.ask(VIDIOC_TRY_FMT, &old);
        }
        return write_settings(node_, queue, wanted);
    };
    const Settings changed = read_settings(node_, queue);
    bool restored = put_back(before);
    if (!stored && restored) {
        // The driver is to blame only if the same question changes the settings again.
        v4l2_format again = request;
        node_.ask(VIDIOC_TRY_FMT, &again);
        if (read_settings(node_, queue) == before) {
            put_back(changed);
            note(queue, changed_by_another);
            return;
        }
        restored = put_back(before);
    }
    device_.add_finding(pl::Severity::Warning, "try-fmt-changes-settings",
                        fmt::format("{}: VIDIOC_TRY_FMT {}, but it must change nothing", queue.name,
                                    stored ? "stores the format that it is only asked about"
                                           : "changes the format, a rectangle or the frame rate"));
    if (!restored) {
        report_not_restored(device_);
        note(queue, "the driver is asked nothing more, because its settings could not be restored");
        stopped_ = true;
    }
}

void FormatProbe::note(const Queue& queue, std::string_view text) {
    const std::string line = fmt::format("{}: {}", queue.name, text);
    if (std::ranges::count(device_.notes, line) == 0) {
        device_.notes.push_back(line);
    }
}

} // namespace tool
