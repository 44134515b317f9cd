option(PIXLAYOUT_SLOW_TESTS "Add the tests that need peers and QEMU" OFF)
option(PIXLAYOUT_BENCHMARK "Build the benchmark" OFF)

if(NOT TARGET Catch2::Catch2)
  pixlayout_require(Catch2 https://github.com/catchorg/Catch2.git fa43b77429ba76c462b1898d6cd2f2d7a9416b14) # 3.7.1
endif()

add_library(pixlayout_test_main STATIC support/main.cpp)
target_include_directories(pixlayout_test_main PUBLIC .)
target_link_libraries(pixlayout_test_main PUBLIC pixlayout::pixlayout pixlayout_warnings Catch2::Catch2)
target_compile_definitions(pixlayout_test_main PUBLIC PIXLAYOUT_ASSERTS=1)
# Catch2's runner is slow to optimise, and gains nothing from it.
target_compile_options(pixlayout_test_main PRIVATE $<$<CXX_COMPILER_ID:GNU,Clang>:-O0>)

# A Catch2 program that CTest runs.
function(pixlayout_test name)
  add_executable(${name} ${ARGN})
  target_link_libraries(${name} PRIVATE pixlayout_test_main)
  add_test(NAME ${name} COMMAND ${name})
endfunction()

if(CMAKE_HOST_UNIX)
  add_test(NAME layers COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/layers)
endif()
foreach(folder IN ITEMS core algorithms formats v4l2 testing kunit tool guest)
  add_subdirectory(${folder})
endforeach()
if(PIXLAYOUT_SLOW_TESTS)
  add_subdirectory(peers)
  add_subdirectory(vivid)
  add_subdirectory(drivers)
endif()
if(PIXLAYOUT_BENCHMARK)
  add_subdirectory(benchmark)
endif()
