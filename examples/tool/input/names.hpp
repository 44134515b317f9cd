// Formats and sizes, as people type and read them.
#pragma once

#include <tool/common/outcome.hpp>

#include <pixlayout/core/layout.hpp>

namespace tool {

/// From a fourcc as v4l2-ctl prints it: "NM12", "Z16 " or "Z16", "Y16 -BE" or "Y16-BE".
std::optional<std::uint32_t> fourcc_from(std::string_view text);

/// The kernel's name for a fourcc, with a layout or without; for an unknown one, its letters.
std::string format_name(std::uint32_t fourcc);

/// A picture's format or a touch device's. Null if the fourcc has no pixel layout.
const pl::Format* format_with(std::uint32_t fourcc);

/// "NV12 640x480".
std::string title(const pl::Layout& layout);

/// Takes a name, a macro, a fourcc, a number, or another ecosystem's name. The exact spelling wins over
/// another case. Throws a Failure that suggests a near name or lists the rivals.
const pl::Format& parse_format(std::string_view typed);

/// "1920x1080", "1920X1080" or "1920/1080".
pl::Size parse_size(std::string_view typed);

} // namespace tool
