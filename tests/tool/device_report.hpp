// Runs check on a simulated device.
#pragma once

#include <tool/check/device/stream_audit.hpp>
#include <tool/check/device/try_fmt.hpp>
#include <tool/check/report.hpp>

namespace test {

struct StreamFlags {
    bool ordinary_buffers = false;
    const tool::Bitstream* input = nullptr;
};

/// The text and then the status, or the failure.
inline std::string checked(const tool::Node& node, bool stream = false, const tool::Request& request = {},
                           const StreamFlags& flags = {}) try {
    tool::Device device = tool::identify(node);
    const tool::StreamOptions options{.known = {},
                                      .timeout = std::chrono::seconds(1),
                                      .ordinary_buffers = flags.ordinary_buffers,
                                      .input = flags.input};
    const std::vector<tool::CheckedAnswer> checked_answers =
        stream ? tool::audit_streams(node, request, options, device) : tool::audit_answers(node, request, {}, device);
    const tool::Outcome outcome = tool::report_on(checked_answers, device, stream);
    return outcome.text + "status " + std::to_string(static_cast<int>(outcome.status));
} catch (const tool::Failure& failure) {
    return std::string(failure.code).append(": ").append(failure.what());
}

} // namespace test
