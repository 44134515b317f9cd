// The look-ups of interop.hpp. That the bytes match is proved in tests/peers.
#include "support/catch.hpp"
#include "support/image.hpp"

#include <pixlayout/interop.hpp>

#include <string>

namespace formats = pl::formats;
namespace interop = pl::interop;

static_assert(interop::ffmpeg_name(formats::YVYU) == "yvyu422");
static_assert(interop::gstreamer_name(formats::YVU420M) == "YV12");
static_assert(interop::drm_format(formats::YUV411P)->fourcc == pl::fourcc("YU11"));
static_assert(*interop::from_gstreamer("I420", pl::Placement::Separate) == formats::YUV420M);
static_assert(*interop::from_libcamera("SRGGB12_CSI2P") == formats::SRGGB12P);
static_assert(interop::drm_layout(pl::make_layout(formats::NV12, {4, 4}).value())->offsets[1] == 16);

namespace {

using Numbers = std::array<std::uint32_t, pl::max_planes>;

std::string name_of(const pl::Format* format) {
    return format == nullptr ? "none" : std::string(format->name());
}

/// Where a few samples lie in their planes, and what they are worth: all but the channels' names.
std::vector<std::uint32_t> fingerprint(const pl::Format& format) {
    const pl::Layout layout = pl::make_layout(format, {256, 256}).value();
    std::vector<std::uint32_t> numbers;
    for (const pl::Channel channel : format.channels()) {
        for (const std::uint32_t place : {0U, 1U, 7U, 150U}) {
            const pl::Location at = layout.locate(channel, place, place).value();
            const std::size_t plane = format.plane_of(channel);
            numbers.insert(numbers.end(), {static_cast<std::uint32_t>(plane), at.offset - layout.plane(plane).offset,
                                           at.bit, at.bits, at.low_bit, at.low_bits});
        }
    }
    return numbers;
}

pl::Result<interop::DrmLayout> drm_layout(const pl::Format& format, pl::Size size,
                                          const pl::LayoutOptions& options = {}, const Numbers& data_offsets = {}) {
    return interop::drm_layout(pl::make_layout(format, size, options).value(), data_offsets);
}

} // namespace

TEST_CASE("every foreign name leads back to the same bytes in the same number of memory planes") {
    for (const pl::Format* format : pl::all_formats()) {
        CAPTURE(name_of(format));
        const auto placement = format->memory_plane_count() > 1 ? pl::Placement::Separate : pl::Placement::Contiguous;
        std::vector<const pl::Format*> answers;
        if (const auto drm = interop::drm_format(*format)) {
            answers.push_back(interop::from_drm(*drm, placement));
        }
        if (const auto name = interop::ffmpeg_name(*format); !name.empty()) {
            answers.push_back(interop::from_ffmpeg(name, placement));
        }
        if (const auto name = interop::gstreamer_name(*format); !name.empty()) {
            answers.push_back(interop::from_gstreamer(name, placement));
        }
        for (const pl::Format* answer : answers) {
            REQUIRE(answer != nullptr);
            CHECK(answer->memory_plane_count() == format->memory_plane_count());
            CHECK(fingerprint(*answer) == fingerprint(*format));
        }
    }
}

TEST_CASE("the way back prefers contiguous planes unless told otherwise, and takes what there is") {
    CHECK(name_of(interop::from_ffmpeg("nv12")) == "NV12");
    CHECK(name_of(interop::from_ffmpeg("nv12", pl::Placement::Separate)) == "NV12M");
    CHECK(name_of(interop::from_drm({pl::fourcc("YU16")})) == "YUV422P");
    CHECK(name_of(interop::from_drm({pl::fourcc("YU16")}, pl::Placement::Separate)) == "YUV422M");
    CHECK(name_of(interop::from_ffmpeg("p012le", pl::Placement::Separate)) == "P012M");
    CHECK(name_of(interop::from_ffmpeg("yuv444p")) == "YUV444M");
    CHECK(name_of(interop::from_gstreamer("YUY2", pl::Placement::Separate)) == "YUYV");
}

TEST_CASE("the way back avoids deprecated and special formats") {
    CHECK(name_of(interop::from_ffmpeg("bgr0")) == "XBGR32");
    CHECK(name_of(interop::from_drm({pl::fourcc("XR15")})) == "XRGB555");
    CHECK(name_of(interop::from_gstreamer("GRAY16_LE")) == "Y16");
}

TEST_CASE("FFmpeg's full-range names lead to the same formats, and are not given out") {
    CHECK(name_of(interop::from_ffmpeg("yuvj420p")) == "YUV420");
    CHECK(name_of(interop::from_ffmpeg("yuvj422p", pl::Placement::Separate)) == "YUV422M");
    CHECK(interop::ffmpeg_name(formats::YUV420) == "yuv420p");
}

TEST_CASE("an equal code or a like name is not a match") {
    CHECK(name_of(interop::from_drm({formats::AYUV32.fourcc()})) == "VUYA32");
    CHECK(name_of(interop::from_drm({formats::SRGGB16.fourcc()})) == "RGB565");
    CHECK(name_of(interop::from_ffmpeg("nv20le")) == "none"); // 16 bits a sample, where NV20 has 10
    CHECK(interop::ffmpeg_name(formats::YVU420).empty());     // yuv420p has Cb first
}

TEST_CASE("a modifier is part of a DRM format") {
    const interop::DrmFormat tiled = interop::drm_format(formats::NV12_32L32).value();
    CHECK(tiled.fourcc == pl::fourcc("NV12"));
    CHECK(name_of(interop::from_drm(tiled)) == "NV12_32L32");
    CHECK(name_of(interop::from_drm({tiled.fourcc, tiled.modifier + 1})) == "none");
}

TEST_CASE("nothing has an empty name, and a vendor format has no foreign one") {
    static constexpr pl::Format impostor{"NV12", pl::fourcc("NV12"), "Y"};
    CHECK(name_of(interop::from_ffmpeg("")) == "none");
    CHECK(name_of(interop::from_gstreamer("")) == "none");
    CHECK(name_of(interop::from_drm({})) == "none");
    CHECK(interop::gstreamer_name(impostor).empty());
    CHECK_FALSE(interop::drm_format(impostor).has_value());
}

TEST_CASE("a dmabuf import gets each plane's memory plane, pitch and offset") {
    const auto one = drm_layout(formats::YUV420, {1920, 1080}, {.stride_align = 256, .stored_height = 1088}).value();
    CHECK(one.format == interop::DrmFormat{pl::fourcc("YU12"), 0});
    CHECK(one.size == pl::Size{1920, 1080});
    CHECK(one.plane_count == 3);
    CHECK(one.memory_planes == Numbers{0, 0, 0});
    CHECK(one.pitches == Numbers{2048, 1024, 1024});
    CHECK(one.offsets == Numbers{0, 2048 * 1088, 2048 * 1088 + 1024 * 544});

    const auto two = drm_layout(formats::NV16M, {64, 8}, {}, {128, 0}).value();
    CHECK(two.memory_planes == Numbers{0, 1});
    CHECK(two.offsets == Numbers{128, 0});
}

TEST_CASE("explicit offsets reach DRM unchanged, behind their memory plane's data_offset") {
    CHECK(drm_layout(formats::NV12, {64, 8}, {.offsets = {4096, 64}}, {16}).value().offsets == Numbers{4112, 80});
}

TEST_CASE("what DRM cannot express is refused") {
    CHECK(std::string(drm_layout(formats::M420, {4, 4}).error().message()) == "M420 has no DRM format");
    CHECK(drm_layout(formats::NV12M, {4, 4}, {}, {0, UINT32_MAX}).error() ==
          pl::Error{pl::ErrorCode::PlaneTooLarge, 1, std::uint64_t{UINT32_MAX} + 8, UINT32_MAX});
    CHECK(std::string(drm_layout(formats::NV12MT, {256, 96}, {.stored_height = 128}).error().message()) ==
          "DRM orders the tiles of plane 0 for 96 rows, but 128 are stored");
    CHECK(drm_layout(formats::NV12MT, {256, 96}).has_value());
    CHECK(drm_layout(formats::NV12MT, {256, 128}, {.stored_height = 256}).has_value());
}

TEST_CASE("DRM's and libcamera's names lead to the same bytes") {
    const std::pair<const char*, const char*> shared[] = {
        {"RGB888", "BGR24"},   {"BGR888", "RGB24"}, {"XRGB8888", "XBGR32"}, {"YUV422", "YUV422P"},
        {"YUV444", "YUV444M"}, {"R8", "GREY"},      {"RGB161616", "BGR48"}, {"XRGB2101010", "none"},
        {"rgb888", "none"},    {"", "none"}};
    for (const auto& [name, expected] : shared) {
        CHECK(name_of(interop::from_drm_name(name)) == expected);
        CHECK(name_of(interop::from_drm_name(std::string("DRM_FORMAT_") + name)) == expected);
        CHECK(name_of(interop::from_libcamera(name)) == expected);
    }
    const std::pair<const char*, const char*> own[] = {
        {"SGBRG10", "SGBRG10"}, {"SBGGR14_CSI2P", "SBGGR14P"}, {"SGRBG10_IPU3", "IPU3_SGRBG10"}, {"R10_CSI2P", "Y10P"},
        {"SRGGB10P", "none"},   {"SRGGB8_CSI2P", "none"},      {"SRGGB10ALAW8", "none"}};
    for (const auto& [name, expected] : own) {
        CHECK(name_of(interop::from_libcamera(name)) == expected);
        CHECK(name_of(interop::from_drm_name(name)) == "none");
    }
    CHECK(name_of(interop::from_libcamera("NV12", pl::Placement::Separate)) == "NV12M");
}
