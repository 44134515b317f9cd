// Lossless copies between layouts and formats.
#pragma once

#include <pixlayout/algorithms/detail/transfer.hpp>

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
    return detail::transfer<detail::Transfer::Copy>(source, target);
}

/// The same, and it compiles only the kernels of this pair.
template <const Format& F, class From, bool FromCropped, const Format& T, class To, bool ToCropped>
Result<void> copy(const View<F, From, FromCropped>& source, const View<T, To, ToCropped>& target) {
    return detail::transfer<detail::Transfer::Copy>(source, target);
}

} // namespace pixlayout
