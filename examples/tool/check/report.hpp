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

/// What the byte counts of a text may be, when it has no format from a driver.
struct Explanation {
    std::vector<std::string> taken; ///< what was taken from the text, such as "size 800x600 (line 1)"
    std::string text = {};          ///< the layouts for each count
    std::vector<Json> counts = {};  ///< the layouts for each count, as JSON
    std::vector<Finding> findings;
    Notes notes;
};

/// Returns the report on a text of which only the byte counts could be used.
Outcome report_on(const Explanation& explanation);

} // namespace tool
