# What the tests and the examples share. A consumer of the library sees none of it.

if(NOT DEFINED CMAKE_CXX_STANDARD)
  set(CMAKE_CXX_STANDARD 20)
endif()
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)

add_library(pixlayout_warnings INTERFACE)
if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
  target_compile_options(pixlayout_warnings INTERFACE -Wall -Wextra -Wpedantic -Wconversion -Wshadow
                                                      $<$<BOOL:${PIXLAYOUT_WERROR}>:-Werror>)
endif()

# Takes the system's package, or else fetches the pinned commit.
macro(pixlayout_require package repository commit)
  find_package(${package} QUIET)
  if(NOT ${package}_FOUND)
    message(STATUS "${package} is not installed: fetching it")
    include(FetchContent)
    FetchContent_Declare(${package} GIT_REPOSITORY ${repository} GIT_TAG ${commit})
    FetchContent_MakeAvailable(${package})
  endif()
endmacro()

# fmt is used header-only, so that one copy serves every standard library and target. Its CMake
# package refuses another architecture, which is why a cross build looks for the header itself.
if(CMAKE_CROSSCOMPILING AND NOT TARGET fmt::fmt-header-only)
  find_path(fmt_include_dir fmt/format.h)
  if(fmt_include_dir)
    add_library(fmt::fmt-header-only INTERFACE IMPORTED)
    target_include_directories(fmt::fmt-header-only INTERFACE ${fmt_include_dir})
    target_compile_definitions(fmt::fmt-header-only INTERFACE FMT_HEADER_ONLY=1)
  endif()
endif()
if(NOT TARGET fmt::fmt-header-only)
  set(FMT_INSTALL OFF)
  set(FMT_SYSTEM_HEADERS ON)
  pixlayout_require(fmt https://github.com/fmtlib/fmt.git 1be298e1bd68957e4cd352e1f676f00e07dcfb57) # 12.2.0
endif()
