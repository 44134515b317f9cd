#include <tool/output/audit_report.hpp>

#include <tool/input/names.hpp>
#include <tool/output/terminal.hpp>

#include <map>
#include <utility>

#include <fmt/format.h>

namespace tool {
namespace {

using pl::Severity;
using pl::v4l2::Finding;

std::string heading(const Answer& answer) {
    std::string strides;
    std::string sizes;
    for (const PlaneAnswer& plane : planes_of(answer)) {
        strides.append(" ").append(plane.bytesperline ? std::to_string(*plane.bytesperline) : "?");
        sizes.append(" ").append(plane.sizeimage ? std::to_string(*plane.sizeimage) : "?");
    }
    return fmt::format("{}: {} {}x{}, bytesperline{}, sizeimage{}\n",
                       answer.queue != nullptr ? answer.queue->name : "Format", format_name(answer.fourcc),
                       answer.size.width, answer.size.height, strides, sizes);
}

std::string line_for(const Finding& finding) {
    constexpr Colour colours[] = {Colour::Cyan, Colour::Yellow, Colour::Red};
    return fmt::format("  {} [{}]: {}", paint(colours[static_cast<int>(finding.severity)], name(finding.severity)),
                       name(finding.code), finding.message().view());
}

std::string every_answer(const std::vector<Verdict>& verdicts) {
    std::string text;
    for (const Verdict& verdict : verdicts) {
        text += heading(verdict.answer);
        if (verdict.offsets.size() > planes_of(verdict.answer).size()) {
            text += "  planes start at";
            for (const std::uint32_t offset : verdict.offsets) {
                text += fmt::format(" {}", offset);
            }
            text += '\n';
        }
        for (const Finding& finding : verdict.findings) {
            text += line_for(finding) + '\n';
        }
        for (const std::string& note : verdict.notes) {
            text += fmt::format("  note: {}\n", note);
        }
    }
    return text;
}

std::string first_of_each_kind(const std::vector<Verdict>& verdicts) {
    const auto kind = [](const Answer& answer, const Finding& finding) {
        return fmt::format("{} {} {} {}", answer.queue->name, answer.fourcc, name(finding.code),
                           name(finding.severity));
    };
    std::map<std::string, std::size_t> unshown;
    for (const Verdict& verdict : verdicts) {
        for (const Finding& finding : verdict.findings) {
            ++unshown[kind(verdict.answer, finding)];
        }
    }
    std::string text;
    for (const Verdict& verdict : verdicts) {
        std::string lines;
        for (const Finding& finding : verdict.findings) {
            if (const std::size_t count = std::exchange(unshown[kind(verdict.answer, finding)], 0); count != 0) {
                lines += line_for(finding) + (count == 1 ? "\n" : fmt::format(" (and {} more)\n", count - 1));
            }
        }
        text += lines.empty() ? "" : heading(verdict.answer) + lines;
    }
    return text;
}

Json json_of(const Verdict& verdict) {
    const Answer& answer = verdict.answer;
    std::vector<Json> planes;
    for (const PlaneAnswer& plane : planes_of(answer)) {
        planes.push_back(Json::object({{"bytesperline", plane.bytesperline}, {"sizeimage", plane.sizeimage}}));
    }
    std::vector<Json> findings;
    for (const Finding& finding : verdict.findings) {
        const bool explained = finding.mistake != pl::v4l2::Mistake::Unknown;
        findings.push_back(Json::object({{"severity", name(finding.severity)},
                                         {"code", name(finding.code)},
                                         {"plane", finding.plane},
                                         {"expected", finding.expected},
                                         {"actual", finding.actual},
                                         {"mistake", explained ? Json(name(finding.mistake)) : Json()},
                                         {"message", finding.message().view()}}));
    }
    return Json::object({{"queue", answer.queue != nullptr ? Json(answer.queue->name) : Json()},
                         {"format", format_name(answer.fourcc)},
                         {"fourcc", pl::fourcc_text(answer.fourcc).view()},
                         {"width", answer.size.width},
                         {"height", answer.size.height},
                         {"memory_planes", planes},
                         {"offsets", verdict.offsets},
                         {"findings", findings},
                         {"notes", verdict.notes}});
}

} // namespace

Outcome report_on(const std::vector<Verdict>& verdicts, const std::optional<Device>& device) {
    std::vector<Json> listed;
    std::map<Severity, std::size_t> counts;
    for (const Verdict& verdict : verdicts) {
        listed.push_back(json_of(verdict));
        for (const Finding& finding : verdict.findings) {
            ++counts[finding.severity];
        }
    }
    std::string text = device ? fmt::format("{} (driver {})\n{}", printable(device->card), printable(device->driver),
                                            first_of_each_kind(verdicts))
                              : every_answer(verdicts);
    const bool clean = counts.empty();
    const std::size_t errors = counts[Severity::Error];
    const std::size_t warnings = counts[Severity::Warning];
    const std::size_t hints = counts[Severity::Hint];
    text += fmt::format("{} checked: {}\n", count_of(verdicts.size(), device ? "answer" : "format"),
                        clean ? paint(Colour::Green, "no findings")
                              : fmt::format("{}, {}, {}", count_of(errors, "error"), count_of(warnings, "warning"),
                                            count_of(hints, "hint")));
    return {
        text,
        Json::object({{"ok", errors == 0},
                      {"errors", errors},
                      {"warnings", warnings},
                      {"hints", hints},
                      {"device", device ? Json::object({{"driver", device->driver}, {"card", device->card}}) : Json()},
                      {"answers", listed}}),
        errors == 0 ? Status::Clean : Status::ErrorsFound};
}

} // namespace tool
