#include <tool/check/logs/questions.hpp>

#include <tool/check/logs/values.hpp>

#include <pixlayout/formats.hpp>

#include <algorithm>

#include <fmt/format.h>

namespace tool {
namespace {

constexpr std::size_t most_questions = 4;
/// A count is tried with this many of the nearest sizes, and as many formats.
constexpr std::size_t most_neighbours = 8;
/// Raw frames have the same length every time. A text with more different counts than this is about something else.
constexpr std::size_t most_raw_counts = 8;
/// A stride or a shape belongs to a count only if it is within this many lines, as in one print or one traceback.
constexpr std::size_t same_print_lines = 12;

/// Returns whether `bytes` is a usual whole number of bits for each pixel of `size`.
bool suits_size(std::uint64_t bytes, pl::Size size) {
    const std::uint64_t pixels = std::uint64_t{size.width} * size.height;
    return 8 * bytes % pixels == 0 && bytes >= pixels && bytes <= 8 * pixels;
}

bool is_whole_frames(std::uint64_t bytes, const pl::Format& format, pl::Size size) {
    const std::uint64_t frame = unpadded_bytes(&format, size);
    return frame != 0 && bytes % frame == 0;
}

class QuestionBuilder {
public:
    explicit QuestionBuilder(const Mentions& mentions) : mentions_(mentions) {}

    Questions run() {
        counts_ = usable_counts();
        const bool varied = counts_.size() > most_raw_counts;
        if (mentions_.nonlinear_line != 0) {
            result_.notes.push_back(fmt::format(
                "line {} names compression, tiles or a modifier, so a byte count may not be that of a plain frame",
                mentions_.nonlinear_line));
        }
        if (mentions_.one_field) {
            result_.notes.emplace_back(
                "fields alternate, so a buffer holds one field, with half the rows that the caps give");
        }
        if (counts_.size() > most_questions) {
            result_.notes.push_back(
                fmt::format("only {} of the text's {} byte counts were tried", most_questions, counts_.size()));
            counts_.erase(counts_.begin() + most_questions, counts_.end());
        }
        for (const auto& [count, line] : counts_) {
            list_as_taken(count_of(count.value, "byte"), line);
            result_.asked.push_back(
                {count.value, line, readings_of(count.value, line), varied || mentions_.nonlinear_line != 0});
        }
        if (counts_.empty() && mentions_.nonlinear_line == 0) {
            note_frame_bytes();
        }
        return std::move(result_);
    }

private:
    /// Returns the counts that the text calls sizes, starting with those that it says are wrong. If there are none, it
    /// returns the other numbers that suit one of the text's sizes.
    [[nodiscard]] std::vector<Mention<Count>> usable_counts() const {
        std::vector<Mention<Count>> counts = mentions_.counts;
        const auto is_unlabelled = [](const Mention<Count>& count) {
            return count.value.role == CountRole::Unlabelled;
        };
        const bool labelled = !std::ranges::all_of(counts, is_unlabelled);
        const auto sizes = std::span(mentions_.sizes).first(std::min(mentions_.sizes.size(), most_neighbours));
        std::erase_if(counts, [&](const Mention<Count>& count) {
            const auto suits = [&](const Mention<pl::Size>& size) { return suits_size(count.value.value, size.value); };
            return count.value.value < least_frame_bytes ||
                   (is_unlabelled(count) && (labelled || std::ranges::none_of(sizes, suits)));
        });
        std::stable_partition(counts.begin(), counts.end(), [this](const Mention<Count>& count) {
            return std::ranges::any_of(mentions_.mismatches, [&](const Finding& mismatch) {
                return mismatch.actual == count.value.value || mismatch.expected == count.value.value;
            });
        });
        return counts;
    }

    /// Returns the mentions that are nearest to a line, the nearest first. If the line has some of its own, only those
    /// are returned. None is further away than `reach` lines, or beyond a source change.
    template <class T>
    [[nodiscard]] std::vector<Mention<T>> nearest(std::vector<Mention<T>> list, std::size_t line,
                                                  std::size_t reach = SIZE_MAX) const {
        const auto distance = [line](const Mention<T>& one) {
            return std::max(one.line, line) - std::min(one.line, line);
        };
        const auto part_of = [this](std::size_t at) { return std::ranges::upper_bound(mentions_.source_changes, at); };
        reach = std::ranges::find(list, line, &Mention<T>::line) != list.end() ? 0 : reach;
        std::erase_if(
            list, [&](const Mention<T>& one) { return distance(one) > reach || part_of(one.line) != part_of(line); });
        std::ranges::stable_sort(list, {}, distance);
        list.resize(std::min(list.size(), most_neighbours));
        return list;
    }

    std::vector<Given> readings_of(std::uint64_t bytes, std::size_t line) {
        std::vector<Mention<pl::Size>> sizes = nearest(mentions_.sizes, line);
        std::vector<Mention<const pl::Format*>> formats = nearest(mentions_.formats, line);
        const auto shapes = nearest(mentions_.shapes, line, same_print_lines);
        if (!shapes.empty() && (shapes[0].line == line || sizes.empty())) {
            return readings_of_shape(shapes[0], formats);
        }
        // Of several sizes and formats, prefer those that explain a count of this line.
        const auto any_count = [&](const auto& holds) {
            return std::ranges::any_of(
                counts_, [&](const Mention<Count>& count) { return count.line == line && holds(count.value.value); });
        };
        const auto explains = [&](const auto& format, const auto& size) {
            return any_count([&](std::uint64_t count) { return is_whole_frames(count, *format.value, size.value); });
        };
        std::stable_partition(sizes.begin(), sizes.end(), [&](const auto& size) {
            return any_count([&](std::uint64_t count) { return suits_size(count, size.value); }) ||
                   std::ranges::any_of(formats, [&](const auto& format) { return explains(format, size); });
        });
        std::stable_partition(formats.begin(), formats.end(),
                              [&](const auto& format) { return !sizes.empty() && explains(format, sizes[0]); });
        Given given;
        if (!sizes.empty()) {
            given.size = sizes[0].value;
            list_as_taken(fmt::format("size {}x{}", given.size->width, given.size->height), sizes[0].line);
        }
        if (!formats.empty()) {
            given.format = formats[0].value;
            list_as_taken(fmt::format("format {}", given.format->name()), formats[0].line);
        }
        take_padding(given, line);
        if (sizes.empty() || formats.empty() || is_whole_frames(bytes, *given.format, *given.size) ||
            !suits_size(bytes, *given.size)) {
            return {given};
        }
        Given any_format = given; // the format that the text names may be the mistake
        any_format.format = nullptr;
        return {given, any_format};
    }

    void take_padding(Given& given, std::size_t line) {
        if (const auto strides = nearest(mentions_.strides, line, same_print_lines); !strides.empty()) {
            given.padding.strides[0] = strides[0].value;
            list_as_taken(fmt::format("stride {}", strides[0].value), strides[0].line);
        }
        const auto rows = nearest(mentions_.stored_rows, line, same_print_lines);
        if (!rows.empty() && given.size && rows[0].value >= given.size->height) {
            given.padding.stored_height = rows[0].value;
            list_as_taken(count_of(rows[0].value, "stored row"), rows[0].line);
        }
    }

    std::vector<Given> readings_of_shape(const Mention<Shape>& shape,
                                         const std::vector<Mention<const pl::Format*>>& formats) {
        const auto [size, channels] = shape.value;
        list_as_taken(fmt::format("an array of {} rows and {} columns{}", size.height, size.width,
                                  channels == 0 ? "" : " with " + count_of(channels, "channel")),
                      shape.line);
        if (result_.asked.empty()) {
            result_.notes.emplace_back("an array's size counts its elements, and each is taken to be one byte");
        }
        namespace known = pl::formats;
        constexpr const pl::Format* by_channels[] = {&known::GREY, &known::GREY, &known::YUYV, &known::RGB24,
                                                     &known::RGBA32};
        std::vector<Given> readings = {{nullptr, size}};
        if (channels == 0 && size.height % 3 == 0) {
            // A frame in 4:2:0 is often held as an array of 3/2 times its rows.
            const bool named = !formats.empty() && formats[0].value->bits_per_pixel() == known::NV12.bits_per_pixel();
            readings.push_back({named ? formats[0].value : &known::NV12, pl::Size{size.width, size.height / 3 * 2}});
        }
        readings.push_back({by_channels[channels], std::nullopt});
        return readings;
    }

    /// Says what a frame takes, if the text names just one and has no count to compare it with.
    void note_frame_bytes() {
        const auto is_single = [](const auto& list) {
            return !list.empty() &&
                   std::ranges::all_of(list, [&](const auto& one) { return one.value == list[0].value; });
        };
        if (is_single(mentions_.sizes) && is_single(mentions_.formats)) {
            if (const auto layout = pl::make_layout(*mentions_.formats[0].value, mentions_.sizes[0].value)) {
                result_.notes.push_back(
                    fmt::format("without padding, {} takes {} bytes", title(*layout), layout->total_size()));
            }
        }
    }

    /// Records that something from a line is used, unless that is recorded already.
    void list_as_taken(const std::string& what, std::size_t line) {
        const std::string entry = fmt::format("{} (line {})", what, line);
        if (std::ranges::find(result_.taken, entry) == result_.taken.end()) {
            result_.taken.push_back(entry);
        }
    }

    const Mentions& mentions_;
    std::vector<Mention<Count>> counts_; ///< the counts that are asked about
    Questions result_;
};

} // namespace

Questions questions_about(const Mentions& mentions) {
    return QuestionBuilder(mentions).run();
}

} // namespace tool
