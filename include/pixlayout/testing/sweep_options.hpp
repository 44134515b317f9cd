// What a sweep tries, and what fails it.
#pragma once

#include <pixlayout/core/geometry.hpp>
#include <pixlayout/core/report.hpp>
#include <pixlayout/v4l2/numbers.hpp>

namespace pixlayout::testing {

struct SweepOptions {
    Size smallest = {1, 1};
    /// By default large enough to overflow 32 bits, at a byte a pixel.
    Size largest = {65536, 65536};
    /// The mildest finding that fails the sweep.
    Severity fail_on = Severity::Error;
    v4l2::Options check = {1, 0, nullptr};
    /// Past the first failure, to find each kind of failure in each format.
    bool keep_going = false;
    /// The v4l2_buf_type for a driver that takes a v4l2_format. With 0 it is tried with all four that carry video.
    std::uint32_t type = 0;
};

} // namespace pixlayout::testing
