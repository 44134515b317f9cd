// Captures frames into buffers that were filled with a guard byte.
#pragma once

#include <tool/check/device/settings.hpp>

#include <pixlayout/core/layout.hpp>
#include <pixlayout/v4l2/numbers.hpp>

#include <chrono>
#include <memory>

namespace tool {

/// A running capture. Its members throw IoctlRefused if an ioctl fails, and a Failure if the device is busy or gone.
class Stream {
public:
    struct Frame {
        pl::v4l2::BufferNumbers numbers;                     ///< as if the buffer had its usual length
        std::vector<std::span<const std::uint8_t>> payloads; ///< from data_offset to the end of each mapping
        std::uint8_t guard = 0;
    };

    /// Allocates the buffers. If the driver allows it they are twice as long as needed, so that an overrun can be seen.
    Stream(const Node& node, const v4l2_format& format, const pl::Layout& layout);

    /// Returns the buffer lengths that VIDIOC_REQBUFS gives.
    [[nodiscard]] const pl::v4l2::BufferNumbers& usual_buffer() const { return usual_; }
    [[nodiscard]] bool has_spare_room() const { return enlarged_; }

    [[nodiscard]] std::size_t buffer_count() const { return slots_.size(); }

    /// Returns the next frame, or nothing if none comes in time. The first call starts streaming. A frame is valid
    /// until the next call.
    std::optional<Frame> next(std::chrono::milliseconds timeout);

private:
    struct Buffer;

    /// Stops the stream and frees the driver's buffers, after their mappings have gone.
    struct QueueCleanup {
        const Node& node;
        std::uint32_t type;

        ~QueueCleanup();
    };

    struct Slot {
        std::vector<std::shared_ptr<void>> mappings;
        std::vector<std::span<std::uint8_t>> planes;
        std::size_t turn = 0; ///< picks the guard, and advances with each undamaged frame
    };

    std::uint32_t request_buffers(std::uint32_t count);
    bool create_buffers(std::uint32_t count, v4l2_format format, const pl::Layout& layout);
    void map(std::uint32_t index);
    void queue(std::uint32_t index);
    Frame frame_in(const Buffer& buffer);

    const Node& node_;
    QueueCleanup queue_;
    pl::v4l2::BufferNumbers usual_;
    bool enlarged_ = false;
    std::vector<Slot> slots_;
    bool started_ = false;
    std::optional<std::uint32_t> lent_;
};

} // namespace tool
