// Checks a device whose buffers are shared by every program that opens it, such as v4l2loopback.
#pragma once

#include <tool/check/device/stream_job.hpp>

namespace tool {

/// Checks the current format, and one frame that it copies with read(). It sets nothing, requests no buffers and writes
/// to none, so other readers notice nothing. Throws a Failure if no program is feeding the device.
void read_loopback(StreamJob& job);

} // namespace tool
