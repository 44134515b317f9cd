// Asks a device about its formats with VIDIOC_TRY_FMT. That changes no setting, so the device may be in use.
#pragma once

#include <tool/check/device/node.hpp>

namespace tool {

/// Returns the distinct answers from every video queue. Reasons for missing answers are added to `device`. Throws a
/// Failure if there is no answer at all.
std::vector<Answer> gather_answers(const Node& node, const Request& request, Device& device);

} // namespace tool
