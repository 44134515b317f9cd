#include <tool/check/finding.hpp>

#include <tool/cli/names.hpp>

#include <algorithm>
#include <functional>

namespace tool {
namespace {

/// Adds a format to the line that starts with `text`, and else starts one from `blank`.
template <class Line, class TextOf>
void name_in_line(std::vector<Line>& lines, const Line& blank, TextOf text_of, std::uint32_t fourcc, std::string text) {
    text += ':';
    auto line = std::ranges::find_if(
        lines, [&](const std::string& old) { return old.starts_with(text); }, text_of);
    if (line == lines.end()) {
        line = lines.insert(line, blank);
        std::invoke(text_of, *line) = text;
    }
    std::string& whole = std::invoke(text_of, *line);
    if (const std::string name = ' ' + format_name(fourcc); !contains(whole.substr(text.size()) + ' ', name + ' ')) {
        whole += name;
    }
}

} // namespace

void Device::add_finding(pl::Severity severity, std::string_view code, std::uint32_t fourcc, const std::string& text) {
    name_in_line(findings, {severity, code, {}}, &Finding::message, fourcc, text);
}

void Device::add_finding(pl::Severity severity, std::string_view code, const std::string& text) {
    if (std::ranges::count(findings, text, &Finding::message) == 0) {
        findings.push_back({severity, code, text});
    }
}

void Device::add_note(std::uint32_t fourcc, const std::string& text) {
    name_in_line(notes, {}, std::identity(), fourcc, text);
}

} // namespace tool
