enable_language(C)
pixlayout_example(driver_test main.cpp camera.c)
