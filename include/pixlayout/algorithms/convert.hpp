// convert: changes depth, subsampling and the set of channels. Given an encoding, it also goes between YUV and RGB.
#pragma once

#include <pixlayout/algorithms/detail/transfer.hpp>

namespace pixlayout {

/// Returns whether `convert` accepts whole frames of these two formats without a `ColourEncoding`.
constexpr bool can_convert(const Format& from, const Format& to) {
    return detail::check_convertible(from, to) && !detail::mosaics_differ(from, to);
}

/// Converts a frame into one of the same size in another format, such as YUYV to NV12. `source` and `target` are each a
/// `View` or an `AnyView`. It may change the depth, the subsampling and the set of channels. It works within one colour
/// model, and between YUV and grey; to go between those and RGB, pass a `ColourEncoding` too. The result is the same on
/// every machine:
///
/// 1. A target sample is the mean, rounded half up, of the source samples that cover any of its pixels in the view.
/// 2. A smaller depth drops low bits. A larger depth shifts left, but R, G, B and A repeat their bits, so that white
///    stays white.
/// 3. A channel that the target lacks is dropped. Missing alpha becomes opaque, and missing chroma becomes neutral.
///
/// Fails, and writes nothing, if the sizes differ, if the colour models differ (grey counts as YUV), if the views
/// overlap, if Bayer colours differ, if the target needs a channel other than alpha or chroma that the source lacks, or
/// if companded samples or palette indices would change depth.
///
/// It takes at most 32 KB of stack. A `Converter` takes less, and is faster for small frames.
template <class From, class To>
Result<void> convert(const detail::ViewBase<From>& source, const detail::ViewBase<To>& target) {
    return detail::transfer<detail::Transfer::Convert>(source, target, detail::StackEngine{});
}

/// Converts a frame between two typed views of the same size, changing depth, subsampling and the set of channels as
/// needed. It gives the same bytes and errors as `convert` of two `AnyView`s, but compiles only the code for this pair
/// of formats.
template <const Format& F, class From, bool FromCropped, const Format& T, class To, bool ToCropped>
Result<void> convert(const View<F, From, FromCropped>& source, const View<T, To, ToCropped>& target) {
    return detail::transfer<detail::Transfer::Convert>(source, target, detail::StackEngine{});
}

/// Converts a frame between YUV or grey and RGB, in either direction, such as from NV12 to RGB24. `source` and `target`
/// are each a `View` or an `AnyView`, of the same size. `encoding` describes the YUV or grey side, and RGB is full
/// range. For two formats of one colour model, it does what `convert` does without an encoding.
///
/// 1. Each sample is within one code of the standard's result, clamped and rounded at the target's depth. Black and
///    white are exact, and grey stays neutral. The result is the same on every machine.
/// 2. To RGB, a pixel takes the chroma sample that covers it. From RGB, a chroma sample is that of the mean colour of
///    its pixels in the view.
/// 3. Alpha is kept, dropped or made opaque, as the target needs. Padding is not written.
///
/// Fails, and writes nothing, if the sizes differ, if the views overlap, or if the colour models differ in another way,
/// such as Bayer and RGB. A change of colour model also fails if a member of `encoding` is not set, if a YUV source has
/// no luma, if the RGB format lacks a colour, or if either format is companded.
///
/// It takes at most 32 KB of stack. A `Converter` takes less, and is faster for small frames.
template <class From, class To>
Result<void> convert(const detail::ViewBase<From>& source, const detail::ViewBase<To>& target,
                     ColourEncoding encoding) {
    return detail::transfer(source, target, encoding, detail::StackEngine{});
}

/// Converts a frame between two typed views of the same size, from YUV or grey to RGB or back. It gives the same bytes
/// and errors as `convert` of two `AnyView`s and an encoding, but compiles only the code for this pair of formats.
template <const Format& F, class From, bool FromCropped, const Format& T, class To, bool ToCropped>
Result<void> convert(const View<F, From, FromCropped>& source, const View<T, To, ToCropped>& target,
                     ColourEncoding encoding) {
    return detail::transfer(source, target, encoding, detail::StackEngine{});
}

} // namespace pixlayout
