// check on devices with the habits of Linux 6.12's drivers.
#include "device_report.hpp"
#include "fake_device.hpp"
#include "shell.hpp"

namespace device_tests {

using test::checked;
using test::FakeDevice;
using test::Has;

bool was_asked(const FakeDevice& device, unsigned long request) {
    return std::ranges::count(device.asked, request) != 0;
}

TEST_CASE("without --stream, check only asks") {
    const FakeDevice device;
    CHECK(checked(device).ends_with(" answers checked: no findings\nstatus 0"));
    for (const unsigned long request : device.asked) {
        CHECK((request == VIDIOC_QUERYCAP || request == VIDIOC_ENUM_FMT || request == VIDIOC_ENUM_FRAMESIZES ||
               request == VIDIOC_TRY_FMT || request == VIDIOC_G_FMT || request == VIDIOC_G_SELECTION ||
               request == VIDIOC_G_PARM));
    }
}

TEST_CASE("the current format is checked too") {
    FakeDevice device;
    device.current.plane_fmt[0].bytesperline = 256;
    for (const bool stream : {false, true}) {
        CHECK(checked(device, stream) ==
              Has{"YVYU 64x48, bytesperline 256, sizeimage 6144 (the current format)\n  error ["});
        device.current.plane_fmt[0].sizeimage = 6144;
    }
    CHECK(checked(device, false, {{V4L2_PIX_FMT_NV12M}, {}, {}}).ends_with("no findings\nstatus 0"));
}

TEST_CASE("a driver that stores what it is asked is reported, and gets its format back") {
    FakeDevice device;
    device.adjust = [&device](v4l2_pix_format_mplane& pix) {
        return FakeDevice::adjust_rightly(pix), device.current = pix, 0;
    };
    const v4l2_pix_format_mplane before = device.current;
    device.has_buffers = GENERATE(false, true);
    const std::string text = checked(device);
    CHECK(text ==
          Has{"warning [try-fmt-changes-settings]: Video Capture Multiplanar: VIDIOC_TRY_FMT stores the format"});
    CHECK(std::memcmp(&device.current, &before, sizeof before) == 0);
    // One that is in use gets a single question.
    CHECK(text == Has{device.has_buffers ? "because another program is using it\n2 answers" : "\n33 answers"});
    CHECK_FALSE(was_asked(device, VIDIOC_S_FMT));
}

TEST_CASE("a driver that resets a rectangle when it is asked is reported, and gets it back") {
    FakeDevice device;
    device.composed = v4l2_rect{8, 8, 32, 32};
    device.adjust = [&device](v4l2_pix_format_mplane& pix) {
        return device.composed->left = 0, FakeDevice::adjust_rightly(pix);
    };
    CHECK(checked(device) == Has{"VIDIOC_TRY_FMT changes the format, a rectangle or the frame rate"});
    CHECK(device.composed->left == 8);
    device.refusals[VIDIOC_S_SELECTION] = EINVAL;
    CHECK(checked(device) == Has{"warning [not-restored]"});
}

TEST_CASE("what another program sets during the check is kept, and the driver is not blamed") {
    FakeDevice device;
    device.composed = v4l2_rect{8, 8, 32, 32};
    const bool sets_format = GENERATE(false, true);
    device.adjust = [&, calls = 0](v4l2_pix_format_mplane& pix) mutable {
        if (++calls == 5) {
            sets_format ? void(device.current.height = 24) : void(device.composed->left = 4);
        }
        return FakeDevice::adjust_rightly(pix);
    };
    CHECK(checked(device).ends_with(
        "probably through another program, and are left as they are\n33 answers checked: no findings\nstatus 0"));
    CHECK((sets_format ? device.current.height == 24 : device.composed->left == 4));
}

TEST_CASE("a sizeimage that is too generous at every size is not taken for padding") {
    FakeDevice device;
    device.adjust = [](v4l2_pix_format_mplane& pix) {
        pix.plane_fmt[0].bytesperline = 0;
        FakeDevice::adjust_rightly(pix);
        pix.plane_fmt[0].sizeimage = pix.width * pix.height * 3;
        return 0;
    };
    device.adjust(device.current);
    CHECK(checked(device, false, {{V4L2_PIX_FMT_YVYU}, {}, {}})
              .ends_with("sizeimage is 24 bits a pixel at every size, where 16 are enough: YVYU\n9 answers checked: 0 "
                         "errors, 0 warnings, 1 hint\nstatus 0"));
}

TEST_CASE("a vendor's codec gets a hint, and a vendor's pixels what their numbers imply") {
    FakeDevice device;
    device.formats = {{v4l2_fourcc('V', 'N', 'D', 'C'), V4L2_FMT_FLAG_COMPRESSED}};
    CHECK(checked(device) == Has{"so they have no pixel layout to check: VNDC\n"});
    CHECK(checked(device).ends_with("status 0"));
    device.formats[0].second = 0;
    CHECK(checked(device) == Has{"VNDC is an unknown fourcc; its numbers imply 2 bytes a pixel, in one plane"});
}

TEST_CASE("a refusal of VIDIOC_TRY_FMT is reported, and the rest is audited") {
    FakeDevice device;
    device.adjust = [](v4l2_pix_format_mplane& pix) {
        return pix.pixelformat == V4L2_PIX_FMT_NV12M ? EINVAL : FakeDevice::adjust_rightly(pix);
    };
    CHECK(checked(device) == Has{"warning [try-fmt-refused]: Video Capture Multiplanar: VIDIOC_TRY_FMT fails (Invalid "
                                 "argument), so these formats are not checked: NV12M\n17 answers checked"});
    CHECK(checked(device).ends_with("status 0"));
    CHECK(checked(device, false, {{V4L2_PIX_FMT_NV12M}, {}, {}}).starts_with("device-failed: 'fake' gave no answer"));
}

TEST_CASE("without VIDIOC_TRY_FMT, or a list of formats, the current format is audited") {
    FakeDevice device;
    device.refusals[VIDIOC_TRY_FMT] = ENOTTY;
    device.current.plane_fmt[0].sizeimage = 6000;
    for (int round = 0; round < 2; ++round) {
        CHECK(checked(device) == Has{"needs 6144 bytes, but sizeimage is 6000"});
        CHECK(checked(device) == Has{"hint [try-fmt-refused]"});
        CHECK(checked(device) == Has{"so only the current format is checked: YVYU\n"});
        device.refusals[VIDIOC_ENUM_FMT] = ENOTTY;
    }
}

TEST_CASE("s5p-mfc leaves num_planes as it was asked, and the strides and sizes too") {
    FakeDevice device;
    device.adjust = [](v4l2_pix_format_mplane& pix) {
        const __u8 asked = pix.num_planes;
        FakeDevice::adjust_rightly(pix);
        pix.num_planes = asked;
        return 0;
    };
    CHECK(checked(device).ends_with("33 answers checked: no findings\nstatus 0"));
    device.adjust = [](v4l2_pix_format_mplane&) { return 0; };
    CHECK(checked(device) == Has{"warning [try-fmt-unfilled]"});
    CHECK(checked(device).ends_with("1 answer checked: 0 errors, 2 warnings, 0 hints\nstatus 0"));
}

TEST_CASE("hantro answers every size with its current one, and check says so") {
    FakeDevice device;
    device.adjust = [](v4l2_pix_format_mplane& pix) {
        pix.width = 48;
        pix.height = 48;
        return FakeDevice::adjust_rightly(pix);
    };
    CHECK(checked(device) ==
          Has{"the driver answers every size with 48x48, so only that size is checked: YVYU NV12M\n"});
    CHECK(checked(device).ends_with("no findings\nstatus 0"));
    CHECK(checked(device, false, {{}, {{48, 48}}, {}}).find("note") == std::string::npos);
}

TEST_CASE("a format that is listed and never granted is named") {
    FakeDevice device;
    device.adjust = [](v4l2_pix_format_mplane& pix) {
        pix.pixelformat = V4L2_PIX_FMT_YVYU;
        return FakeDevice::adjust_rightly(pix);
    };
    CHECK(checked(device) == Has{"always answers with another format, so these formats are not checked: NV12M\n"});
    CHECK(checked(device, true) == Has{"not streamed, because the driver answers with another format: NV12M\n"});
}

TEST_CASE("streaming takes every format at the current size, and restores that") {
    FakeDevice device;
    device.formats.emplace_back(V4L2_PIX_FMT_MJPEG, V4L2_FMT_FLAG_COMPRESSED);
    CHECK(checked(device, true)
              .ends_with("NV12M 64x48, bytesperline 256 256, sizeimage 12288 6144\n"
                         "  plane 0 is written at 0, stride 256, 48 rows\n"
                         "  plane 1 is written at 0, stride 256, 24 rows\n"
                         "The device as a whole:\n"
                         "  note: not streamed, because the pixel layout is unknown: MJPEG\n"
                         "4 answers checked, 4 streamed: no findings\nstatus 0"));
    CHECK(device.current.pixelformat == V4L2_PIX_FMT_YVYU);
    CHECK(device.current.plane_fmt[0].bytesperline == 128);
}

TEST_CASE("hardware that writes its padding passes, with word that its stride is unconfirmed") {
    FakeDevice device;
    device.writes_padding = true;
    CHECK(checked(device, true) == Has{"  plane 0 is written at 0, stride ?, 48 rows\n  hint [cannot-tell]"});
    CHECK(checked(device, true).ends_with("status 0"));
}

TEST_CASE("a compose rectangle excuses a late start only if it has one") {
    FakeDevice device;
    device.start = 8;
    const tool::Request padded{{V4L2_PIX_FMT_YVYU}, {}, {256}};
    device.composed = v4l2_rect{0, 0, 60, 48};
    CHECK(checked(device, true, padded) == Has{"error [plane-misplaced]: plane 0 starts at byte 8, not 0"});
    device.composed->left = 4;
    CHECK(checked(device, true, padded).ends_with("status 0"));
}

TEST_CASE("a dequeued buffer's numbers are audited") {
    FakeDevice device;
    device.finish = [](v4l2_buffer& buffer) { buffer.m.planes[0].bytesused = 0; };
    CHECK(checked(device, true) ==
          Has{"error [payload-too-short]: memory plane 0 needs 6144 bytes, but its payload has 0"});
    device.finish = [](v4l2_buffer& buffer) { buffer.m.planes[0].bytesused += 1; };
    CHECK(checked(device, true) == Has{"error [payload-too-long]: the payload of memory plane 0 has 6145 bytes, which "
                                       "exceeds the sizeimage of 6144"});
    device.finish = [](v4l2_buffer& buffer) { buffer.m.planes[0].bytesused = buffer.m.planes[0].length + 1; };
    CHECK(checked(device, true) == Has{"error [payload-past-buffer]"});
    device.finish = [](v4l2_buffer& buffer) { buffer.m.planes[0].data_offset = 128; };
    CHECK(checked(device, true) == Has{"looks like data_offset left out of bytesused"});
    device.finish = [](v4l2_buffer& buffer) { buffer.m.planes[0].bytesused = buffer.m.planes[0].length; };
    CHECK(checked(device, true).ends_with("no findings\nstatus 0"));
}

TEST_CASE("a few damaged frames are passed over, but not all") {
    FakeDevice device;
    const int every = GENERATE(1, 2, 3);
    device.finish = [every, count = 0](v4l2_buffer& buffer) mutable {
        if (count++ % every == 0) {
            buffer.flags |= V4L2_BUF_FLAG_ERROR;
            buffer.m.planes[0].bytesused = 100;
        }
    };
    const std::string text = checked(device, true);
    CHECK(text == Has{every == 1 ? "error [no-frames]" : "4 streamed: no findings"});
    CHECK(text == Has{every == 1 ? "warning [buffer-flagged]" : "status 0"});
}

TEST_CASE("without longer buffers, a format that would overrun is not streamed") {
    FakeDevice device;
    device.refusals[VIDIOC_CREATE_BUFS] = ENOTTY;
    CHECK(checked(device, true) ==
          Has{"an overrun is seen only up to the end of a page\n4 answers checked, 4 streamed"});
    device.asked.clear();
    device.missing_bytes = 8;
    CHECK(checked(device, true) == Has{"has 6136 bytes, but sizeimage is 6144\n  note: not streamed"});
    CHECK(std::ranges::count(device.asked, VIDIOC_QBUF) == 0);
}

TEST_CASE("buffers keep their ordinary length on request, and with drivers that mishandle longer ones") {
    FakeDevice device;
    CHECK(checked(device, true, {}, {.ordinary_buffers = true}) ==
          Has{"the buffers have their ordinary length, so an overrun is seen only"});
    device.driver = "stm32-dcmi";
    CHECK(checked(device, true) == Has{"this driver mishandles enlarged buffers"});
    CHECK_FALSE(was_asked(device, VIDIOC_CREATE_BUFS));
}

TEST_CASE("a refusal to stream is reported, and is an error if nothing else is measured") {
    FakeDevice device;
    device.refusals[VIDIOC_S_FMT] = ENOTTY;
    CHECK(checked(device, true) == Has{"so these formats are not fully measured: NV12M\n"});
    CHECK(checked(device, true).ends_with("1 answer checked, 1 streamed: 0 errors, 1 warning, 0 hints\nstatus 0"));
    device.refusals = {{VIDIOC_STREAMON, EPIPE}};
    CHECK(checked(device, true) == Has{"VIDIOC_STREAMON fails (Broken pipe)"});
    CHECK(checked(device, true) == Has{"error [nothing-measured]"});
}

TEST_CASE("a busy device is left alone") {
    FakeDevice device;
    device.has_buffers = true;
    CHECK(checked(device, true).starts_with("device-busy: 'fake' is busy"));
    CHECK_FALSE(was_asked(device, VIDIOC_REQBUFS));
    device.has_buffers = false;
    device.refusals[VIDIOC_REQBUFS] = EBUSY;
    CHECK(checked(device, true).starts_with("device-busy: 'fake' is busy"));
    CHECK(std::ranges::count(device.asked, VIDIOC_S_FMT) == 0);
}

TEST_CASE("settings are not restored under a program that has taken the device meanwhile") {
    FakeDevice device;
    device.composed = v4l2_rect{0, 0, 64, 48};
    device.adjust = [&device](v4l2_pix_format_mplane& pix) {
        if (pix.pixelformat != V4L2_PIX_FMT_NV12M) {
            return FakeDevice::adjust_rightly(pix);
        }
        device.has_buffers = true;
        device.composed->width = 32;
        return EBUSY;
    };
    CHECK(checked(device, true).starts_with("device-busy"));
    CHECK(device.composed->width == 32);
}

TEST_CASE("a device that shares its buffers gets no guard and no request, whatever it claims to be") {
    FakeDevice device;
    device.capabilities |= GENERATE(as<__u32>{}, V4L2_CAP_VIDEO_M2M_MPLANE, V4L2_CAP_VIDEO_OUTPUT_MPLANE);
    device.has_buffers = GENERATE(false, true);
    device.driver = device.has_buffers ? "another" : "v4l2 loopback";
    CHECK(checked(device, true) ==
          Has{"so it cannot be measured with guard bytes; only the current format is checked"});
    CHECK(checked(device).ends_with("no findings\nstatus 0"));
    CHECK_FALSE(
        (was_asked(device, VIDIOC_REQBUFS) || was_asked(device, VIDIOC_S_FMT) || was_asked(device, VIDIOC_QBUF)));
}

} // namespace device_tests
