// Streams each format, and compares what the hardware writes with what the driver says.
#pragma once

#include <tool/check/device/stream_job.hpp>

namespace tool {

/// Streams and measures each requested format, in the way that suits the kind of device. `node` must be open for
/// writing and must not block. The device gets its settings back however this function ends.
std::vector<CheckedAnswer> audit_streams(const Node& node, const Request& request, const StreamOptions& options,
                                         Device& device);

} // namespace tool
