#include <tool/check/device/formats.hpp>

#include <tool/cli/names.hpp>

#include <pixlayout/v4l2.hpp>

#include <algorithm>

namespace tool {
namespace {

/// Stops a driver whose enumeration never ends.
constexpr std::uint32_t max_entries = 1024;

/// V4L2_FMT_FLAG_CONTINUOUS_BYTESTREAM, which older headers lack.
constexpr std::uint32_t continuous_bytestream = 4;

} // namespace

bool Request::wants(std::uint32_t fourcc) const {
    return fourccs.empty() || std::ranges::count(fourccs, fourcc) != 0;
}

std::vector<Offer> listed_offers(const Node& node, const Queue& queue, std::uint32_t bus_code) {
    std::vector<Offer> offers;
    for (std::uint32_t i = 0; i < max_entries; ++i) {
        auto entry = zeroed<v4l2_fmtdesc>();
        entry.index = i;
        entry.type = buffer_type(queue);
        // This is mbus_code, which older headers count among the reserved words.
        std::memcpy(reinterpret_cast<char*>(&entry) + offsetof(v4l2_fmtdesc, pixelformat) + 4, &bus_code, 4);
        if (node.ask(VIDIOC_ENUM_FMT, &entry) != 0) {
            break;
        }
        offers.push_back({&queue, entry.pixelformat, (entry.flags & V4L2_FMT_FLAG_COMPRESSED) != 0,
                          (entry.flags & continuous_bytestream) != 0});
    }
    return offers;
}

void require_offered(const Node& node, const std::vector<Offer>& offers, const Request& request) {
    if (offers.empty()) {
        throw Failure(Status::BadUsage, "no-format", node.name() + " offers no video format");
    }
    for (const std::uint32_t fourcc : request.fourccs) {
        if (std::ranges::count(offers, fourcc, &Offer::fourcc) == 0) {
            throw Failure(Status::BadUsage, "no-format", node.name() + " offers no " + format_name(fourcc));
        }
    }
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
    require_offered(node, offers, request);
    std::erase_if(offers, [&request](const Offer& offer) { return !request.wants(offer.fourcc); });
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

pl::Size current_size(const Node& node, const Queue& queue) {
    const std::optional<v4l2_format> current = current_format(node, queue);
    return current ? answer_in(*current, {&queue}).size : pl::Size{};
}

void set_sizeimage(v4l2_format& format, std::size_t plane, std::uint32_t bytes) {
    if (V4L2_TYPE_IS_MULTIPLANAR(format.type)) {
        format.fmt.pix_mp.plane_fmt[plane].sizeimage = bytes;
    } else {
        format.fmt.pix.sizeimage = bytes;
    }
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
