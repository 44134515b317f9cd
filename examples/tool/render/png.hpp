// Writes an 8-bit RGB PNG.
#pragma once

#include <tool/frames/output_file.hpp>

namespace tool {

/// `pixels` has R, G and B of each, row after row.
void write_png(Output& output, pl::Size size, std::span<const std::uint8_t> pixels);

} // namespace tool
