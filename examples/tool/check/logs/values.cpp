#include <tool/check/logs/values.hpp>

#include <tool/cli/operands.hpp>

#include <algorithm>

namespace tool {
namespace {

/// Returns whether the text after a number changes its value: more groups of digits, a fraction, arithmetic, or a unit
/// other than bytes.
bool continues_number(std::string_view rest) {
    if (rest.size() > 1 && contains(",.'", rest.substr(0, 1)) && is_digit(rest[1])) {
        return true;
    }
    const std::size_t start = skip(rest, 0);
    const std::size_t operand = skip(rest, start + 1);
    if (operand < rest.size() && contains("*+", rest.substr(start, 1)) &&
        (is_digit(rest[operand]) || rest[operand] == '(')) {
        return true;
    }
    const std::string word = lower_case(word_at(rest.substr(start)));
    const bool key = rest.find_first_of(":=", start) == skip(rest, start + word.size());
    return (word.size() == 3 && to_number(word)) ||
           (!key && is_listed(word, " kb kib mb mib px pixels bits samples elements "));
}

/// Returns the format that a word names, unless it may name several. Only FFmpeg is sure to mean 8 bits a pixel by
/// "rgb8"; most programs mean 24.
Value one_format(std::string_view word, Dialect dialect, std::size_t length) {
    const std::vector<Meaning> found = meanings(word, dialect);
    const bool sure = found.size() == 1 && (dialect == Dialect::Ffmpeg || lower_case(word) != "rgb8");
    return sure ? Value{{found[0].fourcc}, length} : Value{};
}

/// Reads a format in quotes. A big-endian one may be written as 'Y16 -BE' or as 'Y16 '-BE.
Value quoted_format(std::string_view text, Dialect dialect, bool any_letters) {
    const std::size_t close = text.substr(0, 64).find_first_of("'\"", 1);
    if (close == std::string_view::npos) {
        return {};
    }
    const std::string word =
        std::string(text.substr(1, close - 1)) + (text.substr(close + 1).starts_with("-BE") ? "-BE" : "");
    if (any_letters && (trim(word).empty() || fourcc_from(word))) {
        return {{fourcc_from(word).value_or(0)}, close + 1}; // a driver with no format set gives ''
    }
    return one_format(trim(word), dialect, close + 1);
}

/// Reads a format that is not in quotes: a name, a fourcc or a number.
Value bare_format(std::string_view text, Dialect dialect, bool any_letters) {
    std::size_t length = word_at(text).size();
    for (const std::string_view order : {"-BE", " -BE"}) {
        length += text.substr(length).starts_with(order) ? order.size() : 0;
    }
    const std::string_view word = text.substr(0, length);
    if (changes_depth(word, text.substr(length))) {
        return {};
    }
    Value named = one_format(word, dialect, length);
    const std::optional<std::uint32_t> number = to_number(word);
    if (!named.numbers.empty() || !any_letters) {
        return named;
    }
    if (number) {
        return *number >= 0x20202020 ? Value{{*number}, length} : named;
    }
    const std::optional<std::uint32_t> vendors = fourcc_from(word);
    return vendors && word == upper_case(word) ? Value{{*vendors}, length} : named;
}

} // namespace

bool is_digit(char letter) {
    return letter >= '0' && letter <= '9';
}

bool is_word_letter(char letter) {
    return is_digit(letter) || letter == '_' || ((letter | 0x20) >= 'a' && (letter | 0x20) <= 'z');
}

std::string_view word_at(std::string_view text) {
    return text.substr(0, static_cast<std::size_t>(std::ranges::find_if_not(text, is_word_letter) - text.begin()));
}

std::string_view take_word(std::string_view& text) {
    text = {std::ranges::find_if(text, is_word_letter), text.end()};
    const std::string_view word = word_at(text);
    text.remove_prefix(word.size());
    return word;
}

std::size_t skip(std::string_view text, std::size_t at, std::string_view letters) {
    return std::min(text.find_first_not_of(letters, at), text.size());
}

bool contains_any(std::string_view text, std::initializer_list<std::string_view> parts) {
    return std::ranges::any_of(parts, [text](std::string_view part) { return contains(text, part); });
}

bool is_listed(std::string_view word, std::string_view list) {
    for (std::size_t at = list.find(word, 1); !word.empty() && at != list.npos; at = list.find(word, at + 1)) {
        if (list[at - 1] == ' ' && list.substr(at + word.size()).starts_with(' ')) {
            return true;
        }
    }
    return false;
}

std::string squeezed(std::string_view text) {
    std::string letters = lower_case(text);
    std::erase_if(letters, [](char letter) { return letter == ' ' || letter == '-' || letter == '_'; });
    return letters;
}

Value numbers_at(std::string_view text) {
    const bool bracketed = !text.empty() && contains("[({", text.substr(0, 1));
    Value value;
    for (std::size_t at = bracketed ? skip(text, 1) : 0; value.numbers.size() < 8;) {
        const std::string_view word = word_at(text.substr(at));
        const std::optional<std::uint32_t> number = to_number(word);
        at += word.size();
        if (!number || (!bracketed && continues_number(text.substr(at, 32)))) {
            return {};
        }
        value.numbers.push_back(*number);
        value.length = at;
        const std::size_t next = skip(text, at);
        at = skip(text, next + 1);
        if (at == text.size() || !contains(bracketed ? ",:" : "/", text.substr(next, 1)) || !is_digit(text[at])) {
            break;
        }
    }
    return value;
}

Value size_at(std::string_view text, bool announced) {
    const std::string_view first = word_at(text);
    if (const auto size = size_from(first);
        size && !first.starts_with("0x") && (announced || contains(lower_case(first), "x"))) {
        return {{size->width, size->height}, first.size()};
    }
    const std::size_t sign = skip(text, first.size());
    for (const std::string_view times : {"x", "X", "\xc3\x97", announced ? "*" : "x"}) {
        const std::size_t at = skip(text, sign + times.size());
        const std::string_view second = word_at(text.substr(at));
        if (text.substr(sign).starts_with(times) && to_number(first) && to_number(second)) {
            return {{*to_number(first), *to_number(second)}, at + second.size()};
        }
    }
    const Value pair = announced ? numbers_at(text) : Value{};
    return pair.numbers.size() == 2 ? pair : Value{};
}

bool changes_depth(std::string_view name, std::string_view rest) {
    return !contains(name, "10") && squeezed(trim(rest.substr(0, 9), " (")).starts_with("10bit");
}

Value format_at(std::string_view text, Dialect dialect, bool any_letters) {
    text = text.substr(0, 128);
    if (const auto code = fourcc_from_macro(text)) {
        return {{*code}, std::min(text.find(')'), text.size())};
    }
    const bool quoted = text.starts_with('\'') || text.starts_with('"');
    const Value value = quoted ? quoted_format(text, dialect, any_letters) : bare_format(text, dialect, any_letters);

    // The code may follow the name, as in "YUYV little-endian (0x56595559)" and "Y8 (59455247)".
    std::size_t at = skip(text, value.numbers.empty() ? word_at(text).size() : value.length);
    for (const std::string_view order : {"little-endian ", "big-endian "}) {
        at += text.substr(at).starts_with(order) ? order.size() : 0;
    }
    const std::string_view code = text.substr(at).starts_with('(') ? word_at(text.substr(at + 1)) : "";
    const std::optional<std::uint32_t> number =
        to_number(code.size() == 8 ? std::string("0x").append(code) : std::string(code));
    return !quoted && number >= 0x20202020U ? Value{{*number}, at + code.size() + 1} : value;
}

std::uint64_t unpadded_bytes(const pl::Format* format, pl::Size size) {
    if (format == nullptr) {
        return 0;
    }
    const auto layout = pl::make_layout(*format, size, {.stride_rule = pl::StrideRule::PerPlane});
    return layout ? layout->total_size() : 0;
}

} // namespace tool
