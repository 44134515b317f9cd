#include <tool/check/device/settings.hpp>

#include <tool/cli/signals.hpp>

#include <cerrno>
#include <cstdio>
#include <utility>

#include <fmt/format.h>

namespace tool {
namespace {

bool is_same(const std::optional<v4l2_rect>& a, const std::optional<v4l2_rect>& b) {
    return a && b ? std::memcmp(&*a, &*b, sizeof *a) == 0 : !a && !b;
}

const Queue& capture_queue(const Node& node, const Device& device) {
    const auto can = [&device](std::uint32_t flags) { return (device.capabilities & flags) != 0; };
    const char* const obstacle = can(V4L2_CAP_VIDEO_M2M | V4L2_CAP_VIDEO_M2M_MPLANE)
                                     ? "is a memory-to-memory device, which writes nothing until it is given input"
                                 : !can(V4L2_CAP_VIDEO_CAPTURE | V4L2_CAP_VIDEO_CAPTURE_MPLANE) ? "captures no video"
                                 : !can(V4L2_CAP_STREAMING)                                     ? "cannot stream"
                                                                                                : nullptr;
    if (obstacle != nullptr) {
        throw bad_usage(fmt::format("{} {}; check it without --stream", node.name(), obstacle));
    }
    return video_queues[can(V4L2_CAP_VIDEO_CAPTURE_MPLANE) ? 1 : 0];
}

} // namespace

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
        throw IoctlRefused(fmt::format("{} fails ({})", ioctl, std::strerror(cause)));
    }
}

v4l2_requestbuffers mmap_request(std::uint32_t type, std::uint32_t count) {
    auto request = zeroed<v4l2_requestbuffers>();
    request.type = type;
    request.memory = V4L2_MEMORY_MMAP;
    request.count = count;
    return request;
}

Settings::Settings(const Node& node, const Device& device) : node_(node), queue_(&capture_queue(node, device)) {
    // Asking for no buffers is harmless, and refused if another program has some.
    v4l2_requestbuffers none = mmap_request(buffer_type(*queue_), 0);
    if (node.ask(VIDIOC_REQBUFS, &none) == EBUSY) {
        throw_if_failed(node, EBUSY, "VIDIOC_REQBUFS");
    }
    saved_ = state();
    if (saved_.format.type == 0) {
        throw Failure(Status::ErrorsFound, "device-failed",
                      node.name() +
                          " does not report its current format, so the format could not be restored afterwards");
    }
}

Settings::~Settings() {
    if (!restore()) {
        std::fprintf(stderr, "pixlayout: the format of %s could not be restored\n", printable(node_.name()).c_str());
    }
}

v4l2_format Settings::set_format(const v4l2_format& requested) {
    changed_ = true;
    v4l2_format format = requested;
    throw_if_failed(node_, node_.ask(VIDIOC_S_FMT, &format), "VIDIOC_S_FMT");
    if (const auto whole = selection(V4L2_SEL_TGT_COMPOSE_DEFAULT); whole && !is_same(whole, composed())) {
        select(V4L2_SEL_TGT_COMPOSE, whole);
        format = requested;
        throw_if_failed(node_, node_.ask(VIDIOC_S_FMT, &format), "VIDIOC_S_FMT");
    }
    return format;
}

bool Settings::restore() {
    if (!std::exchange(changed_, false)) {
        return true;
    }
    // The second time round, the rectangles no longer constrain the format, and its colorimetry is asked for too.
    constexpr std::uint8_t set_csc = 2; // V4L2_PIX_FMT_FLAG_SET_CSC, which older headers lack
    for (const std::uint8_t flags : {std::uint8_t{0}, set_csc}) {
        State wanted = saved_;
        if (queue_->multiplanar) {
            wanted.format.fmt.pix_mp.flags |= flags;
        } else {
            wanted.format.fmt.pix.flags |= flags;
        }
        node_.ask(VIDIOC_S_FMT, &wanted.format);
        select(V4L2_SEL_TGT_CROP, wanted.crop);
        select(V4L2_SEL_TGT_COMPOSE, wanted.compose);
        if ((wanted.timing.parm.capture.capability & V4L2_CAP_TIMEPERFRAME) != 0) {
            node_.ask(VIDIOC_S_PARM, &wanted.timing);
        }
        if (is_as_saved()) {
            return true;
        }
    }
    return false;
}

Settings::State Settings::state() const {
    State now{current_format(node_, *queue_).value_or(zeroed<v4l2_format>()), selection(V4L2_SEL_TGT_CROP), composed(),
              zeroed<v4l2_streamparm>()};
    now.timing.type = buffer_type(*queue_);
    node_.ask(VIDIOC_G_PARM, &now.timing);
    // The flag is a request, which some drivers hand back.
    if (queue_->multiplanar) {
        now.format.fmt.pix_mp.flags &= V4L2_PIX_FMT_FLAG_PREMUL_ALPHA;
    } else {
        now.format.fmt.pix.flags &= V4L2_PIX_FMT_FLAG_PREMUL_ALPHA;
    }
    return now;
}

bool Settings::is_as_saved() const {
    const State now = state();
    const v4l2_fract& period = now.timing.parm.capture.timeperframe;
    const v4l2_fract& saved = saved_.timing.parm.capture.timeperframe;
    return std::memcmp(now.format.fmt.raw_data, saved_.format.fmt.raw_data, sizeof now.format.fmt.raw_data) == 0 &&
           is_same(now.crop, saved_.crop) && is_same(now.compose, saved_.compose) &&
           std::uint64_t{period.numerator} * saved.denominator == std::uint64_t{saved.numerator} * period.denominator;
}

std::optional<v4l2_rect> Settings::selection(std::uint32_t target) const {
    v4l2_selection selection{V4L2_BUF_TYPE_VIDEO_CAPTURE, target, 0, {}, {}};
    return node_.ask(VIDIOC_G_SELECTION, &selection) == 0 ? std::optional(selection.r) : std::nullopt;
}

void Settings::select(std::uint32_t target, const std::optional<v4l2_rect>& rectangle) const {
    if (rectangle && !is_same(rectangle, selection(target))) {
        v4l2_selection wanted{V4L2_BUF_TYPE_VIDEO_CAPTURE, target, 0, *rectangle, {}};
        node_.ask(VIDIOC_S_SELECTION, &wanted);
    }
}

} // namespace tool
