pixlayout_example(buffer_sizes buffer_sizes.cpp)
pixlayout_example(capture capture.cpp)
pixlayout_example(relay relay.cpp)
