// Rows of words, in columns.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace tool {

using Row = std::vector<std::string>;

/// The first row is the heading. Columns that hold only numbers are aligned right.
std::string table(const std::vector<Row>& rows);

} // namespace tool
