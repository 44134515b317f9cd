if(NOT TARGET pixlayout_tool OR NOT TARGET capture)
  message(FATAL_ERROR "The driver tests run the tool and the examples: they need Linux and PIXLAYOUT_BUILD_EXAMPLES")
endif()

# Runs inside the emulated machine.
find_package(Threads REQUIRED)
add_executable(usb_camera usb_camera.cpp)
target_link_libraries(usb_camera PRIVATE pixlayout_warnings Threads::Threads)
set_target_properties(usb_camera PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

# Each test file boots an emulated machine with its own guest script: see guest.hpp.
pixlayout_test(driver_tests boot_test.cpp codecs_test.cpp examples_test.cpp loopback_test.cpp pipeline_test.cpp
               usb_test.cpp)
target_link_libraries(driver_tests PRIVATE tool_test_shell)
add_dependencies(driver_tests capture relay usb_camera)

# `tests/run drivers` runs the tests with this label, and `tests/run gcc` runs the others.
set_tests_properties(driver_tests PROPERTIES LABELS drivers TIMEOUT 1200)
