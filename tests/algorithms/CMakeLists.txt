pixlayout_test(algorithm_tests convert.cpp copy.cpp fill.cpp rows.cpp)

pixlayout_test(kernel_tests colour.cpp colour_kernels.cpp converter.cpp kernels.cpp paths.cpp)
target_compile_options(kernel_tests PRIVATE $<$<CXX_COMPILER_ID:GNU,Clang>:-O2>)

# It has its own main(), so that `tests/run threads` can build it for ThreadSanitizer without Catch2.
if(PIXLAYOUT_SLOW_TESTS)
  find_package(Threads REQUIRED)
  add_executable(thread_tests threads.cpp)
  target_include_directories(thread_tests PRIVATE ..)
  target_link_libraries(thread_tests PRIVATE pixlayout::pixlayout pixlayout_warnings Threads::Threads)
  add_test(NAME thread_tests COMMAND thread_tests)
endif()
