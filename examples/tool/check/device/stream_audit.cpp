#include <tool/check/device/stream_audit.hpp>

#include <tool/check/device/camera.hpp>
#include <tool/check/device/converter.hpp>
#include <tool/check/device/decoder.hpp>
#include <tool/check/device/loopback.hpp>
#include <tool/check/device/try_fmt.hpp>
#include <tool/cli/signals.hpp>

#include <pixlayout/core/fourcc.hpp>

#include <algorithm>

#include <fmt/format.h>

namespace tool {
namespace {

/// The output formats of stateless decoders. Nothing else sets them apart: a converter may support requests too.
constexpr std::uint32_t stateless_formats[] = {pl::fourcc("S264"), pl::fourcc("S265"), pl::fourcc("MG2S"),
                                               pl::fourcc("VP8F"), pl::fourcc("VP9F"), pl::fourcc("AV1F"),
                                               pl::fourcc("SFWH")};

Failure not_streamable(const Node& node, std::string_view reason) {
    return bad_usage(fmt::format("{} {}; check it without --stream", node.name(), reason));
}

Failure not_a_decoder(const Node& node) {
    return bad_usage(node.name() + " is not a decoder, so --input does not apply");
}

void stream_memory_to_memory(StreamJob& job) {
    const std::vector<Route> routes = routes_of(*job.node.reopen(), job.device);
    std::vector<Offer> coded;
    std::vector<Route> uncompressed;
    bool stateless = false;
    bool encodes = false;
    for (Route route : routes) {
        if (std::ranges::count(stateless_formats, route.output.fourcc) != 0) {
            stateless = true;
        } else if (route.output.compressed) {
            coded.push_back(route.output);
        } else {
            encodes =
                std::erase_if(route.captures, [](const Offer& offer) { return offer.compressed; }) != 0 || encodes;
            if (!route.captures.empty()) {
                uncompressed.push_back(route);
            }
        }
    }
    if (!coded.empty() && job.options.input != nullptr) {
        stream_decoder(job, coded);
    } else if (!uncompressed.empty() && job.options.input == nullptr) {
        require_offered(job.node, offers_in(routes), job.request);
        stream_converter(job, uncompressed);
    } else if (!coded.empty()) {
        throw bad_usage(job.node.name() + " is a decoder; give it a bitstream with --input FILE");
    } else if (stateless) {
        throw not_streamable(job.node, "is a stateless decoder, which needs the program to parse the bitstream and "
                                       "describe each frame in controls");
    } else if (!uncompressed.empty()) {
        throw not_a_decoder(job.node);
    } else {
        throw not_streamable(job.node, encodes ? "is an encoder, and a bitstream has no pixel layout to measure"
                                               : "offers no video formats to convert between");
    }
}

void stream_by_kind(StreamJob& job, Ownership ownership) {
    if (ownership != Ownership::PerFile && job.options.input != nullptr) {
        throw not_a_decoder(job.node);
    }
    if (ownership == Ownership::Shared) {
        read_loopback(job);
    } else if (ownership == Ownership::Exclusive &&
               !job.device.can(V4L2_CAP_VIDEO_CAPTURE | V4L2_CAP_VIDEO_CAPTURE_MPLANE)) {
        throw not_streamable(job.node, "captures no video");
    } else if (!job.device.can(V4L2_CAP_STREAMING)) {
        throw not_streamable(job.node, "cannot stream");
    } else if (ownership == Ownership::Exclusive) {
        stream_camera(job);
    } else {
        SharedSettingsWatch watch(job.node, job.device);
        if (watch.may_set_formats()) {
            stream_memory_to_memory(job);
        }
        watch.finish();
    }
}

} // namespace

std::vector<CheckedAnswer> audit_streams(const Node& node, const Request& request, const StreamOptions& options,
                                         Device& device) {
    const DeferredSignals signals;
    StreamJob job{node, request, options, device};
    const Ownership ownership = ownership_of(node, device);
    const std::optional<Answer> current = current_answer(node, capture_queue(device), request);
    stream_by_kind(job, ownership);
    if (current) {
        Answer marked = *current;
        marked.current = true;
        job.add_if_faulty(marked);
    }
    const auto is_error = [](const Finding& finding) { return finding.severity == pl::Severity::Error; };
    if (!job.has_measured() && ownership != Ownership::Shared && std::ranges::none_of(device.findings, is_error)) {
        device.findings.push_back(
            {pl::Severity::Error, "nothing-measured", "no format could be streamed and measured"});
    }
    return job.results;
}

} // namespace tool
