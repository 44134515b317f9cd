#include <tool/check/unknown_format.hpp>

#include <fmt/format.h>

namespace tool {
namespace {

std::string pixel_size(std::uint64_t stride, std::uint64_t width) {
    const std::uint64_t bits = 8 * stride / width;
    const std::string size = bits % 8 == 0 && bits != 0 ? count_of(bits / 8, "byte") : count_of(bits, "bit");
    return 8 * stride % width == 0 ? size + " a pixel" : "at most " + size + " a pixel and padded rows";
}

/// `times` is the frame's size over that of its first plane.
std::string what_follows(double times) {
    const char* const chroma = times == 1.5 ? "4:2:0" : times == 2 ? "4:2:2" : times == 3 ? "4:4:4" : nullptr;
    return times == 1          ? "in one plane"
           : chroma != nullptr ? fmt::format("in a frame {} times that plane, as with {} chroma", times, chroma)
           : times > 1         ? fmt::format("in a frame {:.3f} times that plane", times)
                               : "but sizeimage is too small for those rows, unless they are compressed";
}

} // namespace

std::string implied_layout(const Answer& answer) {
    const std::optional<std::uint32_t> stride = answer.planes[0].bytesperline;
    if (!stride || answer.size.width == 0 || answer.size.height == 0) {
        return {};
    }
    if (*stride == 0) {
        return "its bytesperline is 0, as in a compressed format";
    }
    double bytes = 0;
    for (std::size_t i = 0; i < pl::max_planes && i < answer.num_planes.value_or(pl::max_planes); ++i) {
        bytes += answer.planes[i].sizeimage.value_or(0);
    }
    const std::string row = "its numbers imply " + pixel_size(*stride, answer.size.width);
    return answer.planes[0].sizeimage ? row + ", " + what_follows(bytes / *stride / answer.size.height) : row;
}

} // namespace tool
