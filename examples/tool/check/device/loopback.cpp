#include <tool/check/device/loopback.hpp>

#include <tool/check/device/buffer_queue.hpp>

#include <pixlayout/v4l2.hpp>

#include <cerrno>

#include <fmt/format.h>
#include <unistd.h>

namespace tool {
namespace {

constexpr std::string_view no_guards = "every program that opens this device shares its buffers, so it cannot be "
                                       "measured with guard bytes";

Failure no_producer(const Node& node) {
    return {
        Status::ErrorsFound, "device-silent",
        fmt::format("{} has no frame to read; start the program that feeds it. Even then, {}", node.name(), no_guards)};
}

/// Returns a copy of one frame, of at most `room` bytes.
Bytes read_frame(const StreamJob& job, std::uint64_t room) {
    Bytes frame(static_cast<std::size_t>(room));
    ssize_t length = 0;
    const auto has_frame = [&] {
        length = read(job.node.descriptor(), frame.data(), frame.size());
        if (length < 0 && errno != EAGAIN && errno != EINTR) {
            throw IoctlRefused(fmt::format("read fails ({})", std::strerror(errno)));
        }
        return length > 0;
    };
    if (!wait_until(job.node, job.options.timeout, has_frame)) {
        throw no_producer(job.node);
    }
    frame.resize(static_cast<std::size_t>(length));
    return frame;
}

void check_frame_length(const Bytes& frame, const StreamOptions& options, CheckedAnswer& checked) {
    const auto length = static_cast<std::uint32_t>(frame.size());
    const pl::v4l2::BufferNumbers buffer{{{length, UINT32_MAX}}};
    for (const pl::v4l2::Finding& finding : pl::v4l2::check(numbers_of(checked.answer), buffer, options.known)) {
        if (finding.code == pl::v4l2::FindingCode::PayloadTooShort) {
            checked.findings.push_back(to_finding(finding));
        }
    }
    // v4l2loopback tells the program that feeds it a sizeimage in whole pages, and cuts every frame off there.
    if (const std::uint32_t sizeimage = checked.answer.planes[0].sizeimage.value_or(0);
        length > sizeimage && length != in_whole_pages(sizeimage)) {
        checked.findings.push_back(
            {pl::Severity::Warning, "payload-too-long",
             fmt::format("the payload has {} bytes, which exceeds the sizeimage of {}", length, sizeimage), 0,
             sizeimage, length});
    }
}

} // namespace

void read_loopback(StreamJob& job) {
    const Queue& queue = capture_queue(job.device);
    const std::optional<v4l2_format> format = current_format(job.node, queue);
    if (!format) {
        throw no_producer(job.node);
    }
    const Offer offer{&queue, answer_in(*format, {&queue}).fourcc};
    require_offered(job.node, {offer}, job.request);
    Answer answer = answer_in(*format, offer);
    answer.current = true;
    CheckedAnswer& checked = *job.add_result(answer);
    std::string_view extent = "only the current format is checked";
    try {
        const pl::Result<pl::Layout> layout = pl::v4l2::layout_of(*format, job.options.known);
        if (layout && layout->memory_plane_count() == 1 && job.device.can(V4L2_CAP_READWRITE)) {
            const Bytes frame = read_frame(job, in_whole_pages(answer.planes[0].sizeimage.value_or(0)) + 1);
            check_frame_length(frame, job.options, checked);
            extent = "only the current format and the length of one frame are checked";
        }
    } catch (const IoctlRefused& refusal) {
        job.report_refusal(offer, refusal.what());
    }
    job.device.add_finding(pl::Severity::Warning, "buffers-shared",
                           fmt::format("{}; {}, and not where the frame is written", no_guards, extent));
}

} // namespace tool
