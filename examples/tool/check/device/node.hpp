// A V4L2 device node, and the ioctls that only read from it.
#pragma once

#include <tool/check/answer.hpp>

#include <cstring>
#include <memory>

#include <linux/videodev2.h>

namespace tool {

/// One open file of a device.
class Node {
public:
    /// Does not own the descriptor. `path` is needed only for reopen().
    Node(int descriptor, std::string name, std::string path = {})
        : descriptor_(descriptor), name_(std::move(name)), path_(std::move(path)) {}
    virtual ~Node() = default;

    /// Calls an ioctl. Returns 0 or an errno.
    virtual int ask(unsigned long request, void* argument) const;

    /// Opens the device again, for reading and writing without blocking. Throws a Failure if that fails.
    [[nodiscard]] virtual std::unique_ptr<Node> reopen() const;

    [[nodiscard]] int descriptor() const { return descriptor_; }

    /// Returns the name to use in messages.
    [[nodiscard]] const std::string& name() const { return name_; }

private:
    int descriptor_;
    std::string name_;
    std::string path_;
};

/// Thrown when a device refuses to stream one format. Its other formats may still work.
class IoctlRefused : public std::runtime_error {
public:
    explicit IoctlRefused(const std::string& message, int number = 0) : runtime_error(message), cause(number) {}

    int cause; ///< an errno, or 0
};

/// Checks the errno `cause` of an ioctl. Throws a Failure if the device is busy or gone, or if a fatal signal has
/// arrived. Throws IoctlRefused for any other error.
void throw_if_failed(const Node& node, int cause, const char* ioctl);

/// Returns a V4L2 structure with every byte zero. Braces would clear only the first member of its union.
template <class Structure>
Structure zeroed() {
    Structure structure;
    std::memset(&structure, 0, sizeof structure);
    return structure;
}

Device identify(const Node& node);
std::uint32_t buffer_type(const Queue& queue);

/// Returns the device's video queue in one direction, on the API that its capabilities name.
const Queue& capture_queue(const Device& device);
const Queue& output_queue(const Device& device);

/// Returns whether a queue has buffers already. For a newly opened file, that means that they are not its own.
bool has_buffers(const Node& node, const Queue& queue);

/// Who owns a device's settings and buffers, which decides what the tool may do to them.
enum class Ownership {
    Exclusive, ///< the first program that requests buffers owns the queue, as with a camera
    PerFile,   ///< each open file has settings and buffers of its own, as with a memory-to-memory device
    Shared,    ///< all programs that open the device see the same buffers, as with v4l2loopback
};

/// Finds out without changing anything. Not even VIDIOC_REQBUFS for no buffers is harmless: on v4l2loopback, it stops
/// every other reader.
Ownership ownership_of(const Node& node, const Device& device);

} // namespace tool
