// Changes a capture device's format, and puts back all that this changes.
#pragma once

#include <tool/check/device/node.hpp>

namespace tool {

/// A device's refusal to stream one format. Its others may still work.
class Refusal : public std::runtime_error {
public:
    using runtime_error::runtime_error;
};

/// Unless `cause`, an errno, is 0, throws a Refusal that names the ioctl, or a Failure if the device is busy or gone.
/// Also unwinds for a deferred signal.
void insist(const Node& node, int cause, const char* ioctl);

/// For VIDIOC_REQBUFS. A count of 0 frees the buffers.
v4l2_requestbuffers mmap_request(std::uint32_t type, std::uint32_t count);

class Settings {
public:
    /// Throws a Failure, having changed nothing, if the device is in use or cannot capture on its own.
    Settings(const Node& node, const Device& device);
    Settings(const Settings&) = delete;
    Settings& operator=(const Settings&) = delete;
    ~Settings();

    [[nodiscard]] const Queue& queue() const { return *queue_; }
    /// As it was found.
    [[nodiscard]] const v4l2_format& original() const { return saved_.format; }

    /// Returns the driver's answer. A picture that was composed into a part of the frame then gets all of it.
    v4l2_format set_format(const v4l2_format& wish);
    /// The part of the frame that the driver says it writes, if it says.
    [[nodiscard]] std::optional<v4l2_rect> composed() const { return selection(V4L2_SEL_TGT_COMPOSE); }
    /// Returns whether all is as it was.
    bool restore();

private:
    /// Setting a format may change any of these.
    struct State {
        v4l2_format format;
        std::optional<v4l2_rect> crop;
        std::optional<v4l2_rect> compose;
        v4l2_streamparm timing;
    };

    [[nodiscard]] State state() const;
    [[nodiscard]] bool is_as_saved() const;
    [[nodiscard]] std::optional<v4l2_rect> selection(std::uint32_t target) const;
    void select(std::uint32_t target, const std::optional<v4l2_rect>& rectangle) const;

    const Node& node_;
    const Queue* queue_ = nullptr;
    State saved_ = {};
    bool changed_ = false;
};

} // namespace tool
