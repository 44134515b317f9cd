// Sends a camera's own buffers to a V4L2 output device, through DMABUF.
#pragma once

#include "camera.hpp"

#include <stdexcept>

#include <linux/dma-buf.h>

class Display {
public:
    /// Opens an output device, and sets nothing. Fails if it does not take DMABUF buffers.
    static Device open(const std::string& path) {
        Device device(path, Device::Output);
        if (!device.takes_dmabufs()) {
            throw std::runtime_error(path + " has no video output that takes DMABUF buffers, so it cannot be given "
                                            "the camera's frames without a copy");
        }
        return device;
    }

    /// Nothing is copied, so the device has to take the camera's layout as it is.
    Display(const std::string& path, Camera& camera) : device_(open(path)), camera_(camera) {
        const v4l2_format answer = device_.set_format(camera.layout(), [&from = camera.format()](auto& to) {
            V4L2_TYPE_IS_MULTIPLANAR(from.type) ? copy_meaning(from.fmt.pix_mp, to) : copy_meaning(from.fmt.pix, to);
        });
        if (pl::v4l2::layout_of(answer).value() != camera.layout() ||
            pl::v4l2::numbers_of(answer)->field != camera.field()) {
            throw std::runtime_error(path + " does not take the camera's format, size, strides and field order");
        }
        if (device_.request_buffers(V4L2_MEMORY_DMABUF, camera.buffer_count()) < camera.buffer_count()) {
            throw std::runtime_error(path + " has fewer buffers than the camera");
        }
        device_.start();
    }

    ~Display() { device_.stop(); }

    /// Calls `draw(view)`, and queues the frame. The camera gets it back once the device has done with it.
    template <class Draw>
    void show(Camera::Frame frame, Draw draw, std::chrono::milliseconds timeout) {
        const std::span<const File> dmabufs = camera_.dmabufs(frame.buffer.info.index);
        sync(dmabufs, DMA_BUF_SYNC_START);
        draw(frame.view);
        sync(dmabufs, DMA_BUF_SYNC_END);

        Buffer buffer(device_.type(), V4L2_MEMORY_DMABUF, frame.buffer.info.index);
        buffer.info.field = frame.buffer.info.field;
        buffer.info.timestamp = frame.buffer.info.timestamp;
        buffer.for_each_plane(dmabufs.size(), [&](std::uint32_t i, auto& plane) {
            plane.m.fd = dmabufs[i].fd();
            plane.length = static_cast<std::uint32_t>(lseek(plane.m.fd, 0, SEEK_END));
            if (frame.buffer.planes[i].data_offset != 0 && !V4L2_TYPE_IS_MULTIPLANAR(device_.type())) {
                throw std::runtime_error("the camera's frame starts " +
                                         std::to_string(frame.buffer.planes[i].data_offset) +
                                         " bytes into its buffer, but a single-planar output has no data_offset");
            }
            buffer.planes[i].data_offset = frame.buffer.planes[i].data_offset;
        });
        pl::v4l2::set_payload(camera_.layout(), buffer.info).value();
        device_.queue(buffer);

        // A device keeps the frame that it shows until it has the next.
        for (++queued_; queued_ > 1; --queued_) {
            Buffer done(device_.type(), V4L2_MEMORY_DMABUF);
            if (const int cause = device_.dequeue(done, Device::Clock::now() + timeout); cause != 0) {
                throw_errno("VIDIOC_DQBUF of the output", cause);
            }
            camera_.give_back(done.info.index);
        }
    }

private:
    /// What a layout does not say.
    template <class From, class To>
    static void copy_meaning(const From& from, To& to) {
        to.field = from.field;
        to.colorspace = from.colorspace;
        to.ycbcr_enc = static_cast<std::uint8_t>(from.ycbcr_enc);
        to.quantization = static_cast<std::uint8_t>(from.quantization);
        to.xfer_func = static_cast<std::uint8_t>(from.xfer_func);
        if constexpr (requires { to.priv; }) {
            to.priv = V4L2_PIX_FMT_PRIV_MAGIC; // or the kernel would clear the last three
        }
    }

    /// Marks the start or the end of the processor's access, as the dmabuf API requires. What that does is up to the
    /// camera's driver. In Linux 6.12, vb2-dma-sg synchronises the caches, but vb2-dma-contig and vb2-vmalloc do
    /// nothing. So where DMA is not cache-coherent, an output may miss what was drawn into a vb2-vmalloc buffer, such
    /// as a USB camera's.
    static void sync(std::span<const File> dmabufs, std::uint64_t stage) {
        for (const File& dmabuf : dmabufs) {
            dma_buf_sync request{stage | DMA_BUF_SYNC_RW};
            dmabuf.call(DMA_BUF_IOCTL_SYNC, &request, "DMA_BUF_IOCTL_SYNC");
        }
    }

    Device device_;
    Camera& camera_;
    unsigned queued_ = 0;
};
