// Streams each format, and compares what the hardware writes with what the driver says.
#pragma once

#include <tool/check/audit.hpp>
#include <tool/check/device/node.hpp>

#include <chrono>
#include <functional>

namespace tool {

struct StreamOptions {
    pl::v4l2::Options known;
    std::chrono::seconds timeout{5}; ///< for each frame
    std::function<void(std::uint64_t done, std::uint64_t total)> progress = [](std::uint64_t, std::uint64_t) {};
};

/// Streams and measures each requested format. `node` must be open for writing and must not block. The device gets its
/// format back however this function ends.
std::vector<CheckedAnswer> audit_streams(const Node& node, const Request& request, const StreamOptions& options,
                                         Device& device);

} // namespace tool
