// AnyView: pixels of a format that is known at run time.
#pragma once

#include <pixlayout/core/view.hpp>

namespace pixlayout {

/// Offers what View does, at many times the cost for each sample. Every View converts to one, and `visit` leads back.
template <class Byte = std::uint8_t>
class AnyView : public detail::ViewBase<Byte> {
    using Base = detail::ViewBase<Byte>;

public:
    /// A value per channel, in the order of `format().channels()`, then zeros.
    using Pixel = std::array<std::uint32_t, max_channels>;

    template <class Other>
    constexpr AnyView(const detail::ViewBase<Other>& other) requires(std::is_convertible_v<Other*, Byte*>)
        : Base(detail::region_cast<Byte>(detail::ViewAccess::region(other))) {}

    using Base::get;
    using Base::row;
    using Base::set;
    using Base::values;

    template <Channel C>
    [[nodiscard]] constexpr std::uint32_t get(std::uint32_t x, std::uint32_t y) const {
        return get(C, x, y);
    }

    template <Channel C>
    constexpr void set(std::uint32_t x, std::uint32_t y, std::uint32_t value) const {
        set(C, x, y, value);
    }

    template <Channel C>
    [[nodiscard]] constexpr auto row(std::uint32_t y) const {
        return row(C, y);
    }

    template <Channel C>
    [[nodiscard]] constexpr auto values(std::uint32_t y) const {
        return values(C, y);
    }

    [[nodiscard]] constexpr Pixel pixel(std::uint32_t x, std::uint32_t y) const {
        Pixel samples = {};
        std::size_t index = 0;
        for (const Channel channel : this->format().channels()) {
            samples[index++] = get(channel, x, y);
        }
        return samples;
    }

    constexpr void set_pixel(std::uint32_t x, std::uint32_t y, const Pixel& samples) const {
        std::size_t index = 0;
        for (const Channel channel : this->format().channels()) {
            set(channel, x, y, samples[index++]);
        }
    }

    [[nodiscard]] constexpr Result<AnyView> crop(const Rect& area) const {
        return detail::ViewAccess::make<AnyView>(detail::crop(this->region_, area));
    }

    [[nodiscard]] constexpr Result<AnyView> field(Field which, FieldStorage storage = FieldStorage::Interlaced) const {
        return detail::ViewAccess::make<AnyView>(this->field_region(which, storage));
    }

    /// Refuses another format, and a view that does not start at its frame's first pixel.
    template <const Format& F>
    [[nodiscard]] constexpr Result<View<F, Byte>> as() const {
        return detail::typed_view<F, Byte>(this->region_);
    }

    /// Refuses only another format.
    template <const Format& F>
    [[nodiscard]] constexpr Result<CroppedView<F, Byte>> as_cropped() const {
        return detail::typed_view<F, Byte, true>(this->region_);
    }

private:
    friend detail::ViewAccess;

    constexpr explicit AnyView(const detail::Region<Byte>& region) : Base(region) {}
};

template <class Byte>
AnyView(const detail::ViewBase<Byte>&) -> AnyView<Byte>;

} // namespace pixlayout
