/* The arithmetic of a made-up NV12 capture driver, in a file that builds in the kernel and outside it. */
#pragma once

#include <linux/videodev2.h>

#ifdef __cplusplus
extern "C" {
#endif

/* For VIDIOC_TRY_FMT: the closest format that the hardware has. Returns 0 or -EINVAL. */
int camera_fill_pixfmt(struct v4l2_pix_format* pix, __u32 pixelformat, __u32 width, __u32 height);

/* For the DMA engine: bytes from the start of a buffer to its chroma plane. */
__u32 camera_chroma_offset(const struct v4l2_pix_format* pix);

#ifdef __cplusplus
}
#endif
