// Captures frames into buffers that are full of a guard.
#pragma once

#include <tool/check/device/settings.hpp>

#include <pixlayout/core/layout.hpp>
#include <pixlayout/v4l2/numbers.hpp>

#include <chrono>
#include <memory>

namespace tool {

/// Throws as `insist` does.
class Stream {
public:
    struct Frame {
        pl::v4l2::BufferNumbers numbers;                     ///< as if the buffer had its usual length
        std::vector<std::span<const std::uint8_t>> payloads; ///< from data_offset to the end of each mapping
        std::uint8_t guard = 0;
    };

    /// Where the driver allows it the buffers are twice as long as needed, so that an overrun shows and harms nothing.
    Stream(const Node& node, const v4l2_format& format, const pl::Layout& layout);

    /// The lengths that VIDIOC_REQBUFS gives.
    [[nodiscard]] const pl::v4l2::BufferNumbers& usual_buffer() const { return usual_; }
    [[nodiscard]] bool has_spare_room() const { return enlarged_; }

    [[nodiscard]] std::size_t buffer_count() const { return slots_.size(); }

    /// Starts streaming if need be. The frame is valid until the next call. Empty if none comes in time.
    std::optional<Frame> next(std::chrono::milliseconds timeout);

private:
    struct Buffer;

    /// Stops the stream and frees the driver's buffers, after their mappings have gone.
    struct Lease {
        const Node& node;
        std::uint32_t type;

        ~Lease();
    };

    struct Slot {
        std::vector<std::shared_ptr<void>> mappings;
        std::vector<std::span<std::uint8_t>> planes;
        std::size_t turn = 0; ///< its guard changes with each undamaged frame, so that these show it under both
    };

    std::uint32_t request_buffers(std::uint32_t count);
    bool create_buffers(std::uint32_t count, v4l2_format format, const pl::Layout& layout);
    void map(std::uint32_t index);
    void queue(std::uint32_t index);
    Frame frame_in(const Buffer& buffer);

    const Node& node_;
    Lease lease_;
    pl::v4l2::BufferNumbers usual_;
    bool enlarged_ = false;
    std::vector<Slot> slots_;
    bool started_ = false;
    std::optional<std::uint32_t> lent_;
};

} // namespace tool
