// Audits the buffers that a text shows against their format.
#pragma once

#include <tool/check/audit.hpp>
#include <tool/check/logs/pasted.hpp>

namespace tool {

/// Checks the formats in pasted text, and their buffers. For each kind of finding, only the first buffer is reported.
std::vector<CheckedAnswer> audit(const Paste& paste, const pl::v4l2::Options& known = {});

} // namespace tool
