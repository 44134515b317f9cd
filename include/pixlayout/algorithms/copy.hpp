// Lossless copies between layouts and formats.
#pragma once

#include <pixlayout/algorithms/detail/checked_copy.hpp>
#include <pixlayout/core/view_base.hpp>

namespace pixlayout {

/// Whether `copy` takes whole frames of these formats.
constexpr bool can_copy(const Format& from, const Format& to) {
    return detail::check_same_samples(from, to) && !detail::mosaics_differ(from, to);
}

/// Copies every sample, between any two views with the same size, channels, depths and subsampling.
/// Crops must start at the same place within a chroma sample, Bayer views must have the same colour
/// at each pixel, and the two must share no byte. On an error nothing is written.
///
/// Padding stays as it is, within pixels too. Bits that the target's format defines as zero become
/// zero, unless the source has the same packing: then they may come along with the samples.
template <class From, class To>
Result<void> copy(const detail::ViewBase<From>& source, const detail::ViewBase<To>& target) {
    if constexpr (detail::require_writable<To>()) {
        return detail::checked_copy(detail::region_cast<const std::uint8_t>(detail::ViewAccess::region(source)),
                                    detail::region_cast<std::uint8_t>(detail::ViewAccess::region(target)),
                                    detail::best_isa());
    } else {
        return {};
    }
}

} // namespace pixlayout
