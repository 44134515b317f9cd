// Two typed views, with and without one copy between them.
#include <pixlayout/pixlayout.hpp>

namespace pl = pixlayout;

bool unpack(pl::Size size, std::span<const std::uint8_t> from, std::span<std::uint8_t> to) {
    using namespace pl::formats;
    const auto source = pl::make_view<YUYV>(pl::make_layout(YUYV, size).value(), from).value();
    const auto target = pl::make_view<YUV422P>(pl::make_layout(YUV422P, size).value(), to).value();
#ifdef CALL
    return pl::CALL(source, target).has_value();
#else
    return source.width() == target.width();
#endif
}
