// Layouts and tables, in the form in which every command prints them.
#pragma once

#include "outcome.hpp"

#include <pixlayout/core/layout.hpp>

namespace tool {

using Row = std::vector<std::string>;

/// The first row is the heading. Columns that hold only numbers are aligned right.
std::string table(const std::vector<Row>& rows);

/// "NV12 640x480".
std::string title(const pl::Layout& layout);
/// "640,320,320", as --stride takes them.
std::string strides_of(const pl::Layout& layout);
Json json_of(const pl::Layout& layout);

} // namespace tool
