#include <tool/check/device/node.hpp>

#include <tool/cli/names.hpp>
#include <tool/cli/signals.hpp>

#include <pixlayout/v4l2.hpp>

#include <algorithm>
#include <cerrno>

#include <sys/ioctl.h>

namespace tool {
namespace {

/// Stops a driver whose enumeration never ends.
constexpr std::uint32_t max_entries = 1024;

template <std::size_t Length>
std::string text_in(const __u8 (&field)[Length]) {
    return {field, std::find(field, field + Length, 0)};
}

/// Empty for a queue that the device does not have.
std::vector<Offer> listed_offers(const Node& node, const Queue& queue) {
    std::vector<Offer> offers;
    for (std::uint32_t i = 0; i < max_entries; ++i) {
        auto entry = zeroed<v4l2_fmtdesc>();
        entry.index = i;
        entry.type = buffer_type(queue);
        if (node.ask(VIDIOC_ENUM_FMT, &entry) != 0) {
            break;
        }
        offers.push_back({&queue, entry.pixelformat, (entry.flags & V4L2_FMT_FLAG_COMPRESSED) != 0});
    }
    return offers;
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

std::vector<Offer> offers_of(const Node& node, std::span<const Queue> queues, const Request& request) {
    std::vector<Offer> offers;
    for (const Queue& queue : queues) {
        const std::vector<Offer> listed = listed_offers(node, queue);
        offers.insert(offers.end(), listed.begin(), listed.end());
    }
    for (std::size_t i = 0; i < queues.size() && offers.empty(); ++i) {
        if (const std::optional<v4l2_format> current = current_format(node, queues[i])) {
            offers.push_back({&queues[i], pl::v4l2::numbers_of(*current)->pixelformat});
        }
    }
    if (offers.empty()) {
        throw Failure(Status::BadUsage, "no-format", node.name() + " offers no video format");
    }
    for (const std::uint32_t fourcc : request.fourccs) {
        if (std::ranges::count(offers, fourcc, &Offer::fourcc) == 0) {
            throw Failure(Status::BadUsage, "no-format", node.name() + " offers no " + format_name(fourcc));
        }
    }
    std::erase_if(offers, [&wanted = request.fourccs](const Offer& offer) {
        return !wanted.empty() && std::ranges::count(wanted, offer.fourcc) == 0;
    });
    return offers;
}

std::vector<pl::Size> sizes_of(const Node& node, std::uint32_t fourcc) {
    std::vector<pl::Size> sizes;
    for (std::uint32_t i = 0; i < max_entries; ++i) {
        auto entry = zeroed<v4l2_frmsizeenum>();
        entry.index = i;
        entry.pixel_format = fourcc;
        if (node.ask(VIDIOC_ENUM_FRAMESIZES, &entry) != 0) {
            break;
        }
        if (entry.type != V4L2_FRMSIZE_TYPE_DISCRETE) {
            sizes.push_back({entry.stepwise.min_width, entry.stepwise.min_height});
            sizes.push_back({entry.stepwise.max_width, entry.stepwise.max_height});
            break;
        }
        sizes.push_back({entry.discrete.width, entry.discrete.height});
    }
    return sizes;
}

std::optional<v4l2_format> current_format(const Node& node, const Queue& queue) {
    auto format = zeroed<v4l2_format>();
    format.type = buffer_type(queue);
    return node.ask(VIDIOC_G_FMT, &format) == 0 ? std::optional(format) : std::nullopt;
}

v4l2_format format_for(const Offer& offer, pl::Size size, std::vector<std::uint32_t> strides, std::uint32_t field) {
    auto format = zeroed<v4l2_format>();
    format.type = buffer_type(*offer.queue);
    strides.resize(pl::max_planes);
    const auto describe = [&](auto& pix) {
        pix.pixelformat = offer.fourcc;
        pix.width = size.width;
        pix.height = size.height;
        pix.field = field;
    };
    if (offer.queue->multiplanar) {
        v4l2_pix_format_mplane& multi = format.fmt.pix_mp;
        describe(multi);
        // Some drivers leave this as it was asked.
        const pl::Format* const known = format_with(offer.fourcc);
        multi.num_planes = static_cast<__u8>(known != nullptr ? known->memory_plane_count() : 1);
        for (std::size_t i = 0; i < pl::max_planes; ++i) {
            multi.plane_fmt[i].bytesperline = strides[i];
            multi.num_planes = static_cast<__u8>(known == nullptr && strides[i] != 0 ? i + 1 : multi.num_planes);
        }
    } else {
        describe(format.fmt.pix);
        format.fmt.pix.bytesperline = strides[0];
    }
    return format;
}

Answer answer_in(const v4l2_format& format, const Offer& offer) {
    const pl::v4l2::FormatNumbers numbers = pl::v4l2::numbers_of(format).value();
    Answer answer;
    answer.queue = offer.queue;
    answer.fourcc = numbers.pixelformat;
    answer.compressed = offer.compressed && numbers.pixelformat == offer.fourcc;
    answer.size = {numbers.width, numbers.height};
    answer.num_planes = numbers.num_planes;
    answer.field = numbers.field;
    for (std::size_t i = 0; i < pl::max_planes && i < numbers.num_planes; ++i) {
        answer.planes[i] = {numbers.planes[i].bytesperline, numbers.planes[i].sizeimage};
    }
    return answer;
}

std::vector<std::uint32_t> padded_strides(const Answer& answer) {
    std::vector<std::uint32_t> strides;
    for (const PlaneAnswer& plane : answer.planes) {
        strides.push_back(plane.bytesperline ? (*plane.bytesperline / 256 + 1) * 256 : 0);
    }
    return strides;
}

} // namespace tool
