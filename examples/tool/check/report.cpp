#include <tool/check/report.hpp>

#include <tool/cli/names.hpp>
#include <tool/cli/terminal.hpp>

#include <map>
#include <utility>

#include <fmt/format.h>

namespace tool {
namespace {

using pl::Severity;

std::string if_known(std::optional<std::uint32_t> number) {
    return number ? std::to_string(*number) : "?";
}

/// Such as "NV12 640x480, bytesperline 640, sizeimage 460800".
std::string numbers_in_words(const Answer& answer) {
    std::string strides;
    std::string sizes;
    for (const PlaneAnswer& plane : planes_of(answer)) {
        strides.append(" ").append(if_known(plane.bytesperline));
        sizes.append(" ").append(if_known(plane.sizeimage));
    }
    return fmt::format("{} {}x{}, bytesperline{}, sizeimage{}", format_name(answer.fourcc), answer.size.width,
                       answer.size.height, strides, sizes);
}

std::string heading(const Answer& answer) {
    return fmt::format("{}: {}{}\n", answer.queue != nullptr ? answer.queue->name : "Format", numbers_in_words(answer),
                       answer.current ? " (the current format)" : "");
}

std::string line_for(const Finding& finding) {
    constexpr Colour colours[] = {Colour::Cyan, Colour::Yellow, Colour::Red};
    return fmt::format("  {} [{}]: {}", paint(colours[static_cast<int>(finding.severity)], name(finding.severity)),
                       finding.code, finding.message);
}

std::string lines_for(const std::vector<Finding>& findings, const std::vector<std::string>& notes) {
    std::string text;
    for (const Finding& finding : findings) {
        text += line_for(finding) + '\n';
    }
    return text + note_lines(notes, "  ");
}

std::string measured_lines(const CheckedAnswer& checked) {
    std::string text;
    if (const std::optional<Answer>& source = checked.source) {
        text +=
            fmt::format("  from {}\n", source->compressed ? format_name(source->fourcc) : numbers_in_words(*source));
    }
    for (std::size_t i = 0; i < checked.written.size(); ++i) {
        const auto& [offset, stride, rows] = checked.written[i];
        text += fmt::format("  plane {} is written at {}, stride {}, {}\n", i, if_known(offset), if_known(stride),
                            count_of(rows, "row"));
    }
    return text + (checked.picture_matches.value_or(false) ? "  the picture is right\n" : "");
}

std::string every_answer(const std::vector<CheckedAnswer>& checked_answers) {
    std::string text;
    for (const CheckedAnswer& checked : checked_answers) {
        text += heading(checked.answer);
        if (checked.offsets.size() > planes_of(checked.answer).size() && checked.written.empty()) {
            text += "  planes start at";
            for (const std::uint32_t offset : checked.offsets) {
                text += fmt::format(" {}", offset);
            }
            text += '\n';
        }
        text += measured_lines(checked) + lines_for(checked.findings, checked.notes);
    }
    return text;
}

std::string first_of_each_kind(const std::vector<CheckedAnswer>& checked_answers) {
    const auto kind = [](const Answer& answer, const Finding& finding) {
        return fmt::format("{} {} {} {} {}", answer.queue->name, answer.fourcc, answer.current, finding.code,
                           name(finding.severity));
    };
    std::map<std::string, std::size_t> unshown;
    for (const CheckedAnswer& checked : checked_answers) {
        for (const Finding& finding : checked.findings) {
            ++unshown[kind(checked.answer, finding)];
        }
    }
    std::string text;
    for (const CheckedAnswer& checked : checked_answers) {
        std::string lines;
        for (const Finding& finding : checked.findings) {
            if (const std::size_t count = std::exchange(unshown[kind(checked.answer, finding)], 0); count != 0) {
                lines += line_for(finding) + (count == 1 ? "\n" : fmt::format(" (and {} more)\n", count - 1));
            }
        }
        text += lines.empty() ? "" : heading(checked.answer) + lines;
    }
    return text;
}

Json json_of(const std::vector<Finding>& findings) {
    std::vector<Json> listed;
    listed.reserve(findings.size());
    for (const Finding& finding : findings) {
        listed.push_back(Json::object({{"severity", name(finding.severity)},
                                       {"code", finding.code},
                                       {"plane", finding.plane},
                                       {"expected", finding.expected},
                                       {"actual", finding.actual},
                                       {"mistake", finding.mistake},
                                       {"message", finding.message}}));
    }
    return listed;
}

Json json_of(const Device& device) {
    return Json::object({{"driver", device.driver},
                         {"card", device.card},
                         {"findings", json_of(device.findings)},
                         {"notes", device.notes}});
}

Json memory_planes_of(const Answer& answer) {
    std::vector<Json> planes;
    for (const PlaneAnswer& plane : planes_of(answer)) {
        planes.push_back(Json::object({{"bytesperline", plane.bytesperline}, {"sizeimage", plane.sizeimage}}));
    }
    return planes;
}

Json json_of_source(const Answer& source) {
    return Json::object({{"format", format_name(source.fourcc)},
                         {"fourcc", pl::fourcc_text(source.fourcc).view()},
                         {"width", source.size.width},
                         {"height", source.size.height},
                         {"memory_planes", memory_planes_of(source)}});
}

Json json_of(const pl::Rect& area) {
    return Json::object({{"x", area.x}, {"y", area.y}, {"width", area.width}, {"height", area.height}});
}

Json json_of(const CheckedAnswer& checked) {
    const Answer& answer = checked.answer;
    std::vector<Json> written;
    for (const auto& [offset, stride, rows] : checked.written) {
        written.push_back(Json::object({{"offset", offset}, {"stride", stride}, {"rows", rows}}));
    }
    return Json::object({{"queue", answer.queue != nullptr ? Json(answer.queue->name) : Json()},
                         {"format", format_name(answer.fourcc)},
                         {"fourcc", pl::fourcc_text(answer.fourcc).view()},
                         {"width", answer.size.width},
                         {"height", answer.size.height},
                         {"memory_planes", memory_planes_of(answer)},
                         {"offsets", checked.offsets},
                         {"findings", json_of(checked.findings)},
                         {"notes", checked.notes},
                         {"written", written.empty() ? Json() : Json(written)},
                         {"buffers", checked.buffers},
                         {"current", answer.current},
                         {"source", checked.source ? json_of_source(*checked.source) : Json()},
                         {"visible", checked.visible ? json_of(*checked.visible) : Json()},
                         {"picture_matches", checked.picture_matches}});
}

/// The number of findings of each severity.
class Totals {
public:
    void add(const std::vector<Finding>& findings) {
        for (const Finding& finding : findings) {
            ++(finding.severity == Severity::Error     ? errors_
               : finding.severity == Severity::Warning ? warnings_
                                                       : hints_);
        }
    }

    /// Returns the totals in words. They are "no findings" only if the check was `complete`.
    [[nodiscard]] std::string in_words(bool complete) const {
        return complete && errors_ + warnings_ + hints_ == 0
                   ? paint(Colour::Green, "no findings")
                   : fmt::format("{}, {}, {}", count_of(errors_, "error"), count_of(warnings_, "warning"),
                                 count_of(hints_, "hint"));
    }

    /// The parts of the JSON that differ between a device, a log and the fallback.
    struct Details {
        Json device = {};
        std::vector<Json> answers = {};
        std::vector<std::size_t> unread = {};
        Notes notes = {};
        Json fallback = {};
    };

    [[nodiscard]] Outcome outcome(const std::string& text, const Details& details) const {
        return {text,
                Json::object({{"ok", errors_ == 0},
                              {"errors", errors_},
                              {"warnings", warnings_},
                              {"hints", hints_},
                              {"device", details.device},
                              {"answers", details.answers},
                              {"unread_lines", details.unread},
                              {"notes", details.notes},
                              {"fallback", details.fallback}}),
                errors_ == 0 ? Status::Clean : Status::ErrorsFound};
    }

private:
    std::size_t errors_ = 0;
    std::size_t warnings_ = 0;
    std::size_t hints_ = 0;
};

} // namespace

Outcome report_on(const std::vector<CheckedAnswer>& checked_answers, const Device& device, bool streamed) {
    Totals totals;
    totals.add(device.findings);
    std::vector<Json> listed;
    std::size_t with_layout = 0;
    std::size_t measured = 0;
    for (const CheckedAnswer& checked : checked_answers) {
        listed.push_back(json_of(checked));
        totals.add(checked.findings);
        with_layout += checked.has_layout ? 1U : 0U;
        measured += checked.written.empty() ? 0U : 1U;
    }
    const std::string general = lines_for(device.findings, device.notes);
    const std::string text =
        fmt::format("{} (driver {})\n{}{}{}{} checked{}: {}\n", printable(device.card), printable(device.driver),
                    streamed ? every_answer(checked_answers) : first_of_each_kind(checked_answers),
                    general.empty() ? "" : "The device as a whole:\n", general, count_of(with_layout, "answer"),
                    streamed ? fmt::format(", {} streamed", measured) : "", totals.in_words(true));
    return totals.outcome(text, {.device = json_of(device), .answers = listed});
}

Outcome report_on(const std::vector<CheckedAnswer>& checked_answers, const Paste& paste) {
    Totals totals;
    std::vector<Json> listed;
    std::size_t formats = 0;
    std::size_t buffers = 0;
    for (const CheckedAnswer& checked : checked_answers) {
        listed.push_back(json_of(checked));
        totals.add(checked.findings);
        formats += was_checked(checked) ? 1U : 0U;
        buffers += was_checked(checked) ? checked.buffers : 0;
    }
    const auto unless_zero = [](std::size_t count, const char* noun, const char* what) {
        return count == 0 ? "" : fmt::format(", {} {}", count_of(count, noun), what);
    };
    const std::string gaps = unless_zero(checked_answers.size() - formats, "format", "not checked") +
                             unless_zero(paste.left_out, "line", "left out") +
                             unless_zero(paste.unread.size(), "line", "not understood");
    Notes notes = paste.notes;
    notes.insert(notes.end(), paste.unread_quotes.begin(), paste.unread_quotes.end());
    const std::string text = fmt::format(
        "{}{}{}{} checked{}: {}\n", every_answer(checked_answers), note_lines(notes), count_of(formats, "format"),
        buffers == 0 ? "" : " and " + count_of(buffers, "buffer"), gaps, totals.in_words(gaps.empty()));
    return totals.outcome(text, {.answers = listed, .unread = paste.unread, .notes = notes});
}

Outcome report_on(const Explanation& explanation) {
    Totals totals;
    totals.add(explanation.findings);
    std::string text = fmt::format("The text has no format from a driver. Taken from it: {}.\n\n{}",
                                   joined(explanation.taken, ", "), explanation.text);
    for (const Finding& finding : explanation.findings) {
        text.append(trim(line_for(finding))).append("\n");
    }
    text += fmt::format("{}no driver was checked: {}\n", note_lines(explanation.notes), totals.in_words(false));
    const Json fallback = Json::object(
        {{"taken", explanation.taken}, {"counts", explanation.counts}, {"findings", json_of(explanation.findings)}});
    return totals.outcome(text, {.notes = explanation.notes, .fallback = fallback});
}

} // namespace tool
