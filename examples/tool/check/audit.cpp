#include <tool/check/audit.hpp>

#include <tool/check/unknown_format.hpp>
#include <tool/cli/names.hpp>

#include <pixlayout/v4l2/check.hpp>

#include <algorithm>

#include <fmt/format.h>
#include <linux/videodev2.h>

namespace tool {
namespace {

using pl::v4l2::Finding;
using pl::v4l2::FindingCode;

std::uint32_t plane_count(const Answer& answer) {
    const pl::Format* const format = format_with(answer.fourcc);
    const bool single = format == nullptr || (answer.queue != nullptr && !answer.queue->multiplanar);
    return answer.num_planes.value_or(single ? 1 : static_cast<std::uint32_t>(format->memory_plane_count()));
}

bool is_about_a_stand_in(const Finding& finding, const Answer& answer) {
    switch (finding.code) {
    case FindingCode::StrideZero: return !answer.planes[finding.plane].bytesperline;
    case FindingCode::SpareRows:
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

Remark remark_on_unknown(const Finding& finding, const Answer& answer) {
    if (answer.compressed) {
        return remark_on({pl::Severity::Hint, FindingCode::NoPixelLayout, 0, 0, answer.fourcc});
    }
    Remark remark = remark_on(finding);
    const std::string implied = implied_layout(answer);
    remark.message.append(implied.empty() ? "" : "; ").append(implied);
    return remark;
}

Verdict judge(const Answer& given, const pl::v4l2::Options& options) {
    Verdict verdict{given, {}, {}, {}};
    if (given.last_number) {
        allow_for_a_cut(verdict, options);
    }
    const Answer& answer = verdict.answer;
    const pl::v4l2::FormatNumbers numbers = numbers_of(answer);
    for (const Finding& finding : pl::v4l2::check(numbers, options)) {
        if (finding.code == FindingCode::UnknownFormat) {
            verdict.findings.push_back(remark_on_unknown(finding, answer));
        } else if (!is_about_a_stand_in(finding, answer)) {
            verdict.findings.push_back(remark_on(finding));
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
    if (answer.field == V4L2_FIELD_ALTERNATE) {
        verdict.notes.emplace_back("fields alternate, so the height is already that of one field");
    }
    const pl::Result<pl::Layout> layout = pl::v4l2::layout_of(numbers, options);
    for (std::size_t i = 0; layout && strides_known && i < layout->plane_count(); ++i) {
        verdict.offsets.push_back(layout->plane(i).offset);
        if (const auto stride = answer.planes[i].bytesperline;
            i >= numbers.num_planes && stride > 0U && stride != layout->plane(i).stride) {
            verdict.findings.push_back(
                {pl::Severity::Warning, "stride-not-derived",
                 fmt::format("the text gives plane {} a stride of {}, but V4L2 derives {} from the first", i, *stride,
                             layout->plane(i).stride),
                 0, layout->plane(i).stride, *stride});
        }
    }
    return verdict;
}

} // namespace

Remark remark_on(const Finding& finding) {
    const bool explained = finding.mistake != pl::v4l2::Mistake::Unknown;
    return {finding.severity,
            name(finding.code),
            finding.message(),
            finding.plane,
            finding.expected,
            finding.actual,
            explained ? std::optional(name(finding.mistake)) : std::nullopt};
}

pl::v4l2::FormatNumbers numbers_of(const Answer& answer) {
    pl::v4l2::FormatNumbers numbers{answer.fourcc, answer.size.width, answer.size.height};
    numbers.num_planes = plane_count(answer);
    numbers.field = answer.field;
    numbers.single_planar_api = answer.queue != nullptr && !answer.queue->multiplanar;
    for (std::size_t i = 0; i < pl::max_planes; ++i) {
        const PlaneAnswer& plane = answer.planes[i];
        numbers.planes[i] = {plane.bytesperline.value_or(0), plane.sizeimage.value_or(UINT32_MAX)};
    }
    return numbers;
}

pl::v4l2::Options options_for(const Answer& answer, pl::v4l2::Options options) {
    options.vendor_format = format_with(answer.fourcc);
    return options;
}

std::span<const PlaneAnswer> planes_of(const Answer& answer) {
    return {answer.planes, std::min<std::size_t>(plane_count(answer), pl::max_planes)};
}

std::vector<Verdict> audit(const std::vector<Answer>& answers, const pl::v4l2::Options& options) {
    std::vector<Verdict> verdicts;
    verdicts.reserve(answers.size());
    for (const Answer& answer : answers) {
        verdicts.push_back(judge(answer, options_for(answer, options)));
    }
    return verdicts;
}

} // namespace tool
