// Frames from a V4L2 capture device, in the driver's memory or in ours.
#pragma once

#include "device.hpp"

#include <pixlayout/image.hpp>

#include <memory>
#include <optional>
#include <span>
#include <stdexcept>
#include <thread>

#include <sys/mman.h>

class Camera {
public:
    struct Frame {
        pl::AnyView<> view;
        Buffer buffer;
    };

    /// Opens a capture device, and sets nothing. Fails for a memory-to-memory device, which would never give a frame.
    static Device open(const std::string& path) {
        Device device(path, Device::Capture);
        if (device.is_memory_to_memory()) {
            throw std::runtime_error(path + " is a memory-to-memory device, such as a scaler or a codec: it needs "
                                            "input frames, so it cannot be captured from like a camera");
        }
        return device;
    }

    /// Asks for `wish` and starts streaming. The driver may change anything, so go by `layout()` and `field()`.
    Camera(const std::string& path, const pl::Layout& wish, v4l2_memory memory, v4l2_field order = V4L2_FIELD_ANY)
        : device_(open(path)), memory_(memory),
          format_(device_.set_format(wish, [order](auto& pix) { pix.field = order; })),
          layout_(pl::v4l2::layout_of(format_).value()) {
        const std::uint32_t count = device_.request_buffers(memory_, 4);
        for (std::uint32_t index = 0; index < count; ++index) {
            add_slot(index);
        }
        start();
    }

    /// The driver must stop writing before the memory goes.
    ~Camera() { device_.stop(); }

    [[nodiscard]] const v4l2_format& format() const { return format_; }
    [[nodiscard]] const pl::Layout& layout() const { return layout_; }
    /// A v4l2_field.
    [[nodiscard]] std::uint32_t field() const { return pl::v4l2::numbers_of(format_)->field; }
    [[nodiscard]] std::uint32_t buffer_count() const { return static_cast<std::uint32_t>(slots_.size()); }
    /// How many damaged frames were left out.
    [[nodiscard]] unsigned skipped() const { return skipped_; }

    /// The next intact frame. It is the caller's until `give_back`.
    Frame take(std::chrono::milliseconds timeout) {
        const auto deadline = Device::Clock::now() + timeout;
        std::string failure = "no frame in " + std::to_string(timeout.count()) + " ms";
        while (true) {
            Buffer buffer(device_.type(), memory_);
            const int cause = streaming_ || restart() ? device_.dequeue(buffer, deadline) : EIO;
            // EIO may be a passing loss of signal. The driver may have dropped a buffer or stopped, so start anew.
            streaming_ = cause != EIO;
            if (cause == EIO && Device::Clock::now() < deadline) {
                failure = "no frame since an EIO";
                std::this_thread::sleep_for(std::chrono::milliseconds(20));
                continue;
            }
            if (cause != 0) {
                throw_errno(cause == ETIMEDOUT || cause == EIO ? failure : "VIDIOC_DQBUF", cause);
            }
            Slot& slot = slots_.at(buffer.info.index);
            const auto view = pl::v4l2::view_of(layout_, buffer.info, slot.planes);
            if (view && (buffer.info.flags & V4L2_BUF_FLAG_ERROR) == 0) {
                slot.taken = true;
                return {*view, buffer};
            }
            device_.queue(slot.buffer);
            ++skipped_;
            failure = "only damaged frames: ";
            failure += view ? "V4L2_BUF_FLAG_ERROR" : view.error().message().c_str();
        }
    }

    void give_back(std::uint32_t index) {
        slots_.at(index).taken = false;
        if (streaming_) {
            device_.queue(slots_[index].buffer);
        }
    }

    /// Calls `use(view, buffer)` with the next intact frame. The view is valid only during the call.
    template <class Use>
    void next_frame(std::chrono::milliseconds timeout, Use use) {
        const Frame frame = take(timeout);
        use(pl::AnyView<const std::uint8_t>(frame.view), frame.buffer);
        give_back(frame.buffer.info.index);
    }

    /// A dmabuf for each memory plane of an MMAP buffer.
    std::span<const File> dmabufs(std::uint32_t index) {
        std::vector<File>& files = slots_.at(index).dmabufs;
        while (files.size() < layout_.memory_plane_count()) {
            v4l2_exportbuffer request{device_.type(),     index, static_cast<std::uint32_t>(files.size()),
                                      O_RDWR | O_CLOEXEC, -1,    {}};
            device_.call(VIDIOC_EXPBUF, &request, "VIDIOC_EXPBUF");
            files.emplace_back(request.fd);
        }
        return files;
    }

private:
    struct Slot {
        Buffer buffer; ///< ready to be queued
        std::vector<std::span<std::uint8_t>> planes = {};
        std::vector<std::shared_ptr<void>> mappings = {}; ///< for MMAP
        std::optional<pl::Image> image = {};              ///< for USERPTR
        std::vector<File> dmabufs = {};
        bool taken = false;
    };

    /// The lengths are the driver's, because a layout's sizes are only a lower bound.
    void add_slot(std::uint32_t index) {
        Slot slot{Buffer(device_.type(), memory_, index)};
        device_.call(VIDIOC_QUERYBUF, &slot.buffer.info, "VIDIOC_QUERYBUF");
        const std::size_t count = layout_.memory_plane_count();
        if (memory_ == V4L2_MEMORY_USERPTR) {
            pl::ImageOptions options{.memory_align = static_cast<std::size_t>(sysconf(_SC_PAGESIZE))};
            slot.buffer.for_each_plane(count,
                                       [&](std::uint32_t i, auto& plane) { options.memory_sizes[i] = plane.length; });
            slot.image = pl::make_image(layout_, options).value();
            slot.buffer.for_each_plane(count, [&](std::uint32_t i, auto& plane) {
                plane.m.userptr =
                    reinterpret_cast<unsigned long>(slot.planes.emplace_back(slot.image->memory(i)).data());
            });
        } else if (V4L2_TYPE_IS_MULTIPLANAR(device_.type())) {
            for (const v4l2_plane& plane : std::span(slot.buffer.planes, count)) {
                map(slot, plane.length, plane.m.mem_offset);
            }
        } else {
            map(slot, slot.buffer.info.length, slot.buffer.info.m.offset);
        }
        slots_.push_back(std::move(slot));
    }

    void map(Slot& slot, std::size_t length, std::uint32_t offset) const {
        void* const bytes =
            mmap(nullptr, length, PROT_READ | PROT_WRITE, MAP_SHARED, device_.fd(), static_cast<off_t>(offset));
        if (bytes == MAP_FAILED) {
            throw_errno("mmap");
        }
        slot.mappings.emplace_back(bytes, [length](void* mapping) { munmap(mapping, length); });
        slot.planes.emplace_back(static_cast<std::uint8_t*>(bytes), length);
    }

    void start() {
        for (const Slot& slot : slots_) {
            if (!slot.taken) {
                device_.queue(slot.buffer);
            }
        }
        device_.start();
    }

    /// A receiver without a signal may refuse to start, for a while.
    bool restart() try {
        device_.stop();
        start();
        return true;
    } catch (const std::system_error& error) {
        if (error.code() == std::errc::no_such_device) {
            throw;
        }
        return false;
    }

    Device device_;
    v4l2_memory memory_;
    v4l2_format format_;
    pl::Layout layout_;
    std::vector<Slot> slots_; ///< by index
    bool streaming_ = true;
    unsigned skipped_ = 0;
};
