// Unit-tests the arithmetic of a C driver, with no device and no test framework.
// The driver is wrong, so this prints what is wrong with it and exits with 1.
#include "camera.h"

#include <pixlayout/fmt.hpp>
#include <pixlayout/testing.hpp>
#include <pixlayout/v4l2.hpp>

#include <algorithm>

namespace pl = pixlayout;
using pl::testing::TestFrame;

namespace {

v4l2_format try_format(pl::Size size) {
    v4l2_format format = {};
    format.type = V4L2_BUF_TYPE_VIDEO_CAPTURE;
    camera_fill_pixfmt(&format.fmt.pix, V4L2_PIX_FMT_NV12, size.width, size.height);
    return format;
}

bool test_one_size(pl::Size size) {
    const pl::v4l2::Report report = pl::v4l2::check(try_format(size));
    fmt::print("The format at {}: {}\n\n", size, report);
    return report.ok();
}

bool test_all_sizes() {
    const pl::testing::SweepResult result = pl::testing::sweep(camera_fill_pixfmt, {&pl::formats::NV12});
    fmt::print("The format at every edge:\n{}\n\n", result);
    return result.ok();
}

/// Plays the DMA engine: puts each plane of the pattern where the driver would tell the hardware to.
bool test_plane_addresses(pl::Size size) {
    const v4l2_format format = try_format(size);
    const pl::Layout layout = pl::v4l2::layout_of(format).value();
    const TestFrame sensor = TestFrame::with_pattern(layout);
    TestFrame buffer = TestFrame::blank(layout);

    const auto luma = sensor.memory().first(layout.plane(1).offset);
    const auto chroma = sensor.memory().subspan(layout.plane(1).offset);
    std::copy(luma.begin(), luma.end(), buffer.memory().data());
    std::copy(chroma.begin(), chroma.end(), buffer.memory().data() + camera_chroma_offset(&format.fmt.pix));

    const pl::testing::PatternReport report = buffer.verify();
    fmt::print("The frame at {}:\n{}\n", size, report);
    return report.ok();
}

} // namespace

int main() {
    bool ok = test_one_size({1280, 720});
    ok = test_all_sizes() && ok;
    ok = test_plane_addresses({160, 120}) && ok;
    return ok ? 0 : 1;
}
