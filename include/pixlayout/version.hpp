// The library's version. CMake reads it from here.
#pragma once

/// The first part of the library's version: 1 in 1.2.3.
#define PIXLAYOUT_VERSION_MAJOR 1
/// The second part of the library's version: 2 in 1.2.3.
#define PIXLAYOUT_VERSION_MINOR 2
/// The third part of the library's version: 3 in 1.2.3.
#define PIXLAYOUT_VERSION_PATCH 0

/// The library's version as one number, for comparisons: 1.2.3 is 10203.
#define PIXLAYOUT_VERSION (PIXLAYOUT_VERSION_MAJOR * 10000 + PIXLAYOUT_VERSION_MINOR * 100 + PIXLAYOUT_VERSION_PATCH)
