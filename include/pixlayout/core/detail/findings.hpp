// How the library's checks write a report, and how it is put into words.
#pragma once

#include <pixlayout/core/message.hpp>

#include <cstddef>

namespace pixlayout {
template <class Finding>
class BasicReport;
} // namespace pixlayout

namespace pixlayout::detail {

/// There is room for more than the library's checks can find. Past that, the last is the gravest.
template <class Finding>
constexpr void add_finding(BasicReport<Finding>& report, const Finding& finding) {
    if (report.size_ < BasicReport<Finding>::capacity) {
        report.findings_[report.size_++] = finding;
    } else if (Finding& last = report.findings_[report.size_ - 1]; finding.severity > last.severity) {
        last = finding;
    }
}

/// Hands `write` the pieces of a report's text, a line per finding.
template <class Finding, class Write>
constexpr void write_report(const BasicReport<Finding>& report, Write write) {
    if (report.empty()) {
        write(Message{"no findings"});
    }
    for (std::size_t i = 0; i < report.size(); ++i) {
        write(Message{i == 0 ? "" : "\n", name(report[i].severity), " [", name(report[i].code), "]: "});
        write(report[i].message());
    }
}

} // namespace pixlayout::detail
