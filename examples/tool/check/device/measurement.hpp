// Checks the buffers of one capture format, and measures where the hardware writes them.
#pragma once

#include <tool/check/device/stream.hpp>
#include <tool/check/device/stream_job.hpp>

#include <pixlayout/testing/write_log.hpp>

namespace tool {

/// Adds what it finds to `checked`, which holds the driver's answer.
class Measurement {
public:
    /// `composed` is the part of the frame that the driver says it writes, if it says so.
    Measurement(const StreamJob& job, const v4l2_format& format, const std::optional<v4l2_rect>& composed,
                CheckedAnswer& checked);

    /// Returns the layout that frames are compared with. It must be called only after open() has given a stream.
    [[nodiscard]] const pl::Layout& layout() const { return *layout_; }

    /// Allocates buffers on a file that has the format set. Returns null, with a note, if streaming would not be safe.
    std::unique_ptr<Stream> open(const Node& file, Stream::Plan plan = {});

    /// Takes frames from a stream that has no end, until there are enough, and then calls finish(). Returns the last
    /// frame, if the measurement is complete.
    std::optional<Stream::Frame> run(Stream& stream);

    /// Checks a frame's numbers, and logs its bytes unless it is damaged.
    void add(const Stream::Frame& frame);

    /// Adds the measured planes and their faults, or the finding that there were too few frames.
    void finish();

    [[nodiscard]] bool is_complete() const { return log_ && log_->complete(); }
    [[nodiscard]] std::uint32_t frames_seen() const { return seen_; }
    [[nodiscard]] std::uint32_t frames_logged() const { return logged_; }

private:
    void choose_layout();
    void choose_visible(const std::optional<v4l2_rect>& composed);
    [[nodiscard]] std::array<std::uint32_t, pl::max_planes> sizeimages(const pl::v4l2::BufferNumbers& buffer) const;
    void check_payload(const pl::v4l2::BufferNumbers& buffer);
    void take(const pl::testing::Writes& writes);

    const StreamJob& job_;
    v4l2_format format_;
    pl::v4l2::FormatNumbers numbers_;
    CheckedAnswer& checked_;
    std::optional<pl::Layout> layout_;
    pl::v4l2::BufferNumbers ordinary_; ///< the lengths that VIDIOC_REQBUFS gives
    std::string buffer_note_;          ///< why the buffers are not doubled, or empty
    std::optional<pl::testing::WriteLog> log_;
    std::optional<pl::v4l2::BufferNumbers> damaged_; ///< the last buffer that was flagged as damaged
    std::uint32_t seen_ = 0;
    std::uint32_t logged_ = 0;
};

/// Converts a fault of the write log or of a picture to the tool's finding.
Finding to_finding(const pl::testing::Fault& fault);

/// Returns what else than a missing signal can keep this device's frames away, as the end of a sentence. It may be
/// empty.
std::string_view other_cause_of_silence(const Device& device);

} // namespace tool
