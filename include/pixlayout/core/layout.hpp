// Layout: how big a frame is, and where its planes and samples lie.
#pragma once

#include <pixlayout/core/detail/layout/addressing.hpp>
#include <pixlayout/core/detail/layout/lay_out.hpp>
#include <pixlayout/core/format.hpp>
#include <pixlayout/core/layout_options.hpp>
#include <pixlayout/core/result.hpp>

namespace pixlayout {

/// Where one sample is in memory, as `Layout::locate` returns it. The sample is `bits` bits long. It starts at bit
/// `bit` of byte `offset`, and continues upwards in little-endian order.
///
/// Some formats split a sample in two, such as MIPI CSI-2 packings and big-endian words. Then `offset`, `bit` and
/// `bits` describe the most significant part, and the `low_` members describe the rest.
struct Location {
    std::uint32_t memory_plane = 0; ///< The memory plane that holds the sample.
    std::uint32_t offset = 0;       ///< Bytes from the start of the memory plane.
    std::uint32_t bit = 0;          ///< The first bit in that byte, from 0 (least significant) to 7.
    std::uint32_t bits = 0;         ///< The number of bits, not counting `low_bits`.
    std::uint32_t low_offset = 0;   ///< For a split sample, the byte where the low part starts.
    std::uint32_t low_bit = 0;      ///< For a split sample, the first bit of the low part in that byte.
    std::uint32_t low_bits = 0;     ///< The number of bits in the low part. 0 if the sample is in one piece.

    /// Two locations are equal if all their members are.
    friend constexpr bool operator==(const Location&, const Location&) = default;
};

class Layout;

/// Computes each plane's stride, offset and size for a frame of `size` pixels. Without options there is no padding.
/// Subsampled planes round up, so any width and height are allowed.
///
/// Fails if the size or an alignment is zero, if a given stride or stored height does not suit the format, if planes
/// overlap, or if a stride or a memory plane exceeds 2^32 - 1 bytes.
constexpr Result<Layout> make_layout(const Format& format, Size size, const LayoutOptions& options = {});

/// Rejects a temporary format at compile time, because a layout points to its format.
void make_layout(const Format&& format, Size size, const LayoutOptions& options = {}) = delete;

/// The strides, offsets and sizes of a frame with one format and one size. Get one from `make_layout` or
/// `v4l2::layout_of`. Its numbers have been checked, and none has overflowed. It owns no pixels.
class Layout {
public:
    /// Returns the pixel format.
    [[nodiscard]] constexpr const Format& format() const { return *format_; }

    /// Returns the visible width and height in pixels, without padding.
    [[nodiscard]] constexpr Size size() const { return size_; }

    /// Returns the number of colour planes: 2 for both NV12 and NV12M.
    [[nodiscard]] constexpr std::size_t plane_count() const { return format_->plane_count(); }

    /// Returns a colour plane's stride, offset and rows. `index` must be less than `plane_count()`.
    [[nodiscard]] constexpr PlaneLayout plane(std::size_t index) const {
        detail::expect(index < plane_count(), "the layout has no such plane");
        return numbers_.planes[index];
    }

    /// Returns the number of memory planes, which is V4L2's `num_planes`: 1 for NV12, 2 for NV12M.
    [[nodiscard]] constexpr std::size_t memory_plane_count() const { return format_->memory_plane_count(); }

    /// Returns the bytes that a memory plane needs. A driver's sizeimage may be larger; if so, allocate that. `index`
    /// must be less than `memory_plane_count()`.
    [[nodiscard]] constexpr std::uint32_t memory_size(std::size_t index) const {
        detail::expect(index < memory_plane_count(), "the layout has no such memory plane");
        return numbers_.memory_sizes[index];
    }

    /// Returns the bytes that one frame needs, summed over its memory planes.
    [[nodiscard]] constexpr std::uint64_t total_size() const {
        const auto& sizes = numbers_.memory_sizes;
        return std::uint64_t{sizes[0]} + sizes[1] + sizes[2] + sizes[3];
    }

    /// Returns the bytes that `buffers` frames need. Fails if the result does not fit in 64 bits.
    [[nodiscard]] constexpr Result<std::uint64_t> pool_size(std::uint32_t buffers) const {
        if (buffers != 0 && total_size() > UINT64_MAX / buffers) {
            return Error{ErrorCode::PoolTooLarge, 0, total_size(), buffers};
        }
        return total_size() * buffers;
    }

    /// Returns the memory plane, byte and bits that hold a channel's sample for pixel (x, y). Fails if the format does
    /// not have the channel, or if the pixel is outside the frame.
    [[nodiscard]] constexpr Result<Location> locate(Channel channel, std::uint32_t x, std::uint32_t y) const {
        if (const Result<void> inside = detail::check_sample(*format_, size_, channel, x, y); !inside) {
            return inside.error();
        }
        const detail::Descriptor& descriptor = detail::descriptor(*format_);
        const detail::Component& component = descriptor.component(channel);
        const PlaneLayout& holder = numbers_.planes[component.plane];
        const detail::RowGrid grid{holder.stride, holder.rows};
        const std::size_t row = y / component.down;
        const auto base = static_cast<std::size_t>(
            holder.offset + detail::row_base(descriptor.planes[component.plane].arrangement, grid, row));
        const auto [high, low] =
            detail::sample_from_base(descriptor, component, grid, x / component.across, row).absolute();
        Location location{holder.memory_plane, static_cast<std::uint32_t>(base + high.offset), high.bit, high.bits};
        if (low.bits != 0) {
            location.low_offset = static_cast<std::uint32_t>(base + low.offset);
            location.low_bit = low.bit;
            location.low_bits = low.bits;
        }
        return location;
    }

    /// Two layouts are equal if they have the same format, size and planes.
    friend constexpr bool operator==(const Layout& a, const Layout& b) {
        return a.format() == b.format() && a.size_ == b.size_ && a.numbers_.planes == b.numbers_.planes;
    }

private:
    friend constexpr Result<Layout> make_layout(const Format& format, Size size, const LayoutOptions& options);

    constexpr Layout() = default;

    const Format* format_ = nullptr;
    Size size_;
    detail::LayoutNumbers numbers_;
};

constexpr Result<Layout> make_layout(const Format& format, Size size, const LayoutOptions& options) {
    Result<Layout> layout = Layout(); // filled in place: copying it takes as long as filling it
    layout->format_ = &detail::original(format);
    layout->size_ = size;
    const detail::Descriptor& descriptor = detail::descriptor(format);
    if (!detail::lay_out_by_shifts(layout->numbers_, descriptor, size, options)) {
        if (const Result<void> filled = detail::lay_out_by_rules(layout->numbers_, descriptor, size, options);
            !filled) {
            layout = filled.error();
        }
    }
    return layout;
}

} // namespace pixlayout
