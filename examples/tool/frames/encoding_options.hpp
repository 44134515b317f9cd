// The encoding with which convert goes between YUV or grey and RGB, from the options and from what the input says.
#pragma once

#include <tool/frames/dump.hpp>

namespace tool {

/// Returns whether one format is YUV or grey and the other is RGB.
bool changes_colour_model(const pl::Format& from, const pl::Format& to);

/// Returns whether --to has a name that implies full range, as "yuvj420p" does.
bool names_full_range_output(const Arguments& arguments);

/// Returns the encoding for converting a dump to the format `to`, or nothing if the colour model stays the same.
/// `output` is what messages call the output. Throws a Failure that names the options that are missing, or an option
/// that does not apply.
std::optional<pl::ColourEncoding> encoding_for(const Arguments& arguments, const Dump& dump, const pl::Format& to,
                                               std::string_view output, Notes& notes);

} // namespace tool
