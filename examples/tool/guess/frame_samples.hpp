// Measures scattered samples of a frame through its layout, so that any format works, tiled ones too. The frame may be
// cut short: samples that it lacks are left out.
#pragma once

#include <tool/guess/grid.hpp>

namespace tool {

/// Returns the objection to chroma that is far from neutral, or as rough as luma. It is 0 for other colour models.
double chroma_objection(const pl::Layout& layout, std::span<const std::uint8_t> frame);

/// Returns the mean difference between a sample and the next one of its colour below it, in 8-bit steps.
double row_mismatch(const pl::Layout& layout, std::span<const std::uint8_t> frame);

/// Returns the mean difference between two samples of the first channel that are far apart, in 8-bit steps.
double contrast(const pl::Layout& layout, std::span<const std::uint8_t> frame);

/// Returns whether it is clear where the picture ends and its padding begins: the padding of every plane is zero
/// bytes, and the picture's last row and last column are not.
bool has_clear_outline(const pl::Layout& layout, std::span<const std::uint8_t> frame);

/// Returns the mean difference, in bits, between the last row of a tile and the first row of the tile below it.
double difference_across_tiles(const pl::Layout& layout, std::span<const std::uint8_t> frame);

} // namespace tool
