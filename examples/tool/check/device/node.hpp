// A V4L2 device node, and the questions that change nothing.
#pragma once

#include <tool/check/answer.hpp>

#include <cstring>

#include <linux/videodev2.h>

namespace tool {

class Node {
public:
    Node(int descriptor, std::string name) : descriptor_(descriptor), name_(std::move(name)) {}
    virtual ~Node() = default;

    /// An ioctl. Returns 0 or an errno.
    virtual int ask(unsigned long request, void* argument) const;

    [[nodiscard]] int descriptor() const { return descriptor_; }
    /// For messages.
    [[nodiscard]] const std::string& name() const { return name_; }

private:
    int descriptor_;
    std::string name_;
};

/// Braces would clear only the first member of the unions in these structures.
template <class Structure>
Structure zeroed() {
    Structure structure;
    std::memset(&structure, 0, sizeof structure);
    return structure;
}

/// What the user wants to know of.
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

/// Those that `request` names, on these queues. Throws a Failure if one is not among them.
std::vector<Offer> offers_of(const Node& node, std::span<const Queue> queues, const Request& request);
/// The discrete sizes, or the ends of a range.
std::vector<pl::Size> sizes_of(const Node& node, std::uint32_t fourcc);
std::optional<v4l2_format> current_format(const Node& node, const Queue& queue);

/// For VIDIOC_TRY_FMT or VIDIOC_S_FMT.
v4l2_format format_for(const Offer& offer, pl::Size size, std::vector<std::uint32_t> strides,
                       std::uint32_t field = V4L2_FIELD_ANY);
Answer answer_in(const v4l2_format& format, const Offer& offer);
/// Longer than the answer's, and divisible enough for any format.
std::vector<std::uint32_t> padded_strides(const Answer& answer);

} // namespace tool
