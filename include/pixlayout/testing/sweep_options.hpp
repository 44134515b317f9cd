// What a sweep tries, and what fails it.
#pragma once

#include <pixlayout/core/geometry.hpp>
#include <pixlayout/core/report.hpp>
#include <pixlayout/v4l2/numbers.hpp>

namespace pixlayout::testing {

/// Which sizes `sweep` tries, and which findings make it fail.
struct SweepOptions {
    /// The smallest width and height to ask for, in pixels.
    Size smallest = {1, 1};
    /// The largest width and height to ask for, in pixels. The default overflows 32 bits even at one byte per pixel.
    Size largest = {65536, 65536};
    /// The mildest severity that makes the sweep fail.
    Severity fail_on = Severity::Error;
    /// The options for `v4l2::check`, such as the height alignment of the hardware.
    v4l2::Options check = {1, 0, nullptr};
    /// Whether to go on after the first failure, and so find each kind of failure in each format.
    bool keep_going = false;
    /// For a driver that takes a `v4l2_format`: the `v4l2_buf_type` to ask about. With 0, all four video types are
    /// tried.
    std::uint32_t type = 0;
};

} // namespace pixlayout::testing
