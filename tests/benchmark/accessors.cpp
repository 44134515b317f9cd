// Typed accessors against the same loops indexed by hand.
#include "by_hand.hpp"

#include <benchmark/benchmark.h>

namespace race {
namespace {

template <const pl::Format& F, class Hand, Channel... C>
struct Loops {
    /// Every channel of every pixel.
    template <class Image>
    [[gnu::noinline]] static std::uint32_t get(Image image, pl::Size size) {
        std::uint32_t sum = 0;
        for (std::uint32_t y = 0; y < size.height; ++y) {
            for (std::uint32_t x = 0; x < size.width; ++x) {
                ((sum += image.template get<C>(x, y)), ...);
            }
        }
        return sum;
    }

    /// Every sample once, a channel at a time.
    template <class Image>
    [[gnu::noinline]] static void set(Image image, pl::Size size) {
        (set_channel<C>(image, size), ...);
    }

    template <Channel Which, class Image>
    [[gnu::always_inline]] static void set_channel(const Image& image, pl::Size size) {
        constexpr pl::Size step = F.subsampling(Which);
        for (std::uint32_t y = 0; y < size.height; y += step.height) {
            for (std::size_t x = 0; x < size.width; x += step.width) {
                image.template set<Which>(static_cast<std::uint32_t>(x), y, static_cast<std::uint32_t>(x) + y);
            }
        }
    }

    template <bool Values, class Image>
    [[gnu::noinline]] static std::uint32_t rows(Image image, pl::Size size) {
        return (sum_rows<Values, C>(image, size) + ...);
    }

    template <bool Values, Channel Which, class Image>
    [[gnu::always_inline]] static std::uint32_t sum_rows(const Image& image, pl::Size size) {
        constexpr pl::Size step = F.subsampling(Which);
        std::uint32_t sum = 0;
        for (std::uint32_t y = 0; y < size.height; y += step.height) {
            if constexpr (std::is_same_v<Image, Hand>) {
                for (std::size_t i = 0; i < (size.width + step.width - 1) / step.width; ++i) {
                    sum += image.template get<Which>(i * step.width, y);
                }
            } else if constexpr (Values) {
                for (const auto sample : image.template values<Which>(y)) {
                    sum += sample;
                }
            } else {
                for (const auto sample : image.template row<Which>(y)) {
                    sum += sample;
                }
            }
        }
        return sum;
    }

    /// `loop` takes either kind of image. It reads if it returns a sum, and otherwise writes.
    template <class Loop>
    static void add_loop(const std::string& name, Loop loop) {
        add(name + " " + std::string(F.name()), "by hand", [loop](Frame frame) -> Contest {
            const auto memory = image(F, frame);
            const auto view = pl::make_view<F>(memory->layout, memory->memory).value();
            Hand hand;
            for (std::size_t i = 0; i < 3; ++i) {
                hand.planes.data[i] = plane(*memory, i).data;
                hand.planes.stride[i] = static_cast<std::size_t>(plane(*memory, i).stride);
            }
            const auto ours = [=] { return loop(view, frame.size); };
            const auto peer = [=] { return loop(hand, frame.size); };
            if constexpr (std::is_void_v<decltype(ours())>) {
                return {ours, peer, [=] { return write_alike(*memory, ours, peer); }};
            } else {
                return {[=] { benchmark::DoNotOptimize(ours()); }, [=] { benchmark::DoNotOptimize(peer()); },
                        [ours, peer, memory] { return ours() == peer(); }};
            }
        });
    }

    /// `loop` does what `get` does, from a view whose format is known only at run time.
    template <class Loop>
    static void add_run_time(const std::string& name, Loop loop) {
        add(name + " " + std::string(F.name()), "typed get", [loop](Frame frame) -> Contest {
            const auto memory = image(F, frame);
            const auto ours = [=] { return loop(memory->view()); };
            const auto peer = [=] { return get(memory->view().template as<F>().value(), frame.size); };
            return {[=] { benchmark::DoNotOptimize(ours()); }, [=] { benchmark::DoNotOptimize(peer()); },
                    [=] { return ours() == peer(); }};
        });
    }

    static void add_all() {
        add_loop("get", [](auto image, pl::Size size) { return get(image, size); });
        add_loop("set", [](auto image, pl::Size size) { set(image, size); });
        add_loop("row", [](auto image, pl::Size size) { return rows<false>(image, size); });
        add_loop("values", [](auto image, pl::Size size) { return rows<true>(image, size); });
        add_run_time("AnyView::get", [](pl::AnyView<> view) { return get(view, view.size()); });
        add_run_time("get through visit", [](pl::AnyView<> view) {
            return pl::visit<F>(view, [](auto typed) { return get(typed, typed.size()); }).value();
        });
    }
};

template <const pl::Format& F, class Index>
using YuvLoops = Loops<F, BytesByHand<Index>, Channel::Y, Channel::Cb, Channel::Cr>;

} // namespace

void add_accessors() {
    YuvLoops<pl::formats::YUV420M, Planar<2, 2, 1>>::add_all();
    YuvLoops<pl::formats::YVU420M, Planar<2, 2, 2>>::add_all();
    YuvLoops<pl::formats::YUV411P, Planar<4, 1, 1>>::add_all();
    YuvLoops<pl::formats::NV12M, Nv12>::add_all();
    YuvLoops<pl::formats::M420, M420>::add_all();
    YuvLoops<pl::formats::YVYU, Yvyu>::add_all();
    YuvLoops<pl::formats::NV12_16L16, Tiles16>::add_all();
    Loops<pl::formats::SBGGR10P, Mipi10ByHand, Channel::Raw>::add_all();
}

} // namespace race
