// The tool's only way to pl::convert. Each source file that calls that function compiles all of the library's engine,
// which takes many seconds, so no other file calls it or pl::copy.
#pragma once

#include <tool/frames/frame_bytes.hpp>

#include <pixlayout/core/colour_encoding.hpp>
#include <pixlayout/testing/fault.hpp>

namespace tool {

/// Converts a picture into another of the same size, as pl::convert does. The formats must be convertible. `encoding`
/// matters only between YUV or grey and RGB.
void convert_picture(const Picture& source, const WritablePicture& target, pl::ColourEncoding encoding);

/// Converts an interlaced picture one field at a time, so that no row takes its chroma from the other field. The
/// formats must be convertible. `encoding` matters only between YUV or grey and RGB.
void convert_fields(const Picture& source, const WritablePicture& target, pl::ColourEncoding encoding);

/// Returns the library's reason why convert_picture() cannot go from one format to another. It is empty if it can.
std::string why_not_convertible(const pl::Format& from, const pl::Format& to);

/// Calls pl::testing::draw_conversion_source(), which uses pl::convert. `memory` must hold the layout.
void draw_conversion_source(const pl::Layout& layout, std::vector<Bytes>& memory, const pl::Format& target);

/// Calls pl::testing::verify_conversion(), which uses pl::convert.
pl::testing::PatternReport verify_conversion(const pl::Layout& layout, const std::vector<Bytes>& memory,
                                             const Picture& result, pl::ColourEncoding encoding);

} // namespace tool
