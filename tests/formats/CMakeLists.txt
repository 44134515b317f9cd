pixlayout_test(formats_tests catalogue_test.cpp interop_test.cpp)
target_compile_definitions(formats_tests PRIVATE PIXLAYOUT_TEST_DATA="${CMAKE_CURRENT_SOURCE_DIR}/data")

# Whatever declares formats, so that a new family is looked at too.
file(GLOB families CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/include/pixlayout/formats/*.hpp)
list(JOIN families "\",\"" families)
set_source_files_properties(catalogue_test.cpp PROPERTIES COMPILE_DEFINITIONS "PIXLAYOUT_FAMILY_HEADERS=\"${families}\"")

add_executable(formats_table formats_table.cpp)
target_link_libraries(formats_table PRIVATE pixlayout::pixlayout pixlayout_warnings)
target_compile_definitions(formats_table PRIVATE PIXLAYOUT_TEST_DATA="${CMAKE_CURRENT_SOURCE_DIR}/data")

# GStreamer's names depend on the byte order, and the page is written for little-endian hosts.
if(NOT CMAKE_CXX_BYTE_ORDER STREQUAL BIG_ENDIAN)
  add_test(NAME formats_table_is_current COMMAND formats_table --check ${PROJECT_SOURCE_DIR}/docs/formats.md)
  add_custom_target(update_formats_table COMMAND formats_table --write ${PROJECT_SOURCE_DIR}/docs/formats.md)
endif()
