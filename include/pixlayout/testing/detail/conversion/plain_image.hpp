// Unpadded frames, for the pictures that a conversion is compared with.
#pragma once

#include <pixlayout/image.hpp>

namespace pixlayout::detail {

#ifdef __clang_analyzer__
// Where clang-tidy 14 can see into make_layout, it loses track of the format and reports a null pointer.
Result<Layout> plain_layout(const Format& format, Size size);
#else
inline Result<Layout> plain_layout(const Format& format, Size size) {
    return make_layout(format, size);
}
#endif

/// Allocates an unpadded frame.
inline Result<Image> plain_image(const Format& format, Size size) {
    const Result<Layout> layout = plain_layout(format, size);
    return layout ? make_image(*layout) : layout.error();
}

/// Returns a view of a whole image. Unlike `Image::view`, it has no code that throws.
inline AnyView<std::uint8_t> whole_view(Image& image) {
    std::array<std::span<std::uint8_t>, max_planes> planes;
    for (std::size_t i = 0; i < image.layout().memory_plane_count(); ++i) {
        planes[i] = image.memory(i);
    }
    return *make_view(image.layout(), std::span(planes.data(), image.layout().memory_plane_count()));
}

} // namespace pixlayout::detail
