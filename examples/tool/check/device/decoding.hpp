// Drives the output queue of a stateful decoder, as the kernel's decoder interface describes.
#pragma once

#include <tool/check/device/buffer_queue.hpp>
#include <tool/check/device/stream_job.hpp>

namespace tool {

/// One pass over the start of a bitstream, on an open file of its own. Its members throw as throw_if_failed() does.
class Decoding {
public:
    /// Feeds the job's bitstream in the format `coded`, until the decoder reports a source change. The capture queue
    /// then has the stream's size and formats. Throws a Failure if no such report comes in time.
    Decoding(const StreamJob& job, const Offer& coded);

    [[nodiscard]] const Node& file() const { return *file_; }

    /// Returns the output queue's format.
    [[nodiscard]] const v4l2_format& coded_format() const { return coded_format_; }

    /// Returns how many capture buffers the decoder keeps for itself.
    [[nodiscard]] std::uint32_t buffers_needed() const;

    /// Gives the decoder more of the bitstream. After the last of it, it asks for the frames that the decoder holds
    /// back. The capture queue must be streaming.
    void feed_and_drain();

private:
    void feed();
    void wait_for_source_change();

    const StreamJob& job_;
    const Offer& coded_;
    std::unique_ptr<Node> file_;
    v4l2_format coded_format_;
    BufferQueue buffers_;
    std::vector<std::uint32_t> idle_; ///< the buffers that the driver does not have
    std::size_t next_frame_ = 0;
    std::size_t sent_ = 0; ///< bytes of the next frame
    bool draining_ = false;
};

} // namespace tool
