// copy and fill against memcpy, memset and libyuv.
#include "race.hpp"

#include <cstring>

#include <libyuv.h>

namespace race {
namespace {

using namespace pl::formats;

std::string title(const pl::Format& from, const pl::Format& to) {
    return "copy " + std::string(from.name()) + " to " + std::string(to.name());
}

/// The bytes of a frame's rows, without their padding.
std::size_t payload(const support::Image& image) {
    const pl::Layout tight = pl::make_layout(image.layout.format(), image.layout.size()).value();
    return static_cast<std::size_t>(tight.total_size());
}

/// Against one memcpy of the larger side. `extra_align` gives the target another stride.
void against_memcpy(const pl::Format& from, const pl::Format& to, std::uint32_t extra_align = 1) {
    add(title(from, to) + (extra_align == 1 ? "" : ", other stride"), "memcpy", [&from, &to, extra_align](Frame frame) {
        const auto source = image(from, frame);
        const auto target = image(to, {frame.size, frame.stride_align * extra_align});
        const std::size_t bytes = std::max(payload(*source), payload(*target));
        const auto both = std::make_shared<std::array<support::Bytes, 2>>();
        both->fill(support::Bytes(bytes, 1));
        return Contest{[=] { pl::copy(source->view(), target->view()).value(); },
                       [=] { std::memcpy((*both)[0].data(), (*both)[1].data(), bytes); },
                       {}};
    });
}

/// libyuv takes each source plane, each target plane and the size. It wants Cb before Cr.
template <std::size_t In, std::size_t Out, class Function>
void against_libyuv(const pl::Format& from, const pl::Format& to, Function function) {
    add(title(from, to), "libyuv", [&from, &to, function](Frame frame) {
        const auto source = image(from, frame);
        const auto target = image(to, frame);
        const auto planes = []<std::size_t... I>(support::Image & of, std::index_sequence<I...>) {
            const auto ordered = [&of](std::size_t i) {
                const pl::Format& format = of.layout.format();
                return plane(of, sizeof...(I) == 3 ? format.plane_of(format.channels()[i]) : i);
            };
            return std::tuple_cat(std::tuple(ordered(I).data, ordered(I).stride)...);
        };
        const auto arguments = std::tuple_cat(
            planes(*source, std::make_index_sequence<In>{}), planes(*target, std::make_index_sequence<Out>{}),
            std::tuple(static_cast<int>(frame.size.width), static_cast<int>(frame.size.height)));
        const auto ours = [=] { pl::copy(source->view(), target->view()).value(); };
        const auto peer = [=] { std::apply(function, arguments); };
        return Contest{ours, peer, [=] { return write_alike(*target, ours, peer); }};
    });
}

void against_memset(const pl::Format& format) {
    add("fill " + std::string(format.name()), "memset", [&format](Frame frame) {
        const auto target = image(format, frame);
        const auto bytes = std::make_shared<support::Bytes>(payload(*target));
        return Contest{[=] {
                           pl::fill(target->view(), {81, 90, 240}).value();
                       },
                       [=] { std::memset(bytes->data(), 81, bytes->size()); },
                       {}};
    });
}

} // namespace

void add_copies() {
    for (const pl::Format* format : {&YUV420M, &YUV411P, &NV12M, &M420, &YVYU}) {
        against_memcpy(*format, *format, 7 * 16);
        against_memset(*format);
    }

    using Pair = std::pair<const pl::Format&, const pl::Format&>;
    for (const auto& [a, b] :
         {Pair{YUV420M, YVU420M}, Pair{YUV420M, NV12M}, Pair{YUV420, M420}, Pair{NV12M, M420}, Pair{NV12, NV21},
          Pair{YVYU, YUV422P}, Pair{YVYU, NV16}, Pair{VYUY, NV61}, Pair{SBGGR10P, SBGGR10}, Pair{SBGGR12P, SBGGR12}}) {
        against_memcpy(a, b);
        against_memcpy(b, a);
    }
    for (const auto& [tiled, linear] :
         {Pair{NV12_4L4, NV12}, Pair{NV12_16L16, NV12}, Pair{NV12_32L32, NV12}, Pair{NV12_8L128, NV12},
          Pair{NV12MT, NV12}, Pair{MM21, NV12}, Pair{P010_4L4, P010}, Pair{NV15_4L4, NV15}, Pair{NV12_10BE_8L128, P010},
          Pair{MT2110T, P010}, Pair{MT2110R, P010}}) {
        against_memcpy(tiled, linear);
    }

    against_libyuv<3, 3>(YUV420M, YVU420M, libyuv::I420Copy);
    against_libyuv<3, 2>(YUV420M, NV12M, libyuv::I420ToNV12);
    against_libyuv<2, 3>(NV12M, YUV420M, libyuv::NV12ToI420);
    against_libyuv<2, 2>(NV21, NV12, libyuv::NV21ToNV12);
    against_libyuv<1, 3>(YUYV, YUV422P, libyuv::YUY2ToI422);
    against_libyuv<1, 3>(UYVY, YUV422P, libyuv::UYVYToI422);
    against_libyuv<3, 1>(YUV422P, YUYV, libyuv::I422ToYUY2);
    against_libyuv<3, 1>(YUV422P, UYVY, libyuv::I422ToUYVY);
    against_libyuv<2, 2>(MM21, NV12, libyuv::MM21ToNV12);
    against_libyuv<2, 3>(MM21, YUV420, libyuv::MM21ToI420);
}

} // namespace race
