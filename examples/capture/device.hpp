// One queue of a V4L2 device, on either API. pixlayout owns no devices: copy this file and make it yours.
#pragma once

#include <pixlayout/v4l2.hpp>

#include <algorithm>
#include <cerrno>
#include <chrono>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>
#include <vector>

#include <fcntl.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <unistd.h>

namespace pl = pixlayout;

[[noreturn]] inline void throw_errno(const std::string& what, int number = errno) {
    throw std::system_error(number, std::generic_category(), what);
}

/// Owns a file descriptor.
class File {
public:
    explicit File(int descriptor) : fd_(descriptor) {}
    explicit File(const std::string& path) : fd_(open(path.c_str(), O_RDWR | O_NONBLOCK | O_CLOEXEC)) {
        if (fd_ < 0) {
            throw_errno(path);
        }
    }
    File(File&& other) noexcept : fd_(std::exchange(other.fd_, -1)) {}
    ~File() {
        if (fd_ >= 0) {
            close(fd_);
        }
    }

    [[nodiscard]] int fd() const { return fd_; }

    void call(unsigned long request, void* argument, const char* name) const {
        while (ioctl(fd_, request, argument) != 0) {
            if (errno != EINTR) {
                throw_errno(name);
            }
        }
    }

private:
    int fd_;
};

/// A v4l2_buffer for either API.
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
    Buffer(const Buffer& other) : info(other.info) {
        std::copy_n(other.planes, VIDEO_MAX_PLANES, planes);
        if (V4L2_TYPE_IS_MULTIPLANAR(info.type)) {
            info.m.planes = planes;
        }
    }
    Buffer& operator=(const Buffer&) = delete;

    /// Calls `use(index, plane)` for each of `count` memory planes, with whichever of `info` and `planes` describes it.
    template <class Use>
    void for_each_plane(std::size_t count, Use use) {
        for (std::uint32_t i = 0; i < count; ++i) {
            V4L2_TYPE_IS_MULTIPLANAR(info.type) ? use(i, planes[i]) : use(i, info);
        }
    }

    v4l2_buffer info{};
    v4l2_plane planes[VIDEO_MAX_PLANES]{};
};

class Device : public File {
public:
    using Clock = std::chrono::steady_clock;
    enum Direction { Capture, Output };

    Device(const std::string& path, Direction direction) : File(path) {
        call(VIDIOC_QUERYCAP, &capability_, "VIDIOC_QUERYCAP");
        const auto has = [this](std::uint32_t flags) {
            return (capability_.device_caps & (flags | V4L2_CAP_VIDEO_M2M_MPLANE)) != 0;
        };
        if (direction == Capture) {
            type_ =
                has(V4L2_CAP_VIDEO_CAPTURE_MPLANE) ? V4L2_BUF_TYPE_VIDEO_CAPTURE_MPLANE : V4L2_BUF_TYPE_VIDEO_CAPTURE;
        } else {
            type_ = has(V4L2_CAP_VIDEO_OUTPUT_MPLANE) ? V4L2_BUF_TYPE_VIDEO_OUTPUT_MPLANE : V4L2_BUF_TYPE_VIDEO_OUTPUT;
        }
    }

    [[nodiscard]] std::uint32_t type() const { return type_; }

    /// Whether the device is a scaler, a codec or the like, which makes its frames from those that it is sent.
    [[nodiscard]] bool is_memory_to_memory() const {
        return (capability_.device_caps & (V4L2_CAP_VIDEO_M2M | V4L2_CAP_VIDEO_M2M_MPLANE)) != 0;
    }

    /// Whether the queue exists and takes DMABUF buffers. Call it before `request_buffers`, whose buffers it would
    /// free. It does not disturb another program that uses the device.
    [[nodiscard]] bool takes_dmabufs() const {
        // v4l2loopback has only MMAP, and must not be asked: even a request that it refuses resets the buffers that
        // all programs share, and those that are capturing then fail.
        if (std::string_view(reinterpret_cast<const char*>(capability_.driver)) == "v4l2 loopback") {
            return false;
        }
        v4l2_requestbuffers none{};
        none.type = type_;
        none.memory = V4L2_MEMORY_DMABUF;
        return ioctl(fd(), VIDIOC_REQBUFS, &none) == 0 || (errno != EINVAL && errno != ENOTTY);
    }

    /// In the driver's order.
    [[nodiscard]] std::vector<std::uint32_t> fourccs() const {
        std::vector<std::uint32_t> offered;
        v4l2_fmtdesc entry{};
        entry.type = type_;
        for (; ioctl(fd(), VIDIOC_ENUM_FMT, &entry) == 0; ++entry.index) {
            offered.push_back(entry.pixelformat);
        }
        return offered;
    }

    /// `complete` gets the request's v4l2_pix_format or v4l2_pix_format_mplane, to add what a layout does not say.
    /// The driver may change anything, so go by what this returns.
    template <class Complete>
    [[nodiscard]] v4l2_format set_format(const pl::Layout& wish, Complete complete) const {
        v4l2_format format = pl::v4l2::format_of(wish, type_).value();
        V4L2_TYPE_IS_MULTIPLANAR(type_) ? complete(format.fmt.pix_mp) : complete(format.fmt.pix);
        call(VIDIOC_S_FMT, &format, "VIDIOC_S_FMT");
        return format;
    }

    /// Returns how many the driver grants.
    [[nodiscard]] std::uint32_t request_buffers(v4l2_memory memory, std::uint32_t count) const {
        v4l2_requestbuffers request{};
        request.type = type_;
        request.memory = memory;
        request.count = count;
        call(VIDIOC_REQBUFS, &request, "VIDIOC_REQBUFS");
        return request.count;
    }

    void queue(Buffer buffer) const { call(VIDIOC_QBUF, &buffer.info, "VIDIOC_QBUF"); }
    void start() { call(VIDIOC_STREAMON, &type_, "VIDIOC_STREAMON"); }
    /// Takes all buffers from the driver.
    void stop() noexcept { ioctl(fd(), VIDIOC_STREAMOFF, &type_); }

    /// Returns 0 or an errno, which is ETIMEDOUT at the deadline. A signal neither ends the wait nor makes it longer.
    [[nodiscard]] int dequeue(Buffer& buffer, Clock::time_point deadline) const {
        for (Clock::time_point now = Clock::now(); now < deadline; now = Clock::now()) {
            pollfd watched{fd(), V4L2_TYPE_IS_OUTPUT(type_) ? short{POLLOUT} : short{POLLIN}, 0};
            const auto left = std::chrono::ceil<std::chrono::milliseconds>(deadline - now);
            const int ready = poll(&watched, 1, static_cast<int>(left.count()));
            if (ready > 0 && ioctl(fd(), VIDIOC_DQBUF, &buffer.info) == 0) {
                return 0;
            }
            if (ready != 0 && errno != EINTR && errno != EAGAIN) {
                return errno;
            }
        }
        return ETIMEDOUT;
    }

private:
    v4l2_capability capability_{};
    std::uint32_t type_ = 0;
};
