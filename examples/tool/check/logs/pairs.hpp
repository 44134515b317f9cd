// Finds the keys and values in a line of any program's output.
#pragma once

#include <tool/check/logs/values.hpp>

namespace tool {

enum class Key {
    // Of a format.
    Width,
    Height,
    Format,
    Field, ///< a v4l2_field
    PlaneCount,
    Type,   ///< an index into video_queues, or other_queue
    Stride, ///< Stride and SizeImage are per plane
    SizeImage,
    // Of a buffer.
    Used, ///< Used, DataOffset and Length are per plane
    DataOffset,
    Length,
    Flags,
    Expected, ///< the size expected by a program that rejects the buffer
    // Of what follows.
    Heading, ///< a heading of v4l2-ctl, which names a queue
    Plane,
    Unaudited, ///< a number that moves a plane in a way that V4L2 cannot express
    Size,      ///< only in the table of synonyms; it is returned as a Width and a Height
};

inline constexpr std::uint32_t other_queue = 4;

struct Pair {
    Key key;
    std::vector<std::uint32_t> numbers;      ///< one, or one for each plane; empty if the value cannot be read
    bool label = false;                      ///< the key is written as v4l2-ctl writes it
    bool opens_line = false;                 ///< no word stands before it
    bool ends_line = false;                  ///< nothing stands after it
    std::optional<std::uint32_t> plane = {}; ///< the index in a key such as "stride[1]"
};

/// Returns a line's keys and values, in order. A format next to a size is recognised without keys.
std::vector<Pair> pairs_in(std::string_view line);

/// Returns whether a line seems to give a frame's byte count, under any key.
bool mentions_bytes(std::string_view line);

} // namespace tool
