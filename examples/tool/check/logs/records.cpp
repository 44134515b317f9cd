// Three readers share the lines of a log. Each has at most one open record, and none knows of the others.
#include <tool/check/logs/records.hpp>

#include <tool/check/logs/caveats.hpp>
#include <tool/check/logs/counts.hpp>

#include <algorithm>
#include <utility>

#include <linux/videodev2.h>

namespace tool {
namespace {

using enum Key;

/// A program prints the values of one format close together. After this many lines without any, the format is over.
constexpr std::size_t longest_gap = 12;

/// The record that a reader is filling, and the list that receives it when it is complete.
class OpenRecord {
public:
    explicit OpenRecord(std::vector<Record>& list) : list_(list) {}

    /// Ends the record. It is kept if it is about video and has something to check.
    void close() {
        if (record_ && record_->get(Type) != other_queue &&
            (record_->block || record_->has_counts() || record_->has_frame() || record_->get(Length))) {
            list_.push_back(std::move(*record_));
        }
        record_.reset();
    }

protected:
    /// Returns the open record. If there is none, it starts one at this line.
    Record& current(const Line& line) { return record_ ? *record_ : record_.emplace(Record{line.number, line.call}); }

    [[nodiscard]] bool has(Key key, std::uint32_t plane = 0) const { return record_ && record_->get(key, plane); }
    [[nodiscard]] bool has_counts() const { return record_ && record_->has_counts(); }

    std::optional<Record> record_;

private:
    std::vector<Record>& list_;
};

/// Reads the blocks that v4l2-ctl prints. A block takes only "key: value" lines, so prose among them changes nothing.
class BlockReader : public OpenRecord {
public:
    using OpenRecord::OpenRecord;

    /// Returns whether a pair starts a block: it is a heading, or the first line of a block without its heading.
    [[nodiscard]] bool starts_at(const Pair& pair) const {
        return pair.key == Heading || (pair.label && pair.key == Width && (!record_ || has(Width)));
    }

    void start(const Pair& pair, const Line& line) {
        close();
        current(line).block = true;
        if (pair.key == Heading) {
            current(line).put({Type, pair.numbers}, 0, line);
        }
    }

    /// Returns whether the pair belongs to the open block. Throws a Failure if a label's value cannot be read.
    bool take(const Pair& pair, const Line& line) {
        const bool own_line = line.pairs.size() == 1 || (record_ && record_->get(Type) == other_queue);
        if (!record_ || !(pair.label || (own_line && pair.opens_line && contains(line.text, ":")))) {
            return false;
        }
        if (pair.numbers.empty() && pair.label && pair.opens_line && !line.is_last) {
            throw Failure(Status::BadUsage, "unreadable-text",
                          std::string("cannot read the value in line ").append(std::to_string(line.number)) + ": " +
                              quote(trim(line.text)));
        }
        if (!pair.numbers.empty() && has(pair.key, pair.plane.value_or(0))) {
            if (pair.label) {
                close(); // a repeated label belongs to another block, whose start is missing
            }
            return false;
        }
        record_->put(pair, pair.plane.value_or(0), line);
        return true;
    }
};

/// Reads formats that any other program prints, in any order and on any number of lines. Until a format has a byte
/// count, a later value replaces an earlier one. After that, a repeated key starts the next format.
class FreeFormReader : public OpenRecord {
public:
    using OpenRecord::OpenRecord;

    /// Closes the format if this line starts another, so that a line is never split between two formats.
    void start_line(const Line& line) {
        const auto repeats = [this](const Pair& pair) { return names_frame(pair.key) && !pair.label && has(pair.key); };
        const bool whole = has_key(line.pairs, Width) && has_key(line.pairs, Format);
        const bool framed = record_ && record_->has_frame();
        const std::optional<bool> linear = says_linear(line.text);
        const bool tiled = linear == false;
        const bool introduces = tiled && line.pairs.empty() && trim(line.text).ends_with(':');
        gap_ = line.pairs.empty() && !tiled ? gap_ + 1 : 0;
        if (gap_ > longest_gap || introduces || (line.starts_call && (framed || has_counts())) ||
            ((has_counts() || (whole && framed)) && std::ranges::any_of(line.pairs, repeats))) {
            close();
        }
        // A size in a sentence of its own may be that of anything, unless the sentence compares it with a frame's.
        const bool apart = line.pairs.size() == 1 && !line.pairs[0].opens_line && !contains(line.text, " < ");
        const bool unsure = (has_key(line.pairs, SizeImage) && (apart || names_codec(line.text))) ||
                            (!line.pairs.empty() && names_plane(line.text));
        doubt_ = unsure ? Doubt::Subject : Doubt::Unit;
        // Programs restate a format without its modifier, so tiling lasts until a line says "linear", or until a gap.
        nonlinear_line_ = tiled ? line.number : linear || gap_ > longest_gap ? 0 : nonlinear_line_;
        if (tiled || (linear && record_ && record_->nonlinear_line < record_->line)) {
            current(line).nonlinear_line = nonlinear_line_;
        }
    }

    void take(const Pair& pair, const Line& line) {
        // Some programs, such as yavta, print one plane after another without their numbers.
        const bool listed =
            !pair.plane && is_per_plane(pair.key) && record_ && record_->planes(pair.key) < plane_count();
        const std::uint32_t plane = listed ? record_->planes(pair.key) : pair.plane.value_or(0);
        if (has(pair.key, plane) && (is_per_plane(pair.key) || (names_frame(pair.key) && has_counts()))) {
            close();
        }
        Record& record = current(line);
        if (pair.key == Format) {
            record.values.erase({Format, 0}); // an earlier format must not stand in for one that cannot be read
        }
        record.put(pair, plane, line);
        if (pair.key == Stride || pair.key == SizeImage) {
            (pair.key == Stride ? record.stride_doubt : record.size_doubt) = pair.vague ? doubt_ : Doubt::None;
        }
        record.nonlinear_line = std::max(record.nonlinear_line, nonlinear_line_);
    }

    /// Returns whether the line before this one named a format and nothing else. v4l2-ctl prints the size first, so a
    /// size that follows such a line is not the start of one of its blocks.
    [[nodiscard]] bool awaits_size(const Line& line) const {
        return has(Format) && !has(Width) && !has_counts() && line.number <= record_->line + 1;
    }

private:
    [[nodiscard]] std::uint32_t plane_count() const {
        const pl::Format* const format = format_with(record_->get(Format).value_or(0));
        const auto usual = static_cast<std::uint32_t>(format != nullptr ? format->plane_count() : 1);
        return std::min<std::uint32_t>(record_->get(PlaneCount).value_or(usual), VIDEO_MAX_PLANES);
    }

    std::size_t gap_ = 0;            ///< how many lines in a row have had no value
    std::size_t nonlinear_line_ = 0; ///< the line that says that frames are not linear, or 0 if none does
    Doubt doubt_ = Doubt::Unit;      ///< the doubt about a vague key in the current line
};

/// Reads buffers. A buffer is one line, or a line for its call followed by a line for each plane.
class BufferReader : public OpenRecord {
public:
    using OpenRecord::OpenRecord;

    void take(const Pair& pair, const Line& line) {
        const std::uint32_t plane = pair.plane.value_or(0);
        const bool new_line = std::exchange(last_line_, line.number) != line.number;
        if ((new_line && (line.starts_call || (pair.key != DataOffset && (has(Used, plane) || has(Length, plane))))) ||
            ((pair.key == Used || pair.key == Length) && has(pair.key, plane))) {
            close();
        }
        current(line).put(pair, plane, line);
    }

private:
    std::size_t last_line_ = 0; ///< the last line that gave a value
};

/// Hands each pair to the reader that it belongs to.
class RecordReader {
public:
    Records run(std::string_view text) {
        read_lines(text, [this](const Line& line) { take(line); });
        blocks_.close();
        free_form_.close();
        buffers_.close();
        std::ranges::stable_sort(records_.formats, {}, &Record::line);
        std::ranges::sort(records_.refusals);
        return std::move(records_);
    }

private:
    void take(const Line& line) {
        if (line.kind == LineKind::Values) {
            take_values(line);
        } else if (line.kind == LineKind::Refusal) {
            records_.refusals.push_back(line.number);
        } else if (line.kind == LineKind::Remainder) {
            records_.remainders.push_back(line.number);
        } else {
            free_form_.close();
        }
        if (line.kind == LineKind::Command || line.kind == LineKind::SourceChange) {
            records_.changes.push_back({line.number, line.kind == LineKind::SourceChange});
        }
        if (line.kind == LineKind::Command || line.kind == LineKind::Request) {
            Record& request = records_.formats.emplace_back(Record{.line = line.number, .request = true});
            std::ranges::for_each(line.pairs, [&](const Pair& pair) { request.put(pair, 0, line); });
        }
    }

    void take_values(const Line& line) {
        free_form_.start_line(line);
        if (line.pairs.empty() && trim(line.text).ends_with(':') && !contains(line.text, "Flags")) {
            blocks_.close(); // the heading of another section
        }
        if (has_key(line.pairs, Used) && !has_key(line.pairs, Format) && names_codec(line.text)) {
            records_.unread.push_back(line.number); // an encoder's packet does not have the format of its input
            return;
        }
        const bool buffer_call = line.starts_call && is_buffer_ioctl(line.call.ioctl);
        const bool of_buffer = buffer_call || has_key(line.pairs, Used);
        const bool of_format = has_key(line.pairs, Width) || has_key(line.pairs, Format);
        const bool buffer_length = gives_buffer_length(line);
        for (const Pair& pair : line.pairs) {
            if (is_of_buffer(pair.key) || (pair.key == Type && !of_format)) {
                if (!pair.numbers.empty() &&
                    (of_buffer || pair.key == DataOffset || (pair.key == Length && buffer_length))) {
                    buffers_.take(pair, line);
                }
            } else if (pair.key != Plane && (of_format || !of_buffer || pair.key == Stride)) {
                take_for_format(pair, line);
            }
        }
        if (is_unread(line) && !(buffer_call && has_key(line.pairs, Type))) {
            records_.unread.push_back(line.number);
        }
    }

    void take_for_format(const Pair& pair, const Line& line) {
        if (blocks_.starts_at(pair) && (pair.key == Heading || !free_form_.awaits_size(line))) {
            free_form_.close();
            blocks_.start(pair, line);
        }
        if (pair.key != Heading && !blocks_.take(pair, line)) {
            free_form_.take(pair, line);
        }
    }

    /// Returns whether a line without a bytesused gives a buffer's length, and not the length of something else.
    static bool gives_buffer_length(const Line& line) {
        return has_key(line.pairs, Length) && contains_any(line.text, {"buf.", "timestamp type/source"});
    }

    /// Returns whether a line seems to have a number that matters, and that no record can hold.
    static bool is_unread(const Line& line) {
        if (line.is_last && !line.pairs.empty() && line.pairs.back().label && line.pairs.back().numbers.empty()) {
            return false; // the text is cut short here
        }
        const auto is_lost = [](const Pair& pair) {
            return pair.key == Unsupported || pair.key == StoredRows ||
                   (counts_bytes(pair.key) && pair.numbers.empty());
        };
        const auto is_count = [](const Pair& pair) { return counts_bytes(pair.key); };
        return std::ranges::any_of(line.pairs, is_lost) ||
               (std::ranges::none_of(line.pairs, is_count) && !gives_buffer_length(line) && mentions_bytes(line.text));
    }

    Records records_;
    BlockReader blocks_{records_.formats};
    FreeFormReader free_form_{records_.formats};
    BufferReader buffers_{records_.buffers};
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

void Record::put(const Pair& pair, std::uint32_t plane, const Line& from) {
    const bool single = pair.numbers.size() == 1 && is_per_plane(pair.key);
    for (std::uint32_t i = 0; i < pair.numbers.size(); ++i) {
        std::uint32_t& value = values[{pair.key, single ? std::min<std::uint32_t>(plane, VIDEO_MAX_PLANES) : i}];
        value = pair.numbers[i] | (pair.key == Flags ? value : 0);
    }
    if (counts_bytes(pair.key) && !pair.numbers.empty()) {
        counting_lines.push_back(from.number);
        last_number = from.is_last && pair.ends_line ? std::optional(pair.numbers.back()) : std::nullopt;
    }
}

Records gather_records(std::string_view text) {
    return RecordReader().run(text);
}

} // namespace tool
