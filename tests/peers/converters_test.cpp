// Formats that libv4lconvert and libyuv can convert, compared with the result of the conversion.
#include "compare.hpp"
#include "formats/data.hpp"

#include <pixlayout/v4l2.hpp>
#include <support/libyuv_pairs.hpp>

#include <cerrno>
#include <memory>

#include <libv4l-plugin.h>
#include <libv4lconvert.h>

using pl::Channel;

namespace {

/// libv4lconvert insists on a device. This one offers YUYV, so that the library adds no processing of its own.
int pretend_ioctl(void*, int, unsigned long request, void* argument) {
    auto* const entry = static_cast<v4l2_fmtdesc*>(argument);
    if (request == VIDIOC_ENUM_FMT && entry->index == 0) {
        entry->pixelformat = V4L2_PIX_FMT_YUYV;
        return 0;
    }
    errno = EINVAL;
    return -1;
}

/// libv4lconvert ignores bytesperline for these formats, so it is told that the padding is `width`'s pixels too.
support::Bytes v4l_convert(const support::Image& image, std::uint32_t width, std::uint32_t target_code) {
    libv4l_dev_ops device{};
    device.ioctl = pretend_ioctl;
    const std::unique_ptr<v4lconvert_data, void (*)(v4lconvert_data*)> converter(
        v4lconvert_create_with_dev_ops(-1, nullptr, &device), v4lconvert_destroy);
    REQUIRE(converter != nullptr);

    v4l2_format source = pl::v4l2::format_of(image.layout, V4L2_BUF_TYPE_VIDEO_CAPTURE).value();
    source.fmt.pix.width = width;
    v4l2_format target = source;
    target.fmt.pix.pixelformat = target_code;
    support::Bytes input = image.memory[0]; // some conversions work in place
    support::Bytes output(3 * width * source.fmt.pix.height);
    const int size = v4lconvert_convert(converter.get(), &source, &target, input.data(), static_cast<int>(input.size()),
                                        output.data(), static_cast<int>(output.size()));
    INFO(v4lconvert_get_error_message(converter.get()));
    REQUIRE(size > 0);
    output.resize(static_cast<std::size_t>(size));
    return output;
}

void check_against_libv4lconvert(const support::Image& image, std::uint32_t width) {
    const pl::Format& format = image.layout.format();
    const bool bayer = format.has(Channel::Raw);
    const support::Bytes output = v4l_convert(image, width, bayer ? V4L2_PIX_FMT_RGB24 : V4L2_PIX_FMT_YUV420);
    if (format.has(Channel::Cb)) {
        CHECK(output.size() == image.layout.total_size());
    }
    const std::uint32_t pixels = width * image.layout.size().height;
    for (const Channel channel : format.channels()) {
        const auto theirs = [&](std::uint32_t x, std::uint32_t y) -> std::uint32_t {
            switch (channel) {
            case Channel::Cb: return output.at(pixels + y / 2 * (width / 2) + x / 2);
            case Channel::Cr: return output.at(pixels * 5 / 4 + y / 2 * (width / 2) + x / 2);
            case Channel::Raw: return output.at(3 * (y * width + x) + peers::own_colour(format, x, y));
            default: return output.at(y * width + x);
            }
        };
        CHECK(peers::first_difference(image.view(), channel, theirs, 8) == "none");
    }
}

/// `convert` gives NV12, or P010 where `Sample` has 16 bits. The high `bits` are compared.
template <class Sample, class Convert>
void check_against_libyuv(const support::Image& image, Convert convert, unsigned bits) {
    const pl::Size size = image.layout.size();
    const std::size_t stride = 512;
    std::vector<Sample> luma(stride * size.height);
    std::vector<Sample> chroma(stride * size.height);
    REQUIRE(convert(image.memory[0].data(), static_cast<int>(image.layout.plane(0).stride), image.memory[1].data(),
                    static_cast<int>(image.layout.plane(1).stride), luma.data(), int{stride}, chroma.data(),
                    int{stride}, static_cast<int>(size.width), static_cast<int>(size.height)) == 0);
    for (const Channel channel : {Channel::Y, Channel::Cb, Channel::Cr}) {
        const auto theirs = [&](std::uint32_t x, std::uint32_t y) {
            const std::uint32_t sample = channel == Channel::Y
                                             ? luma[y * stride + x]
                                             : chroma[y / 2 * stride + x / 2 * 2 + (channel == Channel::Cr ? 1 : 0)];
            return sample >> (8 * sizeof(Sample) - bits);
        };
        CHECK(peers::first_difference(image.view(), channel, theirs, bits) == "none");
    }
}

/// libyuv of January 2023 takes the low bits of "MT2T" row by row, which is MT2110R. This finds out.
const pl::Format& format_that_libyuv_calls_mt2t() {
    const std::uint8_t tile[640] = {0x0c}; // the low bits of the second sample: (1, 0) or (0, 1)
    std::uint16_t luma[16 * 32] = {};
    std::uint16_t chroma[16 * 16] = {};
    REQUIRE(libyuv::MT2TToP010(tile, 20, tile, 20, luma, 16, chroma, 16, 16, 32) == 0);
    return luma[1] != 0 ? pl::formats::MT2110R : pl::formats::MT2110T;
}

} // namespace

TEST_CASE("libv4lconvert reads the same high 8 bits of every sample") {
    for (const pl::Format* format : data::formats_of("libv4lconvert")) {
        // It knows NV12_16L16 only with rows of 720 pixels, and no format at an odd height.
        constexpr std::uint32_t stored_width = 720;
        const std::uint32_t stride = pl::make_layout(*format, {stored_width, 1}).value().plane(0).stride;
        for (const pl::Size size : {pl::Size{stored_width, 64}, pl::Size{642, 32}, pl::Size{65, 96}}) {
            const support::Image image = support::noise(*format, size, {.strides = {stride}});
            INFO(peers::describe(image.layout));
            check_against_libv4lconvert(image, stored_width);
        }
    }
}

TEST_CASE("libv4lconvert reads the same M420 at small sizes") {
    for (const pl::Size size : {pl::Size{4, 4}, pl::Size{2, 2}, pl::Size{66, 14}}) {
        const support::Image image = support::noise(pl::formats::M420, size);
        INFO(peers::describe(image.layout));
        check_against_libv4lconvert(image, size.width);
    }
}

TEST_CASE("libyuv reads the same samples from MediaTek's tiles") {
    for (const pl::Format* format : data::formats_of("libyuv")) {
        for (const pl::Size size : peers::sizes) {
            for (const std::uint32_t align : {1U, 256U}) {
                const support::Image image = support::noise(*format, size, {.stride_align = align});
                INFO(peers::describe(image.layout));
                if (*format == pl::formats::MM21) {
                    check_against_libyuv<std::uint8_t>(image, libyuv::MM21ToNV12, 8);
                } else {
                    const unsigned bits = *format == format_that_libyuv_calls_mt2t() ? 10 : 8;
                    check_against_libyuv<std::uint16_t>(image, libyuv::MT2TToP010, bits);
                }
            }
        }
    }
}

TEST_CASE("convert gives libyuv's bytes") {
    using namespace pl::formats;
    using namespace libyuv;
    using support::libyuv_call;
    std::vector<support::Rival> pairs = support::rivals();
    for (const support::Rival& more :
         std::initializer_list<support::Rival>{{YUYV, YUV420M, libyuv_call<1, 3, YUY2ToI420>},
                                               {UYVY, NV12M, libyuv_call<1, 2, UYVYToNV12>},
                                               {YUV444M, NV12M, libyuv_call<3, 2, I444ToNV12>},
                                               {YUV420M, YUYV, libyuv_call<3, 1, I420ToYUY2>},
                                               {YVU420M, UYVY, libyuv_call<3, 1, I420ToUYVY>},
                                               {GREY, YUV420M, libyuv_call<1, 3, I400ToI420>},
                                               {YUV420M, GREY, libyuv_call<3, 1, I420ToI400>},
                                               {RGB24, ABGR32, libyuv_call<1, 1, RAWToARGB>},
                                               {ABGR32, RGB24, libyuv_call<1, 1, ARGBToRAW>},
                                               {RGB565, ABGR32, libyuv_call<1, 1, RGB565ToARGB>},
                                               {ABGR32, RGB565, libyuv_call<1, 1, ARGBToRGB565>},
                                               {ARGB555, ABGR32, libyuv_call<1, 1, ARGB1555ToARGB>},
                                               {ABGR32, ARGB555, libyuv_call<1, 1, ARGBToARGB1555>},
                                               {ARGB444, ABGR32, libyuv_call<1, 1, ARGB4444ToARGB>},
                                               {ABGR32, ARGB444, libyuv_call<1, 1, ARGBToARGB4444>},
                                               {ARGB2101010, ABGR32, libyuv_call<1, 1, AR30ToARGB>},
                                               {ABGR32, ARGB2101010, libyuv_call<1, 1, ARGBToAR30>}}) {
        pairs.push_back(more);
    }
    for (const support::Rival& pair : pairs) {
        // At an odd width libyuv writes the luma that a last group has beyond the picture.
        for (const pl::Size size : {pl::Size{2, 2}, pl::Size{642, 33}, pl::Size{1920, 64}}) {
            support::Image source = support::noise(pair.from, size, {.stride_align = 8});
            support::Image ours = support::noise(pair.to, size, {.stride_align = 16}, 2);
            support::Image theirs = ours;
            pl::convert(source.view(), ours.view()).value();
            pair.prepare(source, theirs)();
            CAPTURE(pair.from.name(), pair.to.name(), size.width);
            CHECK((ours.memory == theirs.memory));
        }
    }
}
