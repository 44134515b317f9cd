// What check prints.
#pragma once

#include <tool/check/audit.hpp>
#include <tool/check/logs/pasted.hpp>

namespace tool {

/// Returns the report on a device. If it was streamed, the text shows every answer. Otherwise there may be thousands,
/// and the text shows only the first answer with each kind of finding.
Outcome report_on(const std::vector<CheckedAnswer>& checked_answers, const Device& device, bool streamed = false);

/// Returns the report on pasted text, which shows every answer.
Outcome report_on(const std::vector<CheckedAnswer>& checked_answers, const Paste& paste);

} // namespace tool
