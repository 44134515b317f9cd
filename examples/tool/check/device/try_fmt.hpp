// Asks a device about its formats, with VIDIOC_TRY_FMT. That changes no setting, so it may be in use meanwhile.
#pragma once

#include <tool/check/device/node.hpp>

namespace tool {

/// The distinct answers, on every video queue. What keeps one from being had goes into `device`.
/// Throws a Failure if there is none at all.
std::vector<Answer> gather_answers(const Node& node, const Request& request, Device& device);

} // namespace tool
