// Tests a converter, in hardware or software, by comparing its picture with what `convert` gives.
#pragma once

#include <pixlayout/testing/detail/conversion/conversion_audit.hpp>
#include <pixlayout/testing/detail/conversion/smooth_chroma.hpp>
#include <pixlayout/testing/detail/unusable_memory.hpp>
#include <pixlayout/testing/pattern.hpp>

namespace pixlayout::testing {

/// Writes the picture to send through a converter from the layout's format to `target`. `memory` is a range of bytes,
/// or a range with one such range for each memory plane. Row padding is not written.
///
/// The picture is the test pattern, unless the conversion resamples chroma or goes between YUV and RGB. Converters may
/// do that in several right ways, which give very different results for the pattern. The picture then has the pattern's
/// luma, and chroma that changes slowly.
///
/// Fails if the number of memory planes is wrong, if one is too short, or if there is not enough memory.
template <class Memory>
Result<void> draw_conversion_source(const Layout& layout, Memory&& memory, const Format& target) {
    const auto view = make_view(layout, memory);
    if (!view) {
        return view.error();
    }
    const Result<void> drawn = draw_pattern(layout, memory);
    const bool exact = !detail::needs_encoding(layout.format(), target) &&
                       detail::resampled_block(layout.format(), target) == Size{1, 1};
    return exact ? drawn : detail::draw_smooth_chroma(*view);
}

/// Checks that `result` is the conversion of a source frame, and names the cause of any difference from what `convert`
/// gives. The source has `layout`, and lies in `memory`; draw it with `draw_conversion_source`. `result` is a `View` or
/// an `AnyView` of the same size. `encoding` is needed only between YUV or grey and RGB.
///
/// A sample may differ from `convert`'s by the sum of these amounts:
///
/// 1. If the depth changes, one step of the smaller depth.
/// 2. Between YUV or grey and RGB, 4/255 of the range, rounded up.
/// 3. If chroma is resampled, one code and the spread of the source's chroma around the sample.
///
/// Alpha is compared only if both formats have it. If nothing else differs, wrong alpha is a warning, and so
/// is chroma that was filtered where it could have been copied. If `convert` refuses the two frames, the report has the
/// error `CannotTell`.
template <class Memory, class Byte>
PatternReport verify_conversion(const Layout& layout, Memory&& memory, const detail::ViewBase<Byte>& result,
                                ColourEncoding encoding = {}) {
    const auto source = make_view(layout, memory);
    if (!source) {
        return detail::unusable_memory(source.error());
    }
    const Result<Layout> unpadded = detail::plain_layout(layout.format(), layout.size());
    const auto misread = unpadded ? make_view(*unpadded, memory) : source;
    return detail::audit_conversion(*source, misread ? *misread : *source, AnyView<Byte>(result), encoding);
}

} // namespace pixlayout::testing
