// What check prints.
#pragma once

#include <tool/check/audit.hpp>
#include <tool/check/logs/pasted.hpp>

namespace tool {

/// Every answer is shown, but for a device that was not streamed: it gives thousands, and gets the first with each kind
/// of finding.
Outcome report_on(const std::vector<Verdict>& verdicts, const Device& device, bool streamed = false);

Outcome report_on(const std::vector<Verdict>& verdicts, const Paste& paste);

} // namespace tool
