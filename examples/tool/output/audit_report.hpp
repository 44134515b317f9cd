// What check prints.
#pragma once

#include <tool/analysis/audit.hpp>

namespace tool {

/// Text gets every answer shown. A device gives thousands, and gets the first with each kind of finding.
Outcome report_on(const std::vector<Verdict>& verdicts, const std::optional<Device>& device = {});

} // namespace tool
