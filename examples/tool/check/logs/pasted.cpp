#include <tool/check/logs/pasted.hpp>

#include <tool/check/logs/decode.hpp>
#include <tool/check/logs/records.hpp>

#include <pixlayout/formats.hpp>

#include <algorithm>
#include <set>

#include <linux/videodev2.h>

namespace tool {
namespace {

using enum Key;

constexpr std::size_t max_formats = 10'000;
constexpr std::size_t max_quoted_lines = 5;

/// From a list of formats: "[1]: 'ABCD' (A vendor's codec, compressed, dyn-resolution)".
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

Answer answer_from(const Record& record) {
    Answer answer;
    answer.queue = record.get(Type) ? &video_queues[*record.get(Type)] : nullptr;
    answer.fourcc = *record.get(Format);
    answer.size = {*record.get(Width), *record.get(Height)};
    answer.num_planes = record.get(PlaneCount);
    answer.field = record.get(Field).value_or(0);
    answer.last_number = record.last_number;
    for (std::uint32_t i = 0; i < pl::max_planes; ++i) {
        answer.planes[i] = {record.get(Stride, i), record.get(SizeImage, i)};
    }
    // Outside V4L2 a format has one name, and numbers for each plane or one size for all.
    const pl::Format* const format = format_with(answer.fourcc);
    const pl::Format* const separate =
        format != nullptr ? pl::with_placement(*format, pl::Placement::Separate) : nullptr;
    if (!record.block && answer.queue == nullptr && separate != nullptr &&
        record.planes(SizeImage) == separate->plane_count()) {
        answer.fourcc = separate->fourcc();
    } else if (!record.block && answer.queue == nullptr && format != nullptr && format == separate &&
               record.planes(Stride) == 1) {
        const auto layout = pl::make_layout(*format, answer.size, {.strides = {*record.get(Stride)}});
        for (std::size_t i = 0; layout && record.get(SizeImage) >= layout->total_size() && i < format->plane_count();
             ++i) {
            answer.planes[i] = {layout->plane(i).stride, layout->memory_size(i)};
        }
    }
    return answer;
}

Buffer buffer_from(const Record& record, bool output, bool holds_frame) {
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

/// Tells which format a buffer has: the last one before it on its device and queue, or else the first one after it.
class Owners {
public:
    /// A format with no bytes to audit may be anybody's wish. So it owns only buffers that were expected to have
    /// its size, or those of a text that has no other.
    void offer(const Record& format, std::size_t index, bool replace, bool alone) {
        const auto claim = [&](const std::string& what) {
            const auto [entry, is_new] = claims_.try_emplace(what, index);
            entry->second = replace ? index : entry->second;
        };
        if (format.ioctl == "TRY_FMT" || (replace && is_bare(format) && !alone)) {
            return;
        }
        if (const pl::Format* const known = format_with(*format.get(Format))) {
            const auto layout = pl::make_layout(*known, {*format.get(Width), *format.get(Height)},
                                                {.stride_rule = pl::StrideRule::PerPlane});
            claim(std::to_string(layout ? layout->total_size() : 0));
        }
        for (const bool output : {false, true}) {
            const auto queue = format.get(Type);
            if ((alone || !is_bare(format)) && (!queue || video_queues[*queue].output == output)) {
                claim(queue_on(format.device, output));
                claim(queue_on("any", output));
            }
        }
    }

    [[nodiscard]] std::optional<std::size_t> of(const Record& buffer, std::optional<bool> output) const {
        const std::string device = buffer.device.empty() ? "any" : buffer.device;
        for (const std::string& what : {buffer.get(Expected) ? std::to_string(*buffer.get(Expected)) : "",
                                        queue_on(device, output.value_or(false)), queue_on("", output.value_or(false)),
                                        queue_on(device, output.value_or(true))}) {
            if (const auto found = claims_.find(what); found != claims_.end()) {
                return found->second;
            }
        }
        return {};
    }

    static bool is_bare(const Record& format) { return !format.block && format.counting_lines.empty(); }

private:
    static std::string queue_on(const std::string& device, bool output) { return device + (output ? " out" : " cap"); }

    std::map<std::string, std::size_t> claims_;
};

class Assembler {
public:
    explicit Assembler(std::string_view text) : lines_(split(text, '\n')), records_(gather_records(lines_)) {}

    Paste run() {
        paste_.unread = records_.unread;
        take_formats();
        take_buffers();
        const std::set<std::uint32_t> compressed = flagged_compressed(lines_);
        for (std::size_t i = 0; i < formats_.size(); ++i) {
            answers_[i].compressed = compressed.contains(answers_[i].fourcc);
            if (!Owners::is_bare(*formats_[i]) || !buffers_[i].empty()) {
                paste_.answers.push_back(answers_[i]);
                paste_.buffers.push_back(std::move(buffers_[i]));
            }
        }
        note_unread();
        if (paste_.answers.empty()) {
            throw nothing_to_audit();
        }
        return std::move(paste_);
    }

private:
    void leave_unread(const Record& record) {
        paste_.unread.insert(paste_.unread.end(), record.counting_lines.begin(), record.counting_lines.end());
    }

    /// Logs give one format again and again.
    void take_formats() {
        for (const Record& record : records_.formats) {
            if (!record.has_frame()) {
                leave_unread(record);
                lacking_ = !record.block        ? lacking_
                           : record.get(Height) ? "whole 'Pixel Format' line"
                                                : "whole 'Width/Height' line";
                continue;
            }
            const Answer answer = answer_from(record);
            if (!answers_.empty() && answers_.back().planes[0] == PlaneAnswer{0, 0} && !formats_.back()->block &&
                formats_.back()->device.empty() && answer.planes[0].sizeimage > 0U) {
                formats_.pop_back(); // a program's request, of which this is the answer
                answers_.pop_back();
            }
            if (record.block || answers_.empty() || answer != answers_.back() ||
                record.device != formats_.back()->device || formats_.back()->ioctl == "TRY_FMT") {
                formats_.push_back(&record);
                answers_.push_back(answer);
            }
            if (answers_.size() > max_formats) {
                throw Failure(Status::BadUsage, "text-too-long",
                              std::string("the text has more than ").append(count_of(max_formats, "format")));
            }
        }
    }

    /// FFmpeg's other streams are its outputs.
    [[nodiscard]] bool stands_alone(std::size_t index) const {
        return formats_.size() == 1 || (index == 0 && contains(lines_[formats_[0]->line - 1], "rawvideo"));
    }

    void take_buffers() {
        buffers_.resize(formats_.size());
        Owners owners;
        for (const bool bare : {false, true}) {
            // What came before a format was set has another.
            for (std::size_t i = 0; i < formats_.size() && formats_[i]->ioctl != "S_FMT"; ++i) {
                if (Owners::is_bare(*formats_[i]) == bare) {
                    owners.offer(*formats_[i], i, false, stands_alone(i));
                }
            }
        }
        std::size_t next = 0;
        for (const Record& record : records_.buffers) {
            for (; next < formats_.size() && formats_[next]->line <= record.line; ++next) {
                owners.offer(*formats_[next], next, true, stands_alone(next));
            }
            const std::string_view line = lines_[record.line - 1];
            const auto queue = record.get(Type);
            const std::optional<bool> output = queue                       ? std::optional(video_queues[*queue].output)
                                               : contains(line, " dqbuf:") ? std::optional(contains(line, "out dqbuf:"))
                                                                           : std::nullopt;
            const bool holds_frame = record.get(Used) && !contains(line, "VIDIOC_QUERYBUF") &&
                                     (!contains(line, "VIDIOC_QBUF") || output == true);
            const auto owner =
                contains(line, "-stream1") ? std::nullopt : owners.of(record, output); // libcamera's second
            if (owner && (holds_frame || !Owners::is_bare(*formats_[*owner]))) {
                buffers_[*owner].push_back(buffer_from(record, output.value_or(false), holds_frame));
            } else if (holds_frame) {
                leave_unread(record);
                lone_count_ = lone_count_ ? lone_count_ : record.get(Used);
            }
        }
    }

    void note_unread() {
        std::vector<std::size_t>& unread = paste_.unread;
        std::ranges::sort(unread);
        unread.erase(std::unique(unread.begin(), unread.end()), unread.end());
        for (std::size_t i = 0; i < unread.size() && i < max_quoted_lines; ++i) {
            paste_.notes.push_back(std::string("line ").append(std::to_string(unread[i])) +
                                   " looks relevant, and was not understood: " + quote(trim(lines_[unread[i] - 1])));
        }
    }

    [[nodiscard]] Failure nothing_to_audit() const {
        std::string message = "the text has no ";
        message += formats_.empty() ? lacking_ : "stride, byte count or buffer for its format";
        if (lone_count_ > 0U) {
            message += "; 'pixlayout fit " + std::to_string(*lone_count_) + "' explains a bare count of bytes";
        } else if (!paste_.notes.empty()) {
            message += "; " + paste_.notes[0];
        }
        return {Status::BadUsage, "no-format",
                message + "; give the output of 'v4l2-ctl --get-fmt-video' or 'v4l2-ctl --all'"};
    }

    std::vector<std::string_view> lines_;
    Records records_;
    std::vector<const Record*> formats_; ///< the whole ones
    std::vector<Answer> answers_;        ///< parallel to those
    std::vector<std::vector<Buffer>> buffers_;
    Paste paste_;
    const char* lacking_ = "video format";
    std::optional<std::uint32_t> lone_count_; ///< of a buffer without a format
};

} // namespace

Paste parse_pasted(std::string_view bytes) {
    std::string text = decode(bytes);
    std::ranges::replace(text, '\t', ' ');
    text.erase(std::unique(text.begin(), text.end(), [](char a, char b) { return a == ' ' && b == ' '; }), text.end());
    return Assembler(text).run();
}

} // namespace tool
