#include <tool/check/device/stream.hpp>

#include <pixlayout/testing/write_log.hpp>

#include <algorithm>
#include <utility>

namespace tool {

std::optional<Stream::Frame> Stream::next(std::chrono::milliseconds timeout) {
    if (!std::exchange(started_, true)) {
        for (std::uint32_t index = 0; index < buffers_.count(); ++index) {
            queue(index);
        }
        buffers_.start();
    } else if (lent_ && !plan_.decoder_guard) {
        queue(*std::exchange(lent_, std::nullopt));
    }
    std::optional<BufferQueue::Dequeued> buffer;
    const auto has_buffer = [&] {
        plan_.feed();
        buffer = buffers_.dequeue();
        return buffer.has_value();
    };
    if (ended_ || !wait_until(node_, timeout, has_buffer)) {
        return std::nullopt;
    }
    // Only a decoder's stream has an end. Its last buffer may be empty.
    ended_ = buffer->last && plan_.decoder_guard;
    return ended_ && buffer->numbers.planes[0].bytesused == 0 ? std::nullopt : std::optional(frame_in(*buffer));
}

std::uint8_t Stream::guard_of(std::uint32_t index) const {
    return plan_.decoder_guard.value_or(pl::testing::WriteLog::guards[(index + turns_[index]) % 2]);
}

void Stream::queue(std::uint32_t index) {
    for (const std::span<std::uint8_t> plane : buffers_.memory(index)) {
        std::memset(plane.data(), guard_of(index), plane.size());
    }
    buffers_.queue(index);
}

Stream::Frame Stream::frame_in(const BufferQueue::Dequeued& buffer) {
    lent_ = buffer.index;
    Frame frame{buffer.numbers, {}, guard_of(buffer.index)};
    turns_[buffer.index] += frame.numbers.error_flagged ? 0 : 1;
    const std::vector<std::span<std::uint8_t>>& memory = buffers_.memory(buffer.index);
    for (std::size_t i = 0; i < memory.size(); ++i) {
        pl::v4l2::BufferPlaneNumbers& plane = frame.numbers.planes[i];
        frame.payloads.emplace_back(memory[i].subspan(std::min<std::size_t>(plane.data_offset, memory[i].size())));
        // Some drivers give whatever length a buffer has as its payload.
        if (plane.bytesused == plane.length && !frame.numbers.error_flagged) {
            plane.bytesused = buffers_.ordinary().planes[i].length;
        }
    }
    return frame;
}

} // namespace tool
