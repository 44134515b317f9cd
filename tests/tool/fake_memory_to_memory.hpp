// A single-planar converter or decoder of grey frames, which tests then give the habits of real drivers.
#pragma once

#include <tool/check/device/node.hpp>
#include <tool/cli/system.hpp>

#include <algorithm>
#include <cerrno>
#include <deque>
#include <map>

#include <sys/mman.h>
#include <unistd.h>

namespace test {

/// What all open files of the device have in common.
struct MemoryToMemoryHabits {
    /// The capture formats for each output format. They all count as one byte a pixel, except for H264 and VP80.
    std::map<__u32, std::vector<__u32>> routes = {{V4L2_PIX_FMT_GREY, {V4L2_PIX_FMT_GREY}}};
    bool keeps_format = false; ///< it lists other capture formats, but grants only the output format
    bool scales = false;
    bool ignores_source_stride = false;
    __u32 extra_capture_stride = 0; ///< bytes by which it writes its rows further apart than it says
    bool shares_formats = false;
    pixlayout::Size visible = {60, 40}; ///< of a decoded frame, which is stored as 64x48
    std::size_t short_frame = 99;       ///< the decoded frame of which only the top half is written
    std::vector<std::string> fed;       ///< the contents of every output buffer of a decoder
    bool reused_a_buffer = false;       ///< a decoded frame was queued again
    v4l2_pix_format shared[2] = {};
};

class FakeMemoryToMemory : public tool::Node {
public:
    explicit FakeMemoryToMemory(MemoryToMemoryHabits& habits)
        : Node(memfd_create("buffers", 0), "'fake'"), habits_(habits), file_(descriptor()),
          formats_(habits.shares_formats ? habits.shared : own_formats_) {
        if (formats_[output].width == 0) {
            const auto& [from, to] = *habits.routes.begin();
            formats_[output] = adjusted(output, {.width = 32, .height = 16, .pixelformat = from});
            formats_[capture] = adjusted(capture, {.width = 32, .height = 16, .pixelformat = to[0]});
        }
    }

    [[nodiscard]] std::unique_ptr<Node> reopen() const override {
        return std::make_unique<FakeMemoryToMemory>(habits_);
    }

    int ask(unsigned long request, void* argument) const override {
        return const_cast<FakeMemoryToMemory&>(*this).answer(request, argument);
    }

private:
    enum Side : __u32 { capture, output };
    static constexpr __u32 slot_bytes = 1 << 16;

    struct Queue {
        __u32 count = 0;
        __u32 length = 0;
        std::deque<std::pair<__u32, __u32>> waiting; ///< each buffer's index and bytesused
        std::deque<__u32> done;
    };

    /// The fields of a v4l2_pix_format that matter here.
    struct Wish {
        __u32 width = 0;
        __u32 height = 0;
        __u32 pixelformat = 0;
        __u32 bytesperline = 0;
    };

    static bool is_coded(__u32 fourcc) { return fourcc == V4L2_PIX_FMT_H264 || fourcc == V4L2_PIX_FMT_VP8; }
    static Side side_of(__u32 type) { return V4L2_TYPE_IS_OUTPUT(type) ? output : capture; }
    static __u32 offset_of(Side side, __u32 index) { return (2 * index + side) * slot_bytes; }
    [[nodiscard]] bool decodes() const { return is_coded(formats_[output].pixelformat); }

    [[nodiscard]] v4l2_pix_format adjusted(Side side, Wish wish) const {
        auto pix = tool::zeroed<v4l2_pix_format>();
        const bool follows = side == capture && !habits_.scales;
        pix.width = side == capture && decodes() ? 64 : follows ? formats_[output].width : std::min(wish.width, 64U);
        pix.height = side == capture && decodes() ? 48 : follows ? formats_[output].height : std::min(wish.height, 48U);
        pix.pixelformat = side == capture && habits_.keeps_format ? formats_[output].pixelformat : wish.pixelformat;
        pix.colorspace = V4L2_COLORSPACE_SMPTE170M;
        pix.bytesperline = is_coded(wish.pixelformat) ? 0 : std::max(pix.width, wish.bytesperline);
        pix.sizeimage = is_coded(wish.pixelformat) ? 16 : pix.bytesperline * pix.height;
        return pix;
    }

    int answer(unsigned long request, void* argument) {
        switch (request) {
        case VIDIOC_QUERYCAP:
            return static_cast<v4l2_capability*>(argument)->capabilities = V4L2_CAP_VIDEO_M2M | V4L2_CAP_STREAMING, 0;
        case VIDIOC_ENUM_FMT: return list(*static_cast<v4l2_fmtdesc*>(argument));
        case VIDIOC_G_FMT:
        case VIDIOC_S_FMT:
        case VIDIOC_TRY_FMT: return negotiate(request, *static_cast<v4l2_format*>(argument));
        case VIDIOC_REQBUFS: {
            const auto& wish = *static_cast<v4l2_requestbuffers*>(argument);
            return allocate(side_of(wish.type), wish.count, formats_[side_of(wish.type)].sizeimage);
        }
        case VIDIOC_CREATE_BUFS: {
            const auto& wish = *static_cast<v4l2_create_buffers*>(argument);
            return allocate(capture, wish.count, wish.format.fmt.pix.sizeimage);
        }
        case VIDIOC_QUERYBUF: return describe(*static_cast<v4l2_buffer*>(argument));
        case VIDIOC_QBUF: return queue(*static_cast<v4l2_buffer*>(argument));
        case VIDIOC_DQBUF: return dequeue(*static_cast<v4l2_buffer*>(argument));
        case VIDIOC_G_SELECTION:
            static_cast<v4l2_selection*>(argument)->r = {0, 0, habits_.visible.width, habits_.visible.height};
            return decodes() ? 0 : ENOTTY;
        case VIDIOC_DQEVENT: return queues_[output].waiting.empty() ? ENOENT : 0;
        case VIDIOC_DECODER_CMD: return draining_ = true, 0;
        case VIDIOC_SUBSCRIBE_EVENT:
        case VIDIOC_STREAMON:
        case VIDIOC_STREAMOFF: return 0;
        default: return ENOTTY;
        }
    }

    int list(v4l2_fmtdesc& entry) const {
        std::vector<__u32> fourccs = habits_.routes.at(formats_[output].pixelformat);
        if (side_of(entry.type) == output) {
            fourccs.clear();
            for (const auto& route : habits_.routes) {
                fourccs.push_back(route.first);
            }
        }
        if (V4L2_TYPE_IS_MULTIPLANAR(entry.type) || entry.index >= fourccs.size()) {
            return EINVAL;
        }
        entry.pixelformat = fourccs[entry.index];
        entry.flags = is_coded(entry.pixelformat) ? V4L2_FMT_FLAG_COMPRESSED : 0;
        return 0;
    }

    int negotiate(unsigned long request, v4l2_format& format) {
        if (V4L2_TYPE_IS_MULTIPLANAR(format.type)) {
            return EINVAL;
        }
        const Side side = side_of(format.type);
        v4l2_pix_format& pix = format.fmt.pix;
        pix = request == VIDIOC_G_FMT ? formats_[side]
                                      : adjusted(side, {pix.width, pix.height, pix.pixelformat, pix.bytesperline});
        if (request == VIDIOC_S_FMT) {
            formats_[side] = pix;
        }
        return 0;
    }

    int allocate(Side side, __u32 count, __u32 length) {
        queues_[side] = {count, length, {}, {}};
        return ftruncate(descriptor(), offset_of(capture, 8));
    }

    int describe(v4l2_buffer& buffer) const {
        const Side side = side_of(buffer.type);
        buffer.length = queues_[side].length;
        buffer.m.offset = offset_of(side, buffer.index);
        return buffer.index < queues_[side].count ? 0 : EINVAL;
    }

    int queue(const v4l2_buffer& buffer) {
        const Side side = side_of(buffer.type);
        habits_.reused_a_buffer = habits_.reused_a_buffer || (decodes() && side == capture && decoded_ != 0);
        queues_[side].waiting.emplace_back(buffer.index, buffer.bytesused);
        return 0;
    }

    /// A decoder holds its last frame back until it is drained.
    int dequeue(v4l2_buffer& buffer) {
        const Side side = side_of(buffer.type);
        if (side == capture && !queues_[capture].waiting.empty() &&
            queues_[output].waiting.size() > (decodes() && !draining_ ? 1U : 0U)) {
            process();
        }
        if (queues_[side].done.empty()) {
            return EAGAIN;
        }
        buffer.index = queues_[side].done.front();
        queues_[side].done.pop_front();
        buffer.bytesused = formats_[side].sizeimage;
        return describe(buffer);
    }

    void process() {
        const auto [source_index, used] = queues_[output].waiting.front();
        std::string source(used, '\0');
        const bool read =
            pread(descriptor(), source.data(), used, offset_of(output, source_index)) == static_cast<ssize_t>(used);
        const v4l2_pix_format& from = formats_[output];
        const v4l2_pix_format& to = formats_[capture];
        pixlayout::Size size = decodes() ? habits_.visible : pixlayout::Size{to.width, to.height};
        if (decodes()) {
            habits_.fed.push_back(source);
            size.height /= decoded_++ == habits_.short_frame ? 2U : 1U;
        }
        const __u32 source_stride = habits_.ignores_source_stride ? from.width : from.bytesperline;
        for (__u32 y = 0; y < size.height && read; ++y) {
            std::string row(size.width, 'p');
            for (__u32 x = 0; x < size.width && !decodes(); ++x) {
                row[x] = source.at(y * from.height / to.height * source_stride + x * from.width / to.width);
            }
            const __u32 start = offset_of(capture, queues_[capture].waiting.front().first);
            if (pwrite(descriptor(), row.data(), row.size(),
                       start + y * (to.bytesperline + habits_.extra_capture_stride)) < 0) {
                break;
            }
        }
        for (Queue& side : queues_) {
            side.done.push_back(side.waiting.front().first);
            side.waiting.pop_front();
        }
    }

    MemoryToMemoryHabits& habits_;
    tool::Descriptor file_;
    v4l2_pix_format own_formats_[2] = {};
    v4l2_pix_format* formats_;
    Queue queues_[2];
    bool draining_ = false;
    std::size_t decoded_ = 0;
};

} // namespace test
