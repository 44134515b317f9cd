// check on the kinds of text that people paste into bug reports. The numbers are from public reports.
#include "pastes.hpp"

using namespace test;

namespace reports_tests {

const std::string yuyv = single("'YUYV' (YUYV 4:2:2)", "640/480", 1280, 614400);
const std::string short_buffer = "cap dqbuf: 0 seq: 0 bytesused: 153600 ts: 1.0 (ts-monotonic)\n";
const Has no_errors{R"({"ok": true, "errors": 0, "warnings": 0)"};

/// The start of strace's line for a format call, up to the end of the request.
std::string strace_request(const std::string& ioctl, int width, int height) {
    return "ioctl(3, VIDIOC_" + ioctl + ", {type=V4L2_BUF_TYPE_VIDEO_CAPTURE, fmt.pix={width=" + std::to_string(width) +
           ", height=" + std::to_string(height) +
           ", pixelformat=v4l2_fourcc('Y', 'U', 'Y', 'V'), field=V4L2_FIELD_ANY, bytesperline=16, sizeimage=16}}";
}

const std::string strace_answer = " => {fmt.pix={width=320, height=240, pixelformat=v4l2_fourcc('Y', 'U', 'Y', 'V'), "
                                  "field=V4L2_FIELD_NONE, bytesperline=640, sizeimage=153600}}) = 0\n";

TEST_CASE("the length of a multi-planar buffer counts its planes") {
    const std::string format = multi("'NV12'", "640/480", {{640, 460800}});
    const std::string call = "ioctl(3, VIDIOC_DQBUF, {type=V4L2_BUF_TYPE_VIDEO_CAPTURE_MPLANE, index=0, "
                             "memory=V4L2_MEMORY_MMAP, m.offset=0x7ffc1000, length=1, bytesused=0, "
                             "flags=V4L2_BUF_FLAG_MAPPED, ...}) = 0\n";
    CHECK(told(format + call) == Has{"1 format checked: no findings\nexit 0"});
    CHECK(told(format + replaced(call, "DQBUF", "QUERYBUF")) == Has{"no findings"});
    CHECK(told(format + "dequeued: bytesused=0 length=1\n") == Has{"no findings"});
    CHECK(told(format + "dequeued: bytesused=4096 length=1\n") == Has{"[payload-too-short]"});
    CHECK(told(format + replaced(replaced(call, "length=1", "length=4096"), "_MPLANE", "")) ==
          Has{"[buffer-too-short]"});
}

TEST_CASE("a call that strace splits is joined, and counts only if it succeeds") {
    const std::string pid = GENERATE(as<std::string>(), "[pid  711] ", "711   12:00:01.5 ");
    const std::string start = pid + strace_request("S_FMT", 640, 480) + " <unfinished ...>\n" +
                              replaced(pid, "711", "712") + "<... ioctl resumed>) = 0\n";
    const std::string failed = told(start + pid + "<... ioctl resumed>) = -1 EBUSY (Device or resource busy)\n");
    CHECK(failed == Has{"line 3 shows a call or a test that did not succeed"});
    CHECK(failed == Has{"exit 2"});
    CHECK(told(start) == Has{"line 1 shows a call or a test that did not succeed"});
    CHECK(told(strace_request("TRY_FMT", 640, 480)) == Has{"exit 2"});

    const std::string set = start + pid + "<... ioctl resumed>" + strace_answer;
    CHECK(told(set) == Has{"YUYV 320x240, bytesperline 640, sizeimage 153600"});
    const std::string dequeue = pid + "ioctl(3, VIDIOC_DQBUF, {type=V4L2_BUF_TYPE_VIDEO_CAPTURE <unfinished ...>\n" +
                                pid + "<... ioctl resumed>, index=0, length=153600, bytesused=4096}) = 0\n";
    CHECK(told(set + dequeue) == Has{"[payload-too-short]"});
    CHECK_FALSE(told(set + replaced(dequeue, "ioctl(3", "ioctl(4")) == Has{"[payload-too-short]"});
    CHECK(told(set + replaced(dequeue, "DQBUF", "QBUF")) == Has{"no findings"});
}

TEST_CASE("a driver that changes a request is reported, and the request is not audited") {
    const Has changed{"note: the driver changed the size: the request was for 256x384\n1 format checked: no findings"};
    const std::string answer = single("'YUYV'", "320/240", 640, 153600);
    const std::string command = "$ v4l2-ctl --set-fmt-video=width=256,height=384,pixelformat=YUYV,bytesperline=16 -V\n";
    CHECK(told(strace_request("S_FMT", 256, 384) + strace_answer) == changed);
    CHECK(told(command + answer) == changed);
    CHECK(told("w=256 h=384 fmt=YUYV bpl=0 size=0\nw=320 h=240 fmt=YUYV bpl=640 size=153600") == changed);
    CHECK(told(replaced(command, "YUYV", "NV12") + answer) == Has{"changed the format: the request was for NV12"});
    CHECK_FALSE(told(strace_request("S_FMT", 320, 240) + strace_answer) == Has{"changed"});
    CHECK_FALSE(told(command + "VIDIOC_S_FMT: failed: Device or resource busy\n" + answer) == Has{"changed"});
}

TEST_CASE("strace's fourcc needs no comment after it") {
    CHECK(told("ioctl(3, VIDIOC_G_FMT, {type=V4L2_BUF_TYPE_VIDEO_CAPTURE, fmt.pix={width=640, height=480, "
               "pixelformat=v4l2_fourcc('Y', '1', '2', 'P'), bytesperline=960, sizeimage=460800}}) = 0") ==
          Has{"Y12P 640x480, bytesperline 960, sizeimage 460800\n1 format checked: no findings"});
}

TEST_CASE("of FFmpeg's streams only rawvideo has a layout, and its own fourcc wins") {
    const std::string corrupt =
        "[video4linux2,v4l2 @ 0x55d0] Dequeued v4l2 buffer contains corrupted data (51234 bytes).\n";
    const std::string output = "  Stream #0:0: Video: rawvideo (I420 / 0x30323449), yuv420p, 1280x720, 30 fps\n";
    for (const std::string codec : {"mjpeg (Baseline)", "h264 (High)", "vendorcodec"}) {
        const std::string input = "  Stream #0:0: Video: " + codec + ", yuvj422p(pc, bt470bg), 1280x720, 30 fps\n";
        for (const std::string& log : {input + corrupt, (input + output).append(corrupt)}) {
            INFO(log);
            CHECK(told(log) == Has{"[buffer-flagged]"});
            CHECK(told(log) == Has{"1 format not checked: 0 errors"});
        }
    }
    CHECK(told(output + corrupt) == Has{"[payload-too-short]"});
    CHECK(told(replaced(output, "I420 / 0x30323449", "YV12 / 0x32315659") + corrupt) == Has{"YVU420 1280x720"});
}

TEST_CASE("the remainder at the end of a file is not a frame") {
    const std::string log =
        "  Stream #0:0: Video: rawvideo (I420 / 0x30323449), yuv420p, 4056x3040, 25 tbr\n"
        "[rawvideo @ 0x5600] Invalid buffer size, packet size 18057600 < expected frame_size 18495360\n";
    CHECK(told(log) ==
          Has{"line 2 counts the remainder at the end of a file, and not a frame; give the file's length"});
    CHECK(told(log) == Has{"exit 2"});
    CHECK_FALSE(told(log) == Has{"3960"});
}

TEST_CASE("a modifier, tiles or compression change what the numbers mean") {
    const std::string state =
        "plane[70]: plane-3\n\tcrtc=crtc-2\n\tfb=230\n\t\tformat=NV12 little-endian (0x3231564e)\n"
        "\t\tmodifier=0x700000000000004\n\t\tsize=1920x1080\n\t\tlayers:\n\t\t\tsize[0]=1920x1080\n"
        "\t\t\tpitch[0]=1080\n\t\t\toffset[0]=0\n\t\t\tsize[1]=960x540\n\t\t\tpitch[1]=1080\n"
        "\tcrtc-pos=1920x1080+0+0\n";
    const std::string linear = replaced(state, "0x700000000000004", "0x0");
    CHECK(told(state) == Has{"hint [not-linear]"});
    CHECK(told(state) == Has{"0 formats checked, 1 format not checked: 0 errors, 0 warnings, 1 hint\nexit 0"});
    CHECK(told(linear) == Has{"[stride-too-short]"});
    CHECK(told(state + replaced(linear, "=1080", "=1920")) == Has{"1 format checked, 1 format not checked: 0 errors"});

    const std::string frame = "NV12 1920x1080 stride=1080 ";
    for (const char* words :
         {"modifier: DRM_FORMAT_MOD_BROADCOM_SAND128", "I915_FORMAT_MOD_Y_TILED", "tiling=Y", "(UBWC)", "afbc=1",
          "layout: BLOCK_LINEAR", "compressed", "layout=BL", "Tile4", "swizzled", "DCC enabled",
          "drmModifier: 0x100000000000002", "image/jpeg", "video/x-h265", "modifiers=[0x0200000000000305]"}) {
        INFO(words);
        CHECK(told(frame + words) == Has{"[not-linear]"});
        CHECK(told(words + ('\n' + frame)) == Has{"[not-linear]"});
    }
    for (const char* words :
         {"modifier: DRM_FORMAT_MOD_LINEAR", "tiling=none", "afbc=0", "not tiled", "uncompressed"}) {
        INFO(words);
        CHECK(told(frame + words) == Has{"[stride-too-short]"});
    }
    const std::string handle = "video/x-raw(memory:NVMM), width=1920, height=1080, format=NV12\n";
    CHECK(told(handle + "first frame: format=nv12 width=1920 height=1080 size=1008\n") == Has{"[not-linear]"});
    CHECK(told("The frame is tiled.\n" + single("'NV12'", "1920/1080", 1080, 3110400)) == Has{"[stride-too-short]"});
}

TEST_CASE("GStreamer's caps are obeyed where they change the layout") {
    const std::string caps = "video/x-raw(memory:DMABuf), format=(string)DMA_DRM, width=(int)1920, height=(int)1080, "
                             "drm-format=(string)NV12:0x0100000000000002\nstride 1080\n";
    CHECK(told(caps) == Has{"[not-linear]"});
    CHECK(told(replaced(caps, ":0x0100000000000002", "")) == Has{"[stride-too-short]"});

    const std::string fields = "video/x-raw, format=UYVY, width=720, height=576, interlace-mode=alternate\n";
    CHECK(told(fields) == Has{"a buffer holds one field"});
    CHECK(told(fields) == Has{"takes 414720 bytes"});
    CHECK(told(fields + "bytesused=414720\n") == Has{"a buffer holds one field"});
    CHECK(report(fields + "bytesused=414720\n") == no_findings);
    CHECK(told(replaced(fields, "alternate", "interleaved") + "bytesused=414720\n") == Has{"[payload-too-short]"});
}

TEST_CASE("v4l2-ctl's buffers have the format that it set, even if a pipe prints them first") {
    const std::string run = "VIDIOC_STREAMON returned 0 (Success)\n" + short_buffer +
                            "VIDIOC_QUERYCAP: ok\nVIDIOC_G_FMT: ok\nVIDIOC_S_FMT: ok\n" + yuyv;
    CHECK(told(run) == Has{"[payload-too-short]"});
    const std::string earlier = single("'YUYV'", "320/240", 640, 153600);
    CHECK(told(earlier + "$ v4l2-ctl --verbose -v width=640,height=480 --stream-mmap 2>&1\n" + run) ==
          Has{"[payload-too-short]"});
    // The kernel's log is in order.
    CHECK(report("video0: VIDIOC_DQBUF: index=0, type=vid-cap, bytesused=153600, length=153600\n"
                 "video0: VIDIOC_S_FMT: type=vid-cap, width=640, height=480, pixelformat=YUYV, bytesperline=1280, "
                 "sizeimage=614400\n") == no_errors);
}

TEST_CASE("a format does not hold past a source change") {
    const std::string event =
        GENERATE(as<std::string>(), "SOURCE CHANGE EVENT\n", "V4L2_EVENT_SRC_CH_RESOLUTION\n",
                 "output format changed\n", "video0: VIDIOC_DQEVENT: type=0x5, pending=0, sequence=0\n",
                 "ioctl(3, VIDIOC_DQEVENT, {type=V4L2_EVENT_SOURCE_CHANGE}) = 0\n");
    INFO(event);
    CHECK(told(yuyv + event + short_buffer) ==
          Has{"[source-changed]: line 9 reports a source change, so this format no longer holds"});
    CHECK(report(yuyv + event + short_buffer) == no_errors);
    CHECK(report(yuyv + event + short_buffer + yuyv) == no_errors);
    CHECK(told(yuyv + event + yuyv + short_buffer) == Has{"[payload-too-short]"});
    CHECK(told(yuyv + "no source change seen\n" + short_buffer) == Has{"[payload-too-short]"});
    CHECK(told(yuyv + short_buffer + event) == Has{"[payload-too-short]"});
    CHECK(told(yuyv + "ioctl(3, VIDIOC_SUBSCRIBE_EVENT, {type=V4L2_EVENT_SOURCE_CHANGE}) = 0\n" + short_buffer) ==
          Has{"[payload-too-short]"});
}

TEST_CASE("no findings is never printed when nothing could be checked") {
    const std::string test = "\ttest MMAP for Format YUYV, Frame Size 640x480@20.00 Hz:\n";
    const std::string failed =
        "\t\tfail: v4l2-test-buffers.cpp(2336): q.reqbufs(node, 3)\n\t\tStride 0, Field None: FAIL\n";
    CHECK(told(test + failed) == Has{"line 3 shows a call or a test that did not succeed"});
    CHECK(told(test + failed + test + "\t\tStride 1280, Field None: OK\n") ==
          Has{"1 format checked, 1 line left out: 0 errors"});
    for (const std::string& text :
         {test + failed, test + "\t\tStride 0, Field None: OK\n", yuyv.substr(0, yuyv.find("\tBytes"))}) {
        INFO(text);
        CHECK(told(text) == Has{"exit 2"});
    }
    CHECK(told(single("'MJPG'", "640/480", 0, 614400)) == Has{"0 formats checked, 1 format not checked"});
    CHECK(told(yuyv + "cannot reshape array of size 153600 into shape (480,640,2)") ==
          Has{"1 line not understood: 0 errors"});
}

TEST_CASE("the bytes of something other than the frame are no error") {
    const std::string format = "width=640 height=480 format=YUYV bytesperline=1280\n";
    CHECK(told(format + "bytesused=5123\nok\n") == Has{"error [payload-too-short]"});
    for (const std::string rest : {"metadata bytesused=1024\n", "Failed to allocate a buffer, size=4096\n",
                                   "switching to MJPG 1280x720\nbytesused=5123\n"}) {
        INFO(rest);
        CHECK_FALSE(told(format + rest + "ok\n") == Has{"error ["});
    }
}

TEST_CASE("a number whose key is not V4L2's is no error if it may count something else") {
    const std::pair<std::string, std::string> cases[] = {
        {"NV12 1920x1080 stride=1920 size=2073600 (Y plane)\nbytesused=3110400", "only the first plane"},
        {"format=NV21 width=640 height=480 rowStride=640 bufferSize=307200 pixelStride=1", "only the first plane"},
        {"UYVY 720x480, one field per buffer, stride=1440 size=345600", "only one field"},
        {"AHardwareBuffer: width=1920 height=1080 format=RGBA32 stride=1920", "pixels"},
        {"GraphicBuffer w=1080 h=2400 format=RGB565 stride=1088 size=5222400", "pixels"},
        {"P010 3840x2160 hor_stride=3840 size=24883200", "pixels"},
        {"NV12 1920x1080 stride=1920 size=120000 codec=h264", "something other than the whole frame"},
        {"input NV12 1920x1080 stride 1920\nencoded frame 1 size 48213 bytes", "something other than the whole frame"},
        {"NV12 1920x1080 stride=2048 size=2228224 (Y plane)", "something other than the whole frame"},
        {"YUV420 1920x1080\nU plane: stride=960 size=518400", "something other than the whole frame"},
        {"NV12 1280x720 stride=1280\nEOF reached, size=691200", "something other than the whole frame"},
        {"YUYV 1280x720 stride=2560\nURB buffer size 98304, payload size 3072",
         "something other than the whole frame"}};
    for (const auto& [text, meaning] : cases) {
        INFO(text);
        CHECK(told(text) == Has{"hint [ambiguous-number]: cannot tell whether"});
        CHECK(told(text) == Has{"it may count " + meaning});
        CHECK(report(text) == no_errors);
    }
    for (const char* text :
         {"YUYV 640x480 bytesperline=640", "V4L2_PIX_FMT_YUYV\nwidth=640 height=480 bytesperline=600",
          "Requested NV12, using YUYV 640x480 bytesperline=600", "NV12 640x480 stride=640 sizeimage=307200",
          "Video format: YUYV (56595559) 640x480 (stride 640) field none buffer size 614400",
          "YUYV 640x480 stride=640 size=1000 ok"}) {
        INFO(text);
        CHECK(told(text) == Has{"exit 1"});
    }
}

TEST_CASE("a count that may not be a raw frame's bytes is left unread") {
    const std::string format = "NV12M 640x480 bytesperline=640\n";
    for (const char* line : {"H.264 packet: bytesused=20311", "uvcvideo: payload 3060", "size=230400 samples",
                             "size=2457600 bits", "dqbuf index=1 length=2 bytesused=307200"}) {
        INFO(line);
        CHECK(told(format + line) == Has{"1 line not understood: 0 errors, 0 warnings"});
    }
    CHECK(told("format=I420 width=640 height=480 luma size=307200 chroma size=76800") == Has{"exit 2"});
}

TEST_CASE("a program's own words for a request or a failed call are obeyed") {
    for (const char* text : {"Unable to set format: width=1280 height=720 format=NV12 stride=640 size=100",
                             "Trying NV12 1280x720 stride=640 sizeimage=1000\nVIDIOC_S_FMT failed: Invalid argument",
                             "VIDIOC_S_FMT returned EBUSY: NV12 640x480 bytesperline=100 sizeimage=100",
                             "Requested format: YUYV 1280x720 bytesperline=0 sizeimage=4096"}) {
        INFO(text);
        CHECK(told(text) == Has{"exit 2"});
    }
    CHECK(told(yuyv + "DQBUF failed: EAGAIN bytesused=4096") == Has{"1 line left out: 0 errors"});
}

TEST_CASE("a name that is followed by another depth is not that format") {
    for (const std::string name : {"NV12-10bit", "YUV420 10-bit"}) {
        CHECK(told("format=" + name + " width=1920 height=1080 stride=1920 size=3110400") ==
              Has{"no driver was checked"});
    }
    CHECK(report("format=SRGGB10 10-bit width=640 height=480 stride=1280 size=614400") == no_findings);
}

TEST_CASE("a wrong size that another size or another format explains gets both") {
    CHECK(told("invalid buffer size 1382400 < 1843200\nvideo/x-raw, format=YUY2, width=1280, height=720") ==
          Has{"it is also exactly NV12 1280x720"});
}

TEST_CASE("a padded stride is explained") {
    CHECK(told(single("'GREY'", "5440/3648", 5632, 20545536)) ==
          Has{"note: bytesperline 5632 is the row of 5440 bytes rounded up to a multiple of 256, as Jetson"});
    CHECK_FALSE(told(yuyv) == Has{"note"});
}

TEST_CASE("picamera2's raw formats of the Pi 5 are compressed, and R8_CSI2P is grey") {
    CHECK(told("{'format': 'BGGR_PISP_COMP1', 'size': (4056, 3040), 'stride': 4096, 'framesize': 12451840}") ==
          Has{"hint [no-pixel-layout]"});
    CHECK(told("{'format': 'R8_CSI2P', 'size': (640, 400), 'stride': 640, 'framesize': 256000}") ==
          Has{"GREY 640x400, bytesperline 640, sizeimage 256000\n1 format checked: no findings"});
}

} // namespace reports_tests
