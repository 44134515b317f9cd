// The facts that a line of a log can state, and the words that programs use for them.
#pragma once

#include <tool/check/logs/values.hpp>

namespace tool {

enum class Key {
    Width,
    Height,
    Size, ///< a width and a height in one value; pairs_in() returns it as a Width and a Height
    Format,
    Field,     ///< a v4l2_field
    Alternate, ///< 1 for GStreamer's interlace-mode=alternate: a buffer holds one field, and the height is that of two
    PlaneCount,
    Type, ///< an index into video_queues, or other_queue
    Stride,
    SizeImage,
    StoredRows,  ///< the rows that memory has room for, which V4L2 cannot express
    Unsupported, ///< any other number that moves a plane in a way that V4L2 cannot express
    Used,        ///< a buffer's bytesused
    DataOffset,
    Length,
    Flags,
    Expected, ///< the size that a program expected of a buffer that it rejects
    Heading,  ///< a heading of v4l2-ctl; its number is a Type
    Plane,    ///< the number of the plane that the next values belong to
};

/// The Type of a queue that carries no video, such as metadata.
inline constexpr std::uint32_t other_queue = 4;

/// Returns whether a key is one of the three that every format needs.
constexpr bool names_frame(Key key) {
    return key == Key::Width || key == Key::Height || key == Key::Format;
}

/// Returns whether a key is a number of bytes that check can compare with a layout.
constexpr bool counts_bytes(Key key) {
    return key == Key::Stride || key == Key::SizeImage || key == Key::Used;
}

/// Returns whether a key has a value for each plane.
constexpr bool is_per_plane(Key key) {
    return counts_bytes(key) || key == Key::DataOffset || key == Key::Length;
}

/// Returns whether a key can describe only a buffer, and never a format.
constexpr bool is_of_buffer(Key key) {
    return key == Key::Used || key == Key::DataOffset || key == Key::Length || key == Key::Flags ||
           key == Key::Expected;
}

/// What one spelling of a key means.
struct KeyWord {
    Key key;
    bool label;               ///< v4l2-ctl prints this spelling
    std::string_view context; ///< the spelling counts only in a line that also has this text
};

/// Looks up a key that is spelled in lower case, without spaces, hyphens or underscores. Returns null if it is unknown.
const KeyWord* key_word(std::string_view spelling);

/// Reads a Type from the start of `text`: a buffer type's name or number, such as "vid-cap-mplane", or a heading of
/// v4l2-ctl, such as "Format Video Capture".
Value queue_at(std::string_view text);

/// Reads a v4l2_field from the start of `text`. It is 0 for the names that do not change how rows are stored.
std::uint32_t field_at(std::string_view text);

} // namespace tool
