// Finds the keys and values in a line of any program's output.
#pragma once

#include <tool/check/logs/keys.hpp>
#include <tool/check/logs/values.hpp>

namespace tool {

/// A key and its value, such as "bytesperline=1280".
struct Pair {
    Key key;
    std::vector<std::uint32_t> numbers;      ///< one, or one for each plane; empty if the value cannot be read
    bool label = false;                      ///< the key is written as v4l2-ctl writes it
    bool opens_line = false;                 ///< no word stands before it
    bool ends_line = false;                  ///< nothing stands after it
    std::optional<std::uint32_t> plane = {}; ///< the plane that the text names for it, as in "stride[1]"
    bool vague = false; ///< the key, such as "stride" or "size", is not V4L2's and does not say what it counts
};

/// Returns a line's keys and values, in order. A format next to a size is recognised without keys.
std::vector<Pair> pairs_in(std::string_view line);

/// Returns the first readable value of a key, if there is one.
std::optional<std::uint32_t> value_in(const std::vector<Pair>& pairs, Key key);

/// Returns whether a key is among the pairs, even with a value that cannot be read.
bool has_key(const std::vector<Pair>& pairs, Key key);

} // namespace tool
