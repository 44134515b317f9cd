#include <tool/guess/platforms.hpp>

#include <pixlayout/formats.hpp>

#include <map>

#include <fmt/format.h>

namespace tool {
namespace {

bool is_linear(const pl::Format& format) {
    return !is_tiled(format);
}

bool is_420(const pl::Format& format) {
    return is_linear(format) && format != pl::formats::M420 && format.subsampling(pl::Channel::Cb) == pl::Size{2, 2};
}

bool is_semi_planar_420(const pl::Format& format) {
    return is_420(format) && format.plane_count() == 2;
}

bool is_planar_420(const pl::Format& format) {
    return is_420(format) && format.plane_count() == 3;
}

bool is_planar(const pl::Format& format) {
    return is_linear(format) && format.plane_count() == 3;
}

bool is_packed(const pl::Format& format) {
    return is_linear(format) && format.plane_count() == 1;
}

bool is_raspiyuv_format(const pl::Format& format) {
    return is_planar_420(format) || format == pl::formats::RGB24 || format == pl::formats::BGR24;
}

bool is_allwinner_tiled(const pl::Format& format) {
    return format == pl::formats::NV12_32L32;
}

using Round = StrideRounding;
using Buffer = BufferRule;

// clang-format off
constexpr PlatformRule platform_rules[] = {
    // The platform; its formats; how it rounds the stride, and to what; the rows' alignment; the buffer; the source.
    {"Rockchip", is_semi_planar_420, Round::Proportional, 16, 16, Buffer::NineFifths,
     "MPP, mpp/base/mpp_buf_slot.cpp, generate_info_set()"},
    {"Rockchip", is_semi_planar_420, Round::Proportional, 16, 16, Buffer::Double,
     "MPP, mpp/hal/rkdec/h264d/hal_h264d_vdpu34x.c, rkv_hor_align() and rkv_len_align()"},
    {"Rockchip", is_semi_planar_420, Round::OddMultiple, 256, 16, Buffer::Double,
     "MPP, mpp/hal/rkdec/h264d/hal_h264d_vdpu34x.c, rkv_hor_align_256_odds() and rkv_len_align()"},
    {"Rockchip", is_semi_planar_420, Round::OddMultiple, 256, 8, Buffer::NineFifths,
     "MPP, mpp/hal/rkdec/h265d/hal_h265d_com.c, hevc_hor_align() and hevc_ver_align()"},
    {"Rockchip", is_semi_planar_420, Round::OddMultiple, 256, 64, Buffer::NineFifths,
     "MPP, mpp/hal/rkdec/vp9d/hal_vp9d_com.c, vp9_hor_align() and vp9_ver_align()"},
    {"Qualcomm", is_semi_planar_420, Round::Proportional, 128, 32, Buffer::UnknownSpare,
     "Linux, qcom/venus/helpers.c, get_framesize_raw_nv12(); Android kernels, msm_media_info.h"},
    {"Qualcomm", is_semi_planar_420, Round::Proportional, 512, 512, Buffer::Frame,
     "the SM8250's Android kernel, msm_media_info.h, VENUS_Y_STRIDE() and VENUS_Y_SCANLINES()"},
    {"Raspberry Pi", is_raspiyuv_format, Round::Pixels, 32, 16, Buffer::Frame,
     "raspberrypi/userland, RaspiStillYUV.c"},
    {"Raspberry Pi", is_packed, Round::Proportional, 32, 1, Buffer::Frame,
     "Linux, broadcom/bcm2835-unicam.c, unicam_calc_image_size_bpl()"},
    {"Raspberry Pi", is_planar_420, Round::Proportional, 64, 1, Buffer::Frame,
     "raspberrypi/linux, bcm2835-isp/bcm2835-isp-fmts.h"},
    {"Raspberry Pi 5", is_packed, Round::Proportional, 16, 1, Buffer::Frame,
     "Linux, raspberrypi/rp1-cfe/cfe.c, cfe_calc_vid_format_size_bpl()"},
    {"Raspberry Pi 5", is_planar_420, Round::Proportional, 128, 1, Buffer::Frame,
     "Linux, raspberrypi/pisp_be/pisp_be_formats.h"},
    {"Jetson", is_packed, Round::Proportional, 256, 1, Buffer::Frame,
     "NVIDIA's kernel, tegra/camera/vi/vi4_fops.c, vi4_stride_align()"},
    {"Allwinner", is_allwinner_tiled, Round::Proportional, 32, 32, Buffer::Frame,
     "Linux, sunxi/cedrus/cedrus_video.c, cedrus_prepare_format()"},
    {"Allwinner", is_semi_planar_420, Round::Proportional, 16, 16, Buffer::Frame,
     "Linux, sunxi/cedrus/cedrus_video.c, cedrus_prepare_format()"},
    {"Android", is_planar_420, Round::EachPlane, 16, 1, Buffer::Frame,
     "android.graphics.ImageFormat, YV12"},
    {"Android", is_linear, Round::Proportional, 1, 1, Buffer::EndsAtLastSample,
     "android.media.Image.Plane, getBuffer()"},
    {"GStreamer", is_420, Round::EachPlane, 4, 2, Buffer::Frame,
     "gst-libs/gst/video/video-info.c, fill_planes()"},
    {"GStreamer", is_packed, Round::Proportional, 4, 1, Buffer::Frame,
     "gst-libs/gst/video/video-info.c, fill_planes()"},
    {"FFmpeg", is_planar, Round::EachPlane, 32, 1, Buffer::Frame,
     "libavutil/frame.c, get_video_buffer()"},
};
// clang-format on

} // namespace

const std::vector<const PlatformRule*>& rules_for(const pl::Format& format) {
    static std::map<const pl::Format*, std::vector<const PlatformRule*>> known;
    const auto [entry, is_new] = known.try_emplace(&format);
    for (const PlatformRule& rule : platform_rules) {
        if (is_new && rule.applies_to(format)) {
            entry->second.push_back(&rule);
        }
    }
    return entry->second;
}

std::vector<const PlatformRule*> rules_giving(const pl::Layout& layout) {
    std::vector<const PlatformRule*> rules;
    for (const PlatformRule* rule : rules_for(layout.format())) {
        if (stride_by(*rule, layout.format(), layout.size().width) == layout.plane(0).stride) {
            const auto own =
                try_layout(layout.format(), layout.size(), options_by(*rule, layout.format(), layout.size()));
            if (own && own->total_size() == layout.total_size() && have_same_planes(*own, layout)) {
                rules.push_back(rule);
            }
        }
    }
    return rules;
}

std::uint64_t stride_by(const PlatformRule& rule, const pl::Format& format, std::uint32_t width) {
    if (rule.rounding == Round::Pixels) {
        return least_stride(format, round_up(width, rule.stride_align));
    }
    const std::uint64_t stride = round_up(least_stride(format, width), rule.stride_align);
    return rule.rounding == Round::OddMultiple ? stride | rule.stride_align : stride;
}

pl::LayoutOptions options_by(const PlatformRule& rule, const pl::Format& format, pl::Size size) {
    pl::LayoutOptions options{.stored_height = static_cast<std::uint32_t>(round_up(size.height, rule.height_align))};
    if (rule.rounding == Round::EachPlane) {
        options.stride_align = rule.stride_align;
        options.stride_rule = pl::StrideRule::PerPlane;
    } else {
        options.strides[0] = static_cast<std::uint32_t>(stride_by(rule, format, size.width));
    }
    return options;
}

std::uint64_t buffer_bytes_by(const PlatformRule& rule, const pl::Layout& layout) {
    const std::uint64_t first_plane = std::uint64_t{layout.plane(0).stride} * layout.plane(0).rows;
    // Twice an unpadded plane is also a frame of YUYV, which is the simpler explanation.
    return rule.buffer == Buffer::NineFifths                    ? first_plane * 9 / 5
           : rule.buffer == Buffer::Double && is_padded(layout) ? first_plane * 2
                                                                : layout.total_size();
}

bool allows_spare(const PlatformRule& rule, const pl::Layout& layout, std::uint64_t bytes) {
    // Spare bytes alone are no sign of a platform. Its padding must be there too.
    return rule.buffer == Buffer::UnknownSpare && is_padded(layout) && bytes % page_bytes == 0 &&
           bytes > layout.total_size() && bytes < 2 * layout.total_size();
}

std::string in_words(const PlatformRule& rule, bool with_buffer) {
    if (rule.buffer == Buffer::EndsAtLastSample) {
        return fmt::format("{} leaves out the padding after the last row", rule.platform);
    }
    std::string words = fmt::format("{} rounds {} up to {} multiple of {} {}", rule.platform,
                                    rule.rounding == Round::Pixels      ? "the width"
                                    : rule.rounding == Round::EachPlane ? "each plane's stride"
                                                                        : "the stride",
                                    rule.rounding == Round::OddMultiple ? "an odd" : "a", rule.stride_align,
                                    rule.rounding == Round::Pixels ? "pixels" : "bytes");
    if (rule.height_align > 1) {
        words += fmt::format(" and the height to a multiple of {}", rule.height_align);
    }
    return words + (!with_buffer                          ? ""
                    : rule.buffer == Buffer::NineFifths   ? ", and its decoder asks for 9/5 of stride times rows"
                    : rule.buffer == Buffer::Double       ? ", and its decoder asks for twice stride times rows"
                    : rule.buffer == Buffer::UnknownSpare ? ", and adds spare bytes, whose number depends on the kernel"
                                                          : "");
}

std::string stride_reason(const pl::Format& format, std::uint32_t width, std::uint32_t stride) {
    const std::uint64_t row = least_stride(format, width);
    if (stride <= row) {
        return "";
    }
    for (const PlatformRule* rule : rules_for(format)) {
        if (stride_by(*rule, format, width) == stride) {
            const bool pixels = rule->rounding == Round::Pixels;
            return fmt::format("the {} rounded up to {} multiple of {}, as {} and perhaps others do",
                               pixels ? fmt::format("width of {} pixels", width) : fmt::format("row of {} bytes", row),
                               rule->rounding == Round::OddMultiple ? "an odd" : "a", rule->stride_align,
                               rule->platform);
        }
    }
    const std::uint64_t align = alignment_from(row, stride);
    return align != 0 ? fmt::format("the row of {} bytes rounded up to a multiple of {}", row, align) : "";
}

} // namespace tool
