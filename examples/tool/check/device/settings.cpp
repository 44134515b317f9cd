#include <tool/check/device/settings.hpp>

#include <cerrno>
#include <cstdio>

namespace tool {
namespace {

bool is_same(const std::optional<v4l2_rect>& a, const std::optional<v4l2_rect>& b) {
    return a && b ? std::memcmp(&*a, &*b, sizeof *a) == 0 : !a && !b;
}

/// The selection ioctls take the single-planar type on both APIs.
std::uint32_t selection_type(const Queue& queue) {
    return queue.output ? V4L2_BUF_TYPE_VIDEO_OUTPUT : V4L2_BUF_TYPE_VIDEO_CAPTURE;
}

void select(const Node& node, const Queue& queue, std::uint32_t target, const std::optional<v4l2_rect>& rectangle) {
    if (rectangle && !is_same(rectangle, selection(node, queue, target))) {
        v4l2_selection wanted{selection_type(queue), target, 0, *rectangle, {}};
        node.ask(VIDIOC_S_SELECTION, &wanted);
    }
}

bool have_same_rate(const Settings& a, const Settings& b) {
    // The structures for capture and output start alike.
    const v4l2_fract& ours = a.timing.parm.capture.timeperframe;
    const v4l2_fract& theirs = b.timing.parm.capture.timeperframe;
    return std::uint64_t{ours.numerator} * theirs.denominator == std::uint64_t{theirs.numerator} * ours.denominator;
}

} // namespace

bool Settings::has_format_of(const Settings& other) const {
    return std::memcmp(format.fmt.raw_data, other.format.fmt.raw_data, sizeof format.fmt.raw_data) == 0;
}

bool Settings::operator==(const Settings& other) const {
    return has_format_of(other) && is_same(crop, other.crop) && is_same(compose, other.compose) &&
           have_same_rate(*this, other);
}

Settings read_settings(const Node& node, const Queue& queue) {
    Settings now{current_format(node, queue).value_or(zeroed<v4l2_format>()), selection(node, queue, V4L2_SEL_TGT_CROP),
                 selection(node, queue, V4L2_SEL_TGT_COMPOSE), zeroed<v4l2_streamparm>()};
    now.timing.type = buffer_type(queue);
    node.ask(VIDIOC_G_PARM, &now.timing);
    // The other flag is a request, which some drivers hand back.
    with_pix(now.format, [](auto& pix) { pix.flags &= V4L2_PIX_FMT_FLAG_PREMUL_ALPHA; });
    return now;
}

bool write_settings(const Node& node, const Queue& queue, const Settings& wanted) {
    // On the second attempt, the rectangles no longer constrain the format, and its colorimetry is asked for too.
    constexpr std::uint8_t set_csc = 2; // V4L2_PIX_FMT_FLAG_SET_CSC, which older headers lack
    for (const std::uint8_t flags : {std::uint8_t{0}, set_csc}) {
        Settings request = wanted;
        const Settings now = read_settings(node, queue);
        if (now == wanted || has_buffers(node, queue)) {
            return now == wanted;
        }
        with_pix(request.format, [flags](auto& pix) { pix.flags |= flags; });
        if (wanted.format.type != 0 && !now.has_format_of(wanted) && node.ask(VIDIOC_S_FMT, &request.format) == EBUSY) {
            return false;
        }
        select(node, queue, V4L2_SEL_TGT_CROP, wanted.crop);
        select(node, queue, V4L2_SEL_TGT_COMPOSE, wanted.compose);
        if (!have_same_rate(read_settings(node, queue), wanted)) {
            node.ask(VIDIOC_S_PARM, &request.timing);
        }
    }
    return read_settings(node, queue) == wanted;
}

std::optional<v4l2_rect> selection(const Node& node, const Queue& queue, std::uint32_t target) {
    v4l2_selection asked{selection_type(queue), target, 0, {}, {}};
    return node.ask(VIDIOC_G_SELECTION, &asked) == 0 ? std::optional(asked.r) : std::nullopt;
}

v4l2_format get_format(const Node& node, const Queue& queue) {
    auto format = zeroed<v4l2_format>();
    format.type = buffer_type(queue);
    throw_if_failed(node, node.ask(VIDIOC_G_FMT, &format), "VIDIOC_G_FMT");
    return format;
}

v4l2_format set_format(const Node& node, v4l2_format requested) {
    throw_if_failed(node, node.ask(VIDIOC_S_FMT, &requested), "VIDIOC_S_FMT");
    return requested;
}

v4l2_format set_uncomposed_format(const Node& node, const Queue& queue, const v4l2_format& requested) {
    const v4l2_format format = set_format(node, requested);
    const std::optional<v4l2_rect> whole = selection(node, queue, V4L2_SEL_TGT_COMPOSE_DEFAULT);
    if (!whole || is_same(whole, selection(node, queue, V4L2_SEL_TGT_COMPOSE))) {
        return format;
    }
    select(node, queue, V4L2_SEL_TGT_COMPOSE, whole);
    return set_format(node, requested);
}

SavedSettings::~SavedSettings() {
    if (!restored_ && !write_settings(node_, queue_, saved_)) {
        std::fprintf(stderr, "pixlayout: the settings of %s could not be restored%s\n", printable(node_.name()).c_str(),
                     has_buffers(node_, queue_) ? ", because another program is using it now" : "");
    }
}

void SavedSettings::restore(Device& device) {
    restored_ = true;
    if (!write_settings(node_, queue_, saved_)) {
        report_not_restored(device);
    }
}

void report_not_restored(Device& device) {
    device.add_finding(pl::Severity::Warning, "not-restored",
                       "the driver's previous format, rectangles or frame rate could not be restored");
}

} // namespace tool
