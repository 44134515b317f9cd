// Writes YUV4MPEG2.
#pragma once

#include <tool/frames/dump.hpp>

namespace tool {

/// Returns the Y4M header line for the first `most` frames of a dump. `rate` is in frames per second, as "30" or
/// "30000/1001". If the source is Y4M, its other parameters are kept where they are true of the output. Throws a
/// Failure for a format that Y4M cannot hold.
std::string y4m_header(const Dump& source, std::optional<std::string_view> rate, std::uint64_t most);

/// Returns a Y4M header line for progressive frames with the format and the size of `layout`. Throws a Failure for a
/// format that Y4M cannot hold.
std::string new_y4m_header(const pl::Layout& layout, std::optional<std::string_view> rate,
                           std::optional<pl::ColourRange> range);

/// Returns the format that RGB frames become in Y4M: 4:4:4 without alpha, at the least depth that is not below theirs.
const pl::Format& y4m_format_for_rgb(const pl::Format& rgb);

/// Replaces `frame` with a picture as Y4M stores it: `marker`, which is a FRAME line with its newline, and then
/// unpadded planes in the order of the format's channels. Samples of more than 8 bits are little-endian.
void pack_y4m(const Picture& source, std::string_view marker, Bytes& frame);

} // namespace tool
