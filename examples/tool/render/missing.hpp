// Marks the pixels that a cut frame lacks, and says in words which they are.
#pragma once

#include <tool/render/rgb.hpp>

namespace tool {

/// Returns how many pixels of row y, from the left, have all the samples that their colour needs. Alpha is not needed.
std::uint32_t columns_in_colour(const PartialPicture& picture, std::uint32_t y);

/// Marks row y of a picture of this size. `row` has the pixels that could be painted, and those from column `coloured`
/// on lack their colour. They get thin magenta stripes, and the row is filled up with a magenta checkerboard.
void mark_missing(std::vector<Rgb>& row, std::size_t coloured, std::uint32_t y, pl::Size size);

/// Says which rows of a cut frame lack samples, and how they are marked.
std::string describe_missing(const PartialPicture& picture);

} // namespace tool
