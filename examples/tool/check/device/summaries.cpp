#include <tool/check/device/summaries.hpp>

#include <tool/cli/names.hpp>

#include <map>
#include <set>

#include <fmt/format.h>

namespace tool {
namespace {

using pl::v4l2::FindingCode;

/// Padding gives the same bits a pixel at two sizes now and then, but hardly at more.
constexpr std::size_t convincing_sizes = 3;

/// Returns the bits a pixel that a format's sizeimage has at all of these answers, if that is a whole number.
std::optional<std::uint64_t> common_bits_per_pixel(const std::vector<CheckedAnswer*>& group) {
    std::set<std::uint64_t> pixel_counts;
    std::set<std::uint64_t> depths;
    for (const CheckedAnswer* const checked : group) {
        const Answer& answer = checked->answer;
        const std::uint64_t pixels = std::uint64_t{answer.size.width} * answer.size.height;
        const std::uint64_t bytes = answer.planes[0].sizeimage.value_or(0);
        // The driver may have rounded to whole bytes, in either direction.
        const std::uint64_t bits = pixels == 0 ? 0 : (8 * bytes + 7) / pixels;
        if (planes_of(answer).size() != 1 || bits * pixels + 7 < 8 * bytes) {
            return std::nullopt;
        }
        if (pixels >= 16) { // in a smaller frame, the rounding hides the number
            pixel_counts.insert(pixels);
            depths.insert(bits);
        }
    }
    return pixel_counts.size() >= convincing_sizes && depths.size() == 1 ? std::optional(*depths.begin())
                                                                         : std::nullopt;
}

bool suspects_padding(const Finding& finding) {
    return finding.code == name(FindingCode::SizeimageFitsStride) ||
           finding.code == name(FindingCode::SizeimageFitsHeight) || finding.code == name(FindingCode::SpareRows);
}

} // namespace

void summarise_formats_without_layout(std::vector<CheckedAnswer>& checked_answers, Device& device) {
    const std::string_view code = name(FindingCode::NoPixelLayout);
    for (CheckedAnswer& checked : checked_answers) {
        if (std::erase_if(checked.findings, [code](const Finding& finding) { return finding.code == code; }) != 0) {
            checked.notes.emplace_back("not checked, because the format has no pixel layout");
            checked.has_layout = false;
            device.add_finding(pl::Severity::Hint, code, checked.answer.fourcc,
                               "these formats are compressed or undocumented, so they have no pixel layout to check");
        }
    }
}

void summarise_proportional_sizes(std::vector<CheckedAnswer>& checked_answers, Device& device) {
    std::map<std::pair<const Queue*, std::uint32_t>, std::vector<CheckedAnswer*>> groups;
    for (CheckedAnswer& checked : checked_answers) {
        groups[{checked.answer.queue, checked.answer.fourcc}].push_back(&checked);
    }
    for (const auto& [key, group] : groups) {
        const pl::Format* const format = format_with(key.second);
        const std::optional<std::uint64_t> bits = common_bits_per_pixel(group);
        if (format == nullptr || !bits || static_cast<double>(*bits) <= format->bits_per_pixel()) {
            continue;
        }
        for (CheckedAnswer* const checked : group) {
            if (std::erase_if(checked->findings, suspects_padding) != 0) {
                device.add_finding(pl::Severity::Hint, "sizeimage-per-pixel", key.second,
                                   fmt::format("{}: sizeimage is {} bits a pixel at every size, where {} are enough",
                                               key.first->name, *bits, format->bits_per_pixel()));
            }
        }
    }
}

} // namespace tool
