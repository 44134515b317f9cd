// View: pixels of a format that is fixed at compile time.
#pragma once

#include <pixlayout/core/view_base.hpp>

#include <array>
#include <utility>

namespace pixlayout {

/// Borrowed memory, checked once by make_view. `Byte` is uint8_t, char or std::byte; const makes the
/// view read-only. Pass views by value: the compiler must assume that a byte store changes anything
/// behind a reference, the view itself included.
///
/// A view of a whole frame knows at compile time that it starts at (0, 0), so its accessors are the
/// arithmetic you would write by hand. Crops and fields add their origin and have a type of their own.
template <const Format& F, class Byte = std::uint8_t, bool Cropped = false>
class View;

/// A crop or a field. Every View converts to one.
template <const Format& F, class Byte = std::uint8_t>
using CroppedView = View<F, Byte, true>;

template <const Format& F, class Byte, bool Cropped>
class View : public detail::ViewBase<Byte> {
    using Base = detail::ViewBase<Byte>;
    static constexpr std::size_t channel_count = F.channels().size();

public:
    /// The smallest unsigned type that holds a sample of C.
    template <Channel C>
    using Value = typename detail::FixedChannel<F, C>::Value;

    /// A value per channel, in the order of `F.channels()`.
    using Pixel = std::array<detail::ValueOfDepth<detail::deepest(F)>, channel_count>;

    /// From writable to read-only, and from whole to cropped.
    template <class Other, bool OtherCropped>
    constexpr View(const View<F, Other, OtherCropped>& other) requires(std::is_convertible_v<Other*, Byte*> &&
                                                                       (Cropped || !OtherCropped))
        : Base(detail::region_cast<Byte>(detail::ViewAccess::region(other))) {}

    using Base::get;
    using Base::row;
    using Base::set;
    using Base::values;

    template <Channel C>
    [[nodiscard]] PIXLAYOUT_DETAIL_INLINE constexpr Value<C> get(std::uint32_t x, std::uint32_t y) const {
        if constexpr (detail::require_channel<F, C>()) {
            this->expect_inside(x, y);
            return row_at<C>(y).load(column_at<C>(x));
        } else {
            return 0;
        }
    }

    /// Stores the bits of `value` that fit the sample, and changes no other bit.
    template <Channel C>
    PIXLAYOUT_DETAIL_INLINE constexpr void set(std::uint32_t x, std::uint32_t y, std::uint32_t value) const {
        if constexpr (detail::require_channel<F, C>() && detail::require_writable<Byte>()) {
            this->expect_inside(x, y);
            store<C>(*this, x, y, value);
        }
    }

    [[nodiscard]] PIXLAYOUT_DETAIL_INLINE constexpr Pixel pixel(std::uint32_t x, std::uint32_t y) const {
        return get_each(x, y, std::make_index_sequence<channel_count>{});
    }

    /// Also changes the pixels that share this one's chroma.
    PIXLAYOUT_DETAIL_INLINE constexpr void set_pixel(std::uint32_t x, std::uint32_t y, const Pixel& samples) const {
        set_each(x, y, samples, std::make_index_sequence<channel_count>{});
    }

    /// The samples that cover pixel row y, each once: a random-access range that may outlive the view.
    /// It is a std::span where the samples are neighbouring uint8_t.
    template <Channel C>
    [[nodiscard]] PIXLAYOUT_DETAIL_INLINE constexpr auto row(std::uint32_t y) const {
        using Which = detail::FixedChannel<F, C>;
        auto samples = samples_at<C>(y);
        if constexpr (std::is_reference_v<decltype(samples[0])> && Which::fixed.byte_step == 1 &&
                      F.tile(Which::fixed.plane).bytes == 0) {
            return std::span<Byte>(&samples[0], samples.size());
        } else {
            return samples;
        }
    }

    /// The same samples as plain numbers, for reading.
    template <Channel C>
    [[nodiscard]] PIXLAYOUT_DETAIL_INLINE constexpr auto values(std::uint32_t y) const {
        return detail::ValueRange<detail::FixedChannel<F, C>, Byte>(samples_at<C>(y));
    }

    /// Any rectangle: each pixel keeps the chroma and the mosaic colour that it had.
    [[nodiscard]] constexpr Result<CroppedView<F, Byte>> crop(const Rect& area) const {
        return detail::ViewAccess::make<CroppedView<F, Byte>>(detail::crop(this->region_, area));
    }

    /// The rows of this view that belong to one field of the frame.
    [[nodiscard]] constexpr Result<CroppedView<F, Byte>> field(Field which,
                                                               FieldStorage storage = FieldStorage::Interlaced) const {
        return detail::ViewAccess::make<CroppedView<F, Byte>>(this->field_region(which, storage));
    }

private:
    friend detail::ViewAccess;

    constexpr explicit View(const detail::Region<Byte>& region) : Base(region) {}

    [[nodiscard]] PIXLAYOUT_DETAIL_INLINE constexpr detail::Window window() const {
        return Cropped ? this->region_.window : detail::Window{};
    }

    template <Channel C>
    [[nodiscard]] PIXLAYOUT_DETAIL_INLINE constexpr std::size_t column_at(std::uint32_t x) const {
        return window().column(x, detail::FixedChannel<F, C>::fixed.across);
    }

    template <Channel C>
    [[nodiscard]] PIXLAYOUT_DETAIL_INLINE constexpr auto row_at(std::uint32_t y) const {
        using Which = detail::FixedChannel<F, C>;
        return detail::ChannelRow<Which, Byte>{
            {}, this->region_.planes[Which::fixed.plane], window().row(y, Which::fixed.down)};
    }

    template <Channel C>
    [[nodiscard]] PIXLAYOUT_DETAIL_INLINE constexpr auto samples_at(std::uint32_t y) const {
        using Which = detail::FixedChannel<F, C>;
        detail::require_channel<F, C>();
        this->expect_inside(0, y);
        return detail::SampleRange<Which, Byte>(row_at<C>(y), column_at<C>(0),
                                                window().columns(this->width(), Which::fixed.across));
    }

    /// `__restrict` says that the store leaves the view alone, so a loop need not load it again.
    template <Channel C>
    PIXLAYOUT_DETAIL_INLINE static constexpr void store(const View& __restrict view, std::uint32_t x, std::uint32_t y,
                                                        std::uint32_t value) {
        view.row_at<C>(y).store(view.column_at<C>(x), value);
    }

    template <std::size_t... I>
    [[nodiscard]] PIXLAYOUT_DETAIL_INLINE constexpr Pixel get_each(std::uint32_t x, std::uint32_t y,
                                                                   std::index_sequence<I...> /*channels*/) const {
        return {get<F.channels()[I]>(x, y)...};
    }

    template <std::size_t... I>
    PIXLAYOUT_DETAIL_INLINE constexpr void set_each(std::uint32_t x, std::uint32_t y, const Pixel& samples,
                                                    std::index_sequence<I...> /*channels*/) const {
        (set<F.channels()[I]>(x, y, samples[I]), ...);
    }
};

} // namespace pixlayout
