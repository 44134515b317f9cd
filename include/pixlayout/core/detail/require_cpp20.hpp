// Stops an older language standard with a clear message. Every header reaches this one before any other code.
#pragma once

#if __cplusplus < 202002L && !(defined(_MSVC_LANG) && _MSVC_LANG >= 202002L)
#error "pixlayout needs C++20: compile with -std=c++20 or later"
// Compilers carry on after #error, and would print thousands of lines. A missing file stops them.
#include <stopping here because pixlayout needs C++20>
#endif
