#include <tool/check/device/stream.hpp>

#include <pixlayout/testing/write_log.hpp>

#include <algorithm>
#include <cerrno>
#include <utility>

#include <fmt/format.h>
#include <poll.h>
#include <sys/mman.h>
#include <unistd.h>

namespace tool {
namespace {

std::uint64_t in_whole_pages(std::uint64_t bytes) {
    const auto page = static_cast<std::uint64_t>(sysconf(_SC_PAGESIZE));
    return (bytes + page - 1) / page * page;
}

std::uint8_t guard_of(std::size_t turn) {
    return pl::testing::WriteLog::guards[turn % 2];
}

} // namespace

/// A v4l2_buffer for either API.
struct Stream::Buffer {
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

Stream::QueueCleanup::~QueueCleanup() {
    node.ask(VIDIOC_STREAMOFF, &type);
    v4l2_requestbuffers none = mmap_request(type, 0);
    node.ask(VIDIOC_REQBUFS, &none);
}

Stream::Stream(const Node& node, const v4l2_format& format, const pl::Layout& layout)
    : node_(node), queue_{node, format.type} {
    std::uint32_t count = std::max(request_buffers(1), 3U); // a driver raises the count to the least that it needs
    Buffer first(queue_.type);
    throw_if_failed(node_, node_.ask(VIDIOC_QUERYBUF, &first.info), "VIDIOC_QUERYBUF");
    usual_ = first.numbers();
    enlarged_ = create_buffers(count, format, layout);
    count = enlarged_ ? count : request_buffers(count);
    for (std::uint32_t index = 0; index < count; ++index) {
        map(index);
    }
}

std::uint32_t Stream::request_buffers(std::uint32_t count) {
    v4l2_requestbuffers request = mmap_request(queue_.type, count);
    throw_if_failed(node_, node_.ask(VIDIOC_REQBUFS, &request), "VIDIOC_REQBUFS");
    return request.count;
}

bool Stream::create_buffers(std::uint32_t count, v4l2_format format, const pl::Layout& layout) {
    for (std::size_t i = 0; i < layout.memory_plane_count(); ++i) {
        const std::uint64_t room =
            in_whole_pages(std::uint64_t{2} * std::max(usual_.planes[i].length, layout.memory_size(i)));
        if (room > INT32_MAX) {
            return false;
        }
        if (V4L2_TYPE_IS_MULTIPLANAR(format.type)) {
            format.fmt.pix_mp.plane_fmt[i].sizeimage = static_cast<std::uint32_t>(room);
        } else {
            format.fmt.pix.sizeimage = static_cast<std::uint32_t>(room);
        }
    }
    request_buffers(0);
    auto creation = zeroed<v4l2_create_buffers>();
    creation.count = count;
    creation.memory = V4L2_MEMORY_MMAP;
    creation.format = format;
    // Some drivers take the request and keep to their own size.
    Buffer first(queue_.type);
    return node_.ask(VIDIOC_CREATE_BUFS, &creation) == 0 && creation.count == count &&
           node_.ask(VIDIOC_QUERYBUF, &first.info) == 0 && first.numbers().planes[0].length > usual_.planes[0].length;
}

void Stream::map(std::uint32_t index) {
    Buffer buffer(queue_.type, index);
    throw_if_failed(node_, node_.ask(VIDIOC_QUERYBUF, &buffer.info), "VIDIOC_QUERYBUF");
    const pl::v4l2::BufferNumbers numbers = buffer.numbers();
    Slot& slot = slots_.emplace_back();
    slot.turn = index;
    for (std::size_t i = 0; i < numbers.num_planes; ++i) {
        // The rest of the last page is the buffer's too, and shows a small overrun.
        const auto length = static_cast<std::size_t>(in_whole_pages(numbers.planes[i].length));
        const std::uint32_t offset =
            V4L2_TYPE_IS_MULTIPLANAR(queue_.type) ? buffer.planes[i].m.mem_offset : buffer.info.m.offset;
        void* const bytes = mmap(nullptr, length, PROT_READ | PROT_WRITE, MAP_SHARED, node_.descriptor(), offset);
        if (bytes == MAP_FAILED) {
            throw IoctlRefused(fmt::format("mmap fails ({})", std::strerror(errno)));
        }
        slot.mappings.emplace_back(bytes, [length](void* mapping) { munmap(mapping, length); });
        slot.planes.emplace_back(static_cast<std::uint8_t*>(bytes), length);
    }
}

void Stream::queue(std::uint32_t index) {
    const Slot& slot = slots_[index];
    for (const std::span<std::uint8_t> plane : slot.planes) {
        std::memset(plane.data(), guard_of(slot.turn), plane.size());
    }
    Buffer buffer(queue_.type, index);
    throw_if_failed(node_, node_.ask(VIDIOC_QBUF, &buffer.info), "VIDIOC_QBUF");
}

std::optional<Stream::Frame> Stream::next(std::chrono::milliseconds timeout) {
    if (!std::exchange(started_, true)) {
        for (std::uint32_t index = 0; index < slots_.size(); ++index) {
            queue(index);
        }
        throw_if_failed(node_, node_.ask(VIDIOC_STREAMON, &queue_.type), "VIDIOC_STREAMON");
    } else if (lent_) {
        queue(*std::exchange(lent_, std::nullopt));
    }
    using Clock = std::chrono::steady_clock;
    for (const Clock::time_point deadline = Clock::now() + timeout; Clock::now() < deadline;) {
        Buffer buffer(queue_.type);
        const int cause = node_.ask(VIDIOC_DQBUF, &buffer.info);
        if (cause == 0 && buffer.info.index < slots_.size()) {
            return frame_in(buffer);
        }
        throw_if_failed(node_, cause == EAGAIN ? 0 : cause, "VIDIOC_DQBUF");
        pollfd watched{node_.descriptor(), POLLIN, 0};
        poll(&watched, 1, 100); // briefly, for a signal may have come just before
    }
    return std::nullopt;
}

Stream::Frame Stream::frame_in(const Buffer& buffer) {
    lent_ = buffer.info.index;
    Slot& slot = slots_[*lent_];
    Frame frame{buffer.numbers(), {}, guard_of(slot.turn)};
    slot.turn += frame.numbers.error_flagged ? 0 : 1;
    for (std::size_t i = 0; i < slot.planes.size(); ++i) {
        pl::v4l2::BufferPlaneNumbers& plane = frame.numbers.planes[i];
        frame.payloads.emplace_back(
            slot.planes[i].subspan(std::min<std::size_t>(plane.data_offset, slot.planes[i].size())));
        // Some drivers give whatever length a buffer has as its payload.
        plane.bytesused = plane.bytesused == plane.length ? usual_.planes[i].length : plane.bytesused;
        plane.length = usual_.planes[i].length;
    }
    return frame;
}

} // namespace tool
