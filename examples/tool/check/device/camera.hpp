// Streams a device that captures by itself, such as a camera or an HDMI receiver.
#pragma once

#include <tool/check/device/stream_job.hpp>

namespace tool {

/// Measures each requested format. Throws a Failure, having changed nothing, if the device is in use.
void stream_camera(StreamJob& job);

} // namespace tool
