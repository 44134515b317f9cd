// Layout: how big a frame is, and where its planes and samples lie.
#pragma once

#include <pixlayout/core/detail/layout/addressing.hpp>
#include <pixlayout/core/detail/layout/lay_out.hpp>
#include <pixlayout/core/format.hpp>
#include <pixlayout/core/layout_options.hpp>
#include <pixlayout/core/result.hpp>

namespace pixlayout {

/// A sample is the `bits` bits from bit `bit` of byte `offset` upwards, read little-endian.
/// Where a format splits its samples (MIPI CSI-2, big-endian words), those are the most significant
/// bits, and the `low_` members place the rest.
struct Location {
    std::uint32_t memory_plane = 0;
    std::uint32_t offset = 0; ///< bytes from the start of the memory plane
    std::uint32_t bit = 0;    ///< 0 to 7; 0 is the least significant
    std::uint32_t bits = 0;
    std::uint32_t low_offset = 0;
    std::uint32_t low_bit = 0;
    std::uint32_t low_bits = 0; ///< 0 if the sample is in one piece

    friend constexpr bool operator==(const Location&, const Location&) = default;
};

class Layout;

constexpr Result<Layout> make_layout(const Format& format, Size size, const LayoutOptions& options = {});

/// A layout refers to its format, which must outlive it.
void make_layout(const Format&& format, Size size, const LayoutOptions& options = {}) = delete;

/// Once a layout exists, its numbers are true and nothing has overflowed.
class Layout {
public:
    [[nodiscard]] constexpr const Format& format() const { return *format_; }
    /// The visible size.
    [[nodiscard]] constexpr Size size() const { return size_; }

    [[nodiscard]] constexpr std::size_t plane_count() const { return format_->plane_count(); }
    [[nodiscard]] constexpr PlaneLayout plane(std::size_t index) const {
        detail::expect(index < plane_count(), "the layout has no such plane");
        return numbers_.planes[index];
    }

    [[nodiscard]] constexpr std::size_t memory_plane_count() const { return format_->memory_plane_count(); }
    /// Bytes. A lower bound: a driver's sizeimage may be larger, and decides an allocation.
    [[nodiscard]] constexpr std::uint32_t memory_size(std::size_t index) const {
        detail::expect(index < memory_plane_count(), "the layout has no such memory plane");
        return numbers_.memory_sizes[index];
    }

    /// Bytes in all memory planes of one buffer.
    [[nodiscard]] constexpr std::uint64_t total_size() const {
        const auto& sizes = numbers_.memory_sizes;
        return std::uint64_t{sizes[0]} + sizes[1] + sizes[2] + sizes[3];
    }

    /// Bytes in `buffers` buffers.
    [[nodiscard]] constexpr Result<std::uint64_t> pool_size(std::uint32_t buffers) const {
        if (buffers != 0 && total_size() > UINT64_MAX / buffers) {
            return Error{ErrorCode::PoolTooLarge, 0, total_size(), buffers};
        }
        return total_size() * buffers;
    }

    /// Where the sample of pixel (x, y) lies.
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

/// docs/layout-rules.md gives the arithmetic.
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
