find_package(PkgConfig REQUIRED)
pkg_check_modules(peers REQUIRED IMPORTED_TARGET libavcodec libavutil libswscale libv4lconvert gobject-2.0)
find_library(LIBYUV yuv REQUIRED)
find_file(DRM_HEADER_PATH libdrm/drm_fourcc.h REQUIRED)

# Not by pkg-config: GStreamer's file asks for libunwind's, which Debian removes when libc++ is installed.
find_path(GSTREAMER_INCLUDE_DIR gst/video/video.h PATH_SUFFIXES gstreamer-1.0 REQUIRED)
find_library(LIBGSTREAMER gstreamer-1.0 REQUIRED)
find_library(LIBGSTVIDEO gstvideo-1.0 REQUIRED)

pixlayout_test(peers_tests converters_test.cpp drm_test.cpp ffmpeg_test.cpp gstreamer_test.cpp tolerance_test.cpp)
target_include_directories(peers_tests SYSTEM PRIVATE ${GSTREAMER_INCLUDE_DIR})
target_link_libraries(peers_tests PRIVATE PkgConfig::peers ${LIBYUV} ${LIBGSTREAMER} ${LIBGSTVIDEO})
target_compile_definitions(peers_tests PRIVATE DRM_HEADER_PATH="${DRM_HEADER_PATH}"
                                               PIXLAYOUT_TEST_DATA="${PROJECT_SOURCE_DIR}/tests/formats/data")

# Optimised, because it converts every 8-bit colour many times.
pkg_check_modules(zimg REQUIRED IMPORTED_TARGET zimg)
pixlayout_test(colour_tests colour_test.cpp)
target_compile_options(colour_tests PRIVATE -O2)
target_link_libraries(colour_tests PRIVATE PkgConfig::zimg)
