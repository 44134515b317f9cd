// Reads what a media-controller pipeline delivers to a video node.
#pragma once

#include <tool/check/device/formats.hpp>

#include <linux/v4l2-mediabus.h>

namespace tool {

/// Returns the format of the sub-device pad that is linked to this node. Returns nothing if there is no such pad, or if
/// the media device or the sub-device cannot be read. It changes nothing.
std::optional<v4l2_mbus_framefmt> carried_format(const Node& node);

/// Gives a request the field order and the colorimetry of a pad, because a pipeline may start only if they match.
void describe_as_carried(v4l2_format& request, const v4l2_mbus_framefmt& carried);

} // namespace tool
