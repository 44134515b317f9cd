// The per-sample path, which the algorithms must equal byte for byte.
#pragma once

#include <support/image.hpp>

#include <algorithm>

namespace support {

/// Calls `visit(channel, x, y)` once for each sample of a view, with one of the pixels that share it.
template <class View, class Visit>
void for_each_sample(const View& view, Visit visit) {
    for (const pl::Channel channel : view.format().channels()) {
        const pl::Size step = view.format().subsampling(channel);
        // The last row and column come extra: a crop may start in the middle of a sample.
        for (std::uint32_t y = 0; y < view.height() + step.height - 1; y += step.height) {
            for (std::uint32_t x = 0; x < view.width() + step.width - 1; x += step.width) {
                visit(channel, std::min(x, view.width() - 1), std::min(y, view.height() - 1));
            }
        }
    }
}

/// The part of a view that is all of it.
inline pl::AnyView<> whole(const pl::AnyView<>& view) {
    return view;
}

/// Whether the specification wants zeros in the bits of a pixel group that no sample uses.
inline bool has_zero_bits(const pl::Format& format) {
    return pl::detail::descriptor(format).planes[0].packing.filler == pl::detail::Filler::Zeros;
}

/// Noise in every bit that may hold anything, and zeros where the specification wants them.
inline Image valid_noise(const pl::Format& format, pl::Size size, const pl::LayoutOptions& options,
                         std::uint64_t seed) {
    if (!has_zero_bits(format)) {
        return noise(format, size, options, seed);
    }
    Image image(format, size, options);
    Random random(seed);
    const auto view = image.view();
    for_each_sample(view, [&](pl::Channel channel, std::uint32_t x, std::uint32_t y) {
        view.set(channel, x, y, static_cast<std::uint32_t>(random.next()));
    });
    return image;
}

} // namespace support
