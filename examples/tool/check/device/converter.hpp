// Sends a test picture through a memory-to-memory converter or scaler.
#pragma once

#include <tool/check/device/routes.hpp>
#include <tool/check/device/stream_job.hpp>

namespace tool {

/// Measures pairs of formats. If the request names formats, it takes every pair of those. Otherwise it takes enough
/// pairs to use each format once on each side. `routes` must have only uncompressed formats.
void stream_converter(StreamJob& job, const std::vector<Route>& routes);

} // namespace tool
