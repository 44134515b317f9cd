#include <tool/check/logs/counts.hpp>

#include <tool/check/logs/values.hpp>

#include <algorithm>

namespace tool {
namespace {

/// Numbers above this are timestamps or addresses more often than the length of a dump.
constexpr std::uint64_t greatest_count = std::uint64_t{1} << 36;
constexpr std::size_t most_counts_in_line = 8;
/// A word says what a number is only if it is within this many characters of it.
constexpr std::size_t label_reach = 48;

constexpr std::string_view fillers =
    " a an the of is was were are be been to in at it only just least exactly int seems ";
constexpr std::string_view actual_words =
    " got get gets received read contains actual have has found payload small short large big cap lim limit ";
constexpr std::string_view expecting_words =
    " expected expecting expects expect wanted want wants need needs needed required requires require should must "
    "minimum than instead ";
constexpr std::string_view size_endings[] = {"size", "len", "length", "bytes", "used", "sz", "capacity"};
constexpr std::string_view other_units = " kb kib mb mib kbps bps bits hz khz fps ms us ns px pixels frames samples ";

/// Returns the lower-case words of `text`.
std::vector<std::string> words_of(std::string_view text) {
    std::vector<std::string> words;
    for (std::string_view word; !(word = take_word(text)).empty();) {
        words.push_back(lower_case(word));
    }
    return words;
}

/// Returns the number at the start of `text` as it is written. With `grouped`, that includes groups such as ",400".
std::string_view number_at(std::string_view text, bool grouped) {
    std::size_t length = word_at(text).size();
    grouped = grouped && length <= 3;
    while (grouped && length < 16 && text.substr(length).starts_with(',') &&
           word_at(text.substr(length + 1, 4)).size() == 3) {
        length += 4;
    }
    return text.substr(0, length);
}

/// Returns whether the characters next to a number make it part of a time, a path, a formula or a process's name.
bool is_part_of_something(std::string_view before, std::string_view after) {
    const auto one_of = [](std::string_view letter, std::string_view letters) {
        return !letter.empty() && contains(letters, letter);
    };
    const bool attached = before.size() > 1 && is_word_letter(before[before.size() - 2]);
    const std::string_view spaced = trim(before);
    return one_of(before.substr(before.empty() ? 0 : before.size() - 1), "./#@-") ||
           (attached && (before.ends_with('[') || (before.ends_with(':') && is_digit(before[before.size() - 2])))) ||
           (after.size() > 1 && one_of(after.substr(0, 1), ".:/-") && is_digit(after[1])) || spaced.ends_with(" *") ||
           after.starts_with(" * ") || after.starts_with(" x ") ||
           (after.size() > 1 && after[0] == '*' && is_digit(after[1]));
}

/// Decides what a number is from the text on each side of it. Returns nothing if it is certainly not a byte count.
std::optional<CountRole> role_of(std::string_view before, std::string_view after, bool follows_count) {
    // Only the words between this number and its neighbours can be about it.
    const auto is_number = [](const std::string& word) { return is_digit(word[0]); };
    std::vector<std::string> left = words_of(before);
    std::vector<std::string> right = words_of(after);
    left.erase(left.begin(), std::find_if(left.rbegin(), left.rend(), is_number).base());
    const bool number_follows = std::ranges::any_of(right, is_number);
    right.erase(std::ranges::find_if(right, is_number), right.end());
    for (std::vector<std::string>* const words : {&left, &right}) {
        std::erase_if(*words, [](const std::string& word) { return is_listed(word, fillers); });
    }
    const std::string label = left.empty() ? "" : left.back();
    const std::string unit = right.empty() ? "" : right[0];
    if (is_listed(unit, other_units) || contains_any(label, {"stride", "pitch", "line", "row", "step", "bpl"})) {
        return {};
    }
    const std::string_view sign = trim(before, " (");
    if (sign.ends_with("!=") || (follows_count && label == "vs")) {
        return follows_count ? CountRole::Unequal : CountRole::Actual;
    }
    const bool in_bytes = is_listed(unit, " bytes byte ") && after.starts_with(' ');
    const bool sized = std::ranges::any_of(size_endings, [&](std::string_view end) { return label.ends_with(end); });
    const auto expects = [](const std::string& word) {
        return is_listed(word, expecting_words) || word.starts_with("expected");
    };
    // In "expected buffer size 614400" the word comes earlier, and in "614400 bytes were expected" it comes later.
    const bool earlier = (sized || in_bytes) && !is_listed(label, actual_words) &&
                         std::any_of(left.end() - std::min<std::ptrdiff_t>(std::ssize(left), 3), left.end(), expects);
    const std::size_t next = in_bytes ? 1 : 0;
    const bool later = right.size() > next && is_listed(right[next], " expected needed required ") &&
                       (!number_follows || follows_count || after.starts_with(" were"));
    if ((expects(label) && (!is_listed(label, " than instead ") || follows_count)) || earlier || later ||
        (follows_count && sign.ends_with('<'))) {
        return CountRole::Expected;
    }
    return sized || in_bytes || is_listed(label, actual_words) ? CountRole::Actual : CountRole::Unlabelled;
}

} // namespace

std::vector<Count> counts_in(std::string_view line) {
    const bool compares = contains_any(line, {"xpect", " < "});
    std::vector<Count> counts;
    for (std::size_t at = 0; at < line.size() && counts.size() < most_counts_in_line;) {
        if (!is_digit(line[at])) {
            at += std::max<std::size_t>(word_at(line.substr(at)).size(), 1);
            continue;
        }
        const std::string_view before = line.substr(at - std::min(at, label_reach), std::min(at, label_reach));
        const bool in_list = !before.empty() && contains("([,", before.substr(before.size() - 1)); // as in "(480,640)"
        std::string digits(number_at(line.substr(at), !in_list));
        at += digits.size();
        std::erase(digits, ',');
        const std::uint64_t value = to_long_number(digits).value_or(UINT64_MAX);
        const bool small = value < least_frame_bytes;
        const std::string_view after = line.substr(at, label_reach);
        if ((small && !compares) || value > greatest_count || is_part_of_something(before, after)) {
            continue;
        }
        const bool follows_count = !counts.empty() && counts.back().role != CountRole::Unlabelled;
        const std::optional<CountRole> role = role_of(before, after, follows_count);
        const bool hexadecimal = digits.starts_with("0x"); // without a label, it is an address or a set of flags
        if (role && (small ? role == CountRole::Actual : !hexadecimal || role != CountRole::Unlabelled)) {
            counts.push_back({value, *role});
        }
    }
    if (counts.size() != 2 || std::ranges::count(counts, CountRole::Expected, &Count::role) != 1) {
        std::erase_if(counts, [](const Count& count) { return count.value < least_frame_bytes; });
    }
    return counts;
}

bool mentions_bytes(std::string_view line) {
    const std::string letters = squeezed(line);
    const auto large_number = [](char a, char b) { return is_digit(a) && is_digit(b); };
    for (const std::string_view word : {"stride", "pitch", "bytes", "bpl", "sizeimage", "imagesize", "framesize",
                                        "buffersize", "linesize", "payload", "dqbuf"}) {
        for (std::size_t at = letters.find(word); at != std::string::npos; at = letters.find(word, at + 1)) {
            // Two digits come after the word, or a number comes directly before "bytes".
            const bool counted = word == "bytes" && at > 2 && large_number(letters[at - 1], letters[at - 3]);
            const std::string_view rest = std::string_view(letters).substr(at, 32);
            const auto number = std::adjacent_find(rest.begin(), rest.end(), large_number);
            const auto end = std::find_if_not(number, rest.end(), is_digit);
            if (counted || (number != rest.end() && (end == rest.end() || *end != 'x'))) { // not "frame size 640x480"
                return true;
            }
        }
    }
    return std::ranges::any_of(counts_in(line), [](const Count& count) { return count.role != CountRole::Unlabelled; });
}

} // namespace tool
