// What typed and run-time views both offer.
#pragma once

#include <pixlayout/core/detail/view/access.hpp>
#include <pixlayout/core/detail/view/misuse.hpp>
#include <pixlayout/core/detail/view/plane_of.hpp>
#include <pixlayout/core/detail/view/sample_row.hpp>

namespace pixlayout {

/// The top field holds the frame's first row.
enum class Field : std::uint8_t { Top, Bottom };

enum class FieldStorage : std::uint8_t {
    Interlaced,    ///< V4L2_FIELD_INTERLACED, _TB and _BT: the fields' rows alternate
    TopThenBottom, ///< V4L2_FIELD_SEQ_TB
    BottomThenTop, ///< V4L2_FIELD_SEQ_BT
};

namespace detail::held {

/// The members of both View and AnyView. They are public, although the name of this class is not.
///
/// x and y are always pixels of the view. Values are unsigned and right-justified.
/// An absent channel is asserted against, and otherwise reads as 0, ignores writes and has empty rows.
/// Like a span, a view is shallow: a const view of writable memory can write.
template <class Byte>
class ViewBase {
public:
    [[nodiscard]] constexpr const Format& format() const { return *region_.format; }
    [[nodiscard]] constexpr Size size() const { return region_.size; }
    [[nodiscard]] constexpr std::uint32_t width() const { return region_.size.width; }
    [[nodiscard]] constexpr std::uint32_t height() const { return region_.size.height; }

    [[nodiscard]] constexpr std::uint32_t get(Channel channel, std::uint32_t x, std::uint32_t y) const {
        expect_inside(x, y);
        const auto samples = row_at(channel, y);
        const Component& component = samples.channel.component();
        return component.depth == 0 ? 0 : samples.load(region_.window.column(x, component.across));
    }

    /// Stores the bits of `value` that fit the sample, and changes no other bit.
    constexpr void set(Channel channel, std::uint32_t x, std::uint32_t y, std::uint32_t value) const {
        if constexpr (require_writable<Byte>()) {
            expect_inside(x, y);
            const auto samples = row_at(channel, y);
            if (const Component& component = samples.channel.component(); component.depth != 0) {
                samples.store(region_.window.column(x, component.across), value);
            }
        }
    }

    /// Refuses an absent channel and a pixel outside the view.
    [[nodiscard]] constexpr Result<std::uint32_t> try_get(Channel channel, std::uint32_t x, std::uint32_t y) const {
        if (const Result<void> inside = check_sample(format(), size(), channel, x, y); !inside) {
            return inside.error();
        }
        return get(channel, x, y);
    }

    /// Refuses those too, and a value that does not fit.
    constexpr Result<void> try_set(Channel channel, std::uint32_t x, std::uint32_t y, std::uint32_t value) const {
        if (const Result<void> inside = check_sample(format(), size(), channel, x, y); !inside) {
            return inside;
        }
        if (const std::uint32_t most = low_mask(format().bit_depth(channel)); value > most) {
            return Error{ErrorCode::ValueTooLarge, 0, most, value};
        }
        set(channel, x, y, value);
        return {};
    }

    /// The samples that cover pixel row y, each once: a random-access range that may outlive the view.
    /// Assigning to one writes it.
    [[nodiscard]] constexpr SampleRange<AnyChannel, Byte> row(Channel channel, std::uint32_t y) const {
        expect_inside(0, y);
        const auto samples = row_at(channel, y);
        const Component& component = samples.channel.component();
        return {samples, region_.window.column(0, component.across),
                component.depth == 0 ? 0 : region_.columns(component.across)};
    }

    /// The same samples as plain numbers, for reading.
    [[nodiscard]] constexpr ValueRange<AnyChannel, Byte> values(Channel channel, std::uint32_t y) const {
        return ValueRange<AnyChannel, Byte>(row(channel, y));
    }

    /// The inverse of make_view's pointers and strides. Refuses a view that those cannot describe, such as a crop
    /// that starts within a pixel group, a chroma sample, a mosaic or a tile.
    [[nodiscard]] constexpr Result<PlaneView<Byte>> plane(std::size_t index) const { return plane_of(region_, index); }

    /// R, G or B: the filter over a Bayer pixel of this view. Raw where the format names no mosaic.
    [[nodiscard]] constexpr Channel colour_at(std::uint32_t x, std::uint32_t y) const {
        return region_.colour_at(x, y);
    }

protected:
    friend ViewAccess;

    constexpr explicit ViewBase(const Region<Byte>& region) : region_(region) {}
    // Protected, so that nothing can give a typed view another format through its base.
    constexpr ViewBase(const ViewBase&) = default;
    constexpr ViewBase& operator=(const ViewBase&) = default;

    PIXLAYOUT_DETAIL_INLINE constexpr void expect_inside(std::uint32_t x, std::uint32_t y) const {
        expect(x < region_.size.width && y < region_.size.height, "the pixel is outside the view");
    }

    [[nodiscard]] constexpr Result<Region<Byte>> field_region(Field which, FieldStorage storage) const {
        const bool second = (which == Field::Bottom) != (storage == FieldStorage::BottomThenTop);
        return detail::field(region_, second ? 1 : 0, storage == FieldStorage::Interlaced);
    }

    Region<Byte> region_;

private:
    [[nodiscard]] constexpr ChannelRow<AnyChannel, Byte> row_at(Channel channel, std::uint32_t y) const {
        expect(format().has(channel), "the format has no such channel");
        return channel_row(region_, channel, region_.window.row(y, format().subsampling(channel).height));
    }
};

} // namespace detail::held
} // namespace pixlayout
