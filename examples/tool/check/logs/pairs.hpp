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
    Stride, ///< this and the next are per plane
    SizeImage,
    // Of a buffer.
    Used, ///< this and the next two are per plane
    DataOffset,
    Length,
    Flags,
    Expected, ///< by the program that complains of the buffer
    // Of what follows.
    Heading, ///< v4l2-ctl's, with a queue
    Plane,
    Unaudited, ///< it moves a plane, in a way that V4L2 has no number for
    Size,      ///< only in the table of synonyms: it comes as a width and a height
};

inline constexpr std::uint32_t other_queue = 4;

struct Pair {
    Key key;
    std::vector<std::uint32_t> numbers;      ///< one, or one for each plane; empty if the value cannot be read
    bool label = false;                      ///< as v4l2-ctl writes it
    bool opens_line = false;                 ///< no word stands before it
    bool ends_line = false;                  ///< nothing stands after it
    std::optional<std::uint32_t> plane = {}; ///< where its key has an index
};

/// In their order. A format and a size that stand together need no keys.
std::vector<Pair> pairs_in(std::string_view line);

/// Whether the line seems to give a count of a frame's bytes, under whatever key.
bool mentions_bytes(std::string_view line);

} // namespace tool
