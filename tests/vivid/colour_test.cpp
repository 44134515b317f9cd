// vivid's YUV bars, converted with the encoding that the driver reports, against vivid's own RGB bars.
#include "camera.hpp"
#include "device.hpp"
#include "support/catch.hpp"
#include "support/refused.hpp"
#include "vivid.hpp"

#include <pixlayout/image.hpp>
#include <pixlayout/v4l2.hpp>

#include <algorithm>
#include <array>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>

#include <linux/videodev2.h>
#include <sys/ioctl.h>

namespace {

constexpr pl::Size bars_size{16, 16}; // vivid's smallest; a bar is one chroma sample wide

/// The values of the Test Pattern control. Saturated bars reach the ends of the range. Muted ones are never clipped,
/// and vivid gives them other RGB values in each colorspace.
enum class Pattern { Saturated = 1, Muted = 2 };

/// Sets what vivid draws. It calls the ioctls itself, because starting v4l2-ctl hundreds of times would take minutes.
class Generator {
public:
    explicit Generator(const vivid::Device& device) : path_(device.path), device_(device.path, Device::Capture) {
        vivid::show(device, vivid::Bars::Vertical);
    }
    Generator(const Generator&) = delete;
    Generator& operator=(const Generator&) = delete;

    /// Leaves the device as the other tests expect it. A control takes effect only when its value changes.
    ~Generator() {
        for (const std::uint32_t id : {colorspace_, ycbcr_enc_, quantization_}) {
            for (const int value : {1, 0}) {
                v4l2_control control{id, value};
                ioctl(device_.fd(), VIDIOC_S_CTRL, &control);
            }
        }
    }

    /// The Colorspace control does not offer JPEG, so this asks for the colorspace with a format. vivid keeps it.
    void draw(Pattern pattern, std::uint32_t colorspace) const {
        set(pattern_, static_cast<int>(pattern));
        (void)device_.set_format(pl::make_layout(pl::formats::YUYV, bars_size).value(), [colorspace](auto& pix) {
            if constexpr (requires { pix.priv; }) {
                pix.priv = V4L2_PIX_FMT_PRIV_MAGIC;
            }
            pix.flags = V4L2_PIX_FMT_FLAG_SET_CSC;
            pix.colorspace = colorspace;
        });
    }

    void encode(int ycbcr_enc, int quantization) const {
        set(ycbcr_enc_, ycbcr_enc);
        set(quantization_, quantization);
    }

    /// Returns a frame, and the driver's description of it.
    [[nodiscard]] std::pair<pl::Image, v4l2_format> capture(const pl::Format& format) const {
        const pl::Layout layout = pl::make_layout(format, bars_size).value();
        Camera camera(path_, layout, V4L2_MEMORY_MMAP);
        REQUIRE(camera.layout() == layout);
        pl::Image image = pl::make_image(layout).value();
        pl::copy(camera.take(std::chrono::seconds(10)).view, image.view()).value();
        return {std::move(image), camera.format()};
    }

    [[nodiscard]] pl::Image capture_rgb() const {
        encode(V4L2_YCBCR_ENC_DEFAULT, V4L2_QUANTIZATION_DEFAULT);
        return capture(pl::formats::RGB24).first;
    }

private:
    [[nodiscard]] std::uint32_t find(std::string_view name) const {
        v4l2_query_ext_ctrl query{};
        while (query.name != name) {
            query.id |= V4L2_CTRL_FLAG_NEXT_CTRL;
            device_.call(VIDIOC_QUERY_EXT_CTRL, &query, "VIDIOC_QUERY_EXT_CTRL");
        }
        return query.id;
    }

    void set(std::uint32_t id, int value) const {
        v4l2_control control{id, value};
        device_.call(VIDIOC_S_CTRL, &control, "VIDIOC_S_CTRL");
    }

    std::string path_;
    Device device_;
    std::uint32_t pattern_ = find("Test Pattern");
    std::uint32_t colorspace_ = find("Colorspace");
    std::uint32_t ycbcr_enc_ = find("Y'CbCr Encoding");
    std::uint32_t quantization_ = find("Quantization");
};

/// The least and the most that a converted sample may exceed vivid's, in 8-bit codes.
struct Allowance {
    int least;
    int most;
};

// vivid's YUV samples are too low, for two reasons (rgb2ycbcr and precalculate_color in v4l2-tpg-core.c):
//
// - Its matrices divide by 256 where 255 is meant. That takes up to 1 code from R, G and B.
// - It truncates Y, Cb and Cr, so each is up to 1 code too low. At limited range, a code of Y is worth 1.17 codes of R,
//   G and B. A code of Cr is worth up to 1.80 of R, and one of Cb up to 2.15 of B. Together they are worth up to -1.21
//   of G.
//
// So R is up to 3.97 too low, G between 2.17 too low and 1.21 too high, and B up to 4.32 too low, before rounding.
// R and B can be 1 too high: vivid truncates its RGB too, and at full range it raises a sample of 0 to 1.
constexpr std::array<Allowance, 3> allowances = {{{-4, 1}, {-2, 1}, {-4, 1}}};

/// Converts a frame to RGB24, and counts the samples that differ from `rgb` by more than vivid's own error.
std::size_t count_differences(const pl::Image& frame, pl::ColourEncoding encoding, const pl::Image& rgb) {
    pl::Image converted = pl::make_image(rgb.layout()).value();
    pl::convert(frame.view(), converted.view(), encoding).value();
    const auto ours = converted.memory(0);
    const auto vivids = rgb.memory(0);
    std::size_t count = 0;
    for (std::size_t i = 0; i < rgb.layout().memory_size(0); ++i) {
        const int excess = ours[i] - vivids[i];
        count += excess < allowances[i % 3].least || excess > allowances[i % 3].most ? 1U : 0U;
    }
    return count;
}

/// Captures under each ycbcr_enc and quantization that vivid has and `encoding_of` accepts.
void check_encodings(const Generator& generator, const pl::Format& format, std::uint32_t colorspace, Pattern pattern) {
    generator.draw(pattern, colorspace);
    const pl::Image rgb = generator.capture_rgb();
    const auto rgb_bytes = rgb.memory(0).first(rgb.layout().memory_size(0));
    REQUIRE(*std::max_element(rgb_bytes.begin(), rgb_bytes.end()) > 128); // a black picture would prove little
    for (const v4l2_ycbcr_encoding ycbcr_enc :
         {V4L2_YCBCR_ENC_DEFAULT, V4L2_YCBCR_ENC_601, V4L2_YCBCR_ENC_709, V4L2_YCBCR_ENC_XV601, V4L2_YCBCR_ENC_XV709,
          V4L2_YCBCR_ENC_BT2020, V4L2_YCBCR_ENC_SMPTE240M}) {
        for (const v4l2_quantization quantization :
             {V4L2_QUANTIZATION_DEFAULT, V4L2_QUANTIZATION_FULL_RANGE, V4L2_QUANTIZATION_LIM_RANGE}) {
            CAPTURE(format.name(), colorspace, pattern, ycbcr_enc, quantization);
            generator.encode(ycbcr_enc, quantization);
            const auto [frame, answer] = generator.capture(format);
            const auto reported = [](const auto& pix) {
                return std::array<std::uint32_t, 3>{pix.colorspace, pix.ycbcr_enc, pix.quantization};
            };
            REQUIRE((V4L2_TYPE_IS_MULTIPLANAR(answer.type) ? reported(answer.fmt.pix_mp) : reported(answer.fmt.pix)) ==
                    std::array<std::uint32_t, 3>{colorspace, ycbcr_enc, quantization});
            CHECK(count_differences(frame, pl::v4l2::encoding_of(answer).value(), rgb) == 0);
        }
    }
}

} // namespace

TEST_CASE("YUV bars become vivid's RGB bars under every colorspace, ycbcr_enc and quantization") {
    // These are the core formats that vivid has.
    for (const pl::Format* format :
         {&pl::formats::YVYU, &pl::formats::NV12M, &pl::formats::YUV420M, &pl::formats::YVU420M}) {
        const Generator generator(format->memory_plane_count() == 1 ? vivid::bt601_single_planar
                                                                    : vivid::bt709_multiplanar);
        for (std::uint32_t colorspace = V4L2_COLORSPACE_SMPTE170M; colorspace <= V4L2_COLORSPACE_DCI_P3; ++colorspace) {
            check_encodings(generator, *format, colorspace, Pattern::Saturated);
            // vivid has no muted bars for these three.
            if (colorspace != V4L2_COLORSPACE_BT878 && colorspace != V4L2_COLORSPACE_JPEG &&
                colorspace != V4L2_COLORSPACE_RAW) {
                check_encodings(generator, *format, colorspace, Pattern::Muted);
            }
        }
    }
}

TEST_CASE("no other matrix or range gives vivid's RGB bars") {
    const Generator generator(vivid::bt601_single_planar);
    generator.draw(Pattern::Saturated, V4L2_COLORSPACE_SRGB);
    const pl::Image saturated = generator.capture_rgb();
    generator.draw(Pattern::Muted, V4L2_COLORSPACE_SRGB);
    const pl::Image muted = generator.capture_rgb();
    using enum pl::ColourMatrix;
    using enum pl::ColourRange;
    const std::pair<int, pl::ColourMatrix> matrices[] = {{V4L2_YCBCR_ENC_601, Bt601},
                                                         {V4L2_YCBCR_ENC_709, Bt709},
                                                         {V4L2_YCBCR_ENC_BT2020, Bt2020},
                                                         {V4L2_YCBCR_ENC_SMPTE240M, Smpte240m}};
    for (const auto& [ycbcr_enc, drawn_matrix] : matrices) {
        for (const pl::ColourRange drawn_range : {Limited, Full}) {
            generator.encode(ycbcr_enc,
                             drawn_range == Full ? V4L2_QUANTIZATION_FULL_RANGE : V4L2_QUANTIZATION_LIM_RANGE);
            generator.draw(Pattern::Saturated, V4L2_COLORSPACE_SRGB);
            const pl::Image saturated_yuv = generator.capture(pl::formats::YVYU).first;
            generator.draw(Pattern::Muted, V4L2_COLORSPACE_SRGB);
            const pl::Image muted_yuv = generator.capture(pl::formats::YVYU).first;
            const pl::ColourEncoding drawn{drawn_matrix, drawn_range};
            for (const pl::ColourMatrix matrix : {Bt601, Bt709, Bt2020, Smpte240m}) {
                for (const pl::ColourRange range : {Limited, Full}) {
                    CAPTURE(drawn.matrix, drawn.range, matrix, range);
                    const pl::ColourEncoding tried{matrix, range};
                    const std::size_t differences =
                        count_differences(saturated_yuv, tried, saturated) + count_differences(muted_yuv, tried, muted);
                    CHECK((differences == 0) == (tried == drawn));
                }
            }
        }
    }
}

TEST_CASE("vivid's RGB passes through convert unchanged, with the encoding that it reports") {
    const Generator generator(vivid::bt601_single_planar);
    generator.draw(Pattern::Muted, V4L2_COLORSPACE_BT2020);
    const pl::Image rgb = generator.capture_rgb();
    generator.encode(V4L2_YCBCR_ENC_BT2020_CONST_LUM, V4L2_QUANTIZATION_DEFAULT);
    const auto [frame, answer] = generator.capture(pl::formats::BGR24);
    pl::Image converted = pl::make_image(rgb.layout()).value();
    pl::convert(frame.view(), converted.view(), pl::v4l2::encoding_of(answer).value()).value();
    CHECK(std::equal(rgb.memory(0).begin(), rgb.memory(0).end(), converted.memory(0).begin()));
}

TEST_CASE("vivid's constant luminance, limited-range RGB, HSV and Bayer are refused") {
    const Generator generator(GENERATE(vivid::bt601_single_planar, vivid::bt709_multiplanar));
    const auto refusal = [&generator](const pl::Format& format) {
        return support::error_of(pl::v4l2::encoding_of(generator.capture(format).second));
    };
    const auto because_of = [](std::uint32_t value) {
        return pl::Error{pl::ErrorCode::UnsupportedEncoding, 0, 0, value};
    };
    CHECK(refusal(pl::formats::HSV24) == because_of(V4L2_PIX_FMT_HSV24));
    CHECK(refusal(pl::formats::SBGGR8) == because_of(V4L2_PIX_FMT_SBGGR8));
    generator.encode(V4L2_YCBCR_ENC_BT2020_CONST_LUM, V4L2_QUANTIZATION_LIM_RANGE);
    CHECK(refusal(pl::formats::YVYU) == because_of(V4L2_YCBCR_ENC_BT2020_CONST_LUM));
    CHECK(refusal(pl::formats::RGB24) == because_of(V4L2_QUANTIZATION_LIM_RANGE));
}
