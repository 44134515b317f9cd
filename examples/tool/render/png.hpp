// Writes an 8-bit RGB PNG.
#pragma once

#include <tool/frames/output_file.hpp>

namespace tool {

/// Writes a PNG. `pixels` holds three bytes for each pixel, R, G and B, row after row.
void write_png(Output& output, pl::Size size, std::span<const std::uint8_t> pixels);

} // namespace tool
