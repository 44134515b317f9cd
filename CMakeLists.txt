cmake_minimum_required(VERSION 3.21)

file(STRINGS include/pixlayout/version.hpp version_lines REGEX "^#define PIXLAYOUT_VERSION_(MAJOR|MINOR|PATCH) ")
string(REGEX MATCHALL "[0-9]+" version_parts "${version_lines}")
list(JOIN version_parts . version)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS include/pixlayout/version.hpp)

project(pixlayout VERSION ${version} DESCRIPTION "Knows where every sample of a V4L2 frame is" LANGUAGES CXX)

# Meson configures a CMake subproject as if it were the top level.
if(PROJECT_IS_TOP_LEVEL AND NOT DEFINED MESON_PRELOAD_FILE)
  set(on_its_own ON)
else()
  set(on_its_own OFF)
endif()

option(PIXLAYOUT_BUILD_TESTS "Build pixlayout's tests" ${on_its_own})
option(PIXLAYOUT_BUILD_EXAMPLES "Build pixlayout's examples and its tool" ${on_its_own})
option(PIXLAYOUT_INSTALL "Install pixlayout" ${on_its_own})
option(PIXLAYOUT_WERROR "Fail on a warning in pixlayout's tests and examples" OFF)

include(GNUInstallDirs)

add_library(pixlayout INTERFACE)
add_library(pixlayout::pixlayout ALIAS pixlayout)
target_compile_features(pixlayout INTERFACE cxx_std_20)
target_include_directories(pixlayout INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
                                               $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)

if(PIXLAYOUT_BUILD_TESTS OR PIXLAYOUT_BUILD_EXAMPLES)
  include(.cmake/development.cmake)
endif()
if(PIXLAYOUT_BUILD_EXAMPLES)
  add_subdirectory(examples)
endif()
if(PIXLAYOUT_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(on_its_own)
  include(.cmake/reference.cmake)
endif()
if(PIXLAYOUT_INSTALL)
  include(.cmake/install.cmake)
endif()
