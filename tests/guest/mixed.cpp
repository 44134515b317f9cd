// Compiled twice for one ARMv7 program, with NEON and without: the linker keeps only one of each inline function.
#include <pixlayout/pixlayout.hpp>

namespace pl = pixlayout;

namespace {

template <const pl::Format& From, const pl::Format& To>
bool copies_luma() {
    std::uint8_t before[1024];
    std::uint8_t after[1024] = {};
    for (std::size_t i = 0; i < sizeof before; ++i) {
        before[i] = static_cast<std::uint8_t>(i * 37);
    }
    const auto source = pl::make_view<From>(pl::make_layout(From, {256, 2}).value(), before).value();
    const auto target = pl::make_view<To>(pl::make_layout(To, {256, 2}).value(), after).value();
    // Different calls, which share only their planner.
#if defined(__ARM_NEON)
    bool same = pl::copy(pl::AnyView<>(source), target).has_value();
#else
    bool same = pl::convert(source, target).has_value();
#endif
    for (std::uint32_t x = 0; x < 256; ++x) {
        same = same && source.get(pl::Channel::Y, x, 1) == target.get(pl::Channel::Y, x, 1);
    }
    return same;
}

bool copies() {
    using namespace pl::formats;
    return copies_luma<Y10P, Y10>() && copies_luma<YVYU, NV16>();
}

} // namespace

bool copies_with_neon();

#if defined(__ARM_NEON)
bool copies_with_neon() {
    return copies();
}
#else
int main() {
    return copies() && copies_with_neon() ? 0 : 1;
}
#endif
