/* As much of KUnit as the example's suite uses, so that the quick tests run it and clang-tidy reads it. */
#pragma once

#include <stdio.h>

#define KUNIT_PARAM_DESC_SIZE 128

struct kunit { /* NOLINT(readability-identifier-naming) */
    const void* param_value;
    int failed;
};

struct kunit_case { /* NOLINT(readability-identifier-naming) */
    void (*run)(struct kunit*);
    const void* (*parameter)(size_t index, char* text);
};

struct kunit_suite { /* NOLINT(readability-identifier-naming) */
    const char* name;
    struct kunit_case* test_cases;
};

#define KUNIT_ARRAY_PARAM(name, array, describe)                                                                       \
    static const void* name##_gen_params(size_t index, char* text) {                                                   \
        return index < sizeof(array) / sizeof *(array) ? (describe)(&(array)[index], text), &(array)[index] : NULL;    \
    }                                                                                                                  \
    struct kunit

#define KUNIT_CASE_PARAM(run, parameter)                                                                               \
    { run, parameter }
#define KUNIT_EXPECT_EQ(test, left, right) ((test)->failed |= (left) != (right))
#define KUNIT_EXPECT_GE(test, left, right) ((test)->failed |= (left) < (right))
#define KUNIT_ASSERT_EQ KUNIT_EXPECT_EQ

static int run_suite(const struct kunit_suite* suite) {
    char text[KUNIT_PARAM_DESC_SIZE];
    for (const struct kunit_case* next = suite->test_cases; next->run != NULL; ++next) {
        struct kunit test = {0};
        for (size_t i = 0; (test.param_value = next->parameter(i, text)) != NULL; ++i) {
            test.failed = 0;
            next->run(&test);
            printf("[%s] %s\n", test.failed ? "FAILED" : "PASSED", text);
        }
    }
    return 0;
}

#define kunit_test_suite(suite)                                                                                        \
    int main(void) {                                                                                                   \
        return run_suite(&(suite));                                                                                    \
    }                                                                                                                  \
    struct kunit
