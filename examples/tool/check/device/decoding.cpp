#include <tool/check/device/decoding.hpp>

#include <tool/check/device/settings.hpp>
#include <tool/cli/names.hpp>

#include <algorithm>
#include <utility>

#include <fmt/format.h>

namespace tool {
namespace {

/// Unless the user gives a size, it stays the driver's own, because most decoders read the true one from the stream.
v4l2_format set_coded_format(const Node& file, const Offer& coded, const StreamJob& job) {
    const pl::Size size = job.request.sizes.empty() ? current_size(file, *coded.queue) : job.request.sizes[0];
    v4l2_format request = format_for(coded, size, {}, V4L2_FIELD_NONE);
    if (!coded.bytestream) {
        const Bytes& longest = *std::ranges::max_element(job.options.input->frames, {}, &Bytes::size);
        set_sizeimage(request, 0, static_cast<std::uint32_t>(2 * in_whole_pages(longest.size())));
    }
    return set_format(file, request);
}

} // namespace

Decoding::Decoding(const StreamJob& job, const Offer& coded)
    : job_(job), coded_(coded), file_(job.node.reopen()), coded_format_(set_coded_format(*file_, coded, job)),
      buffers_(*file_, coded_format_, 4) {
    auto subscription = zeroed<v4l2_event_subscription>();
    subscription.type = V4L2_EVENT_SOURCE_CHANGE;
    throw_if_failed(*file_, file_->ask(VIDIOC_SUBSCRIBE_EVENT, &subscription), "VIDIOC_SUBSCRIBE_EVENT");
    for (std::uint32_t index = 0; index < buffers_.count(); ++index) {
        idle_.push_back(index);
    }
    buffers_.start();
    wait_for_source_change();
}

std::uint32_t Decoding::buffers_needed() const {
    v4l2_control control{V4L2_CID_MIN_BUFFERS_FOR_CAPTURE, 0};
    return file_->ask(VIDIOC_G_CTRL, &control) == 0 ? static_cast<std::uint32_t>(std::clamp(control.value, 0, 64)) : 0;
}

void Decoding::feed_and_drain() {
    feed();
    if (next_frame_ == job_.options.input->frames.size() && !std::exchange(draining_, true)) {
        auto command = zeroed<v4l2_decoder_cmd>();
        command.cmd = V4L2_DEC_CMD_STOP;
        file_->ask(VIDIOC_DECODER_CMD, &command); // a decoder that holds no frame back need not have this
    }
}

void Decoding::feed() {
    if (const std::optional<BufferQueue::Dequeued> done = buffers_.dequeue()) {
        idle_.push_back(done->index);
    }
    const Bitstream& bitstream = *job_.options.input;
    const std::uint32_t room = buffers_.ordinary().planes[0].length;
    for (; !idle_.empty() && next_frame_ < bitstream.frames.size(); idle_.pop_back()) {
        const Bytes& frame = bitstream.frames[next_frame_];
        if (frame.size() > room && (!coded_.bytestream || room == 0)) {
            throw IoctlRefused(fmt::format("frame {} of {} has {} bytes, but the decoder's buffers hold only {}",
                                           next_frame_, bitstream.name, frame.size(), room));
        }
        const std::size_t length = std::min<std::size_t>(frame.size() - sent_, room);
        std::memcpy(buffers_.memory(idle_.back())[0].data(), frame.data() + sent_, length);
        buffers_.queue(idle_.back(), {static_cast<std::uint32_t>(length)});
        sent_ = (sent_ + length) % frame.size();
        next_frame_ += sent_ == 0 ? 1 : 0;
    }
}

void Decoding::wait_for_source_change() {
    const auto has_event = [this] {
        feed();
        auto event = zeroed<v4l2_event>();
        return file_->ask(VIDIOC_DQEVENT, &event) == 0;
    };
    if (!wait_until(*file_, job_.options.timeout, has_event)) {
        throw Failure(
            Status::ErrorsFound, "device-silent",
            fmt::format("{} reported no source change in {} s after it was fed {} as {}; the decoder may not "
                        "support this stream, may be too old to send that event, or may need a longer --timeout",
                        file_->name(), job_.options.timeout.count(), job_.options.input->name,
                        format_name(coded_.fourcc)));
    }
}

} // namespace tool
