// What it costs to compile one layout that is made at run time, with all formats declared.
#include <pixlayout/pixlayout.hpp>

std::uint64_t frame_bytes(std::uint32_t width, std::uint32_t height) {
    return pixlayout::make_layout(pixlayout::formats::NV12M, {width, height}).value().total_size();
}
