find_package(PNG 1.6.29)
if(NOT PNG_FOUND)
  if(PIXLAYOUT_WERROR)
    message(FATAL_ERROR "The pixlayout tool needs libpng (libpng-dev)")
  endif()
  message(WARNING "The pixlayout tool needs libpng (libpng-dev), and is left out")
  return()
endif()

# The sources are compiled as four large files, which takes less than half the time. To compile each source on its own,
# pass -DCMAKE_UNITY_BUILD=OFF.
if(NOT DEFINED CMAKE_UNITY_BUILD)
  set(CMAKE_UNITY_BUILD ON)
endif()

# Adds sources to a target, to be compiled as one file with this name.
function(add_unity_group target name)
  target_sources(${target} PRIVATE ${ARGN})
  set_source_files_properties(${ARGN} PROPERTIES UNITY_GROUP ${name})
  set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
endfunction()

# What the commands share is a library, so that the tests can call it.
add_library(pixlayout_tool_parts STATIC)
add_unity_group(pixlayout_tool_parts support
  cli/arguments.cpp cli/describe.cpp cli/escape.cpp cli/names.cpp cli/operands.cpp cli/signals.cpp cli/spellings.cpp
  cli/system.cpp cli/table.cpp cli/terminal.cpp cli/text.cpp cli/unknown_names.cpp cli/utf8.cpp
  frames/conversion.cpp frames/dump.cpp frames/encoding_options.cpp frames/frame_bytes.cpp frames/input_file.cpp
  frames/output_file.cpp frames/partial_picture.cpp frames/stray_bits.cpp frames/y4m_reader.cpp frames/y4m_writer.cpp
  render/byte_map.cpp render/c_table.cpp render/levels.cpp render/missing.cpp render/png.cpp render/rgb.cpp
  render/sheet.cpp)
add_unity_group(pixlayout_tool_parts guess
  guess/advice.cpp guess/candidate.cpp guess/candidate_report.cpp guess/code_length.cpp guess/confidence.cpp guess/edges.cpp
  guess/evidence.cpp guess/explanation.cpp guess/first_plane.cpp guess/fit.cpp guess/frame_samples.cpp
  guess/frame_spacing.cpp guess/grid.cpp guess/paddings.cpp guess/platforms.cpp guess/priors.cpp guess/row_distance.cpp
  guess/search.cpp guess/texture.cpp guess/twins.cpp)
add_unity_group(pixlayout_tool_parts check
  check/audit.cpp check/fallback.cpp check/finding.cpp check/report.cpp check/text_check.cpp check/unknown_format.cpp
  check/wrong_sizes.cpp
  check/device/bitstream.cpp check/device/buffer_queue.cpp check/device/camera.cpp check/device/converter.cpp
  check/device/decoder.cpp check/device/decoding.cpp check/device/formats.cpp check/device/loopback.cpp
  check/device/measurement.cpp check/device/node.cpp check/device/picture_check.cpp check/device/pipeline.cpp
  check/device/probe.cpp check/device/routes.cpp check/device/settings.cpp check/device/stream.cpp
  check/device/stream_audit.cpp check/device/stream_job.cpp check/device/summaries.cpp check/device/try_fmt.cpp
  check/logs/buffers.cpp check/logs/caveats.cpp check/logs/counts.cpp check/logs/decode.cpp check/logs/keys.cpp
  check/logs/lines.cpp check/logs/mentions.cpp check/logs/owners.cpp check/logs/pairs.cpp check/logs/pasted.cpp
  check/logs/questions.cpp check/logs/records.cpp check/logs/values.cpp)
target_include_directories(pixlayout_tool_parts PUBLIC ..)
target_link_libraries(pixlayout_tool_parts PRIVATE pixlayout::pixlayout pixlayout_warnings fmt::fmt-header-only PNG::PNG)
# Unlike the library, the tool reports failures with exceptions. Dumps pass 2 GiB on 32-bit boards too.
target_compile_options(pixlayout_tool_parts PUBLIC -fexceptions)
target_compile_definitions(pixlayout_tool_parts PUBLIC _FILE_OFFSET_BITS=64)

pixlayout_example(pixlayout_tool)
add_unity_group(pixlayout_tool commands
  main.cpp commands/check.cpp commands/convert.cpp commands/fit.cpp commands/guess.cpp commands/layout.cpp
  commands/list.cpp commands/map.cpp commands/preview.cpp commands/vectors.cpp)
target_link_libraries(pixlayout_tool PRIVATE pixlayout_tool_parts)
set_target_properties(pixlayout_tool PROPERTIES OUTPUT_NAME pixlayout)

# The tool goes through millions of bytes and layouts, so it is optimised unless a build type says otherwise.
foreach(target IN ITEMS pixlayout_tool_parts pixlayout_tool)
  target_compile_options(${target} PRIVATE $<$<CONFIG:>:-O2> -ftree-vectorize)
endforeach()

if(PIXLAYOUT_INSTALL)
  install(TARGETS pixlayout_tool)
endif()
