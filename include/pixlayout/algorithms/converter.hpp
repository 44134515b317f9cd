// Converter: copy and convert for frame after frame, with little stack and without planning each time.
#pragma once

#include <pixlayout/algorithms/detail/transfer.hpp>

namespace pixlayout {

/// Copies and converts frames as the free functions `copy` and `convert` do, with the same bytes and errors. Use it on
/// a thread with a small stack, or for many small frames or crops.
///
/// It owns the plan and the scratch memory that the free functions put on the stack, so a call takes at most 8 KB of
/// stack. It plans on the first call. It plans again if a format or the encoding changes, if a crop starts at a
/// different place within a pixel group or a chroma sample, or if the calls switch between `copy` and `convert` or
/// between typed views and `AnyView`s. It allocates nothing, and keeps no pointer to a frame or a format.
///
/// The object has about 50 KB, so make it static, or a member of something on the heap. Only one thread at a time may
/// use it.
class Converter {
public:
    /// Copies every sample without changing its value, as the free function `copy` does. `source` and `target` are each
    /// a `View` or an `AnyView`. Fails, and writes nothing, if the views differ in size, channels, depths or
    /// subsampling, or for any other reason that the free function gives.
    template <class From, class To>
    Result<void> copy(const detail::ViewBase<From>& source, const detail::ViewBase<To>& target) {
        return detail::transfer<detail::Transfer::Copy>(source, target, engine_);
    }

    /// Copies every sample between two typed views. It gives the same bytes and errors as the free function `copy`, and
    /// compiles only the code for this pair of formats.
    template <const Format& F, class From, bool FromCropped, const Format& T, class To, bool ToCropped>
    Result<void> copy(const View<F, From, FromCropped>& source, const View<T, To, ToCropped>& target) {
        return detail::transfer<detail::Transfer::Copy>(source, target, engine_);
    }

    /// Converts a frame into one of the same size in another format, as the free function `convert` does. `source` and
    /// `target` are each a `View` or an `AnyView`. Fails, and writes nothing, if the sizes or the colour models differ,
    /// or for any other reason that the free function gives.
    template <class From, class To>
    Result<void> convert(const detail::ViewBase<From>& source, const detail::ViewBase<To>& target) {
        return detail::transfer<detail::Transfer::Convert>(source, target, engine_);
    }

    /// Converts a frame between two typed views. It gives the same bytes and errors as the free function `convert`, and
    /// compiles only the code for this pair of formats.
    template <const Format& F, class From, bool FromCropped, const Format& T, class To, bool ToCropped>
    Result<void> convert(const View<F, From, FromCropped>& source, const View<T, To, ToCropped>& target) {
        return detail::transfer<detail::Transfer::Convert>(source, target, engine_);
    }

    /// Converts a frame between YUV or grey and RGB, as the free function `convert` does with an encoding. `source` and
    /// `target` are each a `View` or an `AnyView`, and `encoding` describes the YUV or grey side. Fails, and writes
    /// nothing, if the sizes differ, or for any other reason that the free function gives.
    template <class From, class To>
    Result<void> convert(const detail::ViewBase<From>& source, const detail::ViewBase<To>& target,
                         ColourEncoding encoding) {
        return detail::transfer(source, target, encoding, engine_);
    }

    /// Converts a frame between two typed views, from YUV or grey to RGB or back. It gives the same bytes and errors as
    /// the free function `convert` with an encoding, and compiles only the code for this pair of formats.
    template <const Format& F, class From, bool FromCropped, const Format& T, class To, bool ToCropped>
    Result<void> convert(const View<F, From, FromCropped>& source, const View<T, To, ToCropped>& target,
                         ColourEncoding encoding) {
        return detail::transfer(source, target, encoding, engine_);
    }

private:
    friend detail::ConverterAccess;

    detail::CachingEngine engine_;
};

} // namespace pixlayout
