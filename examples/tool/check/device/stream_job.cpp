#include <tool/check/device/stream_job.hpp>

#include <tool/cli/names.hpp>

#include <algorithm>

#include <fmt/format.h>

namespace tool {

CheckedAnswer* StreamJob::add_result(const Answer& answer, const std::optional<Answer>& source) {
    const auto is_same = [&](const CheckedAnswer& old) { return old.answer == answer && old.source == source; };
    if (std::ranges::any_of(results, is_same)) {
        return nullptr;
    }
    CheckedAnswer& checked = results.emplace_back(audit({answer}, options.known)[0]);
    checked.source = source;
    return &checked;
}

void StreamJob::add_if_faulty(const Answer& answer) {
    const CheckedAnswer checked = audit({answer}, options.known)[0];
    const auto is_same = [&answer](Answer old) {
        old.current = answer.current;
        return old == answer;
    };
    const auto is_fault = [](const Finding& finding) { return finding.severity != pl::Severity::Hint; };
    if (format_with(answer.fourcc) != nullptr && std::ranges::any_of(checked.findings, is_fault) &&
        std::ranges::none_of(results, is_same, &CheckedAnswer::answer)) {
        results.push_back(checked);
    }
}

bool StreamJob::knows_layout(const Offer& offer) {
    const bool known = format_with(offer.fourcc) != nullptr;
    if (!known) {
        device.add_note(offer.fourcc, "not streamed, because the pixel layout is unknown");
    }
    return known;
}

bool StreamJob::is_granted(const Offer& offer, const Answer& answer) {
    if (answer.fourcc != offer.fourcc) {
        device.add_note(offer.fourcc, "not streamed, because the driver answers with another format");
    }
    return answer.fourcc == offer.fourcc;
}

void StreamJob::report_refusal(const Offer& offer, std::string_view reason) {
    device.add_finding(pl::Severity::Warning, "stream-refused", offer.fourcc,
                       fmt::format("{}, so these formats are not fully measured", reason));
}

bool StreamJob::has_measured() const {
    return std::ranges::any_of(results, [](const CheckedAnswer& checked) { return !checked.written.empty(); });
}

} // namespace tool
