// Gives every pixel of a view the same value.
#pragma once

#include <pixlayout/algorithms/detail/fill_plane.hpp>
#include <pixlayout/core/view_base.hpp>

#include <initializer_list>

namespace pixlayout {

/// Fills one channel, and changes no other bit.
template <class Byte>
constexpr Result<void> fill(const detail::ViewBase<Byte>& view, Channel channel, std::uint32_t value) {
    if (const Result<void> present = detail::check_sample(view.format(), view.size(), channel, 0, 0); !present) {
        return present;
    }
    const std::size_t index = detail::descriptor(view.format()).index_of(channel);
    detail::FillValues one;
    one.values[index] = value;
    one.chosen[index] = true;
    return detail::checked_fill(view, one);
}

/// Fills with a pixel: a value per channel, in the order of `format().channels()`, such as {16, 128, 128}
/// or what a view's `pixel` returns. Bits that the format defines as zero become zero; padding stays.
template <class Byte, std::ranges::range Pixel = std::initializer_list<std::uint32_t>>
constexpr Result<void> fill(const detail::ViewBase<Byte>& view, const Pixel& pixel) {
    const std::size_t channels = view.format().channels().size();
    detail::FillValues all;
    all.whole_pixels = true;
    std::size_t count = 0;
    bool surplus = false;
    for (const std::uint32_t value : pixel) {
        if (count < channels) {
            all.values[count] = value;
            all.chosen[count] = true;
        }
        surplus = surplus || (count >= channels && value != 0); // AnyView pads its pixels with zeros
        ++count;
    }
    if (count < channels || surplus) {
        return Error{ErrorCode::WrongValueCount, 0, channels, count};
    }
    return detail::checked_fill(view, all);
}

} // namespace pixlayout
