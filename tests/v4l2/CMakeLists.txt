if(NOT CMAKE_SYSTEM_NAME STREQUAL Linux)
  return()
endif()

pixlayout_test(v4l2_tests adapter_test.cpp check_test.cpp encoding_test.cpp field_reports_test.cpp fields_test.cpp
               fmt_test.cpp options_test.cpp payload_test.cpp properties_test.cpp)
target_link_libraries(v4l2_tests PRIVATE fmt::fmt-header-only)
