// Collects the sizes, formats, strides and byte counts that a text mentions, wherever they stand. This is what check
// falls back on if the text has no format from a driver.
#pragma once

#include <tool/check/finding.hpp>
#include <tool/check/logs/counts.hpp>

#include <pixlayout/core/format.hpp>

namespace tool {

template <class T>
struct Mention {
    T value;
    std::size_t line; ///< counted from 1
};

/// The shape of an array that holds a picture, such as "(360,640,3)".
struct Shape {
    pl::Size size;
    std::uint32_t channels = 0; ///< 0 if the array has only rows and columns
};

/// Each list is in the order of the text.
struct Mentions {
    std::vector<Mention<Count>> counts; ///< each value only once
    std::vector<Mention<pl::Size>> sizes;
    std::vector<Mention<Shape>> shapes;
    std::vector<Mention<const pl::Format*>> formats;
    std::vector<Mention<std::uint32_t>> strides;
    std::vector<Mention<std::uint32_t>> stored_rows;
    std::vector<std::size_t> source_changes; ///< the lines that report one
    std::vector<Finding> mismatches;         ///< where the text itself says that a count is not the expected one
    std::size_t nonlinear_line = 0;          ///< the first line that names tiles or compression, or 0
    bool one_field = false;                  ///< caps say that a buffer holds one field, so their height was halved
};

/// Reads decoded text. Its time is linear in the length of the text.
Mentions mentions_in(std::string_view text);

} // namespace tool
