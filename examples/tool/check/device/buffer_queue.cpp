#include <tool/check/device/buffer_queue.hpp>

#include <tool/cli/signals.hpp>

#include <algorithm>
#include <cerrno>

#include <fmt/format.h>
#include <poll.h>
#include <sys/mman.h>
#include <unistd.h>

namespace tool {
namespace {

/// Builds a request for VIDIOC_REQBUFS. A count of 0 frees the buffers.
v4l2_requestbuffers mmap_request(std::uint32_t type, std::uint32_t count) {
    auto request = zeroed<v4l2_requestbuffers>();
    request.type = type;
    request.memory = V4L2_MEMORY_MMAP;
    request.count = count;
    return request;
}

} // namespace

/// A v4l2_buffer for either API.
struct BufferQueue::Buffer {
    explicit Buffer(std::uint32_t type, std::uint32_t index = 0) {
        info.type = type;
        info.memory = V4L2_MEMORY_MMAP;
        info.index = index;
        if (V4L2_TYPE_IS_MULTIPLANAR(type)) {
            info.m.planes = planes;
            info.length = VIDEO_MAX_PLANES;
        }
    }
    Buffer(const Buffer&) = delete;

    [[nodiscard]] pl::v4l2::BufferNumbers numbers() const {
        pl::v4l2::BufferNumbers numbers{{{info.bytesused, info.length}}};
        numbers.error_flagged = (info.flags & V4L2_BUF_FLAG_ERROR) != 0;
        if (V4L2_TYPE_IS_MULTIPLANAR(info.type)) {
            numbers.num_planes = std::min<std::uint32_t>(info.length, pl::max_planes);
            std::transform(planes, planes + numbers.num_planes, numbers.planes, [](const v4l2_plane& plane) {
                return pl::v4l2::BufferPlaneNumbers{plane.bytesused, plane.length, plane.data_offset};
            });
        }
        return numbers;
    }

    v4l2_buffer info = zeroed<v4l2_buffer>();
    v4l2_plane planes[VIDEO_MAX_PLANES] = {};
};

void require_idle(const Node& node, const Queue& queue) {
    if (has_buffers(node, queue)) {
        throw_if_failed(node, EBUSY, "it has buffers already");
    }
    // Some drivers show their buffers only to their owner. They refuse this request if there is one.
    if (v4l2_requestbuffers none = mmap_request(buffer_type(queue), 0); node.ask(VIDIOC_REQBUFS, &none) == EBUSY) {
        throw_if_failed(node, EBUSY, "VIDIOC_REQBUFS");
    }
}

BufferQueue::Cleanup::~Cleanup() {
    node.ask(VIDIOC_STREAMOFF, &type);
    v4l2_requestbuffers none = mmap_request(type, 0);
    node.ask(VIDIOC_REQBUFS, &none);
}

BufferQueue::BufferQueue(const Node& node, const v4l2_format& format, std::uint32_t count,
                         const std::optional<pl::Layout>& doubled_for)
    : node_(node), type_(format.type), cleanup_{node, format.type} {
    // A driver raises the count to the least that it needs. Before doubling, this request only finds the usual length.
    std::uint32_t granted = request_buffers(doubled_for ? 1 : count);
    Buffer first(type_);
    throw_if_failed(node_, node_.ask(VIDIOC_QUERYBUF, &first.info), "VIDIOC_QUERYBUF");
    ordinary_ = first.numbers();
    if (doubled_for) {
        const std::uint32_t wanted = std::max(granted, count);
        doubled_ = create_doubled(wanted, format, *doubled_for);
        granted = doubled_ ? wanted : request_buffers(wanted);
    }
    for (std::uint32_t index = 0; index < granted; ++index) {
        map(index);
    }
}

std::uint32_t BufferQueue::request_buffers(std::uint32_t count) const {
    v4l2_requestbuffers request = mmap_request(type_, count);
    throw_if_failed(node_, node_.ask(VIDIOC_REQBUFS, &request), "VIDIOC_REQBUFS");
    return request.count;
}

bool BufferQueue::create_doubled(std::uint32_t count, v4l2_format format, const pl::Layout& layout) const {
    for (std::size_t i = 0; i < layout.memory_plane_count(); ++i) {
        const std::uint64_t room =
            in_whole_pages(std::uint64_t{2} * std::max(ordinary_.planes[i].length, layout.memory_size(i)));
        if (room > INT32_MAX) {
            return false;
        }
        set_sizeimage(format, i, static_cast<std::uint32_t>(room));
    }
    static_cast<void>(request_buffers(0));
    auto creation = zeroed<v4l2_create_buffers>();
    creation.count = count;
    creation.memory = V4L2_MEMORY_MMAP;
    creation.format = format;
    // Some drivers take the request and keep to their own size.
    Buffer first(type_);
    return node_.ask(VIDIOC_CREATE_BUFS, &creation) == 0 && creation.count == count &&
           node_.ask(VIDIOC_QUERYBUF, &first.info) == 0 &&
           first.numbers().planes[0].length > ordinary_.planes[0].length;
}

void BufferQueue::map(std::uint32_t index) {
    Buffer buffer(type_, index);
    throw_if_failed(node_, node_.ask(VIDIOC_QUERYBUF, &buffer.info), "VIDIOC_QUERYBUF");
    const pl::v4l2::BufferNumbers numbers = buffer.numbers();
    Slot& slot = slots_.emplace_back();
    for (std::size_t i = 0; i < numbers.num_planes; ++i) {
        // The rest of the last page is the buffer's too, and shows a small overrun.
        const auto length = static_cast<std::size_t>(in_whole_pages(numbers.planes[i].length));
        const std::uint32_t offset =
            V4L2_TYPE_IS_MULTIPLANAR(type_) ? buffer.planes[i].m.mem_offset : buffer.info.m.offset;
        void* const bytes = mmap(nullptr, length, PROT_READ | PROT_WRITE, MAP_SHARED, node_.descriptor(), offset);
        if (bytes == MAP_FAILED) {
            throw IoctlRefused(fmt::format("mmap fails ({})", std::strerror(errno)));
        }
        slot.mappings.emplace_back(bytes, [length](void* mapping) { munmap(mapping, length); });
        slot.planes.emplace_back(static_cast<std::uint8_t*>(bytes), length);
    }
}

void BufferQueue::queue(std::uint32_t index, const std::vector<std::uint32_t>& bytesused) const {
    Buffer buffer(type_, index);
    for (std::size_t i = 0; i < bytesused.size(); ++i) {
        (V4L2_TYPE_IS_MULTIPLANAR(type_) ? buffer.planes[i].bytesused : buffer.info.bytesused) = bytesused[i];
    }
    throw_if_failed(node_, node_.ask(VIDIOC_QBUF, &buffer.info),
                    doubled_ ? "VIDIOC_QBUF of a doubled buffer" : "VIDIOC_QBUF");
}

void BufferQueue::start() const {
    std::uint32_t type = type_;
    throw_if_failed(node_, node_.ask(VIDIOC_STREAMON, &type), "VIDIOC_STREAMON");
}

std::optional<BufferQueue::Dequeued> BufferQueue::dequeue() const {
    Buffer buffer(type_);
    const int cause = node_.ask(VIDIOC_DQBUF, &buffer.info);
    throw_if_failed(node_, cause == EAGAIN ? 0 : cause, "VIDIOC_DQBUF");
    if (cause != 0 || buffer.info.index >= count()) {
        return std::nullopt;
    }
    return Dequeued{buffer.info.index, buffer.numbers(), (buffer.info.flags & V4L2_BUF_FLAG_LAST) != 0};
}

bool wait_until(const Node& node, std::chrono::milliseconds timeout, const std::function<bool()>& is_done) {
    using Clock = std::chrono::steady_clock;
    for (const Clock::time_point deadline = Clock::now() + timeout; Clock::now() < deadline;) {
        DeferredSignals::unwind_if_arrived();
        if (is_done()) {
            return true;
        }
        constexpr int milliseconds = 20;
        pollfd watched{node.descriptor(), POLLIN | POLLPRI, 0};
        if (poll(&watched, 1, milliseconds) > 0 && (watched.revents & POLLIN) == 0) {
            poll(nullptr, 0, 1); // an idle queue, or an event that nobody takes, ends every poll at once
        }
    }
    return false;
}

std::uint64_t in_whole_pages(std::uint64_t bytes) {
    const auto page = static_cast<std::uint64_t>(sysconf(_SC_PAGESIZE));
    return (bytes + page - 1) / page * page;
}

} // namespace tool
