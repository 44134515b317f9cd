#include <tool/check/device/picture_check.hpp>

#include <tool/check/device/measurement.hpp>
#include <tool/frames/conversion.hpp>

#include <pixlayout/v4l2.hpp>

#include <algorithm>
#include <array>
#include <utility>

namespace tool {
namespace {

/// The test picture has no colour sample with this value, so padding that is read as pixels is always wrong.
constexpr std::uint8_t source_padding = 0xff;

bool has_encoding(const pl::Format& format) {
    return format.colour_model() == pl::ColourModel::Yuv || format.colour_model() == pl::ColourModel::Grey;
}

bool is_about_placement(const Finding& finding) {
    using enum pl::testing::FaultCode;
    return std::ranges::any_of(std::array{WrongStride, PlaneMisplaced, RowsMissing, ColumnsMissing, BytesMissing},
                               [&finding](pl::testing::FaultCode code) { return finding.code == name(code); });
}

/// Returns why the device's colours cannot be predicted, or an empty string if they can.
std::string colour_obstacle(const ConverterSettings& settings, const pl::Format& from, const pl::Format& to) {
    const pl::Result<pl::ColourEncoding> ours = pl::v4l2::encoding_of(settings.output);
    const pl::Result<pl::ColourEncoding> theirs = pl::v4l2::encoding_of(settings.capture);
    for (const auto& [format, encoding] : {std::pair{&from, &ours}, {&to, &theirs}}) {
        if (!*encoding && (has_encoding(*format) || format->colour_model() == pl::ColourModel::Rgb)) {
            return encoding->error().message();
        }
    }
    return has_encoding(from) && has_encoding(to) && *ours != *theirs
               ? "the two queues have different matrices or ranges"
               : "";
}

/// Returns why the device's picture need not be what `convert` gives, or an empty string if it must.
std::string obstacle(const ConverterSettings& settings, const pl::Layout& from, const pl::Layout& to,
                     const CheckedAnswer& checked) {
    const auto is_progressive = [](const Answer& answer) { return answer.field <= V4L2_FIELD_NONE; };
    const auto& crop = settings.crop;
    if (from.size() != to.size()) {
        return "the sizes differ";
    }
    if (checked.visible || (crop && (crop->width < from.size().width || crop->height < from.size().height))) {
        return "the driver crops or composes it";
    }
    if (!is_progressive(checked.answer) || !is_progressive(*checked.source)) {
        return "it is interlaced";
    }
    if (std::ranges::any_of(checked.findings, is_about_placement)) {
        return "it is not written where the driver says";
    }
    const std::string refusal = why_not_convertible(from.format(), to.format());
    return refusal.empty() ? colour_obstacle(settings, from.format(), to.format()) : refusal;
}

} // namespace

SourceFrame::SourceFrame(const pl::Layout& shape, const pl::Format& target) : layout(shape) {
    for (std::size_t i = 0; i < layout.memory_plane_count(); ++i) {
        memory.emplace_back(layout.memory_size(i), source_padding);
    }
    draw_conversion_source(layout, memory, target);
}

void check_picture(const ConverterSettings& settings, const SourceFrame& source, const pl::Layout& layout,
                   const std::vector<std::span<const std::uint8_t>>& payloads, CheckedAnswer& checked) {
    if (const std::string reason = obstacle(settings, source.layout, layout, checked); !reason.empty()) {
        checked.notes.push_back("the picture is not compared, because " + reason);
        return;
    }
    std::vector<Bytes> copy; // a device's memory may be uncached
    for (std::size_t i = 0; i < layout.memory_plane_count(); ++i) {
        const auto payload = payloads[i].first(std::min<std::size_t>(payloads[i].size(), layout.memory_size(i)));
        copy.emplace_back(payload.begin(), payload.end());
    }
    const pl::Result<Picture> result = pl::make_view(layout, std::as_const(copy));
    if (!result) {
        checked.notes.push_back("the picture is not compared, because " + std::string(result.error().message()));
        return;
    }
    const pl::Result<pl::ColourEncoding> encoding =
        pl::v4l2::encoding_of(has_encoding(layout.format()) ? settings.capture : settings.output);
    const pl::testing::PatternReport report =
        verify_conversion(source.layout, source.memory, *result, encoding ? *encoding : pl::ColourEncoding{});
    for (const pl::testing::Fault& fault : report) {
        checked.findings.push_back(to_finding(fault));
    }
    checked.picture_matches = report.empty();
}

} // namespace tool
