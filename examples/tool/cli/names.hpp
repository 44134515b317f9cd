// The names and fourccs of the formats that the tool knows.
#pragma once

#include <tool/cli/outcome.hpp>

#include <pixlayout/core/layout.hpp>

namespace tool {

struct Name {
    std::string text;
    std::uint32_t fourcc;
};

/// Returns the name of every V4L2 format, with or without a pixel layout. It also has the formats that Y4M has and V4L2
/// lacks, under FFmpeg's names.
const std::vector<Name>& format_names();

/// Parses a fourcc as v4l2-ctl prints it: "NM12", "Z16 " or "Z16", "Y16 -BE" or "Y16-BE".
std::optional<std::uint32_t> fourcc_from(std::string_view text);

/// Parses a fourcc as C code and strace write it: "v4l2_fourcc('Y', '1', '2', 'P')", or the same with v4l2_fourcc_be.
/// Text after the fourth letter is ignored.
std::optional<std::uint32_t> fourcc_from_macro(std::string_view text);

/// Returns the kernel's name for a fourcc. For an unknown fourcc it returns the four letters.
std::string format_name(std::uint32_t fourcc);

/// Returns the picture format or touch format with this fourcc, or null if the fourcc has no pixel layout.
const pl::Format* format_with(std::uint32_t fourcc);

/// Returns whether two formats give the same bytes in a file, as NV12 and NV12M do.
bool dumps_alike(const pl::Format& a, const pl::Format& b);

/// Returns the format and the size of a layout, such as "NV12 640x480".
std::string title(const pl::Layout& layout);

/// Lists one member of every plane, such as "640,320,320". This is the form that --stride and --offsets take.
std::string per_plane(const pl::Layout& layout, std::uint32_t pl::PlaneLayout::*member);

} // namespace tool
