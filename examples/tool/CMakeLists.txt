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

# Adds the named source files of one folder to a target. Folders in the same group are compiled as one file.
function(add_folder target group folder)
  list(TRANSFORM ARGN REPLACE ".+" "${folder}/\\0.cpp" OUTPUT_VARIABLE sources)
  target_sources(${target} PRIVATE ${sources})
  set_source_files_properties(${sources} PROPERTIES UNITY_GROUP ${group})
  set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
endfunction()

# What the commands share is a library, so that the tests can call it.
add_library(pixlayout_tool_parts STATIC)
add_folder(pixlayout_tool_parts support cli arguments describe escape names operands signals spellings system table
           terminal text utf8)
add_folder(pixlayout_tool_parts support frames dump frame_bytes input_file output_file stray_bits y4m_reader y4m_writer)
add_folder(pixlayout_tool_parts support render byte_map c_table levels png rgb sheet)
add_folder(pixlayout_tool_parts guess guess advice candidate candidate_report edges first_plane fit paddings priors
           search texture)
add_folder(pixlayout_tool_parts check check audit finding report unknown_format wrong_sizes)
add_folder(pixlayout_tool_parts check check/device node settings stream stream_audit try_fmt)
add_folder(pixlayout_tool_parts check check/logs buffers decode pairs pasted records values)
target_include_directories(pixlayout_tool_parts PUBLIC ..)
target_link_libraries(pixlayout_tool_parts PRIVATE pixlayout::pixlayout pixlayout_warnings fmt::fmt-header-only PNG::PNG)
# Unlike the library, the tool reports failures with exceptions. Dumps pass 2 GiB on 32-bit boards too.
target_compile_options(pixlayout_tool_parts PUBLIC -fexceptions)
target_compile_definitions(pixlayout_tool_parts PUBLIC _FILE_OFFSET_BITS=64)

pixlayout_example(pixlayout_tool main.cpp)
set_source_files_properties(main.cpp PROPERTIES UNITY_GROUP commands)
add_folder(pixlayout_tool commands commands check convert fit guess layout list map preview vectors)
target_link_libraries(pixlayout_tool PRIVATE pixlayout_tool_parts)
set_target_properties(pixlayout_tool PROPERTIES OUTPUT_NAME pixlayout)

# The tool goes through millions of bytes and layouts, so it is optimised unless a build type says otherwise.
foreach(target IN ITEMS pixlayout_tool_parts pixlayout_tool)
  target_compile_options(${target} PRIVATE $<$<CONFIG:>:-O2> -ftree-vectorize)
endforeach()

if(PIXLAYOUT_INSTALL)
  install(TARGETS pixlayout_tool)
endif()
