/* Holds two bugs on purpose. Neither shows at 1280x720, and fix.patch fixes both. */
#include "camera.h"

#include <linux/errno.h>

static __u32 align(__u32 value, __u32 step) {
    return (value + step - 1) / step * step;
}

static __u32 within(__u32 value, __u32 low, __u32 high) {
    return value < low ? low : value > high ? high : value;
}

int camera_fill_pixfmt(struct v4l2_pix_format* pix, __u32 pixelformat, __u32 width, __u32 height) {
    if (pixelformat != V4L2_PIX_FMT_NV12) {
        return -EINVAL;
    }
    pix->pixelformat = pixelformat;
    pix->width = align(within(width, 64, 4096), 2);
    pix->height = align(within(height, 32, 2160), 2);
    pix->field = V4L2_FIELD_NONE;
    pix->bytesperline = align(pix->width, 32);
    pix->sizeimage = pix->width * pix->height * 3 / 2; /* bug: should start from bytesperline */
    return 0;
}

__u32 camera_chroma_offset(const struct v4l2_pix_format* pix) {
    return pix->bytesperline * align(pix->height, 16); /* bug: V4L2 has no rows between the planes */
}
