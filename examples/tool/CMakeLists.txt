find_package(PNG 1.6.29)
if(NOT PNG_FOUND)
  if(PIXLAYOUT_WERROR)
    message(FATAL_ERROR "The pixlayout tool needs libpng (libpng-dev)")
  endif()
  message(WARNING "The pixlayout tool needs libpng (libpng-dev), and is left out")
  return()
endif()

# These go through millions of bytes or layouts, and so are optimised unless a build type says otherwise.
add_library(
  pixlayout_tool_optimised OBJECT
  common/text.cpp input/frame_bytes.cpp input/pairs.cpp input/records.cpp input/stray_bits.cpp input/values.cpp
  analysis/candidate.cpp analysis/customs.cpp analysis/fit.cpp analysis/outlines.cpp analysis/paddings.cpp
  analysis/seams.cpp analysis/search.cpp analysis/texture.cpp)
target_compile_options(pixlayout_tool_optimised PRIVATE $<$<CONFIG:>:-O2> -ftree-vectorize)

# What the commands share is a library, so that the tests can call it.
add_library(
  pixlayout_tool_parts STATIC $<TARGET_OBJECTS:pixlayout_tool_optimised>
  common/escape.cpp common/signals.cpp common/system.cpp common/utf8.cpp
  input/arguments.cpp input/decode.cpp input/dump.cpp input/input_file.cpp input/names.cpp input/node.cpp
  input/operands.cpp input/pasted.cpp input/remark.cpp input/settings.cpp
  input/spellings.cpp input/stream.cpp input/survey.cpp input/y4m_header.cpp
  analysis/advice.cpp analysis/audit.cpp analysis/buffers.cpp analysis/byte_map.cpp analysis/implied.cpp
  analysis/streaming.cpp analysis/wrong_sizes.cpp
  output/audit_report.cpp output/c_table.cpp output/candidates.cpp output/describe.cpp output/levels.cpp
  output/output_file.cpp output/png.cpp output/rgb.cpp output/sheet.cpp output/table.cpp output/terminal.cpp
  output/y4m.cpp)
target_link_libraries(pixlayout_tool_parts PRIVATE PNG::PNG)

foreach(target IN ITEMS pixlayout_tool_optimised pixlayout_tool_parts)
  target_include_directories(${target} PUBLIC ..)
  target_link_libraries(${target} PRIVATE pixlayout::pixlayout pixlayout_warnings fmt::fmt-header-only)
  # Unlike the library, the tool unwinds on failure. Dumps pass 2 GiB on 32-bit boards too.
  target_compile_options(${target} PUBLIC -fexceptions)
  target_compile_definitions(${target} PUBLIC _FILE_OFFSET_BITS=64)
endforeach()

pixlayout_example(pixlayout_tool main.cpp commands/check.cpp commands/convert.cpp commands/fit.cpp commands/guess.cpp
                  commands/layout.cpp commands/list.cpp commands/map.cpp commands/preview.cpp commands/vectors.cpp)
target_link_libraries(pixlayout_tool PRIVATE pixlayout_tool_parts)
set_target_properties(pixlayout_tool PROPERTIES OUTPUT_NAME pixlayout)

if(PIXLAYOUT_INSTALL)
  install(TARGETS pixlayout_tool)
endif()
