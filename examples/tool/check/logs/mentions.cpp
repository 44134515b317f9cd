#include <tool/check/logs/mentions.hpp>

#include <tool/check/logs/caveats.hpp>
#include <tool/check/logs/lines.hpp>
#include <tool/cli/operands.hpp>

#include <pixlayout/v4l2/opaque_formats.hpp>

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include <fmt/format.h>

namespace tool {
namespace {

using enum Key;

/// Outside these bounds, two numbers with an 'x' between them are seldom the size of a frame.
constexpr std::uint32_t shortest_side = 16;
constexpr std::uint32_t longest_side = 32768;
/// Shorter words are too vague: "RGB" in a sentence is mostly the colour model that its writer wants.
constexpr std::size_t shortest_name = 4;

// These bound the time and the memory that a hostile text can take. A real report stays far below them.
constexpr std::size_t most_mentions = 10'000;
constexpr std::size_t most_words_looked_up = 20'000;
constexpr std::size_t longest_table_row = 400;
constexpr std::size_t most_mismatches = 4;

bool is_plausible(pl::Size size) {
    return std::min(size.width, size.height) >= shortest_side && std::max(size.width, size.height) <= longest_side;
}

template <class T>
void mention(std::vector<Mention<T>>& list, const T& value, std::size_t line) {
    if (list.size() < most_mentions) {
        list.push_back({value, line});
    }
}

/// Reads the shape that follows the word "shape": rows and columns, with the channels before or after them.
std::optional<Shape> shape_in(std::string_view line) {
    const std::size_t word = line.rfind("shape");
    const std::string_view rest = word == line.npos ? "" : line.substr(word, 64);
    std::vector<std::uint32_t> sides = numbers_at(rest.substr(std::min(rest.find_first_of("(["), rest.size()))).numbers;
    if (sides.size() == 4 && sides[0] == 1) {
        sides.erase(sides.begin()); // a batch of one picture
    }
    constexpr std::uint32_t most_channels = 4;
    if (sides.size() == 3 && sides[0] <= most_channels) {
        sides = {sides[1], sides[2], sides[0]};
    }
    const bool picture = sides.size() == 2 || (sides.size() == 3 && sides[2] != 0 && sides[2] <= most_channels);
    return picture && is_plausible({sides[1], sides[0]})
               ? std::optional(Shape{{sides[1], sides[0]}, sides.size() == 3 ? sides[2] : 0})
               : std::nullopt;
}

/// Rewrites the rows of a Markdown table whose keys are in its first row, as "key: value; key: value".
class TableReader {
public:
    /// Returns the rewritten row, or an empty string if the line is not a row of such a table.
    std::string rewritten(std::string_view line) {
        const bool row = contains(line, "|") && line.size() <= longest_table_row;
        const std::vector<std::string_view> cells = split(row ? trim(line, " >|") : "", '|');
        const auto is_key = [](std::string_view cell) { return key_word(squeezed(trim(cell, " *`"))) != nullptr; };
        std::string text;
        if (!row) {
            keys_.clear();
        } else if (std::ranges::count_if(cells, is_key) >= 2 && std::ranges::none_of(line, is_digit)) {
            keys_.assign(cells.begin(), cells.end());
        } else if (cells.size() == keys_.size() && std::ranges::any_of(line, is_digit) && ++rows_ <= most_mentions) {
            for (std::size_t i = 0; i < cells.size(); ++i) {
                text += fmt::format("{}: {}; ", trim(keys_[i], " *`"), trim(cells[i], " *`"));
            }
        }
        return text;
    }

private:
    std::vector<std::string> keys_;
    std::size_t rows_ = 0;
};

class MentionReader {
public:
    Mentions run(std::string_view text) {
        read_lines(text, [this](const Line& line) {
            if (line.kind == LineKind::SourceChange) {
                found_.source_changes.push_back(line.number);
            } else if (line.kind != LineKind::Refusal && line.kind != LineKind::Remainder) {
                const std::string row = table_.rewritten(line.text);
                take(row.empty() ? line : Line{line.number, row, line.kind, pairs_in(row)});
            }
        });
        return std::move(found_);
    }

private:
    void take(const Line& line) {
        if (says_linear(line.text) == false && found_.nonlinear_line == 0) {
            found_.nonlinear_line = line.number;
        }
        take_pairs(line);
        take_words(line);
        const std::optional<Shape> shape = shape_in(line.text);
        if (shape) {
            mention(found_.shapes, *shape, line.number);
        }
        // The bytes of one plane among several are not those of a frame.
        if (std::ranges::none_of(line.pairs, [](const Pair& pair) { return pair.plane && pair.key != Stride; }) &&
            !names_plane(line.text)) {
            take_counts(line, shape);
        }
    }

    void take_pairs(const Line& line) {
        const bool one_field = value_in(line.pairs, Alternate) == 1U;
        found_.one_field = found_.one_field || one_field;
        for (const Pair& pair : line.pairs) {
            const std::uint32_t value = pair.numbers.empty() ? 0 : pair.numbers[0];
            if (pair.key == Width || pair.key == Height) {
                (pair.key == Width ? size_.width : size_.height) =
                    pair.key == Height && one_field ? value - value / 2 : value;
            } else if (pair.key == Format) {
                take_format(value, line);
            } else if ((pair.key == Stride || pair.key == StoredRows) && value != 0 && pair.plane.value_or(0) == 0) {
                mention(pair.key == Stride ? found_.strides : found_.stored_rows, value, line.number);
            }
            if (size_.width != 0 && size_.height != 0) {
                if (is_plausible(size_)) {
                    mention(found_.sizes, size_, line.number);
                }
                size_ = {};
            }
        }
    }

    /// Takes what has no key: the name in "my camera gives NV12", and the second size in "1024x768 or 800x600".
    void take_words(const Line& line) {
        const bool has_format = value_in(line.pairs, Format).has_value();
        bool first_size = true;
        for (std::string_view rest = line.text, word; !(word = take_word(rest)).empty();) {
            if (is_digit(word[0])) {
                const auto size = contains(word, "x") ? size_from(word) : std::nullopt;
                if (size && is_plausible(*size) && !std::exchange(first_size, false)) {
                    mention(found_.sizes, *size, line.number);
                }
            } else if (!has_format && word.size() >= shortest_name && !changes_depth(word, rest)) {
                take_format(fourcc_named(word), line);
            }
        }
    }

    /// Returns the fourcc that a word names, or 0.
    std::uint32_t fourcc_named(std::string_view word) {
        auto known = words_.find(word);
        if (known == words_.end() && words_.size() < most_words_looked_up) {
            const Value format = format_at(word, Dialect::V4l2, false);
            known = words_.emplace(word, format.numbers.empty() ? 0 : format.numbers[0]).first;
        }
        return known == words_.end() ? 0 : known->second;
    }

    void take_format(std::uint32_t fourcc, const Line& line) {
        if (const pl::Format* const format = fourcc == 0 ? nullptr : format_with(fourcc)) {
            mention(found_.formats, format, line.number);
        } else if (fourcc != 0 && pl::v4l2::is_compressed(fourcc) && found_.nonlinear_line == 0) {
            found_.nonlinear_line = line.number;
        }
    }

    void take_counts(const Line& line, const std::optional<Shape>& shape) {
        std::vector<Count> counts = counts_in(line.text);
        if (counts.size() == 1 && line.number == 1 && line.is_last && to_long_number(line.text)) {
            counts[0].role = CountRole::Actual; // the text is nothing but this number
        }
        for (const Count& count : counts) {
            if (seen_.size() < most_mentions &&
                seen_.emplace(count.value, count.role == CountRole::Unlabelled).second) {
                mention(found_.counts, count, line.number);
            }
        }
        std::erase_if(counts, [](const Count& count) { return count.role == CountRole::Unlabelled; });
        const auto used = value_in(line.pairs, Used);
        const auto expected = value_in(line.pairs, Expected);
        if (used && expected) {
            const bool is_short = *used < *expected && found_.nonlinear_line == 0;
            add_mismatch(is_short ? pl::Severity::Error : pl::Severity::Warning,
                         is_short            ? "payload-too-short"
                         : *used > *expected ? "payload-too-long"
                                             : "size-mismatch",
                         *used, *expected,
                         fmt::format("in line {}, the buffer has {} bytes, but the program expects {}", line.number,
                                     *used, *expected));
        } else if (shape && counts.size() == 1 && contains(line.text, "of size")) {
            const std::uint64_t needed =
                std::uint64_t{shape->size.width} * shape->size.height * std::max(shape->channels, 1U);
            add_mismatch(pl::Severity::Warning, "size-mismatch", counts[0].value, needed,
                         fmt::format("in line {}, the array has {} elements, but its shape needs {}", line.number,
                                     counts[0].value, needed));
        } else if (counts.size() == 2 && counts[0].role != counts[1].role) {
            std::ranges::sort(counts, {}, [](const Count& count) { return count.role != CountRole::Actual; });
            add_mismatch(pl::Severity::Warning, "size-mismatch", counts[0].value, counts[1].value,
                         fmt::format("line {} has {} bytes {} {}", line.number, counts[0].value,
                                     counts[1].role == CountRole::Expected ? "where it expects" : "against",
                                     counts[1].value));
        }
    }

    void add_mismatch(pl::Severity severity, std::string_view code, std::uint64_t actual, std::uint64_t expected,
                      const std::string& message) {
        const auto is_same = [&](const Finding& old) { return old.actual == actual && old.expected == expected; };
        if (actual != expected && found_.mismatches.size() < most_mismatches &&
            std::ranges::none_of(found_.mismatches, is_same)) {
            const std::string difference = actual < expected ? fmt::format("short by {}", expected - actual)
                                                             : fmt::format("{} more", actual - expected);
            found_.mismatches.push_back({severity, code, message + ": " + difference, 0, expected, actual});
        }
    }

    Mentions found_;
    TableReader table_;
    pl::Size size_;                                           ///< a width or a height that waits for the other
    std::map<std::string, std::uint32_t, std::less<>> words_; ///< the fourcc of each word so far, or 0
    std::set<std::pair<std::uint64_t, bool>> seen_;           ///< each count so far, and whether it had no label
};

} // namespace

Mentions mentions_in(std::string_view text) {
    return MentionReader().run(text);
}

} // namespace tool
