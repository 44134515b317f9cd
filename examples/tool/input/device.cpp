#include <tool/input/device.hpp>

#include <tool/input/names.hpp>

#include <pixlayout/v4l2.hpp>

#include <algorithm>
#include <cerrno>
#include <cstring>

#include <linux/videodev2.h>
#include <sys/ioctl.h>

namespace tool {
namespace {

/// Tried where a device takes a range of sizes: common ones, then those that do not divide.
constexpr pl::Size usual_sizes[] = {{640, 480}, {720, 576}, {1280, 720}, {1920, 1080},
                                    {641, 480}, {642, 482}, {640, 481},  {853, 481}};

/// Stops a driver whose enumeration never ends.
constexpr std::uint32_t max_entries = 1024;

/// Braces would clear only the first member of the unions in these structures.
template <class Structure>
Structure zeroed() {
    Structure structure;
    std::memset(&structure, 0, sizeof structure);
    return structure;
}

template <std::size_t Length>
std::string text_in(const __u8 (&field)[Length]) {
    return {field, std::find(field, field + Length, 0)};
}

bool ask(const Input& device, unsigned long request, void* argument) {
    int result = 0;
    do {
        result = ioctl(device.descriptor(), request, argument);
    } while (result != 0 && errno == EINTR);
    return result == 0;
}

std::uint32_t buffer_type(const Queue& queue) {
    if (queue.multiplanar) {
        return queue.output ? V4L2_BUF_TYPE_VIDEO_OUTPUT_MPLANE : V4L2_BUF_TYPE_VIDEO_CAPTURE_MPLANE;
    }
    return queue.output ? V4L2_BUF_TYPE_VIDEO_OUTPUT : V4L2_BUF_TYPE_VIDEO_CAPTURE;
}

/// Empty for a queue that the device does not have.
std::vector<std::uint32_t> formats_of(const Input& device, const Queue& queue) {
    std::vector<std::uint32_t> fourccs;
    for (std::uint32_t i = 0; i < max_entries; ++i) {
        auto entry = zeroed<v4l2_fmtdesc>();
        entry.index = i;
        entry.type = buffer_type(queue);
        if (!ask(device, VIDIOC_ENUM_FMT, &entry)) {
            break;
        }
        fourccs.push_back(entry.pixelformat);
    }
    return fourccs;
}

std::vector<pl::Size> sizes_of(const Input& device, std::uint32_t fourcc) {
    std::vector<pl::Size> sizes;
    for (std::uint32_t i = 0; i < max_entries; ++i) {
        auto entry = zeroed<v4l2_frmsizeenum>();
        entry.index = i;
        entry.pixel_format = fourcc;
        if (!ask(device, VIDIOC_ENUM_FRAMESIZES, &entry)) {
            break;
        }
        if (entry.type != V4L2_FRMSIZE_TYPE_DISCRETE) {
            sizes.push_back({entry.stepwise.min_width, entry.stepwise.min_height});
            sizes.push_back({entry.stepwise.max_width, entry.stepwise.max_height});
            break;
        }
        sizes.push_back({entry.discrete.width, entry.discrete.height});
    }
    // A driver with fixed sizes answers these with one of its own, and the repeat is dropped.
    sizes.insert(sizes.begin(), std::begin(usual_sizes), std::end(usual_sizes));
    return sizes;
}

Answer answer_in(const pl::v4l2::FormatNumbers& numbers, const Queue& queue) {
    Answer answer;
    answer.queue = &queue;
    answer.fourcc = numbers.pixelformat;
    answer.size = {numbers.width, numbers.height};
    answer.num_planes = numbers.num_planes;
    answer.field = numbers.field;
    for (std::size_t i = 0; i < pl::max_planes && i < numbers.num_planes; ++i) {
        answer.planes[i] = {numbers.planes[i].bytesperline, numbers.planes[i].sizeimage};
    }
    return answer;
}

std::optional<Answer> try_format(const Input& device, const Queue& queue, std::uint32_t fourcc, pl::Size size,
                                 std::vector<std::uint32_t> strides) {
    auto format = zeroed<v4l2_format>();
    format.type = buffer_type(queue);
    strides.resize(pl::max_planes);
    v4l2_pix_format& single = format.fmt.pix;
    v4l2_pix_format_mplane& multi = format.fmt.pix_mp;
    const auto describe = [&](auto& pix) {
        pix.pixelformat = fourcc;
        pix.width = size.width;
        pix.height = size.height;
    };
    if (queue.multiplanar) {
        describe(multi);
        for (std::size_t i = 0; i < pl::max_planes; ++i) {
            multi.plane_fmt[i].bytesperline = strides[i];
            multi.num_planes = static_cast<__u8>(i == 0 || strides[i] != 0 ? i + 1 : multi.num_planes);
        }
    } else {
        describe(single);
        single.bytesperline = strides[0];
    }
    if (!ask(device, VIDIOC_TRY_FMT, &format)) {
        return {};
    }
    return answer_in(pl::v4l2::numbers_of(format).value(), queue);
}

/// Longer than the answer's, and divisible enough for any format.
std::vector<std::uint32_t> padded_strides(const Answer& answer) {
    std::vector<std::uint32_t> strides;
    for (const PlaneAnswer& plane : answer.planes) {
        strides.push_back(plane.bytesperline ? (*plane.bytesperline / 256 + 1) * 256 : 0);
    }
    return strides;
}

void add_if_new(std::vector<Answer>& answers, const std::optional<Answer>& answer) {
    if (answer && std::find(answers.rbegin(), answers.rend(), *answer) == answers.rend()) {
        answers.push_back(*answer);
    }
}

std::vector<Answer> answers_for(const Input& device, const Queue& queue, std::uint32_t fourcc, const Request& request) {
    std::vector<Answer> answers;
    for (const pl::Size size : request.sizes.empty() ? sizes_of(device, fourcc) : request.sizes) {
        const std::optional<Answer> answer = try_format(device, queue, fourcc, size, request.strides);
        add_if_new(answers, answer);
        if (answer && request.strides.empty()) {
            add_if_new(answers, try_format(device, queue, fourcc, size, padded_strides(*answer)));
        }
    }
    if (answers.empty()) {
        throw system_failure(Status::ErrorsFound, "device-failed", "try " + format_name(fourcc) + " on", device.name());
    }
    return answers;
}

} // namespace

Device identify(const Input& device) {
    auto capability = zeroed<v4l2_capability>();
    if (!ask(device, VIDIOC_QUERYCAP, &capability)) {
        throw system_failure(Status::BadUsage, "no-format", "query", device.name());
    }
    return {text_in(capability.driver), text_in(capability.card)};
}

std::vector<Answer> gather_answers(const Input& device, const Request& request) {
    std::vector<Answer> answers;
    std::vector<std::uint32_t> unseen = request.fourccs;
    for (const Queue& queue : video_queues) {
        for (const std::uint32_t fourcc : formats_of(device, queue)) {
            if (request.fourccs.empty() || std::count(request.fourccs.begin(), request.fourccs.end(), fourcc) != 0) {
                const std::vector<Answer> more = answers_for(device, queue, fourcc, request);
                answers.insert(answers.end(), more.begin(), more.end());
                std::erase(unseen, fourcc);
            }
        }
    }
    if (answers.empty() || !unseen.empty()) {
        throw Failure(Status::BadUsage, "no-format",
                      device.name() + " offers no " + (unseen.empty() ? "video format" : format_name(unseen[0])));
    }
    return answers;
}

} // namespace tool
