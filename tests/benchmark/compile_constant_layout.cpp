// What it costs to compile one layout that is a constant, with all formats declared.
#include <pixlayout/pixlayout.hpp>

std::uint64_t frame_bytes() {
    constexpr auto layout = pixlayout::make_layout(pixlayout::formats::NV12M, {1920, 1080}).value();
    return layout.total_size();
}
