// Stands between a program and a V4L2 driver, through LD_PRELOAD, and misreports formats that are 640 pixels wide.
//
//   SHIM_STRIDE, SHIM_HEIGHT, SHIM_SIZE    replace the first bytesperline, the height and the first sizeimage
//   SHIM_SILENT                            withholds all frames
#include <cerrno>
#include <cstdarg>
#include <cstdlib>

#include <linux/videodev2.h>
#include <sys/syscall.h>
#include <unistd.h>

namespace {

__u32 lie(const char* variable, __u32 truth) {
    const char* const value = std::getenv(variable);
    return value == nullptr ? truth : static_cast<__u32>(std::atoi(value));
}

template <class Pix, class Plane>
void misreport(Pix& pix, Plane& first) {
    if (pix.width == 640) {
        pix.height = lie("SHIM_HEIGHT", pix.height);
        first.bytesperline = lie("SHIM_STRIDE", first.bytesperline);
        first.sizeimage = lie("SHIM_SIZE", first.sizeimage);
    }
}

} // namespace

extern "C" int ioctl(int descriptor, unsigned long request, ...) {
    std::va_list rest;
    va_start(rest, request);
    void* const argument = va_arg(rest, void*);
    va_end(rest);

    if (request == VIDIOC_DQBUF && lie("SHIM_SILENT", 0) != 0) {
        usleep(10'000);
        errno = EAGAIN;
        return -1;
    }
    const auto result = static_cast<int>(syscall(SYS_ioctl, descriptor, request, argument));
    if (result == 0 && (request == VIDIOC_G_FMT || request == VIDIOC_S_FMT || request == VIDIOC_TRY_FMT)) {
        v4l2_format& format = *static_cast<v4l2_format*>(argument);
        V4L2_TYPE_IS_MULTIPLANAR(format.type) ? misreport(format.fmt.pix_mp, format.fmt.pix_mp.plane_fmt[0])
                                              : misreport(format.fmt.pix, format.fmt.pix);
    }
    return result;
}
