pixlayout_test(algorithm_tests copy.cpp fill.cpp rows.cpp)
