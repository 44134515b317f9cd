# What the commands share is a library, so that the tests can call it.
add_library(
  pixlayout_tool_parts STATIC
  common/escape.cpp common/signals.cpp common/system.cpp common/text.cpp common/utf8.cpp
  input/arguments.cpp input/decode.cpp input/dump.cpp input/input_file.cpp input/names.cpp input/node.cpp
  input/pasted.cpp input/remark.cpp input/settings.cpp input/stream.cpp input/survey.cpp
  analysis/audit.cpp analysis/byte_map.cpp analysis/implied.cpp analysis/search.cpp analysis/streaming.cpp
  output/audit_report.cpp output/c_table.cpp output/describe.cpp output/output_file.cpp output/png.cpp output/rgb.cpp
  output/table.cpp output/terminal.cpp output/y4m.cpp)
target_include_directories(pixlayout_tool_parts PUBLIC ..)
target_link_libraries(pixlayout_tool_parts PRIVATE pixlayout::pixlayout pixlayout_warnings fmt::fmt-header-only)
# Unlike the library, the tool unwinds on failure. Dumps pass 2 GiB on 32-bit boards too.
target_compile_options(pixlayout_tool_parts PUBLIC -fexceptions)
target_compile_definitions(pixlayout_tool_parts PUBLIC _FILE_OFFSET_BITS=64)

pixlayout_example(pixlayout_tool main.cpp commands/check.cpp commands/convert.cpp commands/guess.cpp commands/layout.cpp
                  commands/list.cpp commands/map.cpp commands/preview.cpp commands/vectors.cpp)
target_link_libraries(pixlayout_tool PRIVATE pixlayout_tool_parts)
set_target_properties(pixlayout_tool PROPERTIES OUTPUT_NAME pixlayout)

if(PIXLAYOUT_INSTALL)
  install(TARGETS pixlayout_tool)
endif()
