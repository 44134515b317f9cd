#include <tool/input/pasted.hpp>

#include <tool/input/decode.hpp>
#include <tool/input/names.hpp>

#include <algorithm>
#include <set>

#include <linux/videodev2.h>

namespace tool {
namespace {

constexpr std::size_t max_formats = 10'000;
constexpr std::string_view digits = "0123456789";

/// "> Bytes per Line : 640" has the label "bytesperline" and the value "640".
struct Line {
    std::string label;       ///< empty if the line has none
    std::string_view before; ///< the label as it stands
    std::string_view value;
};

/// Only letters count, so padding, quoting and a log's time stamps make no difference.
Line split_line(std::string_view text) {
    Line line;
    for (std::size_t i = 0; i < text.size(); ++i) {
        if (text[i] == ':' && !line.label.empty()) {
            line.before = text.substr(0, i);
            line.value = trim(text.substr(i + 1), " \t`*|");
            return line;
        }
        if (const char letter = static_cast<char>(text[i] | 0x20); letter >= 'a' && letter <= 'z') {
            line.label += letter;
        }
    }
    return {};
}

/// A value may have a remark after it, as in "1280 <-- wrong". "614 400" is not a number and a remark.
std::string_view without_remark(std::string_view value) {
    const std::size_t end = value.find_first_not_of("0123456789/ \t");
    const bool remark = end != 0 && end != std::string_view::npos && (value[end - 1] == ' ' || value[end - 1] == '\t');
    return remark ? value.substr(0, end) : value;
}

/// From "'Y16 -BE' (16-bit Greyscale BE)". Null if the closing quote is missing.
std::optional<std::uint32_t> quoted_fourcc(std::string_view value) {
    if (!value.starts_with('\'') && !value.starts_with('"')) {
        return fourcc_from(trim(value.substr(0, value.find('('))));
    }
    const std::size_t close = value.find_first_of("'\"", 1);
    if (close == std::string_view::npos) {
        return {};
    }
    if (trim(value.substr(1, close - 1)).empty()) {
        return 0; // a driver with no format set
    }
    const std::string letters(value.substr(1, close - 1));
    return fourcc_from(value.substr(close + 1).starts_with("-BE") ? letters + "-BE" : letters);
}

/// Of the orders in which rows lie otherwise than in a progressive frame.
v4l2_field field_from(std::string_view value) {
    return value.starts_with("Alternat")            ? V4L2_FIELD_ALTERNATE
           : value.starts_with("Sequential Top")    ? V4L2_FIELD_SEQ_TB
           : value.starts_with("Sequential Bottom") ? V4L2_FIELD_SEQ_BT
                                                    : V4L2_FIELD_ANY;
}

class Parser {
public:
    std::vector<Answer> run(std::string_view text) {
        const std::size_t last_letter = text.find_last_not_of(" \t\n");
        for (std::size_t start = 0, number = 1; start < text.size(); ++number) {
            const std::size_t end = std::min(text.find('\n', start), text.size());
            const std::string_view line = text.substr(start, end - start);
            const bool last = end > last_letter;
            ends_text_ = last && line.find_last_of(digits) == last_letter - start;
            note_if_compressed(line);
            // The last line may be cut anywhere, and is then as good as missing.
            if (!take(split_line(line)) && !last) {
                throw Failure(Status::BadUsage, "unreadable-text",
                              std::string("cannot read the value in line ").append(std::to_string(number)) + ": " +
                                  quote(trim(line)));
            }
            start = end + 1;
        }
        close();
        if (answers_.empty()) {
            throw Failure(Status::BadUsage, "no-format",
                          std::string("the text has no ").append(lacking_) +
                              "; give the output of 'v4l2-ctl --get-fmt-video' or 'v4l2-ctl --all'");
        }
        for (Answer& answer : answers_) {
            answer.compressed = compressed_.contains(answer.fourcc);
        }
        return answers_;
    }

private:
    struct Block {
        Answer answer;
        bool has_size = false;
        bool has_fourcc = false;
        std::optional<std::uint32_t> plane; ///< from the last "Plane N" line
    };

    /// From a list of formats: "[1]: 'ABCD' (A vendor's codec, compressed, dyn-resolution)".
    void note_if_compressed(std::string_view line) {
        const std::size_t quote = line.find('\'');
        const std::size_t flag = std::min(line.find(", compressed"), line.find("(compressed)"));
        if (quote < flag && flag != std::string_view::npos) {
            compressed_.insert(quoted_fourcc(line.substr(quote)).value_or(0));
        }
    }

    /// False if the label is one of a format's and the value cannot be read.
    bool take(const Line& line) {
        for (const Queue& queue : video_queues) {
            if (line.label.starts_with("format") && line.label.substr(6) == label_of(queue)) {
                open().answer.queue = &queue;
                return true;
            }
        }
        if (line.label == "widthheight") {
            // The heading is often left out of a paste.
            return take_size(open_ && !block_.has_size ? block_ : open(), without_remark(line.value));
        }
        return !open_ || take_member(line);
    }

    static std::string label_of(const Queue& queue) { return split_line(std::string(queue.name) + ':').label; }

    static bool take_size(Block& block, std::string_view value) {
        const std::size_t slash = std::min(value.find_first_of("/x"), value.size());
        const auto width = to_number(value.substr(0, slash));
        const auto height = to_number(value.substr(std::min(slash + 1, value.size())));
        block.answer.size = {width.value_or(0), height.value_or(0)};
        block.has_size = width && height;
        return block.has_size;
    }

    bool take_member(const Line& line) {
        Answer& answer = block_.answer;
        if (line.label == "pixelformat" && !block_.has_fourcc) {
            const auto fourcc = quoted_fourcc(line.value);
            answer.fourcc = fourcc.value_or(0);
            block_.has_fourcc = fourcc.has_value();
            return block_.has_fourcc;
        }
        if (line.label == "numberofplanes") {
            answer.num_planes = to_number(without_remark(line.value));
            return answer.num_planes.has_value();
        }
        if (line.label == "plane") {
            const std::string_view index = trim(line.before);
            block_.plane = to_number(index.substr(index.find_last_not_of(digits) + 1));
            return block_.plane.has_value();
        }
        if (line.label == "bytesperline" || line.label == "sizeimage") {
            return take_plane_number(line);
        }
        if (line.label == "field") {
            answer.field = field_from(line.value);
        } else if (line.label == "pixelformat" ||
                   (!line.label.empty() && line.value.empty() && line.label != "flags")) {
            close(); // another section, such as the framebuffer's, which has the same labels
        }
        return true;
    }

    bool take_plane_number(const Line& line) {
        const auto number = to_number(without_remark(line.value));
        if (const std::uint32_t index = block_.plane.value_or(0); index < pl::max_planes) {
            PlaneAnswer& plane = block_.answer.planes[index];
            std::optional<std::uint32_t>& member = line.label == "sizeimage" ? plane.sizeimage : plane.bytesperline;
            if (member) {
                close(); // it belongs to something whose start is missing
            } else {
                member = number;
                block_.answer.last_number = ends_text_ ? number : std::nullopt;
            }
        }
        return number.has_value();
    }

    Block& open() {
        close();
        open_ = true;
        block_ = {};
        return block_;
    }

    void close() {
        if (open_ && block_.has_size && block_.has_fourcc) {
            answers_.push_back(block_.answer);
        } else if (open_) {
            lacking_ = block_.has_size ? "whole 'Pixel Format' line" : "whole 'Width/Height' line";
        }
        open_ = false;
        if (answers_.size() > max_formats) {
            throw Failure(Status::BadUsage, "text-too-long",
                          std::string("the text has more than ").append(count_of(max_formats, "format")));
        }
    }

    std::vector<Answer> answers_;
    std::set<std::uint32_t> compressed_;
    Block block_;
    bool open_ = false;
    bool ends_text_ = false; ///< the current line ends in a digit, and the text with it
    const char* lacking_ = "video format";
};

} // namespace

std::vector<Answer> parse_pasted(std::string_view bytes) {
    return Parser().run(decode(bytes));
}

} // namespace tool
