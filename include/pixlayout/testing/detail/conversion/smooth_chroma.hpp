// A picture that every right conversion changes in nearly the same way.
#pragma once

#include <pixlayout/testing/detail/conversion/plain_image.hpp>
#include <pixlayout/testing/detail/pattern/pattern_sample.hpp>

namespace pixlayout::detail {

/// Chroma that falls and rises between 172 and 84, by one code a pixel. With a luma from 96 to 159, it gives colours
/// that RGB can hold.
struct ChromaWave {
    static constexpr std::uint64_t lowest = 84;
    static constexpr std::uint64_t swing = 88;

    static constexpr std::uint64_t period = 2 * swing;

    static constexpr std::uint8_t at(std::uint64_t pixels) {
        const std::uint64_t phase = pixels % period;
        return static_cast<std::uint8_t>(lowest + (phase < swing ? swing - phase : phase - swing));
    }
};

/// Draws the test pattern's luma with slow waves of chroma, which run along the two diagonals.
///
/// The luma shows any misplaced pixel. The chroma is smooth, so the choice of filter hardly matters. Both waves start
/// near their top, where the matrices differ most, so that even a small frame shows which matrix was used. They start
/// 16 codes apart, so that they differ even in a single row.
template <class Byte>
Result<void> draw_smooth_chroma(const AnyView<Byte>& view) {
    Result<Image> picture = plain_image(formats::YUV444M, view.size());
    if (!picture) {
        return picture.error();
    }
    constexpr std::uint64_t head_start = 16;
    std::size_t at = 0;
    for (std::uint32_t y = 0; y < view.height(); ++y) {
        for (std::uint32_t x = 0; x < view.width(); ++x, ++at) {
            picture->memory(0)[at] = static_cast<std::uint8_t>(96 + PatternSample{Channel::Y, 8, x, y}.value());
            picture->memory(1)[at] = ChromaWave::at(std::uint64_t{x} + y);
            picture->memory(2)[at] = ChromaWave::at(head_start + x + ChromaWave::period - y % ChromaWave::period);
        }
    }
    return convert(whole_view(*picture), view, {ColourMatrix::Bt601, ColourRange::Limited});
}

} // namespace pixlayout::detail
