// For testing a driver's arithmetic and a writer's frames, in any test framework.
// Needs neither Linux headers nor exceptions. Unlike the core, it allocates.
#pragma once

#include <pixlayout/pixlayout.hpp>
#include <pixlayout/testing/sweep.hpp>
#include <pixlayout/testing/test_frame.hpp>
#include <pixlayout/testing/write_log.hpp>
