if(NOT TARGET capture)
  message(FATAL_ERROR "The vivid tests run the capture example: they need Linux and PIXLAYOUT_BUILD_EXAMPLES")
endif()
find_program(V4L2_CTL v4l2-ctl REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(codec REQUIRED IMPORTED_TARGET libavcodec libavutil)

# Runs inside the emulated machine, where unoptimised code is too slow.
add_executable(vivid_tests all_formats_test.cpp capture_test.cpp colour_test.cpp relay_test.cpp)
target_include_directories(vivid_tests PRIVATE ${PROJECT_SOURCE_DIR}/examples/capture)
target_link_libraries(vivid_tests PRIVATE pixlayout_test_main PkgConfig::codec)
target_compile_options(vivid_tests PRIVATE -Og)

# The guest sees no files of the host, so the list of vivid's formats is compiled in.
set(peers_file ${PROJECT_SOURCE_DIR}/tests/formats/data/peers.txt)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${peers_file})
file(READ ${peers_file} peers)
string(REGEX MATCH "\nvivid( [^\n]*\n)+" listed "${peers}")
string(REGEX MATCHALL "[A-Z][A-Z0-9_]+" listed "${listed}")
list(JOIN listed " " listed)
target_compile_definitions(vivid_tests PRIVATE "LISTED_FORMATS=\"${listed}\"")

add_test(NAME vivid_tests COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/boot --with $<TARGET_FILE:vivid_tests>
                                  --with $<TARGET_FILE:capture> --with $<TARGET_FILE:relay>
                                  --with ${V4L2_CTL} -- vivid_tests)
