// Asks a device about its formats.
// The ioctls here only ask. None of them changes a setting, so a device may be in use meanwhile.
#pragma once

#include <tool/input/answer.hpp>
#include <tool/input/input_file.hpp>

namespace tool {

struct Request {
    std::vector<std::uint32_t> fourccs; ///< empty for all
    std::vector<pl::Size> sizes;        ///< empty for the device's own
    std::vector<std::uint32_t> strides; ///< empty for the driver's choice, and then a padded one
};

Device identify(const Input& device);

/// The distinct answers to VIDIOC_TRY_FMT, on every video queue. Throws a Failure if there is no such format.
std::vector<Answer> gather_answers(const Input& device, const Request& request);

} // namespace tool
