#include <tool/check/text_check.hpp>

#include <tool/check/fallback.hpp>
#include <tool/check/logs/buffers.hpp>
#include <tool/check/wrong_sizes.hpp>
#include <tool/cli/names.hpp>
#include <tool/guess/platforms.hpp>

#include <algorithm>

#include <fmt/format.h>

namespace tool {
namespace {

/// Adds a note that says where a padded stride may come from.
void explain_stride(CheckedAnswer& checked) {
    const Answer& answer = checked.answer;
    const pl::Format* const format = format_with(answer.fourcc);
    const std::uint32_t stride = answer.planes[0].bytesperline.value_or(0);
    // Only numbers that give a layout have offsets, and only there is a long stride known to be padding.
    if (format != nullptr && !checked.offsets.empty()) {
        if (const std::string reason = stride_reason(*format, answer.size.width, stride); !reason.empty()) {
            checked.notes.push_back(fmt::format("bytesperline {} is {}", stride, reason));
        }
    }
}

} // namespace

Outcome check_text(std::string_view bytes, const pl::v4l2::Options& known) {
    const Paste paste = parse_pasted(bytes);
    std::vector<CheckedAnswer> checked_answers = audit(paste, known);
    const auto says_something = [](const CheckedAnswer& checked) {
        return was_checked(checked) || !checked.findings.empty();
    };
    if (std::ranges::none_of(checked_answers, says_something)) {
        return report_on(explain_counts(paste));
    }
    std::ranges::for_each(checked_answers, explain_stride);
    return report_on(with_sizes_explained(std::move(checked_answers)), paste);
}

} // namespace tool
