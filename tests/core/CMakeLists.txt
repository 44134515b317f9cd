pixlayout_test(core_tests byte_tables.cpp format.cpp layout.cpp limits.cpp properties.cpp result.cpp view.cpp
               view_parts.cpp)
