#include <tool/check/logs/pasted.hpp>

#include <tool/check/logs/decode.hpp>
#include <tool/check/logs/owners.hpp>

#include <pixlayout/formats.hpp>

#include <algorithm>
#include <set>

#include <fmt/format.h>
#include <linux/videodev2.h>

namespace tool {
namespace {

using enum Key;

constexpr std::size_t max_formats = 10'000;
constexpr std::size_t max_quoted_lines = 5;

/// Returns the fourccs that a list of formats flags as compressed, as in
/// "[1]: 'ABCD' (A vendor's codec, compressed, dyn-resolution)".
std::set<std::uint32_t> flagged_compressed(const std::vector<std::string_view>& lines) {
    std::set<std::uint32_t> fourccs;
    for (const std::string_view line : lines) {
        const std::size_t quote = line.find('\'');
        const std::size_t flag = std::min(line.find(", compressed"), line.find("(compressed)"));
        if (quote < flag && flag != std::string_view::npos) {
            const Value format = format_at(line.substr(quote), Dialect::V4l2, true);
            fourccs.insert(format.numbers.begin(), format.numbers.end());
        }
    }
    return fourccs;
}

/// Converts a record that has a size and a fourcc.
Answer answer_from(const Record& record) {
    Answer answer;
    answer.queue = record.get(Type) ? &video_queues[*record.get(Type)] : nullptr;
    answer.fourcc = *record.get(Format);
    answer.size = record.size();
    answer.num_planes = record.get(PlaneCount);
    answer.field = record.get(Field).value_or(0);
    answer.last_number = record.last_number;
    answer.stride_doubt = record.stride_doubt;
    answer.size_doubt = record.size_doubt;
    if (record.get(Alternate) == 1U) {
        answer.notes.push_back(fmt::format(
            "fields alternate, so a buffer holds one field, with half of the caps' {} rows", answer.size.height));
        answer.size.height -= answer.size.height / 2;
    }
    for (std::uint32_t i = 0; i < pl::max_planes; ++i) {
        answer.planes[i] = {record.get(Stride, i), record.get(SizeImage, i)};
    }
    const pl::Format* const format = format_with(answer.fourcc);
    // In V4L2 the fourcc says all about the layout, and a tiled fourcc already allows for its tiles.
    answer.linear =
        record.nonlinear_line == 0 || answer.queue != nullptr || format == nullptr || format->tile(0).bytes != 0;
    // Only V4L2 has two names, such as NV12 and NV12M. Other programs may give either a size for each plane, or one
    // size for the whole frame.
    const pl::Format* const separate =
        format != nullptr ? pl::with_placement(*format, pl::Placement::Separate) : nullptr;
    if (!record.block && answer.queue == nullptr && separate != nullptr &&
        record.planes(SizeImage) == separate->plane_count()) {
        answer.fourcc = separate->fourcc();
    } else if (!record.block && answer.queue == nullptr && format != nullptr && format == separate &&
               record.planes(Stride) == 1) {
        // One stride and one size stand for all planes, as in picamera2's YUV444.
        const auto layout = pl::make_layout(*format, answer.size, {.strides = {*record.get(Stride)}});
        for (std::size_t i = 0; layout && record.get(SizeImage) >= layout->total_size() && i < format->plane_count();
             ++i) {
            answer.planes[i] = {layout->plane(i).stride, layout->memory_size(i)};
        }
    }
    return answer;
}

Buffer buffer_from(const Record& record) {
    const bool output = record.is_output();
    // A capture buffer is empty when it is queued, and any buffer may be when it is queried.
    const bool holds_frame = record.get(Used) && record.call.ioctl != Ioctl::QueryBuffer &&
                             (record.call.ioctl != Ioctl::QueueBuffer || output);
    Buffer buffer{{}, record.get(Expected), record.last_number.has_value(), holds_frame};
    buffer.numbers.num_planes = record.planes(holds_frame ? Used : Length);
    buffer.numbers.output = output;
    buffer.numbers.error_flagged = (record.get(Flags).value_or(0) & V4L2_BUF_FLAG_ERROR) != 0;
    for (std::uint32_t i = 0; i < pl::max_planes; ++i) {
        buffer.numbers.planes[i] = {holds_frame ? record.get(Used, i).value_or(0) : 0,
                                    record.get(Length, i).value_or(0), record.get(DataOffset, i).value_or(0)};
    }
    return buffer;
}

/// Returns whether a program printed a format before it gave it to the driver, which fills in the stride and the size.
bool is_request(const Record& record) {
    return record.request ||
           (!record.block && record.call.device.empty() && record.get(Stride) == 0U && record.get(SizeImage) == 0U);
}

/// Adds a note for each part of a request that the driver changed in its answer.
void note_changes(const Record& request, Answer& answer) {
    const pl::Size asked{request.get(Width).value_or(answer.size.width),
                         request.get(Height).value_or(answer.size.height)};
    if (asked != answer.size) {
        answer.notes.push_back(
            fmt::format("the driver changed the size: the request was for {}x{}", asked.width, asked.height));
    }
    if (const std::uint32_t fourcc = request.get(Format).value_or(answer.fourcc); fourcc != answer.fourcc) {
        answer.notes.push_back("the driver changed the format: the request was for " + format_name(fourcc));
    }
}

/// Turns the records of a text into answers and their buffers.
class PasteBuilder {
public:
    explicit PasteBuilder(std::string_view text) : lines_(split(text, '\n')), records_(gather_records(text)) {}

    Paste run() {
        paste_.unread = records_.unread;
        paste_.lacking = "video format";
        take_formats();
        take_buffers();
        const std::set<std::uint32_t> compressed = flagged_compressed(lines_);
        for (Entry& entry : entries_) {
            entry.answer.compressed = compressed.contains(entry.answer.fourcc);
            if (!entry.only_named || !entry.buffers.empty()) {
                paste_.answers.push_back(entry.answer);
                paste_.buffers.push_back(std::move(entry.buffers));
            }
            paste_.lacking = "stride, byte count or buffer for its format";
        }
        note_left_out(records_.refusals, "shows a call or a test that did not succeed, so its numbers are left out");
        note_left_out(records_.remainders,
                      "counts the remainder at the end of a file, and not a frame; give the file's length to "
                      "'pixlayout fit', or the file to 'pixlayout guess'");
        quote_unread();
        return std::move(paste_);
    }

private:
    /// One answer of the result, with its buffers. Several records may repeat it.
    struct Entry {
        Answer answer;
        bool only_named;
        std::vector<Buffer> buffers = {};
    };

    void leave_unread(const Record& record) {
        paste_.unread.insert(paste_.unread.end(), record.counting_lines.begin(), record.counting_lines.end());
    }

    void take_formats() {
        const Record* request = nullptr;
        for (const Record& record : records_.formats) {
            if (is_request(record)) {
                request = &record;
            } else if (record.has_frame()) {
                Answer answer = answer_from(record);
                if (request != nullptr && !is_only_named(record) && is_answered_by(*request, record)) {
                    note_changes(*request, answer);
                }
                request = is_only_named(record) ? request : nullptr;
                add(record, answer);
            } else {
                leave_unread(record);
                if (record.block) {
                    paste_.lacking = record.get(Height) ? "whole 'Pixel Format' line" : "whole 'Width/Height' line";
                }
            }
        }
    }

    /// Returns whether the first format after a request is the answer to it: no call failed between the two.
    [[nodiscard]] bool is_answered_by(const Record& request, const Record& format) const {
        const auto refusal = std::ranges::lower_bound(records_.refusals, request.line);
        return refusal == records_.refusals.end() || *refusal > format.line;
    }

    /// Adds a format. Logs print one format again and again, and a repetition shares the entry of the one before it.
    void add(const Record& record, const Answer& answer) {
        if (record.block || formats_.empty() || answer != entries_.back().answer ||
            record.call.device != formats_.back()->call.device) {
            entries_.push_back({answer, is_only_named(record)});
        }
        formats_.push_back(&record);
        entry_of_format_.push_back(entries_.size() - 1);
        if (entries_.size() > max_formats) {
            throw Failure(Status::BadUsage, "text-too-long",
                          "the text has more than " + count_of(max_formats, "format"));
        }
    }

    void take_buffers() {
        // FFmpeg lists its input first, and its other streams are its outputs.
        const bool first_is_source =
            entries_.size() == 1 || (!formats_.empty() && contains(lines_[formats_[0]->line - 1], "Video: "));
        const auto owners = owners_of_buffers(records_, formats_, first_is_source);
        const bool second_stream =
            std::ranges::any_of(lines_, [](std::string_view line) { return contains(line, "-stream1"); });
        for (std::size_t i = 0; i < owners.size(); ++i) {
            const Record& record = records_.buffers[i];
            const Buffer buffer = buffer_from(record);
            // libcamera's cam does not say which format each of several streams has.
            if (const auto owner = second_stream ? std::nullopt : owners[i]) {
                if (buffer.holds_frame || !is_only_named(*formats_[*owner])) {
                    entries_[entry_of_format_[*owner]].buffers.push_back(buffer);
                }
            } else if (buffer.holds_frame && !mark_source_change(record)) {
                leave_unread(record);
            }
        }
    }

    /// If a buffer has no format because the source changed, marks the format that ended there, and returns true.
    bool mark_source_change(const Record& buffer) {
        const auto after = std::ranges::upper_bound(records_.changes, buffer.line, {}, &FormatChange::line);
        if (after == records_.changes.begin() || !after[-1].by_source) {
            return false;
        }
        const auto next = std::ranges::lower_bound(formats_, after[-1].line, {}, &Record::line);
        if (next == formats_.begin()) {
            return false;
        }
        Entry& ended = entries_[entry_of_format_[static_cast<std::size_t>(next - formats_.begin()) - 1]];
        ended.answer.source_change_line = after[-1].line;
        return !ended.only_named;
    }

    void note_left_out(const std::vector<std::size_t>& lines, std::string_view why) {
        if (!lines.empty()) {
            paste_.left_out += lines.size();
            paste_.notes.push_back(
                fmt::format("line {}{} {}", lines[0],
                            lines.size() == 1 ? "" : fmt::format(" (like {} more)", lines.size() - 1), why));
        }
    }

    void quote_unread() {
        std::vector<std::size_t>& unread = paste_.unread;
        std::ranges::sort(unread);
        unread.erase(std::unique(unread.begin(), unread.end()), unread.end());
        for (std::size_t i = 0; i < unread.size() && i < max_quoted_lines; ++i) {
            paste_.unread_quotes.push_back(fmt::format("line {} looks relevant, and was not understood: {}", unread[i],
                                                       quote(trim(lines_[unread[i] - 1]))));
        }
    }

    std::vector<std::string_view> lines_;
    Records records_;
    std::vector<const Record*> formats_;       ///< the records that have a size and a fourcc
    std::vector<std::size_t> entry_of_format_; ///< for each of formats_, its index in entries_
    std::vector<Entry> entries_;
    Paste paste_;
};

} // namespace

Paste parse_pasted(std::string_view bytes) {
    std::string text = decode(bytes);
    Paste paste = PasteBuilder(text).run();
    paste.text = std::move(text);
    return paste;
}

} // namespace tool
