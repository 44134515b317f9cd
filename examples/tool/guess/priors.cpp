#include <tool/guess/priors.hpp>

#include <tool/guess/candidate.hpp>

#include <pixlayout/formats.hpp>

#include <cmath>

namespace tool {
namespace {

namespace formats = pl::formats;

// People and drivers are wrong about a size more often than about a format.
constexpr double other_size = 5;
constexpr double other_format = 9;

// clang-format off
constexpr std::pair<const pl::Format*, double> common_formats[] = {
    {&formats::NV12, 1}, {&formats::YUV420, 1.5}, {&formats::NV16, 4}, {&formats::YUV422P, 4}, {&formats::P010, 4},
    {&formats::YUV444M, 5}, {&formats::NV24, 5.5}, {&formats::YUV411P, 6}, {&formats::M420, 6}, {&formats::YUV410, 8},
    {&formats::YUYV, 1}, {&formats::UYVY, 2}, {&formats::Y210, 7},
    {&formats::RGB24, 2}, {&formats::XBGR32, 2.5}, {&formats::XRGB32, 5}, {&formats::RGB565, 4},
    {&formats::RGB565X, 6}, {&formats::XRGB555, 8}, {&formats::RGB48, 8},
    {&formats::GREY, 2.5}, {&formats::Y10, 4}, {&formats::Y12, 4.5}, {&formats::Y14, 6}, {&formats::Y16, 3.5},
    {&formats::Y16_BE, 6}, {&formats::Y10P, 5.5}, {&formats::Y12P, 6.5},
    {&formats::SRGGB8, 3}, {&formats::SRGGB10, 2.5}, {&formats::SRGGB12, 3.5}, {&formats::SRGGB14, 6},
    {&formats::SRGGB16, 4.5}, {&formats::SRGGB10P, 3}, {&formats::SRGGB12P, 4}, {&formats::SRGGB14P, 7}};

constexpr pl::Size commonest_sizes[] = {{1920, 1080}, {1280, 720}, {640, 480}, {3840, 2160}};

constexpr pl::Size common_sizes[] = {
    // Video and displays.
    {160, 120}, {176, 144}, {320, 180}, {320, 240}, {352, 288}, {424, 240}, {480, 270}, {480, 272}, {480, 320},
    {480, 360}, {640, 360}, {640, 400}, {704, 576}, {720, 480}, {720, 576}, {800, 448}, {800, 480}, {800, 600},
    {848, 480}, {854, 480}, {960, 540}, {960, 720}, {1024, 576}, {1024, 600}, {1024, 768}, {1280, 800}, {1280, 960},
    {1280, 1024}, {1360, 768}, {1366, 768}, {1440, 900}, {1440, 1080}, {1600, 900}, {1600, 1200}, {1680, 1050},
    {1920, 1200}, {2048, 1080}, {2048, 1536}, {2560, 1440}, {2560, 1600}, {4096, 2160}, {7680, 4320},
    // Sensors, thermal ones first.
    {80, 60}, {256, 192}, {384, 288}, {640, 512}, {752, 480}, {1296, 972}, {1332, 990}, {1456, 1088}, {1536, 864},
    {1640, 1232}, {2028, 1080}, {2028, 1520}, {2304, 1296}, {2448, 2048}, {2560, 1920}, {2592, 1944}, {2688, 1520},
    {3264, 2448}, {3280, 2464}, {4000, 3000}, {4032, 3024}, {4056, 3040}, {4208, 3120}, {4608, 2592}};
// clang-format on

bool is_among(std::span<const pl::Size> sizes, pl::Size size) {
    return std::ranges::find(sizes, size) != sizes.end();
}

/// Returns the cost of a width or a height on its own.
double length_cost(std::uint32_t length, std::uint32_t pl::Size::*side) {
    const auto is_in = [&](std::span<const pl::Size> sizes) {
        return std::ranges::find(sizes, length, side) != sizes.end();
    };
    return is_in(commonest_sizes)                  ? 0
           : is_in(common_sizes)                   ? 2
           : length % 16 == 0 || length % 100 == 0 ? 2.5
           : length % 8 == 0                       ? 3.5
           : length % 2 == 0                       ? 4.5
                                                   : 7;
}

double octaves_between(double a, double b) {
    return std::abs(std::log2(a / b));
}

double aspect_of(pl::Size size) {
    return static_cast<double>(size.width) / size.height;
}

double own_cost(pl::Size size) {
    if (is_among(commonest_sizes, size) || is_among(common_sizes, size)) {
        return is_among(commonest_sizes, size) ? 2 : 5;
    }
    if (is_among(commonest_sizes, {size.height, size.width}) || is_among(common_sizes, {size.height, size.width})) {
        return 8;
    }
    const double shape = std::max(octaves_between(aspect_of(size), 1.55) - 0.45, 0.0);
    const double smallness = std::max(std::log2(100.0 / std::min(size.width, size.height)), 0.0);
    return 9 + length_cost(size.width, &pl::Size::width) + length_cost(size.height, &pl::Size::height) + 5 * shape +
           4 * smallness;
}

std::uint32_t row_of(const pl::Format& format, std::uint64_t width) {
    const Group& group = groups_of(format)[0];
    return static_cast<std::uint32_t>(
        std::min<std::uint64_t>(round_up(width, group.pixels) / group.pixels * group.bytes(), UINT32_MAX));
}

} // namespace

std::uint64_t round_up(std::uint64_t value, std::uint64_t step) {
    return (value + step - 1) / step * step;
}

bool is_rounded_up(std::uint64_t length, std::uint64_t padded, std::uint64_t most) {
    return padded >= length && padded - length < std::min(padded & (0 - padded), most);
}

std::vector<const pl::Format*> formats_to_try(const pl::Format* expected) {
    const std::vector<const pl::Format*> twins =
        expected != nullptr ? twins_of(*expected) : std::vector<const pl::Format*>{};
    std::vector<const pl::Format*> all(expected != nullptr ? 1 : 0, expected);
    std::vector<const pl::Format*> common;
    for (const auto& [format, cost] : common_formats) {
        common.push_back(format);
    }
    common.push_back(format_with(meanings("yuv420p10le").at(0).fourcc)); // FFmpeg's, which is taken for P010
    for (const pl::Format* format : common) {
        if (format != expected && std::ranges::find(twins, format) == twins.end()) {
            all.push_back(format);
        }
    }
    return all;
}

std::vector<pl::Size> sizes_to_try(std::optional<pl::Size> expected) {
    std::vector<pl::Size> sizes(std::begin(common_sizes), std::end(common_sizes));
    for (const pl::Size size : commonest_sizes) {
        sizes.insert(sizes.end(), {size, {size.height, size.width}});
    }
    if (expected) {
        sizes.insert(sizes.end(), {*expected, {expected->height, expected->width}});
    }
    return sizes;
}

double format_cost(const pl::Format& format, const Given& expected) {
    const auto* const common = std::ranges::find(common_formats, &format, &std::pair<const pl::Format*, double>::first);
    return &format == expected.format ? 0
                                      : (expected.format != nullptr ? other_format : 0) +
                                            (common != std::end(common_formats) ? common->second : 9);
}

double size_cost(const pl::Format& format, pl::Size size, const Given& expected) {
    if (size == expected.size) {
        return 0;
    }
    const pl::Size cell = format.has(pl::Channel::Raw) ? pl::Size{2, 2} : format.subsampling(pl::Channel::Cb);
    const double split = size.width % cell.width != 0 || size.height % cell.height != 0 ? 2 : 0;
    if (!expected.size) {
        return own_cost(size) + split;
    }
    const bool exchanged = pl::Size{size.height, size.width} == expected.size;
    const bool related = size.width == expected.size->width || size.height == expected.size->height ||
                         octaves_between(aspect_of(size), aspect_of(*expected.size)) < 0.01;
    return other_size + (exchanged ? 0 : std::max(own_cost(size) - (related ? 4 : 0), 1.0)) + split;
}

std::vector<std::uint32_t> usual_strides(const pl::Format& format, std::uint32_t width) {
    std::vector<std::uint32_t> strides;
    for (std::uint32_t align = 1; align <= 4096; align *= 2) {
        for (const std::uint64_t stride : {round_up(row_of(format, width), align),
                                           std::uint64_t{row_of(format, round_up(width, std::min(align, 256U)))}}) {
            if (stride <= UINT32_MAX && std::ranges::find(strides, stride) == strides.end()) {
                strides.push_back(static_cast<std::uint32_t>(stride));
            }
        }
    }
    return strides;
}

std::optional<double> stride_cost(const pl::Format& format, std::uint32_t width, std::uint32_t stride) {
    const Group& group = groups_of(format)[0];
    const std::uint32_t row = row_of(format, width);
    if (stride < row || (stride % 2 != 0 && group.bytes() % (2 * group.pixels) == 0)) {
        return {};
    }
    const double waste = std::log2(static_cast<double>(stride) / row);
    const bool usual =
        is_rounded_up(row, stride, 4096) ||
        (stride % group.bytes() == 0 && is_rounded_up(width, stride / group.bytes() * group.pixels, 256));
    return stride == row ? 0 : usual ? 2.5 + 4 * waste : (stride % 16 == 0 ? 7 : 10) + 6 * waste;
}

} // namespace tool
