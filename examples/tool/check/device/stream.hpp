// Captures frames into buffers that were filled with a guard byte.
#pragma once

#include <tool/check/device/buffer_queue.hpp>

#include <chrono>
#include <functional>

namespace tool {

/// A running capture. Its members throw as throw_if_failed() does.
class Stream {
public:
    struct Frame {
        pl::v4l2::BufferNumbers numbers;
        std::vector<std::span<const std::uint8_t>> payloads; ///< from data_offset to the end of each mapping
        std::uint8_t guard = 0;
    };

    struct Plan {
        std::uint32_t buffer_count = 3;
        /// Is set for a decoder, which may still read a frame that it has returned. Every buffer then gets this guard
        /// and is used only once. Otherwise each buffer gets the two guards in turn.
        std::optional<std::uint8_t> decoder_guard = {};
        /// Is called while the stream waits for a frame, to keep a memory-to-memory device supplied with input.
        std::function<void()> feed = [] {};
    };

    /// Allocates the buffers. With `doubled_for`, they are doubled as BufferQueue describes.
    Stream(const Node& node, const v4l2_format& format, const std::optional<pl::Layout>& doubled_for, Plan plan)
        : node_(node), plan_(std::move(plan)), buffers_(node, format, plan_.buffer_count, doubled_for),
          turns_(buffers_.count()) {}

    [[nodiscard]] const BufferQueue& buffers() const { return buffers_; }

    /// Returns the next frame, or nothing if none comes in time or the driver has sent its last. The first call starts
    /// streaming. A frame is valid until the next call.
    std::optional<Frame> next(std::chrono::milliseconds timeout);

private:
    [[nodiscard]] std::uint8_t guard_of(std::uint32_t index) const;
    void queue(std::uint32_t index);
    Frame frame_in(const BufferQueue::Dequeued& buffer);

    const Node& node_;
    Plan plan_;
    BufferQueue buffers_;
    std::vector<std::size_t> turns_; ///< the undamaged frames that each buffer has held
    bool started_ = false;
    bool ended_ = false;
    std::optional<std::uint32_t> lent_;
};

} // namespace tool
