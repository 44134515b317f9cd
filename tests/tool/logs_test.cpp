// check on buffer lines, and on the words of programs other than v4l2-ctl.
#include "pastes.hpp"

using namespace test;

namespace logs_tests {

const std::string yuyv = single("'YUYV' (YUYV 4:2:2)", "640/480", 1280, 614400);
const std::string nv12m = multi("'NM12'", "640/480", {{640, 307200}, {640, 153600}});
const Has all_read{R"("unread_lines": [])"};

/// The report as a person sees it.
std::string shown(const std::string& text) {
    return checked(text).text;
}

TEST_CASE("a short, flagged buffer after its format is an error") {
    const Shell shell;
    shell.write("paste",
                yuyv + "cap dqbuf: 0 seq: 0 bytesused: 5120 ts: 10.000000 field: None (error, ts-monotonic)\n");
    const Run run = shell.run("pixlayout check paste");
    CHECK(run.status == 1);
    CHECK(run.out == Has{"[payload-too-short]: memory plane 0 needs 614400 bytes, but its payload has 5120"});
    CHECK(run.out == Has{"[buffer-flagged]"});
}

TEST_CASE("each form of v4l2-ctl's buffer line is audited") {
    const std::string good =
        "cap dqbuf:  1 seq:      1 bytesused: 307200/153600 ts: 3.135701 delta: 19.552 ms fps: 57.72 "
        "dropped: 1 (ts-monotonic, ts-src-eof)\n";
    CHECK(shown(nv12m + good + good) == Has{"1 format and 2 buffers checked: no findings"});
    CHECK(shown(good + nv12m) == Has{"1 format and 1 buffer checked: no findings"});
    CHECK(shown(nv12m + good + replaced(good, "153600", "76800") + good) ==
          Has{"plane 1 needs 153600 bytes, but its payload has 76800"});
    CHECK(shown(nv12m + good + replaced(good, "(ts", "(error, ts")) == Has{"corrupt (1 of 2 buffers)"});
    CHECK(report(nv12m + replaced(good, " ts:", " offset: 128/0 ts:")) == Has{"data-offset-ignored"});
    CHECK(report(nv12m + replaced(good, "307200/153600", "307328/153600 offset: 128/0")) == no_findings);
    CHECK(report(yuyv + "cap dqbuf: 0 seq: 0 bytesused: 0 (ts-monotonic)") == Has{"buffer-unfilled"});
    CHECK(shown(yuyv + "cap dqbuf: 0 seq: 0 bytesused: 1843200 ()") == Has{"exactly YUYV 1280x720, so the writer"});
    CHECK(report(single("'MJPG'", "640/480", 0, 614400) + "cap dqbuf: 0 seq: 0 bytesused: 99 (error)") ==
          Has{"buffer-flagged"});
}

TEST_CASE("a buffer has the last format of its own queue") {
    const std::string output = replaced(single("'GREY'", "64/48", 64, 3072), "Capture", "Output");
    const std::string lines = "out dqbuf: 0 seq: 0 bytesused: 3072 ()\ncap dqbuf: 0 seq: 0 bytesused: 614400 ()\n";
    CHECK(shown(nv12m + yuyv + output + lines) == Has{"3 formats and 2 buffers checked: no findings"});
    CHECK(shown(yuyv + "I wanted NV12 1280x720, and got:\n" + output + lines) == Has{"2 buffers checked: no findings"});
}

TEST_CASE("a buffer line that is cut short is not called wrong") {
    const std::string line = "cap dqbuf: 0 seq: 0 bytesused: 614400 ts: 1.0";
    for (std::size_t length = 0; length <= line.size(); ++length) {
        INFO(line.substr(0, length));
        CHECK(report(yuyv + line.substr(0, length)) == no_findings);
    }
}

TEST_CASE("yavta's formats and frames are read") {
    CHECK(report("Video format: SBGGR12 (32314742) 1920x1080 (stride 3840) field none buffer size 4151040") ==
          Has{R"("code": "spare-rows", "plane": 0, "expected": 1081)"});
    const std::string format = "Video format: NV12M (32314d4e) 640x480 field none, 2 planes: \n"
                               " * Stride 640, buffer size 307200\n * Stride 640, buffer size 153600\n";
    const std::string log = replaced(format, "format:", "format set:") + format +
                            "2 buffers requested.\nlength: 2 offset: 1454652272 timestamp type/source: mono/EoF\n"
                            "0 (0) [-] none 0 460800 B 3.659616 3.646184 65.824 fps ts mono/EoF\n";
    CHECK(shown(log) == Has{"NV12M 640x480, bytesperline 640 640, sizeimage 307200 153600\n"
                            "1 format and 1 buffer checked: no findings"});
    CHECK(shown(log + "1 (1) [E] none 1 400000 B 3.6 3.6 50.1 fps\n") == Has{"1 error, 1 warning"});
    CHECK(report("Video format: Y8 (59455247) 4x8 (stride 4) field seq-tb buffer size 32") == Has{"sequential-fields"});
}

TEST_CASE("the kernel's dev_debug lines are read, for each device") {
    CHECK(shown("VIDIOC_G_FMT: type=vid-out, width=1920, height=1088, pixelformat=YU12, field=none, bytesperline=1920, "
                "sizeimage=3133440") == "Video Output: YUV420 1920x1088, bytesperline 1920, sizeimage 3133440\n"
                                        "  planes start at 0 2088960 2611200\n1 format checked: no findings\n");
    const std::string log = R"(
[ 3.1] video1: VIDIOC_S_FMT: type=vid-cap-mplane, width=640, height=480, format=NM12 little-endian (0x32314d4e), field=none, colorspace=3, num_planes=2, flags=0x0
[ 3.1] plane 0: bytesperline=640 sizeimage=307200
[ 3.1] plane 1: bytesperline=640 sizeimage=153600
[ 3.2] video0: VIDIOC_G_FMT: type=vid-cap, width=64, height=48, pixelformat=Y16  big-endian (0xa0363159), field=none, bytesperline=128, sizeimage=6144, flags=0x0
[ 3.2] video0: VIDIOC_TRY_FMT: type=vid-cap, width=128, height=48, pixelformat=GREY, field=none, bytesperline=128, sizeimage=6144
[ 3.3] video0: VIDIOC_S_FMT: error -22: type=vid-out, width=9, height=9, pixelformat=GREY, field=any, bytesperline=0, sizeimage=0
[ 3.3] video2: VIDIOC_G_FMT: type=meta-cap, dataformat=UVCH, buffersize=10240, width=0, height=0, bytesperline=0
[ 3.4] video1: VIDIOC_ENUM_FMT: index=0, type=vid-cap-mplane, flags=0x1e0, pixelformat=YUYV little-endian (0x56595559)
[ 3.5] video1: VIDIOC_QUERYBUF: 00:00:00.000000 index=0, type=vid-cap-mplane, flags=0x00002000, field=any, memory=mmap
[ 3.5] plane 0: bytesused=0, data_offset=0x00000000, offset/userptr=0x0, length=307200
[ 3.5] plane 1: bytesused=0, data_offset=0x00000000, offset/userptr=0x1000, length=153600
[ 3.6] video1: VIDIOC_DQBUF: 00:00:03.854617 index=0, type=vid-cap-mplane, flags=0x00002001, field=none, sequence=0, memory=mmap
[ 3.6] plane 0: bytesused=307200, data_offset=0x00000000, offset/userptr=0x0, length=307200
[ 3.6] plane 1: bytesused=153600, data_offset=0x00000000, offset/userptr=0x1000, length=153600
[ 3.6] timecode=00:00:00 type=0, flags=0x00000000, frames=0, userbits=0x00000000
[ 3.7] video0: VIDIOC_DQBUF: 00:00:03.776722 index=0, type=vid-cap, flags=0x00002001, field=none, bytesused=6144, offset/userptr=0x0, length=6144
)";
    CHECK(shown(log) == Has{"Y16_BE 64x48"});
    CHECK(shown(log) == Has{"3 formats and 2 buffers checked, 1 line left out: 0 errors, 0 warnings, 0 hints"});
    CHECK(shown(replaced(log, "0x00002001, field=none, seq", "0x00002041, field=none, seq")) ==
          Has{"153600\n  warning [buffer-flagged]"});
    CHECK(shown(replaced(log, "153600, data_offset=0x00000000", "153600, data_offset=0x00000080")) ==
          Has{"plane 1 needs"});
    CHECK(shown(replaced(log, "length=6144", "length=4096")) == Has{"6144\n  error [buffer-too-short]"});
}

TEST_CASE("a program's own prints are read, whatever their keys and their order") {
    const std::string prints[] = {
        "width: 640\nheight: 480\npixelformat: 1448695129\nbytesperline: 600\nsizeimage: 614400\n",
        "pix.width = 640\npix.height = 480\npix.pixelformat = 0x56595559\npix.bytesperline = 600\nsizeimage = 614400",
        "w=640 h=480 fmt=56595559 bpl=600 size=614400",
        "I/cam( 812): imageSize=614400, bytesPerLine=600, fourcc=YUYV, resolution=640x480",
        R"({"width": 640, "height": 480, "pix_fmt": "yuyv422", "linesize": [600], "frame_size": 614400})",
        "Pixel format: V4L2_PIX_FMT_YUYV\nWidth/Height: 640/480\nPitch: 600\nImage size: 614400 bytes\n",
        "| Width | 640 |\n| Height | 480 |\n| Format | YUYV |\n| Stride | 600 |\n| Buffer size | 614400 |\n",
        "asked for width=1280 height=720\ngot YUYV 640x480, stride 600, buffer size 614400, crop width 320\n",
        "video/x-raw, format=(string)YUY2, width=(int)640, height=(int)480\nstride 600 sizeimage 614400\n",
        "Width/Height : 640/480 Pixel Format : 'YUYV' Field : None Bytes per Line : 600 Size Image : 614400 Flags :",
        ("ioctl(3, VIDIOC_S_FMT, {fmt.pix={width=9, height=9, bytesperline=0}} => {fmt.pix={width=640, height=480, "
         "pixelformat=v4l2_fourcc('Y', 'U', 'Y', 'V') /* V4L2_PIX_FMT_YUYV */, bytesperline=600, sizeimage=614400}}) = "
         "0")};
    for (const std::string& print : prints) {
        INFO(print);
        CHECK(shown(print) == Has{": YUYV 640x480, bytesperline 600, sizeimage 614400\n  error [stride-too-short]"});
        CHECK(shown(print) == Has{"1 format checked: 1 error, 0 warnings, 0 hints"});
    }
    CHECK(report(prints[2] + "\nframe 0: bytesused=100 length=614400\n") == Has{"payload-too-short"});
}

TEST_CASE("numbers for each plane of a contiguous format are not taken for the whole frame's") {
    CHECK(shown(R"({"width": 64, "height": 48, "format": "NV12", "planes": [{"stride": 64, "size": 3072}, )"
                R"({"stride": 64, "size": 1536}]})") ==
          Has{"NV12M 64x48, bytesperline 64 64, sizeimage 3072 1536\n1 format checked: no"});
    CHECK(shown("I420 64x48 stride[0]=64 stride[1]=64 stride[2]=64 size=4608") ==
          Has{"stride of 64, but V4L2 derives 32"});
}

TEST_CASE("what is no answer of a driver's is not audited as one") {
    const std::string print = "width=640 height=480 format=YUYV bytesperline=1280";
    CHECK(report(print + "\nqueue size=4\nbuffer count: 4, pool size: 4\n") == no_findings);
    CHECK(report("request: w=640 h=480 fmt=YUYV bpl=0 size=0\nresult: " + print + " size=614400") == no_findings);
    CHECK(shown(print + "\n size 0x00980900 (int) : min=0 max=255 step=1 default=128 value=128") == shown(print));
    CHECK(report(print + "\nsizeimage = 640 * 480 * 2;\n") == no_findings);
    CHECK(report("{'format': 'YUV444', 'size': (64, 48), 'stride': 64, 'framesize': 9216}") == no_findings);
}

TEST_CASE("a buffer's length counts before it holds a frame") {
    for (const std::string line :
         {"length: 4096 offset: 0 timestamp type/source: mono/EoF", "buf.index=0 buf.length=4096",
          "VIDIOC_QUERYBUF: index=0, type=vid-cap, bytesused=0, length=4096"}) {
        CHECK(shown(yuyv + line) ==
              Has{"buffer has 4096 bytes, but sizeimage is 614400\n1 format checked: 1 error, 0 warnings, 0 hints"});
        CHECK(report(yuyv + replaced(line, "4096", "614400")) == no_findings);
    }
}

TEST_CASE("libcamera counts a buffer by its colour planes") {
    const std::string log =
        "configuring streams: (0) 640x480-NV12\n12.3 (30.00 fps) cam0-stream0 seq: 000001 bytesused: 307200/153600 ";
    CHECK(report(log) == no_findings);
    CHECK(report(replaced(log, "153600", "76800")) == Has{"payload-too-short"});
    CHECK(report(log + "cam0-stream1 seq: 000001 bytesused: 76800") == Has{"no-format"});
}

TEST_CASE("picamera2's dictionaries are read, with libcamera's names") {
    CHECK(shown("{'format': 'RGB888', 'size': (960, 640), 'stride': 2880, 'framesize': 1843200}") ==
          "Format: BGR24 960x640, bytesperline 2880, sizeimage 1843200\n1 format checked: no findings\n");
    const std::string whole = shown(
        "{'buffer_count': 4, 'main': {'format': 'XBGR8888', 'size': (640, 480), 'stride': 2560, 'framesize': 1228800}, "
        "'lores': None, 'raw': {'format': 'SBGGR12_CSI2P', 'size': (2028, 1520), 'stride': 3072, 'framesize': "
        "4669440}, "
        "'sensor': {'bit_depth': 12, 'output_size': (2028, 1520)}}");
    CHECK(whole == Has{"RGBX32 640x480"});
    CHECK(whole == Has{"SBGGR12P 2028x1520, bytesperline 3072, sizeimage 4669440\n"});
    CHECK(whole == Has{"2 formats checked: no findings"});
    CHECK(shown("{'format': 'YUV444', 'size': (64, 48), 'stride': 64}") == Has{"YUV444M"});
}

TEST_CASE("FFmpeg's complaint is explained, wherever its stream line stands") {
    const std::string streams =
        "  Stream #0:0: Video: rawvideo (I420 / 0x30323449), yuv420p, 2336x1080, 908236 kb/s, 30 fps\n"
        "  Stream #0:0: Video: h264 (avc1 / 0x31637661), yuv420p(tv, progressive), 1280x720\n";
    const std::string complaint = "[video4linux2,v4l2 @ 0x5581164f6280] Dequeued v4l2 buffer contains 2557440 bytes, "
                                  "but 3784320 were expected. Flags: 0x00000001.\n";
    for (const std::string& log : {streams + complaint, complaint + streams}) {
        CHECK(shown(log) ==
              Has{"short by 1226880; that is exactly YUV420 1920x888, so the writer may use another size"});
        CHECK(shown(log) == Has{"1 format and 1 buffer checked: 1 error"});
    }
    CHECK(shown(streams + replaced(complaint, "2557440", "3784704")) == Has{"384 more than the program expects"});
    CHECK(report(streams + "Dequeued v4l2 buffer contains corrupted data (3784320 bytes).") == Has{"buffer-flagged"});
    CHECK(report(streams) == Has{"no-format: the text has no stride, byte count or buffer"});
}

TEST_CASE("lines that look relevant and are not understood are told") {
    CHECK(report(yuyv + "VIDIOC_DQBUF returned 0 (Success)\nThe stride looks fine to me.\n") == all_read);
    for (const std::string line :
         {"got 5120 bytes", "cap dqbuf: 0 seq: 0 bytesused: lots ts: 10.5", "y_stride_px -> 704",
          "stride=1280 sizeimage=614400", "NV12 64x48 stride=64 vstride=64", "NV12 1920x1080 pitch=2048 size=3,317,760",
          "{'format': 'BGGR_VENDOR', 'size': (4056, 3040), 'stride': 4096}"}) {
        INFO(line);
        CHECK(report(yuyv + line + "\nThanks") == Has{R"("unread_lines": [9])"});
        CHECK(shown(yuyv + line + "\nThanks") == Has{"line 9 looks relevant, and was not understood: '" + line});
        CHECK(shown(yuyv + line + "\nThanks") == Has{"checked, 1 line not understood"});
    }
}

TEST_CASE("a log is read in any encoding and any quoting") {
    const std::string log = "w=640 h=480 fmt=YUYV bpl=1280 size=614400\ncap dqbuf: 0 seq: 0 bytesused: 5120 (error)\n";
    for (const std::string& form :
         {utf16(log, false), "> " + replaced(log, "\n", "\r\n> "), replaced(log, " ", "\t")}) {
        CHECK(report(form) == report(log));
    }
}

} // namespace logs_tests
