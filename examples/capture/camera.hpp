// A V4L2 capture device, on either API. pixlayout owns no devices: copy this file and make it yours.
#pragma once

#include <pixlayout/v4l2.hpp>

#include <cerrno>
#include <chrono>
#include <memory>
#include <span>
#include <string>
#include <system_error>
#include <vector>

#include <fcntl.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <unistd.h>

namespace pl = pixlayout;

[[noreturn]] inline void throw_errno(const std::string& what, int number = errno) {
    throw std::system_error(number, std::generic_category(), what);
}

/// Owns a file descriptor.
class File {
public:
    explicit File(const std::string& path) : fd_(open(path.c_str(), O_RDWR | O_NONBLOCK | O_CLOEXEC)) {
        if (fd_ < 0) {
            throw_errno(path);
        }
    }
    File(const File&) = delete;
    File& operator=(const File&) = delete;
    ~File() { close(fd_); }

    [[nodiscard]] int fd() const { return fd_; }

private:
    int fd_;
};

/// A v4l2_buffer for either API. It is not copied, because `info` may point at `planes`.
struct Buffer {
    Buffer(std::uint32_t type, v4l2_memory memory, std::uint32_t index = 0) {
        info.type = type;
        info.memory = memory;
        info.index = index;
        if (V4L2_TYPE_IS_MULTIPLANAR(type)) {
            info.m.planes = planes;
            info.length = VIDEO_MAX_PLANES;
        }
    }
    Buffer(const Buffer&) = delete;
    Buffer& operator=(const Buffer&) = delete;

    v4l2_buffer info{};
    v4l2_plane planes[VIDEO_MAX_PLANES]{};
};

class Camera {
public:
    /// Asks for `wish` and starts streaming. The driver may change anything, so go by `layout()`.
    Camera(const std::string& path, const pl::Layout& wish, v4l2_memory memory)
        : device_(path), memory_(memory), format_(negotiate(wish)), layout_(pl::v4l2::layout_of(format_).value()) {
        v4l2_requestbuffers request{};
        request.type = format_.type;
        request.memory = memory_;
        request.count = 4;
        call(VIDIOC_REQBUFS, &request, "VIDIOC_REQBUFS");
        for (std::uint32_t index = 0; index < request.count; ++index) {
            add_buffer(index);
        }
        call(VIDIOC_STREAMON, &format_.type, "VIDIOC_STREAMON");
    }

    /// The driver must stop writing before the memory goes.
    ~Camera() { ioctl(device_.fd(), VIDIOC_STREAMOFF, &format_.type); }

    [[nodiscard]] const v4l2_format& format() const { return format_; }
    [[nodiscard]] const pl::Layout& layout() const { return layout_; }
    /// How many damaged frames were left out.
    [[nodiscard]] unsigned skipped() const { return skipped_; }

    /// Calls `use(view, buffer)` with the next intact frame. The view is valid only during the call.
    template <class Use>
    void next_frame(std::chrono::milliseconds timeout, Use use) {
        const Clock::time_point deadline = Clock::now() + timeout;
        std::string failure = "no frame in " + std::to_string(timeout.count()) + " ms";
        while (wait_until(deadline)) {
            Buffer buffer(format_.type, memory_);
            if (ioctl(device_.fd(), VIDIOC_DQBUF, &buffer.info) != 0) {
                if (errno == EINTR || errno == EAGAIN) {
                    continue;
                }
                throw_errno("VIDIOC_DQBUF");
            }
            const auto view = pl::v4l2::view_of(layout_, buffer.info, buffers_.at(buffer.info.index));
            const bool intact = view && (buffer.info.flags & V4L2_BUF_FLAG_ERROR) == 0;
            if (intact) {
                use(*view, buffer);
            }
            call(VIDIOC_QBUF, &buffer.info, "VIDIOC_QBUF");
            if (intact) {
                return;
            }
            ++skipped_;
            failure = "only damaged frames: ";
            failure += view ? "V4L2_BUF_FLAG_ERROR" : view.error().message().c_str();
        }
        throw_errno(failure, ETIMEDOUT);
    }

private:
    using Clock = std::chrono::steady_clock;

    void call(unsigned long request, void* argument, const char* name) const {
        while (ioctl(device_.fd(), request, argument) != 0) {
            if (errno != EINTR) {
                throw_errno(name);
            }
        }
    }

    [[nodiscard]] v4l2_format negotiate(const pl::Layout& wish) const {
        v4l2_capability device{};
        call(VIDIOC_QUERYCAP, &device, "VIDIOC_QUERYCAP");
        const bool multiplanar = (device.device_caps & V4L2_CAP_VIDEO_CAPTURE_MPLANE) != 0;
        const v4l2_buf_type type = multiplanar ? V4L2_BUF_TYPE_VIDEO_CAPTURE_MPLANE : V4L2_BUF_TYPE_VIDEO_CAPTURE;
        v4l2_format format = pl::v4l2::format_of(wish, type).value();
        call(VIDIOC_S_FMT, &format, "VIDIOC_S_FMT");
        return format;
    }

    void add_buffer(std::uint32_t index) {
        Buffer buffer(format_.type, memory_, index);
        call(VIDIOC_QUERYBUF, &buffer.info, "VIDIOC_QUERYBUF");
        auto& planes = buffers_.emplace_back();
        if (V4L2_TYPE_IS_MULTIPLANAR(format_.type)) {
            for (v4l2_plane& plane : std::span(buffer.planes, layout_.memory_plane_count())) {
                planes.push_back(map(plane.length, plane.m.mem_offset, plane.m.userptr));
            }
        } else {
            planes.push_back(map(buffer.info.length, buffer.info.m.offset, buffer.info.m.userptr));
        }
        call(VIDIOC_QBUF, &buffer.info, "VIDIOC_QBUF");
    }

    /// The driver's memory for MMAP, or fresh pages for USERPTR. `length` is the driver's, because a
    /// layout's size is only a lower bound.
    std::span<const std::uint8_t> map(std::size_t length, std::uint32_t offset, unsigned long& userptr) {
        const bool ours = memory_ == V4L2_MEMORY_USERPTR;
        void* const start =
            ours ? mmap(nullptr, length, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0)
                 : mmap(nullptr, length, PROT_READ, MAP_SHARED, device_.fd(), static_cast<off_t>(offset));
        if (start == MAP_FAILED) {
            throw_errno("mmap");
        }
        mappings_.emplace_back(start, [length](void* mapping) { munmap(mapping, length); });
        if (ours) {
            userptr = reinterpret_cast<unsigned long>(start);
        }
        return {static_cast<const std::uint8_t*>(start), length};
    }

    /// False once the deadline has passed. A signal neither ends the wait nor makes it longer.
    [[nodiscard]] bool wait_until(Clock::time_point deadline) const {
        for (Clock::time_point now = Clock::now(); now < deadline; now = Clock::now()) {
            pollfd watched{device_.fd(), POLLIN, 0};
            const auto left = std::chrono::ceil<std::chrono::milliseconds>(deadline - now);
            const int ready = poll(&watched, 1, static_cast<int>(left.count()));
            if (ready > 0) {
                return true;
            }
            if (ready < 0 && errno != EINTR) {
                throw_errno("poll");
            }
        }
        return false;
    }

    File device_;
    v4l2_memory memory_;
    v4l2_format format_;
    pl::Layout layout_;
    std::vector<std::shared_ptr<void>> mappings_;
    std::vector<std::vector<std::span<const std::uint8_t>>> buffers_; ///< by index, then by memory plane
    unsigned skipped_ = 0;
};
