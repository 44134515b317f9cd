// The library's version. CMake reads it from here.
#pragma once

#define PIXLAYOUT_VERSION_MAJOR 1
#define PIXLAYOUT_VERSION_MINOR 2
#define PIXLAYOUT_VERSION_PATCH 0

/// One number for comparisons: 1.2.3 is 10203.
#define PIXLAYOUT_VERSION (PIXLAYOUT_VERSION_MAJOR * 10000 + PIXLAYOUT_VERSION_MINOR * 100 + PIXLAYOUT_VERSION_PATCH)
