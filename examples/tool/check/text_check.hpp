// What check does with pasted text, from its bytes to the report.
#pragma once

#include <tool/cli/outcome.hpp>

#include <pixlayout/v4l2/numbers.hpp>

namespace tool {

/// Checks the formats and buffers of a text. If it has none to check, explains its byte counts instead. Throws a
/// Failure if it can do neither.
Outcome check_text(std::string_view bytes, const pl::v4l2::Options& known = {});

} // namespace tool
