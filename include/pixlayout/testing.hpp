// Tests a driver's arithmetic and the frames that code or hardware writes. It works in any test framework, and needs
// neither Linux headers nor exceptions. Unlike the core, it allocates.
#pragma once

#include <pixlayout/pixlayout.hpp>
#include <pixlayout/testing/conversion.hpp>
#include <pixlayout/testing/sweep.hpp>
#include <pixlayout/testing/test_frame.hpp>
#include <pixlayout/testing/write_log.hpp>
