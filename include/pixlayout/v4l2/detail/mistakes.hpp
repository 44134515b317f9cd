// Names the slip behind a wrong stride or size, by making each known slip and comparing.
#pragma once

#include <pixlayout/core/layout.hpp>
#include <pixlayout/v4l2/finding.hpp>

namespace pixlayout::detail {

/// `count` pixels' worth of a plane's bytes, with no regard for groups.
constexpr std::uint64_t fractional_bytes(const PlaneDescriptor& plane, std::uint64_t count) {
    return multiply(count, plane.packing.bytes) / plane.packing.pixels;
}

/// Of a plane's group, without its unused bits.
constexpr std::uint64_t sample_bits(const Descriptor& descriptor, std::uint32_t index) {
    std::uint64_t bits = 0;
    for (const Component& component : descriptor.components) {
        bits += component.plane == index ? std::uint64_t{component.depth} * component.samples : 0;
    }
    return bits;
}

/// The bytes of a row of those.
constexpr std::uint64_t packed_row(const Descriptor& descriptor, std::uint32_t index, std::uint32_t width) {
    return divide_up(width * sample_bits(descriptor, index),
                     std::uint64_t{8} * descriptor.planes[index].packing.pixels);
}

constexpr v4l2::Mistake short_stride_mistake(const Descriptor& descriptor, std::uint32_t index, std::uint32_t width,
                                             std::uint64_t stride) {
    using enum v4l2::Mistake;
    const PlaneDescriptor& plane = descriptor.planes[index];
    const std::uint64_t needed = row_bytes(plane, width);

    if (needed > UINT32_MAX && stride == (needed & UINT32_MAX)) {
        return Wrapped32;
    }
    if (needed > UINT16_MAX && stride == (needed & UINT16_MAX)) {
        return Wrapped16;
    }
    if (stride == fractional_bytes(plane, width) ||
        stride == std::uint64_t{width} / plane.packing.pixels * plane.packing.bytes ||
        (descriptor.line_interleaved && stride == width)) {
        return RoundedDown;
    }
    const bool pairs = index != 0 && descriptor.plane_count == 2;
    if (pairs && (stride == needed / 2 || stride == fractional_bytes(plane, width) / 2)) {
        return ChromaPairsAsBytes;
    }
    if (stride == width) {
        return StrideInPixels;
    }
    if (stride == width * sample_bits(descriptor, index) / plane.packing.pixels / 8) {
        return SampleDepthAsStride;
    }
    for (std::uint64_t align = 2; align <= 256; align *= 2) {
        if (stride == round_up(width, align) && stride < needed * 7 / 8) {
            return StrideInPixels;
        }
    }
    for (std::uint64_t align = 1; align <= 512 && plane.packing.filler != Filler::Absent; align *= 2) {
        if (stride == round_up(packed_row(descriptor, index, width), align)) {
            return PackedRows;
        }
    }
    return Unknown;
}

/// The sizes that hand-written formulas give for one memory plane of a layout.
class NaiveSizes {
public:
    constexpr NaiveSizes(const Layout& layout, std::uint32_t memory_plane)
        : layout_(layout), descriptor_(descriptor(layout.format())), first_(memory_plane),
          end_(layout.memory_plane_count() == 1 ? layout.plane_count() : memory_plane + 1) {}

    /// `(w * h * bits) / 8` and its kin: every way of dividing too early or too late.
    [[nodiscard]] constexpr bool rounds_down_to(std::uint64_t size) const {
        const std::uint64_t height = layout_.size().height;
        const std::uint64_t stride = layout_.plane(first_).stride;
        std::uint64_t by_rows = 0;
        std::uint64_t by_both = 0;
        std::uint64_t by_stride = 0;
        std::uint64_t by_plane = 0;
        std::uint64_t sixteenths = 0;
        for (std::size_t i = first_; i < end_; ++i) {
            const PlaneDescriptor& plane = descriptor_.planes[i];
            const std::uint64_t times = i == first_ ? 1 : plane.ratio_times;
            const std::uint64_t over = i == first_ ? 1 : plane.ratio_over;
            by_rows += layout_.plane(i).stride * (height / plane.down);
            by_both += stride * times / over * (height / plane.down);
            by_stride += stride * times / over * divide_up(height, plane.down);
            by_plane += stride * height * times / over / plane.down;
            sixteenths += stride * height * times * 16 / over / plane.down;
        }
        const std::uint32_t width = layout_.size().width;
        const bool padded = stride > (has_several_planes() ? smallest_first_stride(descriptor_, width, {})
                                                           : shortest_stride(descriptor_.planes[first_], width));
        return size == by_rows || size == by_both || size == by_stride || size == by_plane || size == sixteenths / 16 ||
               (!padded && size == from_width());
    }

    /// `width * height * bits / 8`.
    [[nodiscard]] constexpr std::uint64_t from_width() const {
        const std::uint64_t pixels = std::uint64_t{layout_.size().width} * layout_.size().height;
        std::uint64_t sixteenths = 0;
        for (std::size_t i = first_; i < end_; ++i) {
            sixteenths += fractional_bytes(descriptor_.planes[i], pixels * 16) / descriptor_.planes[i].down;
        }
        return sixteenths / 16;
    }

    /// `bytesperline * height`.
    [[nodiscard]] constexpr std::uint64_t first_plane() const {
        return std::uint64_t{layout_.plane(first_).stride} * layout_.size().height;
    }

    [[nodiscard]] constexpr bool has_several_planes() const { return end_ - first_ > 1; }

private:
    const Layout& layout_;
    const Descriptor& descriptor_;
    std::size_t first_;
    std::size_t end_;
};

/// Whether `size` is what 32 bits leave of `needed`, counted in bytes, in half bytes (* 3 / 2) or in bits.
constexpr bool is_wrapped_32(std::uint64_t needed, std::uint64_t size) {
    return size == (needed & UINT32_MAX) || size == (needed * 2 & UINT32_MAX) / 2 ||
           size == (needed * 8 & UINT32_MAX) / 8;
}

/// `size` is less than the memory plane needs.
constexpr v4l2::Mistake short_size_mistake(const Layout& layout, std::uint32_t memory_plane, std::uint64_t size) {
    using enum v4l2::Mistake;
    const NaiveSizes naive(layout, memory_plane);
    const std::uint64_t needed = layout.memory_size(memory_plane);
    if (size == 0) {
        return Unknown;
    }
    if (naive.rounds_down_to(size)) {
        return layout.format().tile(memory_plane).bytes != 0 ? TilesIgnored : RoundedDown;
    }
    if (naive.has_several_planes() && size == naive.first_plane()) {
        return LumaOnly;
    }
    if (size == naive.from_width()) {
        return PaddingIgnored;
    }
    if (naive.has_several_planes() && (size == naive.first_plane() * 3 / 2 || size == naive.first_plane() * 2)) {
        return WrongSubsampling;
    }
    if (size == needed / 2) {
        return memory_plane == 0 ? OneField : WrongSubsampling;
    }
    if (is_wrapped_32(needed, size)) {
        return Wrapped32;
    }
    return size == (needed & UINT16_MAX) ? Wrapped16 : Unknown;
}

} // namespace pixlayout::detail
