if(NOT TARGET pixlayout_tool)
  return()
endif()

find_package(PNG REQUIRED)
add_library(tool_test_shell STATIC shell.cpp)
target_link_libraries(tool_test_shell PUBLIC pixlayout_test_main pixlayout_tool_parts PNG::PNG)
target_compile_definitions(tool_test_shell PRIVATE TOOL_DIR="$<TARGET_FILE_DIR:pixlayout_tool>"
                                                   SOURCE_DIR="${PROJECT_SOURCE_DIR}" CMAKE_PATH="${CMAKE_COMMAND}")
add_dependencies(tool_test_shell pixlayout_tool)

pixlayout_test(tool_test bitstream_test.cpp check_test.cpp colour_test.cpp commands_test.cpp device_test.cpp
               fallback_test.cpp files_test.cpp fit_test.cpp frames_test.cpp guess_test.cpp logs_test.cpp
               memory_to_memory_test.cpp names_test.cpp reports_test.cpp samples_test.cpp short_frames_test.cpp
               vectors_test.cpp)
target_link_libraries(tool_test PRIVATE tool_test_shell)
# The longest runs beside the rest.
add_test(NAME tool_every_format COMMAND tool_test [every-format])
# Some tests wait for the tool, and would wait for ever for a broken one.
set_tests_properties(tool_test PROPERTIES TIMEOUT 600)

if(PIXLAYOUT_SLOW_TESTS)
  # The tool is optimised, which would switch the library's assertions off.
  foreach(target IN ITEMS pixlayout_tool_parts pixlayout_tool)
    target_compile_definitions(${target} PRIVATE PIXLAYOUT_ASSERTS=1)
  endforeach()

  foreach(peer IN ITEMS ffmpeg photographs vivid stream)
    pixlayout_test(tool_${peer}_test ${peer}_test.cpp)
    target_link_libraries(tool_${peer}_test PRIVATE tool_test_shell fmt::fmt-header-only)
  endforeach()
  find_file(PHOTOGRAPH_PATH libjxl-testdata/jxl/flower/flower.pnm PATHS /usr/share REQUIRED)
  target_compile_definitions(tool_photographs_test PRIVATE PHOTOGRAPH_PATH="${PHOTOGRAPH_PATH}")
  add_library(lying_shim MODULE lying_shim.cpp)
  target_link_libraries(lying_shim PRIVATE pixlayout_warnings)
  target_compile_definitions(tool_stream_test PRIVATE SHIM_PATH="$<TARGET_FILE:lying_shim>")
  add_dependencies(tool_stream_test lying_shim)
endif()
