/* A KUnit suite that holds the driver's arithmetic against a table from `pixlayout vectors`. */
#include "../camera.h"
#include "camera_vectors.h"

#include <kunit/test.h>
#include <linux/module.h>

static void describe(const struct pixlayout_vector* vector, char* text) {
    snprintf(text, KUNIT_PARAM_DESC_SIZE, "%s %ux%u", vector->name, vector->width, vector->height);
}

KUNIT_ARRAY_PARAM(vectors, pixlayout_vectors, describe);

/* The table has only sizes that the hardware takes, so no case can pass by being adjusted or skipped. */
static void camera_layout_is_v4l2s(struct kunit* test) {
    const struct pixlayout_vector* vector = test->param_value;
    struct v4l2_pix_format pix = {0};

    KUNIT_ASSERT_EQ(test, camera_fill_pixfmt(&pix, vector->fourcc, vector->width, vector->height), 0);
    KUNIT_ASSERT_EQ(test, pix.width, vector->width);
    KUNIT_ASSERT_EQ(test, pix.height, vector->height);

    KUNIT_EXPECT_EQ(test, pix.bytesperline, vector->planes[0].stride);
    KUNIT_EXPECT_GE(test, pix.sizeimage, vector->sizeimage[0]);
    KUNIT_EXPECT_EQ(test, camera_chroma_offset(&pix), vector->planes[1].offset);
}

static struct kunit_case camera_cases[] = {KUNIT_CASE_PARAM(camera_layout_is_v4l2s, vectors_gen_params), {0}};

static struct kunit_suite camera_suite = {.name = "camera", .test_cases = camera_cases};

kunit_test_suite(camera_suite);

MODULE_DESCRIPTION("Tests of the example camera's buffer arithmetic");
MODULE_LICENSE("Dual MIT/GPL");
