// Answers a text that has no format from a driver, as `fit` would answer its byte counts.
#pragma once

#include <tool/check/report.hpp>

namespace tool {

/// Explains the byte counts of a text with the sizes, formats and strides that it mentions. Throws a Failure if it can
/// explain none of them and the text proves no fault. The message then says what was found.
Explanation explain_counts(const Paste& paste);

} // namespace tool
