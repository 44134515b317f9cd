#include <tool/check/device/node.hpp>

#include <tool/cli/signals.hpp>
#include <tool/cli/system.hpp>

#include <algorithm>
#include <cerrno>

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/ioctl.h>

namespace tool {
namespace {

/// A node that closes its descriptor.
class OpenedNode : public Node {
public:
    OpenedNode(int descriptor, const std::string& name, const std::string& path)
        : Node(descriptor, name, path), file_(descriptor) {}

private:
    Descriptor file_;
};

template <std::size_t Length>
std::string text_in(const __u8 (&field)[Length]) {
    return {field, std::find(field, field + Length, 0)};
}

} // namespace

int Node::ask(unsigned long request, void* argument) const {
    while (ioctl(descriptor_, request, argument) != 0) {
        if (errno != EINTR || DeferredSignals::arrived()) {
            return errno;
        }
    }
    return 0;
}

std::unique_ptr<Node> Node::reopen() const {
    const int descriptor = open(path_.c_str(), O_RDWR | O_NONBLOCK | O_NOCTTY | O_CLOEXEC);
    if (descriptor < 0) {
        throw system_failure(Status::BadUsage, "unreadable", "open for reading and writing", name_);
    }
    return std::make_unique<OpenedNode>(descriptor, name_, path_);
}

void throw_if_failed(const Node& node, int cause, const char* ioctl) {
    DeferredSignals::unwind_if_arrived();
    if (cause == EBUSY) {
        throw Failure(Status::ErrorsFound, "device-busy",
                      fmt::format("{} is busy ({}): stop the program that uses it, or check it without --stream",
                                  node.name(), ioctl));
    }
    if (cause == ENODEV) {
        throw Failure(Status::ErrorsFound, "device-failed", fmt::format("{} is gone ({})", node.name(), ioctl));
    }
    if (cause != 0) {
        throw IoctlRefused(fmt::format("{} fails ({})", ioctl, std::strerror(cause)), cause);
    }
}

Device identify(const Node& node) {
    auto capability = zeroed<v4l2_capability>();
    if (const int cause = node.ask(VIDIOC_QUERYCAP, &capability); cause != 0) {
        throw Failure(Status::BadUsage, "no-format", "cannot query " + node.name() + ": " + std::strerror(cause));
    }
    const bool own = (capability.capabilities & V4L2_CAP_DEVICE_CAPS) != 0;
    return {text_in(capability.driver), text_in(capability.card),
            own ? capability.device_caps : capability.capabilities};
}

std::uint32_t buffer_type(const Queue& queue) {
    if (queue.multiplanar) {
        return queue.output ? V4L2_BUF_TYPE_VIDEO_OUTPUT_MPLANE : V4L2_BUF_TYPE_VIDEO_CAPTURE_MPLANE;
    }
    return queue.output ? V4L2_BUF_TYPE_VIDEO_OUTPUT : V4L2_BUF_TYPE_VIDEO_CAPTURE;
}

const Queue& capture_queue(const Device& device) {
    return video_queues[device.can(V4L2_CAP_VIDEO_CAPTURE_MPLANE | V4L2_CAP_VIDEO_M2M_MPLANE) ? 1 : 0];
}

const Queue& output_queue(const Device& device) {
    return video_queues[device.can(V4L2_CAP_VIDEO_OUTPUT_MPLANE | V4L2_CAP_VIDEO_M2M_MPLANE) ? 3 : 2];
}

bool has_buffers(const Node& node, const Queue& queue) {
    v4l2_plane planes[VIDEO_MAX_PLANES] = {};
    auto first = zeroed<v4l2_buffer>();
    first.type = buffer_type(queue);
    first.memory = V4L2_MEMORY_MMAP;
    if (queue.multiplanar) {
        first.m.planes = planes;
        first.length = VIDEO_MAX_PLANES;
    }
    return node.ask(VIDIOC_QUERYBUF, &first) == 0 && (queue.multiplanar ? planes[0].length : first.length) != 0;
}

Ownership ownership_of(const Node& node, const Device& device) {
    // Some versions of v4l2loopback claim to be memory-to-memory devices, and some hide their buffers until asked.
    if (device.driver == "v4l2 loopback") {
        return Ownership::Shared;
    }
    const bool memory_to_memory = device.can(V4L2_CAP_VIDEO_M2M | V4L2_CAP_VIDEO_M2M_MPLANE);
    const bool both_ways = device.can(V4L2_CAP_VIDEO_CAPTURE | V4L2_CAP_VIDEO_CAPTURE_MPLANE) &&
                           device.can(V4L2_CAP_VIDEO_OUTPUT | V4L2_CAP_VIDEO_OUTPUT_MPLANE);
    if ((memory_to_memory || both_ways) && has_buffers(node, capture_queue(device))) {
        return Ownership::Shared;
    }
    return memory_to_memory ? Ownership::PerFile : Ownership::Exclusive;
}

} // namespace tool
