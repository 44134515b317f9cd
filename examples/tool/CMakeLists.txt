# The parsers are a library so that the tests can call them.
add_library(pixlayout_tool_parsers STATIC arguments.cpp audit.cpp names.cpp pasted.cpp text.cpp)
target_include_directories(pixlayout_tool_parsers INTERFACE ..)
target_link_libraries(pixlayout_tool_parsers PRIVATE pixlayout::pixlayout pixlayout_warnings fmt::fmt-header-only)
# Unlike the library, the tool unwinds on failure. Dumps pass 2 GiB on 32-bit boards too.
target_compile_options(pixlayout_tool_parsers PUBLIC -fexceptions)
target_compile_definitions(pixlayout_tool_parsers PUBLIC _FILE_OFFSET_BITS=64)

pixlayout_example(pixlayout_tool byte_map.cpp check.cpp convert.cpp describe.cpp dump.cpp files.cpp guess.cpp main.cpp
                  map.cpp png.cpp preview.cpp search.cpp)
target_link_libraries(pixlayout_tool PRIVATE pixlayout_tool_parsers)
set_target_properties(pixlayout_tool PROPERTIES OUTPUT_NAME pixlayout)

if(PIXLAYOUT_INSTALL)
  install(TARGETS pixlayout_tool)
endif()
