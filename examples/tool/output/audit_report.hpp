// What check prints.
#pragma once

#include <tool/analysis/audit.hpp>

namespace tool {

/// Every answer is shown, but for a device that was not streamed: it gives thousands, and gets the first with each kind
/// of finding.
Outcome report_on(const std::vector<Verdict>& verdicts, const std::optional<Device>& device = {},
                  bool streamed = false);

} // namespace tool
