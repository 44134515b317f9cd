// Two typed views, with and without one call of copy or convert between them.
#include <pixlayout/pixlayout.hpp>

#ifndef FROM
#define FROM YUYV
#define TO YUV422P
#endif

namespace pl = pixlayout;

bool use_views(pl::Size size, std::span<const std::uint8_t> from, std::span<std::uint8_t> to) {
    using namespace pl::formats;
    const auto source = pl::make_view<FROM>(pl::make_layout(FROM, size).value(), from).value();
    const auto target = pl::make_view<TO>(pl::make_layout(TO, size).value(), to).value();
#if defined(WITH_ENCODING)
    return pl::convert(source, target, {pl::ColourMatrix::Bt709, pl::ColourRange::Limited}).has_value();
#elif defined(CALL)
    return pl::CALL(source, target).has_value();
#else
    return source.width() == target.width();
#endif
}
