#include <tool/cli/text.hpp>

#include <tool/cli/escape.hpp>

#include <algorithm>
#include <charconv>
#include <numeric>

namespace tool {
namespace {

/// Counts the insertions, deletions, changes and swaps of neighbours that turn `a` into `b`.
std::size_t edit_distance(std::string_view a, std::string_view b) {
    std::vector<std::size_t> before(b.size() + 1);
    std::vector<std::size_t> above = before;
    std::vector<std::size_t> row = before;
    std::iota(row.begin(), row.end(), 0);
    for (std::size_t i = 1; i <= a.size(); ++i) {
        before.swap(above);
        above.swap(row);
        row[0] = i;
        for (std::size_t j = 1; j <= b.size(); ++j) {
            row[j] = std::min({above[j] + 1, row[j - 1] + 1, above[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
                row[j] = std::min(row[j], before[j - 2] + 1);
            }
        }
    }
    return row.back();
}

std::string with_case(std::string_view text, char from, char to) {
    std::string changed(text);
    for (char& letter : changed) {
        letter = letter >= from && letter < from + 26 ? static_cast<char>(letter - from + to) : letter;
    }
    return changed;
}

} // namespace

std::string quote(std::string_view text) {
    constexpr std::size_t longest = 200;
    return std::string("'").append(text.substr(0, longest)).append(text.size() > longest ? "...'" : "'");
}

std::string lower_case(std::string_view text) {
    return with_case(text, 'A', 'a');
}

std::string upper_case(std::string_view text) {
    return with_case(text, 'a', 'A');
}

std::string_view trim(std::string_view text, std::string_view letters) {
    text.remove_prefix(std::min(text.find_first_not_of(letters), text.size()));
    return text.substr(0, text.find_last_not_of(letters) + 1);
}

std::vector<std::string_view> split(std::string_view text, char separator) {
    std::vector<std::string_view> parts;
    for (std::size_t start = 0; start <= text.size(); start += parts.back().size() + 1) {
        parts.push_back(text.substr(start, text.find(separator, start) - start));
    }
    return parts;
}

std::string joined(const std::vector<std::string>& words, std::string_view separator) {
    std::string text;
    for (const std::string& word : words) {
        text.append(text.empty() ? "" : separator).append(word);
    }
    return text;
}

std::string as_list(std::vector<std::string> words, std::string_view conjunction) {
    if (words.size() < 2) {
        return joined(words);
    }
    const std::string last = words.back();
    words.pop_back();
    return joined(words, ", ").append(" ").append(conjunction).append(" ").append(last);
}

bool contains(std::string_view text, std::string_view part) {
    return text.find(part) != std::string_view::npos;
}

std::string count_of(std::uint64_t count, std::string_view noun) {
    return std::to_string(count).append(" ").append(noun).append(count == 1 ? "" : "s");
}

std::optional<std::uint64_t> to_long_number(std::string_view text) {
    text = trim(text);
    const bool hexadecimal = text.starts_with("0x") || text.starts_with("0X");
    text.remove_prefix(hexadecimal ? 2 : 0);
    std::uint64_t number = 0;
    const char* const end = text.data() + text.size();
    const std::from_chars_result parsed = std::from_chars(text.data(), end, number, hexadecimal ? 16 : 10);
    if (parsed.ec != std::errc{} || parsed.ptr != end) {
        return {};
    }
    return number;
}

std::optional<std::uint32_t> to_number(std::string_view text) {
    const std::uint64_t number = to_long_number(text).value_or(UINT64_MAX);
    return number > UINT32_MAX ? std::nullopt : std::optional(static_cast<std::uint32_t>(number));
}

void add_note(Notes& notes, const std::string& note) {
    if (!note.empty()) {
        notes.push_back(note);
    }
}

std::string note_lines(const Notes& notes, std::string_view indent) {
    std::string text;
    for (const std::string& note : notes) {
        text.append(indent).append("note: ").append(printable(note)).append("\n");
    }
    return text;
}

std::string suggestion(std::string_view typed, const std::vector<std::string>& known) {
    const std::string lowered = lower_case(typed.substr(0, 64));
    std::size_t nearest = std::clamp<std::size_t>(lowered.size() / 3, 1, 3);
    std::vector<std::string_view> near;
    for (const std::string& name : known) {
        const std::size_t distance = edit_distance(lowered, lower_case(name));
        if (distance < nearest) {
            nearest = distance;
            near.clear();
        }
        const auto is_same = [&name](std::string_view other) { return lower_case(other) == lower_case(name); };
        if (distance == nearest && near.size() < 4 && std::none_of(near.begin(), near.end(), is_same)) {
            near.emplace_back(name);
        }
    }
    std::string text;
    for (std::size_t i = 0; i < near.size(); ++i) {
        text.append(i == 0 ? "; did you mean " : i + 1 == near.size() ? " or " : ", ").append(near[i]);
    }
    return near.empty() ? text : text + '?';
}

} // namespace tool
