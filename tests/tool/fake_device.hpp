// A multi-planar capture device with YVYU and NV12M, which tests then give the habits of real drivers.
#pragma once

#include <tool/check/device/node.hpp>
#include <tool/cli/system.hpp>

#include <algorithm>
#include <cerrno>
#include <deque>
#include <functional>
#include <map>

#include <sys/mman.h>
#include <unistd.h>

namespace test {

class FakeDevice : public tool::Node {
public:
    FakeDevice() : Node(memfd_create("buffers", 0), "'fake'"), file_(descriptor()) {
        current.width = 64;
        current.height = 48;
        current.pixelformat = V4L2_PIX_FMT_YVYU;
        adjust(current);
    }

    static int adjust_rightly(v4l2_pix_format_mplane& pix) {
        const bool two = pix.pixelformat == V4L2_PIX_FMT_NV12M;
        pix.width = (pix.width + 1) / 2 * 2;
        pix.height = (pix.height + 1) / 2 * 2;
        pix.num_planes = two ? 2 : 1;
        for (unsigned i = 0; i < pix.num_planes; ++i) {
            const __u32 stride = std::max(pix.plane_fmt[i].bytesperline, pix.width * (two ? 1 : 2));
            pix.plane_fmt[i] = {stride * pix.height >> i, stride, {}};
        }
        return 0;
    }

    int ask(unsigned long request, void* argument) const override {
        asked.push_back(request);
        const auto refusal = refusals.find(request);
        return refusal != refusals.end() ? refusal->second : const_cast<FakeDevice&>(*this).answer(request, argument);
    }

    std::vector<std::pair<__u32, __u32>> formats = {{V4L2_PIX_FMT_YVYU, 0}, {V4L2_PIX_FMT_NV12M, 0}}; ///< and flags
    std::string driver;
    __u32 capabilities = V4L2_CAP_VIDEO_CAPTURE_MPLANE | V4L2_CAP_STREAMING;
    bool has_buffers = false;
    std::function<int(v4l2_pix_format_mplane&)> adjust = adjust_rightly;
    /// Gets each buffer that is dequeued, after the picture was written into it.
    std::function<void(v4l2_buffer&)> finish = [](v4l2_buffer&) {};
    std::map<unsigned long, int> refusals;
    std::optional<v4l2_rect> composed;
    __u32 start = 0; ///< bytes by which the picture is late
    bool writes_padding = false;
    __u32 missing_bytes = 0; ///< of a buffer's length
    v4l2_pix_format_mplane current = {};
    mutable std::vector<unsigned long> asked;

private:
    static constexpr __u32 slot_bytes = 1 << 20;

    int answer(unsigned long request, void* argument) {
        switch (request) {
        case VIDIOC_QUERYCAP:
            static_cast<v4l2_capability*>(argument)->capabilities = capabilities;
            std::ranges::copy(driver, static_cast<v4l2_capability*>(argument)->driver);
            return 0;
        case VIDIOC_ENUM_FMT: return list(*static_cast<v4l2_fmtdesc*>(argument));
        case VIDIOC_G_FMT:
        case VIDIOC_S_FMT:
        case VIDIOC_TRY_FMT: return negotiate(request, *static_cast<v4l2_format*>(argument));
        case VIDIOC_REQBUFS:
            return allocate(current, missing_bytes, static_cast<v4l2_requestbuffers*>(argument)->count);
        case VIDIOC_CREATE_BUFS: return allocate(static_cast<v4l2_create_buffers*>(argument)->format.fmt.pix_mp, 0, 1);
        case VIDIOC_QUERYBUF: return !has_buffers ? EINVAL : describe(*static_cast<v4l2_buffer*>(argument));
        case VIDIOC_QBUF: return queue_.push_back(static_cast<v4l2_buffer*>(argument)->index), 0;
        case VIDIOC_DQBUF: return capture(*static_cast<v4l2_buffer*>(argument));
        case VIDIOC_G_SELECTION:
            static_cast<v4l2_selection*>(argument)->r = composed.value_or(v4l2_rect{});
            return composed ? 0 : ENOTTY;
        case VIDIOC_S_SELECTION: return composed = static_cast<v4l2_selection*>(argument)->r, 0;
        case VIDIOC_STREAMON: return 0;
        case VIDIOC_STREAMOFF: return queue_.clear(), 0;
        default: return ENOTTY;
        }
    }

    int list(v4l2_fmtdesc& entry) const {
        if (entry.type != V4L2_BUF_TYPE_VIDEO_CAPTURE_MPLANE || entry.index >= formats.size()) {
            return EINVAL;
        }
        std::tie(entry.pixelformat, entry.flags) = formats[entry.index];
        return 0;
    }

    int negotiate(unsigned long request, v4l2_format& format) {
        if (format.type != V4L2_BUF_TYPE_VIDEO_CAPTURE_MPLANE) {
            return EINVAL;
        }
        v4l2_pix_format_mplane& pix = format.fmt.pix_mp;
        const int cause = request == VIDIOC_G_FMT ? (pix = current, 0) : adjust(pix);
        current = request == VIDIOC_S_FMT && cause == 0 ? pix : current;
        return cause;
    }

    int allocate(const v4l2_pix_format_mplane& sizes, __u32 less, __u32 count) {
        has_buffers = count != 0;
        lengths_ = {sizes.plane_fmt[0].sizeimage - less, sizes.plane_fmt[1].sizeimage - less};
        return ftruncate(descriptor(), off_t{8} * slot_bytes);
    }

    int describe(v4l2_buffer& buffer) const {
        buffer.length = current.num_planes;
        for (__u32 i = 0; i < current.num_planes; ++i) {
            buffer.m.planes[i].length = lengths_.at(i);
            buffer.m.planes[i].m.mem_offset = (2 * buffer.index + i) * slot_bytes;
        }
        return 0;
    }

    int capture(v4l2_buffer& buffer) {
        buffer.index = queue_.front();
        queue_.pop_front();
        describe(buffer);
        for (__u32 i = 0; i < current.num_planes; ++i) {
            const __u32 stride = current.plane_fmt[i].bytesperline;
            const std::string row(writes_padding ? stride : current.width * 2 / current.num_planes, 'p');
            for (__u32 y = 0; y < current.height >> i; ++y) {
                if (pwrite(descriptor(), row.data(), row.size(), buffer.m.planes[i].m.mem_offset + start + y * stride) <
                    0) {
                    return errno;
                }
            }
            buffer.m.planes[i].bytesused = current.plane_fmt[i].sizeimage;
        }
        finish(buffer);
        return 0;
    }

    tool::Descriptor file_;
    std::vector<__u32> lengths_ = {1, 1};
    std::deque<__u32> queue_;
};

} // namespace test
