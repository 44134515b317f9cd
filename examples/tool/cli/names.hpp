// The names and fourccs of the formats that the tool knows.
#pragma once

#include <tool/cli/outcome.hpp>

#include <pixlayout/core/layout.hpp>

namespace tool {

struct Name {
    std::string text;
    std::uint32_t fourcc;
};

/// Of formats with a layout and without; and FFmpeg's, of those that Y4M has and V4L2 lacks.
const std::vector<Name>& format_names();

/// From a fourcc as v4l2-ctl prints it: "NM12", "Z16 " or "Z16", "Y16 -BE" or "Y16-BE".
std::optional<std::uint32_t> fourcc_from(std::string_view text);

/// The kernel's name for a fourcc, with a layout or without; for an unknown one, its letters.
std::string format_name(std::uint32_t fourcc);

/// A picture's format or a touch device's. Null if the fourcc has no pixel layout.
const pl::Format* format_with(std::uint32_t fourcc);

/// Whether a dump of one is a dump of the other, as with NV12 and NV12M.
bool dumps_alike(const pl::Format& a, const pl::Format& b);

/// "NV12 640x480".
std::string title(const pl::Layout& layout);

/// "640,320,320", as --stride and --offsets take them.
std::string per_plane(const pl::Layout& layout, std::uint32_t pl::PlaneLayout::*member);

} // namespace tool
