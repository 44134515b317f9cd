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

std::string heading(const Answer& answer) {
    std::string strides;
    std::string sizes;
    for (const PlaneAnswer& plane : planes_of(answer)) {
        strides.append(" ").append(if_known(plane.bytesperline));
        sizes.append(" ").append(if_known(plane.sizeimage));
    }
    return fmt::format("{}: {} {}x{}, bytesperline{}, sizeimage{}\n",
                       answer.queue != nullptr ? answer.queue->name : "Format", format_name(answer.fourcc),
                       answer.size.width, answer.size.height, strides, sizes);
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
    for (std::size_t i = 0; i < checked.written.size(); ++i) {
        const auto& [offset, stride, rows] = checked.written[i];
        text += fmt::format("  plane {} is written at {}, stride {}, {}\n", i, if_known(offset), if_known(stride),
                            count_of(rows, "row"));
    }
    return text;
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
        return fmt::format("{} {} {} {}", answer.queue->name, answer.fourcc, finding.code, name(finding.severity));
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

Json json_of(const CheckedAnswer& checked) {
    const Answer& answer = checked.answer;
    std::vector<Json> planes;
    for (const PlaneAnswer& plane : planes_of(answer)) {
        planes.push_back(Json::object({{"bytesperline", plane.bytesperline}, {"sizeimage", plane.sizeimage}}));
    }
    std::vector<Json> written;
    for (const auto& [offset, stride, rows] : checked.written) {
        written.push_back(Json::object({{"offset", offset}, {"stride", stride}, {"rows", rows}}));
    }
    return Json::object({{"queue", answer.queue != nullptr ? Json(answer.queue->name) : Json()},
                         {"format", format_name(answer.fourcc)},
                         {"fourcc", pl::fourcc_text(answer.fourcc).view()},
                         {"width", answer.size.width},
                         {"height", answer.size.height},
                         {"memory_planes", planes},
                         {"offsets", checked.offsets},
                         {"findings", json_of(checked.findings)},
                         {"notes", checked.notes},
                         {"written", written.empty() ? Json() : Json(written)},
                         {"buffers", checked.buffers}});
}

Outcome report(const std::vector<CheckedAnswer>& checked_answers, const std::optional<Device>& device, bool streamed,
               const Paste& paste) {
    std::vector<Json> listed;
    std::map<Severity, std::size_t> counts;
    const auto count = [&counts](const std::vector<Finding>& findings) {
        for (const Finding& finding : findings) {
            ++counts[finding.severity];
        }
    };
    std::size_t measured = 0;
    std::size_t buffers = 0;
    for (const CheckedAnswer& checked : checked_answers) {
        listed.push_back(json_of(checked));
        count(checked.findings);
        measured += checked.written.empty() ? 0U : 1U;
        buffers += checked.buffers;
    }
    std::string text = device && !streamed ? first_of_each_kind(checked_answers) : every_answer(checked_answers);
    if (device) {
        count(device->findings);
        const std::string general = lines_for(device->findings, device->notes);
        text = fmt::format("{} (driver {})\n{}{}{}", printable(device->card), printable(device->driver), text,
                           general.empty() ? "" : "The device as a whole:\n", general);
    }
    const bool clean = counts.empty();
    const std::size_t errors = counts[Severity::Error];
    const std::size_t warnings = counts[Severity::Warning];
    const std::size_t hints = counts[Severity::Hint];
    text += note_lines(paste.notes);
    text += fmt::format("{}{} checked{}{}: {}\n", count_of(checked_answers.size(), device ? "answer" : "format"),
                        buffers == 0 ? "" : " and " + count_of(buffers, "buffer"),
                        paste.unread.empty() ? "" : ", " + count_of(paste.unread.size(), "line") + " not understood",
                        streamed ? fmt::format(", {} streamed", measured) : "",
                        clean ? paint(Colour::Green, "no findings")
                              : fmt::format("{}, {}, {}", count_of(errors, "error"), count_of(warnings, "warning"),
                                            count_of(hints, "hint")));
    return {text,
            Json::object({{"ok", errors == 0},
                          {"errors", errors},
                          {"warnings", warnings},
                          {"hints", hints},
                          {"device", device ? json_of(*device) : Json()},
                          {"answers", listed},
                          {"unread_lines", paste.unread},
                          {"notes", paste.notes}}),
            errors == 0 ? Status::Clean : Status::ErrorsFound};
}

} // namespace

Outcome report_on(const std::vector<CheckedAnswer>& checked_answers, const Device& device, bool streamed) {
    return report(checked_answers, device, streamed, {});
}

Outcome report_on(const std::vector<CheckedAnswer>& checked_answers, const Paste& paste) {
    return report(checked_answers, {}, false, paste);
}

} // namespace tool
