// The picture that is sent through a converter, and the check of what comes out.
#pragma once

#include <tool/check/audit.hpp>
#include <tool/cli/system.hpp>

#include <pixlayout/core/layout.hpp>

#include <linux/videodev2.h>

namespace tool {

/// A frame with the picture that tests a conversion to `target`.
struct SourceFrame {
    SourceFrame(const pl::Layout& shape, const pl::Format& target);

    pl::Layout layout;
    std::vector<Bytes> memory; ///< each memory plane
};

/// How a converter is set.
struct ConverterSettings {
    v4l2_format output;
    v4l2_format capture;
    std::optional<v4l2_rect> crop; ///< of the output queue
};

/// Compares a captured frame with what `convert` makes of the source. `checked` must hold the frame's measured writes.
/// It gets the faults, or a note that says why the pictures cannot be compared.
void check_picture(const ConverterSettings& settings, const SourceFrame& source, const pl::Layout& layout,
                   const std::vector<std::span<const std::uint8_t>>& payloads, CheckedAnswer& checked);

} // namespace tool
