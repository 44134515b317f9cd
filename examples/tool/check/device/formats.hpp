// The formats and sizes that a device lists, and the structures that ask for them.
#pragma once

#include <tool/check/device/node.hpp>

namespace tool {

/// The formats, sizes and strides that the user wants checked.
struct Request {
    std::vector<std::uint32_t> fourccs; ///< empty for all
    std::vector<pl::Size> sizes;        ///< empty for the device's own
    std::vector<std::uint32_t> strides; ///< empty for the driver's choice, and then a padded one

    [[nodiscard]] bool wants(std::uint32_t fourcc) const;
};

/// A format that a queue lists.
struct Offer {
    const Queue* queue = nullptr;
    std::uint32_t fourcc = 0;
    bool compressed = false;
    bool bytestream = false; ///< a decoder takes this format in pieces of any length, and not only frame by frame
};

/// Returns the formats that a queue lists, which are none if the device lacks the queue. On a media-controller device,
/// a `bus_code` limits them to those that can hold that media bus format.
std::vector<Offer> listed_offers(const Node& node, const Queue& queue, std::uint32_t bus_code = 0);

/// Throws a Failure if there are no offers, or if a requested format is not among them.
void require_offered(const Node& node, const std::vector<Offer>& offers, const Request& request);

/// Returns the formats that these queues list, limited to those in `request`. Throws a Failure if a requested format is
/// not listed.
std::vector<Offer> offers_of(const Node& node, std::span<const Queue> queues, const Request& request);

/// Returns a format's discrete sizes, or the smallest and largest of its range.
std::vector<pl::Size> sizes_of(const Node& node, std::uint32_t fourcc);

/// Returns a queue's current format, if the driver reports it.
std::optional<v4l2_format> current_format(const Node& node, const Queue& queue);

/// Returns a queue's current size, or 0x0 if the driver does not report it.
pl::Size current_size(const Node& node, const Queue& queue);

/// Calls `use` with the v4l2_pix_format or the v4l2_pix_format_mplane of a v4l2_format.
template <class Use>
void with_pix(v4l2_format& format, Use use) {
    V4L2_TYPE_IS_MULTIPLANAR(format.type) ? use(format.fmt.pix_mp) : use(format.fmt.pix);
}

/// Sets the sizeimage of a memory plane, on either API.
void set_sizeimage(v4l2_format& format, std::size_t plane, std::uint32_t bytes);

/// Builds a request for VIDIOC_TRY_FMT or VIDIOC_S_FMT.
v4l2_format format_for(const Offer& offer, pl::Size size, std::vector<std::uint32_t> strides,
                       std::uint32_t field = V4L2_FIELD_ANY);
Answer answer_in(const v4l2_format& format, const Offer& offer);

/// Returns strides that are longer than the answer's, and divisible enough for any format.
std::vector<std::uint32_t> padded_strides(const Answer& answer);

} // namespace tool
