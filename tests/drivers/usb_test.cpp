// The tool on both ends of a USB camera: the kernel's gadget function usb_f_uvc, and the host's driver uvcvideo.
#include "guest.hpp"

using test::Has;

namespace {

const test::Guest& usb() {
    static const test::Guest booted("usb_guest.sh", {"usb_camera"});
    return booted;
}

} // namespace

TEST_CASE("usb_f_uvc is clean when its current format is right", "[usb]") {
    REQUIRE(usb().output_of("gadget-set-twice-format") == Has{"Bytes per Line    : 1280\n"});
    INFO(usb().output_of("gadget-set-twice"));
    CHECK(usb().status_of("gadget-set-twice") == 0);
}

TEST_CASE("the current format is checked, although VIDIOC_TRY_FMT never gives it", "[usb]") {
    const bool has_bug = usb().output_of("gadget-resized-format") == Has{"Bytes per Line    : 2560\n"};
    const std::string report = usb().output_of("gadget-resized");
    INFO(report);
    CHECK((report == Has{"YUYV 640x480, bytesperline 2560, sizeimage 614400 (the current format)\n  error ["}) ==
          has_bug);
    CHECK(usb().status_of("gadget-resized") == (has_bug ? 1 : 0));
}

TEST_CASE("when uvcvideo is silent, its dropping of frames is named", "[usb]") {
    for (const std::string name : {"camera-short-nodrop0", "camera-long-nodrop0"}) {
        CHECK(usb().output_of(name) == Has{"dropping every frame for having the wrong length"});
        CHECK(usb().output_of(name) == Has{"nodrop=1"});
        CHECK(usb().status_of(name) == 1);
    }
}

TEST_CASE("a camera that sends too much or too little is named as such, and nothing else is blamed", "[usb]") {
    const std::string too_long = usb().output_of("camera-long-nodrop1");
    CHECK(too_long ==
          Has{"[payload-too-long]: the payload of memory plane 0 has 5120 bytes, which exceeds the sizeimage of 4096"});
    CHECK_FALSE(too_long == Has{"payload-past-buffer"});
    // 3072 bytes are exactly NV12 64x32, by chance.
    CHECK(usb().output_of("camera-short-nodrop1") == Has{"but its payload has 3072: short by 1024\n"});
}

TEST_CASE("the USB camera's frames have the length that it is told", "[usb]") {
    CHECK(usb().output_of("camera-right-nodrop1-buffers") == Has{"bytesused: 4096 "});
    CHECK(usb().output_of("camera-short-nodrop1-buffers") == Has{"bytesused: 3072 "});
    // uvcvideo cuts a long frame at the end of the buffer, and marks it.
    CHECK(usb().output_of("camera-long-nodrop1-buffers") == Has{"bytesused: 4096 "});
    CHECK(usb().output_of("camera-long-nodrop1-buffers") == Has{"(error, "});
    CHECK_FALSE(usb().output_of("camera-right-nodrop1-buffers") == Has{"(error, "});
}

TEST_CASE("uvcvideo is clean with a camera whose frames have the right length", "[usb]") {
    for (const std::string name : {"camera-right-nodrop0", "camera-right-nodrop1"}) {
        CAPTURE(name);
        CHECK(usb().output_of(name) == Has{"plane 0 is written at 0, stride 128, 32 rows\n"});
        CHECK(usb().output_of(name) == Has{" streamed: no findings\n"});
        CHECK(usb().status_of(name) == 0);
    }
}
