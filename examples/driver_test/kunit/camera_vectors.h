/* clang-format off */
/*
 * Written by: pixlayout vectors NV12 --stride-align 32 --sizes 64x32,66x34,640x480,720x576,1280x720,1366x768,1920x1080,4096x2160
 */
#ifndef PIXLAYOUT_VECTOR_DECLARED
#define PIXLAYOUT_VECTOR_DECLARED
struct pixlayout_vector {
	const char *name;
	unsigned int fourcc, width, height;
	/* Memory planes, as V4L2 counts them. A driver's sizeimage may be larger. */
	unsigned int num_planes;
	unsigned int sizeimage[4];
	/* Colour planes. The bytesperline of memory plane i is planes[i].stride. */
	unsigned int plane_count;
	struct {
		unsigned int memory_plane, stride, offset, size;
	} planes[4];
};
#endif

#ifdef __GNUC__
__attribute__((__unused__))
#endif
static const struct pixlayout_vector pixlayout_vectors[] = {
	{"NV12", 0x3231564e, 64, 32, 1, {3072}, 2, {{0, 64, 0, 2048}, {0, 64, 2048, 1024}}},
	{"NV12", 0x3231564e, 66, 34, 1, {4896}, 2, {{0, 96, 0, 3264}, {0, 96, 3264, 1632}}},
	{"NV12", 0x3231564e, 640, 480, 1, {460800}, 2, {{0, 640, 0, 307200}, {0, 640, 307200, 153600}}},
	{"NV12", 0x3231564e, 720, 576, 1, {635904}, 2, {{0, 736, 0, 423936}, {0, 736, 423936, 211968}}},
	{"NV12", 0x3231564e, 1280, 720, 1, {1382400}, 2, {{0, 1280, 0, 921600}, {0, 1280, 921600, 460800}}},
	{"NV12", 0x3231564e, 1366, 768, 1, {1585152}, 2, {{0, 1376, 0, 1056768}, {0, 1376, 1056768, 528384}}},
	{"NV12", 0x3231564e, 1920, 1080, 1, {3110400}, 2, {{0, 1920, 0, 2073600}, {0, 1920, 2073600, 1036800}}},
	{"NV12", 0x3231564e, 4096, 2160, 1, {13271040}, 2, {{0, 4096, 0, 8847360}, {0, 4096, 8847360, 4423680}}},
};
/* clang-format on */
