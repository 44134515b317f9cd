// Formats and layouts, in the form in which every command prints them.
#pragma once

#include <tool/cli/outcome.hpp>

#include <pixlayout/core/layout.hpp>

namespace tool {

/// Returns each channel with its bit depth, such as "Y:8 Cb:8 Cr:8".
std::string depths_of(const pl::Format& format);

/// Describes a format's subsampling, mosaic and tiles in words. Returns an empty string if it has none of them.
std::string traits_of(const pl::Format& format);
Json json_of(const pl::Format& format);

Json json_of(const pl::Layout& layout);

} // namespace tool
