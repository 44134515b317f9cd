// copy, convert and fill against memcpy, memset and libyuv.
#include "race.hpp"

#include <support/libyuv_pairs.hpp>

#include <cstring>

namespace race {
namespace {

using namespace pl::formats;

/// `convert` does what `copy` does, by the same kernels.
void transfer(const support::Image& source, support::Image& target) {
    using namespace pl::detail;
    pl::detail::transfer<Transfer::Convert>(source.view(), target.view(), StackEngine{}, level).value();
}

/// The bytes of a frame's rows, without their padding.
std::size_t payload(const support::Image& image) {
    const pl::Layout tight = pl::make_layout(image.layout.format(), image.layout.size()).value();
    return static_cast<std::size_t>(tight.total_size());
}

void against_memcpy(const pl::Format& from, const pl::Format& to, std::uint32_t extra_align = 1) {
    add(title(from, to) + (extra_align == 1 ? "" : ", other stride"), "memcpy",
        [&from, &to, extra_align](Frame frame) { return memcpy_contest(from, to, frame, extra_align); });
}

void against_libyuv(const support::Rival& rival) {
    add(title(rival.from, rival.to), "libyuv", [rival](Frame frame) {
        const auto source = image(rival.from, frame);
        const auto target = image(rival.to, frame);
        const auto ours = [=] { transfer(*source, *target); };
        const auto peer = rival.prepare(*source, *target);
        return Contest{ours, peer, [=] { return write_alike(*target, ours, peer); }};
    });
}

/// YUYV to NV12 in pieces of 64x64 through a converter's engine, against libyuv on the same pieces.
void pieces_against_libyuv() {
    add("convert YUYV to NV12 in pieces", "libyuv", [](Frame frame) {
        constexpr std::uint32_t side = 64;
        const auto source = image(YUYV, frame);
        const auto target = image(NV12, frame);
        const auto each_piece = [frame](auto convert) {
            for (std::uint32_t y = 0; y + side <= frame.size.height; y += side) {
                for (std::uint32_t x = 0; x + side <= frame.size.width; x += side) {
                    convert(x, y);
                }
            }
        };
        const auto ours = [=] {
            static pl::detail::CachingEngine engine;
            each_piece([from = source->view(), to = target->view()](std::uint32_t x, std::uint32_t y) {
                const pl::Rect area{x, y, side, side};
                pl::detail::transfer<pl::detail::Transfer::Convert>(*from.crop(area), *to.crop(area), engine, level)
                    .value();
            });
        };
        const auto peer = [=] {
            each_piece([in = plane(*source, 0), luma = plane(*target, 0),
                        chroma = plane(*target, 1)](std::ptrdiff_t x, std::ptrdiff_t y) {
                libyuv::YUY2ToNV12(in.data + y * in.stride + 2 * x, in.stride, luma.data + y * luma.stride + x,
                                   luma.stride, chroma.data + y / 2 * chroma.stride + x, chroma.stride, side, side);
            });
        };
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

Contest memcpy_contest(const pl::Format& from, const pl::Format& to, Frame frame, std::uint32_t extra_align) {
    const auto source = image(from, frame);
    const auto target = image(to, {frame.size, frame.stride_align * extra_align});
    const std::size_t bytes = std::max(payload(*source), payload(*target));
    const auto both = std::make_shared<std::array<support::Bytes, 2>>();
    both->fill(support::Bytes(bytes, 1));
    return Contest{
        [=] { transfer(*source, *target); }, [=] { std::memcpy((*both)[0].data(), (*both)[1].data(), bytes); }, {}};
}

void limit_libyuv() {
    if (level < pl::detail::Isa::Avx512) {
        const int avx512 = libyuv::kCpuHasAVX512BW | libyuv::kCpuHasAVX512VL | libyuv::kCpuHasAVX512VBMI;
        libyuv::MaskCpuFlags(level == pl::detail::Isa::Portable ? libyuv::kCpuInitialized
                             : level == pl::detail::Isa::Avx2   ? ~avx512
                                                                : ~(avx512 | libyuv::kCpuHasAVX2 | libyuv::kCpuHasAVX));
    }
}

void add_copies() {

    for (const pl::Format* format : {&YUV420M, &YUV411P, &NV12M, &M420, &YVYU}) {
        against_memcpy(*format, *format, 7 * 16);
        against_memset(*format);
    }

    using Pair = std::pair<const pl::Format&, const pl::Format&>;
    for (const auto& [a, b] : {Pair{YUV420M, YVU420M}, Pair{YUV420M, NV12M}, Pair{YUV420, M420}, Pair{NV12M, M420},
                               Pair{NV12, NV21}, Pair{YVYU, YUV422P}, Pair{YVYU, NV16}, Pair{VYUY, NV61},
                               Pair{SBGGR10P, SBGGR10}, Pair{SBGGR12P, SBGGR12}, Pair{YUV411P, Y41P}}) {
        against_memcpy(a, b);
        against_memcpy(b, a);
    }
    for (const auto& [from, to] :
         {Pair{NV12_4L4, NV12}, Pair{NV12_16L16, NV12}, Pair{NV12_32L32, NV12}, Pair{NV12_8L128, NV12},
          Pair{NV12MT, NV12}, Pair{MM21, NV12}, Pair{P010_4L4, P010}, Pair{NV15_4L4, NV15}, Pair{NV12_10BE_8L128, P010},
          Pair{MT2110T, P010}, Pair{MT2110R, P010}, Pair{MT2110R, MT2110R}, Pair{IPU3_SBGGR10, SBGGR10}}) {
        against_memcpy(from, to);
    }

    const pl::Format* const core[] = {&YUV420M, &YVU420M, &YUV411P, &NV12M, &M420, &YVYU};
    for (const pl::Format* from : core) {
        for (const pl::Format* to : core) {
            if (!pl::can_copy(*from, *to)) {
                against_memcpy(*from, *to);
            }
        }
    }
    for (const auto& [from, to] : {Pair{SBGGR10P, SBGGR8}, Pair{SBGGR10P, SBGGR16}, Pair{SBGGR12P, SBGGR8},
                                   Pair{SBGGR12P, SBGGR16}, Pair{P010, NV12}}) {
        against_memcpy(from, to);
    }
    // These pairs have too long a period for one list of moves.
    for (const pl::Format* other : {&Y41P, &MT2110T, &MT2110R}) {
        against_memcpy(*other, IPU3_Y10);
    }
    for (const pl::Format* other : {&Y41P, &MT2110T, &MT2110R, &XYUV32, &VUYX32, &YUVX32}) {
        against_memcpy(IPU3_Y10, *other);
    }
    for (const support::Rival& rival : support::rivals()) {
        against_libyuv(rival);
    }
    pieces_against_libyuv();
}

} // namespace race
