// Image: a frame that owns its memory. Unlike the core, it allocates.
#pragma once

#include <pixlayout/image/detail/allocation.hpp>
#include <pixlayout/pixlayout.hpp>

#include <array>
#include <span>

namespace pixlayout {

struct ImageOptions {
    /// Each memory plane starts at a multiple of this, and is padded to one. Any positive number of bytes;
    /// V4L2_MEMORY_USERPTR wants the page size.
    std::size_t memory_align = 64;
    /// The least bytes of each memory plane, where the layout's are too few: a driver's sizeimage.
    std::array<std::size_t, max_planes> memory_sizes = {};
};

class Image;

/// Every byte is 0. Refuses when there is no memory for it.
inline Result<Image> make_image(const Layout& layout, const ImageOptions& options = {});

/// It moves and is not copied; its views stay valid when it moves.
class Image {
public:
    [[nodiscard]] const Layout& layout() const { return layout_; }

    /// A memory plane, with its padding.
    [[nodiscard]] std::span<std::uint8_t> memory(std::size_t index = 0) {
        detail::expect(index < layout_.memory_plane_count(), "the image has no such memory plane");
        return memory_[index];
    }
    [[nodiscard]] std::span<const std::uint8_t> memory(std::size_t index = 0) const {
        return const_cast<Image&>(*this).memory(index);
    }

    [[nodiscard]] AnyView<std::uint8_t> view() & {
        return make_view(layout_, std::span(memory_.data(), layout_.memory_plane_count())).value();
    }
    [[nodiscard]] AnyView<const std::uint8_t> view() const& { return const_cast<Image&>(*this).view(); }
    void view() const&& = delete; // pixlayout: the view would outlive its image

private:
    friend Result<Image> make_image(const Layout& layout, const ImageOptions& options);

    explicit Image(const Layout& layout) : layout_(layout) {}

    Layout layout_;
    std::array<detail::Allocation, max_planes> memory_;
};

inline Result<Image> make_image(const Layout& layout, const ImageOptions& options) {
    if (options.memory_align == 0) {
        return Error{ErrorCode::ZeroAlignment, 0, 1, 0};
    }
    Image image(layout);
    for (std::uint32_t i = 0; i < layout.memory_plane_count(); ++i) {
        const std::uint64_t least = detail::larger<std::uint64_t>(layout.memory_size(i), options.memory_sizes[i]);
        const std::uint64_t size = detail::multiply((least - 1) / options.memory_align + 1, options.memory_align);
        image.memory_[i] = detail::Allocation(size, options.memory_align);
        if (image.memory_[i].empty()) {
            return Error{ErrorCode::OutOfMemory, i, size, 0};
        }
    }
    return image;
}

} // namespace pixlayout
