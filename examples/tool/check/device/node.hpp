// A V4L2 device node, and the ioctls that only read from it.
#pragma once

#include <tool/check/answer.hpp>

#include <cstring>

#include <linux/videodev2.h>

namespace tool {

class Node {
public:
    Node(int descriptor, std::string name) : descriptor_(descriptor), name_(std::move(name)) {}
    virtual ~Node() = default;

    /// Calls an ioctl. Returns 0 or an errno.
    virtual int ask(unsigned long request, void* argument) const;

    [[nodiscard]] int descriptor() const { return descriptor_; }

    /// Returns the name to use in messages.
    [[nodiscard]] const std::string& name() const { return name_; }

private:
    int descriptor_;
    std::string name_;
};

/// Returns a V4L2 structure with every byte zero. Braces would clear only the first member of its union.
template <class Structure>
Structure zeroed() {
    Structure structure;
    std::memset(&structure, 0, sizeof structure);
    return structure;
}

/// The formats, sizes and strides that the user wants checked.
struct Request {
    std::vector<std::uint32_t> fourccs; ///< empty for all
    std::vector<pl::Size> sizes;        ///< empty for the device's own
    std::vector<std::uint32_t> strides; ///< empty for the driver's choice, and then a padded one
};

/// A format that a queue lists.
struct Offer {
    const Queue* queue = nullptr;
    std::uint32_t fourcc = 0;
    bool compressed = false;
};

Device identify(const Node& node);
std::uint32_t buffer_type(const Queue& queue);

/// Returns the formats that these queues list, limited to those in `request`. Throws a Failure if a requested format is
/// not listed.
std::vector<Offer> offers_of(const Node& node, std::span<const Queue> queues, const Request& request);

/// Returns a format's discrete sizes, or the smallest and largest of its range.
std::vector<pl::Size> sizes_of(const Node& node, std::uint32_t fourcc);
std::optional<v4l2_format> current_format(const Node& node, const Queue& queue);

/// Builds a request for VIDIOC_TRY_FMT or VIDIOC_S_FMT.
v4l2_format format_for(const Offer& offer, pl::Size size, std::vector<std::uint32_t> strides,
                       std::uint32_t field = V4L2_FIELD_ANY);
Answer answer_in(const v4l2_format& format, const Offer& offer);

/// Returns strides that are longer than the answer's, and divisible enough for any format.
std::vector<std::uint32_t> padded_strides(const Answer& answer);

} // namespace tool
