// Puts a sweep's failures into words.
#pragma once

#include <pixlayout/v4l2/detail/pix_numbers.hpp>
#include <pixlayout/v4l2/finding.hpp>

#include <algorithm>
#include <string>
#include <tuple>
#include <vector>

namespace pixlayout::detail {

/// One bug resembles many mistakes at tiny sizes, so only padding and overflow make kinds of their own within a code.
template <class Failure>
auto kind_of(const Failure& failure) {
    using enum v4l2::Mistake;
    const v4l2::Finding& finding = failure.finding;
    const bool padding = failure.requested_strides[0] != 0 || finding.mistake == PaddingIgnored;
    const bool overflow =
        finding.mistake == Wrapped16 || finding.mistake == Wrapped32 || finding.code == v4l2::FindingCode::TooLarge;
    return std::tuple(failure.format, finding.code, padding, overflow);
}

template <class Failures, class Failure>
auto find_kind(Failures& failures, const Failure& like) {
    return std::find_if(failures.begin(), failures.end(),
                        [kind = kind_of(like)](const Failure& other) { return kind_of(other) == kind; });
}

inline std::string queue_name(std::uint32_t type) {
    return std::string(is_multiplanar(type) ? "multi-planar " : "").append(is_output(type) ? "output" : "capture");
}

/// "640x480", or "640x480 with stride 768 on an output queue".
template <class Failure>
std::string request_text(const Failure& failure) {
    std::string text = Message{failure.requested.width, "x", failure.requested.height};
    for (std::size_t i = 0; i < max_planes && failure.requested_strides[i] != 0; ++i) {
        text += Message{i == 0 ? " with stride " : ",", failure.requested_strides[i]}.view();
    }
    return text.append(is_output(failure.type) ? " on an output queue" : "");
}

template <class Failure>
std::string failure_text(const Failure& failure) {
    const v4l2::FormatNumbers& answer = failure.answer;
    std::string text = std::string(failure.format->name()).append(" ").append(request_text(failure));
    const auto append = [&text](const Message& piece) { text += piece.view(); };
    append({" is answered with ", fourcc_text(answer.pixelformat).view(), " ", answer.width, "x", answer.height});
    for (std::size_t i = 0; i < answer.num_planes && i < max_planes; ++i) {
        const auto [bytesperline, sizeimage] = answer.planes[i];
        append({i == 0 ? ", " : "; ", "bytesperline ", bytesperline, ", sizeimage ", sizeimage});
    }
    text += '\n';
    write_report(failure.report, append);
    return text;
}

using TableRow = std::vector<std::string>;

/// With the numbers of `failure`, which is `smallest` or one of its kind at an everyday size.
template <class Failure>
TableRow failure_row(const Failure& failure, const Failure& smallest) {
    const v4l2::Finding& finding = failure.finding;
    std::string format(failure.format->name());
    if (failure.answer.pixelformat != failure.format->fourcc()) {
        format += Message{" (as ", fourcc_text(failure.answer.pixelformat).view(), ")"}.view();
    }
    return {&failure == &smallest ? "-" : request_text(failure),
            request_text(smallest),
            std::string(name(finding.code)),
            std::string(finding.mistake == v4l2::Mistake::Unknown ? "-" : name(finding.mistake)),
            std::to_string(finding.plane),
            std::to_string(finding.expected),
            std::to_string(finding.actual),
            format};
}

inline std::string in_columns(const std::vector<TableRow>& rows) {
    std::vector<std::size_t> widths(rows[0].size());
    for (const TableRow& row : rows) {
        std::ranges::transform(row, widths, widths.begin(),
                               [](const std::string& cell, std::size_t width) { return larger(cell.size(), width); });
    }
    std::string text;
    for (const TableRow& row : rows) {
        text += text.empty() ? "" : "\n";
        for (std::size_t i = 0; i < row.size(); ++i) {
            text.append(row[i]).append(i + 1 < row.size() ? widths[i] + 2 - row[i].size() : 0, ' ');
        }
    }
    return text;
}

/// A line for each kind of failure in each format, those that happen at an everyday size first.
/// Formats that fail with the same numbers share a line.
template <class Failure>
std::string failure_table(const std::vector<Failure>& smallest, const std::vector<Failure>& everyday) {
    std::vector<TableRow> rows = {
        {"everyday", "smallest", "finding", "looks like", "plane", "expected", "actual", "formats"}};
    for (const Failure& failure : smallest) {
        const auto common = find_kind(everyday, failure);
        const TableRow row = failure_row(common == everyday.end() ? failure : *common, failure);
        const auto twin = std::find_if(rows.begin(), rows.end(), [&row](const TableRow& other) {
            return std::equal(row.begin(), row.end() - 1, other.begin());
        });
        if (twin == rows.end()) {
            rows.push_back(row);
        } else {
            twin->back().append(" ").append(row.back());
        }
    }
    std::stable_partition(rows.begin(), rows.end(), [](const TableRow& row) { return row[0] != "-"; });
    return in_columns(rows);
}

} // namespace pixlayout::detail
