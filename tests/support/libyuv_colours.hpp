// The conversions between YUV and RGB that are compared with libyuv's, for times and instructions.
#pragma once

#include <support/libyuv_pairs.hpp>

#include <memory>

namespace support {

/// What libyuv's functions use unless they are given a matrix.
inline constexpr pl::ColourEncoding libyuv_encoding{pl::ColourMatrix::Bt601, pl::ColourRange::Limited};

/// libyuv has no function for this pair. It takes two calls for each row, with a row of 32-bit pixels between them.
inline int yuyv_to_bgr24(const std::uint8_t* from, int from_stride, std::uint8_t* to, int to_stride, int width,
                         int height) {
    Bytes row(4 * static_cast<std::size_t>(width));
    for (std::ptrdiff_t y = 0; y < height; ++y) {
        libyuv::YUY2ToARGB(from + y * from_stride, 0, row.data(), 0, width, 1);
        libyuv::ARGBToRGB24(row.data(), 0, to + y * to_stride, 0, width, 1);
    }
    return 0;
}

/// The pairs that libyuv has too. Where the target has padding, libyuv overwrites it and pixlayout keeps it.
inline std::vector<Rival> colour_rivals() {
    using namespace pl::formats;
    using namespace libyuv;
    return {{NV12, ABGR32, libyuv_call<2, 1, NV12ToARGB>},   {YUV420, ABGR32, libyuv_call<3, 1, I420ToARGB>},
            {YUYV, ABGR32, libyuv_call<1, 1, YUY2ToARGB>},   {NV12, XBGR32, libyuv_call<2, 1, NV12ToARGB>},
            {YUV420, XBGR32, libyuv_call<3, 1, I420ToARGB>}, {YUYV, XBGR32, libyuv_call<1, 1, YUY2ToARGB>},
            {NV12, BGR24, libyuv_call<2, 1, NV12ToRGB24>},   {YUV420, BGR24, libyuv_call<3, 1, I420ToRGB24>},
            {YUYV, BGR24, libyuv_call<1, 1, yuyv_to_bgr24>}, {ABGR32, NV12, libyuv_call<1, 2, ARGBToNV12>},
            {ABGR32, YUV420, libyuv_call<1, 3, ARGBToI420>}};
}

/// libyuv's NV12 to ARGB, from a frame of its own. It writes to `target` if that has 32-bit pixels, so that the two
/// sides together need no more of the cache than one does.
inline std::function<void()> nv12_to_argb(Image& source, Image& target) {
    const auto from = std::make_shared<Image>(noise(pl::formats::NV12, source.layout.size()));
    const auto own = target.layout.format().bits_per_pixel() == 32
                         ? nullptr
                         : std::make_shared<Image>(pl::formats::ABGR32, source.layout.size());
    return [from, own, call = libyuv_call<2, 1, libyuv::NV12ToARGB>(*from, own ? *own : target)] { call(); };
}

/// Pairs that are compared with `nv12_to_argb`: the core formats, and then one for each other way through the engine.
inline std::vector<Rival> colour_yardsticks() {
    using namespace pl::formats;
    std::vector<Rival> rivals;
    for (const pl::Format* from : {&YUV420M, &YVU420M, &YUV411P, &NV12M, &M420, &YVYU, &NV24, &Y41P, &YUV24, &AYUV32,
                                   &P010, &NV15, &Y210, &MM21}) {
        rivals.push_back({*from, ABGR32, nv12_to_argb});
    }
    rivals.push_back({NV12, RGB565, nv12_to_argb});
    rivals.push_back({P010, ARGB2101010, nv12_to_argb});
    rivals.push_back({RGB24, YUYV, nv12_to_argb});
    rivals.push_back({RGB24, YUV411P, nv12_to_argb});
    rivals.push_back({RGB24, P010, nv12_to_argb});
    return rivals;
}

} // namespace support
