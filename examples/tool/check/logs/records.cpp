#include <tool/check/logs/records.hpp>

#include <algorithm>
#include <utility>

namespace tool {
namespace {

using enum Key;

/// Lines without a pair, after which a format that is not v4l2-ctl's is over.
constexpr std::size_t longest_gap = 12;

constexpr std::string_view buffer_ioctls[] = {"DQBUF", "QBUF", "QUERYBUF"};
constexpr std::string_view format_ioctls[] = {"G_FMT", "S_FMT", "TRY_FMT"};

bool counts_bytes(Key key) {
    return key == Stride || key == SizeImage || key == Used;
}

bool has_key(const std::vector<Pair>& pairs, Key key) {
    return std::ranges::find(pairs, key, &Pair::key) != pairs.end();
}

/// Empty if it is not among them.
std::string_view one_of(std::span<const std::string_view> ioctls, std::string_view name) {
    const auto found = std::ranges::find(ioctls, name);
    return found == ioctls.end() ? "" : *found;
}

/// v4l2-ctl's blocks take only its labels, so that a comment among them changes nothing. All else goes to a loose
/// record, in which a later value replaces an earlier one until there are bytes to audit.
class Gatherer {
public:
    Records run(const std::vector<std::string_view>& lines) {
        const auto is_blank = [](std::string_view line) { return trim(line).empty(); };
        const auto last =
            static_cast<std::size_t>(lines.rend() - std::find_if_not(lines.rbegin(), lines.rend(), is_blank));
        for (line_ = 1; line_ <= last; ++line_) {
            last_line_ = line_ == last;
            if (!is_blank(lines[line_ - 1])) {
                take_line(lines[line_ - 1]);
            }
        }
        close(block_);
        close(loose_);
        close(buffer_, records_.buffers);
        std::ranges::stable_sort(records_.formats, {}, &Record::line);
        return std::move(records_);
    }

private:
    void take_line(std::string_view text) {
        const std::size_t ioctl = text.find("VIDIOC_");
        if (ioctl != std::string_view::npos) {
            take_ioctl(text.substr(0, ioctl), text.substr(ioctl + 7));
            const std::size_t answer = text.find("} => ", ioctl); // strace shows the request too
            text.remove_prefix(answer == std::string_view::npos ? 0 : answer);
        }
        const std::vector<Pair> pairs = pairs_in(text);
        const bool continues = !pairs.empty() && pairs[0].key == Plane;
        ignoring_ = ignoring_ && (ioctl != std::string_view::npos || continues);
        if (ignoring_ || contains(text, " default=")) { // a control may have any name
            return;
        }
        gap_ = pairs.empty() ? gap_ + 1 : 0;
        if (gap_ > longest_gap || starts_another(pairs)) {
            close(loose_);
        }
        if (trim(text).ends_with(':') && pairs.empty() && !contains(text, "Flags")) {
            close(block_); // another section
        }
        const bool heads_buffer = ioctl != std::string_view::npos && !one_of(buffer_ioctls, ioctl_).empty();
        counted_ = false;
        take_pairs(pairs, text, heads_buffer || has_key(pairs, Used));

        const auto is_lost = [](const Pair& pair) {
            return pair.key == Unaudited || (counts_bytes(pair.key) && pair.numbers.empty());
        };
        const bool cut = last_line_ && block_ && !pairs.empty() && pairs.back().label;
        if ((std::ranges::any_of(pairs, is_lost) && !cut) ||
            (!counted_ && !(heads_buffer && has_key(pairs, Type)) && mentions_bytes(text))) {
            records_.unread.push_back(line_);
        }
    }

    void take_pairs(const std::vector<Pair>& pairs, std::string_view text, bool of_buffer) {
        const bool of_frame = has_key(pairs, Width) || has_key(pairs, Format);
        for (const Pair& pair : pairs) {
            const bool shared = pair.key == Type || pair.key == Field || pair.key == SizeImage;
            if (pair.key == Plane) {
                plane_ = pair.numbers.empty() ? plane_ : pair.numbers[0];
                fresh_plane_ = true;
            } else if (pair.key == Heading) {
                open_block(pair.numbers[0]);
            } else if (pair.key >= Used || (of_buffer && !of_frame && shared)) {
                // On the multi-planar API a buffer's length is its number of planes.
                const bool length = pair.key == Length && !pair.numbers.empty() && pair.numbers[0] > 8 &&
                                    (contains(text, "buf.") || contains(text, "timestamp type/source"));
                take_for_buffer(pair, pair.key != Unaudited && (of_buffer || length || pair.key == DataOffset));
            } else if (!take_for_block(pair, text, pairs.size() == 1) && (pair.key != Type || of_frame)) {
                take_loose(pair);
            }
        }
    }

    /// The kernel logs a failed ioctl with the request's numbers.
    void take_ioctl(std::string_view before, std::string_view rest) {
        const std::string_view name = word_at(rest);
        ioctl_ = one_of(buffer_ioctls, name).empty() ? one_of(format_ioctls, name) : one_of(buffer_ioctls, name);
        ignoring_ = ioctl_.empty() || contains(rest, ": error -") || contains(rest, ") = -1 ");
        const std::size_t video = before.rfind("video");
        device_ = video != std::string_view::npos && before.ends_with(": ") ? word_at(before.substr(video)) : "";
        plane_ = 0;
        close(buffer_, records_.buffers);
        if (!ioctl_.empty() && loose_ && (loose_->has_frame() || has_counts(*loose_))) {
            close(loose_);
        }
    }

    static bool has_counts(const Record& record) { return !record.counting_lines.empty(); }

    /// A line that repeats some of the loose record is not split between it and the next.
    [[nodiscard]] bool starts_another(const std::vector<Pair>& pairs) const {
        const auto repeats = [this](const Pair& pair) {
            return pair.key <= Format && !pair.label && loose_->get(pair.key);
        };
        const bool whole = has_key(pairs, Width) && has_key(pairs, Format);
        return loose_ && (has_counts(*loose_) || (whole && loose_->has_frame())) && std::ranges::any_of(pairs, repeats);
    }

    void open_block(std::optional<std::uint32_t> queue) {
        close(block_);
        close(loose_);
        open(block_).block = true;
        plane_ = 0;
        if (queue) {
            block_->values[{Type, 0}] = *queue;
        }
    }

    bool take_for_block(const Pair& pair, std::string_view text, bool alone) {
        const bool foreign = block_ && block_->get(Type) == other_queue;
        if (pair.label && pair.key == Width && (!block_ || block_->get(Width))) {
            // The heading is often left out of a paste, and other programs put the format first.
            const auto format =
                loose_ && !has_counts(*loose_) && line_ <= loose_->line + 1 ? loose_->get(Format) : std::nullopt;
            open_block({});
            inherited_ = format;
        } else if (!block_ || !(pair.label || ((alone || foreign) && pair.opens_line && contains(text, ":")))) {
            return false;
        }
        if (pair.numbers.empty()) {
            // The last line may be cut anywhere, and is then as good as missing.
            if (pair.label && pair.opens_line && !last_line_) {
                throw Failure(Status::BadUsage, "unreadable-text",
                              std::string("cannot read the value in line ").append(std::to_string(line_)) + ": " +
                                  quote(trim(text)));
            }
            return true;
        }
        if (block_->get(pair.key, is_per_plane(pair.key) ? plane_ : 0)) {
            if (pair.label) {
                close(block_); // it belongs to something whose start is missing
            }
            return false;
        }
        if (counts_bytes(pair.key) && inherited_) {
            block_->values.try_emplace({Format, 0}, *inherited_);
        }
        put(*block_, pair, plane_);
        return true;
    }

    static bool is_per_plane(Key key) { return key >= Stride && key <= Length; }

    void take_loose(const Pair& pair) {
        if (loose_ && is_per_plane(pair.key) && loose_->get(pair.key, pair.plane.value_or(plane_))) {
            // yavta gives one plane after another, without their numbers.
            const pl::Format* const format = format_with(loose_->get(Format).value_or(0));
            if (!pair.plane &&
                plane_ + 1 < loose_->get(PlaneCount).value_or(format != nullptr ? format->plane_count() : 1)) {
                ++plane_;
            } else {
                close(loose_);
            }
        } else if (loose_ && has_counts(*loose_) && pair.key <= Format && loose_->get(pair.key)) {
            close(loose_);
        }
        if (!loose_) {
            plane_ = fresh_plane_ && is_per_plane(pair.key) ? plane_ : 0;
            open(loose_);
        }
        if (pair.numbers.empty() && pair.key == Format && !has_counts(*loose_)) {
            loose_->values.erase({Format, 0}); // an earlier one must not stand in for it
        }
        put(*loose_, pair, plane_);
    }

    void take_for_buffer(const Pair& pair, bool certain) {
        if (!certain || pair.numbers.empty() || pair.key == Field || pair.key == SizeImage) {
            return;
        }
        const bool first_of_line = buffer_line_ != line_;
        buffer_plane_ = pair.plane                                ? *pair.plane
                        : fresh_plane_                            ? plane_
                        : first_of_line && pair.key != DataOffset ? 0
                                                                  : buffer_plane_;
        const bool filled = buffer_ && buffer_->get(Used, buffer_plane_);
        const bool repeats = buffer_ && pair.key == Length && buffer_->get(Length, buffer_plane_);
        if (repeats || (filled && (first_of_line ? pair.key != DataOffset : pair.key == Used)) ||
            (first_of_line && pair.key == Used && buffer_ && buffer_->get(Length, buffer_plane_))) {
            close(buffer_, records_.buffers);
        }
        buffer_line_ = line_;
        put(buffer_ ? *buffer_ : open(buffer_), pair, buffer_plane_);
    }

    Record& open(std::optional<Record>& record) {
        record = Record{{}, line_, {}, device_, ioctl_, false, {}};
        return *record;
    }

    void put(Record& record, const Pair& pair, std::uint32_t plane) {
        for (std::uint32_t i = 0; i < pair.numbers.size(); ++i) {
            const std::uint32_t index =
                pair.numbers.size() > 1 || !is_per_plane(pair.key) ? i : std::min(pair.plane.value_or(plane), 8U);
            std::uint32_t& value = record.values[{pair.key, index}];
            value = pair.numbers[i] | (pair.key == Flags ? value : 0);
        }
        if (counts_bytes(pair.key) && !pair.numbers.empty()) {
            record.counting_lines.push_back(line_);
            record.last_number = last_line_ && pair.ends_line ? std::optional(pair.numbers.back()) : std::nullopt;
            counted_ = true;
            fresh_plane_ = false;
        }
    }

    void close(std::optional<Record>& record) { close(record, records_.formats); }

    static void close(std::optional<Record>& record, std::vector<Record>& into) {
        if (const std::optional<Record> closed = std::exchange(record, std::nullopt);
            closed && closed->get(Type) != other_queue &&
            (closed->block || has_counts(*closed) || closed->has_frame() || closed->get(Length))) {
            into.push_back(*closed);
        }
    }

    Records records_;
    std::optional<Record> block_;
    std::optional<Record> loose_;
    std::optional<Record> buffer_;
    std::optional<std::uint32_t> inherited_; ///< a format named just before the block
    std::size_t line_ = 0;
    std::size_t buffer_line_ = 0; ///< the last that gave something to a buffer
    std::size_t gap_ = 0;
    bool last_line_ = false;
    bool counted_ = false; ///< this line has given a count of bytes
    std::uint32_t plane_ = 0;
    std::uint32_t buffer_plane_ = 0;
    bool fresh_plane_ = false; ///< no count has come since the text named it
    std::string device_;
    std::string_view ioctl_;
    bool ignoring_ = false; ///< an ioctl that tells nothing of frames, and the lines of its planes
};

} // namespace

std::optional<std::uint32_t> Record::get(Key key, std::uint32_t plane) const {
    const auto found = values.find({key, plane});
    return found == values.end() ? std::nullopt : std::optional(found->second);
}

std::uint32_t Record::planes(Key key) const {
    std::uint32_t count = 0;
    for (const auto& [slot, value] : values) {
        count = slot.first == key ? slot.second + 1 : count;
    }
    return count;
}

Records gather_records(const std::vector<std::string_view>& lines) {
    return Gatherer().run(lines);
}

} // namespace tool
