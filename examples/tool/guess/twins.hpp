// Formats that differ only in the order or meaning of their channels, such as NV12 and NV21. We call them twins.
// Neither a byte count nor a file's content can tell twins apart.
#pragma once

#include <tool/frames/frame_bytes.hpp>

namespace tool {

/// Returns whether two formats are twins, or are the same format.
bool are_twins(const pl::Format& a, const pl::Format& b);

/// Returns the V4L2 formats that are twins of this one, without the format itself.
std::vector<const pl::Format*> twins_of(const pl::Format& format);

/// Returns whether two twins show the same bytes in different colours.
bool looks_different(const pl::Format& format, const pl::Format& twin);

} // namespace tool
