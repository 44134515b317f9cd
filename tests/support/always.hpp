#pragma once

#include <support/catch.hpp>

/// Holds in a constant expression, and again at run time.
#define ALWAYS(...)                                                                                                    \
    static_assert(__VA_ARGS__);                                                                                        \
    CHECK((__VA_ARGS__))
