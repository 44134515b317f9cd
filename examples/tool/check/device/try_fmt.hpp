// Asks a device about its formats with VIDIOC_TRY_FMT, and leaves its settings as they were. It may be in use.
#pragma once

#include <tool/check/audit.hpp>
#include <tool/check/device/formats.hpp>

namespace tool {

/// Checks the distinct answers from every video queue, and each queue's current format. Reasons for missing answers are
/// added to `device`. Throws a Failure if there is no answer at all.
std::vector<CheckedAnswer> audit_answers(const Node& node, const Request& request, const pl::v4l2::Options& options,
                                         Device& device);

/// Returns a queue's current format, unless the driver has none or `request` leaves it out.
std::optional<Answer> current_answer(const Node& node, const Queue& queue, const Request& request);

} // namespace tool
