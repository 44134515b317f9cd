// Finds the words that change what the numbers near them mean.
#pragma once

#include <optional>
#include <string_view>

namespace tool {

/// Returns false if a line says that a frame is not stored as plain rows: it has a DRM modifier, or is tiled or
/// compressed. Returns true if the line says that the frame is linear, and nothing if it says neither.
std::optional<bool> says_linear(std::string_view line);

/// Returns the codec in FFmpeg's description of a stream, such as "mjpeg" in "Video: mjpeg (Baseline), yuvj422p".
/// Returns an empty string for rawvideo, and for any other line.
std::string_view ffmpeg_codec(std::string_view line);

/// Returns whether a line names a codec, encoded data or metadata, so that a byte count in it may not be that of a raw
/// frame.
bool names_codec(std::string_view line);

/// Returns whether a line is about one colour plane, as "Y plane" and "chroma size" are.
bool names_plane(std::string_view line);

/// Returns whether a line's byte count is what was left at the end of a file, and so is not the size of any frame.
bool reports_remainder(std::string_view line);

/// Returns whether a line reports that the source's format has changed.
bool reports_source_change(std::string_view line);

/// Returns whether a line reports that a format or an allocation was refused, or that a test of v4l2-compliance failed.
/// The numbers in such a line are those that were asked for, and not a driver's answer.
bool reports_refusal(std::string_view line);

/// Returns whether a line shows only what a program asks for, as in "Trying NV12 1280x720, stride 1280".
bool reports_request(std::string_view line);

} // namespace tool
