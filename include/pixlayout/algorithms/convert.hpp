// Conversions of depth, subsampling and channels. The colours stay what they are.
#pragma once

#include <pixlayout/algorithms/detail/transfer.hpp>

namespace pixlayout {

/// Whether `convert` takes whole frames of these formats.
constexpr bool can_convert(const Format& from, const Format& to) {
    return detail::check_convertible(from, to) && !detail::mosaics_differ(from, to);
}

/// Does what `copy` does, and may also change depth, subsampling and the set of channels, within one colour model or
/// between YUV and grey. The result is the same on every machine:
///
/// 1. A sample is the mean, rounded half up, of the source's samples that cover any of its pixels in the view.
/// 2. Then it loses low bits, or is shifted left; but R, G, B and A repeat their bits, so that white stays white.
/// 3. A channel that the target lacks is dropped. Missing alpha becomes opaque, and missing chroma neutral.
///
/// Companded samples and palette indices cannot change depth. On an error nothing is written.
template <class From, class To>
Result<void> convert(const detail::ViewBase<From>& source, const detail::ViewBase<To>& target) {
    return detail::transfer<detail::Transfer::Convert>(source, target);
}

/// The same, and it compiles only the kernels of this pair.
template <const Format& F, class From, bool FromCropped, const Format& T, class To, bool ToCropped>
Result<void> convert(const View<F, From, FromCropped>& source, const View<T, To, ToCropped>& target) {
    return detail::transfer<detail::Transfer::Convert>(source, target);
}

} // namespace pixlayout
