#include <tool/check/audit.hpp>

#include <tool/check/unknown_format.hpp>
#include <tool/cli/names.hpp>

#include <pixlayout/v4l2/check.hpp>

#include <algorithm>

#include <fmt/format.h>
#include <linux/videodev2.h>

namespace tool {
namespace {

using pl::v4l2::FindingCode;

std::uint32_t plane_count(const Answer& answer) {
    const pl::Format* const format = format_with(answer.fourcc);
    const bool single = format == nullptr || (answer.queue != nullptr && !answer.queue->multiplanar);
    return answer.num_planes.value_or(single ? 1 : static_cast<std::uint32_t>(format->memory_plane_count()));
}

bool is_about_a_missing_number(const pl::v4l2::Finding& finding, const Answer& answer) {
    switch (finding.code) {
    case FindingCode::StrideZero: return !answer.planes[finding.plane].bytesperline;
    case FindingCode::SpareRows:
    case FindingCode::SizeimageFitsStride:
    case FindingCode::SizeimageFitsHeight: return !answer.planes[finding.plane].sizeimage;
    default: return false;
    }
}

/// If `finding` says that the text's last number is too small, returns the member that holds it. Otherwise returns
/// null.
std::optional<std::uint32_t>* number_at_end_of_text(const pl::v4l2::Finding& finding, Answer& answer) {
    const bool stride = finding.code == FindingCode::StrideTooShort;
    if ((!stride && finding.code != FindingCode::SizeimageTooSmall) || answer.last_number != finding.actual) {
        return nullptr;
    }
    PlaneAnswer& plane = answer.planes[finding.plane];
    return stride ? &plane.bytesperline : &plane.sizeimage;
}

/// Adds a note if the text's last number has too few digits. If they are the first digits of the right number, the text
/// was cut there, and the number is treated as missing.
void allow_for_a_cut(CheckedAnswer& checked, const pl::v4l2::Options& options) {
    for (const pl::v4l2::Finding& finding : pl::v4l2::check(numbers_of(checked.answer), options)) {
        std::optional<std::uint32_t>* const number = number_at_end_of_text(finding, checked.answer);
        const std::string expected = std::to_string(finding.expected);
        const std::string actual = std::to_string(finding.actual);
        if (number != nullptr && actual.size() < expected.size()) {
            checked.notes.push_back(fmt::format("the text ends in {}, which may be cut short", actual));
            if (expected.starts_with(actual)) {
                number->reset();
            }
            return;
        }
    }
}

Finding explain_unknown_format(const pl::v4l2::Finding& finding, const Answer& answer) {
    if (answer.compressed) {
        return to_finding({pl::Severity::Hint, FindingCode::NoPixelLayout, 0, 0, answer.fourcc});
    }
    Finding explained = to_finding(finding);
    const std::string implied = implied_layout(answer);
    explained.message.append(implied.empty() ? "" : "; ").append(implied);
    return explained;
}

/// Returns what else the number in an error may count, if the text leaves that open. Otherwise returns an empty string.
std::string_view other_meaning(const pl::v4l2::Finding& finding, const Answer& answer) {
    const Doubt doubt = finding.code == FindingCode::StrideTooShort      ? answer.stride_doubt
                        : finding.code == FindingCode::SizeimageTooSmall ? answer.size_doubt
                                                                         : Doubt::None;
    using enum pl::v4l2::Mistake;
    return doubt == Doubt::None                ? ""
           : finding.mistake == StrideInPixels ? "pixels"
           : finding.mistake == LumaOnly       ? "only the first plane"
           : doubt == Doubt::Subject           ? "something other than the whole frame"
           : finding.mistake == OneField       ? "only one field"
                                               : "";
}

CheckedAnswer check_answer(const Answer& given, const pl::v4l2::Options& options) {
    CheckedAnswer checked{given, {}, given.notes, {}};
    if (given.source_change_line != 0) {
        checked.findings.push_back({pl::Severity::Hint, "source-changed",
                                    fmt::format("line {} reports a source change, so this format no longer holds, and "
                                                "later buffers are not checked against it",
                                                given.source_change_line)});
    }
    if (!given.linear) {
        checked.findings.push_back({pl::Severity::Hint, "not-linear",
                                    "the text gives this frame a modifier, tiles or compression, which change what its "
                                    "strides and sizes mean, so they are not checked"});
        return checked;
    }
    if (given.last_number) {
        allow_for_a_cut(checked, options);
    }
    const Answer& answer = checked.answer;
    const pl::v4l2::FormatNumbers numbers = numbers_of(answer);
    for (const pl::v4l2::Finding& finding : pl::v4l2::check(numbers, options)) {
        if (finding.code == FindingCode::UnknownFormat) {
            checked.findings.push_back(explain_unknown_format(finding, answer));
        } else if (const std::string_view meaning = other_meaning(finding, answer); !meaning.empty()) {
            checked.findings.push_back(
                {pl::Severity::Hint, "ambiguous-number",
                 fmt::format("cannot tell whether {} is wrong: it may count {}; as V4L2's {} it would be too small, "
                             "because {} bytes are needed",
                             finding.actual, meaning,
                             finding.code == FindingCode::SizeimageTooSmall ? "sizeimage" : "bytesperline",
                             finding.expected),
                 finding.plane, finding.expected, finding.actual});
        } else if (!is_about_a_missing_number(finding, answer)) {
            checked.findings.push_back(to_finding(finding));
        }
    }
    bool strides_known = true;
    for (std::size_t i = 0; i < planes_of(answer).size(); ++i) {
        const auto [stride, size] = answer.planes[i];
        strides_known = strides_known && stride;
        if (!stride || !size) {
            checked.notes.push_back(fmt::format("not checked, because it is missing from the text: {}{}{} of plane {}",
                                                stride ? "" : "bytesperline", stride || size ? "" : " and ",
                                                size ? "" : "sizeimage", i));
        }
    }
    if (answer.field == V4L2_FIELD_ALTERNATE) {
        checked.notes.emplace_back("fields alternate, so the height is already that of one field");
    }
    const pl::Result<pl::Layout> layout = pl::v4l2::layout_of(numbers, options);
    for (std::size_t i = 0; layout && strides_known && i < layout->plane_count(); ++i) {
        checked.offsets.push_back(layout->plane(i).offset);
        if (const auto stride = answer.planes[i].bytesperline;
            i >= numbers.num_planes && stride > 0U && stride != layout->plane(i).stride) {
            checked.findings.push_back(
                {pl::Severity::Warning, "stride-not-derived",
                 fmt::format("the text gives plane {} a stride of {}, but V4L2 derives {} from the first", i, *stride,
                             layout->plane(i).stride),
                 0, layout->plane(i).stride, *stride});
        }
    }
    return checked;
}

} // namespace

Finding to_finding(const pl::v4l2::Finding& finding) {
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

bool was_checked(const CheckedAnswer& checked) {
    const Answer& answer = checked.answer;
    const auto has_number = [](const PlaneAnswer& plane) { return plane.bytesperline > 0U || plane.sizeimage; };
    return answer.linear && format_with(answer.fourcc) != nullptr &&
           (checked.buffers != 0 || std::ranges::any_of(answer.planes, has_number));
}

std::vector<CheckedAnswer> audit(const std::vector<Answer>& answers, const pl::v4l2::Options& options) {
    std::vector<CheckedAnswer> checked_answers;
    checked_answers.reserve(answers.size());
    for (const Answer& answer : answers) {
        checked_answers.push_back(check_answer(answer, options_for(answer, options)));
    }
    return checked_answers;
}

} // namespace tool
