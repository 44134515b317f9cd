pixlayout_test(testing_tests conversion_test.cpp pattern_test.cpp sweep_in_place_test.cpp sweep_test.cpp verify_test.cpp
               write_log_test.cpp)

if(TARGET driver_test)
  # Rows of 66 pixels are padded to 96 bytes: 96 x 32 x 3/2 is needed, and 66 x 32 x 3/2 is given.
  # A height of 120 is aligned to 128.
  add_test(NAME driver_test_example COMMAND driver_test)
  set_tests_properties(
    driver_test_example
    PROPERTIES PASS_REGULAR_EXPRESSION
               "720: no findings.*needs 4608 bytes, but sizeimage is 3168.*from the width.*plane 1 starts 8 rows late")
endif()
