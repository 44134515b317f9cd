// The pairs that libyuv has too, for comparing bytes, times and instructions.
#pragma once

#include <support/image.hpp>

#include <functional>
#include <tuple>

#include <libyuv.h>

namespace support {

struct Rival {
    const pl::Format& from;
    const pl::Format& to;
    /// Gives libyuv's call for two images.
    std::function<void()> (*prepare)(Image& source, Image& target);
};

/// libyuv takes each source plane, each target plane and the size. It wants Cb before Cr.
template <std::size_t In, std::size_t Out, auto Function>
std::function<void()> libyuv_call(Image& source, Image& target) {
    const auto planes = []<std::size_t... I>(Image & of, std::index_sequence<I...>) {
        const auto ordered = [&of](std::size_t i) {
            const pl::Format& format = of.layout.format();
            return plane(of, sizeof...(I) == 3 ? format.plane_of(format.channels()[i]) : i);
        };
        return std::tuple_cat(std::tuple(ordered(I).data, ordered(I).stride)...);
    };
    const pl::Size size = source.layout.size();
    const auto arguments =
        std::tuple_cat(planes(source, std::make_index_sequence<In>{}), planes(target, std::make_index_sequence<Out>{}),
                       std::tuple(static_cast<int>(size.width), static_cast<int>(size.height)));
    return [arguments] { std::apply(Function, arguments); };
}

/// libyuv's ARGB is V4L2's ABGR32, and its RGB24 is BGR24.
inline std::vector<Rival> rivals() {
    using namespace pl::formats;
    using namespace libyuv;
    return {{YUV420M, YVU420M, libyuv_call<3, 3, I420Copy>}, {YUV420M, NV12M, libyuv_call<3, 2, I420ToNV12>},
            {NV12M, YUV420M, libyuv_call<2, 3, NV12ToI420>}, {YUYV, YUV422P, libyuv_call<1, 3, YUY2ToI422>},
            {UYVY, YUV422P, libyuv_call<1, 3, UYVYToI422>},  {YUV422P, YUYV, libyuv_call<3, 1, I422ToYUY2>},
            {YUV422P, UYVY, libyuv_call<3, 1, I422ToUYVY>},  {MM21, NV12, libyuv_call<2, 2, MM21ToNV12>},
            {MM21, YUV420, libyuv_call<2, 3, MM21ToI420>},   {NV21, NV12, libyuv_call<2, 2, NV21ToNV12>},
            {RGB24, BGR24, libyuv_call<1, 1, RAWToRGB24>},   {ABGR32, RGBA32, libyuv_call<1, 1, ARGBToABGR>},
            {XBGR32, BGR24, libyuv_call<1, 1, ARGBToRGB24>}, {YUV24, YUV444M, libyuv_call<1, 3, SplitRGBPlane>},
            {YUYV, NV12, libyuv_call<1, 2, YUY2ToNV12>},     {UYVY, YUV420, libyuv_call<1, 3, UYVYToI420>},
            {YUYV, GREY, libyuv_call<1, 1, YUY2ToY>},        {BGR24, ABGR32, libyuv_call<1, 1, RGB24ToARGB>}};
}

} // namespace support
