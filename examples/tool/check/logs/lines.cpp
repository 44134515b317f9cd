#include <tool/check/logs/lines.hpp>

#include <tool/check/logs/caveats.hpp>

#include <algorithm>
#include <map>
#include <set>

#include <linux/videodev2.h>

namespace tool {
namespace {

using enum Key;

constexpr std::pair<std::string_view, Ioctl> ioctl_names[] = {
    {"VIDIOC_G_FMT", Ioctl::GetFormat},      {"VIDIOC_S_FMT", Ioctl::SetFormat},
    {"VIDIOC_TRY_FMT", Ioctl::TryFormat},    {"VIDIOC_QBUF", Ioctl::QueueBuffer},
    {"VIDIOC_QUERYBUF", Ioctl::QueryBuffer}, {"VIDIOC_DQBUF", Ioctl::DequeueBuffer}};

/// Reads the call from a line whose ioctl's name starts at `at`.
Call call_in(std::string_view text, std::size_t at) {
    Call call;
    for (const auto& [name, ioctl] : ioctl_names) {
        call.ioctl = word_at(text.substr(at)) == name ? ioctl : call.ioctl;
    }
    const std::string_view before = text.substr(0, at);
    if (const std::size_t strace = before.rfind("ioctl("); strace != before.npos) {
        call.device = word_at(before.substr(strace + 6, 16));
    } else if (const std::size_t video = before.rfind("video"); video != before.npos && before.ends_with(": ")) {
        call.device = word_at(before.substr(video, 16));
    }
    return call;
}

/// Returns the thread's number from a line of `strace -f`, which starts "[pid 123] " or "123 ". Returns 0 if it has
/// none.
std::uint32_t thread_of(std::string_view text) {
    const std::size_t pid = text.find("[pid ");
    text = pid == text.npos ? trim(text, " >") : text.substr(pid + 5);
    return to_number(text.substr(0, text.find_first_of(" ]"))).value_or(0);
}

bool is_set_format_command(std::string_view text) {
    return contains_any(text, {"-set-fmt-video", "-try-fmt-video"}) ||
           (contains(text, "v4l2-ctl ") && contains_any(text, {" -v", " -x"}) && contains(text, "="));
}

/// On the multi-planar API, a buffer's own length is its number of planes, and its own bytesused means nothing. This
/// removes such a length, and the bytesused beside it. Returns whether there was one.
bool drop_plane_count(std::vector<Pair>& pairs, bool from_ioctl) {
    const auto length = std::ranges::find_if(pairs, [](const Pair& pair) {
        return pair.key == Length && pair.numbers.size() == 1 && pair.numbers[0] <= VIDEO_MAX_PLANES;
    });
    if (length == pairs.end()) {
        return false;
    }
    // A program's own print may put a plane's bytesused beside the buffer's length, so there only a 0 is dropped.
    const auto is_unused = [from_ioctl](const Pair& pair) {
        return pair.key == Used && (from_ioctl || pair.numbers == std::vector{0U});
    };
    const bool after = length + 1 != pairs.end() && is_unused(length[1]);
    const bool before = !after && length != pairs.begin() && is_unused(length[-1]);
    const bool several = length->numbers[0] > 1;
    pairs.erase(length - (before ? 1 : 0), length + (after ? 2 : 1));
    if (const auto used = std::ranges::find(pairs, Used, &Pair::key);
        several && used != pairs.end() && used->numbers.size() == 1 && !used->plane && !has_key(pairs, Plane)) {
        used->numbers.clear(); // it may count one of the planes, or all of them
    }
    return true;
}

/// Gives the values that follow "plane 1" their plane's number, on the same line or on later ones.
class PlaneNumberer {
public:
    void number(Pair& pair) {
        if (pair.key == Plane && !pair.numbers.empty()) {
            plane_ = pair.numbers[0];
            seen_.clear();
        } else if (names_frame(pair.key) || pair.key == Heading || pair.key == Type) {
            plane_.reset();
        } else if (plane_ && is_per_plane(pair.key) && !pair.plane) {
            // A plane has each key once, and belongs either to a format or to a buffer.
            const bool same_owner = seen_.empty() || is_of_buffer(*seen_.begin()) == is_of_buffer(pair.key);
            plane_ = same_owner && seen_.insert(pair.key).second ? plane_ : std::nullopt;
            pair.plane = plane_;
        }
    }

private:
    std::optional<std::uint32_t> plane_;
    std::set<Key> seen_; ///< the keys that have been given this plane's number
};

class LineReader {
public:
    explicit LineReader(const std::function<void(const Line&)>& take) : take_(take) {}

    /// Takes the next line of the text. `strace -f` splits a call in two lines if another thread prints meanwhile.
    void read(Line line) {
        constexpr std::string_view resumed = "<... ioctl resumed>";
        std::string whole;
        if (const std::size_t cut = line.text.find("<unfinished"); cut != line.text.npos) {
            unfinished_[thread_of(line.text)] = {line.number, line.text.substr(0, cut)};
            return;
        }
        if (const std::size_t rest = line.text.find(resumed); rest != line.text.npos) {
            auto start = unfinished_.extract(thread_of(line.text));
            whole.append(start ? trim(start.mapped().text) : "").append(line.text.substr(rest + resumed.size()));
            line.text = whole;
        }
        read_whole(std::move(line));
    }

    /// Reports the format calls that never returned.
    void finish() {
        for (const auto& [thread, line] : unfinished_) {
            if (contains(line.text, "_FMT")) {
                take_({line.number, line.text, LineKind::Refusal});
            }
        }
    }

private:
    /// Works out which call a line belongs to, and passes it on unless its numbers must be left out.
    void read_whole(Line line) {
        const std::string_view text = line.text;
        const std::size_t name = text.find("VIDIOC_");
        line.starts_call = name != text.npos;
        line.pairs = pairs_in(text);
        const bool failed = contains_any(text, {": error -", ") = -1", ") = ?"});
        if (line.starts_call) {
            call_ = call_in(text, name);
            skipping_ = failed || call_.ioctl == Ioctl::None;
        } else if (line.pairs.empty() || line.pairs[0].key != Plane) {
            // The kernel prints a call's planes on lines of their own. Any other line is past the end of a buffer's
            // call, but v4l2-ctl prints a format on the lines after the name of its call.
            call_.ioctl = is_buffer_ioctl(call_.ioctl) ? Ioctl::None : call_.ioctl;
            skipping_ = contains(text, ") = -1");
        }
        line.call = call_;
        if (const bool refused = reports_refusal(text) || is_unanswered(line); refused || reports_remainder(text)) {
            skipping_ = true;
            take_({line.number, text, refused ? LineKind::Refusal : LineKind::Remainder});
        } else if (!failed && reports_source_change(text)) {
            take_({line.number, text, LineKind::SourceChange});
        }
        if (!skipping_ && !contains(text, " default=")) { // a control may have any name, such as "width"
            pass_on(std::move(line));
        }
    }

    /// Returns whether strace shows a request for a format without the driver's answer.
    static bool is_unanswered(const Line& line) {
        return (line.call.ioctl == Ioctl::SetFormat || line.call.ioctl == Ioctl::TryFormat) && line.starts_call &&
               contains(line.text, "fmt.pix") && !contains(line.text, "=> ") && !contains(line.text, ") = 0");
    }

    /// Separates a request from an answer, numbers the planes, and gives the line to the caller.
    void pass_on(Line line) {
        if (const std::size_t arrow = line.text.find("} => "); arrow != line.text.npos) {
            const Line request{line.number, line.text, LineKind::Request, pairs_in(line.text.substr(0, arrow))};
            take_(request);
            line.pairs = pairs_in(line.text.substr(arrow));
            if (const auto type = value_in(request.pairs, Type)) {
                line.pairs.insert(line.pairs.begin(), {Type, {*type}});
            }
        } else if (is_set_format_command(line.text)) {
            line.kind = LineKind::Command;
        } else if (has_key(line.pairs, Width) && (has_key(line.pairs, Stride) || has_key(line.pairs, SizeImage)) &&
                   reports_request(line.text)) {
            line.kind = LineKind::Request;
        }
        if (drop_plane_count(line.pairs, line.starts_call) && !has_key(line.pairs, Used) &&
            !has_key(line.pairs, Width) && !has_key(line.pairs, Stride)) {
            return;
        }
        for (Pair& pair : line.pairs) {
            planes_.number(pair);
        }
        take_(line);
    }

    const std::function<void(const Line&)>& take_;
    std::map<std::uint32_t, Line> unfinished_; ///< the first half of each thread's split call
    Call call_;                                ///< the call that the last line belonged to
    bool skipping_ = false;                    ///< that call failed, or says nothing about frames
    PlaneNumberer planes_;
};

} // namespace

void read_lines(std::string_view text, const std::function<void(const Line&)>& take) {
    text = text.substr(0, text.find_last_not_of(" \n") + 1);
    LineReader reader(take);
    for (std::size_t start = 0, number = 1; start < text.size(); ++number) {
        const std::string_view line = text.substr(start, text.find('\n', start) - start);
        start += line.size() + 1;
        if (!trim(line).empty()) {
            reader.read({.number = number, .text = line, .is_last = start >= text.size()});
        }
    }
    reader.finish();
}

} // namespace tool
