find_package(benchmark REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(benchmark_avutil REQUIRED IMPORTED_TARGET libavutil)
find_library(benchmark_yuv yuv REQUIRED)

add_executable(pixlayout_benchmark accessors.cpp colour_errors.cpp colours.cpp copies.cpp lookups.cpp main.cpp pairs.cpp
                                   row_writes.cpp)
target_include_directories(pixlayout_benchmark PRIVATE ..)
target_link_libraries(pixlayout_benchmark PRIVATE pixlayout::pixlayout pixlayout_warnings fmt::fmt-header-only
                                                  benchmark::benchmark PkgConfig::benchmark_avutil ${benchmark_yuv})
# A consumer's plain -O2. Aligning loops keeps two equal loops from differing by where they were put.
target_compile_options(pixlayout_benchmark PRIVATE -O2 -falign-functions=64 -falign-loops=64)

# Not a timed test: it fails only if a contestant's result differs from its peer's.
add_test(NAME benchmark_contestants_agree
         COMMAND pixlayout_benchmark --benchmark_filter=640x480|1919x1079|lookup --benchmark_min_time=0.001)
