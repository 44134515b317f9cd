#include "audit.hpp"

#include "names.hpp"

#include <pixlayout/v4l2/check.hpp>

#include <algorithm>
#include <map>

#include <fmt/format.h>

namespace tool {
namespace {

using pl::Severity;
using pl::v4l2::Finding;
using pl::v4l2::FindingCode;

struct Verdict {
    Answer answer;
    std::vector<Finding> findings;
    std::vector<std::string> notes;
    std::vector<std::uint32_t> offsets; ///< of the colour planes, if the numbers give a layout
};

std::uint32_t plane_count(const Answer& answer) {
    const pl::Format* const format = pl::find_format(answer.fourcc);
    const bool single = format == nullptr || (answer.queue != nullptr && !answer.queue->multiplanar);
    return answer.num_planes.value_or(single ? 1 : static_cast<std::uint32_t>(format->memory_plane_count()));
}

std::span<const PlaneAnswer> planes_of(const Answer& answer) {
    return {answer.planes, std::min<std::size_t>(plane_count(answer), pl::max_planes)};
}

/// A missing stride stands as unpadded, and a missing size as ample.
pl::v4l2::FormatNumbers numbers_of(const Answer& answer) {
    pl::v4l2::FormatNumbers numbers{answer.fourcc, answer.size.width, answer.size.height};
    numbers.num_planes = plane_count(answer);
    numbers.single_planar_api = answer.queue != nullptr && !answer.queue->multiplanar;
    for (std::size_t i = 0; i < pl::max_planes; ++i) {
        const PlaneAnswer& plane = answer.planes[i];
        numbers.planes[i] = {plane.bytesperline.value_or(0), plane.sizeimage.value_or(UINT32_MAX)};
    }
    return numbers;
}

bool is_about_a_stand_in(const Finding& finding, const Answer& answer) {
    switch (finding.code) {
    case FindingCode::StrideZero: return !answer.planes[finding.plane].bytesperline;
    case FindingCode::SizeimageFitsStride:
    case FindingCode::SizeimageFitsHeight: return !answer.planes[finding.plane].sizeimage;
    default: return false;
    }
}

/// The member that `finding` calls too small, if that is the number in which the text ends.
std::optional<std::uint32_t>* doubted_number(const Finding& finding, Answer& answer) {
    const bool stride = finding.code == FindingCode::StrideTooShort;
    if ((!stride && finding.code != FindingCode::SizeimageTooSmall) || answer.last_number != finding.actual) {
        return nullptr;
    }
    PlaneAnswer& plane = answer.planes[finding.plane];
    return stride ? &plane.bytesperline : &plane.sizeimage;
}

/// Notes a last number that has too few digits, and forgets it if those are the right one's first.
void allow_for_a_cut(Verdict& verdict, const pl::v4l2::Options& options) {
    for (const Finding& finding : pl::v4l2::check(numbers_of(verdict.answer), options)) {
        std::optional<std::uint32_t>* const number = doubted_number(finding, verdict.answer);
        const std::string expected = std::to_string(finding.expected);
        const std::string actual = std::to_string(finding.actual);
        if (number != nullptr && actual.size() < expected.size()) {
            verdict.notes.push_back(fmt::format("the text ends in {}, which may be cut short", actual));
            if (expected.starts_with(actual)) {
                number->reset();
            }
            return;
        }
    }
}

Verdict judge(const Answer& given, const pl::v4l2::Options& options) {
    Verdict verdict{given, {}, {}, {}};
    if (given.last_number) {
        allow_for_a_cut(verdict, options);
    }
    const Answer& answer = verdict.answer;
    const pl::v4l2::FormatNumbers numbers = numbers_of(answer);
    for (const Finding& finding : pl::v4l2::check(numbers, options)) {
        if (!is_about_a_stand_in(finding, answer)) {
            verdict.findings.push_back(finding);
        }
    }
    bool strides_known = true;
    for (std::size_t i = 0; i < planes_of(answer).size(); ++i) {
        const auto [stride, size] = answer.planes[i];
        strides_known = strides_known && stride;
        if (!stride || !size) {
            verdict.notes.push_back(fmt::format("not checked, because the text lacks it: {}{}{} of plane {}",
                                                stride ? "" : "bytesperline", stride || size ? "" : " and ",
                                                size ? "" : "sizeimage", i));
        }
    }
    if (answer.alternating) {
        verdict.notes.emplace_back("fields alternate, so the height is already that of one field");
    }
    const pl::Result<pl::Layout> layout = pl::v4l2::layout_of(numbers, options);
    for (std::size_t i = 0; layout && strides_known && i < layout->plane_count(); ++i) {
        verdict.offsets.push_back(layout->plane(i).offset);
    }
    return verdict;
}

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

Outcome audit(const std::vector<Answer>& answers, const pl::v4l2::Options& options,
              const std::optional<Device>& device) {
    std::vector<Verdict> verdicts;
    std::vector<Json> listed;
    std::map<Severity, std::size_t> counts;
    for (const Answer& answer : answers) {
        const Verdict& verdict = verdicts.emplace_back(judge(answer, options));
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
    text += fmt::format("{} checked: {}\n", count_of(answers.size(), device ? "answer" : "format"),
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
