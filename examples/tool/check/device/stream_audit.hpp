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

/// The node is open for writing, and does not block. However this ends, the device has its format again.
std::vector<Verdict> audit_streams(const Node& node, const Request& request, const StreamOptions& options,
                                   Device& device);

} // namespace tool
