#include <tool/guess/priors.hpp>

#include <tool/guess/platforms.hpp>
#include <tool/guess/twins.hpp>

#include <pixlayout/formats.hpp>

#include <algorithm>
#include <cmath>

namespace tool {
namespace {

namespace formats = pl::formats;

// The cost of contradicting the user. People mistake how samples are stored (RGB24 for XBGR32) more often than the
// size, and the size more often than what the samples are.
constexpr double other_storage_cost = 3;
constexpr double other_size_cost = 5;
constexpr double other_format_cost = 9;
/// A wrong size often has the right width, height or shape, so such a size costs this much less.
constexpr double related_size_discount = 5;

/// The cost of a format that is not in `common_formats`.
constexpr double rare_format_cost = 9;

// The cost of a size. Each class has many more members than the one before it.
constexpr double commonest_size_cost = 2;
constexpr double common_size_cost = 5;
constexpr double portrait_size_cost = 9; ///< a common size with its sides swapped
constexpr double rare_size_cost = 10;    ///< the width, the height and the shape add to this
/// The cost of a rare size's width or height if a common size has it too.
constexpr double common_side_cost = 2;
/// The cost of any other width or height, by the first of these numbers that divides it. Round numbers are likelier.
constexpr std::pair<std::uint32_t, double> side_costs[] = {{16, 2.5}, {100, 2.5}, {8, 3.5},
                                                           {10, 3.5}, {2, 4.5},   {1, 7}};
/// Drivers avoid a size that splits a chroma sample or a Bayer cell.
constexpr double split_cell_cost = 2;

// Most pictures are between 9:8 and 2:1, and have at least 100 pixels each way. Each factor of two beyond that costs.
constexpr double usual_aspect = 1.55;
constexpr double usual_aspect_octaves = 0.45;
constexpr double odd_aspect_cost = 5;
constexpr double usual_least_side = 100;
constexpr double small_side_cost = 4;

// Padding mostly comes from rounding up to a power of two, and the smaller powers are the common ones.
constexpr double rounding_cost = 2.5;
constexpr double coarser_rounding_cost = 1.5; ///< for each doubling beyond the usual alignment
constexpr std::uint32_t usual_stride_align = 256;
constexpr std::uint32_t usual_height_align = 32;
constexpr std::uint32_t largest_align = 4096;
/// A stride that a platform's rule gives is likelier than any other padded one.
constexpr double platform_stride_cost = 2;
/// Any other padding is a free number, which can be chosen to explain almost any length.
constexpr double free_padding_cost = 10;
/// Nobody likes to waste memory. This is the cost of padding that doubles a length.
constexpr double doubling_cost = 6;
/// The cost of gaps or spare bytes that take the whole file. A smaller share of the file costs that share of this.
constexpr double all_unused_cost = 30;

// One format from each set of twins, with its cost.
// clang-format off
constexpr std::pair<const pl::Format*, double> common_formats[] = {
    {&formats::NV12, 1}, {&formats::YUV420, 1.5}, {&formats::NV16, 4}, {&formats::YUV422P, 4}, {&formats::P010, 4},
    {&formats::YUV444M, 5}, {&formats::NV24, 5.5}, {&formats::YUV411P, 6}, {&formats::M420, 6}, {&formats::YUV410, 8},
    {&formats::NV12_32L32, 8}, {&formats::NV12_4L4, 8.5}, {&formats::NV12_16L16, 9}, {&formats::MM21, 9},
    {&formats::NV12MT, 9}, {&formats::NV12_8L128, 9},
    {&formats::YUYV, 1}, {&formats::UYVY, 2}, {&formats::Y210, 7},
    {&formats::RGB24, 2}, {&formats::XBGR32, 2.5}, {&formats::XRGB32, 5}, {&formats::RGB565, 4},
    {&formats::RGB565X, 5}, {&formats::XRGB555, 8}, {&formats::RGB48, 8},
    {&formats::GREY, 2.5}, {&formats::Y10, 4}, {&formats::Y12, 4.5}, {&formats::Y14, 6}, {&formats::Y16, 3.5},
    {&formats::Y16_BE, 6}, {&formats::Y10P, 5.5}, {&formats::Y12P, 6.5},
    {&formats::SRGGB8, 3}, {&formats::SRGGB10, 2.5}, {&formats::SRGGB12, 3.5}, {&formats::SRGGB14, 6},
    {&formats::SRGGB16, 5.5}, {&formats::SRGGB10P, 3}, {&formats::SRGGB12P, 4}, {&formats::SRGGB14P, 7}};

constexpr pl::Size commonest_sizes[] = {{1920, 1080}, {1280, 720}, {640, 480}, {3840, 2160}, {320, 240}, {352, 288}};

constexpr pl::Size common_sizes[] = {
    // Video and displays.
    {160, 120}, {176, 144}, {320, 180}, {424, 240}, {480, 270}, {480, 272}, {480, 320},
    {480, 360}, {640, 360}, {640, 400}, {704, 576}, {720, 480}, {720, 576}, {800, 448}, {800, 480}, {800, 600},
    {848, 480}, {854, 480}, {960, 540}, {960, 720}, {1024, 576}, {1024, 600}, {1024, 768}, {1280, 800}, {1280, 960},
    {1280, 1024}, {1360, 768}, {1366, 768}, {1440, 900}, {1440, 1080}, {1600, 900}, {1600, 1200}, {1680, 1050},
    {1920, 1200}, {2048, 1080}, {2048, 1536}, {2560, 1440}, {2560, 1600}, {4096, 2160}, {7680, 4320},
    // Test images and the inputs of neural networks.
    {128, 128}, {224, 224}, {256, 256}, {416, 240}, {512, 512}, {832, 480}, {1024, 1024},
    // Sensors, thermal ones first.
    {80, 60}, {256, 192}, {384, 288}, {512, 424}, {640, 512}, {752, 480},
    {1296, 972}, {1332, 990}, {1456, 1088}, {1536, 864},
    {1640, 1232}, {2028, 1080}, {2028, 1520}, {2304, 1296}, {2448, 2048}, {2560, 1920}, {2592, 1944}, {2688, 1520},
    {3264, 2448}, {3280, 2464}, {4000, 3000}, {4032, 3024}, {4056, 3040}, {4208, 3120}, {4608, 2592}};
// clang-format on

bool is_among(std::span<const pl::Size> sizes, pl::Size size) {
    return std::ranges::find(sizes, size) != sizes.end();
}

/// Returns the cost of a width or a height on its own.
double side_cost(pl::Size size, std::uint32_t pl::Size::*side) {
    const std::uint32_t length = size.*side;
    const auto is_in = [&](std::span<const pl::Size> sizes) {
        return std::ranges::find(sizes, length, side) != sizes.end();
    };
    if (is_in(commonest_sizes) || is_in(common_sizes)) {
        return is_in(commonest_sizes) ? 0 : common_side_cost;
    }
    const auto divides = [length](const auto& step_and_cost) { return length % step_and_cost.first == 0; };
    return std::ranges::find_if(side_costs, divides)->second;
}

double octaves_between(double a, double b) {
    return std::abs(std::log2(a / b));
}

double aspect_of(pl::Size size) {
    return static_cast<double>(size.width) / size.height;
}

/// Returns the cost of a size when no other is expected.
double own_size_cost(pl::Size size) {
    const double small =
        small_side_cost * std::max(std::log2(usual_least_side / std::min(size.width, size.height)), 0.0);
    if (is_among(commonest_sizes, size) || is_among(common_sizes, size)) {
        return small + (is_among(commonest_sizes, size) ? commonest_size_cost : common_size_cost);
    }
    if (is_among(commonest_sizes, {size.height, size.width}) || is_among(common_sizes, {size.height, size.width})) {
        return small + portrait_size_cost;
    }
    return small + rare_size_cost + side_cost(size, &pl::Size::width) + side_cost(size, &pl::Size::height) +
           odd_aspect_cost * std::max(octaves_between(aspect_of(size), usual_aspect) - usual_aspect_octaves, 0.0);
}

/// Returns whether `other` has each channel of `format` but alpha, with the same depth and subsampling.
bool holds_same_samples(const pl::Format& format, const pl::Format& other) {
    return std::ranges::all_of(format.channels(), [&](pl::Channel channel) {
        return channel == pl::Channel::A ||
               (other.has(channel) && other.bit_depth(channel) == format.bit_depth(channel) &&
                other.subsampling(channel) == format.subsampling(channel));
    });
}

double waste_cost(std::uint64_t length, std::uint64_t padded) {
    return doubling_cost * std::log2(static_cast<double>(padded) / static_cast<double>(length));
}

/// Returns the cost of padding `length` to `padded`, where alignments up to `usual_align` are common.
double padding_cost(std::uint64_t length, std::uint64_t padded, std::uint32_t usual_align) {
    if (padded == length) {
        return 0;
    }
    const auto align = static_cast<double>(alignment_from(length, padded));
    const double rounding = rounding_cost + coarser_rounding_cost * std::log2(std::max(align / usual_align, 1.0));
    return (align != 0 ? std::min(rounding, free_padding_cost) : free_padding_cost) + waste_cost(length, padded);
}

} // namespace

std::vector<const pl::Format*> formats_to_try(const pl::Format* expected) {
    std::vector<const pl::Format*> all;
    for (const auto& [format, cost] : common_formats) {
        all.push_back(format);
    }
    all.push_back(format_with(meanings("yuv420p10le").at(0).fourcc)); // FFmpeg's, which people mistake for P010
    if (expected != nullptr) {
        std::erase_if(all, [expected](const pl::Format* format) { return are_twins(*format, *expected); });
        all.insert(all.begin(), expected);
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
    const double own = common != std::end(common_formats) ? common->second : rare_format_cost;
    if (expected.format == nullptr || expected.format == &format) {
        return expected.format == nullptr ? own : 0;
    }
    const bool same_samples =
        holds_same_samples(format, *expected.format) && holds_same_samples(*expected.format, format);
    // Few formats hold the same samples, so each of them is likelier than it is among all formats.
    return same_samples ? other_storage_cost + own / 2 : other_format_cost + own;
}

double size_cost(const pl::Format& format, pl::Size size, const Given& expected) {
    if (size == expected.size) {
        return 0;
    }
    const pl::Size cell = format.has(pl::Channel::Raw) ? pl::Size{2, 2} : format.subsampling(pl::Channel::Cb);
    const double split = size.width % cell.width != 0 || size.height % cell.height != 0 ? split_cell_cost : 0;
    if (!expected.size) {
        return own_size_cost(size) + split;
    }
    if (pl::Size{size.height, size.width} == expected.size) {
        return other_size_cost + split;
    }
    const bool related = size.width == expected.size->width || size.height == expected.size->height ||
                         octaves_between(aspect_of(size), aspect_of(*expected.size)) < 0.01;
    return other_size_cost + std::max(own_size_cost(size) - (related ? related_size_discount : 0), 1.0) + split;
}

std::vector<std::uint32_t> usual_strides(const pl::Format& format, std::uint32_t width, const Given& given) {
    if (const std::optional<std::uint32_t> known = known_stride(format, width, given)) {
        return {*known};
    }
    std::vector<std::uint32_t> strides;
    const auto add = [&strides](std::uint64_t stride) {
        if (stride <= UINT32_MAX && std::ranges::find(strides, stride) == strides.end()) {
            strides.push_back(static_cast<std::uint32_t>(stride));
        }
    };
    for (std::uint32_t align = 1; align <= largest_align; align *= 2) {
        add(round_up(least_stride(format, width), align));
        add(least_stride(format, round_up(width, std::min(align, usual_stride_align))));
    }
    for (const PlatformRule* rule : rules_for(format)) {
        add(stride_by(*rule, format, width));
    }
    return strides;
}

std::optional<std::uint32_t> known_stride(const pl::Format& format, std::uint32_t width, const Given& given) {
    const pl::LayoutOptions& known = given.padding;
    if (known.strides[0] != 0 || known.stride_align == 1) {
        return known.strides[0] != 0 ? std::optional(known.strides[0]) : std::nullopt;
    }
    const auto layout =
        try_layout(format, {width, 1}, {.stride_align = known.stride_align, .stride_rule = known.stride_rule});
    return layout ? layout->plane(0).stride : 0;
}

std::optional<double> stride_cost(const pl::Format& format, std::uint32_t width, std::uint32_t stride,
                                  const Given& given) {
    const Group& group = groups_of(format)[0];
    const std::uint64_t row = least_stride(format, width);
    const std::optional<std::uint32_t> known = known_stride(format, width, given);
    const bool splits_word = stride % 2 != 0 && group.bytes() % (2 * group.pixels) == 0;
    if (stride < row || (known ? stride != *known : splits_word)) {
        return {};
    }
    if (stride == row || (known && &format == given.format && given.size && width == given.size->width)) {
        return 0;
    }
    double cost = padding_cost(row, stride, usual_stride_align);
    if (stride % group.bytes() == 0) { // Some drivers round up the pixels and not the bytes.
        cost = std::min(cost,
                        padding_cost(width, std::uint64_t{stride} / group.bytes() * group.pixels, usual_stride_align));
    }
    const auto gives_it = [&](const PlatformRule* rule) { return stride_by(*rule, format, width) == stride; };
    return std::ranges::any_of(rules_for(format), gives_it)
               ? std::min(cost, platform_stride_cost + waste_cost(row, stride))
               : cost;
}

double stored_height_cost(std::uint32_t height, std::uint32_t stored) {
    // A free number of rows could swallow a whole chroma plane, so they cost as unexplained bytes do.
    return padding_cost(height, stored, usual_height_align) +
           (alignment_from(height, stored) == 0 ? unused_bytes_cost(stored - height, stored) : 0);
}

double unused_bytes_cost(std::uint64_t part, std::uint64_t whole) {
    return all_unused_cost * static_cast<double>(part) / static_cast<double>(whole);
}

} // namespace tool
