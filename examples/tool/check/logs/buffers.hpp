// Audits the buffers that a text shows against their format.
#pragma once

#include <tool/check/audit.hpp>
#include <tool/check/logs/pasted.hpp>

namespace tool {

/// The paste's formats, each with the first of its buffers that has each kind of finding.
std::vector<Verdict> audit(const Paste& paste, const pl::v4l2::Options& known = {});

} // namespace tool
