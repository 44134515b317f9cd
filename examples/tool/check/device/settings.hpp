// Changes a capture device's format, and restores every setting that this changes.
#pragma once

#include <tool/check/device/node.hpp>

namespace tool {

/// Thrown when a device refuses to stream one format. Its other formats may still work.
class IoctlRefused : public std::runtime_error {
public:
    using runtime_error::runtime_error;
};

/// Checks the errno `cause` of an ioctl. Throws a Failure if the device is busy or gone, or if a fatal signal has
/// arrived. Throws IoctlRefused for any other error.
void throw_if_failed(const Node& node, int cause, const char* ioctl);

/// Builds a request for VIDIOC_REQBUFS. A count of 0 frees the buffers.
v4l2_requestbuffers mmap_request(std::uint32_t type, std::uint32_t count);

/// Saves a device's format, rectangles and frame rate, and restores them when it is destroyed.
class Settings {
public:
    /// Throws a Failure, having changed nothing, if the device is in use or cannot capture on its own.
    Settings(const Node& node, const Device& device);
    Settings(const Settings&) = delete;
    Settings& operator=(const Settings&) = delete;
    ~Settings();

    [[nodiscard]] const Queue& queue() const { return *queue_; }

    /// Returns the format that the device had at the start.
    [[nodiscard]] const v4l2_format& original() const { return saved_.format; }

    /// Sets the format and returns the driver's answer. It also resets the compose rectangle to its default.
    v4l2_format set_format(const v4l2_format& requested);

    /// Returns the part of the frame that the driver says it writes, if the driver says.
    [[nodiscard]] std::optional<v4l2_rect> composed() const { return selection(V4L2_SEL_TGT_COMPOSE); }

    /// Restores the saved settings, and returns whether all of them came back.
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
