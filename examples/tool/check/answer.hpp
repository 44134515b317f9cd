// What a driver said, whether to the tool or to the program whose text was pasted.
#pragma once

#include <tool/check/finding.hpp>

#include <pixlayout/core/format_spec.hpp>

#include <span>

namespace tool {

struct Queue {
    std::string_view name; ///< as v4l2-ctl prints it
    bool output;
    bool multiplanar;
};

inline constexpr Queue video_queues[] = {
    {"Video Capture", false, false},
    {"Video Capture Multiplanar", false, true},
    {"Video Output", true, false},
    {"Video Output Multiplanar", true, true},
};

struct PlaneAnswer {
    std::optional<std::uint32_t> bytesperline;
    std::optional<std::uint32_t> sizeimage;

    friend bool operator==(const PlaneAnswer&, const PlaneAnswer&) = default;
};

/// What else a stride or a size in pasted text may count. Each value includes those before it.
enum class Doubt {
    None,    ///< nothing else: its key is V4L2's own
    Unit,    ///< a stride may count pixels, and a size may be that of the first plane or of one field
    Subject, ///< the words around it show that it may be about any plane, or about something other than the frame
};

/// One format, as a driver gave it. Pasted text may lack whatever is optional.
struct Answer {
    const Queue* queue = nullptr;
    std::uint32_t fourcc = 0;
    bool compressed = false; ///< VIDIOC_ENUM_FMT flags the format as compressed
    pl::Size size;
    std::optional<std::uint32_t> num_planes;
    PlaneAnswer planes[pl::max_planes];
    std::uint32_t field = 0;                  ///< a v4l2_field; 0 where it makes no difference
    std::optional<std::uint32_t> last_number; ///< the number that ends the pasted text, which may be cut short
    bool linear = true; ///< false if pasted text gives the frame a modifier, tiles or compression besides its fourcc
    std::size_t source_change_line = 0; ///< a line of pasted text after which buffers have an unknown format, or 0
    Doubt stride_doubt = Doubt::None;
    Doubt size_doubt = Doubt::None;
    Notes notes = {};     ///< what else the pasted text says about this format
    bool current = false; ///< the device is set to this format

    friend bool operator==(const Answer&, const Answer&) = default;
};

} // namespace tool
