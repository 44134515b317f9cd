// The MMAP buffers of one queue.
#pragma once

#include <tool/check/device/formats.hpp>

#include <pixlayout/core/layout.hpp>
#include <pixlayout/v4l2/numbers.hpp>

#include <chrono>
#include <functional>

namespace tool {

/// Throws a Failure if another program is using a queue that has one owner at a time. It changes nothing.
void require_idle(const Node& node, const Queue& queue);

/// Allocates and maps buffers, and frees them when it is destroyed. Its members throw as throw_if_failed() does.
class BufferQueue {
public:
    struct Dequeued {
        std::uint32_t index = 0;
        pl::v4l2::BufferNumbers numbers;
        bool last = false; ///< V4L2_BUF_FLAG_LAST: no more frames follow in this format
    };

    /// Allocates at least `count` buffers. With `doubled_for`, it asks for twice the length that the driver or that
    /// layout needs, so that an overrun can be seen. If the driver refuses that, the buffers have the ordinary length.
    BufferQueue(const Node& node, const v4l2_format& format, std::uint32_t count,
                const std::optional<pl::Layout>& doubled_for = std::nullopt);

    /// Returns the buffer lengths that VIDIOC_REQBUFS gives.
    [[nodiscard]] const pl::v4l2::BufferNumbers& ordinary() const { return ordinary_; }
    [[nodiscard]] bool is_doubled() const { return doubled_; }
    [[nodiscard]] std::uint32_t count() const { return static_cast<std::uint32_t>(slots_.size()); }

    /// Returns a buffer's memory planes, each up to the end of its last page.
    [[nodiscard]] const std::vector<std::span<std::uint8_t>>& memory(std::uint32_t index) const {
        return slots_[index].planes;
    }

    /// Gives a buffer to the driver. An output buffer needs the `bytesused` of each memory plane.
    void queue(std::uint32_t index, const std::vector<std::uint32_t>& bytesused = {}) const;
    void start() const;

    /// Returns a buffer that the driver has finished with, if there is one. It does not wait.
    [[nodiscard]] std::optional<Dequeued> dequeue() const;

private:
    struct Buffer;

    /// Stops the stream and frees the driver's buffers, after their mappings have gone.
    struct Cleanup {
        const Node& node;
        std::uint32_t type;

        ~Cleanup();
    };

    struct Slot {
        std::vector<std::shared_ptr<void>> mappings;
        std::vector<std::span<std::uint8_t>> planes;
    };

    [[nodiscard]] std::uint32_t request_buffers(std::uint32_t count) const;
    [[nodiscard]] bool create_doubled(std::uint32_t count, v4l2_format format, const pl::Layout& layout) const;
    void map(std::uint32_t index);

    const Node& node_;
    std::uint32_t type_;
    Cleanup cleanup_;
    pl::v4l2::BufferNumbers ordinary_;
    bool doubled_ = false;
    std::vector<Slot> slots_;
};

/// Calls `is_done` until it returns true, and returns false if the time runs out first. In between, it waits for the
/// device to have a buffer or an event, but only briefly, so that it also notices signals and finished output buffers.
bool wait_until(const Node& node, std::chrono::milliseconds timeout, const std::function<bool()>& is_done);

/// Rounds a length up to whole pages of memory.
std::uint64_t in_whole_pages(std::uint64_t bytes);

} // namespace tool
